"""A forward curve, laid over the project's years and extended past its end."""

import numpy as np

from ...errors import InputError
from ...scenario.market import Market
from ...scenario.series import ForwardCurve
from ...units import MONTHS, Array


def first_operating_year(market: Market, curve: ForwardCurve) -> int:
    earliest = curve.start_year + (curve.start_month > 1)
    if market.forward_first_year is not None and market.forward_first_year < earliest:
        raise InputError(f"The forward curve's first whole year is {earliest}.", "market.forward_first_year")
    return market.forward_first_year or earliest


def _extended(quotes: tuple[float, ...], wanted: np.typing.NDArray[np.intp], per_year: int, growth: float) -> Array:
    years_past_end = np.maximum(0, (wanted - len(quotes)) // per_year + 1)
    prices: Array = np.array(quotes)[wanted - years_past_end * per_year] * (1 + growth) ** years_past_end
    return prices


def monthly_prices(quotes: tuple[float, ...], market: Market, curve: ForwardCurve, years: int) -> Array:
    """A row for each operating year, a column for each month."""
    start = (first_operating_year(market, curve) - curve.start_year) * MONTHS - (curve.start_month - 1)
    return _extended(quotes, start + np.arange(years * MONTHS), MONTHS, market.forward_extension).reshape(years, MONTHS)


def yearly_prices(quotes: tuple[float, ...], market: Market, curve: ForwardCurve, years: int) -> Array:
    start = first_operating_year(market, curve) - curve.start_year
    return _extended(quotes, start + np.arange(years), 1, market.forward_extension)
