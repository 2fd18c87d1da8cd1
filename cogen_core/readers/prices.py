"""A market's hourly or finer prices, for one node."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..errors import InputError
from ..scenario.series import HourlyPrices
from .clock import label
from .dates import HOUR
from .findings import Findings
from .intervals import Intervals, joined, missing_hours
from .reading import Reading, time_curve
from .stamps import stamps_of
from .table import TextTable
from .time_columns import time_columns
from .wide import lengthened
from .year import choose_year, on_calendar

PRICE = r"lb?mp|\bspp\b|price|preis|\$ ?/ ?[mk]wh|usd.{0,5}[mk]wh|cents?.{0,5}kwh"
_COMPONENT = r"congest|loss|energy|\bghg\b|\bm(cc|lc|ce)\b|component|\b(ec|cc|ml|mlc)\b|\bgas\b|mmbtu"
_NOT_A_PRICE = r"\bid\b|ptid|version|^pos$|^group$|voltage|demand|\bload\b|bulb|dew"
_NODES = (
    r"^pnode name$",
    r"^settlement ?point( name)?$",
    r"^location( name)?$",
    r"^node( name)?$",
    r"^name$",
    r"^(zone|hub|node id|load zone|price node)( name)?$",
)
_USD_PER_MWH = {"$/MWh": 1.0, "$/kWh": 1000.0, "cents/kWh": 10.0}
_LARGEST = 1e6


def _component_column(table: TextTable) -> int | None:
    """CAISO and MISO list a price and its components as rows."""
    return next((place for place in table.named("type|value|component", "text") if "LMP" in table.columns[place]), None)


def names_prices(table: TextTable) -> bool:
    return bool(table.named(PRICE, "number")) or _component_column(table) is not None


def _total_prices(table: TextTable) -> TextTable:
    if (column := _component_column(table)) is not None:
        table = table.where(cell == "LMP" for cell in table.columns[column])
    for column in table.named("^row is current$"):
        table = table.where(cell.lower() not in ("false", "falsch", "0") for cell in table.columns[column])
    return table


def _node_column(table: TextTable) -> int | None:
    return next((place for pattern in _NODES for place in table.named(pattern, "text")), None)


def _name_for_id(table: TextTable, given: str | None) -> str | None:
    """A node may be asked for by its number."""
    ids, names = table.named(r"\bid$|^ptid$", "number"), _node_column(table)
    if names is None or not ids or given not in table.columns[ids[0]]:
        return given
    return table.columns[names][table.columns[ids[0]].index(given)]


def _keep(
    tables: list[TextTable], columns: list[int | None], hint: str, findings: Findings
) -> tuple[list[TextTable], str]:
    """The rows of one node, or of one market."""
    pairs = list(zip(tables, columns, strict=True))
    names = sorted({cell for table, place in pairs if place is not None for cell in table.columns[place]} - {""})
    if not names:
        return tables, ""
    what = {"node": "Node", "market_run": "Market"}[hint]
    doubt = f"{tables[0].name} has prices for {len(names):,} {what.lower()}s."
    chosen = findings.compute_accounts(hint, what, names[0] if len(names) == 1 else None, doubt, names)
    kept = [table if at is None else table.where(cell == chosen for cell in table.columns[at]) for table, at in pairs]
    return [table for table in kept if len(table)], chosen


def _price_column(table: TextTable, by_node: bool, findings: Findings) -> int:
    """Where no column names the nodes, each may have a column of its own."""
    times = time_columns(table)
    numbers = [place for place, kind in enumerate(table.kinds) if kind == "number" and place not in times]
    plain = [place for place in numbers if place not in table.named(_NOT_A_PRICE)]
    named = [place for place in plain if place in table.named(PRICE)]
    totals = [place for place in named if place not in table.named(_COMPONENT)]
    best = totals or named or [place for place in plain if place in table.named("^(mw|prc|value)$")] or plain
    if not numbers:
        raise InputError(f"{table.name} has no column of prices.")
    labels = {table.label(place): place for place in numbers}
    hint = "node" if findings.hints.node and not by_node and len(best) > 1 else "column"
    doubt = f"{table.name} has more than one column that could be the price."
    return labels[
        findings.compute_accounts(
            hint, "Price column", table.label(best[0]) if len(best) == 1 else None, doubt, list(labels)
        )
    ]


def usd_per_mwh(table: TextTable, column: int, findings: Findings) -> float:
    """What one of the column's units is worth."""
    words = table.words[column]
    if not re.search(r"[mk]wh", words):
        words = " ".join(line for line in table.preamble.lower().splitlines() if re.search(r"/ ?[mk]wh", line))
    found = "$/MWh" if "kwh" not in words else "cents/kWh" if re.search(r"cent|¢|\bct?\b", words) else "$/kWh"
    if "wh" not in words and not findings.hints.price_unit:
        findings.note("The file names no unit, so power prices are taken as $/MWh.")
    return _USD_PER_MWH[findings.compute_accounts("price_unit", "Price unit", found)]


def prices_reading(tables: Sequence[TextTable], origin: str, findings: Findings) -> Reading:
    kept = [each for each in map(_total_prices, tables) if len(each)]
    if not kept:
        raise InputError(f"{origin} has no current prices.")
    findings.hints = replace(findings.hints, node=_name_for_id(kept[0], findings.hints.node))
    kept, node = _keep(kept, [_node_column(each) for each in kept], "node", findings)
    markets = [next(iter(each.named(r"^market( run)?( id| type)?$", "text")), None) for each in kept]
    kept, market = _keep(kept, markets, "market_run", findings)
    parts, columns = [], dict[str, None]()
    for table in map(lengthened, kept):
        column = _price_column(table, bool(node), findings)
        values = table.numbers(column) * usd_per_mwh(table, column, findings)
        if (huge := np.abs(values) > _LARGEST).any():
            raise table.fault(int(huge.argmax()), "the price is past $1,000,000 a MWh. Check its unit.")
        parts.append(Intervals.of(stamps := stamps_of(table, findings), values))
        if stamps.uneven and not findings.hints.duplicates:  # a real-time market's extra runs
            findings.hints = replace(findings.hints, duplicates="mean")
        columns[table.label(column)] = None
    series = joined(parts, "price", findings)
    if series.seconds.max() > HOUR:
        raise InputError(f"{origin} has prices {series.spacing} apart. Give hourly ones, or a monthly forward curve.")

    missing, first = missing_hours(series)
    if missing:
        findings.note(f"Prices have gaps of {missing:,.6g} hours in all, the first at {label(first)}.")
    if negative := int((series.values < 0).sum()):
        findings.note(f"{negative:,} prices are negative, and are kept.")
    year = choose_year(series.by_hour[0], findings)
    hourly = on_calendar(series, year, "prices", findings)
    by_hour = tuple(None if np.isnan(price) else round(price, 6) for price in hourly.tolist())
    prices = HourlyPrices(year=year, usd_per_mwh=by_hour, origin=origin, notes=tuple(findings.notes))
    if None in by_hour:
        findings.note(f"A part year: the hub's bundled prices stand in for {by_hour.count(None):,} hours.")
    mean = float(np.average(series.values, weights=series.seconds))
    facts = (
        ("Price from", ", ".join(filter(None, (*columns, node, market)))),
        ("Intervals", f"{len(series):,}, of {series.spacing}"),
        ("Span", series.span),
        ("Mean price", f"${mean:,.2f} a MWh"),
        ("Range", f"${series.values.min():,.2f} to ${series.values.max():,.2f}"),
    )
    edits = {"market.source": "hourly", "market.hourly": prices, "market.file": origin, "market.node": node[:200]}
    return Reading(
        "prices",
        facts,
        tuple(findings.notes),
        tuple(findings.questions.values()),
        {"Price ($/MWh)": time_curve(series.start, series.values)},
        {"intervals": len(series), "mean_usd_per_mwh": mean},
        edits | {"market.power_scale": 1.0},
    )
