"""An xlsx workbook's sheets, as the same cells of text that a CSV file gives."""

import datetime
import io
import re

from ..limits import check_cell_count, check_size
from ..reading import Upload
from .grid import Grid

_LOOKS_GROUPED = re.compile(r"-?\d{1,3}\.\d{3}")
_SPREADSHEET_DAY_ZERO = datetime.datetime(1899, 12, 31)


def sheet_grids(upload: Upload) -> list[Grid]:
    """A grid for each sheet. A formula gives the value that was saved with it."""
    import openpyxl  # slow to load

    workbook = openpyxl.load_workbook(io.BytesIO(upload.content), read_only=True, data_only=True)
    grids = []
    cell_count = 0
    for sheet in workbook.worksheets:
        sheet.reset_dimensions()  # some programs write wrong ones
        name = f"{upload.name}, sheet {sheet.title}" if len(workbook.worksheets) > 1 else upload.name
        rows = []
        lines = []
        for line, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            cell_count += len(values)
            check_size(name, rows=line, columns=len(values))
            check_cell_count(upload.name, cell_count)
            cells = [_cell_text(value) for value in values]
            if any(cells):
                rows.append(cells)
                lines.append(line)
        grids.append(Grid(name, rows, lines, sheet=sheet.title))
    return grids


def _cell_text(value: object) -> str:
    """A typed cell, spelled so that it can be read back in only one way."""
    if value is None:
        return ""
    if isinstance(value, float):
        return _number_text(value)
    if isinstance(value, datetime.datetime) and value.year == 1900:  # 24:00 typed as a time of day
        return _duration_text(value - _SPREADSHEET_DAY_ZERO)
    if isinstance(value, datetime.timedelta):
        return _duration_text(value)
    return str(value).strip()


def _number_text(number: float) -> str:
    if number.is_integer():
        return str(int(number))
    text = repr(number)
    if _LOOKS_GROUPED.fullmatch(text):
        return f"{text}0"  # 1.234 could be over a thousand, but 1.2340 cannot
    return text


def _duration_text(duration: datetime.timedelta) -> str:
    hours, minutes = divmod(round(duration.total_seconds() / 60), 60)
    return f"{hours}:{minutes:02}"
