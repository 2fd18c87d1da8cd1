"""The price of each fuel. Gas follows the outlook, a past year or a forward curve, and the others are typed."""

import numpy as np

from ...scenario.boiler import FUELS
from ...scenario.market import Market
from ...scenario.series import ForwardCurve
from ...site.calendar import Calendar
from ...units import Array, Indices
from ..inflation import ProjectCalendar, profile_of
from ..trends import PriceHorizon, PricePath, with_typed_mean
from .forward import growth_past_the_end, monthly_prices, quoted_months
from .history import past_prices
from .outlook import real_gas_usd_per_mmbtu, seasons_of


def hub_gas_price(market: Market, calendar: Calendar, project: ProjectCalendar) -> PricePath:
    """$/MMBtu HHV in each calendar hour, before delivery."""
    typed = market.gas_usd_per_mmbtu
    hourly = _source_hours(market, calendar, project)
    first_year_mean = _first_year_mean(hourly, market, project)
    if market.flat_gas:
        hourly = np.broadcast_to(hourly.mean(axis=1, keepdims=True), hourly.shape)
    hourly = with_typed_mean(hourly, typed.base, present_mean=first_year_mean)

    if market.gas_curve:
        index = profile_of(typed, project.years)
    elif market.gas_is_outlook:
        real_usd_per_mmbtu = real_gas_usd_per_mmbtu(market.hub, market.outlook, project.operating_years)
        real_growth = real_usd_per_mmbtu / real_usd_per_mmbtu[0]
        index = real_growth * project.outlook_index * profile_of(typed, project.years)
    else:
        index = project.index(typed)
    return PricePath(hourly, index * market.gas_scale)


def gas_in_effect(market: Market, calendar: Calendar, project: ProjectCalendar) -> dict[str, float]:
    """The source's first-year mean in $/MMBtu before delivery, by the path of the blank input for which it stands."""
    hourly = _source_hours(market, calendar, project)
    return {"market.gas_usd_per_mmbtu.base": _first_year_mean(hourly, market, project)}


def gas_charge_index(market: Market, project: ProjectCalendar) -> Array:
    """The multiplier in each operating year on a charge on top of gas, such as its delivery.

    Beside the outlook it is inflation. Otherwise it is gas's own escalator, or a curve's growth past its end.
    """
    typed = market.gas_usd_per_mmbtu
    if market.uses_outlook:
        return project.inflation_index
    if market.gas_curve:
        growth = (1 + growth_past_the_end(market, project)) ** np.arange(project.years)
        return np.asarray(growth * profile_of(typed, project.years) / project.to_base(project.first_year))
    return project.index(typed)


def delivered_fuel_prices(market: Market, horizon: PriceHorizon, state_gas: PricePath) -> dict[str, PricePath]:
    """$/MMBtu HHV at the site, for each of FUELS, before any carbon price."""
    prices = {}
    for fuel in FUELS:
        if fuel == "gas":
            delivery_usd_per_mmbtu = market.gas_delivery_usd_per_mmbtu * gas_charge_index(market, horizon.project)
            prices[fuel] = state_gas.plus(delivery_usd_per_mmbtu)
        else:
            typed = market.fuel_price(fuel)
            prices[fuel] = horizon.flat(typed.base, typed)
    return prices


def _source_hours(market: Market, calendar: Calendar, project: ProjectCalendar) -> Array:
    """Shaped (year, hour). A curve gives every year in its own dollars; any other source gives one row, as a base."""
    if curve := market.gas_curve:
        return _forward_hours(market, curve, calendar, project)
    if market.uses_outlook:
        return _outlook_hours(market, calendar, project.operating_years[:1])
    past = past_prices(market, calendar)
    return past.gas_usd_per_mmbtu[np.newaxis] * project.to_base(past.year)


def _first_year_mean(hourly: Array, market: Market, project: ProjectCalendar) -> float:
    """In the dollars in which a price is typed."""
    to_base = project.to_base(project.first_year) if market.gas_curve else 1.0
    return float(hourly[0].mean()) * to_base


def _outlook_hours(market: Market, calendar: Calendar, calendar_years: Indices) -> Array:
    """In real dollars, shaped (year, hour)."""
    seasonal = seasons_of(market.hub).gas_factor[calendar.month]
    yearly_means = real_gas_usd_per_mmbtu(market.hub, market.outlook, calendar_years)
    return np.outer(yearly_means, seasonal / seasonal.mean())


def _forward_hours(market: Market, curve: ForwardCurve, calendar: Calendar, project: ProjectCalendar) -> Array:
    quotes = curve.gas_usd_per_mmbtu
    hourly = monthly_prices(quotes, market, curve, project)[:, calendar.month]
    if not market.uses_outlook:
        return hourly
    outlook = _outlook_hours(market, calendar, project.operating_years) * project.outlook_index[:, np.newaxis]
    return np.where(quoted_months(quotes, curve, project)[:, calendar.month], hourly, outlook)
