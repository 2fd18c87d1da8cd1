"""One quantity over time: joined from several files, rid of duplicates, and averaged by the hour."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from ..errors import InputError
from ..units import Array, Mask
from .clock import Seconds, clock_changes, label, second_time_round
from .dates import DAY, HOUR
from .findings import Findings, count_of
from .stamps import MONTHLY, Stamps


@dataclass(frozen=True, eq=False)
class Intervals:
    """Rows with a value. `again` marks those of a repeated hour's second time round."""

    start: Seconds
    again: Mask
    seconds: Seconds
    values: Array

    @classmethod
    def of(cls, stamps: Stamps, values: Array) -> Self:
        seconds = np.full(len(values), stamps.step, dtype=np.int64)
        return cls(stamps.start, second_time_round(stamps.start), seconds, values).only(~np.isnan(values))

    def __len__(self) -> int:
        return len(self.values)

    def only(self, rows: Mask | Seconds) -> Self:
        return type(self)(self.start[rows], self.again[rows], self.seconds[rows], self.values[rows])

    @property
    def monthly(self) -> bool:
        return bool(self.seconds[0] == MONTHLY)

    @property
    def keys(self) -> Seconds:
        return 2 * self.start + self.again

    @cached_property
    def by_hour(self) -> tuple[Seconds, Array, Array]:
        """The start of each hour that has data, its mean, and how many hours' worth of data that is."""
        hours_each = np.maximum(self.seconds // HOUR, 1)
        within = np.arange(hours_each.sum()) - np.repeat(np.cumsum(hours_each) - hours_each, hours_each)
        hours, place = np.unique(np.repeat(self.start // HOUR, hours_each) + within, return_inverse=True)
        weights = np.repeat(np.minimum(self.seconds / HOUR, 1), hours_each)
        covered = np.bincount(place, weights).astype(float)
        return hours * HOUR, np.bincount(place, weights * np.repeat(self.values, hours_each)) / covered, covered

    @property
    def span(self) -> str:
        if self.monthly:
            return f"{len(self)} months"
        return f"{label(self.start.min())} to {label((self.start + self.seconds).max())}"

    @property
    def spacing(self) -> str:
        names = {MONTHLY: "a month", DAY: "a day"}
        return " and ".join(names.get(each, f"{each // 60} minutes") for each in np.unique(self.seconds).tolist())


def concatenated(parts: Sequence[Intervals]) -> Intervals:
    return Intervals(*(np.concatenate([getattr(part, name) for part in parts]) for name in Intervals.__annotations__))


def added(parts: Sequence[Intervals]) -> Intervals:
    """Several meters as one. An interval that any of them lacks is a gap."""
    every = concatenated(parts)
    if len(np.unique(every.seconds)) > 1:
        raise InputError("Meters can be added up only if they have the same interval.")
    _, first, place, counts = np.unique(every.keys, return_index=True, return_inverse=True, return_counts=True)
    summed = replace(every.only(first), values=np.bincount(place, every.values).astype(float))
    return summed.only(counts == len(parts))


def joined(parts: Sequence[Intervals], what: str, findings: Findings) -> Intervals:
    """In order of time, with each interval once."""
    every = concatenated(parts)
    if not len(every):
        raise InputError(f"The {what} column has no values.")
    if len(np.unique(every.seconds == MONTHLY)) > 1:
        raise InputError(f"The {what} is given both by month and by interval. Leave one of the files out.")
    if any((np.diff(part.start) < -HOUR).any() for part in parts if len(part) and not part.monthly):
        findings.note("Rows were out of order, and have been sorted.")
    _, first, place, counts = np.unique(every.keys, return_index=True, return_inverse=True, return_counts=True)
    kept = every.only(first)
    if (kept.seconds != MONTHLY).all() and (np.diff(kept.start) < kept.seconds[:-1])[np.diff(kept.start) > 0].any():
        raise InputError(f"The files of {what} overlap, at different intervals. Leave one of them out.")
    if (differs := every.values != kept.values[place]).any():
        when = label(every.start[differs.argmax()])[: 7 if kept.monthly else None]
        doubt = f"{count_of(int(differs.sum()), 'row')} of {what} repeat a time with another value, first at {when}."
        rule = findings.compute_accounts("duplicates", "Values for the same time", None, doubt)
        last = np.empty(len(kept))
        last[place] = every.values
        totals = np.bincount(place, every.values)
        kept.values[:] = {"first": kept.values, "last": last, "mean": totals / counts, "sum": totals}[rule]
        findings.note(f"{doubt} The {rule} was taken.")
    elif len(kept) < len(every):
        findings.note(f"Left out {count_of(len(every) - len(kept), 'duplicate row')} of {what}.")
    if kept.again.any():
        findings.note("The hour that repeats when clocks go back is counted twice in totals, and averaged in the year.")
    return kept


def missing_hours(series: Intervals) -> tuple[float, int]:
    """How much of its own span it lacks, and when first. An hour that the clock skipped is not missing."""
    hours, _, covered = series.by_hour
    lacking = np.ones((hours[-1] - hours[0]) // HOUR + 1)
    lacking[(hours - hours[0]) // HOUR] = np.maximum(1 - covered, 0).round(9)
    every = hours[0] + HOUR * np.arange(len(lacking))
    lacking[np.isin(every, clock_changes(hours)[0]) & (lacking == 1)] = 0
    lacking[[0, -1]] = 0
    return float(lacking.sum()), int(every[(lacking > 0).argmax()])
