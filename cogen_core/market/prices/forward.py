"""A forward curve, laid over the project's years and extended past its end."""

import numpy as np

from ...scenario.market import Market
from ...scenario.series import ForwardCurve
from ...units import MONTHS, Array, Indices, Mask
from ..inflation import ProjectCalendar


def growth_past_the_end(market: Market, project: ProjectCalendar) -> float:
    """The yearly rate for any price that the outlook does not take over: as typed, or else inflation."""
    return project.escalation(market.forward_extension)


def monthly_prices(quotes: tuple[float, ...], market: Market, curve: ForwardCurve, project: ProjectCalendar) -> Array:
    """One of the curve's monthly columns, in its own unit, shaped (operating year, month)."""
    growth = growth_past_the_end(market, project)
    return _extended(quotes, _month_positions(curve, project), quotes_per_year=MONTHS, growth=growth)


def quoted_months(quotes: tuple[float, ...], curve: ForwardCurve, project: ProjectCalendar) -> Mask:
    """The months that a column quotes, shaped (operating year, month)."""
    return _month_positions(curve, project) < len(quotes)


def yearly_prices(quotes: tuple[float, ...], market: Market, curve: ForwardCurve, project: ProjectCalendar) -> Array:
    """The curve's yearly column, in its own unit, by operating year."""
    positions = project.operating_years - curve.start_year
    return _extended(quotes, positions, quotes_per_year=1, growth=growth_past_the_end(market, project))


def _month_positions(curve: ForwardCurve, project: ProjectCalendar) -> Indices:
    """Where on the curve each month of each operating year falls, counted from its first quote."""
    januaries = (project.operating_years - curve.start_year) * MONTHS - (curve.start_month - 1)
    return januaries[:, np.newaxis] + np.arange(MONTHS)


def _extended(quotes: tuple[float, ...], positions: Indices, *, quotes_per_year: int, growth: float) -> Array:
    """The quotes at some positions. Past the end, the last quote for that time of year grows at a yearly rate."""
    years_past_end = np.maximum(0, (positions - len(quotes)) // quotes_per_year + 1)
    last_quoted = positions - years_past_end * quotes_per_year
    prices: Array = np.array(quotes)[last_quoted] * (1 + growth) ** years_past_end
    return prices
