"""The hub's price of power, from whichever source the scenario names."""

import numpy as np

from ...scenario.market import Market
from ...scenario.series import ForwardCurve, HourlyPrices
from ...site.calendar import Calendar, shift_to_year
from ...site.hubs import hub_of
from ...units import Array
from ..trends import PriceHorizon, PricePath, profile_of, with_typed_mean
from .forward import monthly_prices
from .history import past_prices
from .shapes import shaped_hours


def hub_power_price(market: Market, horizon: PriceHorizon) -> PricePath:
    """$/MWh. A forward curve has each year's own prices; any other source gives one year, which is escalated."""
    calendar = horizon.periods.calendar
    curve = market.active_forward
    if curve and curve.quotes_power:
        hourly = _forward_hours(market, curve, calendar, horizon.years)
        base = horizon.periods.mean_of(hourly)
        index = profile_of(market.power_trend, horizon.years)
    else:
        hourly = _base_year_hours(market, calendar)
        base = horizon.periods.mean_of(hourly)[np.newaxis]
        index = horizon.index(market.power_trend)
    return PricePath(base, index * market.power_scale)


def power_in_effect(market: Market, calendar: Calendar) -> dict[str, float]:
    """The hub's yearly means in $/MWh, by the paths of the blank inputs for which they stand."""
    hourly = past_prices(market, calendar).power_usd_per_mwh
    on_peak = hub_of(market.hub).on_peak(calendar)
    return {
        "market.on_peak_usd_per_mwh": float(hourly[on_peak].mean()),
        "market.off_peak_usd_per_mwh": float(hourly[~on_peak].mean()),
    }


def _forward_hours(market: Market, curve: ForwardCurve, calendar: Calendar, years: int) -> Array:
    """Shaped (year, hour). A curve with only one power price uses it on- and off-peak alike."""
    on_peak_quotes = curve.on_peak_usd_per_mwh or curve.off_peak_usd_per_mwh
    off_peak_quotes = curve.off_peak_usd_per_mwh or curve.on_peak_usd_per_mwh
    return shaped_hours(
        hub_of(market.hub),
        calendar,
        on_peak_usd_per_mwh=monthly_prices(on_peak_quotes, market, curve, years),
        off_peak_usd_per_mwh=monthly_prices(off_peak_quotes, market, curve, years),
    )


def _base_year_hours(market: Market, calendar: Calendar) -> Array:
    bundled = past_prices(market, calendar).power_usd_per_mwh
    if market.source == "bundled":
        return _with_typed_means(bundled, market, calendar)
    if market.active_hourly:
        return _uploaded_hours(market.active_hourly, calendar, for_gaps=bundled)
    return bundled  # beside a forward curve that has no power prices


def _with_typed_means(hourly: Array, market: Market, calendar: Calendar) -> Array:
    on_peak = hub_of(market.hub).on_peak(calendar)
    moved = hourly.copy()
    for block, typed_mean in ((on_peak, market.on_peak_usd_per_mwh), (~on_peak, market.off_peak_usd_per_mwh)):
        moved[block] = with_typed_mean(hourly[block], typed_mean, present_mean=hourly[block].mean())
    return moved


def _uploaded_hours(upload: HourlyPrices, calendar: Calendar, *, for_gaps: Array) -> Array:
    in_own_year = np.array(upload.usd_per_mwh, dtype=float)  # NaN in the gaps
    hourly = shift_to_year(in_own_year, from_year=upload.year, to_year=calendar.year)
    return np.where(np.isnan(hourly), for_gaps, hourly)
