"""A table of text cells, as every reader sees it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from typing import Self

import numpy as np

from ..errors import InputError
from ..units import Array
from .numbers import is_number, to_number


@dataclass(frozen=True, eq=False)
class TextTable:
    """Columns of text. Each has a kind: "number", "date", "time", "text", or "" where it is empty."""

    name: str
    headings: list[str]
    kinds: list[str]
    columns: list[Sequence[str]]
    lines: Sequence[int]
    preamble: str
    decimal: str
    sheet: str = ""

    def __len__(self) -> int:
        return len(self.lines)

    @cached_property
    def words(self) -> list[str]:
        return [words_of(heading) for heading in self.headings]

    def named(self, pattern: str, *kinds: str) -> list[int]:
        """The columns of these kinds, or of any, whose headings match."""
        places = (place for place, words in enumerate(self.words) if re.search(pattern, words))
        return [place for place in places if self.kinds[place] in kinds or not kinds]

    def label(self, column: int) -> str:
        heading = self.headings[column]
        return heading if self.headings.count(heading) == 1 and heading else f"{heading} column {column + 1}".strip()

    def where(self, keep: Iterable[bool]) -> Self:
        kept = list(keep)
        columns: list[Sequence[str]] = [list(compress(column, kept)) for column in self.columns]
        return replace(self, columns=columns, lines=list(compress(self.lines, kept)))

    def fault(self, row: int, what: str) -> InputError:
        return InputError(f"{self.name}, row {self.lines[row]}: {what}")

    def numbers(self, column: int) -> Array:
        """NaN where a value is missing."""
        cells = self.columns[column]
        known = {cell: to_number(cell, self.decimal) for cell in dict.fromkeys(cells)}
        for cell, number in known.items():
            if number is None or abs(number) > 1e15:
                mark = f" with a decimal {self.decimal}" * (number is None and is_number(cell))
                what = f"{cell[:40]!r}, under {self.label(column)[:60]}, is not a usable number{mark}."
                raise self.fault(cells.index(cell), what)
        return np.array([known[cell] for cell in cells], dtype=float)


def words_of(text: str) -> str:
    """Lower case, with single spaces in place of underscores and at the joins of names such as DeliveryDate."""
    return " ".join(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])|[_-]", " ", text[:300]).lower().split())
