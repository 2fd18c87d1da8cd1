"""Exhibits as plain text, for a terminal."""

from collections.abc import Iterator, Sequence
from textwrap import fill

from ..exhibits.formats import text_of
from ..exhibits.kinds import Cards, Chart, Exhibit, Notes, Table, Verdict

_WIDTH = 100


def _table(table: Table) -> Iterator[str]:
    rows = [[text_of(item) for item in row] for row in (table.columns, *table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    numeric = table.numeric_columns
    yield table.title
    for row in rows:
        padded = (
            said.rjust(w) if right else said.ljust(w) for said, w, right in zip(row, widths, numeric, strict=True)
        )
        yield f"  {'   '.join(padded)}".rstrip()
    if table.note:
        yield fill(table.note, _WIDTH, initial_indent="  ", subsequent_indent="  ")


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
            yield from _table(exhibit.data)
        case Table():
            yield from _table(exhibit)


def as_text(exhibits: Sequence[Exhibit]) -> str:
    """Control characters in users' text are dropped, so that a name cannot command the terminal."""
    blocks = filter(None, ("\n".join(_lines(exhibit)) for exhibit in exhibits))
    return "".join(each for each in "\n\n".join(blocks) if each.isprintable() or each == "\n")
