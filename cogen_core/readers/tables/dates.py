"""Dates and times of day as they are spelled, one cell at a time."""

import re
from datetime import date
from typing import Literal, NamedTuple

from ..limits import FIRST_YEAR, is_usable_year

# In seconds.
MINUTE = 60
HOUR = 3600
DAY = 86_400

HOURS_PER_DAY = 24
LAST_HOUR = 25  # of the day when clocks go back

DATE_ORDERS = ("mdy", "dmy", "ymd")
ANY_LEAP_YEAR = 2000  # stands in for a missing year, so that 29 February is a date

_MONTH_NAMES = (
    "january januar janvier janv enero ene jan jän",
    "february februar février févr febrero feb",
    "march märz mrz mär mars marzo mar",
    "april avril avr abril abr apr",
    "may mai mayo",
    "june juni juin junio jun",
    "july juli juillet juil julio jul",
    "august août agosto ago aug",
    "september septembre septiembre sept sep",
    "october oktober okt octobre octubre oct",
    "november novembre noviembre nov",
    "december dezember dez décembre déc diciembre dic dec",
)
_MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES, start=1) for name in names.split()}
_FILLER = re.compile(r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|st|nd|rd|th|t|at|of")
_HOURS_AHEAD_OF_UTC = {
    "z": 0,
    "utc": 0,
    "gmt": 0,
    "cet": 1,
    "cest": 2,
    "est": -5,
    "edt": -4,
    "cst": -6,
    "cdt": -5,
    "mst": -7,
    "mdt": -6,
    "pst": -8,
    "pdt": -7,
}
_TIME = re.compile(
    r"(?<![\d:])(?P<hour>\d{1,2})"
    r"(?::(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)?|(?=\s?[ap]\.?m\b))"  # an hour alone needs am or pm
    r"\s?(?:(?P<half>[ap])\.?m\b\.?)?"
    r"(?P<range>\s*(?:\s-\s|–|to).*)?"  # the end of a range, which is dropped
    r"\s?(?P<zone>z\b|utc|gmt|ces?t|[ecmp][sdp]?t\b)?"
    r"(?P<offset>[+-]\d\d(?::?\d\d)?(?!\d))?",
    re.ASCII,
)
_COMPACT = re.compile(  # such as 20240131 or 20240131T1330Z
    r"(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)"
    r"(?:[t ]?(?P<hour>\d\d)(?P<minute>\d\d)(?:\d\d)?(?P<zone>z)?)?",
    re.ASCII,
)
_DATE_CHARACTERS = re.compile(r"[\w\s,./'’-]*")
_LONGEST_DATE = 60
_LONGEST_MOMENT = 99


class Moment(NamedTuple):
    """A cell split in three: its date as text, its seconds from midnight, and its seconds ahead of UTC."""

    date_text: str
    seconds: int | None
    utc_offset: int | None


class DateParts(NamedTuple):
    """A date that may lack its year, or a month, which lacks its day. January is 1."""

    year: int | None
    month: int
    day: int | None


def zone_offset(abbreviation: str) -> int | None:
    """Seconds ahead of UTC, for a zone such as EST. None for one that is unknown or, like ET, changes in summer."""
    hours = _HOURS_AHEAD_OF_UTC.get(abbreviation.lower())
    return None if hours is None else hours * HOUR


def split_moment(cell: str) -> Moment | None:
    """None for a time of day that cannot be. The date stays text, since only a whole column settles its order."""
    text = cell.lower().replace("\u202f", " ").replace("\u00a0", " ")
    text = _punctuated(text)
    time = _TIME.search(text)
    if not time:
        return Moment(text, seconds=None, utc_offset=None)
    seconds = _seconds_from_midnight(time)
    if seconds is None:
        return None
    date_text = text[: time.start()] + text[time.end() :]
    return Moment(date_text.strip(), seconds, _utc_offset(time))


def _punctuated(text: str) -> str:
    compact = _COMPACT.fullmatch(text)
    if not compact:
        return text
    date_text = f"{compact['year']}-{compact['month']}-{compact['day']}"
    if not compact["hour"]:
        return date_text
    return f"{date_text} {compact['hour']}:{compact['minute']}{compact['zone'] or ''}"


def _seconds_from_midnight(time: re.Match[str]) -> int | None:
    """To the nearest minute, since a spreadsheet's times drift by a fraction of a second."""
    hour = int(time["hour"])
    minute = int(time["minute"] or 0)
    second = int(time["second"] or 0)
    last_hour = 12 if time["half"] else LAST_HOUR
    if hour > last_hour or minute > 59 or second > 60:
        return None
    if time["half"] == "a":
        hour = hour % 12
    elif time["half"] == "p":
        hour = hour % 12 + 12
    if second >= 30:
        minute += 1
    return hour * HOUR + minute * MINUTE


def _utc_offset(time: re.Match[str]) -> int | None:
    signed = time["offset"]
    if not signed:
        return zone_offset(time["zone"] or "")
    digits = signed[1:].replace(":", "").ljust(4, "0")
    seconds = int(digits[:2]) * HOUR + int(digits[2:]) * MINUTE
    return -seconds if signed.startswith("-") else seconds


def parse_date(text: str, order: str, timed: bool = False) -> DateParts | None:
    """A day, or a month. With `timed` the cell had a time of day, so that "Jul 24" is a day and not July 2024."""
    if len(text) > _LONGEST_DATE or not _DATE_CHARACTERS.fullmatch(text):
        return None
    numbers = re.findall(r"[0-9]+", text)
    if any(len(number) > 4 for number in numbers):
        return None
    words = [word for word in re.findall(r"[^\W\d_]+", text) if not _FILLER.fullmatch(word)]
    if not words:
        parts = _with_numbered_month(numbers, order, timed)
    elif len(words) == 1 and words[0] in _MONTHS:
        parts = _with_named_month(_MONTHS[words[0]], numbers, order, timed)
    else:
        return None
    return parts if parts is not None and _is_on_the_calendar(parts) else None


def _full_year(digits: str) -> int:
    """Two digits are a year from 1950 to 2049."""
    if len(digits) > 2:
        return int(digits)
    return FIRST_YEAR + (int(digits) - FIRST_YEAR) % 100


def _with_named_month(month: int, numbers: list[str], order: str, timed: bool) -> DateParts | None:
    match numbers:
        case []:
            return DateParts(None, month, None)
        case [day] if timed:
            return DateParts(None, month, int(day))
        case [year]:
            return DateParts(_full_year(year), month, None)
        case [year, day] if len(year) == 4 or (order == "ymd" and len(day) < 4):
            return DateParts(_full_year(year), month, int(day))
        case [day, year]:
            return DateParts(_full_year(year), month, int(day))
    return None


def _with_numbered_month(numbers: list[str], order: str, timed: bool) -> DateParts | None:
    match numbers:
        case [first, _, _]:
            letters = "ymd" if len(first) == 4 else order
            digits = dict(zip(letters, numbers, strict=True))
            if len(digits["y"]) in (2, 4) and len(digits["d"]) <= 2:
                return DateParts(_full_year(digits["y"]), int(digits["m"]), int(digits["d"]))
        case [month, year] if len(year) == 4:
            return DateParts(int(year), int(month), None)
        case [year, month] if len(year) == 4:
            return DateParts(int(year), int(month), None)
        case [day, month] if timed and order == "dmy":
            return DateParts(None, int(month), int(day))
        case [month, day] if timed:
            return DateParts(None, int(month), int(day))
    return None


def _is_on_the_calendar(parts: DateParts) -> bool:
    year = ANY_LEAP_YEAR if parts.year is None else parts.year
    day = 1 if parts.day is None else parts.day
    try:
        date(year, parts.month, day)
    except ValueError:
        return False
    return is_usable_year(year)


def kind_of_moment(cell: str) -> Literal["date", "time", ""]:
    """Gives "date" for a cell with a day or a month, "time" for a time of day alone, and "" for anything else."""
    if len(cell) > _LONGEST_MOMENT:
        return ""
    moment = split_moment(cell)
    if moment is None:
        return ""
    timed = moment.seconds is not None
    if any(parse_date(moment.date_text, order, timed) for order in DATE_ORDERS):
        return "date"
    if timed and not moment.date_text:
        return "time"
    return ""
