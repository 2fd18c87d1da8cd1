"""A rate from OpenEI's Utility Rate Database. Any field that could change a bill and is not applied is named."""

import math
from collections import defaultdict
from itertools import groupby
from typing import Any

import orjson

from ..errors import InputError
from ..scenario import with_values
from ..units import MONTHS
from .findings import Findings
from .reading import Reading

Data = dict[str, Any]

_DAYS_A_MONTH = 365 / MONTHS
_TIER_BASES = {"kwh": "month", "kwh daily": "day", "kwh/kw": "kw", "kwh/kva": "kw"}
_DESCRIPTIVE = {
    *("label", "uri", "utility", "eiaid", "name", "sector", "servicetype", "description", "source", "sourceparent"),
    *("startdate", "enddate", "supersedes", "supercedes", "approved", "is_default", "revisions", "country"),
    *("latest_update", "phasewiring", "demandunits"),
}
_ELIGIBILITY = ("peakkw", "voltage")
_NOT_APPLIED = {
    "demandreactivepowercharge": "a charge for reactive power",
    "coincidentratestructure": "a charge on demand at the system's peak",
    "coincidentrateschedule": "the hours of the system's peak",
    "fueladjustmentsmonthly": "a monthly fuel adjustment",
    "fixedchargeeaaddl": "a charge for each further meter",
    "demandwindow": "the minutes over which demand is measured; hourly means are used",
    "usenetmetering": "net metering; exports are priced on the Market page",
    "dgrules": "rules for exports, which are priced on the Market page",
}


class _Record:
    """Remembers which fields were read."""

    def __init__(self, name: str, fields: Data, findings: Findings) -> None:
        self.name, self.findings = name, findings
        self.unread = {key.lower(): value for key, value in fields.items() if value not in (None, "", [])}

    def fault(self, key: str, what: str) -> InputError:
        return InputError(f"{self.name}: {key} must be {what}.")

    def checked(self, value: Any, key: str) -> float:
        try:
            if math.isfinite(number := float(value)):
                return number
        except (TypeError, ValueError):
            pass
        raise self.fault(key, f"made of numbers, not {str(value)[:30]!r}")

    def number(self, key: str) -> float:
        return self.checked(self.unread.pop(key, 0), key)

    def twelve(self, values: Any, key: str, count: int = MONTHS) -> list[float]:
        if not isinstance(values, list) or len(values) != count:
            raise self.fault(key, "twelve months of 24 hours" if "schedule" in key else "a list of twelve")
        return [self.checked(value or 0, key) for value in values]

    def periods(self, key: str, factor: float = 1.0) -> list[Data]:
        structure = self.unread.pop(key, [])
        if not isinstance(structure, list) or not all(
            tiers and isinstance(tiers, list) and all(isinstance(tier, dict) for tier in tiers) for tiers in structure
        ):
            raise self.fault(key, "a list of periods, each a list of tiers")
        return [{"name": "", **self._tiers(each, key, factor)} for each in structure]

    def _tiers(self, tiers: list[Data], key: str, factor: float) -> Data:
        kept = []
        for tier in tiers:
            rate = sum(self.checked(tier.get(part) or 0, key) for part in ("rate", "adj")) * factor
            ends = tier.get("max") is not None and tier is not tiers[-1]
            kept.append({"rate": round(rate, 10), "up_to": self.checked(tier["max"], key) if ends else None})
            for extra in sorted(tier.keys() - {"rate", "adj", "max", "unit"}):
                if tier[extra]:
                    self.findings.note(f"Not applied: {extra[:40]}, in {key}.")
        if tiers[-1].get("max") is not None:
            self.findings.note(f"In {key}, the last tier's rate carries on past its max.")
        units = {str(tier.get("unit") or "kWh").lower() for tier in tiers[:-1]} if key.startswith("energy") else set()
        if len(units) > 1 or units - _TIER_BASES.keys():
            raise InputError(f"{self.name}: tiers in {' and '.join(sorted(units))[:60]} are not supported.")
        return {"tiers": kept, "tier_basis": _TIER_BASES[next(iter(units), "kwh")]}

    def scheduled(self, prefix: str, factor: float = 1.0) -> list[Data]:
        """The periods, each with the windows in which the two schedules name it."""
        periods = self.periods(f"{prefix}ratestructure", factor)
        months: dict[tuple[float, str, int, int], list[int]] = defaultdict(list)
        for days in ("weekday", "weekend") if periods else ():
            key = f"{prefix}{days}schedule"
            schedule = self.unread.pop(key, [[0] * 24] * MONTHS if len(periods) == 1 else None)
            if not isinstance(schedule, list) or len(schedule) != MONTHS:
                raise self.fault(key, "twelve months of 24 hours")
            for month, hours in enumerate(schedule, start=1):
                start = 0
                for period, run in groupby(self.twelve(hours, key, 24)):
                    months[period, f"{days}s", start, (end := start + len(list(run)))].append(month)
                    start = end
        for (period, days, start, end), those in months.items():
            same = months.get((period, "weekends" if days == "weekdays" else "weekdays", start, end)) == those
            if not (same and days == "weekends"):
                window = {"months": those, "days": "all" if same else days, "from_hour": start, "to_hour": end}
                self._period(periods, period, f"{prefix}{days[:-1]}schedule").setdefault("windows", []).append(window)
        return [period for period in periods if "windows" in period]

    def by_month(self, factor: float) -> list[Data]:
        periods = self.periods("flatdemandstructure", factor)
        usual = [0] * MONTHS if len(periods) == 1 else None
        schedule = self.twelve(self.unread.pop("flatdemandmonths", usual), "flatdemandmonths") if periods else []
        for month, period in enumerate(schedule, start=1):
            windows = self._period(periods, period, "flatdemandmonths").setdefault("windows", [{"months": []}])
            windows[0]["months"].append(month)
        return [period for period in periods if "windows" in period]

    def _period(self, periods: list[Data], number: float, key: str) -> Data:
        if number not in range(len(periods)):
            raise self.fault(key, f"made of periods from 0 to {len(periods) - 1}, not {number:g}")
        return periods[int(number)]

    def demand_factor(self, key: str) -> float:
        unit = str(self.unread.pop(key, "kW"))[:20]
        if unit.lower().removesuffix(" daily") not in ("kw", "kva"):
            raise InputError(f"{self.name}: demand in {unit} is not supported.")
        if unit.lower() != "kw":
            self.findings.note(f"Demand in {unit} is billed in kW, at a power factor of 1 and 30.4 days a month.")
        return _DAYS_A_MONTH if unit.endswith("daily") else 1.0

    def ratchet(self) -> Data:
        share, months = self.number("lookbackpercent"), self.unread.pop("lookbackmonths", [0] * MONTHS)
        recalled = [month for month, on in enumerate(self.twelve(months, "lookbackmonths"), start=1) if on]
        span = int(self.number("lookbackrange"))
        if not share and "demandratchetpercentage" in self.unread:
            shares = self.twelve(self.unread.pop("demandratchetpercentage"), "demandratchetpercentage")
            share, recalled = max(shares), [month for month, each in enumerate(shares, start=1) if each]
            if len(set(shares) - {0}) > 1:
                self.findings.note("demandratchetpercentage differs by month; the highest is applied.")
        if share and span and 0 < len(recalled) < MONTHS:
            self.findings.note("Not applied: lookbackrange, since lookbackmonths is given too.")
        return {
            "ratchet_share": share / 100 if share > 1 else share,
            "ratchet_lookback_months": span or 11,
            "ratchet_months": [] if span and len(recalled) == MONTHS else recalled,
        }

    def per_time(self, key: str, unit_key: str) -> tuple[float, str]:
        unit = str(self.unread.pop(unit_key, "$/month")).lower().removeprefix("$/")
        if unit not in ("month", "day", "year"):
            raise self.fault(unit_key, "$/month, $/day or $/year")
        return self.number(key), unit


def _standing_charges(record: _Record) -> Data:
    fixed, per = record.per_time("fixedchargefirstmeter", "fixedchargeunits")
    older = record.number("fixedmonthlycharge")
    least, least_per = record.per_time("mincharge", "minchargeunits")
    monthly_least = {"month": least, "day": least * _DAYS_A_MONTH, "year": 0}[least_per]
    return {
        "fixed_usd_per_month": {"month": fixed, "day": 0, "year": fixed / MONTHS}[per] if fixed else older,
        "fixed_usd_per_day": fixed * (per == "day"),
        "minimum_usd_per_month": max(monthly_least, record.number("minmonthlycharge")),
        "minimum_usd_per_year": max(least * (least_per == "year"), record.number("annualmincharge")),
    }


def _fields(name: str, text: str, findings: Findings) -> Data:
    try:
        document = orjson.loads(text)
    except orjson.JSONDecodeError as error:
        raise InputError(f"{name}, line {error.lineno}: this is not valid JSON.") from None
    items = document.get("items", [document]) if isinstance(document, dict) else document
    rates = [
        item
        for item in (items if isinstance(items, list) else ())
        if isinstance(item, dict) and any(key.lower().endswith("structure") for key in item)
    ]
    if not rates:
        raise InputError(f"{name} is not an OpenEI tariff: it has no energyratestructure or demand charge.")
    labels = {str(rate.get("label") or number + 1): rate for number, rate in enumerate(rates)}
    options = {label: str(rate.get("name") or label)[:100] for label, rate in labels.items()}
    only = next(iter(labels)) if len(labels) == 1 else None
    return labels[findings.compute_accounts("rate", "Tariff", only, f"{name} holds {len(rates)} tariffs.", options)]


def tariff_reading(name: str, text: str, findings: Findings) -> Reading:
    record = _Record(name, _fields(name, text, findings), findings)
    title = ", ".join(str(record.unread[key]) for key in ("utility", "name") if key in record.unread)[:300] or name
    energy = record.scheduled("energy")
    if not energy:
        findings.note("The tariff has no energy charge, so energy is free.")
    timed = record.scheduled("demand", record.demand_factor("demandrateunit"))
    flat = record.by_month(record.demand_factor("flatdemandunit"))
    charges = [{"name": "Time-of-use demand", "periods": timed}] if timed else []
    charges += [{"name": "Monthly demand", "periods": flat, **record.ratchet()}] if flat else []
    values = {"energy_periods": energy or [{}], "demand_charges": charges, **_standing_charges(record)}
    for key, value in record.unread.items():
        describes = key in _DESCRIPTIVE or key.endswith(("comments", "unit")) or key.startswith(_ELIGIBILITY)
        if not describes and (any(value) if isinstance(value, list) else value):
            findings.note(f"Not applied: {key[:60]}" + (f", {_NOT_APPLIED[key]}." if key in _NOT_APPLIED else "."))
    findings.note("OpenEI lists no holidays, which are billed as other days, and no standby rate, which stays as set.")
    values |= {"kind": "detailed", "name": title, "file": name, "scale": 1.0, "notes": tuple(findings.notes)}
    edits = {f"tariff.{key}": value for key, value in values.items()}
    try:
        tariff = with_values(findings.scenario, edits).tariff
    except InputError as error:
        raise InputError(f"{name}: {error.problems[0].message}") from None
    rates = [tier.rate for period in tariff.energy_periods for tier in period.tiers]
    facts = [
        ("Tariff", title),
        ("Energy", f"{len(tariff.energy_periods)} periods, ${min(rates):.4f} to ${max(rates):.4f} a kWh"),
        *(
            (
                charge.name,
                f"up to ${max(tier.rate for period in charge.periods for tier in period.tiers):,.2f} a kW"
                + f", with a {charge.ratchet_share:.0%} ratchet" * bool(charge.ratchet_share),
            )
            for charge in tariff.demand_charges
        ),
        ("Fixed charge", f"${tariff.fixed_usd_per_month + tariff.fixed_usd_per_day * _DAYS_A_MONTH:,.2f} a month"),
    ]
    figures = {"name": title, "energy_periods": len(energy), "demand_charges": len(charges)}
    return Reading(
        "tariff", tuple(facts), tuple(findings.notes), tuple(findings.questions.values()), {}, figures, edits
    )
