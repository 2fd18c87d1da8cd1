"""A file's cells, before anything is known of its layout."""

from dataclasses import dataclass


@dataclass(frozen=True, eq=False)
class Grid:
    """Rows that are not blank, each with its line in the file. `separator` is empty for a workbook's sheet."""

    name: str
    rows: list[list[str]]
    lines: list[int]
    separator: str = ""
    sheet: str = ""
