"""A sheet's contents, before it is laid out: named figures and yearly rows.

In a formula, a single figure goes by its name, and a yearly row by `{key}` for this year's cell, `{key:last}` for the
year before, `{key:all}`, `{key:to_date}`, or `{key:7}` for one year. Every cell also carries the engine's value, which
a viewer shows until it recalculates.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from ....finance.timeline import Number
from ....units import A_CENT

# Number formats.
MONEY = '#,##0;-#,##0;"–"'
PRICE = "#,##0.00"
SHARE = "0.00%"
FACTOR = "0.0000"
WHOLE = "0"

AS_GIVEN = ""  # in place of a formula: the values stand as they are
NOTHING = "–"  # in place of a ratio that does not exist


@dataclass(frozen=True)
class SheetRow:
    """One row of a sheet. Other formulas refer to it by its key."""

    kind: Literal["heading", "typed", "figure", "yearly"]
    label: str
    key: str = ""
    formula: str = AS_GIVEN
    values: Sequence[float | str] = ()
    form: str = MONEY
    strong: bool = False


@dataclass
class Sheet:
    """Rows are added from the top down."""

    name: str
    note: str
    rows: list[SheetRow] = field(default_factory=list)

    def heading(self, label: str) -> None:
        """Starts a section."""
        self.rows.append(SheetRow("heading", label))

    def typed(self, name: str, label: str, value: Number, form: str = MONEY) -> None:
        """Adds a figure that the reader may change."""
        self.rows.append(SheetRow("typed", label, name, AS_GIVEN, [_single(value)], form))

    def figure(
        self, name: str, label: str, formula: str, value: Number | str, form: str = MONEY, strong: bool = False
    ) -> None:
        """Adds a single figure, with the engine's value for it."""
        shown = value if isinstance(value, str) else _single(value)
        self.rows.append(SheetRow("figure", label, name, formula, [shown], form, strong))

    def row(self, key: str, label: str, formula: str, values: Number, form: str = MONEY, strong: bool = False) -> None:
        """Adds a row with a cell for each year, with the engine's values for them."""
        self.rows.append(SheetRow("yearly", label, key, formula, np.ravel(values).tolist(), form, strong))

    def ratios(self, key: str, label: str, part: str, whole: str, values: Number) -> None:
        """Adds a row of one formula over another. Where the whole is nothing, and the value NaN, it shows a dash."""
        shown = [NOTHING if np.isnan(value) else value for value in np.ravel(values).tolist()]
        formula = f'IF({whole}>{A_CENT},{part}/{whole},"{NOTHING}")'
        self.rows.append(SheetRow("yearly", label, key, formula, shown, PRICE, strong=True))


def cell(key: str, part: str = "") -> str:
    """A reference to a yearly row: this year's cell, or the part named (`last`, `all`, `to_date` or a year)."""
    return f"{{{key}:{part}}}" if part else f"{{{key}}}"


def signed(sign: int, formula: str) -> str:
    """A formula, or its negative."""
    if sign > 0 or formula == "0":
        return formula
    is_a_sum = "+" in formula or "-" in formula
    return f"-({formula})" if is_a_sum else f"-{formula}"


def added(terms: Sequence[str]) -> str:
    """The sum of some formulas, each of which may start with a minus."""
    return "+".join(terms).replace("+-", "-") or "0"


def _single(value: Number) -> float:
    return float(np.asarray(value).item())
