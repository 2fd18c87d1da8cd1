"""A table's dates as numbers, whether they are text, a count, or columns of year, month and day."""

import re
from calendar import isleap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from ...units import Array
from ..findings import Findings
from ..limits import FIRST_YEAR, LAST_YEAR, LATEST_UNIX_SECONDS, is_usable_year
from ..tables.dates import DAY, MINUTE, DateParts, Moment, kind_of_moment, parse_date, split_moment
from ..tables.table import TextTable, first_filled
from ..wording import quoted
from .clock import day_number
from .date_order import parse_in_one_order, unlike_the_others

ANY_COMMON_YEAR = 2001  # for months that name no year, and have no weekdays to keep
YEAR_HEADING = "^(year|yr)$"

_SPREADSHEET_DAYS_TO_1970 = 25_569
_EARLIEST_UNIX_SECONDS = -6e8  # late in 1950
_MOST_SPREADSHEET_DAYS = 1e8  # a larger count is in seconds
_MOST_UNIX_SECONDS = 1e11  # a larger count is in milliseconds
_DATE_THEN_CLOCK = re.compile(r"(\d+[-/.]\d+[-/.]\d+)[ T](\d\d?:.*)", re.ASCII)


@dataclass(frozen=True, eq=False)
class RowDates:
    """Arrays by row, with NaN for what a cell does not say."""

    day: Array  # since 1970; a month stands as its first day
    seconds: Array  # from midnight
    utc_offset: Array  # seconds ahead of UTC
    heading: str = ""  # the words over the dates
    are_months: bool = False


def assumed_year(findings: Findings, leap: bool) -> int:
    """For values that name no year: the nearest to the scenario's that is as long, unless the user names one."""
    site_year = findings.scenario.site.calendar_year
    nearby = range(site_year - 8, site_year + 2)  # leap years are at most eight apart
    candidates = [year for year in nearby if is_usable_year(year) and isleap(year) == leap]
    likely = min(candidates, key=lambda year: abs(year - site_year))
    if findings.hints.year and isleap(int(findings.hints.year)) == leap:
        likely = int(findings.hints.year)
    options = [str(year) for year in sorted({*candidates, likely})]
    chosen = int(findings.decide("year", "Year", detected=str(likely), options=options))
    findings.note(f"The file names no year, so its weekdays are taken to be those of {chosen}.")
    return chosen


def moments_of(table: TextTable, cells: Sequence[str]) -> dict[str, Moment]:
    """Each different cell that is not blank, split into its date, time of day and offset."""
    moments = {}
    split_clock = cache(split_moment)
    for cell in dict.fromkeys(cells):
        # A year of stamps has few different times of day, so in the usual form each is read only once.
        usual_form = _DATE_THEN_CLOCK.fullmatch(cell)
        if usual_form:
            date_text, clock_text = usual_form.groups()
            clock = split_clock(clock_text)
            if clock and clock.seconds is not None:
                moments[cell] = Moment(date_text + clock.date_text, clock.seconds, clock.utc_offset)
                continue
        moment = split_moment(cell)
        if moment is None:
            raise table.fault(cells.index(cell), f"{quoted(cell)} is not a time of day.")
        if cell:
            moments[cell] = moment
    return moments


def dates_in_column(table: TextTable, column: int, findings: Findings) -> RowDates:
    """From a column that holds each date whole, with or without a time of day."""
    is_a_count = table.kinds[column] == "number" and not kind_of_moment(first_filled(table.columns[column]))
    if is_a_count:
        return _counted_dates(table, column)
    return _spelled_dates(table, column, findings)


def _counted_dates(table: TextTable, column: int) -> RowDates:
    """A spreadsheet's count of days, or Unix time, which is in UTC."""
    counts = table.numbers(column)
    is_unix_time = counts > _MOST_SPREADSHEET_DAYS
    unix_seconds = np.where(counts > _MOST_UNIX_SECONDS, counts / 1000, counts)
    spreadsheet_seconds = (counts - _SPREADSHEET_DAYS_TO_1970) * DAY
    times = np.where(is_unix_time, unix_seconds, spreadsheet_seconds)
    table.refuse_rows(
        (times < _EARLIEST_UNIX_SECONDS) | (times > LATEST_UNIX_SECONDS),
        f"{table.label(column)} is not a date from {FIRST_YEAR} to {LAST_YEAR}.",
    )
    to_the_minute = np.round(times / MINUTE) * MINUTE
    day, seconds = np.divmod(to_the_minute, DAY)
    return RowDates(day, seconds, utc_offset=np.where(is_unix_time, 0.0, np.nan), heading=table.words[column])


def _spelled_dates(table: TextTable, column: int, findings: Findings) -> RowDates:
    cells = table.columns[column]
    moments = moments_of(table, cells)
    if not moments:
        raise table.fault(0, "there is no date.")
    first_row_by_text: dict[str, int] = {}
    for row, cell in enumerate(cells):
        if cell:
            first_row_by_text.setdefault(moments[cell].date_text, row)
    timed = any(moment.seconds is not None for moment in moments.values())
    dates = parse_in_one_order(table, first_row_by_text, timed, findings)

    month_texts = [text for text, parts in dates.items() if parts.day is None]
    are_months = len(month_texts) == len(dates)
    if month_texts and not are_months:
        raise table.fault(first_row_by_text[month_texts[0]], unlike_the_others(month_texts[0]))
    day_by_text = _day_numbers(dates, are_months, findings)

    blank = (None, None, None)
    numbers_by_cell = {
        cell: (day_by_text[moment.date_text], moment.seconds, moment.utc_offset) for cell, moment in moments.items()
    }
    day, seconds, utc_offset = np.array([numbers_by_cell.get(cell, blank) for cell in cells], dtype=float).T
    if timed:
        seconds = np.nan_to_num(seconds)  # a spreadsheet leaves the time off at midnight
    if len(np.unique(utc_offset[~np.isnan(utc_offset)])) > 2:
        utc_offset[:] = np.nan  # a zone has two at most, so these were ranges, such as 01:00-02:00
    return RowDates(day, seconds, utc_offset, heading=table.words[column], are_months=are_months)


def _day_numbers(dates: Mapping[str, DateParts], are_months: bool, findings: Findings) -> dict[str, int]:
    year = ANY_COMMON_YEAR
    if not are_months and any(parts.year is None for parts in dates.values()):
        has_leap_day = any(parts.month == 2 and parts.day == 29 for parts in dates.values())
        year = assumed_year(findings, leap=has_leap_day)
    return {text: day_number(parts.year or year, parts.month, parts.day or 1) for text, parts in dates.items()}


def dates_in_parts(table: TextTable, findings: Findings) -> RowDates | None:
    """From columns of year, month and day; None if there is none of months. Without a day, they are months."""
    year_column = table.first_named(YEAR_HEADING, "number")
    month_column = table.first_named("^(month|mo|mon)$", "number")
    day_column = table.first_named("^day$", "number")
    if month_column is None:
        return None
    months = table.numbers(month_column)
    days = np.ones(len(table)) if day_column is None else table.numbers(day_column)
    if year_column is not None:
        years = table.numbers(year_column)
    elif day_column is None:
        years = np.full(len(table), ANY_COMMON_YEAR)
    else:
        has_leap_day = bool(((months == 2) & (days == 29)).any())
        years = np.full(len(table), assumed_year(findings, leap=has_leap_day))

    day_numbers = np.empty(len(table))
    for row, (year, month, day) in enumerate(zip(years, months, days, strict=True)):
        if min(year, month, day) <= 0 or not parse_date(f"{year:04.0f}-{month:.0f}-{day:.0f}", "ymd"):
            raise table.fault(row, f"the year, month and day do not make a date from {FIRST_YEAR} to {LAST_YEAR}.")
        day_numbers[row] = day_number(int(year), int(month), int(day))
    unknown = np.full(len(table), np.nan)
    return RowDates(day_numbers, seconds=unknown, utc_offset=unknown, are_months=day_column is None)
