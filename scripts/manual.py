"""Where the manual is, and how its Markdown is read and written."""

import re
from pathlib import Path
from typing import NamedTuple

DOCS = Path(__file__).parents[1] / "docs"


class FencedBlock(NamedTuple):
    """A block of code, as in "```csv bills.csv". `file_name` is blank unless one follows the language."""

    language: str
    file_name: str
    text: str


def fenced_blocks(page):
    """The fenced blocks of the page at that path, in order."""
    pattern = re.compile(r"^```(\S*) *(.*?)\n(.*?)^```", re.MULTILINE | re.DOTALL)
    return [FencedBlock(*parts) for parts in pattern.findall(page.read_text("utf-8"))]


def table_row(*cells):
    """One line of a Markdown table."""
    return "| " + " | ".join(str(cell) for cell in cells) + " |"
