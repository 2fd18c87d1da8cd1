"""Tables with a row for each day and a column for each interval, turned into a row for each interval."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..errors import InputError
from .dates import DAY, HOUR, split_moment
from .numbers import is_missing
from .table import TextTable, words_of
from .time_columns import BEGINNING, ENDING

_INTERVAL_HEADING = re.compile(
    r"(?P<before>[a-z _]*?)[ _]*(?P<at>\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?|\d\d? ?[ap]m|\d{1,4})"
    r"(?P<range> ?(?:-|–|to) ?[\d:]+(?: ?[ap]m)?)?(?P<after>[ _(\[]+[^\d]*)?",
    re.I,
)
_PER_DAY = (24, 48, 96, 144, 288)


def _interval_headings(headings: Sequence[str]) -> dict[int, re.Match[str]]:
    """The columns named for a day's intervals, if there are enough to make a day."""
    matches = {place: match for place, each in enumerate(headings) if (match := _INTERVAL_HEADING.fullmatch(each[:60]))}
    return matches if len(matches) >= 23 and len(set(headings)) >= 23 else {}


def _seconds(at: str, as_clock: bool, step: int) -> int:
    if at.isdigit():
        return int(at) // 100 * HOUR + int(at) % 100 * 60 if as_clock else int(at) * step
    moment = split_moment(at)
    return -1 if moment is None or moment.seconds is None else moment.seconds


def lengthened(table: TextTable) -> TextTable:
    """The table as it is, unless it is that wide."""
    matches = _interval_headings(table.headings)
    if not matches:
        return table
    step = DAY // min(_PER_DAY, key=lambda count: abs(count - len(matches)))
    as_clock = any(match["at"].isdigit() and int(match["at"]) > 300 for match in matches.values())
    seconds = np.array([_seconds(match["at"], as_clock, step) for match in matches.values()])
    seconds[1:][seconds[1:] == 0] = DAY  # midnight, as the day's last column
    if seconds.min() < 0 or seconds.max() > DAY + HOUR:
        raise InputError(f"{table.name} has a column for each interval, but their headings are not times of one day.")
    first = next(iter(matches.values()))
    words = words_of(f"{first['before']} {first['after'] or ''}")
    begins = seconds[0] == 0 or first["range"] or re.search(BEGINNING, words)

    places = list(matches)
    cells = [cell for row in zip(*(table.columns[place] for place in places), strict=True) for cell in row]
    times = [f"{each // HOUR}:{each % HOUR // 60:02}" for each in seconds.tolist()] * len(table)
    others = [place for place, kind in enumerate(table.kinds) if place not in matches and kind != "time"]
    # Of the other numbers, a day's total or peak would pass for a load.
    others = [p for p in others if table.kinds[p] != "number" or p in table.named(r"date|day|month|year|meter|account")]

    def repeated(values: Sequence[str]) -> list[str]:
        return [value for value in values for _ in places]

    heading = re.sub(rf"{BEGINNING}\w*|{ENDING}|\b(hour|hr|h|interval|int)\b", "", words).strip()
    long = replace(
        table,
        headings=[
            *(table.headings[place] for place in others),
            "Start" if begins else "Hour ending",
            heading or "Value",
        ],
        kinds=[*(table.kinds[place] for place in others), "time", "number"],
        columns=[*(repeated(table.columns[place]) for place in others), times, cells],
        lines=np.repeat(table.lines, len(places)).tolist(),
    )
    # The 25th hour is empty, or zero, on all days but one.
    extra = np.tile(seconds >= DAY + (not begins), len(table))
    return long.where(not (late and (is_missing(cell) or cell == "0")) for late, cell in zip(extra, cells, strict=True))
