"""python -m scripts.input_reference  writes docs/inputs.md."""

from pathlib import Path

from cogen_core.scenario import walk
from cogen_core.scenario.fields import ASSUMPTION


def document():
    lines = [
        "# Inputs",
        "",
        "Every input, generated from the models by `python -m scripts.input_reference`. A path is what `--set` and a",
        "scenario file use. There, a percentage is a fraction (6.5% is 0.065), a list is JSON, and `null` is blank.",
        "A list's items count from 0. An input marked private is never shown to the counterpart.",
    ]
    section = ""
    for spec in walk():
        head = spec.path.partition(".")[0] if "." in spec.path else "scenario"
        if head != section:
            section = head
            lines += [
                "",
                f"## {head}",
                "",
                "| Path | Meaning | Default | Allowed | Source of the default |",
                "|---|---|---|---|---|",
            ]
        about = spec.about
        allowed = ", ".join(f"`{key}`" for key in about.choices)
        if about.limits:
            allowed = f"{spec.show(about.limits[0])} to {spec.show(about.limits[1])}"
        meaning = f"{spec.full_label}{f' ({about.unit})' * bool(about.unit)}. {about.help}{' Private.' * about.private}"
        default = "" if spec.kind == "data" else spec.show(spec.default)
        source = about.source if spec.kind in ("number", "integer", "numbers") or about.source != ASSUMPTION else ""
        lines.append(f"| `{spec.path}` | {meaning.strip()} | {default} | {allowed} | {source} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    (Path(__file__).parents[1] / "docs" / "inputs.md").write_text(document(), encoding="utf-8")
