"""A list of customers to screen. A row that cannot be used is reported, and the others still are."""

import re
from dataclasses import dataclass
from itertools import chain, zip_longest
from typing import Any

from ..errors import InputError, suggestion
from ..scenario import Scenario, with_values
from ..scenario.market import HUBS
from ..scenario.site import TEMPLATES
from ..units import HOURS_PER_YEAR, MMBTU_PER_KWH
from .channel_values import heat_factor
from .channels import Channel
from .detect import Opened, open_file
from .findings import Findings
from .hints import Hints
from .layout import decimal_mark
from .numbers import to_number
from .quantities import UNITS
from .reading import Upload
from .table import TextTable, words_of

MOST_CUSTOMERS = 10_000
_NAME = r"name|customer|^(site|account|facility)$"
_CHOICES = {
    "market.hub": ("hub", r"\bhub\b|^(zone|market)$", HUBS),
    "site.template": ("kind of site", r"kind|template|^(site |building )?type$|sector|industry", TEMPLATES),
    "site.medium": ("form of heat", r"medium|used as|form", {"hot_water": "Hot water", "steam": "Steam"}),
}
_LOADS = {"power": "site.power_kw", "heat": "site.heat_mmbtu_per_h"}


@dataclass(frozen=True)
class Customer:
    """`edits` put the customer's site into a scenario. A row that cannot be used has none, and a `problem`."""

    name: str
    row: int
    edits: dict[str, Any]
    problem: str = ""


def _table(upload: Upload, findings: Findings) -> TextTable:
    """Unlike a series, it may have rows with no usable number, so its headings are found by name."""
    open_file(upload, opened := Opened(), findings)
    for grid in opened.grids:
        for start, headings in enumerate(grid.rows[:20]):
            if sum(map(bool, headings)) > 2 and any(re.search(_NAME, words_of(each)) for each in headings):
                rows = [row[: len(headings)] + [""] * (len(headings) - len(row)) for row in grid.rows[start + 1 :]]
                if not 0 < len(rows) <= MOST_CUSTOMERS:
                    raise InputError(f"{grid.name} must list from 1 to {MOST_CUSTOMERS:,} customers.")
                for row, given in zip(rows, grid.rows[start + 1 :], strict=True):
                    row.append("extra" * any(given[len(headings) :]) * bool(grid.separator))
                columns = list(zip_longest(*rows))
                decimal = decimal_mark(grid, [list(chain(*columns))], findings)
                kinds = ["text"] * len(columns)
                return TextTable(
                    grid.name, [*headings, "?"], kinds, list(columns), grid.lines[start + 1 :], "", decimal
                )
    raise InputError(f"{upload.name} needs a row of headings: name, mean power (kW), mean heat (MMBtu/h) and hub.")


def _load_column(table: TextTable, role: str, findings: Findings) -> tuple[int, float]:
    """The column, and what turns its values into a mean kW or MMBtu/h. An amount is a year's."""
    channels = [Channel(table.label(place), words, table, place) for place, words in enumerate(table.words)]
    found = [each for each in channels if each.role == role and each.unit and not re.search("peak|max", each.words)]
    if not found:
        example = "Mean power (kW) or Yearly power (kWh)" if role == "power" else "Mean heat (MMBtu/h) or Gas (therms)"
        raise InputError(f"{table.name} needs a column of {role} with its unit, such as {example}.")
    channel, unit = found[0], UNITS[str(found[0].unit)]
    factor = heat_factor(channel, str(channel.unit), findings) if role == "heat" else 1 / MMBTU_PER_KWH
    hours = 1 if unit.is_rate else HOURS_PER_YEAR / (12 if "month" in channel.words else 1)
    return channel.column, unit.size * factor / hours


def _choice(cell: str, what: str, options: dict[str, str]) -> str:
    wanted = words_of(cell)
    exact = [key for key, name in options.items() if wanted in (words_of(key), words_of(name))]
    near = exact or [key for key, name in options.items() if wanted in words_of(name) or words_of(key) in wanted]
    if len(near) != 1:
        raise InputError(f"{cell[:40]!r} is not a {what}.{suggestion(cell.lower(), options)}")
    return near[0]


def read_customers(upload: Upload, hints: Hints, scenario: Scenario) -> list[Customer]:
    findings = Findings(hints, scenario)
    table = _table(upload, findings)
    loads = {path: _load_column(table, role, findings) for role, path in _LOADS.items()}
    choices = {path: found[0] for path, (_, pattern, _) in _CHOICES.items() if (found := table.named(pattern))}

    def edits_of(row: tuple[str, ...]) -> dict[str, Any]:
        if row[-1]:
            raise InputError("There are more cells than headings.")
        edits: dict[str, Any] = {"site.source": "template", "site.power_scale": 1.0, "site.heat_scale": 1.0}
        for path, (column, factor) in loads.items():
            if (number := to_number(row[column], table.decimal)) is None or number != number:
                raise InputError(f"{table.label(column)} must be a number, not {row[column][:40]!r}.")
            edits[path] = number * factor
        for path, column in choices.items():
            if row[column]:
                edits[path] = _choice(row[column], _CHOICES[path][0], _CHOICES[path][2])
        with_values(Scenario(), edits)
        return edits

    customers = []
    for line, row in zip(table.lines, zip(*table.columns, strict=True), strict=True):
        name = row[table.named(_NAME)[0]][:200] or f"Row {line}"
        if re.fullmatch(r"(grand |sub)?totals?:?", name.lower()):
            continue
        try:
            customers.append(Customer(name, line, edits_of(row)))
        except InputError as error:
            customers.append(Customer(name, line, {}, error.problems[0].message))
    return customers
