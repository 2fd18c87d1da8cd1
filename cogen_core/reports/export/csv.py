"""Tables as CSV that opens cleanly in a spreadsheet."""

import math

import pandas as pd

from ..exhibits.formats import NONE, Cell
from ..exhibits.kinds import FrameRows, Table

_BYTE_ORDER_MARK = "\ufeff"  # without it, Excel does not read the file as UTF-8
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def _field(item: Cell | float | str) -> str:
    """A number to twelve figures, or words, which get an apostrophe if a spreadsheet would take them for a formula."""
    if isinstance(item, Cell):
        item = item.text if item.value is None else item.value
    if isinstance(item, str):
        return f"'{item}" if item.lstrip().startswith(_FORMULA_STARTS) else item
    return f"{item:z.12g}" if math.isfinite(item) else NONE


def _fields(table: Table) -> pd.DataFrame:
    if isinstance(table.rows, FrameRows):
        return table.rows.frame.map(_field)
    rows = [[_field(item) for item in row] for row in table.rows]
    return pd.DataFrame(rows, columns=range(len(table.columns)), dtype=object)


def csv_text(table: Table) -> str:
    """A table's headings and exact values, with a byte-order mark and Windows line ends."""
    headings = [_field(heading) for heading in table.columns]
    return _BYTE_ORDER_MARK + _fields(table).to_csv(header=headings, index=False, lineterminator="\r\n")
