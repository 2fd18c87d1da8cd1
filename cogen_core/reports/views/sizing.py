"""The sizing study, shown."""

from typing import Any

from ...finance.measures import MEASURES
from ...plant import Scalable
from ...result import Result
from ...scenario import Scenario, describe
from ...studies.objective import OBJECTIVE_MEASURES
from ...studies.sizing import PRICE_FACTORS, Candidate, SizingStudy, best_size_by_price, candidate_of
from ..exhibits import formats
from ..exhibits.charts import INK, SERIES_COLORS, adopting, figure, line, money_scale, points, text
from ..exhibits.formats import Cell, money, number, usd
from ..exhibits.kinds import Chart, Exhibit, Notes, Row, Table, Verdict

_SHORT_NAMES = {
    "steam_topping": "Steam, back-pressure",
    "steam_extraction": "Steam, extraction",
    "brayton": "Gas turbine, computed",
    "combined_cycle": "Combined, back-pressure",
    "combined_condensing": "Combined, extraction",
}
_RANKED = 15


def ranking_measure(scenario: Scenario) -> str:
    return OBJECTIVE_MEASURES[scenario.studies.sizing.objective]


def ranking_in_words(scenario: Scenario) -> str:
    party = describe("studies.sizing.party").show(scenario.studies.sizing.party)
    return (
        f"{MEASURES[ranking_measure(scenario)]} for {'the ' * (scenario.studies.sizing.party != 'all')}{party.lower()}"
    )


def _score(result: Result, candidate: Candidate) -> Cell:
    return formats.measure(ranking_measure(result.scenario), candidate.score)


def _verdict(result: Result, sizing: SizingStudy) -> Verdict:
    best, by = sizing.best, ranking_in_words(result.scenario)
    if best is None:
        reason = f"there is no {by} on these terms" if sizing.ranking else "none of those tried can run at this site"
        return Verdict(f"No plant can be ranked: {reason}.", "bad")
    present = _score(result, candidate_of(result, "", {})).text
    now = f"It costs {money(best.capital_usd)}." + f" The plant now chosen gives {present}." * bool(
        result.plant.rated_kw
    )
    said = f"{best.name}, at {_score(result, best).text}"
    if best.npv_usd < 0:
        if result.scenario.studies.sizing.party == "all":
            now += (
                " The host alone may still gain by serving its own load, at the cost of the utility or its ratepayers."
            )
        return Verdict(f"No plant pays. The best by {by} is {said}.", "bad", now, ("Use this plant", best.edits))
    consent = "Everyone would accept the best one" if best.all_accept else "Someone would object to the best one"
    return Verdict(
        f"Best by {by}: {said}.", "good", f"{now} {consent} on the present terms.", ("Use this plant", best.edits)
    )


def _chart(result: Result, sizing: SizingStudy) -> Chart:
    measure, best = ranking_measure(result.scenario), sizing.best
    tried = [*(each for curve in sizing.curves.values() for each in curve), *sizing.catalog]
    scale, unit = 1.0, formats.MEASURE_UNITS[measure]
    if measure == "npv_usd":
        scale, unit = money_scale(each.score or 0 for each in tried)

    def plotted(plants: list[Candidate]) -> tuple[list[float], list[float | None], dict[str, Any]]:
        cells = [_score(result, each) for each in plants]
        said = [f"{text(each.name)}<br>{cell.text}. Click to use." for each, cell in zip(plants, cells, strict=True)]
        more = {"hovertext": said, "hoverinfo": "text", "customdata": adopting(each.edits for each in plants)}
        return [each.rated_kw / 1000 for each in plants], [c.value and c.value / scale for c in cells], more

    traces = []
    for (technology, curve), color in zip(sizing.curves.items(), SERIES_COLORS, strict=False):
        x, y, more = plotted(curve)
        name = _SHORT_NAMES.get(technology.id, technology.label)
        traces.append(line(name, x, y, color, mode="lines+markers", marker={"size": 5}, **more))
    for name, plants, color, symbol, size in (
        ("Catalog units", sizing.catalog, INK, "diamond", 9),
        ("Best", [best] if best else [], "#F0B400", "star", 20),
    ):
        x, y, more = plotted(plants)
        traces += [points(name, x, y, color, symbol, size, **more)] * bool(plants)
    values = sorted(value for trace in traces for value in trace["y"] if value is not None)
    # A few hopeless plants would flatten the rest.
    floor = min(values[len(values) // 4], 0)
    room = 0.08 * (values[-1] - floor) or 1
    y_axis = {"range": [floor - room, values[-1] + room]} if len(sizing.curves) > 2 else {}
    rows = [(each.family, each.name, number(each.rated_kw), _score(result, each)) for each in tried]
    columns = ["Technology", "Plant", "Size (kW)", formats.measure_heading(measure)]
    title = f"{ranking_in_words(result.scenario)}, against plant size"
    note = "Click a point to use that plant." + " The poorest run off the chart; the CSV has them all." * bool(y_axis)
    drawn = figure(
        traces, "Plant size, MW", f"{MEASURES[measure]}, {unit}", yaxis=y_axis, legend={"font": {"size": 12}}
    )
    return Chart(Table(title, columns, rows, note), drawn, 370)


def ranking_table(result: Result, sizing: SizingStudy, most: int | None = None) -> Table:
    measure, plants = ranking_measure(result.scenario), sizing.ranking[:most]
    with_npv = measure != "npv_usd"
    rows: list[Row] = [
        (
            each.name,
            number(each.rated_kw),
            usd(each.capital_usd),
            _score(result, each),
            *[usd(each.npv_usd)] * with_npv,
            "yes" if each.all_accept else "no",
        )
        for each in plants
    ]
    columns = [
        "Plant",
        "Size (kW)",
        "Capital ($)",
        formats.measure_heading(measure),
        *["NPV ($)"] * with_npv,
        "All accept",
    ]
    note = "The best size of each technology, in each number of units."
    return Table("Plants, ranked", columns, rows, note, strong=[0], actions=[each.edits for each in plants])


def sizing_exhibits(result: Result, sizing: SizingStudy) -> list[Exhibit]:
    drawable = any(each.score is not None for curve in (*sizing.curves.values(), sizing.catalog) for each in curve)
    shown: list[Exhibit] = [_chart(result, sizing), ranking_table(result, sizing, _RANKED)] if drawable else []
    return [_verdict(result, sizing), *shown, Notes(sizing.notes)]


def best_size_exhibits(result: Result, technology: Scalable) -> list[Exhibit]:
    found = best_size_by_price(result, technology)
    rows = [
        (lever.label, lever.spec.show(price), best.name, number(best.rated_kw), _score(result, best))
        for lever, bests in found.items()
        for price, best in bests
        if best
    ]
    if not rows:
        return [Verdict(f"No plant of this kind can be ranked by {ranking_in_words(result.scenario)}.", "bad")]
    changes = [100 * (factor - 1) for factor in PRICE_FACTORS]
    traces = [
        line(
            lever.label,
            changes,
            [best and best.rated_kw / 1000 for _, best in bests],
            color,
            dash,
            mode="lines+markers",
        )
        for (lever, bests), color, dash in zip(found.items(), SERIES_COLORS, ("solid", "dash", "dot"), strict=False)
    ]
    columns = ["Input", "Price", "Best plant", "Size (kW)", formats.measure_heading(ranking_measure(result.scenario))]
    note = "All power is sold, so the power price is also the buy-back rate." * (len(found) < 3)
    data = Table(f"How the best size moves with prices: {technology.label.lower()}", columns, rows, note)
    drawn = figure(traces, "Change in the price, %", "Best size, MW", yaxis={"rangemode": "tozero"}, showlegend=True)
    return [Chart(data, drawn, 320), Table("The best plant at each price", columns, rows)]
