"""The bundled history of a hub's monthly prices, in the dollars of their day."""

from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from ...bundle import data_table
from ...scenario.market import Market
from ...site.calendar import Calendar, calendar_of
from ...site.hubs import Hub, hub_of
from ...units import MONTHS, Array
from ..past_years import past_year_of, short_set_years
from .outlook import seasons_of
from .shapes import PeakPrices, shaped_hours, split_by_peak

# Winter storm Uri put February 2021 at $1,480/MWh in Texas. Taken to recur every year, it would swamp any verdict.
STORM_YEAR = 2021
_STORM_MONTH = 1  # from 0

_DAY_AHEAD = "the market's day-ahead prices"
_REAL_TIME = "the market's real-time prices"
# Each basis that the two tables name, in a planner's words.
_BASES = {
    "day-ahead": _DAY_AHEAD,
    "day-ahead part-month": _DAY_AHEAD,
    "real-time": _REAL_TIME,
    "real-time part-month": _REAL_TIME,
    "split-estimated": "published monthly means with an estimated on- and off-peak split",
    "neighbour-scaled": "an estimate, scaled from a neighboring PJM hub",
    "market-average-scaled": "an estimate, scaled from the market's average",
    "peak-scaled": "an estimate, scaled from a traded on-peak index",
    "system-lambda": "the utility's reported marginal cost, not a market price",
}


@dataclass(frozen=True, eq=False)
class HubYear:
    """A hub's prices of one past year, laid on the hours of the site's calendar."""

    year: int
    power_usd_per_mwh: Array
    gas_usd_per_mmbtu: Array  # before delivery
    basis: str  # where the power prices come from, in words


@dataclass(frozen=True, eq=False)
class HubMonths:
    """A hub's twelve months of one year."""

    power_usd_per_mwh: Array  # over all hours
    gas_usd_per_mmbtu: Array
    on_peak_over_off_peak: Array
    basis: str


@dataclass(frozen=True, eq=False)
class _ShortSetMonths:
    """The same in the shorter set of history, which gives on- and off-peak prices."""

    power: PeakPrices
    gas_usd_per_mmbtu: Array
    basis: str


def past_prices(market: Market, calendar: Calendar) -> HubYear:
    """The bundled prices of the scenario's hub and past year."""
    year = past_year_of(market)
    hub = hub_of(market.hub)
    if year in short_set_years(market):
        return _short_set_year(hub, year, calendar)
    return _hub_year(hub, year, calendar, market.uses_short_history)


@cache
def past_months(hub_key: str, year: int) -> HubMonths:
    """One year of the long history. A month with no measured peak takes the hub's typical one."""
    table = data_table("hub_history.csv", "hub").loc[[hub_key]]
    months = table[table["year"] == year]
    power_usd_per_mwh = months["power_usd_per_mwh"].to_numpy()
    gas_usd_per_mmbtu = months["gas_usd_per_mmbtu"].to_numpy()
    peak_ratio = (months["on_peak_usd_per_mwh"] / months["off_peak_usd_per_mwh"]).to_numpy(copy=True)
    if year == STORM_YEAR:
        power_usd_per_mwh = _without_the_storm(power_usd_per_mwh)
        gas_usd_per_mmbtu = _without_the_storm(gas_usd_per_mmbtu)
        peak_ratio[_STORM_MONTH] = np.nan
    peak_ratio = np.where(np.isnan(peak_ratio), seasons_of(hub_key).on_peak_over_off_peak, peak_ratio)
    return HubMonths(power_usd_per_mwh, gas_usd_per_mmbtu, peak_ratio, _in_words(months["basis"].tolist()))


def yearly_mean(by_month: Array, year: int) -> float:
    """The mean of twelve months' prices, each weighted by its days."""
    return float(np.average(by_month, weights=calendar_of(year).days_in_month))


def _without_the_storm(by_month: Array) -> Array:
    is_storm = np.arange(MONTHS) == _STORM_MONTH
    return np.where(is_storm, by_month[~is_storm].mean(), by_month)


def _in_words(bases: list[str]) -> str:
    return " and ".join(sorted({_BASES[basis] for basis in bases}))


@lru_cache(maxsize=32)
def _hub_year(hub: Hub, year: int, calendar: Calendar, smooth: bool) -> HubYear:
    months = past_months(hub.key, year)
    by_peak = split_by_peak(hub, calendar, months.power_usd_per_mwh, months.on_peak_over_off_peak)
    power_usd_per_mwh = shaped_hours(hub, calendar, by_peak, smooth=smooth)
    return HubYear(year, power_usd_per_mwh, months.gas_usd_per_mmbtu[calendar.month], months.basis)


@cache
def _short_set_months(hub_key: str, year: int) -> _ShortSetMonths:
    table = data_table("hub_prices.csv", "hub").loc[[hub_key]]
    months = table[table["year"] == year]
    return _ShortSetMonths(
        power=PeakPrices(months["on_peak_usd_per_mwh"].to_numpy(), months["off_peak_usd_per_mwh"].to_numpy()),
        gas_usd_per_mmbtu=months["gas_usd_per_mmbtu"].to_numpy(),
        basis=_in_words(months["basis"].tolist()),
    )


@lru_cache(maxsize=32)
def _short_set_year(hub: Hub, year: int, calendar: Calendar) -> HubYear:
    months = _short_set_months(hub.key, year)
    power_usd_per_mwh = shaped_hours(hub, calendar, months.power, smooth=True)
    return HubYear(year, power_usd_per_mwh, months.gas_usd_per_mmbtu[calendar.month], months.basis)
