"""Values as people type them: in a form, where fractions are percent, or after --set, where they are not."""

import re
from typing import Any

import orjson

from .fields import CALENDAR_YEAR, PERCENT
from .specs import Spec

_NUMBER = re.compile(
    r"""
    (?P<sign> [-+]? ) \$?
    (?P<digits>
        (?: \d{1,3} (?:,\d{3})+ | \d+ ) (?: \.\d* )?  # 1,200.5 or 1200.5
        | \.\d+
    )
    (?P<exponent> e[-+]?\d{1,3} )?
    \s* (?P<percent> %? )
    """,
    re.IGNORECASE | re.VERBOSE,
)
# A whole number with commas between its thousands, and no other comma or digit against it.
_WITH_THOUSANDS = re.compile(r"(?<![\d,.])[1-9]\d{0,2}(?:,\d{3})+(?![\d,]*,\d)")
_LARGEST_EXACT_INTEGER = 1e15  # a float holds 15 digits for certain


def from_form(spec: Spec, text: str) -> Any:
    """The value that a box's text stands for. Text that cannot be read comes back as it is, for validation to name."""
    if spec.kind == "numbers":
        return [_read_number(item, spec, in_percent=True) for item in _list_items(text)]
    if spec.kind in ("number", "integer"):
        return _read_number(text, spec, in_percent=True) if text.strip() else None
    return text


def to_form(spec: Spec, value: Any) -> str:
    """The text for a box, without its unit, which `from_form` reads back."""
    if value is None:
        return ""
    if isinstance(value, list | tuple):
        # Here commas separate the values, so none may separate thousands.
        return ", ".join(to_form(spec, item).replace(",", "") for item in value)
    if not isinstance(value, int | float):
        return str(value)

    if spec.about.unit == CALENDAR_YEAR:
        return f"{value:z.10g}"
    shown = value * 100 if spec.about.unit == PERCENT else value
    significant_digits = 12 if abs(shown) >= 1e6 else 7  # so that millions are written out
    return f"{shown:z,.{significant_digits}g}"


def from_command_line(spec: Spec, text: str) -> Any:
    """The value after --set. It is JSON, but text and choices need no quotes, and a list of numbers no brackets."""
    if spec.kind in ("text", "choice"):
        return text
    lacks_brackets = spec.kind == "numbers" and not text.lstrip().startswith("[")
    try:
        value = orjson.loads(f"[{text}]" if lacks_brackets else text)
    except orjson.JSONDecodeError:
        if not text.strip():
            return None
        if spec.kind == "flag":
            return text
        return _read_number(text, spec, in_percent=False)
    if isinstance(value, bool) and spec.kind != "flag":
        return text  # or validation would take true for 1
    return value


def _list_items(text: str) -> list[str]:
    # In a list with spaces between its values, a comma inside one separates its thousands.
    if re.search(r"[\s;]", text.strip()):
        text = _WITH_THOUSANDS.sub(lambda number: number[0].replace(",", ""), text)
    return [item for item in re.split(r"[\s;,]+", text) if item]


def _read_number(text: str, spec: Spec, *, in_percent: bool) -> Any:
    """The number, or the text if it is none. `in_percent` takes a fraction as percent even without its sign."""
    match = _NUMBER.fullmatch(text.strip())
    if not match:
        return text
    is_fraction = spec.about.unit == PERCENT
    has_decimal_comma = match["digits"].startswith("0,")
    if has_decimal_comma or (match["percent"] and not is_fraction):
        return text

    value = float(match["sign"] + match["digits"].replace(",", "") + (match["exponent"] or ""))
    if is_fraction and (in_percent or match["percent"]):
        return float(f"{value / 100:.15g}")  # without the noise that dividing leaves in the last digits
    if value.is_integer() and abs(value) < _LARGEST_EXACT_INTEGER:
        return int(value)
    return value
