"""python -m scripts.validation_page  writes docs/validation.md from the checks in tests/validation."""

from tests.validation import SOURCES
from tests.validation.checks import Evidence

from .manual import DOCS, table_row

PAGE = DOCS / "validation.md"

INTRODUCTION = """\
# Validation

The engine beside five published studies, four references of today and one derivation. No study is reproduced whole from
its stated inputs alone, and nothing here compares the engine with a plant that was built.
`python -m scripts.validation_page` writes this page from the checks in `tests/validation/`.

The tests hold each row to its tolerance, and the table counts those rows by their mark. A row with no tolerance is
only reported, and may be far off."""


def counts(checks):
    """How many checks are tested under each mark, and then how many are only reported."""
    tested_marks = [check.evidence for check in checks if check.tested]
    by_mark = [tested_marks.count(evidence) for evidence in Evidence]
    return [*by_mark, len(checks) - len(tested_marks)]


def summary(checks_by_source):
    marks = [evidence.name.title() for evidence in Evidence]
    lines = [table_row("Source", "What it shows", *marks, "Only reported"), "|---|---|--:|--:|--:|--:|"]
    every_check = []
    for source, checks in checks_by_source.items():
        lines.append(table_row(source.name, source.shows, *counts(checks)))
        every_check += checks
    lines.append(table_row("All", "", *counts(every_check)))
    return "\n".join(lines)


def legend():
    return "\n".join(f"- **{evidence.name.title()}.** {evidence.value}" for evidence in Evidence)


def tolerance_text(check):
    if not check.tested:
        return ""
    if check.tolerance >= 100:
        return f"{check.tolerance:,.0f}"
    return f"{check.tolerance:.3g}"


def figures(checks):
    lines = [table_row("Figure", "Mark", "Reference", "Ours", "Tolerance"), "|---|---|--:|--:|--:|"]
    for check in checks:
        number_format = f"z,.{check.decimals}f"
        reference = format(check.reference, number_format)
        ours = format(check.ours, number_format)
        lines.append(table_row(check.figure, check.evidence.name.lower(), reference, ours, tolerance_text(check)))
    return "\n".join(lines)


def section(source, checks):
    """A source's paragraphs."""
    yield f"## {source.name}"
    yield source.citation
    yield f"**Fed in.** {source.fed_in}"
    yield f"**Computed.** {source.computed}"
    yield figures(checks)
    if source.differences:
        yield "Differences:"
        yield "\n".join(f"- {difference}" for difference in source.differences)


def document():
    """The page's text. This runs every check."""
    checks_by_source = {source: list(source.checks()) for source in SOURCES}
    paragraphs = [INTRODUCTION, summary(checks_by_source), legend()]
    for source, checks in checks_by_source.items():
        paragraphs += section(source, checks)
    return "\n\n".join(paragraphs) + "\n"


if __name__ == "__main__":
    PAGE.write_text(document(), encoding="utf-8")
