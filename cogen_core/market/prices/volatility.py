"""Gives a smooth year the spread of a real one's hourly prices, since a smooth year understates a flexible plant."""

from functools import cache

import numpy as np

from ...bundle import data_table
from ...units import HOURS_PER_DAY, Array

# Dear hours come in spells of weather, not on every day alike. Two slow waves stand in for those, so that there is no
# seed to choose. Their lengths and size are assumptions. They only order the hours, and leave the prices as published.
_SPELL_DAYS = (5.3, 13.7)
_SPELL_SWING = 0.2


def spells(hour_count: int) -> Array:
    """For each hour of a year, a multiplier near 1 that rises and falls over days."""
    days = np.arange(hour_count) / HOURS_PER_DAY
    waves = np.sin(2 * np.pi * days / np.array(_SPELL_DAYS)[:, np.newaxis])
    return np.asarray(1 + _SPELL_SWING * waves.sum(axis=0))


def spread_by_rank(dearness: Array, *, hub_key: str, season: str, period: str) -> Array:
    """Each of some hours' price over their mean, from the hub's price-duration curve. The dearest takes its top."""
    quantiles, share_of_value = _duration_curve(hub_key, season, period)
    hour_count = len(dearness)
    edges = np.linspace(0, 1, hour_count + 1)
    cheapest_first = np.diff(np.interp(edges, quantiles, share_of_value)) * hour_count

    over_mean = np.empty(hour_count)
    over_mean[np.argsort(dearness, kind="stable")] = cheapest_first
    return over_mean


@cache
def _duration_curve(hub_key: str, season: str, period: str) -> tuple[Array, Array]:
    """Quantiles of hours from 0 to 1, and the share of all hours' summed prices that lies below each."""
    table = data_table("price_duration.csv", "hub", "season", "period")
    (over_mean,) = table.loc[[(hub_key, season, period)]].to_numpy(dtype=float)
    quantiles = np.array([0, *table.columns], dtype=float)
    value_below = np.append(0, np.cumsum(over_mean * np.diff(quantiles)))
    return quantiles, value_below / value_below[-1]
