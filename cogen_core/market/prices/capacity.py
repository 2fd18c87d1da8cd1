"""The hub's price of firm capacity: from a forward curve, as typed, or from past auctions."""

from functools import cache
from statistics import fmean

import numpy as np

from ...bundle import data_table
from ...scenario.market import Market
from ...site.places import Place
from ..inflation import ProjectCalendar, profile_of
from ..trends import PriceHorizon, PricePath, with_typed_mean
from .forward import yearly_prices

_AUCTIONS_AVERAGED = 3  # as Malguarnera and Razban do for later years


def hub_capacity_price(market: Market, place: Place, horizon: PriceHorizon) -> PricePath:
    """$/kW-year. A typed base scales a forward curve from its first year, and prices typed by period replace it."""
    project = horizon.project
    typed = market.capacity_usd_per_kw_year
    curve = market.active_forward
    if curve and curve.capacity_usd_per_kw_year and not typed.by_period:
        by_year = yearly_prices(curve.capacity_usd_per_kw_year, market, curve, project)
        by_year = with_typed_mean(by_year, typed.base, present_mean=by_year[0] * project.to_base(project.first_year))
        same_all_year = np.ones((1, len(horizon.periods)))
        return PricePath(same_all_year, index=by_year * profile_of(typed, project.years))

    bundled = horizon.flat(_bundled_usd_per_kw_year(place, project), typed)
    return horizon.typed_or(typed, "market.capacity_usd_per_kw_year", otherwise=bundled)


def capacity_in_effect(market: Market, place: Place, project: ProjectCalendar) -> dict[str, float]:
    """The source's price in $/kW-year, by the path of the blank input for which it stands."""
    curve = market.active_forward
    if curve and curve.capacity_usd_per_kw_year:
        first_year_usd = yearly_prices(curve.capacity_usd_per_kw_year, market, curve, project)[0]
        usd_per_kw_year = float(first_year_usd * project.to_base(project.first_year))
    else:
        usd_per_kw_year = _bundled_usd_per_kw_year(place, project)
    return {"market.capacity_usd_per_kw_year.base": usd_per_kw_year}


def _bundled_usd_per_kw_year(place: Place, project: ProjectCalendar) -> float:
    """The mean of the last few auctions. With no capacity market, it is the state's cost of new capacity."""
    if place.hub.auctions_of is None:
        return float(place.state.capacity_usd2025_per_kw_year or 0)
    auctions = _last_auctions(place.hub.auctions_of)
    return fmean(usd_per_kw_year * project.to_base(year) for year, usd_per_kw_year in auctions.items())


@cache
def _last_auctions(hub_key: str) -> dict[int, float]:
    """$/kW-year, by the calendar year in which each delivery year starts."""
    auctions = data_table("capacity_prices.csv", "hub").loc[[hub_key]].tail(_AUCTIONS_AVERAGED)
    start_years = [int(delivery_year.partition("/")[0]) for delivery_year in auctions["delivery_year"]]
    return dict(zip(start_years, auctions["usd_per_kw_year"].tolist(), strict=True))
