"""The retail bill. The same one gives the host's saving and the utility's lost revenue."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...scenario.tariff import DemandCharge
from ...units import MONTHS, Array, Mask
from .rates import Rates


@dataclass(frozen=True, eq=False)
class Readings:
    """What the meter records, shaped (year, register)."""

    energy_kwh: Array
    demand_kw: Array
    month_peak_kw: Array  # (year, month)


@dataclass(frozen=True, eq=False)
class Bill:
    """Shaped (year, month). `fixed_usd` includes any top-up to a minimum bill."""

    energy_usd: Array
    demand_usd: Array
    fixed_usd: Array

    @property
    def total_usd(self) -> Array:
        return self.energy_usd + self.demand_usd + self.fixed_usd


def read_meter(rates: Rates, mean_kw: Array, peak_kw: Array | None = None) -> Readings:
    """A year's readings, or each row's. Energy is read from `mean_kw`, and demand from `peak_kw` where that differs."""
    mean_kw, peak_kw = np.atleast_2d(mean_kw, mean_kw if peak_kw is None else peak_kw)
    return Readings(
        rates.energy.energy_kwh(mean_kw),
        rates.demand.peak_kw(peak_kw),
        rates.months.by_month(rates.months.peak_kw(peak_kw)),
    )


def stack_years(years: Sequence[Readings]) -> Readings:
    return Readings(*(np.concatenate(column) for column in zip(*(vars(year).values() for year in years), strict=True)))


def ratchet_memory(charge: DemandCharge) -> Mask:
    """Row `m` marks the months whose peaks month `m` remembers."""
    months = np.arange(MONTHS)
    if charge.ratchet_months:
        return np.broadcast_to(np.isin(months + 1, charge.ratchet_months), (MONTHS, MONTHS))
    months_ago = (months[:, None] - months - 1) % MONTHS + 1
    return np.asarray(months_ago <= charge.ratchet_lookback_months)


def _billed_demand_kw(rates: Rates, demand_kw: Array) -> Array:
    billed = demand_kw.copy()
    for number, charge in enumerate(rates.tariff.demand_charges if rates.tariff.kind == "detailed" else ()):
        own = rates.demand.charge == number
        if charge.ratchet_share and own.any():
            month = rates.demand.month[own]
            remembered = (demand_kw[:, None, own] * ratchet_memory(charge)[month][:, month]).max(axis=-1)
            billed[:, own] = np.maximum(demand_kw[:, own], charge.ratchet_share * remembered)
    return billed


def _energy_tier_scale(rates: Rates, readings: Readings) -> Array:
    basis, month = rates.energy.tier_basis, rates.energy.month
    return np.where(
        basis == "kw", readings.month_peak_kw[:, month], np.where(basis == "day", rates.days_in_month[month], 1)
    )


def price_readings(
    rates: Rates, readings: Readings, energy_index: Array | float = 1.0, demand_index: Array | float = 1.0
) -> Bill:
    """The bill. The indices, one for each year, escalate energy with fixed charges, and demand."""
    tariff = rates.tariff
    energy_index, demand_index = (np.reshape(index, (-1, 1)) * tariff.scale for index in (energy_index, demand_index))
    energy = rates.energy.by_month(rates.energy.cost_usd(readings.energy_kwh, _energy_tier_scale(rates, readings)))
    demand = rates.demand.by_month(rates.demand.cost_usd(_billed_demand_kw(rates, readings.demand_kw)))
    energy, demand = energy * energy_index, demand * demand_index
    fixed = np.zeros_like(energy)
    if tariff.kind == "detailed":
        fixed += (tariff.fixed_usd_per_month + tariff.fixed_usd_per_day * rates.days_in_month) * energy_index
        if tariff.minimum_usd_per_month:
            fixed = np.maximum(fixed, tariff.minimum_usd_per_month * energy_index - energy - demand)
        if tariff.minimum_usd_per_year:
            yearly = (energy + demand + fixed).sum(axis=1, keepdims=True)
            fixed[:, -1:] += np.maximum(tariff.minimum_usd_per_year * energy_index - yearly, 0)
    return Bill(energy, demand, fixed)


def marginal_rates(rates: Rates, hours: Array, site_kw: Array, plant_kw: float) -> tuple[Array, Array]:
    """What a kWh saves in each period, and a kW in each demand register, before escalation.

    With tiers this is the mean rate over the purchases that the plant could displace.
    """
    # At least a kW apart, so that the slope exists for no plant and for no load.
    high = read_meter(rates, site_kw + 1)
    low = read_meter(rates, np.maximum(site_kw - plant_kw, 0))
    scale = _energy_tier_scale(rates, high)
    energy_change = rates.energy.cost_usd(high.energy_kwh, scale) - rates.energy.cost_usd(low.energy_kwh, scale)
    usd_per_kwh = np.repeat((energy_change / (high.energy_kwh - low.energy_kwh))[0], rates.energy.sizes)
    by_period = np.bincount(rates.energy.members, usd_per_kwh * rates.energy.hours, len(hours)) / hours
    demand_change = rates.demand.cost_usd(high.demand_kw) - rates.demand.cost_usd(low.demand_kw)
    usd_per_kw = (demand_change / (high.demand_kw - low.demand_kw))[0]
    return by_period * rates.tariff.scale, usd_per_kw * rates.tariff.scale
