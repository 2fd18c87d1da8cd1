"""The hub's price of firm capacity: from a forward curve, as typed, or from past auctions."""

import numpy as np

from ...scenario.market import Market
from ..trends import PriceHorizon, PricePath, profile_of, with_typed_mean
from .forward import yearly_prices
from .history import auction_mean_usd_per_kw_year


def hub_capacity_price(market: Market, horizon: PriceHorizon) -> PricePath:
    """$/kW-year. A typed base scales a forward curve from its first year, and prices typed by period replace it."""
    typed = market.capacity_usd_per_kw_year
    curve = market.active_forward
    if curve and curve.capacity_usd_per_kw_year and not typed.by_period:
        by_year = yearly_prices(curve.capacity_usd_per_kw_year, market, curve, horizon.years)
        by_year = with_typed_mean(by_year, typed.base, present_mean=by_year[0])
        same_all_year = np.ones((1, len(horizon.periods)))
        return PricePath(same_all_year, index=by_year * profile_of(typed, horizon.years))

    auctions = horizon.flat(auction_mean_usd_per_kw_year(market.hub), typed)
    return horizon.typed_or(typed, "market.capacity_usd_per_kw_year", otherwise=auctions)


def capacity_in_effect(market: Market) -> dict[str, float]:
    """The source's first-year price in $/kW-year, by the path of the blank input for which it stands."""
    curve = market.active_forward
    if curve and curve.capacity_usd_per_kw_year:
        usd_per_kw_year = float(yearly_prices(curve.capacity_usd_per_kw_year, market, curve, years=1)[0])
    else:
        usd_per_kw_year = auction_mean_usd_per_kw_year(market.hub)
    return {"market.capacity_usd_per_kw_year.base": usd_per_kw_year}
