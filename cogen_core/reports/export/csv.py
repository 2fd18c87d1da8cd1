"""Tables as CSV that opens cleanly in a spreadsheet."""

import csv
import io
import math

from ..exhibits.formats import NONE, Cell
from ..exhibits.kinds import FrameRows, Table

_BYTE_ORDER_MARK = "\ufeff"  # without it, Excel does not read the file as UTF-8
_LINE_END = "\r\n"
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def _field(item: Cell | float | str) -> str:
    """A number to twelve figures, or words, which get an apostrophe if a spreadsheet would take them for a formula."""
    if isinstance(item, Cell):
        item = item.text if item.value is None else item.value
    if isinstance(item, str):
        return f"'{item}" if item.lstrip().startswith(_FORMULA_STARTS) else item
    return f"{item:z.12g}" if math.isfinite(item) else NONE


def csv_text(table: Table) -> str:
    """A table's headings and exact values, with a byte-order mark and Windows line ends."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator=_LINE_END)
    writer.writerow(map(_field, table.columns))
    if isinstance(table.rows, FrameRows):
        table.rows.frame.map(_field).to_csv(text, header=False, index=False, lineterminator=_LINE_END)
    else:  # a page writes each of its tables at every move of a slider, and making frames of cells would slow that
        writer.writerows(map(_field, row) for row in table.rows)
    return _BYTE_ORDER_MARK + text.getvalue()
