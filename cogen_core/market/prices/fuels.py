"""The delivered price of each fuel. Gas follows the hub or a forward curve, and the others are typed."""

import numpy as np

from ...scenario.market import Market
from ...scenario.series import ForwardCurve
from ...scenario.site import FUELS
from ...site.calendar import Calendar
from ...units import Array
from ..trends import PriceHorizon, PricePath, profile_of, with_typed_mean
from .forward import monthly_prices
from .history import past_prices


def hub_gas_price(market: Market, horizon: PriceHorizon) -> PricePath:
    """$/MMBtu HHV before delivery: from the forward curve or the hub's history, scaled to any typed mean."""
    calendar = horizon.periods.calendar
    typed = market.gas_usd_per_mmbtu
    curve = market.active_forward
    # Shaped (year, hour), with a single row where the index does all the escalating.
    if curve and curve.gas_usd_per_mmbtu:
        hourly = _forward_hours(market, curve, calendar, horizon.years)
        index = profile_of(typed, horizon.years)
    else:
        hourly = past_prices(market, calendar).gas_usd_per_mmbtu[np.newaxis]
        index = horizon.index(typed)

    if market.flat_gas:
        yearly_means = hourly.mean(axis=1, keepdims=True)
        hourly = np.broadcast_to(yearly_means, hourly.shape)
    hourly = with_typed_mean(hourly, typed.base, present_mean=hourly[0].mean())
    return PricePath(horizon.periods.mean_of(hourly), index)


def delivered_fuel_prices(market: Market, horizon: PriceHorizon, hub_gas: PricePath) -> dict[str, PricePath]:
    """$/MMBtu HHV at the site, for each of FUELS."""
    prices = {}
    for fuel in FUELS:
        if fuel == "gas":
            prices[fuel] = _delivered_gas_price(market, horizon, hub_gas)
        else:
            typed = market.fuel_price(fuel)
            prices[fuel] = horizon.flat(typed.base, typed)
    return prices


def gas_in_effect(market: Market, calendar: Calendar) -> dict[str, float]:
    """The source's first-year mean in $/MMBtu before delivery, by the path of the blank input for which it stands."""
    curve = market.active_forward
    if curve and curve.gas_usd_per_mmbtu:
        hourly = _forward_hours(market, curve, calendar, years=1)
    else:
        hourly = past_prices(market, calendar).gas_usd_per_mmbtu
    return {"market.gas_usd_per_mmbtu.base": float(hourly.mean())}


def _delivered_gas_price(market: Market, horizon: PriceHorizon, commodity: PricePath) -> PricePath:
    """The commodity plus delivery, which grows as gas does: by its escalator, or as a curve does past its end."""
    curve = market.active_forward
    if curve and curve.gas_usd_per_mmbtu:
        delivery_growth = (1 + market.forward_extension) ** np.arange(horizon.years)
    else:
        delivery_growth = np.ones(1)
    delivery = market.gas_delivery_usd_per_mmbtu * delivery_growth[:, np.newaxis]
    return PricePath(commodity.base + delivery, commodity.index)


def _forward_hours(market: Market, curve: ForwardCurve, calendar: Calendar, years: int) -> Array:
    by_month = monthly_prices(curve.gas_usd_per_mmbtu, market, curve, years)
    return by_month[:, calendar.month]
