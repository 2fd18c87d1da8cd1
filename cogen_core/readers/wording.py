"""Pieces of messages. Text from a file is cut short, since it may be of any length."""

from collections.abc import Iterable

_MOST_NAMES = 12
_LONGEST_NAME = 60


def quoted(text: str, longest: int = 40) -> str:
    """The start of a cell or an answer, in quotation marks."""
    return repr(text[:longest])


def count_of(number: int, noun: str) -> str:
    """Such as "1 row" or "1,200 rows"."""
    if number == 1:
        return f"1 {noun}"
    return f"{number:,} {noun}s"


def listed(names: Iterable[str]) -> str:
    """The first few names, and a count of the rest."""
    every_name = list(names)
    shown = ", ".join(name[:_LONGEST_NAME] for name in every_name[:_MOST_NAMES])
    if len(every_name) > _MOST_NAMES:
        return f"{shown} and {len(every_name) - _MOST_NAMES:,} more"
    return shown
