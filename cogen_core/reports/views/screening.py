"""The screening studies, shown."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...scenario import Scenario
from ...scenario.equipment import TECHNOLOGIES
from ...scenario.market import HUBS
from ...scenario.scenario import MOST_NAME_CHARACTERS
from ...site.hubs import hub_of
from ...studies.screening import HubScreen, Prospect
from ..exhibits import formats
from ..exhibits.charts import edits_on_click, figure
from ..exhibits.formats import number, usd
from ..exhibits.heat_maps import grid_rows, heat_map, measure_grid
from ..exhibits.kinds import Chart, Exhibit, Notes, Row, Table, Verdict
from ..wording import yes_or_no
from .sizing import ranking_in_words, ranking_measure


def _short_hub_name(key: str) -> str:
    name, _, _ = hub_of(key).name.removesuffix(" Hub").partition(" (")
    return name


def _hub_chart(scenario: Scenario, screen: HubScreen, scores: pd.DataFrame) -> Chart:
    hubs = scores.columns.tolist()
    clicks = []
    for row in range(len(screen.units)):
        clicks.append(edits_on_click(screen.edits(row, column) for column in range(len(hubs))))
    a_word_a_line = [re.sub("([ /-])", r"\1<br>", hub) for hub in hubs]
    drawn = figure(
        [heat_map(scores, middle=0.0, customdata=clicks)],
        x_title="",
        y_title="",
        xaxis={"side": "top", "showgrid": False, "tickvals": hubs, "ticktext": a_word_a_line, "tickangle": 0},
        yaxis={"autorange": "reversed", "showgrid": False},
    )
    score_heading = formats.measure_heading(ranking_measure(scenario))
    table = Table(
        f"{ranking_in_words(scenario)}: one catalog unit at each hub, {screen.price_year} prices",
        columns=["Unit", *(f"{hub}, {score_heading}" for hub in hubs)],
        rows=grid_rows(scores),
        note="This site's loads and terms, moved to each hub. Click a cell to use it.",
    )
    return Chart(table, drawn, height=400)


def hub_exhibits(scenario: Scenario, screen: HubScreen) -> list[Exhibit]:
    """The best pair of a catalog unit and a hub, over a heat map of them all."""
    measure = ranking_measure(scenario)
    criterion = ranking_in_words(scenario)
    if np.isnan(screen.scores).all():
        return [Verdict(f"No catalog unit has a {criterion} at this site.", tone="bad"), Notes(screen.notes)]
    units = [f"{TECHNOLOGIES[unit.technology]}, {unit.size_kw:,.0f} kW" for unit in screen.units]
    hubs = [_short_hub_name(key) for key in screen.hubs]
    scores = measure_grid(measure, screen.scores, down=units, across=hubs)

    row, column = np.unravel_index(np.nanargmax(screen.scores), screen.scores.shape)
    best_score = formats.measure(measure, screen.scores[row, column])
    best = Verdict(f"Best by {criterion}: {units[row]} at {hubs[column]}, {best_score.text}.")
    return [best, _hub_chart(scenario, screen, scores), Notes(screen.notes)]


def _prospect_table(scenario: Scenario, prospects: Sequence[Prospect]) -> Table:
    measure = ranking_measure(scenario)
    columns = ["Customer", formats.measure_heading(measure), "Best plant", "Size (kW)", "Capital ($)"]
    columns += ["All accept", "Hub"]
    rows: list[Row] = [
        (
            prospect.name,
            formats.measure(measure, prospect.score, otherwise=""),
            prospect.plant_name or "",
            number(prospect.rated_kw, otherwise=""),
            usd(prospect.capital_usd, otherwise=""),
            yes_or_no(prospect.all_accept),
            HUBS.get(prospect.hub or "", ""),
        )
        for prospect in prospects
    ]
    note = "Each is a typical site scaled to its loads, on this scenario's terms."
    price_year = prospects[0].edits.get("market.price_year")
    if price_year:
        note += f" All take their hubs' bundled prices of {price_year}."
    actions = [{**prospect.edits, "name": prospect.name[:MOST_NAME_CHARACTERS]} for prospect in prospects]
    title = f"Customers, ranked by {ranking_in_words(scenario)}"
    return Table(title, columns, rows, note, actions=actions, opens_new=True, scrolls=True)


def prospect_exhibits(scenario: Scenario, prospects: Sequence[Prospect]) -> list[Exhibit]:
    """The customers in the order given, each of which opens as a scenario, and the rows that could not be run."""
    ranked = [prospect for prospect in prospects if not prospect.problem]
    refused = [prospect for prospect in prospects if prospect.problem]
    problems = [f"Row {prospect.row}, {prospect.name}: {prospect.problem}" for prospect in refused]
    notes = Notes(problems, "Rows that could not be run")
    return [_prospect_table(scenario, ranked), notes] if ranked else [notes]
