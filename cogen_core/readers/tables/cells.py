"""What kind of thing a cell holds, and the cells that hold two things."""

import re
from typing import Literal

from ..load_units import is_unit
from .dates import kind_of_moment
from .numbers import is_missing, is_number

CellKind = Literal["number", "date", "time", "text", ""]  # "" for an empty one
VALUE_KINDS = {"number", "date", "time"}

_NUMBER_THEN_UNIT = re.compile(r"(?P<number>[^a-z]*\d) ?(?P<unit>[a-z°][^\d]*)", re.I)
_LONGEST_NUMBER_WITH_UNIT = 60
_LONGEST_BILLING_PERIOD = 80
_BETWEEN_DAYS = re.compile(r" (?:-|–|to|through) ")


def kind_of(cell: str) -> CellKind:
    """A number may carry its unit, and a date may be a billing period."""
    if is_missing(cell):
        return ""
    if is_number(cell) or unit_after_number(cell):
        return "number"
    moment_kind = kind_of_moment(cell)
    if moment_kind:
        return moment_kind
    return "date" if billing_period(cell) else "text"


def unit_after_number(cell: str) -> str:
    """The unit in a cell such as "900 kWh", or "" for any other cell."""
    match = _NUMBER_THEN_UNIT.fullmatch(cell[:_LONGEST_NUMBER_WITH_UNIT])
    if match and is_number(match["number"]) and is_unit(match["unit"]):
        return match["unit"]
    return ""


def billing_period(cell: str) -> tuple[str, str] | None:
    """The first and last day in a cell such as "1/2/2024 - 2/1/2024"."""
    ends = _BETWEEN_DAYS.split(cell[:_LONGEST_BILLING_PERIOD])
    if len(ends) != 2 or not all(map(_is_day_without_time, ends)):
        return None
    first_day, last_day = ends
    return first_day, last_day


def _is_day_without_time(text: str) -> bool:
    return kind_of_moment(text) == "date" and ":" not in text
