"""Hourly shapes of typical sites, scaled to a mean or to monthly bills."""

from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Literal

import numpy as np

from ..bundle import data_table
from ..errors import InputError
from ..units import Array
from .calendar import Calendar

Carrier = Literal["electric", "heat"]

_ROUNDING = 1e-9  # by which a peak may fall short of the mean load, as a share of it


@dataclass(frozen=True, eq=False)
class _Template:
    """One carrier's factors at a typical site."""

    by_month: Array
    by_weekday_hour: Array
    by_weekend_hour: Array
    basis: str


@cache
def _template(template: str, carrier: Carrier) -> _Template:
    row = data_table("site_templates.csv", "template", "carrier").loc[[(template, carrier)]]
    return _Template(
        by_month=row.loc[:, "m01":"m12"].to_numpy(dtype=float).ravel(),
        by_weekday_hour=row.loc[:, "wd00":"wd23"].to_numpy(dtype=float).ravel(),
        by_weekend_hour=row.loc[:, "we00":"we23"].to_numpy(dtype=float).ravel(),
        basis=str(row["basis"].item()),
    )


def template_basis(template: str) -> str:
    """Whose measurements or model a template's shape comes from."""
    return _template(template, "electric").basis


@lru_cache(maxsize=32)
def template_shape(template: str, carrier: Carrier, calendar: Calendar) -> Array:
    """For each calendar hour, its month's factor times its weekday or weekend hour's factor, with a mean of 1."""
    factors = _template(template, carrier)
    hour = calendar.hour
    hour_factor = np.where(calendar.weekend, factors.by_weekend_hour[hour], factors.by_weekday_hour[hour])
    shape = factors.by_month[calendar.month] * hour_factor
    return np.asarray(shape / shape.mean())


def fit_to_months(shape: Array, totals: Array, calendar: Calendar) -> Array:
    """The shape scaled so that each month's hours add up to its total."""
    scale_by_month = totals / np.bincount(calendar.month, weights=shape)
    fitted: Array = shape * scale_by_month[calendar.month]
    return fitted


def stretch_to_peaks(load_kw: Array, peaks_kw: tuple[float, ...], calendar: Calendar) -> Array:
    """Each month's swings about its mean, widened or narrowed to reach its billed peak. Energy is kept."""
    stretched_kw = load_kw.copy()
    for month, peak_kw in enumerate(peaks_kw):
        in_month = calendar.month == month
        mean_kw = load_kw[in_month].mean()
        if peak_kw < mean_kw * (1 - _ROUNDING):
            raise InputError(
                f"Month {month + 1}'s peak of {peak_kw:,.0f} kW is below its mean load of {mean_kw:,.0f} kW.",
                "site.monthly_peak_kw",
            )
        if mean_kw > 0:
            stretched_kw[in_month] = _stretch_to_peak(load_kw[in_month], peak_kw)
    return stretched_kw


def _stretch_to_peak(load_kw: Array, peak_kw: float) -> Array:
    mean_kw = load_kw.mean()
    swing_kw = load_kw - mean_kw
    stretch_to_reach_peak = (peak_kw - mean_kw) / swing_kw.max()
    stretch_to_reach_zero = mean_kw / -swing_kw.min()
    stretched_kw: Array = mean_kw + swing_kw * min(stretch_to_reach_peak, stretch_to_reach_zero)

    # Where the quietest hour reached zero first, the busiest alone makes up the peak, with energy from the others.
    busiest = swing_kw.argmax()
    month_kwh = mean_kw * len(load_kw)
    busiest_kw = stretched_kw[busiest]
    shortfall_kw = min(peak_kw, month_kwh) - busiest_kw
    other_hours_kwh = month_kwh - busiest_kw
    stretched_kw *= 1 - shortfall_kw / other_hours_kwh
    stretched_kw[busiest] = busiest_kw + shortfall_kw
    return stretched_kw
