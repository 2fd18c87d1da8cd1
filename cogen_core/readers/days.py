"""A table's dates, as numbers: days since 1970, with any time of day and offset from UTC."""

import re
from calendar import isleap
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache

import numpy as np

from ..units import Array
from .dates import DAY, ORDERS, Day, Moment, kind_of_moment, split_moment, to_day
from .findings import Findings
from .numbers import is_missing
from .table import TextTable

_EPOCH = date(1970, 1, 1).toordinal()
_EXCEL_DAYS_TO_1970 = 25_569
_DAY_THEN_CLOCK = re.compile(r"(\d+[-/.]\d+[-/.]\d+)[ T](\d\d?:.*)", re.ASCII)
DATE_HEADING = r"date|time|stamp|datum|^day$|^month$|^period$|^interval (start|end)|^(start|end)$"


@dataclass(frozen=True, eq=False)
class Days:
    """By row, with NaN for what a cell does not say. A month stands as its first day."""

    day: Array
    seconds: Array
    offset: Array
    are_months: bool = False


def day_number(year: int, month: int, day: int) -> int:
    return date(year, month, day).toordinal() - _EPOCH


def assumed_year(findings: Findings, leap: bool | None = None) -> int:
    """For values that name no year."""
    year = findings.scenario.site.calendar_year
    near = [each for each in range(year - 8, year + 2) if 1950 <= each <= 2100 and leap in (None, isleap(each))]
    found = min(near, key=lambda each: (abs(each - year), each))
    if findings.hints.year and leap in (None, isleap(int(findings.hints.year))):
        found = int(findings.hints.year)
    options = {str(each): str(each) for each in sorted({*near, found})}
    chosen = int(findings.compute_accounts("year", "Year", str(found), options=options))
    findings.note(f"The file names no year, so its weekdays are taken to be those of {chosen}.")
    return chosen


def is_date_column(table: TextTable, column: int) -> bool:
    """Dates as text, or as one number: 20240131, a spreadsheet's count of days, or seconds since 1970."""
    if table.kinds[column] != "number" or not re.search(DATE_HEADING, table.words[column]):
        return table.kinds[column] == "date"
    first = next((cell for cell in table.columns[column] if not is_missing(cell)), "")
    return bool(kind_of_moment(first) or re.fullmatch(r"[2-6]\d{4}([.,]\d+)?|[12]\d{9}(000)?", first))


def _counted(table: TextTable, column: int) -> Days:
    counts = table.numbers(column)
    in_utc = counts > 1e8
    seconds = np.where(in_utc, counts / np.where(counts > 1e11, 1000, 1), (counts - _EXCEL_DAYS_TO_1970) * DAY)
    if (outside := (seconds < -6e8) | (seconds > 4.1e9)).any():
        raise table.fault(int(outside.argmax()), f"{table.label(column)} is not a date from 1950 to 2100.")
    day, seconds = np.divmod(np.round(seconds / 60) * 60, DAY)
    return Days(day, seconds, np.where(in_utc, 0.0, np.nan))


def _steps(days: list[Day]) -> Array:
    return np.diff(np.unique([float(day_number(day.year or 2000, day.month, day.day or 1)) for day in days]))


def _run_on(days: list[Day]) -> bool:
    return bool((_steps(days) == 1).any())


def _evenness(days: list[Day]) -> float:
    """The share of steps that are a day, or about a month. Only the right order makes a file's days run on."""
    steps = _steps(days)
    return float(max(np.mean(steps == 1), np.mean((steps > 24) & (steps < 38)))) if len(steps) else 0.0


def _settle_order(table: TextTable, texts: dict[str, int], timed: bool, findings: Findings) -> dict[str, Day]:
    """`texts` maps each spelling of a day to the first row that has it."""
    read = {order: [to_day(text, order, timed) for text in texts] for order in ORDERS}
    order = findings.hints.date_order or min(ORDERS, key=lambda each: read[each].count(None))
    if None in read[order]:
        text, row = list(texts.items())[read[order].index(None)]
        raise table.fault(row, f"{text[:40]!r} is not a date in the form of the others.")
    valid = {each: [day for day in days if day] for each, days in read.items() if None not in days}
    if valid.keys() > {"ymd"} and order != "ymd":
        del valid["ymd"]  # a short year comes last
    if findings.hints.date_order or any(days != valid[order] for days in valid.values()):
        evenness = {each: _evenness(days) for each, days in valid.items()}
        best = [each for each in valid if evenness[each] == max(evenness.values())]
        example = next(iter(texts))
        # Twelve dates from 1/1 to 12/1 are as likely months as days, unless each has only one row.
        as_months = [each for each in best if len({day.month for day in valid[each]}) == len(texts) == len(table)]
        as_days = [each for each in best if _run_on(valid[each]) and len(table) > 2 * len(texts)]
        sure = [each for each in (best, as_months if len(table.columns) < 23 else [], as_days) if len(each) == 1]
        usual = "dmy" if "." in example else "mdy" if table.decimal == "point" and len(texts) == 1 else None
        doubt = f"In {table.name}, {example} could be month first or day first."
        order = findings.compute_accounts("date_order", "Dates are", sure[0][0] if sure else usual, doubt)
        if not sure and not findings.hints.date_order:
            findings.note(f"Dates that could be read either way are read {'month' if order == 'mdy' else 'day'} first.")
    return dict(zip(texts, valid[order], strict=True))


def moments_of(table: TextTable, cells: Sequence[str]) -> dict[str, Moment]:
    """Each different cell that is not blank, split."""
    moments, split_clock = {}, cache(split_moment)
    for cell in dict.fromkeys(cells):
        # A year of stamps has few different times of day, so in the usual form each is read only once.
        if (
            (usual := _DAY_THEN_CLOCK.fullmatch(cell))
            and (clock := split_clock(usual[2]))
            and clock.seconds is not None
        ):
            moments[cell] = Moment(usual[1] + clock.day, clock.seconds, clock.offset)
            continue
        if (moment := split_moment(cell)) is None:
            raise table.fault(cells.index(cell), f"{cell[:40]!r} is not a time of day.")
        if cell:
            moments[cell] = moment
    return moments


def read_days(table: TextTable, column: int, findings: Findings) -> Days:
    cells = table.columns[column]
    if table.kinds[column] == "number" and not kind_of_moment(next(filter(None, cells))):
        return _counted(table, column)
    if not (moments := moments_of(table, cells)):
        raise table.fault(0, "there is no date.")
    texts: dict[str, int] = {}
    for row, cell in enumerate(cells):
        if cell:
            texts.setdefault(moments[cell].day, row)
    timed = any(moment.seconds is not None for moment in moments.values())
    days = _settle_order(table, texts, timed, findings)
    are_months = all(day.day is None for day in days.values())
    year = 2001
    if not are_months and (partial := next((text for text, day in days.items() if day.day is None), None)):
        raise table.fault(texts[partial], f"{partial[:40]!r} is not a date in the form of the others.")
    if not are_months and any(day.year is None for day in days.values()):
        year = assumed_year(findings, any(day[1:] == (2, 29) for day in days.values()))
    numbers = {text: day_number(day.year or year, day.month, day.day or 1) for text, day in days.items()}
    rows = {cell: (numbers[moment.day], moment.seconds, moment.offset) for cell, moment in moments.items()}
    day, seconds, offset = np.array([rows.get(cell, (None,) * 3) for cell in cells], dtype=float).T
    if len(set(offset[~np.isnan(offset)])) > 2:
        offset[:] = np.nan  # these were ranges, such as 01:00-02:00
    return Days(day, np.where(np.isnan(seconds), 0 if timed else np.nan, seconds), offset, are_months)


def days_in_parts(table: TextTable, findings: Findings) -> Days | None:
    """From columns of year, month and day. Without a day, they are months."""
    year, month, day = (table.named(f"^({names})$", "number")[:1] for names in ("year|yr", "month|mo|mon", "day"))
    if not month:
        return None
    months, days = table.numbers(month[0]), table.numbers(day[0]) if day else np.ones(len(table))
    if year:
        years = table.numbers(year[0])
    else:
        years = np.full(len(table), assumed_year(findings, bool(((months == 2) & (days == 29)).any())) if day else 2001)
    numbers = np.empty(len(table))
    for row, parts in enumerate(zip(years, months, days, strict=True)):
        found = to_day("{:04.0f}-{:.0f}-{:.0f}".format(*parts), "ymd") if min(parts) > 0 else None
        if found is None:
            raise table.fault(row, "the year, month and day do not make a date from 1950 to 2100.")
        numbers[row] = day_number(*map(int, parts))
    unsaid = np.full(len(table), np.nan)
    return Days(numbers, unsaid, unsaid, are_months=not day)
