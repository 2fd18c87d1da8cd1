"""A forward curve, laid over the project's years and extended past its end."""

import numpy as np

from ...errors import InputError
from ...scenario.market import Market
from ...scenario.series import ForwardCurve
from ...units import MONTHS, Array, Indices


def first_operating_year(market: Market, curve: ForwardCurve) -> int:
    """The calendar year in which the project starts: as typed, or else the curve's first whole year."""
    first_whole_year = curve.start_year if curve.start_month == 1 else curve.start_year + 1
    if market.forward_first_year is None:
        return first_whole_year
    if market.forward_first_year < first_whole_year:
        raise InputError(f"The forward curve's first whole year is {first_whole_year}.", "market.forward_first_year")
    return market.forward_first_year


def monthly_prices(quotes: tuple[float, ...], market: Market, curve: ForwardCurve, years: int) -> Array:
    """One of the curve's monthly columns, in its own unit, shaped (operating year, month)."""
    years_skipped = first_operating_year(market, curve) - curve.start_year
    first_january = years_skipped * MONTHS - (curve.start_month - 1)
    positions = first_january + np.arange(years * MONTHS)
    prices = _extended(quotes, positions, quotes_per_year=MONTHS, growth=market.forward_extension)
    return prices.reshape(years, MONTHS)


def yearly_prices(quotes: tuple[float, ...], market: Market, curve: ForwardCurve, years: int) -> Array:
    """The curve's yearly column, in its own unit, by operating year."""
    years_skipped = first_operating_year(market, curve) - curve.start_year
    positions = years_skipped + np.arange(years)
    return _extended(quotes, positions, quotes_per_year=1, growth=market.forward_extension)


def _extended(quotes: tuple[float, ...], positions: Indices, *, quotes_per_year: int, growth: float) -> Array:
    """The quotes at some positions. Past the end, the last quote for that time of year grows at a yearly rate."""
    years_past_end = np.maximum(0, (positions - len(quotes)) // quotes_per_year + 1)
    last_quoted = positions - years_past_end * quotes_per_year
    prices: Array = np.array(quotes)[last_quoted] * (1 + growth) ** years_past_end
    return prices
