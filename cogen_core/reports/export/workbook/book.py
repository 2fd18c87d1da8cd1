"""Lays sheets out, turns their formulas' keys into cell addresses, and writes them as an xlsx file."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from .sheet import Sheet, SheetRow

# Rows and columns count from 0, as XlsxWriter does. In an address, rows count from 1.
_CALENDAR_ROW = 2
_YEARS_ROW = 3
_FIRST_ROW = 4
_FIGURE_COLUMN = 1
_FIRST_YEAR_COLUMN = 2
_YEARS_TO_A_PRINTED_PAGE = 10
_INK = "#1f3a5f"
_TYPED_LOOK = {"font_color": "#0000ff", "bg_color": "#fff9e5"}
_TOTAL_LOOK = {"bold": True, "top": 1}
_CALENDAR_YEAR = "First_year+{year}-1"
_REFERENCE = re.compile(r"\{(?P<key>[\w.]+)(?::(?P<part>\w+))?\}")


class _Place(NamedTuple):
    sheet: str
    row: int


class Book:
    """Sheets are gathered first and written together, so that a formula may refer to a later one."""

    def __init__(self, target: Any, title: str, years: Sequence[int], calendar_years: Sequence[int]) -> None:
        self.title = title
        self.years = years
        self.calendar_years = calendar_years
        self.sheets: list[Sheet] = []
        self.file = xlsxwriter.Workbook(target, {"in_memory": True})
        self._formats: dict[str, Any] = {}
        self._places: dict[str, _Place] = {}

    def sheet(self, name: str, note: str) -> Sheet:
        """Adds an empty sheet, with a note under its title."""
        sheet = Sheet(name, note)
        self.sheets.append(sheet)
        return sheet

    def write_sheets(self) -> None:
        """Writes every sheet added so far."""
        for sheet in self.sheets:
            for number, row in enumerate(sheet.rows, start=_FIRST_ROW):
                self._places[row.key] = _Place(sheet.name, number)
        for sheet in self.sheets:
            self._write_sheet(sheet)

    def write_text(self, name: str, note: str, rows: Sequence[Sequence[str]], widths: Sequence[int]) -> None:
        """Writes a table whose first row is its headings. Nothing in it can become a formula."""
        page = self._page(name, note)
        page.freeze_panes(_FIRST_ROW, 0)
        for column, width in enumerate(widths):
            page.set_column(column, column, width)
        headings, *body = rows
        for column, heading in enumerate(headings):
            page.write_string(_FIRST_ROW - 1, column, heading, self._format(bg_color=_INK, font_color="white"))
        for number, row in enumerate(body, start=_FIRST_ROW):
            for column, text in enumerate(row):
                page.write_string(number, column, text, self._format(text_wrap=True, valign="top"))

    def _format(self, **properties: Any) -> Any:
        key = repr(properties)
        if key not in self._formats:
            self._formats[key] = self.file.add_format(properties)
        return self._formats[key]

    def _page(self, name: str, note: str) -> Any:
        page = self.file.add_worksheet(name)
        page.write_string(0, 0, f"{name}: {self.title}", self._format(bold=True, font_size=14, font_color=_INK))
        page.write_string(1, 0, note, self._format(italic=True, font_color="#555555"))
        page.hide_gridlines(2)
        page.set_landscape()
        page.fit_to_pages(1, 0)
        return page

    def _write_sheet(self, sheet: Sheet) -> None:
        page = self._page(sheet.name, sheet.note)
        has_years = any(row.kind == "yearly" for row in sheet.rows)
        page.set_column(0, 0, 54)
        page.set_column(_FIGURE_COLUMN, _FIRST_YEAR_COLUMN + len(self.years), 14 if has_years else 20)
        if has_years:
            self._write_years(page, sheet)
            page.freeze_panes(_FIRST_ROW, 1)
            page.fit_to_pages(1 + len(self.years) // _YEARS_TO_A_PRINTED_PAGE, 0)
            page.repeat_columns(0)
        for number, row in enumerate(sheet.rows, start=_FIRST_ROW):
            if row.kind == "heading":
                page.set_row(number, 26)
                page.write_string(number, 0, row.label, self._format(bold=True, font_color=_INK, bottom=1))
            else:
                self._write_row(page, sheet, number, row)

    def _write_years(self, page: Any, sheet: Sheet) -> None:
        """Calendar years head the columns. Formulas count in the project years beneath them."""
        banner = self._format(bold=True, bg_color=_INK, font_color="white")
        page.write_row(_CALENDAR_ROW, 0, ["Calendar year", ""], banner)
        for column, year in enumerate(self.calendar_years, start=_FIRST_YEAR_COLUMN):
            page.write_formula(_CALENDAR_ROW, column, self._addressed(_CALENDAR_YEAR, sheet, column), banner, year)
        beneath = self._format(bg_color=_INK, font_color="white")
        page.write_row(_YEARS_ROW, 0, ["Project year (0 ends construction)", "", *self.years], beneath)

    def _write_row(self, page: Any, sheet: Sheet, number: int, row: SheetRow) -> None:
        label_look = _TOTAL_LOOK if row.strong else {}
        page.write_string(number, 0, row.label, self._format(**label_look))
        value_look = _TYPED_LOOK if row.kind == "typed" else label_look
        form = self._format(num_format=row.form, align="right", **value_look)
        first_column = _FIRST_YEAR_COLUMN if row.kind == "yearly" else _FIGURE_COLUMN
        for column, value in enumerate(row.values, start=first_column):
            if row.formula:
                page.write_formula(number, column, self._addressed(row.formula, sheet, column), form, value)
            else:
                page.write_number(number, column, value, form)
        if row.key and row.kind != "yearly":
            self.file.define_name(row.key, f"='{sheet.name}'!$B${number + 1}")

    def _addressed(self, formula: str, sheet: Sheet, column: int) -> str:
        """The formula as it stands in one column of a sheet."""
        return "=" + _REFERENCE.sub(lambda match: self._address(match["key"], match["part"], sheet, column), formula)

    def _address(self, key: str, part: str | None, sheet: Sheet, column: int) -> str:
        place = _Place(sheet.name, _YEARS_ROW) if key == "year" else self._places[key]
        prefix = "" if place.sheet == sheet.name else f"'{place.sheet}'!"

        def at(column: int) -> str:
            return f"{xl_col_to_name(column)}${place.row + 1}"

        first_year = f"{prefix}${at(_FIRST_YEAR_COLUMN)}"
        match part:
            case None:
                return prefix + at(column)
            case "last":
                return prefix + at(column - 1) if column > _FIRST_YEAR_COLUMN else "0"
            case "all":
                return f"{first_year}:${at(_FIRST_YEAR_COLUMN + len(self.years) - 1)}"
            case "to_date":
                return f"{first_year}:{at(column)}"
            case year:
                return f"{prefix}${at(_FIRST_YEAR_COLUMN + self.years.index(int(year)))}"
