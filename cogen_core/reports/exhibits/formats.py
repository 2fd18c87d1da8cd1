"""Numbers as a planner reads them, each kept beside its exact value for export."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ...finance.measures import MEASURES
from ...result import Outcome
from ...scenario import Spec
from ...scenario.fields import PERCENT

NONE = "none"
MEASURE_UNITS = {
    "npv_usd": "$",
    "irr": "%",
    "benefit_investment_ratio": "×",
    "payback_years": "years",
    "npv_per_dollar": "$/$",
}


@dataclass(slots=True)  # not frozen, which would triple the cost of an hourly table
class Cell:
    """`value` is in the unit of the column's or the row's heading. With none, `text` says why."""

    value: float | None
    text: str


def text_of(item: Cell | str) -> str:
    """What a reader sees in one place of a table, whether it holds a number or words."""
    return item.text if isinstance(item, Cell) else item


def _missing(value: float | None) -> bool:
    return value is None or not math.isfinite(value)


def money(usd: float, signed: bool = False) -> str:
    """$12.4M, $850k or $312."""
    size = abs(usd)
    scale, suffix = next(((s, x) for s, x in ((1e9, "B"), (1e6, "M"), (1e3, "k")) if size >= s * 0.9995), (1, ""))
    scaled = size / scale
    digits = 0 if scaled >= 99.95 or not suffix else 2 if scaled < 9.995 and suffix != "k" else 1
    sign = "" if size < 0.5 else "-" if usd < 0 else "+" * signed
    return f"{sign}${scaled:,.{digits}f}{suffix}"


def usd(value: float | None, signed: bool = False, otherwise: str = NONE) -> Cell:
    return Cell(None, otherwise) if value is None or _missing(value) else Cell(round(value, 2), money(value, signed))


def thousands(value_usd: float) -> Cell:
    """For statements, whose headings say that they are in thousands of dollars."""
    return Cell(round(value_usd / 1000, 5), "–" if abs(value_usd) < 0.5 else f"{value_usd / 1000:z,.0f}")


def number(value: float | None, decimals: int = 0, suffix: str = "", otherwise: str = NONE) -> Cell:
    if value is None or _missing(value):
        return Cell(None, otherwise)
    return Cell(float(value), f"{value:z,.{decimals}f}{suffix}")


def percent(fraction: float | None, decimals: int = 1, otherwise: str = NONE) -> Cell:
    return number(None if fraction is None else fraction * 100, decimals, "%", otherwise)


def size(kw: float) -> str:
    return f"{kw / 1000:,.1f} MW" if kw >= 10_000 else f"{kw:,.0f} kW"


def measure(name: str, value: float | None, otherwise: str = NONE) -> Cell:
    if name == "npv_usd":
        return usd(value, otherwise=otherwise)
    if name == "irr":
        return percent(value, otherwise=otherwise)
    return number(value, 1, " years", otherwise) if name == "payback_years" else number(value, 2, "", otherwise)


def measure_heading(name: str) -> str:
    return f"{MEASURES[name]} ({MEASURE_UNITS[name]})"


def outcome(result: Outcome, name: str) -> Cell:
    """One of a party's measures, or the reason that it has none. A second rate of return is flagged."""
    cell = measure(name, getattr(result, name), result.why_undefined(name))
    if name == "irr" and result.other_irr is not None:
        return Cell(cell.value, f"{cell.text} (NPV is also zero at {result.other_irr:.1%})")
    return cell


def on_screen(spec: Spec, value: Any) -> Any:
    """Fractions are shown as percent."""
    return value * 100 if spec.about.unit == PERCENT else value


def setting(spec: Spec, value: float | None, otherwise: str = NONE) -> Cell:
    return Cell(None, otherwise) if value is None else Cell(on_screen(spec, value), spec.show(value))


def heading(spec: Spec) -> str:
    return f"{spec.full_label} ({spec.about.unit})" if spec.about.unit else spec.full_label


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def slug(text: str) -> str:
    """Safe as part of a file name on any system, whatever the user typed."""
    return "-".join(re.findall(r"[^\W_]+", text.lower().replace("'", "")))[:60].strip("-") or "untitled"
