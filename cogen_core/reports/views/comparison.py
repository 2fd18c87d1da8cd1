"""Two to six scenarios, side by side."""

from collections.abc import Sequence
from itertools import accumulate

from ...finance.accounts import STAKEHOLDERS
from ...result import Result, scalar
from ...scenario import PARTIES, applies, describe, value_at
from ...studies.cases import Subject
from ..exhibits import formats
from ..exhibits.charts import SERIES_COLORS, money_lines, waterfall
from ..exhibits.formats import Cell, money, number, usd
from ..exhibits.kinds import Chart, Exhibit, Row, Table, Verdict
from .inputs import inputs_in_use, shown_value
from .overview import position_of
from .statements import cash_lines, present_values

MOST_COMPARED = 6
_UNUSED = "not used"


def labeled(results: Sequence[Result]) -> dict[str, Result]:
    """By name, numbered where two share one."""
    found: dict[str, Result] = {}
    for result in results:
        label, count = result.scenario.name, 1
        while label in found:
            count += 1
            label = f"{result.scenario.name} ({count})"
        found[label] = result
    return found


def _difference(cell: Cell, baseline: Cell, unit: str) -> Cell:
    if cell.value is None or baseline.value is None:
        return Cell(None, "")
    change = cell.value - baseline.value
    if abs(change) < 0.005:
        return Cell(0.0, "same")
    return usd(change, signed=True) if unit == "$" else Cell(change, f"{change:+,.{0 if unit == 'kW' else 2}f}")


def measures_table(results: dict[str, Result]) -> Table:
    """The first is the baseline."""
    each = list(results.values())
    lines: list[tuple[str, str, list[Cell]]] = [
        ("Plant size", "kW", [number(result.plant.rated_kw) for result in each]),
        ("Total capital", "$", [usd(result.capital_usd) for result in each]),
    ]
    strong = []
    for name, label in STAKEHOLDERS.items():
        if not any(name in result.involved for result in each):
            continue
        strong.append(len(lines))
        lines.append((f"{label}: overall NPV", "$", [usd(position_of(result, name).npv_usd) for result in each]))
        if name in PARTIES and any(any(result.parties[name].investor.flows_usd) for result in each):
            for measure in ("npv_usd", "irr", "payback_years", "benefit_investment_ratio"):
                title, _, unit = formats.measure_heading(measure).rstrip(")").partition(" (")
                cells = [formats.outcome(result.parties[name].investor, measure) for result in each]
                lines.append((f"{label} as investor: {title}", unit, cells))
    rows: list[Row] = [
        [f"{name} ({unit})", cells[0], *(c for cell in cells[1:] for c in (cell, _difference(cell, cells[0], unit)))]
        for name, unit, cells in lines
    ]
    consent = ["no" if result.objectors else "yes" for result in each]
    rows.append(["Everyone accepts", consent[0], *(said for answer in consent[1:] for said in (answer, ""))])
    first, *others = results
    columns = ["Measure", f"{first} (baseline)", *(heading for label in others for heading in (label, "Change"))]
    return Table("Results by party", columns, rows, "Each change is from the baseline.", strong)


def differing_inputs(results: dict[str, Result]) -> Table:
    used = [{spec.path for spec in inputs_in_use(result, "planner")} for result in results.values()]
    paths = dict.fromkeys(spec.path for result in results.values() for spec in inputs_in_use(result, "planner"))
    rows = []
    for path in (path for path in paths if not path.startswith("studies.")):
        spec, pairs = describe(path), list(zip(results.values(), used, strict=True))
        values = [value_at(result.scenario, path) for result, present in pairs if path in present]
        in_a_list = any(name.isdigit() for name in path.split("."))
        missing = any(path not in present and applies(spec, result.scenario) for result, present in pairs)
        if any(value != values[0] for value in values) or (in_a_list and missing):
            rows.append(
                [spec.full_label, *(shown_value(r, spec) if path in present else _UNUSED for r, present in pairs)]
            )
    note = "" if rows else "Their inputs are the same."
    return Table("Inputs that differ", ["Input", *results], rows, note, scrolls=len(rows) > 40)


def overlaid_cash(results: dict[str, Result], subject: Subject) -> Chart:
    series = {
        label: (result.years, list(accumulate(subject.measures(result.accounts).flows_usd.ravel().tolist())), color)
        for (label, result), color in zip(results.items(), SERIES_COLORS, strict=False)
    }
    return money_lines(f"Cumulative cash: {subject.label}", series)


def bridge(results: dict[str, Result], other: str, subject: Subject) -> Chart | Verdict:
    """Line by line at the baseline's discount rate, and then the effect of any change in that rate."""
    baseline = next(iter(results))
    before, after = (results[label].accounts for label in (baseline, other))
    rate = scalar(subject.measures(before).discount_rate)
    old, new = (present_values(each, cash_lines(each, subject.party, subject.view), rate) for each in (before, after))
    steps = {name: new.get(name, 0.0) - old.get(name, 0.0) for name in old | new}
    steps["Discount rate"] = scalar(subject.measures(after).npv_usd) - sum(new.values())
    steps = {name: change for name, change in sorted(steps.items(), key=lambda each: -each[1]) if abs(change) >= 5}
    start_usd = scalar(subject.measures(before).npv_usd)
    if not steps:
        return Verdict(f"{subject.label}: the NPV is {money(start_usd)} in both, and no line differs.")
    note = f"From “{baseline}” to “{other}”."
    return waterfall(f"Why the NPV moved: {subject.label}", steps, "NPV after", note, ("Baseline NPV", start_usd))


def comparison_exhibits(results: dict[str, Result], other: str, subject: Subject) -> list[Exhibit]:
    return [
        measures_table(results),
        bridge(results, other, subject),
        overlaid_cash(results, subject),
        differing_inputs(results),
    ]
