"""Which clock a file's times are on, and moving them to the site's."""

import re

from ..findings import Findings
from ..hints import TIME_ZONES
from ..tables.dates import zone_offset
from ..tables.table import TextTable
from .clock import Seconds, standard_offset, to_wall
from .time_columns import IN_UTC

_STANDARD_TIME = re.compile(r"\b(?:(?P<initial>[ecmp])st\b|(?:(?P<region>east|centr|mount|pacif)\w+ )?standard time)")
_DATE_OR_TIME = re.compile(r"\d[:/-]\d\d")
_CAISO_HEADING = "^opr dt$"


def to_site_clock(utc: Seconds, likely_zone: str, findings: Findings) -> Seconds:
    """The times on the wall clock of `likely_zone`, or of the zone that the user names."""
    options = dict(TIME_ZONES)
    options.setdefault(likely_zone, likely_zone)
    if findings.hints.time_zone:
        options.setdefault(findings.hints.time_zone, findings.hints.time_zone)
    zone = findings.decide("time_zone", "The site's time zone", detected=likely_zone, options=options)
    findings.note(f"Times were moved to the wall clock in {zone}.")
    return to_wall(utc, zone)


def likely_zone_of(table: TextTable, findings: Findings) -> str:
    """The hub's time zone, unless the headings are CAISO's."""
    return "America/Los_Angeles" if table.named(_CAISO_HEADING) else findings.site_zone


def offset_of_clock(table: TextTable, time_heading: str, findings: Findings) -> int | None:
    """Seconds ahead of UTC, from a heading or title, for times that carry no offset. None for the wall clock."""
    # A title with a date or time in it names the zone in which the report was made, and not that of its rows.
    titles = [line for line in table.preamble.lower().splitlines() if not _DATE_OR_TIME.search(line)]
    description = "\n".join([time_heading, *titles])
    standard_time = _STANDARD_TIME.search(description)
    if re.search(IN_UTC, description):
        detected = "utc"
    elif standard_time:
        detected = "standard"
    else:
        detected = "local"

    clock = findings.decide("clock", "The file's clock", detected=detected)
    if clock == "local":
        return None
    if clock == "utc":
        return 0
    region = standard_time and (standard_time["initial"] or standard_time["region"])
    if region:
        return zone_offset(f"{region[0]}st")
    return standard_offset(findings.hints.time_zone or findings.site_zone)
