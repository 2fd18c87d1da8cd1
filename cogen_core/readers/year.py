"""Lays hourly values on one calendar year, and fills what is missing."""

import numpy as np

from ..errors import InputError
from ..scenario.series import hours_in_year
from ..site.calendar import calendar_of
from ..units import Array
from .clock import Seconds, clock_changes, year_start, years_of
from .dates import DAY, HOUR
from .findings import Findings
from .intervals import Intervals

SHORT_GAP_HOURS = 3
_WEEK_HOURS = 168
_NEARLY_A_YEAR_HOURS = 8400
_52_WEEKS = 364 * DAY


def choose_year(hours: Seconds, findings: Findings) -> int:
    """The last calendar year that is nearly whole; else that of a fiscal year's February; else the fullest."""
    years, counts = np.unique(years_of(hours), return_counts=True)
    if not 1950 <= years[counts.argmax()] <= 2100:
        raise InputError("The dates must be from 1950 to 2100.")
    whole = years[counts >= _NEARLY_A_YEAR_HOURS]
    year = int(whole[-1] if len(whole) else years[counts.argmax()])
    if not len(whole) and len(hours) >= _NEARLY_A_YEAR_HOURS:
        year = int(years_of(hours[-1:] - 59 * DAY)[0])
    options = [str(each) for each in sorted({*years.tolist(), year}) if 1950 <= each <= 2100]
    return int(findings.compute_accounts("year", "Year to keep", str(min(max(year, 1950), 2100)), options=options))


def on_calendar(series: Intervals, year: int, what: str, findings: Findings) -> Array:
    """NaN where there is no data. Hours of other years stand in for missing ones, moved by whole weeks."""
    hours, means, _ = series.by_hour
    placed, first = np.full(hours_in_year(year), np.nan), year_start(year)
    years, used, borrowed = years_of(hours), 0, 0
    for other in sorted(np.unique(years).tolist(), key=lambda each: (abs(each - year), -each)):
        weeks = round((first - year_start(other)) / (7 * DAY))
        place = (hours[years == other] + weeks * 7 * DAY - first) // HOUR
        free = (place >= 0) & (place < len(placed))
        free[free] = np.isnan(placed[place[free]])
        placed[place[free]] = means[years == other][free]
        used, borrowed = used + int(free.sum()), borrowed + int(free.sum()) * (other != year)
    if borrowed > SHORT_GAP_HOURS:
        findings.note(f"{borrowed:,} hours of {what} from other years were moved to {year}, keeping their weekdays.")
    if len(hours) - used > SHORT_GAP_HOURS:
        findings.note(f"One year is kept, {year}, so {len(hours) - used:,} hours of {what} are not used.")
    for skipped in (clock_changes(np.array([first]))[0] - first) // HOUR:
        if np.isnan(placed[skipped]):
            placed[skipped] = (placed[skipped - 1] + placed[skipped + 1]) / 2
    return placed


def filled(hourly: Array, year: int, seasonal: Array | None = None) -> Array:
    """A short gap gets a straight line. A longer one gets the same hour of the nearest week that has it, or failing
    that of the nearest day, scaled from month to month as `seasonal` is."""
    known, hours = np.flatnonzero(~np.isnan(hourly)), np.arange(len(hourly))
    after = np.searchsorted(known, hours).clip(0, len(known) - 1)
    inside = (hours > known[0]) & (hours < known[-1])
    short = inside & (known[after] - known[after - 1] <= SHORT_GAP_HOURS + 1)
    result = np.where(short, np.interp(hours, known, hourly[known]), hourly)

    month = calendar_of(year).month
    level = np.ones(len(hourly)) if seasonal is None else (np.bincount(month, seasonal) / np.bincount(month))[month]
    donors = result / level
    for period in (_WEEK_HOURS, 24):
        for distance in range(period, len(hourly), period):
            if not len(missing := np.flatnonzero(np.isnan(result))):
                return result
            sides = (missing + np.array([[-distance], [distance]])) % (_52_WEEKS // HOUR)
            result[missing] = np.where(np.isnan(donors[sides[0]]), donors[sides[1]], donors[sides[0]]) * level[missing]
    return np.where(np.isnan(result), np.nanmean(donors) * level, result)
