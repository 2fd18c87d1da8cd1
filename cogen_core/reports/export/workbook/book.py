"""Lays out named cells and yearly rows, and writes them as an xlsx file.

In a formula, a single figure goes by its name, and a yearly row by `{key}` for this year's cell, `{key:last}` for the
year before, `{key:all}`, `{key:to_date}`, or `{key:7}` for one year. Every cell also carries the engine's value, which
a viewer shows until it recalculates.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from ....finance.timeline import Number

MONEY, SHARE, FACTOR, WHOLE = '#,##0;-#,##0;"–"', "0.00%", "0.0000", "0"
_FIRST_ROW, _FIRST_YEAR_COLUMN = 3, 2
_INK, _TYPED = "#1f3a5f", {"font_color": "#0000ff", "bg_color": "#fff9e5"}


@dataclass(frozen=True)
class _Line:
    kind: str  # heading, figure, typed or row
    label: str
    key: str = ""
    formula: str = ""
    values: Sequence[float | str] = ()
    form: str = MONEY
    strong: bool = False


@dataclass
class Sheet:
    name: str
    note: str
    lines: list[_Line] = field(default_factory=list)

    def heading(self, label: str) -> None:
        self.lines.append(_Line("heading", label))

    def typed(self, name: str, label: str, value: Number, form: str = MONEY) -> None:
        """A figure that the reader may change."""
        self.lines.append(_Line("typed", label, name, "", [float(np.asarray(value).item())], form))

    def figure(
        self, name: str, label: str, formula: str, value: Number | str, form: str = MONEY, strong: bool = False
    ) -> None:
        shown = value if isinstance(value, str) else float(np.asarray(value).item())
        self.lines.append(_Line("figure", label, name, formula, [shown], form, strong))

    def row(self, key: str, label: str, formula: str, values: Number, form: str = MONEY, strong: bool = False) -> None:
        """With no formula, the values stand as they are."""
        self.lines.append(_Line("row", label, key, formula, np.ravel(values).tolist(), form, strong))


class Book:
    def __init__(self, target: Any, title: str, years: Sequence[int]) -> None:
        self.title, self.years, self.sheets = title, years, list[Sheet]()
        self.file = xlsxwriter.Workbook(target, {"in_memory": True})
        self._formats: dict[str, Any] = {}
        self._rows: dict[str, tuple[str, int]] = {}

    def sheet(self, name: str, note: str) -> Sheet:
        self.sheets.append(Sheet(name, note))
        return self.sheets[-1]

    def _format(self, **properties: Any) -> Any:
        if (key := repr(properties)) not in self._formats:
            self._formats[key] = self.file.add_format(properties)
        return self._formats[key]

    def _resolve(self, formula: str, sheet: Sheet, column: int) -> str:
        def reference(match: re.Match[str]) -> str:
            home, row = (sheet.name, _FIRST_ROW) if match[1] == "year" else self._rows[match[1]]
            first, last, part = _FIRST_YEAR_COLUMN, _FIRST_YEAR_COLUMN + len(self.years) - 1, match[2]
            prefix = "" if home == sheet.name else f"'{home}'!"

            def cell(at: int, fixed: str = "") -> str:
                return f"{fixed}{xl_col_to_name(at)}${row}"

            if part == "last":
                return prefix + cell(column - 1) if column > first else "0"
            if part in ("all", "to_date"):
                return f"{prefix}{cell(first, '$')}:{cell(last, '$') if part == 'all' else cell(column)}"
            return prefix + (cell(first + self.years.index(int(part)), "$") if part else cell(column))

        return "=" + re.sub(r"\{([\w.]+)(?::(\w+))?\}", reference, formula)

    def _page(self, name: str, note: str) -> Any:
        page = self.file.add_worksheet(name)
        page.write_string(0, 0, f"{name}: {self.title}", self._format(bold=True, font_size=14, font_color=_INK))
        page.write_string(1, 0, note, self._format(italic=True, font_color="#555555"))
        page.hide_gridlines(2)
        page.set_landscape()
        page.fit_to_pages(1, 0)
        return page

    def _write(self, sheet: Sheet) -> None:
        page, banner = self._page(sheet.name, sheet.note), self._format(bold=True, bg_color=_INK, font_color="white")
        yearly = any(line.kind == "row" for line in sheet.lines)
        page.set_column(0, 0, 54)
        page.set_column(1, _FIRST_YEAR_COLUMN + len(self.years), 14 if yearly else 20)
        if yearly:
            page.write_row(_FIRST_ROW - 1, 0, ["Year (0 ends construction)", "", *self.years], banner)
            page.freeze_panes(_FIRST_ROW, 1)
            page.fit_to_pages(1 + len(self.years) // 10, 0)
            page.repeat_columns(0)
        for row, line in enumerate(sheet.lines, start=_FIRST_ROW):
            if line.kind == "heading":
                page.set_row(row, 26)
                page.write_string(row, 0, line.label, self._format(bold=True, font_color=_INK, bottom=1))
                continue
            look = {"bold": True, "top": 1} if line.strong else {}
            page.write_string(row, 0, line.label, self._format(**look))
            form = self._format(num_format=line.form, align="right", **look, **_TYPED if line.kind == "typed" else {})
            for column, value in enumerate(line.values, start=_FIRST_YEAR_COLUMN if line.kind == "row" else 1):
                if line.formula:
                    page.write_formula(row, column, self._resolve(line.formula, sheet, column), form, value)
                else:
                    page.write_number(row, column, value, form)
            if line.kind != "row" and line.key:
                self.file.define_name(line.key, f"='{sheet.name}'!$B${row + 1}")

    def write_sheets(self) -> None:
        for sheet in self.sheets:
            self._rows |= {line.key: (sheet.name, row) for row, line in enumerate(sheet.lines, start=_FIRST_ROW + 1)}
        for sheet in self.sheets:
            self._write(sheet)

    def write_text(self, name: str, note: str, rows: Sequence[Sequence[str]], widths: Sequence[int]) -> None:
        """A table whose first row is its headings. Nothing in it can become a formula."""
        page = self._page(name, note)
        page.freeze_panes(_FIRST_ROW, 0)
        for column, width in enumerate(widths):
            page.set_column(column, column, width)
            for number, row in enumerate(rows):
                look = {"text_wrap": True, "valign": "top"} if number else {"bg_color": _INK, "font_color": "white"}
                page.write_string(_FIRST_ROW - 1 + number, column, row[column], self._format(**look))
