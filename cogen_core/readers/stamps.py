"""When each row of a table happened, in whatever way the table says it."""

import re
from dataclasses import dataclass

import numpy as np

from ..errors import InputError
from ..units import MONTHS, Array
from .clock import (
    Seconds,
    clock_changes,
    from_counted_hours,
    label,
    standard_offset,
    starts_from_ends,
    to_wall,
    year_start,
)
from .dates import DAY, HOUR, zone_offset
from .days import Days, assumed_year, day_number, read_days
from .findings import Findings
from .hints import TIME_ZONES
from .table import TextTable, words_of
from .time_columns import BEGINNING, ENDING, UTC, days_of, time_of_day

MONTHLY = 30 * DAY
_STANDARD = r"\b(?:([ecmp])st\b|(?:(east|centr|mount|pacif)\w+ )?standard time)"


@dataclass(frozen=True, eq=False)
class Stamps:
    """Each row's start on the wall clock, and the seconds that a row covers. MONTHLY rows start on the first."""

    start: Seconds
    step: int
    uneven: bool = False  # some rows fall between the usual times, and so share an interval


def _undated(table: TextTable, findings: Findings) -> Stamps:
    if len(table) == MONTHS:
        findings.note(f"{table.name} names no months, so its twelve rows are taken from January.")
        return Stamps(np.array([day_number(2001, month + 1, 1) * DAY for month in range(MONTHS)]), MONTHLY)
    for hours in (8760, 8784):
        if len(table) % hours == 0 and len(table) // hours in (1, 2, 4, 6, 12):
            step = HOUR * hours // len(table)
            findings.note(f"{table.name} has no dates, so its values are taken to run from midnight on 1 January.")
            return Stamps(year_start(assumed_year(findings, hours == 8784)) + step * np.arange(len(table)), step)
    raise InputError(
        f"{table.name} has {len(table):,} rows of values and no column of dates. Without dates, give a whole year: "
        "8,760 or 8,784 hours, those hours in equal parts, or twelve months."
    )


def _step(table: TextTable, times: Seconds) -> int:
    steps = np.diff(ordered := np.unique(times))
    if not len(steps):
        return HOUR
    lengths, counts = np.unique(steps, return_counts=True)
    step = int(lengths[counts.argmax()])
    if 24 * DAY < np.median(steps) < 38 * DAY:
        return MONTHLY
    if HOUR % step and step != DAY:
        raise InputError(
            f"{table.name} has rows {step / 60:,.6g} minutes apart. They must be an hour, an equal part of one, a day "
            "or a month apart."
        )
    # A long even run at another spacing is a change of interval, which would otherwise pass for gaps.
    odd = np.cumsum((steps[1:] == steps[:-1]) & (steps[1:] != step) & (steps[1:] <= HOUR))
    if (changed := odd[8:] - odd[:-8] == 8).any():
        when = label(ordered[changed.argmax() + 1])
        raise InputError(f"{table.name} changes its interval near {when}. Split it there, and give both files.")
    return step


def _months(table: TextTable, days: Days, findings: Findings) -> Stamps:
    """A bill with a first and a last day belongs to the month of its middle."""
    day, ends = days.day, table.named(ENDING, "date")
    if ends and table.named(BEGINNING, "date"):
        day = (day + read_days(table, ends[0], findings).day) / 2
        findings.note("Each bill is counted in the month that holds its middle day.")
    elif (years := table.named("^(year|yr)$", "number")) and days.are_months:
        month = day.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64) % MONTHS
        day = (np.nan_to_num(table.numbers(years[0]), nan=2001).clip(1950, 2100) - 1970) * 365.25 + month * 30.4 + 15
    if np.isnan(day).any():
        raise table.fault(int(np.isnan(day).argmax()), "there is no date.")
    months = day.astype(np.int64).astype("datetime64[D]").astype("datetime64[M]")
    return Stamps(months.astype("datetime64[s]").astype(np.int64), MONTHLY)


def _marks_end(table: TextTable, times: Seconds, seconds: Array, step: int, said: str, findings: Findings) -> bool:
    preamble = words_of(table.preamble)
    if re.search(BEGINNING, said) or re.search(r"(hour|interval|period)s? begin", preamble):
        found, assumed = "beginning", False
    elif re.search(ENDING, said) or re.search(r"(hour|interval|period)s? ending", preamble) or seconds.max() >= DAY:
        found, assumed = "ending", False
    else:
        found, assumed = "ending" if (times.min() % DAY, times.max() % DAY) == (step, 0) else "beginning", True
    chosen = findings.compute_accounts("stamps", "A time marks", found)
    if assumed and not findings.hints.stamps:
        findings.note(f"The file does not say so, but its times are taken as interval-{chosen}.")
    return chosen == "ending"


def _to_site_zone(table: TextTable, utc: Seconds, findings: Findings) -> Seconds:
    usual = "America/Los_Angeles" if table.named("^opr dt$") else findings.site_zone
    zones = {**TIME_ZONES, **{each: TIME_ZONES.get(each, each) for each in (usual, findings.hints.time_zone or usual)}}
    zone = findings.compute_accounts("time_zone", "The site's time zone", usual, options=zones)
    findings.note(f"Times were moved to the wall clock in {zone}.")
    return to_wall(utc, zone)


def _offset_of_clock(table: TextTable, said: str, findings: Findings) -> int | None:
    """Seconds ahead of UTC, for times that carry no offset. None for the wall clock."""
    zoned = "\n".join(line for line in table.preamble.lower().splitlines() if not re.search(r"\d[:/-]\d\d", line))
    standard = re.search(_STANDARD, f"{said}\n{zoned}")
    found = "utc" if re.search(UTC, f"{said}\n{zoned}") else "standard" if standard else "local"
    clock = findings.compute_accounts("clock", "The file's clock", found)
    if clock != "standard":
        return 0 if clock == "utc" else None
    named = zone_offset(f"{(standard[1] or standard[2] or '?')[0]}st") if standard else None
    return standard_offset(findings.hints.time_zone or findings.site_zone) if named is None else named


def _long_days(day: Array, seconds: Array) -> Array:
    """A 25-hour day that counts its hours straight through has its later ones brought back to the wall clock."""
    for repeated in clock_changes((day * DAY).astype(np.int64))[1]:
        today = day == repeated // DAY
        if (seconds[today] >= DAY).any() and len(np.unique(seconds[today] // HOUR)) >= 25:
            ending = seconds[today].min() > 0
            seconds = np.where(today & (seconds - ending >= repeated % DAY + HOUR), seconds - HOUR, seconds)
    return seconds


def stamps_of(table: TextTable, findings: Findings) -> Stamps:
    days, said = days_of(table, findings)
    if days is None:
        return _undated(table, findings)
    if days.are_months:
        return _months(table, days, findings)
    day, seconds, offset = days.day, days.seconds, days.offset
    if not (seconds > 0).any() and (separate := time_of_day(table)):
        seconds, said, offset = separate[0], f"{separate[1]} {said * bool(re.search(UTC, said))}", separate[2]
        day = day[np.maximum.accumulate(np.where(np.isnan(day), 0, np.arange(len(day))))]  # a date may head its day
    elif np.isnan(seconds).all():
        seconds = np.zeros(len(table))
    if (unknown := np.isnan(day + seconds) | (seconds < 0) | (seconds > DAY + HOUR)).any():
        raise table.fault(int(unknown.argmax()), "the date or the time of day is missing or impossible.")
    seconds = _long_days(day, seconds)
    times = (day * DAY + seconds).astype(np.int64)
    shift = None if np.isnan(offset).any() else offset.astype(np.int64)
    step = _step(table, times if shift is None else times - shift)
    if step == MONTHLY:
        return _months(table, days, findings)
    if step == DAY:
        return Stamps(times // DAY * DAY, step)
    ending = _marks_end(table, times, seconds, step, said, findings)
    if shift is None and (fixed := _offset_of_clock(table, said, findings)) is not None:
        return Stamps(_to_site_zone(table, (times - ending) // step * step - fixed, findings), step)
    if shift is not None and (findings.hints.time_zone or not shift.any()):
        return Stamps(_to_site_zone(table, (times - ending) // step * step - shift, findings), step)
    starts = from_counted_hours(starts_from_ends(times, step) if ending else times // step * step)
    return Stamps(starts, step, uneven=bool(np.ptp(times % step)))
