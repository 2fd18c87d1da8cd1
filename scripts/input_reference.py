"""python -m scripts.input_reference  writes docs/inputs.md from the scenario's models."""

from itertools import groupby

from cogen_core.scenario import walk
from cogen_core.scenario.fields import ASSUMPTION

from .manual import DOCS, table_row

PAGE = DOCS / "inputs.md"

INTRODUCTION = """\
# Inputs

Every input, generated from the models by `python -m scripts.input_reference`. A path is what `--set` and a
scenario file use. There, a percentage is a fraction (6.5% is 0.065), a list is JSON, and `null` is blank.
A list's items count from 0. An input marked private is never shown to the counterpart."""

NUMERIC_KINDS = ("number", "integer", "numbers")


def section_name(spec):
    """The first part of an input's path. Inputs at the top level go under "scenario"."""
    section, dot, _ = spec.path.partition(".")
    return section if dot else "scenario"


def meaning(spec):
    text = spec.full_label
    if spec.about.unit:
        text += f" ({spec.about.unit})"
    text += f". {spec.about.help}"
    if spec.about.private:
        text += " Private."
    return text.strip()


def default(spec):
    return "" if spec.kind == "data" else spec.show(spec.default)


def allowed(spec):
    if spec.about.limits:
        lowest, highest = spec.about.limits
        return f"{spec.show(lowest)} to {spec.show(highest)}"
    return ", ".join(f"`{choice}`" for choice in spec.about.choices)


def source_of_default(spec):
    """A choice or a name is no assumption, so only a number is called one."""
    if spec.about.source == ASSUMPTION and spec.kind not in NUMERIC_KINDS:
        return ""
    return spec.about.source


def table(specs):
    lines = [table_row("Path", "Meaning", "Default", "Allowed", "Source of the default"), "|---|---|---|---|---|"]
    for spec in specs:
        lines.append(table_row(f"`{spec.path}`", meaning(spec), default(spec), allowed(spec), source_of_default(spec)))
    return "\n".join(lines)


def document():
    """The page's text."""
    paragraphs = [INTRODUCTION]
    for section, specs in groupby(walk(), key=section_name):
        paragraphs += [f"## {section}", table(specs)]
    return "\n\n".join(paragraphs) + "\n"


if __name__ == "__main__":
    PAGE.write_text(document(), encoding="utf-8")
