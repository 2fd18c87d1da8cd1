"""Exhibits as plain text, for a terminal."""

from collections.abc import Iterator, Sequence
from textwrap import fill

from ..exhibits.formats import text_of
from ..exhibits.kinds import Cards, Chart, Exhibit, Notes, Table, Verdict

_WIDTH = 100
_INDENT = "  "
_COLUMN_GAP = "   "


def _table_lines(table: Table) -> Iterator[str]:
    columns = []
    for position, is_numeric in enumerate(table.numeric_columns):
        texts = [text_of(row[position]) for row in (table.columns, *table.rows)]
        width = max(len(text) for text in texts)
        columns.append([text.rjust(width) if is_numeric else text.ljust(width) for text in texts])
    yield table.title
    for row in zip(*columns, strict=True):
        yield (_INDENT + _COLUMN_GAP.join(row)).rstrip()
    if table.note:
        yield fill(table.note, _WIDTH, initial_indent=_INDENT, subsequent_indent=_INDENT)


def _lines(exhibit: Exhibit) -> Iterator[str]:
    match exhibit:
        case Verdict():
            yield from (fill(part, _WIDTH) for part in (exhibit.text, exhibit.detail) if part)
        case Cards():
            yield from (f"{card.title}: {card.figure} {card.caption}" for card in exhibit.cards)
        case Notes() if exhibit.lines:
            yield exhibit.title
            yield from (fill(note, _WIDTH, initial_indent="  - ", subsequent_indent="    ") for note in exhibit.lines)
        case Chart():
            yield from _table_lines(exhibit.data)
        case Table():
            yield from _table_lines(exhibit)


def as_text(exhibits: Sequence[Exhibit]) -> str:
    """A paragraph an exhibit. Control characters are dropped, so that a user's text cannot command the terminal."""
    paragraphs = ["\n".join(_lines(exhibit)) for exhibit in exhibits]
    text = "\n\n".join(paragraph for paragraph in paragraphs if paragraph)
    return "".join(character for character in text if character.isprintable() or character == "\n")
