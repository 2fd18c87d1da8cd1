"""The units of prices: how a table states them, and what they are worth in the engine's."""

import re

from ...units import KW_PER_MW, MONTHS
from ..findings import Findings
from ..tables.table import TextTable

PRICE_HEADING = r"lb?mp|\bspp\b|price|preis|\$ ?/ ?[mk]wh|usd.{0,5}[mk]wh|cents?.{0,5}kwh"
LARGEST_PRICE = 1e6  # in any of the engine's units

_USD_PER_MWH = {"$/MWh": 1.0, "$/kWh": 1000.0, "cents/kWh": 10.0}
_USD_PER_KW_YEAR = {"$/kW-year": 1.0, "$/kW-month": float(MONTHS), "$/MW-day": 365 / KW_PER_MW}
_CAPACITY_SPELLINGS = {"$/kW-year": r"kw ?/? ?(year|yr)", "$/kW-month": r"kw ?/? ?mo", "$/MW-day": r"mw ?/? ?day"}
_THERMS_PER_MMBTU = 10.0
_CENTS_PER_USD = 100


def power_price_factor(table: TextTable, column: int, findings: Findings) -> float:
    """What turns a column into $/MWh. Its unit is in its heading, or else in the title."""
    words = table.words[column]
    if not re.search(r"[mk]wh", words):
        titles = table.preamble.lower().splitlines()
        words = " ".join(title for title in titles if re.search(r"/ ?[mk]wh", title))
    if "kwh" not in words:
        detected = "$/MWh"
    elif re.search(r"cent|¢|\bct?\b", words):
        detected = "cents/kWh"
    else:
        detected = "$/kWh"
    if not words and not findings.hints.price_unit:
        findings.note("The file names no unit, so power prices are taken as $/MWh.")
    return _USD_PER_MWH[findings.decide("price_unit", "Price unit", detected=detected)]


def gas_price_factor(table: TextTable, column: int, findings: Findings) -> float:
    """What turns a column into $/MMBtu. It takes `findings` as the others do, but has nothing to ask."""
    words = table.words[column]
    factor = _THERMS_PER_MMBTU if re.search(r"\btherm", words) else 1.0
    if "cent" in words:
        return factor / _CENTS_PER_USD
    return factor


def capacity_price_factor(table: TextTable, column: int, findings: Findings) -> float:
    """What turns a column into $/kW-year. Markets differ, so a missing unit is asked for."""
    stated = [unit for unit, spelling in _CAPACITY_SPELLINGS.items() if re.search(spelling, table.words[column])]
    detected = stated[0] if stated else None
    doubt = f"{table.label(column)} does not say its unit."
    return _USD_PER_KW_YEAR[findings.decide("capacity_unit", "Capacity price unit", detected=detected, doubt=doubt)]
