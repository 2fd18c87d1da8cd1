"""The columns of a table's body: what kind each is, and one thing in each cell."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice, zip_longest

from ..load_units import unit_in
from .cells import VALUE_KINDS, CellKind, billing_period, kind_of, unit_after_number
from .table import first_filled, words_of

MOST_TITLE_ROWS = 200
_SAMPLED_ROWS = 60


@dataclass(frozen=True)
class TextColumn:
    """One column, on its way into a TextTable."""

    heading: str
    kind: CellKind
    cells: Sequence[str]


def usual_kinds(rows: list[list[str]]) -> list[CellKind]:
    """The usual kind of each column, over the rows that are richest in values. Titles may be among the rows."""
    if len(rows) > MOST_TITLE_ROWS:
        stride = 1 + len(rows) // _SAMPLED_ROWS
        rows = rows[len(rows) // 3 :: stride]
    kinds_by_row = [[kind_of(cell) for cell in row] for row in rows]
    value_counts = [sum(kind in VALUE_KINDS for kind in kinds) for kinds in kinds_by_row]
    # Squared, so that a few full rows of data outweigh many lines of titles.
    usual_count = max(value_counts, key=lambda count: count**2 * value_counts.count(count))
    rich_rows = [kinds for kinds, count in zip(kinds_by_row, value_counts, strict=True) if count > usual_count / 2]
    rich_rows.reverse()  # a tie goes to the lower rows, which are not headings
    return [_commonest(kinds) for kinds in zip_longest(*rich_rows)]


def _commonest(kinds: Iterable[CellKind | None]) -> CellKind:
    counts = Counter(kind for kind in kinds if kind)
    if not counts:
        return ""
    return max(counts, key=lambda kind: counts[kind])


def columns_of(rows: list[list[str]], headings: list[str], kinds: list[CellKind]) -> list[TextColumn]:
    """The rows as columns of equal length. Cells to the right of all headings and kinds are dropped."""
    width = max(len(headings), len(kinds))
    cells_by_column: list[Sequence[str]] = list(islice(zip_longest(*rows, fillvalue=""), width))
    while len(cells_by_column) < len(headings):
        cells_by_column.append([""] * len(rows))

    columns = []
    for position, cells in enumerate(cells_by_column):
        heading = headings[position] if position < len(headings) else ""
        kind = kinds[position] if position < len(kinds) else ""
        column = TextColumn(" ".join(heading.split()), kind or _first_kind(cells), cells)
        if _is_mistyped_load(column):
            column = replace(column, kind="number")  # so that its cells are refused, and it is not passed over
        columns.append(_with_unit_in_heading(column))
    return _with_billing_periods_split(columns)


def _first_kind(cells: Sequence[str]) -> CellKind:
    """For a column so sparse that it was empty in the sampled rows."""
    for cell in dict.fromkeys(cells):
        kind = kind_of(cell)
        if kind:
            return kind
    return ""


def _is_mistyped_load(column: TextColumn) -> bool:
    if column.kind != "text" or not unit_in(words_of(column.heading)):
        return False
    last_cell = column.cells[-1]
    return last_cell[:1].isdigit()


def _with_unit_in_heading(column: TextColumn) -> TextColumn:
    """Moves the unit out of cells such as "900 kWh"."""
    unit = unit_after_number(first_filled(column.cells))
    if column.kind != "number" or not unit:
        return column
    numbers = [cell.removesuffix(unit).strip() for cell in column.cells]
    return TextColumn(f"{column.heading} ({unit})", "number", numbers)


def _with_billing_periods_split(columns: list[TextColumn]) -> list[TextColumn]:
    """A column of periods keeps their first days, and their last days become a new column at the right."""
    kept = []
    added = []
    for column in columns:
        if column.kind == "date" and billing_period(first_filled(column.cells)):
            periods = [billing_period(cell) or (cell, cell) for cell in column.cells]
            first_days, last_days = zip(*periods, strict=True)
            kept.append(TextColumn("Start", "date", first_days))
            added.append(TextColumn("End", "date", last_days))
        else:
            kept.append(column)
    return kept + added
