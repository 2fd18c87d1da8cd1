"""Lays hourly values on one calendar year, and fills what is missing."""

import numpy as np

from ...errors import InputError
from ...scenario.series import hours_in_year
from ...site.calendar import calendar_of
from ...units import Array
from ..findings import Findings
from ..limits import FIRST_YEAR, LAST_YEAR, is_usable_year
from ..tables.dates import DAY, HOUR, HOURS_PER_DAY
from .clock import clock_changes_in, year_start, years_of
from .intervals import Intervals

HOURS_PER_WEEK = 168
_SHORT_GAP_HOURS = 3
_NEARLY_A_YEAR_HOURS = 8400
_DAYS_TO_END_OF_FEBRUARY = 59


def choose_year(series: Intervals, findings: Findings) -> int:
    """The last calendar year that is nearly whole; else that of a fiscal year's February; else the fullest."""
    hours = series.by_hour.start
    years, hour_counts = np.unique(years_of(hours), return_counts=True)
    fullest = int(years[hour_counts.argmax()])
    if not is_usable_year(fullest):
        raise InputError(f"The dates must be from {FIRST_YEAR} to {LAST_YEAR}.")
    whole_years = years[hour_counts >= _NEARLY_A_YEAR_HOURS]
    if len(whole_years):
        likely = int(whole_years[-1])
    elif len(hours) >= _NEARLY_A_YEAR_HOURS:
        likely = int(years_of(hours - _DAYS_TO_END_OF_FEBRUARY * DAY)[-1])
    else:
        likely = fullest
    options = [str(year) for year in sorted({*years.tolist(), likely}) if is_usable_year(year)]
    likely = min(max(likely, FIRST_YEAR), LAST_YEAR)
    return int(findings.decide("year", "Year to keep", detected=str(likely), options=options))


def on_calendar(series: Intervals, year: int, quantity: str, findings: Findings) -> Array:
    """Each hour's mean, or NaN. Hours of other years stand in for missing ones, moved by whole weeks."""
    hourly = series.by_hour
    year_of_hour = years_of(hourly.start)
    nearest_first = sorted(np.unique(year_of_hour).tolist(), key=lambda other: (abs(other - year), -other))
    placed = np.full(hours_in_year(year), np.nan)
    hours_used = {}
    for source_year in nearest_first:
        in_source = year_of_hour == source_year
        weeks_apart = round((year_start(year) - year_start(source_year)) / (HOURS_PER_WEEK * HOUR))
        hour_of_year = (hourly.start[in_source] - year_start(year)) // HOUR + weeks_apart * HOURS_PER_WEEK
        is_wanted = np.isin(hour_of_year, np.flatnonzero(np.isnan(placed)))
        placed[hour_of_year[is_wanted]] = hourly.mean[in_source][is_wanted]
        hours_used[source_year] = int(is_wanted.sum())

    borrowed = sum(hours_used.values()) - hours_used.get(year, 0)
    unused = len(hourly.start) - sum(hours_used.values())
    if borrowed > _SHORT_GAP_HOURS:
        findings.note(
            f"{borrowed:,} hours of {quantity} from other years were moved to {year}, keeping their weekdays."
        )
    if unused > _SHORT_GAP_HOURS:
        findings.note(f"One year is kept, {year}, so {unused:,} hours of {quantity} are not used.")

    for skipped in (clock_changes_in(year).skipped - year_start(year)) // HOUR:
        if np.isnan(placed[skipped]):
            placed[skipped] = (placed[skipped - 1] + placed[skipped + 1]) / 2
    return placed


def with_gaps_filled(hourly: Array, year: int, seasonal_shape: Array | None = None) -> Array:
    """A year with no NaN. A short gap gets a straight line.

    A longer one gets the same hour of the nearest week that has it, or failing that of the nearest day, scaled from
    month to month as the hourly `seasonal_shape` is.
    """
    filled = _with_short_gaps_bridged(hourly)
    level = np.ones(len(hourly)) if seasonal_shape is None else _monthly_level(seasonal_shape, year)
    relative = filled / level
    wrap_hours = 52 * HOURS_PER_WEEK  # December adjoins January, with weekdays kept
    whole_weeks = range(HOURS_PER_WEEK, len(hourly), HOURS_PER_WEEK)
    whole_days = range(HOURS_PER_DAY, len(hourly), HOURS_PER_DAY)
    for distance in (*whole_weeks, *whole_days):
        missing = np.flatnonzero(np.isnan(filled))
        if not len(missing):
            return filled
        earlier = relative[(missing - distance) % wrap_hours]
        later = relative[(missing + distance) % wrap_hours]
        filled[missing] = np.where(np.isnan(earlier), later, earlier) * level[missing]
    return np.where(np.isnan(filled), np.nanmean(relative) * level, filled)


def _with_short_gaps_bridged(hourly: Array) -> Array:
    hours = np.arange(len(hourly))
    known = np.flatnonzero(~np.isnan(hourly))
    next_known = np.searchsorted(known, hours).clip(0, len(known) - 1)
    gap_hours = known[next_known] - known[next_known - 1] - 1
    has_both_ends = (hours > known[0]) & (hours < known[-1])
    straight_line = np.interp(hours, known, hourly[known])
    return np.where(has_both_ends & (gap_hours <= _SHORT_GAP_HOURS), straight_line, hourly)


def _monthly_level(hourly: Array, year: int) -> Array:
    """For each hour, the mean of its month."""
    month = calendar_of(year).month
    monthly_mean = np.bincount(month, hourly) / np.bincount(month)
    return monthly_mean[month]
