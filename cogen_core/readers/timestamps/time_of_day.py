"""The time of day, where it has columns of its own: a clock time, or an hour with perhaps a minute or an interval."""

import re
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from ...units import Array
from ..tables.dates import DAY, HOUR, LAST_HOUR, MINUTE
from ..tables.table import TextTable, first_filled
from .days import moments_of
from .time_columns import BEGINNING, ENDING, HOUR_HEADING, INTERVAL_HEADING, preferred_column

_RANGE = re.compile(r"\d ?(-|–|to) ?\d\d?:\d\d")  # such as 01:00-02:00
_REPEATED_HOUR_MARKS = "xX*"  # ISO New England calls the repeated hour 02X
_MOST_INTERVALS_AN_HOUR = 12

_OneOrMany = TypeVar("_OneOrMany", int, Array)


@dataclass(frozen=True, eq=False)
class TimeOfDay:
    """Arrays by row. `heading` is the words over the times, amended where their form shows which end they mark."""

    seconds: Array  # from midnight
    heading: str
    utc_offset: Array | None = None  # seconds ahead of UTC


def time_of_day(table: TextTable) -> TimeOfDay | None:
    """None if no column gives it apart from the date."""
    clock_columns = table.of_kind("time")
    if clock_columns:
        return _from_clock_times(table, preferred_column(table, clock_columns))
    hour_columns = table.named(HOUR_HEADING, "number")
    if hour_columns:
        return _from_hour_numbers(table, preferred_column(table, hour_columns))
    return None


def seconds_of_hhmm(hhmm: _OneOrMany) -> _OneOrMany:
    """Seconds from midnight, for times written as 1330."""
    return hhmm // 100 * HOUR + hhmm % 100 * MINUTE


def _from_clock_times(table: TextTable, column: int) -> TimeOfDay:
    cells = table.columns[column]
    moments = moments_of(table, cells)
    seconds = np.array([moments[cell].seconds if cell else None for cell in cells], dtype=float)
    if _RANGE.search(first_filled(cells)):
        return TimeOfDay(seconds, heading="start")
    utc_offset = np.array([moments[cell].utc_offset if cell else None for cell in cells], dtype=float)
    return TimeOfDay(seconds, table.words[column], utc_offset)


def _from_hour_numbers(table: TextTable, column: int) -> TimeOfDay:
    heading = table.words[column]
    hours = _hour_numbers(table, column)
    if np.nanmax(hours) > LAST_HOUR:
        return TimeOfDay(seconds_of_hhmm(hours), heading)
    is_share_of_day = np.nanmax(hours) <= 1 and (hours % 1 > 0).any()  # as a spreadsheet keeps a time
    if is_share_of_day:
        minutes = np.round(hours * (DAY // MINUTE))
        return TimeOfDay(minutes * MINUTE, heading)

    counts_from_one = not re.search(BEGINNING, heading) and np.nanmin(hours) > 0
    hour_ending = bool(re.search(ENDING, heading) or counts_from_one)
    within_hours = _with_parts_of_hours(table, hours, heading, hour_ending)
    if within_hours:
        return within_hours
    return TimeOfDay(np.round(hours * HOUR), f"{heading} ending" if hour_ending else heading)


def _hour_numbers(table: TextTable, column: int) -> Array:
    unmarked = [cell.rstrip(_REPEATED_HOUR_MARKS) for cell in table.columns[column]]
    only_the_hours = replace(table, headings=[table.label(column)], kinds=["number"], columns=[unmarked])
    return only_the_hours.numbers(0)


def _with_parts_of_hours(table: TextTable, hours: Array, heading: str, hour_ending: bool) -> TimeOfDay | None:
    """From a further column of minutes, or of intervals numbered from 1 within each hour."""
    column = table.first_named(INTERVAL_HEADING, "number")
    if column is None:
        return None
    if "minute" in table.words[column]:
        minutes = table.numbers(column)
        if hour_ending and np.nanmax(minutes) == 60:
            hours = hours - 1
        return TimeOfDay(hours * HOUR + minutes * MINUTE, heading)

    intervals = table.numbers(column)
    intervals_an_hour = np.nanmax(intervals)
    if not 1 < intervals_an_hour <= _MOST_INTERVALS_AN_HOUR:
        return None
    hour_starts = hours - 1 if hour_ending else hours
    share_of_hour = (intervals - 1) / intervals_an_hour
    return TimeOfDay((hour_starts + share_of_hour) * HOUR, heading="start")
