"""The screening studies, shown."""

import re
from collections.abc import Sequence

import numpy as np

from ...scenario import Scenario
from ...scenario.equipment import TECHNOLOGIES
from ...scenario.market import HUBS
from ...site.hubs import hub_of
from ...studies.screening import HubScreen, Prospect
from ..exhibits import formats
from ..exhibits.charts import adopting, figure, heat_map
from ..exhibits.formats import number, usd
from ..exhibits.kinds import Chart, Exhibit, Notes, Row, Table, Verdict
from .sizing import ranking_in_words, ranking_measure


def hub_exhibits(scenario: Scenario, screen: HubScreen) -> list[Exhibit]:
    measure, by = ranking_measure(scenario), ranking_in_words(scenario)
    if np.isnan(screen.scores).all():
        return [Verdict(f"No catalog unit has a {by} at this site.", "bad"), Notes(screen.notes)]
    cells = [[formats.measure(measure, value) for value in row] for row in screen.scores]
    hubs = [hub_of(key).name.removesuffix(" Hub").partition(" (")[0] for key in screen.hubs]
    units = [f"{TECHNOLOGIES[unit.technology]}, {unit.size_kw:,.0f} kW" for unit in screen.units]
    edits = [adopting(screen.edits(row, column) for column in range(len(hubs))) for row in range(len(units))]
    trace = heat_map(hubs, units, cells, 0.0, customdata=edits)
    wrapped = {"tickvals": hubs, "ticktext": [re.sub("([ /-])", r"\1<br>", hub) for hub in hubs], "tickangle": 0}
    axes = {
        "xaxis": {"side": "top", "showgrid": False, **wrapped},
        "yaxis": {"autorange": "reversed", "showgrid": False},
    }
    data = Table(
        f"{by}: one catalog unit at each hub, {screen.price_year} prices",
        ["Unit", *(f"{hub}, {formats.measure_heading(measure)}" for hub in hubs)],
        [(unit, *row) for unit, row in zip(units, cells, strict=True)],
        "This site's loads and terms, moved to each hub. Click a cell to use it.",
    )
    row, column = (int(at) for at in np.unravel_index(np.nanargmax(screen.scores), screen.scores.shape))
    best = Verdict(f"Best by {by}: {units[row]} at {hubs[column]}, {cells[row][column].text}.")
    return [best, Chart(data, figure([trace], "", "", **axes), 400), Notes(screen.notes)]


def prospect_exhibits(scenario: Scenario, prospects: Sequence[Prospect]) -> list[Exhibit]:
    measure = ranking_measure(scenario)
    rows: list[Row] = [
        (
            each.name,
            formats.measure(measure, each.score, ""),
            each.plant_name or "",
            number(each.rated_kw, otherwise=""),
            usd(each.capital_usd, otherwise=""),
            "" if each.problem else "yes" if each.all_accept else "no",
            HUBS.get(each.hub or "", ""),
        )
        for each in prospects
        if not each.problem
    ]
    year = next((each.edits.get("market.price_year") for each in prospects if not each.problem), None)
    table = Table(
        f"Customers, ranked by {ranking_in_words(scenario)}",
        ["Customer", formats.measure_heading(measure), "Best plant", "Size (kW)", "Capital ($)", "All accept", "Hub"],
        rows,
        "Each is a typical site scaled to its loads, on this scenario's terms."
        + f" All take their hubs' bundled prices of {year}." * bool(year),
        actions=[{**each.edits, "name": each.name[:200]} for each in prospects if not each.problem],
        opens_new=True,
        scrolls=True,
    )
    problems = [f"Row {each.row}, {each.name}: {each.problem}" for each in prospects if each.problem]
    return [*[table] * bool(rows), Notes(problems, "Rows that could not be run")]
