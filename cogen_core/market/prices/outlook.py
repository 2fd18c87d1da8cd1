"""The outlook: EIA's gas by region, and power as the hub's heat rate times gas, plus its spread. It is our estimate.

All is in real dollars of 2025. docs/prices.md has the method and its back-test.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ...bundle import data_table
from ...errors import InputError
from ...scenario.market import NO_HUB, Market
from ...site.hubs import row_of
from ...units import MONTHS, Array, Indices
from ..inflation import ProjectCalendar

_HENRY_HUB = "Henry Hub"
FIRST_OUTLOOK_YEAR = 2025


@dataclass(frozen=True)
class HubModel:
    """How a hub's yearly prices followed gas in its past years: a row of `hub_outlook.csv`."""

    history: str  # whether those prices were measured, part-estimated or estimated
    gas_region: str
    gas_basis_usd2025_per_mmbtu: float  # the hub's gas less the region's
    heat_rate_mmbtu_per_mwh: float
    spread_usd2025_per_mwh: float  # the mean of its years
    lowest_spread_usd2025_per_mwh: float
    highest_spread_usd2025_per_mwh: float
    spread_sd_usd2025_per_mwh: float
    years: int
    error_pct: float  # the mean miss of a year's power price, given its gas, with that year left out of the fit
    last_year_error_pct: float  # the same, for taking the year before

    @property
    def mean_spread_error_usd2025_per_mwh(self) -> float:
        """The standard error of the mean spread, which is of so few years."""
        return float(self.spread_sd_usd2025_per_mwh / np.sqrt(self.years))


@dataclass(frozen=True, eq=False)
class Seasons:
    """A hub's typical months, January first."""

    power_factor: Array  # over the year's mean
    gas_factor: Array
    on_peak_over_off_peak: Array


@cache
def hub_model(hub_key: str) -> HubModel:
    """KeyError where there is no hub."""
    return HubModel(**row_of("hub_outlook.csv", "hub", hub_key))


@cache
def seasons_of(hub_key: str) -> Seasons:
    """With no hub, every month is alike."""
    if hub_key == NO_HUB:
        return Seasons(np.ones(MONTHS), np.ones(MONTHS), np.ones(MONTHS))
    months = data_table("hub_months.csv", "hub").loc[[hub_key]]
    return Seasons(
        power_factor=months["power_factor"].to_numpy(),
        gas_factor=months["gas_factor"].to_numpy(),
        on_peak_over_off_peak=months["on_peak_over_off_peak"].to_numpy(),
    )


def real_gas_usd_per_mmbtu(hub_key: str, case: str, calendar_years: Indices) -> Array:
    """The hub's yearly mean under one of OUTLOOKS, before delivery. The last published year's price holds after it."""
    if hub_key == NO_HUB:
        published = _published_gas(case, _HENRY_HUB)
    else:
        model = hub_model(hub_key)
        published = _published_gas(case, model.gas_region) + model.gas_basis_usd2025_per_mmbtu
    return published[np.clip(calendar_years - FIRST_OUTLOOK_YEAR, 0, len(published) - 1)]


def heat_rate_mmbtu_per_mwh(market: Market) -> float:
    """How far the hub's power follows gas: as typed, or else as fitted."""
    typed = market.heat_rate_mmbtu_per_mwh
    return hub_model(market.hub).heat_rate_mmbtu_per_mwh if typed is None else typed


def spread_usd_per_mwh(market: Market) -> float:
    """The hub's power less its heat rate times gas: as typed, or else the mean of its past years."""
    typed = market.spread_usd_per_mwh
    return hub_model(market.hub).spread_usd2025_per_mwh if typed is None else typed


def power_from_gas_usd_per_mwh(market: Market, gas_usd_per_mmbtu: Array, price_level: Array | float = 1.0) -> Array:
    """The hub's yearly mean, in the dollars of the gas. `price_level` is a dollar of 2025 in those."""
    return heat_rate_mmbtu_per_mwh(market) * gas_usd_per_mmbtu + spread_usd_per_mwh(market) * price_level


def require_outlook_years(market: Market, project: ProjectCalendar) -> None:
    """Refuses a project that starts before the outlook does, unless a forward curve gives its first years."""
    if market.uses_outlook and not market.active_forward and project.first_year < FIRST_OUTLOOK_YEAR:
        raise InputError(
            f"The outlook starts in {FIRST_OUTLOOK_YEAR}. For an earlier project, choose a past year's prices.",
            "finance.first_year",
        )


@cache
def _published_gas(case: str, region: str) -> Array:
    """What the region's power plants pay in each year from FIRST_OUTLOOK_YEAR, by EIA's Annual Energy Outlook 2026."""
    table = data_table("gas_outlook.csv", "case", "region")
    (by_year,) = table.loc[[(case, region)]].to_numpy(dtype=float)
    return np.asarray(by_year)
