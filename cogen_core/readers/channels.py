"""What the columns of a meter export or of a set of bills mean: power, peak demand, heat or air temperature."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..errors import InputError
from .findings import Findings
from .hints import ALL, NONE
from .quantities import POWER_UNITS, UNITS, unit_in
from .table import TextTable, words_of
from .time_columns import time_columns

FUEL = r"\bgas\b|fuel|\boil\b|propane|\bcoal\b|boiler input"
DELIVERED = r"steam|\bheat(ing)?\b|thermal|hot water|\bhhw\b|\bdhw\b|wärme|[km]wh?t"
_POWER = r"electr|\belec\b|power|strom|leistung"
_ANY_LOAD = r"demand|load|usage|consumption|energy|value|quantity|reading|import|delivered|^$"
_OTHER = (
    r"cost|\$|\busd\b|price|charge|amount|kvar|\bkva|factor|\bpf\b|\bid\b|number|account|^meter$|volt|\bdays\b|press"
    r"|\bpsi|cool|chill|\btons?\b|export|receiv|generat|solar|\bpv\b|humid|flag|status|quality|\b[hc]dd\b|co2|duration"
)
_PEAK = r"peak|max|demand|billed"


@dataclass(frozen=True, eq=False)
class Channel:
    """A column, or the rows of it that share a unit or a commodity. `words` is all that the file says of it."""

    name: str
    words: str
    table: TextTable
    column: int

    @property
    def unit(self) -> str | None:
        return unit_in(self.words)

    @property
    def role(self) -> str:
        if re.search(r"temp|dry ?bulb|\boat\b|°", self.words):
            return "" if re.search(r"steam|supply|return|water|stack", self.words) else "air"
        if re.search(_OTHER, self.words):
            return ""
        named_heat = re.search(f"{FUEL}|{DELIVERED}|boiler", self.words) and not re.search("electr", self.words)
        if named_heat or (self.unit not in ("", None, *POWER_UNITS) and not re.search(_POWER, self.words)):
            return "heat"
        if self.unit is None and re.search(r"btu|lb", self.words):
            return "heat"
        return "power" if self.unit or re.search(f"{_POWER}|{_ANY_LOAD}", self.words) else ""


def _descriptors(table: TextTable) -> list[int]:
    """Text columns that give a row's unit or commodity."""
    found = table.named(r"^(units?|uom)\b|\bunits?$|unit of measure", "text")
    for column in table.named(r"type|channel|commodity|service|direction|description|fuel", "text"):
        cells = set(table.columns[column])
        if len(cells) <= 12 and any(re.search(f"{FUEL}|{DELIVERED}|{_POWER}|receiv|kw", c.lower()) for c in cells):
            found.append(column)
    return list(dict.fromkeys(found))


def _stated_unit(table: TextTable) -> str:
    """The line of the title that names a unit, if all such lines agree."""
    lines = [words for line in table.preamble.splitlines() if unit_in(words := words_of(line))]
    lines = [line for line in lines if re.search(r"\bunits?\b|\buom\b", line)] or lines
    return lines[0] if len({unit_in(line) for line in lines}) == 1 else ""


def channels_of(table: TextTable) -> Iterator[Channel]:
    times = time_columns(table)
    columns = [column for column, kind in enumerate(table.kinds) if kind == "number" and column not in times]
    if len(columns) > 1 and columns[0] == 0 and not table.headings[0] and (np.diff(table.numbers(0)) == 1).all():
        columns.remove(0)  # a count of the rows
    descriptors = _descriptors(table)
    tags = list(zip(*(map(str.lower, table.columns[column]) for column in descriptors), strict=True))
    groups = list(dict.fromkeys(tags)) or [()]
    if len(groups) > 24:
        raise InputError(f"{table.name} mixes more than 24 units or commodities.")
    for group in groups:
        part = table.where(tag == group for tag in tags) if len(groups) > 1 else table
        for column in columns:
            channel = Channel(table.label(column), table.words[column], part, column)
            if channel.unit == "" and (channel.role in ("power", "heat") or len(columns) == 1):
                said = words_of(" ".join(group))
                stated = "" if unit_in(said) else _stated_unit(table)
                stated = " ".join([*re.findall(f"{FUEL}|steam", stated), (unit_in(stated) or "").lower()])
                name = f"{channel.name} ({', '.join(group)})" if len(groups) > 1 else channel.name
                channel = replace(channel, name=name, words=f"{channel.words} {said} {stated}".strip())
            yield channel


def choose(channels: list[Channel], role: str, findings: Findings, monthly: bool) -> list[Channel]:
    """The channels of one table that hold a load. More than one are to be added up."""
    hint, title = {"power": ("column", "Power column"), "heat": ("heat_column", "Heat column")}[role]
    other = getattr(findings.hints, "heat_column" if role == "power" else "column") or ""
    likely = [each for each in channels if each.role == role and each.name.casefold() != other.casefold()]
    if not likely and role == "power" and len(channels) == 1 and channels[0].role == "" and not other:
        likely = [each for each in channels if not re.search(_OTHER, each.words)]
    amounts = [each for each in likely if each.unit and not UNITS[each.unit].is_rate]
    if monthly and role == "power":
        likely = amounts or [each for each in likely if not re.search(_PEAK, each.words)]
    with_units = amounts if role == "power" and amounts else [each for each in likely if each.unit]
    likely = with_units or likely
    best = [each for each in likely if re.search(r"\btotal\b|facility", each.words)] or likely
    names = list(dict.fromkeys(each.name for each in best))
    options = {each.name: each.name for each in channels} | {NONE: "None"}
    options |= {ALL: "Add up " + ", ".join(names)[:80]} if len(names) > 1 else {}
    found = names[0] if len(names) == 1 else None if names else NONE
    doubt = f"{channels[0].table.name} has more than one column that could be the {role} load."
    chosen = findings.compute_accounts(hint, title, found, doubt, options)
    return best if chosen == ALL else [each for each in channels if each.name == chosen][:1]


def peak_channel(channels: list[Channel]) -> Channel | None:
    """The month's highest demand, on a set of bills."""
    rates = [each for each in channels if each.role == "power" and each.unit in ("kW", "MW")]
    peaks = [each for each in rates if not re.search(r"average|avg|mean", each.words)]
    return max(peaks, key=lambda each: np.nansum(each.table.numbers(each.column)), default=None)
