"""Meter exports and bills, as a site's loads."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..units import MONTHS
from .channel_values import read_channel
from .channels import Channel, channels_of, choose, peak_channel
from .clock import label
from .dates import HOUR
from .findings import Findings
from .hints import ALL, NONE, listed
from .intervals import Intervals, added, joined, missing_hours
from .quantities import POWER_UNITS
from .reading import Curve, Reading, time_curve
from .site_edits import site_edits
from .stamps import MONTHLY, Stamps, stamps_of
from .table import TextTable

_NAMES = {"power": "power", "heat": "heat", "peak": "peak demand", "air": "air temperature"}
_LARGEST = 1e9


@dataclass
class Loads:
    """By role, the pieces found so far, and how each file named them."""

    parts: dict[str, list[Intervals]] = field(default_factory=lambda: defaultdict(list))
    sources: dict[str, dict[str, None]] = field(default_factory=lambda: defaultdict(dict))
    is_steam: bool = False

    def add(self, role: str, part: Intervals, source: str) -> None:
        if len(part):
            self.parts[role].append(part)
            self.sources[role][source] = None
            self.is_steam |= role == "heat" and bool(re.search(r"steam|\bk?lb", source.lower()))


def _own_hints(channels: list[Channel], findings: Findings, every_name: list[str]) -> Findings:
    """A column that is named in one file says nothing of another file, which lacks it."""
    hints = findings.hints
    heat_names = {each.name.casefold() for each in channels if each.role == "heat" and each.unit not in POWER_UNITS}
    if (hints.column or "").casefold() in heat_names and not (hints.unit or hints.heat_column):
        hints = replace(hints, column=None, heat_column=hints.column)  # it can only have been meant as the heat
    for hint in ("column", "heat_column"):
        given = (getattr(hints, hint) or NONE).casefold()
        here = any(given in each.name.casefold() for each in channels)
        if given not in (NONE, ALL) and not here and any(given in name.casefold() for name in every_name):
            hints = replace(hints, **{hint: None})
    return replace(findings, hints=hints)


def gather(tables: Sequence[TextTable], loads: Loads, findings: Findings) -> None:
    found = {table: list(channels_of(table)) for table in tables}
    every_name = [each.name for channels in found.values() for each in channels]
    for table, channels in found.items():
        if not channels:
            continue
        stamps: dict[TextTable, Stamps] = {each.table: stamps_of(each.table, findings) for each in channels[:1]}
        monthly, own = stamps[channels[0].table].step == MONTHLY, _own_hints(channels, findings, every_name)
        chosen = {role: choose(channels, role, own, monthly) for role in ("power", "heat")}
        peak = peak_channel([each for each in channels if each not in chosen["power"]]) if monthly else None
        chosen["peak"] = [peak] if peak and chosen["power"] else []
        chosen["air"] = [each for each in channels if each.role == "air" and not monthly][:1]
        for role, those in chosen.items():
            if read := [read_channel(each, role, findings, stamps) for each in those]:
                parts = [part for part, _ in read]
                whole = parts[0] if len(parts) == 1 else added([joined([each], role, findings) for each in parts])
                loads.add(role, whole, f"{' + '.join(each.name for each in those)}, in {read[0][1]}")
        used = {each.name for those in chosen.values() for each in those}
        if unused := list(dict.fromkeys(each.name for each in channels if each.name not in used)):
            findings.note(f"Columns not used in {table.name}: {listed(unused)}.")


def _total(series: Intervals) -> float:
    return float(series.values.sum() if series.monthly else series.values @ series.seconds / HOUR)


def _check(series: Intervals, what: str, findings: Findings) -> None:
    if (highest := series.values.max()) > _LARGEST:
        raise InputError(f"The {what} reaches {highest:.3g}, far past any site's. Check its unit.")
    if series.monthly:
        return
    hours, first = missing_hours(series)
    if hours:
        findings.note(
            f"The {what} has gaps of {hours:,.6g} hours in all, the first at {label(first)}. Totals leave them out. In "
            "the year, short gaps are bridged and long ones take the same hours of the nearest week."
        )
    if highest > 10 * np.percentile(series.values, 99) > 0:
        when = label(series.start[series.values.argmax()])
        findings.note(f"The {what} spikes to {highest:,.6g} at {when}. It is kept; check that it is real.")
    if what == "power" and (idle := float(series.seconds[series.values == 0].sum()) / HOUR) >= 24:
        findings.note(f"Power is zero for {idle:,.0f} hours. They are kept; check that the meter was working.")


def _preview(series: Intervals) -> Curve:
    times, values = time_curve(series.start, series.values)
    return [time[:7] for time in times] if series.monthly else times, values


def loads_reading(loads: Loads, origin: str, findings: Findings) -> Reading:
    if not {"power", "heat"} & set(loads.parts):
        raise InputError(f"{origin} has no column that is named as a power or a heat load. Name one with --column.")
    series = {role: joined(parts, _NAMES[role], findings) for role, parts in loads.parts.items()}
    power, heat, peak = (series.get(role) for role in ("power", "heat", "peak"))
    for role in {"power", "heat"} & set(series):
        _check(series[role], role, findings)
    main = power or series["heat"]
    peaks = peak if power is None or power.monthly else power
    figures: dict[str, Any] = {
        "intervals": len(main),
        "electric_kwh": power and _total(power),
        "peak_kw": peaks and float(peaks.values.max()),
        "heat_mmbtu": heat and _total(heat),
    }
    totals = (
        ("Power", "electric_kwh", "kWh"),
        ("Peak demand", "peak_kw", "kW"),
        ("Heat delivered", "heat_mmbtu", "MMBtu"),
    )
    facts = (
        *((f"{_NAMES[role].capitalize()} from", listed(list(names))) for role, names in loads.sources.items()),
        ("Intervals", f"{len(main):,}, of {main.spacing}"),
        ("Span", main.span),
        *(
            (name, f"{figures[key]:,.1f}".removesuffix(".0") + f" {unit}")
            for name, key, unit in totals
            if figures[key] is not None
        ),
    )
    units = {"power": ("Power (kW)", "Power (kWh)"), "heat": ("Heat (MMBtu/h)", "Heat (MMBtu)")}
    preview = {units[role][each.monthly]: _preview(each) for role, each in series.items() if role in units}
    if any(each.monthly and len(each) > MONTHS for each in series.values()):
        findings.note("Of more than twelve bills, the latest for each month is kept.")
    edits = site_edits(series, loads.is_steam, origin, findings)
    return Reading("loads", facts, tuple(findings.notes), tuple(findings.questions.values()), preview, figures, edits)
