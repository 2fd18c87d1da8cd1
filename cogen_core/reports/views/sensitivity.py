"""The sensitivity and break-even studies, shown."""

from collections.abc import Sequence

import numpy as np

from ...finance.measures import MEASURES
from ...result import Result
from ...studies.breakeven import PAYBACK_YEARS, BreakEven, Goal, allowable_cost
from ...studies.cases import Subject
from ...studies.levers import Lever
from ...studies.sensitivity import SPIDER_CHANGES, Tornado, combinations, spider, two_way
from ..exhibits import formats
from ..exhibits.charts import INK, SERIES_COLORS, bars, figure, heat_map, line, money_scale, points, rule, series_table
from ..exhibits.formats import Cell, heading, measure_heading, setting
from ..exhibits.kinds import Chart, Exhibit, Notes, Row, Table, Verdict

_SPIDER_LINES = 6
_CATEGORIES = {"type": "category", "showgrid": False}


def _plotted(measure: str, cells: Sequence[Cell]) -> tuple[float, str]:
    """The divisor for a measure's cells, and its axis title."""
    if measure != "npv_usd":
        return 1.0, f"{MEASURES[measure]}, {formats.MEASURE_UNITS[measure]}"
    scale, unit = money_scale(cell.value or 0 for cell in cells)
    return scale, f"NPV, {unit}"


def _break_even_level(result: Result, subject: Subject, measure: str) -> float | None:
    """Where the measure says that the project just earns its discount rate, in the unit shown."""
    rate = float(np.ravel(subject.measures(result.accounts).discount_rate)[0])
    return {"npv_usd": 0.0, "irr": 100 * rate, "benefit_investment_ratio": 1.0}.get(measure)


def _undefined(subject: Subject, measure: str) -> Verdict:
    return Verdict(
        f"{subject.label}: there is no {MEASURES[measure]} to vary.",
        detail="It invests nothing here, or never gets its money back. NPV always exists.",
    )


def tornado_table(study: Tornado, measures: Sequence[str], most: int | None = None) -> Table:
    rows: list[Row] = [
        (
            bar.lever.label,
            *(bar.lever.spec.show(value) for value in (bar.low, bar.lever.value, bar.high)),
            *(formats.measure(name, value) for name in measures for value in bar.measures[name]),
        )
        for bar in study.widest_first(measures[0])[:most]
    ]
    ends = [f"At {end}, {measure_heading(name)}" for name in measures for end in ("low", "high")]
    names = formats.listed([MEASURES[name] for name in measures])
    return Table(f"What moves {names}: {study.subject.label}", ["Input", "Low", "Now", "High", *ends], rows)


def tornado_chart(study: Tornado, measure: str, most: int | None = None) -> Chart | Verdict:
    base = formats.measure(measure, study.base[measure])
    if base.value is None or not study.bars:
        return _undefined(study.subject, measure)
    ranked = study.widest_first(measure)[:most]
    cells = [[formats.measure(measure, bar.measures[measure][end]) for bar in ranked] for end in (0, 1)]
    scale, title = _plotted(measure, [base, *cells[0], *cells[1]])
    labels = [
        f"{bar.lever.label} ({bar.lever.spec.show(bar.low)} to {bar.lever.spec.show(bar.high)})" for bar in ranked
    ]
    traces = [
        bars(
            name,
            [None if cell.value is None else (cell.value - base.value) / scale for cell in ends],
            labels,
            color,
            base=base.value / scale,
            orientation="h",
            hovertext=[cell.text for cell in ends],
            hoverinfo="y+text+name",
        )
        for name, ends, color in zip(("Input low", "Input high"), cells, SERIES_COLORS[2::-2], strict=True)
    ]
    gaps = any(cell.value is None for ends in cells for cell in ends)
    note = (
        f"The line is the present {base.text}." + f" A missing bar means no {MEASURES[measure]} at that value." * gaps
    )
    table = tornado_table(study, [measure], most)
    axis = {"autorange": "reversed", "tickfont": {"size": 12}, **_CATEGORIES}
    drawn = figure(traces, title, "", barmode="overlay", yaxis=axis, shapes=[rule("x", base.value / scale, "solid")])
    return Chart(Table(table.title, table.columns, table.rows, note), drawn, 24 * len(ranked) + 90)


def tornado_exhibits(study: Tornado, measure: str) -> list[Exhibit]:
    return [tornado_chart(study, measure), Notes(study.skipped, "Left out")]


def spider_exhibits(result: Result, study: Tornado, measure: str) -> list[Exhibit]:
    levers = [bar.lever for bar in study.widest_first("npv_usd") if bar.lever.value and not bar.lever.is_whole]
    curves = spider(result, levers[:_SPIDER_LINES], study.subject, measure)
    cells = {lever: [formats.measure(measure, value) for value in values] for lever, values in curves.items()}
    every = [cell for row in cells.values() for cell in row]
    if all(cell.value is None for cell in every):
        return [_undefined(study.subject, measure)]
    (scale, title), changes = _plotted(measure, every), [100 * change for change in SPIDER_CHANGES]
    traces = [
        line(lever.label, changes, [cell.value and cell.value / scale for cell in row], color, mode="lines+markers")
        for (lever, row), color in zip(cells.items(), SERIES_COLORS, strict=False)
    ]
    if (level := _break_even_level(result, study.subject, measure)) is not None:
        traces.append(line("Break-even", changes, [level] * len(changes), INK, "dot"))
    columns = ["Input", *(f"At {change:+.0f}%, {measure_heading(measure)}" for change in changes)]
    rows: list[Row] = [(lever.label, *row) for lever, row in cells.items()]
    note = "The inputs that matter most, each changed alone. A line stops where its input reaches a limit."
    data = Table(f"{MEASURES[measure]} as each input changes: {study.subject.label}", columns, rows, note)
    return [Chart(data, figure(traces, "Change in the input, %", title), 450)]


def two_way_exhibits(result: Result, across: Lever, down: Lever, subject: Subject, measure: str) -> list[Exhibit]:
    study = two_way(result, across, down, subject, measure)
    cells = [[formats.measure(measure, value) for value in row] for row in study.measure]
    if np.isnan(study.measure).all():
        return [_undefined(subject, measure)]
    x, y = [across.spec.show(v) for v in study.across_values], [down.spec.show(v) for v in study.down_values]
    level = _break_even_level(result, subject, measure)
    middle = float(np.nanmedian(study.measure)) if level is None else level
    trace = heat_map(x, y, cells, middle, reversescale=measure == "payback_years")
    rows: list[Row] = [(name, *row) for name, row in zip(y, cells, strict=True)]
    columns = [down.label, *(f"{measure_heading(measure)} at {name}" for name in x)]
    title = f"{MEASURES[measure]} by {across.label.lower()} and {down.label.lower()}: {subject.label}"
    note = "Blue is better than break-even and red is worse." if level is not None else "Blue pays back sooner."
    drawn = figure([trace], across.label, down.label, xaxis=_CATEGORIES, yaxis=_CATEGORIES)
    return [Chart(Table(title, columns, rows, note), drawn, 420)]


def combination_exhibits(result: Result, subject: Subject, measure: str) -> list[Exhibit]:
    study = combinations(result, subject, measure)
    if np.isnan(study.measure).all():
        return [_undefined(subject, measure)]
    power, fuel, cost = study.levers
    cells = [formats.measure(measure, value) for value in study.measure]
    rows: list[Row] = [
        (*(setting(lever.spec, value) for lever, value in zip(study.levers, values, strict=True)), cell)
        for values, cell in zip(study.values, cells, strict=True)
    ]
    cases = list(zip(study.levels, study.values, strict=True))
    x = [f"{levels[2]} cost, {cost.spec.show(values[2])}" for levels, values in cases[:3]]
    y = [
        f"{levels[0]} power, {power.spec.show(values[0])}; {levels[1].lower()} fuel, {fuel.spec.show(values[1])}"
        for levels, values in cases[::3]
    ]
    level = _break_even_level(result, subject, measure)
    middle = float(np.nanmedian(study.measure)) if level is None else level
    grid = [cells[at : at + 3] for at in range(0, len(cells), 3)]
    trace = heat_map(x, y, grid, middle, reversescale=measure == "payback_years")
    columns = [*(heading(lever.spec) for lever in study.levers), measure_heading(measure)]
    data = Table(f"{MEASURES[measure]} in 27 futures: {subject.label}", columns, rows, "The ranges are the tornado's.")
    wrapped = {"tickvals": x, "ticktext": [label.replace(", ", "<br>") for label in x], "tickangle": 0}
    axes = {"xaxis": {**_CATEGORIES, "side": "top", **wrapped}, "yaxis": {**_CATEGORIES, "autorange": "reversed"}}
    return [Chart(data, figure([trace], "", "", **axes), 450)]


def break_even_table(result: Result, goal: Goal, answers: Sequence[tuple[str, BreakEven]]) -> Table:
    rows: list[Row] = []
    for question, answer in answers:
        lever, value = answer.lever, answer.value
        change = f"{value / lever.value - 1:+.1%}" if value is not None and lever.value > 0 else ""
        needed = setting(lever.spec, value, f"No solution. {answer.reason}")
        rows.append((question, heading(lever.spec), setting(lever.spec, lever.value), needed, change))
    target = f"{MEASURES[goal.measure]} of {formats.measure(goal.measure, goal.target).text}"
    now = formats.measure(goal.measure, getattr(goal.subject.measures(result.accounts), goal.measure).item())
    return Table(
        f"What would give {target}: {goal.subject.label}",
        ["Question", "Input", "Now", "Break-even", "Change"],
        rows,
        f"Each input moves alone, and the plant's operation responds. {MEASURES[goal.measure]} is now {now.text}.",
        actions=[None if a.value is None else a.lever.edits(result.scenario, a.value) for _, a in answers],
    )


def allowable_cost_chart(result: Result, subject: Subject) -> Chart | Verdict:
    study = allowable_cost(result, subject)
    if np.isnan(study.allowable).all():
        return _undefined(subject, "payback_years")
    x = [formats.on_screen(study.power.spec, price) for price in study.power_prices]
    series = {
        f"{years}-year payback": formats.on_screen(study.cost.spec, costs)
        for years, costs in zip(PAYBACK_YEARS, study.allowable, strict=True)
    }
    traces = [
        line(n, x, y, color, mode="lines+markers") for (n, y), color in zip(series.items(), SERIES_COLORS, strict=False)
    ]
    now = [[formats.on_screen(lever.spec, lever.value)] for lever in (study.power, study.cost)]
    traces.append(points("Now", now[0], now[1], INK, "diamond", 13))
    columns = {f"{name} ({study.cost.spec.about.unit})": costs for name, costs in series.items()}
    note = "After Schweizer and Sieck. Payback is on after-tax cash, against the party's own net investment."
    data = series_table(
        f"The most that the plant may cost: {subject.label}", heading(study.power.spec), x, columns, note
    )
    return Chart(data, figure(traces, heading(study.power.spec), heading(study.cost.spec)), 300)
