"""The deal map: who would object at each pair of values of two terms."""

from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ...finance.accounts import STAKEHOLDERS, accepted
from ...scenario import Scenario
from ...scenario.shares import STAKE_PATHS
from ...studies.deal import DealMap
from ...studies.levers import Lever
from ...units import Array, Indices
from ..exhibits.charts import (
    INK,
    PARTY_COLORS,
    SERIES_COLORS,
    Trace,
    edits_on_click,
    figure,
    plain,
    points,
    text,
    tinted,
)
from ..exhibits.formats import heading, on_screen
from ..exhibits.kinds import Chart, Table
from ..wording import who_objects
from .deal_words import counted_from

_ALL_ACCEPT_COLOR = "#4FA9B6"
_SEVERAL_OBJECT_COLOR = "#D9DDE3"
_LENDER_AND_OTHERS_COLOR = "#B9BBA0"
_OBJECTOR_TINT = 0.3
_SIDE_COLORS = PARTY_COLORS | {"lender": SERIES_COLORS[4]}


class _Zone(NamedTuple):
    label: str
    color: str


class _Consent(NamedTuple):
    """At each point of the map, shaped (down, across): its place among `zones`, and who objects, in words."""

    zones: list[_Zone]
    zone_of_point: Indices
    verdicts: NDArray[np.object_]


def _consent(deal: DealMap) -> _Consent:
    """The first zone is agreement, then comes one for each lone objector, then several with the lender and without."""
    objects = {name: ~accepted(surplus_usd) for name, surplus_usd in deal.surplus_usd.items()}
    objects["lender"] = deal.lender_objects
    sides = list(objects)
    zones = [
        _Zone(who_objects([]), _ALL_ACCEPT_COLOR),
        *(_Zone(who_objects([name]), tinted(_SIDE_COLORS[name], _OBJECTOR_TINT)) for name in sides),
        _Zone("Lender and others object", _LENDER_AND_OTHERS_COLOR),
        _Zone("Several object", _SEVERAL_OBJECT_COLOR),
    ]
    possible = deal.possible
    zone_of_point = np.zeros(possible.shape, dtype=np.intp)
    verdicts = np.full(possible.shape, "Not possible", dtype=object)
    for objectors in _every_group(sides):
        only_they_object = np.all([objects[name] == (name in objectors) for name in sides], axis=0)
        verdicts[only_they_object & possible] = who_objects(objectors)
        if len(objectors) == 1:
            zone_of_point[only_they_object] = 1 + sides.index(objectors[0])
        elif "lender" in objectors:
            zone_of_point[only_they_object] = len(zones) - 2
        elif objectors:
            zone_of_point[only_they_object] = len(zones) - 1
    return _Consent(zones, zone_of_point, verdicts)


def _every_group(sides: list[str]) -> list[tuple[str, ...]]:
    """From none of them to all."""
    return [group for count in range(len(sides) + 1) for group in combinations(sides, count)]


def _shading(deal: DealMap, consent: _Consent) -> Trace:
    count = len(consent.zones)
    color_steps = []
    for position, zone in enumerate(consent.zones):
        color_steps += [[position / count, zone.color], [(position + 1) / count, zone.color]]
    zone_or_gap = consent.zone_of_point.astype(object)
    zone_or_gap[~deal.possible] = None
    across = text(heading(deal.across.spec))
    down = text(heading(deal.down.spec))
    return {
        "type": "heatmap",
        "x": plain(on_screen(deal.across.spec, deal.across_values)),
        "y": plain(on_screen(deal.down.spec, deal.down_values)),
        "z": zone_or_gap.tolist(),
        "text": consent.verdicts.tolist(),
        "hovertemplate": f"{across}: %{{x}}<br>{down}: %{{y}}<br>%{{text}}<extra></extra>",
        "hoverongaps": False,
        "zmin": -0.5,
        "zmax": count - 0.5,
        "colorscale": color_steps,
        "showscale": False,
        "showlegend": False,
    }


def _legend_keys(deal: DealMap, consent: _Consent) -> list[Trace]:
    """A heat map has no legend of its own, so each zone on it gets a marker that is drawn nowhere."""
    zones = [consent.zones[position] for position in np.unique(consent.zone_of_point[deal.possible])]
    return [points(zone.label, [None], [None], zone.color, "square", size=15) for zone in zones]


def _markers(deal: DealMap) -> list[Trace]:
    """The present terms, and the best unless the lender would refuse them."""

    def marker(name: str, across: float, down: float, **style: Any) -> Trace:
        x = on_screen(deal.across.spec, across)
        y = on_screen(deal.down.spec, down)
        return points(name, [x], [y], INK, cliponaxis=False, **style)

    best = deal.best
    best_name = "Nearest" if best.objectors else "Suggested"
    now = marker("Now", deal.across.value, deal.down.value, symbol="circle", size=12)
    star = marker(best_name, best.across, best.down, symbol="star", size=18, customdata=edits_on_click([best.edits]))
    return [now, star] if best.lender_accepts else [now]


def _click_edits(scenario: Scenario, lever: Lever, values: Array) -> list[dict[str, Any]]:
    """A stake is sent by name, so that two of them on one map are each set in the light of the other."""
    if lever.key in STAKE_PATHS:
        return [{lever.key: round(value, 9)} for value in values.tolist()]
    return [lever.edits(scenario, value) for value in values.tolist()]


def _points_table(deal: DealMap, consent: _Consent) -> Table:
    """A row for each possible point, with each stakeholder's gain to the dollar."""
    possible = deal.possible
    across, down = np.meshgrid(deal.across_values, deal.down_values)
    columns = [
        pd.Series(on_screen(deal.across.spec, across[possible]), name=heading(deal.across.spec)).round(6),
        pd.Series(on_screen(deal.down.spec, down[possible]), name=heading(deal.down.spec)).round(6),
    ]
    for name, surplus_usd in deal.surplus_usd.items():
        columns.append(pd.Series(surplus_usd[possible], name=f"{STAKEHOLDERS[name]} gain ($)").round())
    columns.append(pd.Series(consent.verdicts[possible], name="Verdict"))
    if not np.isnan(deal.min_dscr).all():
        columns.append(pd.Series(deal.min_dscr[possible], name="Lowest DSCR (×)").round(4))
    by_point = pd.concat(columns, axis="columns")
    note = f"{counted_from(deal.baseline)} The host's payback limit is not shaded. Click a point to use those terms."
    return Table.from_frame("Which terms everyone would accept", by_point, note)


def deal_chart(deal: DealMap) -> Chart:
    """The map, shaded by who objects. A click on it makes its column's edits and its row's."""
    scenario = deal.result.scenario
    consent = _consent(deal)
    clicks = {
        "columns": _click_edits(scenario, deal.across, deal.across_values),
        "rows": _click_edits(scenario, deal.down, deal.down_values),
    }
    drawn = figure(
        [_shading(deal, consent), *_legend_keys(deal, consent), *_markers(deal)],
        x_title=heading(deal.across.spec),
        y_title=heading(deal.down.spec),
        meta=clicks,
        xaxis={"showgrid": False},
        yaxis={"showgrid": False},
    )
    return Chart(_points_table(deal, consent), drawn, height=370)
