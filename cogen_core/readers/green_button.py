"""Green Button XML (NAESB ESPI), turned into the same tables as any other meter export."""

from collections import defaultdict
from typing import Any
from xml.etree.ElementTree import ParseError

import numpy as np
from defusedxml import DefusedXmlException, ElementTree

from ..errors import InputError
from .clock import standard_offset, to_wall
from .findings import Findings
from .hints import TIME_ZONES
from .reading import Upload
from .table import TextTable

# ESPI's codes for units of measure, and for commodities that are not electricity.
_UNITS = {"72": "Wh", "38": "W", "169": "therms", "132": "Btu", "119": "cf", "42": "m3"}
_COMMODITIES = {"7": "Gas", "8": "Gas", "10": "Steam", "12": "Heat"}
_DELIVERED = ("", "0", "1", "4")  # flow directions: unstated, to the customer, and net
_MOST_SECONDS = 4_100_000_000


def _text(element: Any, path: str) -> str:
    found = None if element is None else element.findtext("/".join(f"{{*}}{name}" for name in path.split("/")))
    return (found or "").strip()


def _links(entry: Any, relation: str) -> list[str]:
    return [link.get("href", "").rstrip("/") for link in entry.iterfind("{*}link") if link.get("rel") == relation]


def _blocks_by_reading(root: Any, name: str) -> dict[tuple[str, Any], list[Any]]:
    """Interval readings, by the meter reading that they belong to and its type."""
    entries = root.findall(".//{*}entry") or [root]
    types = {"".join(_links(each, "self")[:1]): each.find(".//{*}ReadingType") for each in entries}
    types = {link: found for link, found in types.items() if found is not None}
    meters = {
        link: next((types[each] for each in _links(entry, "related") if each in types), None)
        for entry in entries
        if entry.find(".//{*}MeterReading") is not None
        for link in _links(entry, "self")
    }
    grouped: dict[tuple[str, Any], list[Any]] = defaultdict(list)
    for entry in entries:
        if readings := entry.findall(".//{*}IntervalReading"):
            own = _links(entry, "up") + _links(entry, "self")
            meter = next((link for link in meters if any(each.startswith(f"{link}/") for each in own)), "")
            reading_type = meters.get(meter)
            if reading_type is None and len(types) != 1:
                raise InputError(f"{name} does not say in which unit its readings are.")
            grouped[meter, next(iter(types.values())) if reading_type is None else reading_type] += readings
    return grouped


def _wall_offsets(root: Any, utc: Any, findings: Findings) -> Any:
    local = root.find(".//{*}LocalTimeParameters")
    stated = _text(local, "tzOffset")
    if stated and _text(local, "dstOffset") == "0" and not findings.hints.time_zone:
        return np.full(len(utc), max(min(int(stated), 50_400), -50_400))
    found = next((zone for zone in TIME_ZONES if stated == str(standard_offset(zone)) != "0"), findings.site_zone)
    zones = TIME_ZONES | {each: TIME_ZONES.get(each, each) for each in (found, findings.hints.time_zone or found)}
    zone = findings.compute_accounts("time_zone", "The site's time zone", found, options=zones)
    findings.note(f"Times were moved to the wall clock in {zone}.")
    return to_wall(utc, zone) - utc


def _rows(root: Any, name: str, findings: Findings) -> list[tuple[str, ...]]:
    rows: list[tuple[str, ...]] = []
    for number, ((_, kind), readings) in enumerate(_blocks_by_reading(root, name).items(), start=1):
        unit = _UNITS.get(_text(kind, "uom"))
        if unit is None or _text(kind, "flowDirection") not in _DELIVERED:
            findings.note(f"Channel {number} of {name} is not energy delivered to the site, and is not used.")
            continue
        commodity = _COMMODITIES.get(_text(kind, "commodity"), "Electric" if unit in ("Wh", "W") else "Gas")
        utc = np.array([int(_text(each, "timePeriod/start")) for each in readings], dtype=np.int64)
        power = int(_text(kind, "powerOfTenMultiplier") or 0)
        if utc.min() < 0 or utc.max() > _MOST_SECONDS or abs(power) > 12:
            raise ValueError
        starts = np.datetime_as_string((utc + _wall_offsets(root, utc, findings)).astype("datetime64[s]"))
        values = (f"{float(text) * 10.0**power:.12e}" if (text := _text(each, "value")) else "" for each in readings)
        rows += [
            (start, value, unit, commodity, str(number)) for start, value in zip(starts.tolist(), values, strict=True)
        ]
    return rows


def green_button_table(upload: Upload, text: str, findings: Findings) -> TextTable:
    try:
        rows = _rows(ElementTree.fromstring(text.lstrip(), forbid_dtd=True), upload.name, findings)
    except DefusedXmlException:
        raise InputError(f"{upload.name} declares XML entities or a document type, which are not allowed.") from None
    except ParseError as error:
        raise InputError(f"{upload.name} is not valid XML, at line {error.position[0]}.") from None
    except InputError:
        raise
    except (ValueError, OverflowError):
        raise InputError(f"{upload.name} has a reading whose time or value is not a usable number.") from None
    if not rows:
        raise InputError(f"{upload.name} is XML, but holds no Green Button interval readings.")
    headings, kinds = ["Start", "Usage", "Unit", "Commodity", "Meter"], ["date", "number", "text", "text", "text"]
    return TextTable(upload.name, headings, kinds, list(zip(*rows, strict=True)), range(1, len(rows) + 1), "", "point")
