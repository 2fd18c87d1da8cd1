"""A channel's values, in the engine's units."""

import re
from dataclasses import replace

import numpy as np

from ..errors import InputError
from ..plant.steam.process import BTU_PER_MMBTU, site_headers
from ..units import MMBTU_PER_KWH, Array
from .channels import DELIVERED, FUEL, Channel
from .dates import HOUR
from .findings import Findings
from .hints import ALL
from .intervals import Intervals, added, joined
from .quantities import GAS_UNITS, POWER_UNITS, UNITS, unit_in
from .stamps import MONTHLY, Stamps, stamps_of
from .table import TextTable
from .time_columns import time_columns

_METER = r"meter|account|service (point|id|agreement)|premise|^(site|building|facility)\b"


def _unit(channel: Channel, role: str, step: int, findings: Findings) -> str:
    found = channel.unit or None
    if role == "heat":
        return findings.compute_accounts(
            "heat_unit", "Heat unit", found, f"The unit of {channel.name} is missing or unclear."
        )
    if channel.unit == "" and not findings.hints.unit and (step == HOUR or not channel.words):
        found = "kWh" if step == MONTHLY else "kW"
        findings.note(f"{channel.table.name} names no unit for power, so it is taken as {found}.")
    doubt = f"The unit of {channel.name} is missing or unclear."
    return findings.compute_accounts("unit", "Power unit", found if found in POWER_UNITS else None, doubt)


def heat_factor(channel: Channel, unit: str, findings: Findings) -> float:
    """MMBtu delivered for each MMBtu or lb that the file gives."""
    site = findings.scenario.site
    if UNITS[unit].is_weight:
        headers = zip(site.headers, site_headers(site.model_copy(update={"medium": "steam"})), strict=True)
        btu_per_lb = sum(header.share * each.heat_btu_per_lb(each.steam) for header, each in headers)
        findings.note(f"Steam carries {btu_per_lb:,.0f} Btu/lb, from the site's pressure and feedwater as now set.")
        return btu_per_lb / BTU_PER_MMBTU
    found = "fuel" if re.search(FUEL, channel.words) else "delivered" if re.search(DELIVERED, channel.words) else None
    found = found or ("fuel" if unit.removesuffix("/h") in GAS_UNITS else None)
    doubt = f"{channel.name} could be the boiler's fuel or the heat that it delivers."
    if findings.compute_accounts("heat_is", "The heat column is", found, doubt) == "delivered":
        return 1.0
    findings.note(f"{channel.name} is read as boiler fuel, of which {site.boiler.efficiency:.0%} is delivered as heat.")
    return site.boiler.efficiency


def _usable(channel: Channel, findings: Findings) -> Array:
    values = channel.table.numbers(channel.column)
    if (negative := values < 0).any():
        if negative.mean() > 0.05:
            raise channel.table.fault(int(negative.argmax()), f"{channel.name} is negative, and a load cannot be.")
        findings.note(f"Negative values of {channel.name} are treated as gaps: {negative.sum():,} of them.")
    rises = np.diff(values[~np.isnan(values)])
    if len(rises) > 10 and (rises >= 0).all() and rises.any() and re.search(r"read|register|cumul", channel.words):
        raise InputError(f"{channel.name} only ever rises, like a meter's register. Give the use in each interval.")
    return np.where(negative, np.nan, values)


def _hours(stamps: Stamps) -> Array:
    if stamps.step != MONTHLY:
        return np.full(len(stamps.start), stamps.step / HOUR)
    months = stamps.start.astype("datetime64[s]").astype("datetime64[M]")
    return np.asarray(((months + 1).astype("datetime64[h]") - months.astype("datetime64[h]")).astype(float))


def _by_meter(table: TextTable, findings: Findings) -> list[TextTable]:
    """The table, one meter's rows of it, or each meter's. Meters that follow one another in time are one."""
    columns = [each for each in table.named(_METER, "text", "number") if 1 < len(set(table.columns[each])) <= 200]
    columns = [each for each in columns if not unit_in(table.words[each]) and "read" not in table.words[each]]
    if not columns:
        return [table]
    cells = max((table.columns[each] for each in columns), key=lambda each: len(set(each)))
    times = list(zip(*(table.columns[each] for each in time_columns(table)), strict=True))
    if len(set(zip(times, cells, strict=False))) == len(set(times)):
        return [table]
    meters = {each: each for each in cells} | {ALL: "Add them up"}
    chosen = findings.compute_accounts("meter", "Meter", None, f"{table.name} holds {len(meters) - 1} meters.", meters)
    return [table.where(cell == meter for cell in cells) for meter in dict.fromkeys(cells) if chosen in (meter, ALL)]


def read_channel(
    channel: Channel, role: str, findings: Findings, stamps: dict[TextTable, Stamps]
) -> tuple[Intervals, str]:
    """Mean kW or MMBtu/h, or °F; for a month's row, its kWh or MMBtu. And the unit that the file has."""
    parts, unit = [], ""
    for table in _by_meter(channel.table, findings):
        if table not in stamps:
            stamps[table] = stamps_of(table, findings)
        one, when = replace(channel, table=table), stamps[table]
        if role == "air":
            unit = "°C" if re.search(r"\b(c|degc|celsius)\b", channel.words) else "°F"
            values = table.numbers(channel.column) * (1.8 if unit == "°C" else 1) + 32 * (unit == "°C")
            return Intervals.of(when, np.where((values < -80) | (values > 140), np.nan, values)), unit
        unit = str(channel.unit) if role == "peak" else _unit(one, role, when.step, findings)
        factor = heat_factor(one, unit, findings) if role == "heat" else 1 / MMBTU_PER_KWH
        values = _usable(one, findings) * (UNITS[unit].size * factor)
        if when.step != MONTHLY:
            values = values if UNITS[unit].is_rate else values / _hours(when)
        elif UNITS[unit].is_rate and role != "peak":
            values = values * _hours(when)
        parts.append(Intervals.of(when, values))
    return parts[0] if len(parts) == 1 else added([joined([each], role, findings) for each in parts]), unit
