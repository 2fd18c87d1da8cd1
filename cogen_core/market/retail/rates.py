"""A tariff laid over a site's periods, as the quantities that a meter would record and their prices."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...errors import InputError
from ...scenario.fields import PeriodPrice
from ...scenario.tariff import RatePeriod, Tariff, Tier, Window
from ...site.calendar import Calendar
from ...site.hubs import hub_of
from ...site.periods import Periods
from ...units import HOURS_PER_YEAR, KW_PER_MW, MONTHS, Array, Indices, Mask
from ..trends import typed_base

# Assumptions that split a state's average price into an energy and a demand rate.
_DEMAND_SHARE_OF_BILL = 0.25
_LOAD_FACTOR = 0.7


@dataclass(frozen=True, eq=False)
class _Register:
    month: int
    periods: Indices
    hours: Array
    rate_period: RatePeriod
    charge: int = 0


class Registers:
    """Like a meter's registers: each gathers some periods of one month, and has its own tiers."""

    def __init__(self, registers: Sequence[_Register]) -> None:
        self.count = len(registers)
        self.month = np.array([each.month for each in registers], dtype=np.intp)
        self.charge = np.array([each.charge for each in registers], dtype=np.intp)
        self.tier_basis = np.array([each.rate_period.tier_basis for each in registers], dtype=str)
        self.periods = [each.periods for each in registers]
        self.members = np.concatenate([*self.periods, np.zeros(0, dtype=np.intp)])
        self.hours = np.concatenate([*(each.hours for each in registers), np.zeros(0)])
        self.sizes = np.array([len(each) for each in self.periods], dtype=np.intp)
        self._starts = np.cumsum(self.sizes) - self.sizes
        self._month_columns = np.eye(MONTHS)[self.month]
        # Each tier is kept as where it starts and how much the rate changes there.
        depth = max((len(each.rate_period.tiers) for each in registers), default=1)
        self._tier_starts, self._rate_steps = np.zeros((2, self.count, depth))
        for row, register in enumerate(registers):
            tiers = register.rate_period.tiers
            self._tier_starts[row, 1 : len(tiers)] = [tier.up_to for tier in tiers[:-1]]
            self._rate_steps[row, : len(tiers)] = np.diff([0.0, *(tier.rate for tier in tiers)])

    def energy_kwh(self, import_kw: Array) -> Array:
        return np.add.reduceat(import_kw.take(self.members, axis=-1) * self.hours, self._starts, axis=-1)

    def peak_kw(self, import_kw: Array) -> Array:
        return np.maximum.reduceat(import_kw.take(self.members, axis=-1), self._starts, axis=-1)

    def cost_usd(self, quantity: Array, tier_scale: Array | float = 1.0) -> Array:
        """Each register's charge for a quantity shaped (..., register)."""
        starts = self._tier_starts * np.expand_dims(tier_scale, -1)
        cost: Array = (np.maximum(quantity[..., None] - starts, 0) * self._rate_steps).sum(axis=-1)
        return cost

    def by_month(self, values: Array) -> Array:
        return values @ self._month_columns


@dataclass(frozen=True, eq=False)
class Rates:
    tariff: Tariff
    energy: Registers
    demand: Registers
    months: Registers  # whole months, for their peaks
    days_in_month: Array
    in_effect: dict[str, float]
    notes: tuple[str, ...]


def _window_hours(window: Window, calendar: Calendar) -> Mask:
    after, before = calendar.hour >= window.from_hour, calendar.hour < window.to_hour
    hours = after & before if window.from_hour < window.to_hour else after | before
    if window.months:
        hours &= np.isin(calendar.month + 1, window.months)
    return hours if window.days == "all" else hours & (calendar.weekend == (window.days == "weekends"))


def _hours_of(rate_periods: Sequence[RatePeriod], calendar: Calendar) -> tuple[list[tuple[RatePeriod, Mask]], Mask]:
    """Each rate period's calendar hours, and the hours in none."""
    free = np.ones(len(calendar), dtype=bool)
    claimed = []
    for rate_period in sorted(rate_periods, key=lambda each: not each.windows):
        hours = free.copy()
        if rate_period.windows:
            hours &= np.any([_window_hours(window, calendar) for window in rate_period.windows], axis=0)
        claimed.append((rate_period, hours))
        free &= ~hours
    return claimed, free


def _registers(claimed: Sequence[tuple[RatePeriod, Mask]], periods: Periods, charge: int = 0) -> Iterator[_Register]:
    for rate_period, hours in claimed:
        for month in range(MONTHS):
            members, member_hours = periods.within(hours & (periods.calendar.month == month))
            if len(members):
                yield _Register(month, members, member_hours, rate_period, charge)


def _simple_registers(months: Sequence[_Register], rate: Array) -> Iterator[_Register]:
    """One register a month, or one for each different rate within it."""
    for month in months:
        rates = rate[month.periods]
        for value in np.unique(rates):
            priced = RatePeriod.model_construct(tiers=(Tier.model_construct(rate=value),))
            yield _Register(month.month, month.periods[rates == value], month.hours[rates == value], priced)


def build_rates(tariff: Tariff, periods: Periods, hub_key: str) -> Rates:
    """Rates are before escalation, so a tariff that differs only in its energy rate's trend shares them."""
    level = tariff.energy_usd_per_mwh.model_copy(update={"escalation": 0.0, "profile": ()})
    return _rates(tariff.model_copy(update={"energy_usd_per_mwh": level}), periods, hub_key)


@lru_cache(maxsize=16)
def _rates(tariff: Tariff, periods: Periods, hub_key: str) -> Rates:
    calendar = periods.calendar
    months = list(_registers([(RatePeriod(), np.ones(len(calendar), dtype=bool))], periods))
    in_effect, notes = _state_average_rates(tariff, hub_key), tariff.notes
    if tariff.kind == "simple":

        def rate(price: PeriodPrice, path: str) -> Array:
            typed = typed_base(price, periods, path)
            return np.full(len(periods), in_effect[f"{path}.base"]) if typed is None else typed

        energy = _simple_registers(months, rate(tariff.energy_usd_per_mwh, "tariff.energy_usd_per_mwh") / KW_PER_MW)
        demand = list(_simple_registers(months, rate(tariff.demand_usd_per_kw_month, "tariff.demand_usd_per_kw_month")))
        blank = any(
            price.base is None and not price.by_period
            for price in (tariff.energy_usd_per_mwh, tariff.demand_usd_per_kw_month)
        )
        notes = (f"Retail rates are estimated from the state's average {tariff.customer_class} price of 2024.",) * blank
    else:
        claimed, unpriced = _hours_of(tariff.energy_periods, calendar)
        if unpriced.any():
            raise InputError(
                f"{unpriced.sum():,} hours a year are in no energy period. Add a period with no window to take them.",
                "tariff.energy_periods",
            )
        energy = _registers(claimed, periods)
        demand = [
            register
            for number, charge in enumerate(tariff.demand_charges)
            for register in _registers(_hours_of(charge.periods, calendar)[0], periods, number)
        ]
    return Rates(
        tariff, Registers(list(energy)), Registers(demand), Registers(months), calendar.days_in_month, in_effect, notes
    )


def _state_average_rates(tariff: Tariff, hub_key: str) -> dict[str, float]:
    average_usd_per_mwh = getattr(hub_of(hub_key), f"{tariff.customer_class}_usd_per_mwh")
    monthly_mwh_per_kw = HOURS_PER_YEAR / MONTHS * _LOAD_FACTOR / KW_PER_MW
    return {
        "tariff.energy_usd_per_mwh.base": average_usd_per_mwh * (1 - _DEMAND_SHARE_OF_BILL),
        "tariff.demand_usd_per_kw_month.base": average_usd_per_mwh * _DEMAND_SHARE_OF_BILL * monthly_mwh_per_kw,
    }
