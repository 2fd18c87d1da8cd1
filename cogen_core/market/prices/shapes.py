"""Spreads monthly on- and off-peak power prices over the hours, by the hub's typical day."""

from functools import cache, lru_cache

import numpy as np

from ...bundle import data_table
from ...site.calendar import Calendar
from ...site.hubs import Hub
from ...units import HOURS_PER_DAY, Array

_SEASONS = ("winter", "spring", "summer", "fall")
_SEASON_OF_MONTH = np.array([0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 0])  # winter is December to February
_DAY_TYPES = ("weekday", "weekend")


def shaped_hours(hub: Hub, calendar: Calendar, *, on_peak_usd_per_mwh: Array, off_peak_usd_per_mwh: Array) -> Array:
    """$/MWh in each calendar hour, with the monthly means given. Those run along the last axis, as the hours do."""
    on_peak_mean = on_peak_usd_per_mwh[..., calendar.month]
    off_peak_mean = off_peak_usd_per_mwh[..., calendar.month]
    block_mean = np.where(hub.on_peak(calendar), on_peak_mean, off_peak_mean)
    return _hourly_shape(hub, calendar) * block_mean


@lru_cache(maxsize=32)
def _hourly_shape(hub: Hub, calendar: Calendar) -> Array:
    """Each hour's price over the mean of its block, which is a month's on-peak or its off-peak hours."""
    season = _SEASON_OF_MONTH[calendar.month]
    day_type = (calendar.weekend | calendar.holiday).astype(np.intp)
    shape = _typical_days(hub.key)[season, day_type, calendar.hour]

    block = 2 * calendar.month + hub.on_peak(calendar)
    block_means = np.bincount(block, weights=shape) / np.bincount(block)
    relative: Array = shape / block_means[block]
    return relative


@cache
def _typical_days(hub_key: str) -> Array:
    """Price over the season's mean, shaped (season, day type, hour)."""
    rows = [(hub_key, season, day_type) for season in _SEASONS for day_type in _DAY_TYPES]
    days: Array = data_table("hub_shapes.csv", "hub", "season", "day_type").loc[rows].to_numpy(dtype=float)
    return days.reshape(len(_SEASONS), len(_DAY_TYPES), HOURS_PER_DAY)
