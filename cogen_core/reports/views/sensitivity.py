"""The sensitivity and break-even studies, shown."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ...finance.measures import MEASURES
from ...result import Result, scalar
from ...studies.breakeven import PAYBACK_YEARS, BreakEven, Goal, allowable_cost
from ...studies.cases import Subject
from ...studies.levers import Lever, reading_note
from ...studies.sensitivity import SPIDER_CHANGES, Tornado, combinations, spider, two_way
from ...units import Array
from ..exhibits import formats
from ..exhibits.charts import (
    INK,
    SERIES_COLORS,
    AxisScale,
    Trace,
    bars,
    figure,
    line,
    measure_scale,
    points,
    series_table,
    vertical_rule,
    with_unit,
)
from ..exhibits.formats import Cell, heading, measure_heading, on_screen, setting
from ..exhibits.heat_maps import grid_rows, heat_map, measure_grid
from ..exhibits.kinds import Chart, Exhibit, Notes, Row, Table, Verdict
from ..wording import listed

_MOST_SPIDER_LINES = 6
_LEVELS_PER_INPUT = 3  # low, middle and high
_LOW_COLOR = SERIES_COLORS[2]
_HIGH_COLOR = SERIES_COLORS[0]
_BAR_PIXELS = 24
_AXIS_AND_LEGEND_PIXELS = 90
_CATEGORY_AXIS = {"type": "category", "showgrid": False}
_POWER_LEVER_NOUNS = {"power_price": "power", "spread": "spread", "new_plant_cost": "new plant"}
_BETTER_WHEN_LOWER = ("payback_years",)


def _break_even_level(result: Result, subject: Subject, measure: str) -> float | None:
    """Where the measure says that the project just earns its discount rate, in the unit shown. Payback cannot say."""
    discount_rate = scalar(subject.measures(result.accounts).discount_rate)
    levels = {"npv_usd": 0.0, "irr": 100 * discount_rate, "benefit_investment_ratio": 1.0}
    return levels.get(measure)


def _with_reading_note(note: str, result: Result) -> str:
    return f"{note} {reading_note(result)}".strip()


def _nothing_to_vary(subject: Subject, measure: str) -> Verdict:
    return Verdict(
        f"{subject.label}: there is no {MEASURES[measure]} to vary.",
        detail="It invests nothing here, or never gets its money back. NPV always exists.",
    )


def tornado_table(study: Tornado, measures: Sequence[str], most: int | None = None) -> Table:
    """Each measure at each input's low and high value, for the `most` inputs that move the first measure most."""
    columns = ["Input", "Low", "Now", "High"]
    for measure in measures:
        columns += [f"At low, {measure_heading(measure)}", f"At high, {measure_heading(measure)}"]
    rows: list[Row] = []
    for bar in study.widest_first(measures[0])[:most]:
        show = bar.lever.spec.show
        row: list[Cell | str] = [bar.lever.label, show(bar.low), show(bar.lever.value), show(bar.high)]
        for measure in measures:
            row += [formats.measure(measure, value) for value in bar.measures[measure]]
        rows.append(row)
    names = listed([MEASURES[measure] for measure in measures])
    return Table(f"What moves {names}: {study.subject.label}", columns, rows, study.reading_note)


def _tornado_side(
    name: str, labels: Sequence[str], ends: Sequence[Cell], base: float, scale: AxisScale, color: str
) -> Trace:
    """A bar for each input, from the present value of the measure to its value at one end of the input's range."""
    changes = [None if end.value is None else end.value - base for end in ends]
    return bars(
        name,
        x=scale.scaled(changes),
        y=labels,
        color=color,
        base=base / scale.divisor,
        orientation="h",
        hovertext=[end.text for end in ends],
        hoverinfo="y+text+name",
    )


def tornado_chart(study: Tornado, measure: str, most: int | None = None) -> Chart | Verdict:
    """The `most` inputs that move a measure most, the widest on top; or why the subject has no such measure."""
    base = formats.measure(measure, study.base[measure])
    if base.value is None or not study.bars:
        return _nothing_to_vary(study.subject, measure)
    labels = []
    lows = []
    highs = []
    for bar in study.widest_first(measure)[:most]:
        at_low, at_high = bar.measures[measure]
        labels.append(f"{bar.lever.label} ({bar.lever.spec.show(bar.low)} to {bar.lever.spec.show(bar.high)})")
        lows.append(formats.measure(measure, at_low))
        highs.append(formats.measure(measure, at_high))
    end_values = [end.value for end in (*lows, *highs)]
    scale = measure_scale(measure, [base.value, *end_values])
    traces = [
        _tornado_side("Input low", labels, lows, base.value, scale, _LOW_COLOR),
        _tornado_side("Input high", labels, highs, base.value, scale, _HIGH_COLOR),
    ]
    y_axis = {"autorange": "reversed", "tickfont": {"size": 12}, **_CATEGORY_AXIS}
    base_line = vertical_rule(base.value / scale.divisor, "solid")
    drawn = figure(traces, scale.title, "", barmode="overlay", yaxis=y_axis, shapes=[base_line])

    note = f"The line is the present {base.text}."
    if None in end_values:
        note += f" A missing bar means no {MEASURES[measure]} at that value."
    table = replace(tornado_table(study, [measure], most), note=f"{note} {study.reading_note}".strip())
    return Chart(table, drawn, height=_BAR_PIXELS * len(labels) + _AXIS_AND_LEGEND_PIXELS)


def tornado_exhibits(study: Tornado, measure: str) -> list[Exhibit]:
    """One measure's whole tornado, and the inputs that could not be varied."""
    return [tornado_chart(study, measure), Notes(study.skipped, "Left out")]


def spider_exhibits(result: Result, study: Tornado, measure: str) -> list[Exhibit]:
    """A measure against the percent change in each of the inputs that the tornado found to move NPV most."""
    subject = study.subject
    levers = [bar.lever for bar in study.widest_first("npv_usd") if bar.lever.value and not bar.lever.is_whole]
    curves = spider(result, levers[:_MOST_SPIDER_LINES], subject, measure)
    cells = {lever: [formats.measure(measure, value) for value in curve] for lever, curve in curves.items()}
    every_value = [cell.value for row in cells.values() for cell in row]
    if all(value is None for value in every_value):
        return [_nothing_to_vary(subject, measure)]

    scale = measure_scale(measure, every_value)
    changes_percent = [100 * change for change in SPIDER_CHANGES]
    traces = []
    for lever, color in zip(cells, SERIES_COLORS, strict=False):
        values = scale.scaled(cell.value for cell in cells[lever])
        traces.append(line(lever.label, changes_percent, values, color, mode="lines+markers"))
    level = _break_even_level(result, subject, measure)
    if level is not None:
        traces.append(line("Break-even", changes_percent, [level for _ in changes_percent], INK, "dot"))

    columns = ["Input", *(f"At {change:+.0f}%, {measure_heading(measure)}" for change in changes_percent)]
    rows: list[Row] = [(lever.label, *row) for lever, row in cells.items()]
    note = "The inputs that matter most, each changed alone. A line stops where its input reaches a limit."
    table = Table(f"{MEASURES[measure]} as each input changes: {subject.label}", columns, rows, note)
    return [Chart(table, figure(traces, "Change in the input, %", scale.title), height=450)]


def _better_or_worse_map(grid: pd.DataFrame, values: Array, measure: str, break_even: float | None) -> Trace:
    """Blue for better and red for worse: than break-even, or than the median where the measure has no such level."""
    middle = float(np.nanmedian(values)) if break_even is None else break_even
    return heat_map(grid, middle, reversescale=measure in _BETTER_WHEN_LOWER)


def two_way_exhibits(result: Result, across: Lever, down: Lever, subject: Subject, measure: str) -> list[Exhibit]:
    """A heat map of a measure as two inputs move together."""
    study = two_way(result, across, down, subject, measure)
    if np.isnan(study.measure).all():
        return [_nothing_to_vary(subject, measure)]
    across_labels = [across.spec.show(value) for value in study.across_values]
    down_labels = [down.spec.show(value) for value in study.down_values]
    grid = measure_grid(measure, study.measure, down=down_labels, across=across_labels)
    level = _break_even_level(result, subject, measure)
    trace = _better_or_worse_map(grid, study.measure, measure, level)
    drawn = figure([trace], across.label, down.label, xaxis=_CATEGORY_AXIS, yaxis=_CATEGORY_AXIS)

    title = f"{MEASURES[measure]} by {across.label.lower()} and {down.label.lower()}: {subject.label}"
    columns = [down.label, *(f"{measure_heading(measure)} at {label}" for label in across_labels)]
    note = "Blue pays back sooner." if level is None else "Blue is better than break-even and red is worse."
    note = _with_reading_note(note, result)
    return [Chart(Table(title, columns, grid_rows(grid), note), drawn, height=420)]


def combination_exhibits(result: Result, subject: Subject, measure: str) -> list[Exhibit]:
    """A heat map of a measure at every mix of three levels: power and fuel prices down, and installed cost across."""
    study = combinations(result, subject, measure)
    if np.isnan(study.measure).all():
        return [_nothing_to_vary(subject, measure)]
    power, fuel, cost = study.levers
    price_labels = []
    cost_labels = []
    rows: list[Row] = []
    for levels, values, measured in zip(study.levels, study.values, study.measure, strict=True):
        power_level, fuel_level, cost_level = levels
        power_cell, fuel_cell, cost_cell = map(setting, (power.spec, fuel.spec, cost.spec), values)
        power_label = f"{power_level} {_POWER_LEVER_NOUNS[power.key]}, {power_cell.text}"
        price_labels.append(f"{power_label}; {fuel_level.lower()} fuel, {fuel_cell.text}")
        cost_labels.append(f"{cost_level} cost, {cost_cell.text}")
        rows.append((power_cell, fuel_cell, cost_cell, formats.measure(measure, measured)))
    columns = [*(heading(lever.spec) for lever in study.levers), measure_heading(measure)]
    note = _with_reading_note("The ranges are the tornado's.", result)
    table = Table(f"{MEASURES[measure]} in 27 futures: {subject.label}", columns, rows, note)

    # The cost runs through its levels at each pair of prices.
    across = cost_labels[:_LEVELS_PER_INPUT]
    down = price_labels[::_LEVELS_PER_INPUT]
    grid = measure_grid(measure, study.measure.reshape(len(down), len(across)), down, across)
    trace = _better_or_worse_map(grid, study.measure, measure, _break_even_level(result, subject, measure))
    on_two_lines = [label.replace(", ", "<br>") for label in across]
    x_axis = {**_CATEGORY_AXIS, "side": "top", "tickvals": across, "ticktext": on_two_lines, "tickangle": 0}
    y_axis = {**_CATEGORY_AXIS, "autorange": "reversed"}
    return [Chart(table, figure([trace], "", "", xaxis=x_axis, yaxis=y_axis), height=450)]


def _break_even_row(question: str, answer: BreakEven) -> Row:
    lever = answer.lever
    needed = setting(lever.spec, answer.value, otherwise=f"No solution. {answer.reason}")
    change = ""
    if answer.value is not None and lever.value > 0:
        change = f"{answer.value / lever.value - 1:+.1%}"
    return (question, heading(lever.spec), setting(lever.spec, lever.value), needed, change)


def break_even_table(result: Result, goal: Goal, answers: Sequence[tuple[str, BreakEven]]) -> Table:
    """For each question and its answer, the input's value now and the value that would just meet the goal."""
    name = MEASURES[goal.measure]
    target = formats.measure(goal.measure, goal.target)
    measures = goal.subject.measures(result.accounts)
    now = formats.measure(goal.measure, getattr(measures, goal.measure).item())
    actions = [
        None if answer.value is None else answer.lever.edits(result.scenario, answer.value) for _, answer in answers
    ]
    note = f"Each input moves alone, and the plant's operation responds. {name} is now {now.text}."
    return Table(
        f"What would give {name} of {target.text}: {goal.subject.label}",
        columns=["Question", "Input", "Now", "Break-even", "Change"],
        rows=[_break_even_row(question, answer) for question, answer in answers],
        note=_with_reading_note(note, result),
        actions=actions,
    )


def allowable_cost_chart(result: Result, subject: Subject) -> Chart | Verdict:
    """The most that the plant may cost against the power price, a line for each payback, after Schweizer and Sieck."""
    study = allowable_cost(result, subject)
    if np.isnan(study.allowable).all():
        return _nothing_to_vary(subject, "payback_years")
    power = study.power
    cost = study.cost
    prices = [on_screen(power.spec, price) for price in study.power_prices]
    costs = {
        f"{years}-year payback": on_screen(cost.spec, allowable)
        for years, allowable in zip(PAYBACK_YEARS, study.allowable, strict=True)
    }
    traces = []
    for name, color in zip(costs, SERIES_COLORS, strict=False):
        traces.append(line(name, prices, costs[name], color, mode="lines+markers"))
    price_now = on_screen(power.spec, power.value)
    cost_now = on_screen(cost.spec, cost.value)
    traces.append(points("Now", [price_now], [cost_now], INK, "diamond", size=13))

    title = f"The most that the plant may cost: {subject.label}"
    note = "After Schweizer and Sieck. Payback is on after-tax cash, against the party's own net investment."
    table = series_table(title, heading(power.spec), prices, with_unit(costs, cost.spec.about.unit), note)
    return Chart(table, figure(traces, heading(power.spec), heading(cost.spec)), height=300)
