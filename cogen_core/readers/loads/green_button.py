"""Green Button XML (NAESB ESPI), turned into the same table as any other meter export."""

from collections import defaultdict
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

import numpy as np
from defusedxml import DefusedXmlException, ElementTree

from ...errors import InputError
from ..findings import Findings
from ..hints import TIME_ZONES
from ..limits import LATEST_UNIX_SECONDS, entities_error
from ..tables.dates import HOUR
from ..tables.table import TextTable
from ..timestamps.clock import Seconds, standard_offset
from ..timestamps.time_zones import to_site_clock

# ESPI's codes for units of measure, and for commodities that are not electricity.
_UNITS = {"72": "Wh", "38": "W", "169": "therms", "132": "Btu", "119": "cf", "42": "m3"}
_COMMODITIES = {"7": "Gas", "8": "Gas", "10": "Steam", "12": "Heat"}
_DELIVERED_FLOWS = ("", "0", "1", "4")  # unstated, to the customer, and net
_LARGEST_POWER_OF_TEN = 12
_LARGEST_UTC_OFFSET = 14 * HOUR


class _MeterReading(NamedTuple):
    """One channel of a feed: the link to its MeterReading, and its ReadingType."""

    link: str
    reading_type: Element


class _UsageRow(NamedTuple):
    start: str
    usage: str
    unit: str
    commodity: str
    meter: str


def green_button_table(name: str, text: str, findings: Findings) -> TextTable:
    """A row for each interval reading of energy delivered to the site, at its start on the wall clock."""
    try:
        feed = ElementTree.fromstring(text.lstrip(), forbid_dtd=True)
        rows = _usage_rows(feed, name, findings)
    except DefusedXmlException:
        raise entities_error(name) from None
    except ParseError as error:
        line, _ = error.position
        raise InputError(f"{name} is not valid XML, at line {line}.") from None
    except InputError:
        raise
    except (ValueError, OverflowError):
        raise InputError(f"{name} has a reading whose time or value is not a usable number.") from None
    if not rows:
        raise InputError(f"{name} is XML, but holds no Green Button interval readings.")
    return TextTable(
        name=name,
        headings=["Start", "Usage", "Unit", "Commodity", "Meter"],
        kinds=["date", "number", "text", "text", "text"],
        columns=list(zip(*rows, strict=True)),
        lines=range(1, len(rows) + 1),
    )


def _usage_rows(feed: Element, name: str, findings: Findings) -> list[_UsageRow]:
    rows = []
    for number, (meter, readings) in enumerate(_readings_by_meter(feed, name).items(), start=1):
        unit = _UNITS.get(_text(meter.reading_type, "uom"))
        if unit is None or _text(meter.reading_type, "flowDirection") not in _DELIVERED_FLOWS:
            findings.note(f"Channel {number} of {name} is not energy delivered to the site, and is not used.")
            continue
        commodity = _commodity(meter.reading_type, unit)
        multiplier = _multiplier(meter.reading_type)
        wall = _wall_times(feed, _utc_starts(readings), findings)
        starts = np.datetime_as_string(wall.astype("datetime64[s]")).tolist()
        for start, reading in zip(starts, readings, strict=True):
            value = _text(reading, "value")
            usage = f"{float(value) * multiplier:.12e}" if value else ""
            rows.append(_UsageRow(start, usage, unit, commodity, meter=str(number)))
    return rows


def _commodity(reading_type: Element, unit: str) -> str:
    usual_for_unit = "Electric" if unit in ("Wh", "W") else "Gas"
    return _COMMODITIES.get(_text(reading_type, "commodity"), usual_for_unit)


def _multiplier(reading_type: Element) -> float:
    power_of_ten = int(_text(reading_type, "powerOfTenMultiplier") or 0)
    if abs(power_of_ten) > _LARGEST_POWER_OF_TEN:
        raise ValueError(power_of_ten)
    return 10.0**power_of_ten


def _utc_starts(readings: list[Element]) -> Seconds:
    utc = np.array([int(_text(reading, "timePeriod", "start")) for reading in readings], dtype=np.int64)
    if utc.min() < 0 or utc.max() > LATEST_UNIX_SECONDS:
        raise ValueError(utc)
    return utc


def _wall_times(feed: Element, utc: Seconds, findings: Findings) -> Seconds:
    """A feed gives its standard offset from UTC, and whether its clock changes, but does not name its zone."""
    local_time = _descendant(feed, "LocalTimeParameters")
    offset = _text(local_time, "tzOffset")
    clock_never_changes = _text(local_time, "dstOffset") == "0"
    if offset and clock_never_changes and not findings.hints.time_zone:
        return utc + max(-_LARGEST_UTC_OFFSET, min(int(offset), _LARGEST_UTC_OFFSET))
    zone_by_offset = {str(standard_offset(zone)): zone for zone in TIME_ZONES if zone != "UTC"}
    return to_site_clock(utc, zone_by_offset.get(offset) or findings.site_zone, findings)


def _readings_by_meter(feed: Element, name: str) -> dict[_MeterReading, list[Element]]:
    """The IntervalReadings. A block of them lies under its MeterReading's link, which is related to a ReadingType."""
    entries = feed.findall(".//{*}entry") or [feed]
    type_by_link = _reading_types(entries)
    type_by_meter = _types_of_meters(entries, type_by_link)
    readings_by_meter: dict[_MeterReading, list[Element]] = defaultdict(list)
    for entry in entries:
        readings = entry.findall(".//{*}IntervalReading")
        if not readings:
            continue
        meter_link = _parent_link(entry, list(type_by_meter))
        reading_type = type_by_meter.get(meter_link)
        if reading_type is None:
            if len(type_by_link) != 1:
                raise InputError(f"{name} does not say in which unit its readings are.")
            (reading_type,) = type_by_link.values()
        readings_by_meter[_MeterReading(meter_link, reading_type)] += readings
    return readings_by_meter


def _reading_types(entries: list[Element]) -> dict[str, Element]:
    """Each ReadingType, by its entry's own link. Of entries that share a link, or have none, the last counts."""
    entry_by_link = {next(iter(_links(entry, "self")), ""): entry for entry in entries}
    type_by_link = {}
    for link, entry in entry_by_link.items():
        reading_type = _descendant(entry, "ReadingType")
        if reading_type is not None:
            type_by_link[link] = reading_type
    return type_by_link


def _types_of_meters(entries: list[Element], type_by_link: dict[str, Element]) -> dict[str, Element | None]:
    """By each MeterReading's link, the ReadingType that it is related to, if any."""
    type_by_meter = {}
    for entry in entries:
        if _descendant(entry, "MeterReading") is None:
            continue
        related_types = [type_by_link[link] for link in _links(entry, "related") if link in type_by_link]
        for link in _links(entry, "self"):
            type_by_meter[link] = related_types[0] if related_types else None
    return type_by_meter


def _parent_link(entry: Element, candidates: list[str]) -> str:
    """The first of the candidates that the entry lies under, or ""."""
    own_links = _links(entry, "up") + _links(entry, "self")
    for candidate in candidates:
        if any(link.startswith(f"{candidate}/") for link in own_links):
            return candidate
    return ""


def _links(entry: Element, relation: str) -> list[str]:
    return [link.get("href", "").rstrip("/") for link in entry.iterfind("{*}link") if link.get("rel") == relation]


def _descendant(element: Element, tag: str) -> Element | None:
    return element.find(".//{*}" + tag)


def _text(element: Element | None, *tags: str) -> str:
    """The text at a path of tags in any namespace, or "" if there is none."""
    if element is None:
        return ""
    path = "/".join("{*}" + tag for tag in tags)
    return element.findtext(path, default="").strip()
