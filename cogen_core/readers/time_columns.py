"""Which columns of a table tell the time, and what they say."""

import re
from dataclasses import replace

import numpy as np

from ..units import Array
from .dates import HOUR, split_moment
from .days import Days, days_in_parts, is_date_column, moments_of, read_days
from .findings import Findings
from .table import TextTable

_HOUR_HEADING = r"^(\w+ )?(hour|hr|he|hb)( (end|begin|start)\w*| of day| number)?( ?\(.*\))?$|^time$|^hourending$"
_INTERVAL_HEADING = r"^(\w+ )?(interval|minute)$"
_COUNTER_HEADING = r"^(year|yr|month|mo|mon|day|weekday|index|row|no|#|time ?step|step|hour of year)$"
ENDING = r"\bend(ing|s|time)?\b|\bhe\b|intervalend|hourending|^to\b"
BEGINNING = r"\bbegin|start|\bhb\b|^from\b"
UTC = r"\b(utc|gmt)\b"


def time_columns(table: TextTable) -> set[int]:
    """Those that hold no load or price."""
    dated = {column for column, kind in enumerate(table.kinds) if kind == "time" or is_date_column(table, column)}
    return dated | set(table.named("|".join((_HOUR_HEADING, _INTERVAL_HEADING, _COUNTER_HEADING))))


def _preferred(table: TextTable, columns: list[int]) -> int:
    """A local time before one in UTC, and a start before an end."""

    def drawbacks(column: int) -> tuple[bool, ...]:
        words, cells = table.words[column], table.columns[column]
        first = next(filter(None, cells), "")
        moment = split_moment(first)
        in_utc = bool(re.search(UTC, words)) or (moment is not None and moment.offset == 0)
        edge = bool(re.search(ENDING, words)), not re.search(BEGINNING, words)
        return len(set(cells)) == 1, in_utc and not _has_clock(table, columns, column), *edge

    return min(columns, key=drawbacks)


def _has_clock(table: TextTable, columns: list[int], column: int) -> bool:
    """Whether this is the only one of the columns with both a day and a time."""
    timed = [each for each in columns if re.search(r"\d:\d\d", next(filter(None, table.columns[each]), ""))]
    return timed == [column] or (
        column in timed and all(re.search(UTC, table.words[each]) for each in timed) and len(timed) < len(columns)
    )


def days_of(table: TextTable, findings: Findings) -> tuple[Days | None, str]:
    """With the heading that they came from."""
    columns = [column for column in range(len(table.kinds)) if is_date_column(table, column)]
    if columns:
        column = _preferred(table, columns)
        return read_days(table, column, findings), table.words[column]
    if (days := days_in_parts(table, findings)) or not table.named(_HOUR_HEADING):
        return days, ""
    # A market's daily report has its date in the title.
    titled = re.search(r"\d{1,4}[-/.]\d\d?[-/.]\d{2,4}", table.preamble)
    if not titled or table.columns[table.named(_HOUR_HEADING)[0]][-1] in ("8759", "8760", "8783", "8784"):
        return None, ""
    dated = replace(table, columns=[[titled[0]] * len(table)], kinds=["date"])
    return read_days(dated, 0, findings), ""


def time_of_day(table: TextTable) -> tuple[Array, str, Array] | None:
    """Seconds from midnight, what the table says of them, and any offset from UTC."""
    times = [column for column, kind in enumerate(table.kinds) if kind == "time"]
    if not (columns := times or table.named(_HOUR_HEADING, "number")):
        return None
    column = _preferred(table, columns)
    cells, said, unzoned = table.columns[column], table.words[column], np.full(len(table), np.nan)
    if times:
        moments = moments_of(table, cells)
        seconds = np.array([moments[cell].seconds if cell else None for cell in cells], dtype=float)
        are_ranges = any(re.search(r"\d ?(-|–|to) ?\d\d?:\d\d", cell) for cell in list(moments)[:1])
        offsets = np.array([moments[cell].offset if cell else None for cell in cells], dtype=float)
        return (seconds, "start", unzoned) if are_ranges else (seconds, said, offsets)
    plain = replace(table, columns=[[cell.rstrip("xX*") for cell in cells]], headings=[table.label(column)])
    hours = plain.numbers(0)  # ISO New England calls the repeated hour 02X
    if np.nanmax(hours) > 25:  # written as 1330
        return hours // 100 * HOUR + hours % 100 * 60, said, unzoned
    if np.nanmax(hours) <= 1 and (hours % 1 > 0).any():  # a spreadsheet's share of a day
        return np.round(hours * 1440) * 60, said, unzoned
    ending = re.search(ENDING, said) or (not re.search(BEGINNING, said) and np.nanmin(hours) > 0)
    for part in table.named(_INTERVAL_HEADING, "number")[:1]:
        counts = table.numbers(part)
        if "minute" in table.words[part]:
            return (hours - bool(ending and np.nanmax(counts) == 60)) * HOUR + counts * 60, said, unzoned
        if 1 < np.nanmax(counts) <= 12:
            return (hours - bool(ending) + (counts - 1) / np.nanmax(counts)) * HOUR, "start", unzoned
    return np.round(hours * HOUR), said + " ending" * bool(ending), unzoned
