"""A forward curve: power and gas by month, and capacity by year."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..errors import InputError
from ..scenario.fields import MAX_YEARS
from ..scenario.series import ForwardCurve
from ..units import KW_PER_MW, MONTHS, Array
from .clock import Seconds, label, year_start, years_of
from .findings import Findings
from .hints import listed
from .intervals import Intervals, joined
from .prices import PRICE, usd_per_mwh
from .reading import Reading
from .stamps import MONTHLY, Stamps, stamps_of
from .table import TextTable

# A column takes the first role that its heading matches.
_ROLES = {
    "capacity_usd_per_kw_year": r"capacity|[km]w ?(year|yr|month|mo|day)\b",
    "gas_usd_per_mmbtu": r"\bgas\b|henry|mmbtu|\bdth\b|therm|\bng\b",
    "off_peak_usd_per_mwh": r"off ?peak|\bwrap\b|\boff\b",
    "on_peak_usd_per_mwh": rf"peak|5 ?x ?16|6 ?x ?16|\batc\b|7 ?x ?24|power|{PRICE}",
}
_NAMES = dict(zip(_ROLES, ("capacity", "gas", "off-peak power", "on-peak power"), strict=True))
_CAPACITY = "capacity_usd_per_kw_year"
_USD_PER_KW_YEAR = {"$/kW-year": 1.0, "$/kW-month": 12.0, "$/MW-day": 365 / KW_PER_MW}
_CAPACITY_SPELLINGS = {"$/kW-year": r"kw ?/? ?(year|yr)", "$/kW-month": r"kw ?/? ?mo", "$/MW-day": r"mw ?/? ?day"}
_ON_PEAK_SHARE = 80 / 168
_YEAR = r"^(\w+ )?(year|yr)$"


def is_forward(table: TextTable, findings: Findings) -> bool:
    """Prices by month, or capacity by year."""
    if table.named(r"heat rate|btu ?/ ?kwh") == table.named("", "number") or len(table) > MONTHS * (MAX_YEARS + 10):
        return False
    priced = [place for place in table.named("|".join(_ROLES.values()), "number") if _is_price(table, place)]
    return bool(priced) and (_is_yearly(table) or stamps_of(table, findings).step == MONTHLY)


def _is_price(table: TextTable, column: int) -> bool:
    words = table.words[column]
    if re.search(r"cost|charge|amount|\bbill", words):
        return False
    return bool(re.search(r"(\$|usd|cents?) ?(/|per)|price", words)) or not re.search(
        r"[km]wh?\b|therm|btu|dth|cf", words
    )


def _is_yearly(table: TextTable) -> bool:
    return bool(table.named(_YEAR) and table.named(_ROLES[_CAPACITY])) and not (
        "date" in table.kinds or table.named("^month$")
    )


def _yearly_stamps(table: TextTable) -> Stamps:
    """A delivery year such as 2028/29 counts as the year in which it starts."""
    years = []
    for row, cell in enumerate(table.columns[table.named(_YEAR)[0]]):
        if not (found := re.search(r"(?<!\d)(19[5-9]\d|20\d\d)(?!\d)", cell)):
            raise table.fault(row, f"{cell[:40]!r} is not a year.")
        years.append(year_start(int(found[0])))
    return Stamps(np.array(years), MONTHLY)


def _factor(table: TextTable, column: int, role: str, findings: Findings) -> float:
    words = table.words[column]
    if role == _CAPACITY:
        found = next((unit for unit, spelling in _CAPACITY_SPELLINGS.items() if re.search(spelling, words)), None)
        doubt = f"{table.label(column)} does not say its unit."
        return _USD_PER_KW_YEAR[findings.compute_accounts("capacity_unit", "Capacity price unit", found, doubt)]
    if role.startswith("gas"):
        return (10.0 if re.search(r"\btherm", words) else 1.0) / (100 if "cent" in words else 1)
    return usd_per_mwh(table, column, findings)


def _columns(table: TextTable, findings: Findings) -> dict[str, int]:
    found: dict[str, list[int]] = defaultdict(list)
    for place in table.named(r"^(?!.*(heat rate|spread|hours))", "number"):
        if role := next((role for role, pattern in _ROLES.items() if re.search(pattern, table.words[place])), None):
            found[role].append(place)
    on_peak = found.get("on_peak_usd_per_mwh", [])
    on_peak[:] = [place for place in on_peak if re.search("peak|16", table.words[place])] or on_peak
    if len(crowded := [table.label(place) for places in found.values() if len(places) > 1 for place in places]):
        wanted = (findings.hints.node or "?").casefold()
        narrowed = {
            role: [p for p in places if wanted in table.label(p).casefold()] or places for role, places in found.items()
        }
        if any(len(places) > 1 for places in narrowed.values()):
            raise InputError(
                f"{table.name} has several columns for the same price: {listed(crowded)}. "
                "Keep one hub's, or name it with --node."
            )
        found = narrowed
    used = {places[0] for places in found.values()} | set(table.named(f"{_YEAR}|^month$"))
    if unused := [table.label(place) for place in table.named("", "number") if place not in used]:
        findings.note(f"Columns not used in {table.name}: {listed(unused)}.")
    return {role: places[0] for role, places in found.items()}


def _month_numbers(start: Seconds) -> Seconds:
    return start.astype("datetime64[s]").astype("datetime64[M]").astype(np.int64)


def _unbroken(numbers: Seconds, first: int, what: str, unit: str) -> None:
    expected = first + np.arange(len(numbers))
    if (numbers != expected).any():
        raise InputError(f"The curve has no {what} price for {expected[(numbers != expected).argmax()].astype(unit)}.")


def _capacity_by_year(series: Intervals, start_year: int, findings: Findings) -> Array:
    years, place = np.unique(years_of(series.start), return_inverse=True)
    means = np.bincount(place, series.values) / np.bincount(place)
    _unbroken(years - 1970, int(years[0]) - 1970, "capacity", "datetime64[Y]")
    if years[0] > start_year or years[-1] < start_year:
        findings.note(f"Capacity has no price for {start_year}, which takes the nearest year's.")
    wanted = np.arange(start_year, max(years[-1], start_year) + 1)[: MAX_YEARS + 1]
    return np.asarray(np.interp(wanted, years, means))


def forward_reading(tables: Sequence[TextTable], origin: str, findings: Findings) -> Reading:
    parts: dict[str, list[Intervals]] = defaultdict(list)
    facts = []
    for table in tables:
        stamps = _yearly_stamps(table) if _is_yearly(table) else stamps_of(table, findings)
        for role, column in _columns(table, findings).items():
            values = table.numbers(column) * _factor(table, column, role, findings)
            if (wrong := (np.abs(values) > 1e6) | (values < 0) & (role == _CAPACITY)).any():
                raise table.fault(int(wrong.argmax()), f"{table.label(column)} is not a possible price.")
            parts[role].append(Intervals.of(stamps, values))
            facts.append((f"{_NAMES[role].capitalize()} from", table.label(column)))
    series = {role: joined(each, f"{_NAMES[role]} price", findings) for role, each in parts.items()}
    monthly = {role: each for role, each in series.items() if role != _CAPACITY}
    present = findings.scenario.market.active_forward
    if monthly:
        first = min(int(_month_numbers(each.start)[0]) for each in monthly.values())
        fields: dict[str, Any] = {"start_year": 1970 + first // MONTHS, "start_month": first % MONTHS + 1}
    elif present:
        fields = dict(present)
        findings.note("The capacity prices are added to the forward curve already loaded.")
    else:
        fields = {"start_year": int(years_of(series[_CAPACITY].start)[0])}
    for role, each in monthly.items():
        _unbroken(_month_numbers(each.start), first, _NAMES[role], "datetime64[M]")
        if len(each) < MONTHS:
            raise InputError(f"A forward curve needs at least twelve months; {origin} has {len(each)}.")
        fields[role] = tuple(each.values[: MONTHS * MAX_YEARS].tolist())
    if _CAPACITY in series:
        fields[_CAPACITY] = tuple(_capacity_by_year(series[_CAPACITY], fields["start_year"], findings).tolist())
    curve = ForwardCurve(**fields | {"origin": origin, "notes": tuple(findings.notes)})

    means = {role: float(each.values.mean()) for role, each in series.items()}
    on_peak = means.get("on_peak_usd_per_mwh", means.get("off_peak_usd_per_mwh"))
    off_peak = means.get("off_peak_usd_per_mwh", on_peak)
    mean = None if on_peak is None or off_peak is None else off_peak + _ON_PEAK_SHARE * (on_peak - off_peak)
    longest = max(series.values(), key=len)
    units = dict(zip(_ROLES, ("$/kW-yr", "$/MMBtu", "$/MWh", "$/MWh"), strict=True))
    facts.append(("Span", f"{label(longest.start[0])[:7]} to {label(longest.start[-1])[:7]}"))
    facts += [(f"Mean {_NAMES[role]}", f"{value:,.2f} {units[role]}") for role, value in means.items()]
    preview = {
        f"{_NAMES[role].capitalize()} ({units[role]})": ([label(at)[:7] for at in each.start], each.values.tolist())
        for role, each in series.items()
    }
    edits = {"market.source": "forward", "market.forward": curve, "market.file": origin, "market.power_scale": 1.0}
    # A typed level would rescale the quotes.
    typed = [f"market.{role}.base" for role in series if "peak" not in role]
    return Reading(
        "prices",
        tuple(facts),
        tuple(findings.notes),
        tuple(findings.questions.values()),
        preview,
        {"intervals": len(longest), "mean_usd_per_mwh": mean, **means},
        edits | dict.fromkeys([*typed, "market.forward_first_year"]),
    )
