"""The project's years, and arithmetic on yearly series. Flows fall at year ends, and year 0 ends with construction."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from ..scenario import Scenario
from ..units import Array

Number = float | Array  # one value, or a column with one for each case
NEGLIGIBLE = 1e-9  # a divisor this small is taken as zero


@dataclass(frozen=True)
class Timeline:
    """The years from the first of construction to the last with any cash. A series has a column for each."""

    construction_years: int
    life_years: int
    last_year: int  # when salvage arrives

    @classmethod
    def of(cls, scenario: Scenario) -> Self:
        """It runs a year past the plant's life if salvage comes then."""
        life_years = scenario.finance.life_years
        last_year = life_years + 1 if scenario.costs.salvage_next_year else life_years
        return cls(len(scenario.costs.construction.spending), life_years, last_year)

    @property
    def first_year(self) -> int:
        """The number of the first year of construction: 0, or less."""
        return 1 - self.construction_years

    @cached_property
    def years(self) -> Array:
        """Each column's year. The first year of operation is 1."""
        return np.arange(self.first_year, self.last_year + 1, dtype=float)

    @cached_property
    def operating(self) -> Array:
        """1 in the years of the plant's life, and 0 in the others."""
        return self.between(1, self.life_years)

    @property
    def zeros(self) -> Array:
        """A series with nothing in any year."""
        return np.zeros(len(self.years))

    def column(self, year: int) -> int:
        """Where a year is in a series."""
        return year - self.first_year

    def at(self, year: int) -> Array:
        """1 in that year, and 0 in the others."""
        return np.asarray(self.years == year, dtype=float)

    def between(self, first: Number, last: Number) -> Array:
        """1 in those years, both included, and 0 in the others."""
        return ((self.years >= first) & (self.years <= last)).astype(float)

    def in_year(self, series: Array, year: int) -> Array:
        """One year's value of a series, as a column of cases."""
        return series[..., self.column(year), None]

    def place(self, values: Array, first_year: int = 1) -> Array:
        """Yearly values laid from a year on, and cut off at the end of the plant's life."""
        start = self.column(first_year)
        kept = values[..., : self.life_years - first_year + 1]
        placed = np.zeros((*kept.shape[:-1], len(self.years)))
        placed[..., start : start + kept.shape[-1]] = kept
        return placed

    def in_life(self, series: Array) -> Array:
        """A series by operating year: the reverse of `place`."""
        return series[..., self.column(1) : self.column(self.life_years) + 1]

    def to_date(self, series: Array) -> Array:
        """The running total. Over many short rows, a product is several times faster than `cumsum`."""
        return np.asarray(series @ (self.years[:, None] <= self.years))

    def present_value(self, flows: Array, rate: Number) -> Array:
        """At the end of construction, as a column of cases. The flows may stop before the last year."""
        discount_factors = (1 + rate) ** -self.years[: flows.shape[-1]]
        return np.asarray(np.vecdot(flows, discount_factors))[..., None]


def total(series: Array) -> Array:
    """The sum along the last axis, kept as a column so that it broadcasts against a series."""
    return np.asarray(series @ np.ones((series.shape[-1], 1)))  # several times faster than `sum` over short rows


def net(added: Sequence[Array], taken: Sequence[Array] = ()) -> Array:
    """Some series less others. It fills one new array, as fresh memory is most of what a large batch costs."""
    result = np.zeros(np.broadcast(*added, *taken).shape)

    def matters(term: Array) -> bool:
        # One row of zeros need not be added to every case of a batch.
        return term.ndim == result.ndim or bool(term.any())

    for term in filter(matters, added):
        result += term
    for term in filter(matters, taken):
        result -= term
    return result


def share_of(share: Number, series: Array) -> Array:
    """`share` times a series. Most lines are nothing to most owners, and then a batch gets one row of zeros."""
    if np.count_nonzero(share) and np.count_nonzero(series):
        return share * series
    return np.zeros(series.shape[-1])


def previous(series: Array) -> Array:
    """Each year's value of the year before, and zero in the first."""
    shifted = np.zeros_like(series)
    shifted[..., 1:] = series[..., :-1]
    return shifted


def ratio(part: Number, whole: Number) -> Array:
    """Part over whole. NaN where the whole is not positive."""
    return np.asarray(part / np.where(np.greater(whole, NEGLIGIBLE), whole, np.nan))


def annuity_factor(rate: Number, years: int) -> Array:
    """The present value of 1 a year. Summed, not in closed form, so that a rate of zero needs no special case."""
    return total((1 + rate) ** -np.arange(1.0, years + 1))
