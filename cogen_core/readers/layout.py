"""The one tolerant table reader: finds the headings and the data among titles, totals and footnotes."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, islice, zip_longest

import numpy as np

from ..errors import InputError
from ..units import MONTHS
from .dates import kind_of_moment
from .findings import Findings, count_of
from .numbers import decimal_evidence, is_missing, is_number
from .quantities import is_unit, unit_in
from .table import TextTable, words_of
from .text import MOST_CELLS, Grid

_SAMPLED_ROWS = 60
_MOST_TITLE_ROWS = 200
_TOTAL = re.compile(
    r"(?:\w+ )?(?:(?:sub)?totals?|sum|summe|gesamt|average|avg|mean|max(?:imum)?|min(?:imum)?|annual|ytd)\b.{0,24}",
    re.I,
)
_TYPE_WORDS = {"h", "he", "date", "time", "string", "number", "text", "unit", "units", "local", "utc", "-"}
_WITH_UNIT = re.compile(r"([^a-z]*\d) ?([a-z°][^\d]*)", re.I)
_VALUES = {"number", "date", "time"}


def _unit_after(cell: str) -> str:
    """The unit in a cell such as "900 kWh"."""
    match = _WITH_UNIT.fullmatch(cell[:60])
    return match[2] if match and is_number(match[1]) and is_unit(match[2]) else ""


def _first_and_last_day(cell: str) -> list[str]:
    """Of a billing period in one cell."""
    ends = re.split(r" (?:-|–|to|through) ", cell[:80])
    return ends if len(ends) == 2 and all(kind_of_moment(end) == "date" and ":" not in end for end in ends) else []


def kind_of(cell: str) -> str:
    if is_missing(cell):
        return ""
    if is_number(cell) or _unit_after(cell):
        return "number"
    return kind_of_moment(cell) or ("date" if _first_and_last_day(cell) else "text")


def _column_kinds(rows: list[list[str]]) -> list[str]:
    """The usual kind of each column, over the rows that are richest in values."""
    sampled = rows[len(rows) // 3 :: 1 + len(rows) // _SAMPLED_ROWS] if len(rows) > _MOST_TITLE_ROWS else rows
    sample = [[kind_of(cell) for cell in row] for row in sampled]
    counts = [sum(kind in _VALUES for kind in row) for row in sample]
    usual = max(counts, key=lambda count: count**2 * counts.count(count))
    rich = [row for row, count in zip(sample, counts, strict=True) if count > usual / 2]
    columns = zip_longest(*reversed(rich), fillvalue="")
    return [Counter(filter(None, column)).most_common(1)[0][0] if any(column) else "" for column in columns]


def _is_data(row: list[str], kinds: list[str]) -> bool:
    expected = [(kind, kind_of(cell)) for kind, cell in zip_longest(kinds, row, fillvalue="") if kind in _VALUES]
    if expected == [("number", "")] and len(row) == 1:
        return True  # a bare column may start with a gap
    if ("date", "date") in expected and len(row) >= len(expected) > 1:
        return True
    matching = sum(kind == found for kind, found in expected)
    counts_hours = list(filter(str.isdigit, row))[1:23] in [
        [str(hour + first) for hour in range(22)] for first in (1, 2)
    ]
    return matching >= len(expected) / 2 and all(found != "text" for _, found in expected) and not counts_hours


def _headings(above: list[list[str]], kinds: list[str]) -> tuple[list[str], int]:
    """The headings, joined with any row of units under them, and how many rows they take."""
    filled = sum(map(bool, kinds))
    if not above:
        return [], 0
    last = above[-1]
    are_units = [is_unit(cell) or cell.lower() in _TYPE_WORDS or cell[0] in "([" for cell in last if cell]
    under_headings = len(above) > 1 and sum(map(bool, above[-2])) > filled / 2 and filled > 1
    if under_headings and np.mean(are_units) > 0.8 and all(kind_of(cell) != "number" for cell in above[-2]):
        units = ["" if cell.lower() in _TYPE_WORDS - {"utc"} else cell for cell in last]
        return [" ".join(pair).strip() for pair in zip_longest(above[-2], units, fillvalue="")], 2
    return (last, 1) if sum(map(bool, last)) >= filled / 2 else ([], 0)


def _upright(grid: Grid) -> Grid:
    """Turns a table whose months run across the page."""
    for start, row in enumerate(grid.rows[:20] if len(grid.rows) < _MOST_TITLE_ROWS else ()):
        if sum(kind_of(cell) == "date" for cell in row[:60]) >= MONTHS:
            turned = [list(column) for column in zip_longest(*grid.rows[start:], fillvalue="") if any(column)]
            return replace(grid, rows=turned, lines=[grid.lines[start]] * len(turned))
    return grid


def _is_aside(row: list[str], kinds: list[str], labels: list[int]) -> bool:
    """A total, or a footnote with nothing where the values should be."""
    if (
        kinds[labels[0]] == "date"
        and len(row) > labels[0]
        and row[labels[0]][-1:].isdigit()
        and row[labels[0]][0].isdigit()
    ):
        return False  # the usual row, settled quickly
    if any(place < len(row) and _TOTAL.fullmatch(row[place]) for place in labels):
        return True
    pairs = [(kind, cell) for kind, cell in zip(kinds, row, strict=False) if kind in _VALUES]
    if len(kinds) == 1 and not (row[0].startswith("#") or len(row[0].split()) > 2):
        return False  # in a bare column, one word is more likely a mistyped value
    return not any(is_number(cell) or (kind != "number" and kind_of_moment(cell)) for kind, cell in reversed(pairs))


def decimal_mark(grid: Grid, columns: list[Sequence[str]], findings: Findings) -> str:
    found, doubtful = decimal_evidence(chain.from_iterable(columns))
    if found is None and (not doubtful or grid.separator in (",", "")):
        found = "point"
    if not doubtful and not findings.hints.decimal:
        return str(found)
    doubt = f"In {grid.name}, {doubtful} could have a decimal mark or a thousands separator."
    return findings.compute_accounts("decimal", "Decimal mark", found, doubt)


def _unpack_cells(headings: list[str], kinds: list[str], columns: list[Sequence[str]]) -> None:
    """Moves a unit from a column's cells to its heading, and splits a billing period in two."""
    for place, column in enumerate(list(columns)):
        first = next(filter(None, column), "")
        if kinds[place] == "text" and unit_in(words_of(headings[place])) and column[-1][:1].isdigit():
            kinds[place] = "number"  # so that its cells are refused, and the column is not passed over
        if kinds[place] == "number" and (unit := _unit_after(first)):
            headings[place] = f"{headings[place]} ({unit})"
            columns[place] = [cell.removesuffix(unit).strip() for cell in column]
        if kinds[place] == "date" and _first_and_last_day(first):
            columns[place], ends = zip(*(_first_and_last_day(cell) or [cell, cell] for cell in column), strict=True)
            headings[place] = "Start"
            headings.append("End")
            kinds.append("date")
            columns.append(ends)


def table_of(grid: Grid, findings: Findings) -> TextTable | None:
    """None where the grid has no rows of numbers."""
    grid = _upright(grid)
    kinds = _column_kinds(grid.rows) if grid.rows else []
    starts = (number for number, row in enumerate(grid.rows[:_MOST_TITLE_ROWS]) if _is_data(row, kinds))
    if "number" not in kinds or (start := next(starts, None)) is None:
        return None
    headings, depth = _headings(grid.rows[:start], kinds)
    titles = grid.rows[:start]
    labels = [place for place, kind in enumerate(kinds) if kind in ("date", "time")] or [0]
    rows, lines, aside = [], [], {}
    while grid.separator and headings and not headings[-1] and len(headings) > len(kinds):
        headings = headings[:-1]
    for row, line in zip(grid.rows[start:], grid.lines[start:], strict=True):
        if row in titles or _is_aside(row, kinds, labels):
            aside[line] = row
        elif grid.separator and depth and len(row) > len(headings) and any(map(is_number, row[len(headings) :])):
            raise InputError(f"{grid.name}, row {line}: there are more values than headings. Is a separator astray?")
        else:
            rows.append(row)
            lines.append(line)
    if not rows:
        return None
    if aside:
        findings.note(f"{grid.name}: left out {count_of(len(aside), 'row')} of totals or text, from row {min(aside)}.")
    width = max(len(headings), len(kinds))
    if len(rows) * width > MOST_CELLS:
        raise InputError(f"{grid.name} is past the limit of {MOST_CELLS:,} cells.")
    columns: list[Sequence[str]] = list(islice(zip_longest(*rows, fillvalue=""), width))
    columns += [[""] * len(rows)] * (len(headings) - len(columns))
    kinds = [
        kind or next(filter(None, map(kind_of, dict.fromkeys(column))), "")
        for kind, column in zip(chain(kinds, [""] * len(columns)), columns, strict=False)
    ]
    headings = [" ".join(each.split()) for each in headings] + [""] * (len(columns) - len(headings))
    _unpack_cells(headings, kinds, columns)
    numeric = [column for kind, column in zip(kinds, columns, strict=True) if kind == "number"]
    return TextTable(
        name=grid.name,
        headings=headings,
        kinds=kinds,
        columns=columns,
        lines=lines,
        preamble="\n".join(" ".join(filter(None, row))[:300] for row in titles[: start - depth]),
        decimal=decimal_mark(grid, [*numeric, *aside.values()], findings),
        sheet=grid.sheet,
    )
