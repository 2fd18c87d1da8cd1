"""What a page, the brief or the command line shows, apart from how each draws it."""

import csv
import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from .formats import Cell, slug, text_of

Row = Sequence[Cell | str]
Tone = Literal["good", "bad", "plain"]
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def _for_spreadsheet(item: Cell | str) -> str:
    if isinstance(item, Cell) and item.value is not None:
        return f"{item.value:z.12g}"
    text = text_of(item)
    return f"'{text}" if text.lstrip().startswith(_FORMULA_STARTS) else text


@dataclass(frozen=True)
class Table:
    """Headings carry the units. `actions` has, for each row, the edits that adopt it, or None."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Row]
    note: str = ""
    strong: Sequence[int] = ()  # the rows that are totals, or the best
    actions: Sequence[Mapping[str, Any] | None] = ()
    opens_new: bool = False  # an action starts a new scenario
    scrolls: bool = False  # too large to lay out whole
    half: bool = False  # it can share a line with another

    @property
    def key(self) -> str:
        return slug(self.title)

    @property
    def numeric_columns(self) -> list[bool]:
        """Those to align right."""
        return [any(isinstance(row[at], Cell) for row in self.rows) for at in range(len(self.columns))]

    def csv(self) -> str:
        """With a byte-order mark, so that Excel reads it as UTF-8. Text that looks like a formula stays text."""
        text = io.StringIO()
        csv.writer(text).writerows(map(_for_spreadsheet, row) for row in (self.columns, *self.rows))
        return "\ufeff" + text.getvalue()


@dataclass(frozen=True)
class Chart:
    """`figure` is a plain Plotly dict with no title. `data` is what it plots, and gives it its title and its note."""

    data: Table
    figure: dict[str, Any]
    height: int = 300
    half: bool = False

    @property
    def title(self) -> str:
        return self.data.title

    @property
    def key(self) -> str:
        return self.data.key


@dataclass(frozen=True)
class Verdict:
    """The answer in a sentence. `action` is a label and the edits that it makes."""

    text: str
    tone: Tone = "plain"
    detail: str = ""
    action: tuple[str, Mapping[str, Any]] | None = None


@dataclass(frozen=True)
class Card:
    title: str
    figure: str
    caption: str = ""
    lines: Sequence[tuple[str, str]] = ()
    color: str = ""
    status: str = ""
    tone: Tone = "plain"


@dataclass(frozen=True)
class Cards:
    cards: Sequence[Card]


@dataclass(frozen=True)
class Notes:
    lines: Sequence[str] = field(default_factory=tuple)
    title: str = "Estimates and assumptions"


Exhibit = Table | Chart | Verdict | Cards | Notes


def tables_of(exhibits: Sequence[Exhibit]) -> list[Table]:
    return [each.data if isinstance(each, Chart) else each for each in exhibits if isinstance(each, Table | Chart)]
