"""The bundled hub prices: past monthly means of power and gas, and past capacity auctions."""

from dataclasses import dataclass
from functools import cache, lru_cache
from statistics import fmean

from ...bundle import data_table
from ...errors import InputError
from ...scenario.market import Market
from ...site.calendar import Calendar
from ...site.hubs import Hub, hub_of
from ...units import Array
from .shapes import shaped_hours

_AUCTIONS_AVERAGED = 3  # as Malguarnera and Razban do for later years
_DAY_AHEAD = "the market's day-ahead prices"
_REAL_TIME = "the market's real-time prices"
# Each basis that hub_prices.csv names, in a planner's words.
_BASES = {
    "day-ahead": _DAY_AHEAD,
    "day-ahead part-month": _DAY_AHEAD,
    "real-time": _REAL_TIME,
    "real-time part-month": _REAL_TIME,
    "split-estimated": "published monthly means with an estimated on- and off-peak split",
    "neighbour-scaled": "an estimate, scaled from a neighboring PJM hub",
}


@dataclass(frozen=True, eq=False)
class HubYear:
    """A hub's prices of one past year, laid on the hours of the site's calendar."""

    year: int
    power_usd_per_mwh: Array
    gas_usd_per_mmbtu: Array  # before delivery
    basis: str  # where the power prices come from, in words


@dataclass(frozen=True, eq=False)
class _HubMonths:
    """A hub's twelve months of one year."""

    on_peak_usd_per_mwh: Array
    off_peak_usd_per_mwh: Array
    gas_usd_per_mmbtu: Array
    basis: str


def price_years(hub_key: str) -> list[int]:
    """The years for which a hub has bundled prices, the earliest first."""
    return sorted(_monthly_means(hub_key))


def past_prices(market: Market, calendar: Calendar) -> HubYear:
    """The bundled prices of the chosen hub and year, or of its latest year if none is chosen."""
    return _hub_year(hub_of(market.hub), market.price_year, calendar)


@cache
def auction_mean_usd_per_kw_year(hub_key: str) -> float:
    """The mean price of the hub's last few capacity auctions."""
    auctions = data_table("capacity_prices.csv", "hub").loc[[hub_key]]
    return fmean(auctions["usd_per_kw_year"].tail(_AUCTIONS_AVERAGED))


@cache
def _monthly_means(hub_key: str) -> dict[int, _HubMonths]:
    table = data_table("hub_prices.csv", "hub").loc[[hub_key]]
    by_year = {}
    for year in table["year"].unique().tolist():
        months = table[table["year"] == year]
        bases = sorted({_BASES[basis] for basis in months["basis"]})
        by_year[year] = _HubMonths(
            on_peak_usd_per_mwh=months["on_peak_usd_per_mwh"].to_numpy(),
            off_peak_usd_per_mwh=months["off_peak_usd_per_mwh"].to_numpy(),
            gas_usd_per_mmbtu=months["gas_usd_per_mmbtu"].to_numpy(),
            basis=" and ".join(bases),
        )
    return by_year


@lru_cache(maxsize=32)
def _hub_year(hub: Hub, year: int | None, calendar: Calendar) -> HubYear:
    known_years = price_years(hub.key)
    if year is None:
        year = known_years[-1]
    if year not in known_years:
        listed = " and ".join(map(str, known_years))
        raise InputError(f"{hub.name} has bundled prices for {listed}, not {year}.", "market.price_year")

    months = _monthly_means(hub.key)[year]
    power_usd_per_mwh = shaped_hours(
        hub,
        calendar,
        on_peak_usd_per_mwh=months.on_peak_usd_per_mwh,
        off_peak_usd_per_mwh=months.off_peak_usd_per_mwh,
    )
    return HubYear(year, power_usd_per_mwh, months.gas_usd_per_mmbtu[calendar.month], months.basis)
