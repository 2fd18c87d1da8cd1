"""Spreads monthly power prices over the hours: by on- and off-peak, the hub's typical day, and its volatility."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from ...bundle import data_table
from ...site.calendar import Calendar
from ...site.hubs import Hub
from ...units import HOURS_PER_DAY, MONTHS, Array
from .volatility import spells, spread_by_rank

_SEASONS = ("winter", "spring", "summer", "fall")
_SEASON_OF_MONTH = np.array([0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 0])  # winter is December to February
_DAY_TYPES = ("weekday", "weekend")


class PeakPrices(NamedTuple):
    """Monthly means in $/MWh, with the months along the last axis."""

    on_peak: Array
    off_peak: Array


def split_by_peak(hub: Hub, calendar: Calendar, all_hours: Array, on_peak_over_off_peak: Array) -> PeakPrices:
    """The on- and off-peak means that have the given ratio, and the given mean over all of each month's hours."""
    on_peak_share = np.bincount(calendar.month, weights=hub.on_peak(calendar)) / np.bincount(calendar.month)
    off_peak = all_hours / (1 - on_peak_share + on_peak_share * on_peak_over_off_peak)
    return PeakPrices(off_peak * on_peak_over_off_peak, off_peak)


def shaped_hours(hub: Hub, calendar: Calendar, means: PeakPrices, *, smooth: bool) -> Array:
    """$/MWh in each calendar hour, along the last axis, with the monthly means given."""
    on_peak_mean = means.on_peak[..., calendar.month]
    off_peak_mean = means.off_peak[..., calendar.month]
    block_mean = np.where(hub.on_peak(calendar), on_peak_mean, off_peak_mean)
    shape = _smooth_shape(hub, calendar) if smooth else _volatile_shape(hub, calendar)
    return shape * block_mean


@lru_cache(maxsize=32)
def _smooth_shape(hub: Hub, calendar: Calendar) -> Array:
    """Each hour's price over the mean of its block, which is a month's on-peak or its off-peak hours."""
    season = _SEASON_OF_MONTH[calendar.month]
    day_type = (calendar.weekend | calendar.holiday).astype(np.intp)
    shape = _typical_days(hub.typical_day_of)[season, day_type, calendar.hour]

    block = 2 * calendar.month + hub.on_peak(calendar)
    block_means = np.bincount(block, weights=shape) / np.bincount(block)
    relative: Array = shape / block_means[block]
    return relative


@lru_cache(maxsize=32)
def _volatile_shape(hub: Hub, calendar: Calendar) -> Array:
    """The same, with each block's hours as far apart as real ones have been."""
    dearness = _smooth_shape(hub, calendar) * spells(len(calendar))
    on_peak = hub.on_peak(calendar)
    relative = np.empty(len(calendar))
    for month in range(MONTHS):
        season = _SEASONS[_SEASON_OF_MONTH[month]]
        for period, in_period in (("on_peak", on_peak), ("off_peak", ~on_peak)):
            block = in_period & (calendar.month == month)
            relative[block] = spread_by_rank(
                dearness[block], hub_key=hub.price_duration_of, season=season, period=period
            )
    return relative


@cache
def _typical_days(hub_key: str) -> Array:
    """Price over the season's mean, shaped (season, day type, hour)."""
    rows = [(hub_key, season, day_type) for season in _SEASONS for day_type in _DAY_TYPES]
    days: Array = data_table("hub_shapes.csv", "hub", "season", "day_type").loc[rows].to_numpy(dtype=float)
    return days.reshape(len(_SEASONS), len(_DAY_TYPES), HOURS_PER_DAY)
