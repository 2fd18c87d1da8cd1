"""The bundled hub prices: past monthly means, spread over the hours by a typical shape."""

from dataclasses import dataclass
from functools import lru_cache
from statistics import fmean

import numpy as np

from ...bundle import data_rows
from ...errors import InputError
from ...site.calendar import Calendar
from ...site.hubs import Hub
from ...units import Array

_SEASONS = ("winter", "spring", "summer", "fall")
_BASES = {
    "day-ahead": "the market's day-ahead prices",
    "real-time": "the market's real-time prices",
    "split-estimated": "published monthly means with an estimated on- and off-peak split",
    "neighbour-scaled": "an estimate, scaled from a neighboring PJM hub",
}


@dataclass(frozen=True, eq=False)
class HubYear:
    """By calendar hour."""

    year: int
    power_usd_per_mwh: Array
    gas_usd_per_mmbtu: Array
    basis: str


def price_years(hub_key: str) -> list[int]:
    return sorted({int(row["year"]) for row in data_rows("hub_prices.csv") if row["hub"] == hub_key})


@lru_cache(maxsize=32)
def hub_year(hub: Hub, year: int | None, calendar: Calendar) -> HubYear:
    known = price_years(hub.key)
    year = year or known[-1]
    if year not in known:
        listed = " and ".join(map(str, known))
        raise InputError(f"{hub.name} has bundled prices for {listed}, not {year}.", "market.price_year")
    rows = [row for row in data_rows("hub_prices.csv") if (row["hub"], int(row["year"])) == (hub.key, year)]
    means = np.array([(row["off_peak_usd_per_mwh"], row["on_peak_usd_per_mwh"]) for row in rows], dtype=float)
    gas = np.array([row["gas_usd_per_mmbtu"] for row in rows], dtype=float)
    basis = " and ".join(sorted({_BASES[row["basis"].split()[0]] for row in rows}))
    return HubYear(year, shaped_hours(hub, calendar, means), gas[calendar.month], basis)


def shaped_hours(hub: Hub, calendar: Calendar, monthly_means: Array) -> Array:
    """Hourly prices whose off- and on-peak means are those given, in an array shaped (..., month, 2)."""
    shapes = {
        (row["season"], row["day_type"]): [row[f"h{hour:02}"] for hour in range(24)]
        for row in data_rows("hub_shapes.csv")
        if row["hub"] == hub.key
    }
    table = np.array([[shapes[season, day] for day in ("weekday", "weekend")] for season in _SEASONS], dtype=float)
    shape = table[(calendar.month + 1) % 12 // 3, (calendar.weekend | calendar.holiday).astype(np.intp), calendar.hour]
    block = calendar.month * 2 + hub.on_peak(calendar)
    shape /= (np.bincount(block, shape) / np.bincount(block))[block]
    prices: Array = shape * monthly_means.reshape(*monthly_means.shape[:-2], -1)[..., block]
    return prices


def capacity_usd_per_kw_year(hub_key: str) -> float:
    """The mean of the last three auctions, as Malguarnera and Razban take it for later years."""
    results = [float(row["usd_per_kw_year"]) for row in data_rows("capacity_prices.csv") if row["hub"] == hub_key]
    return fmean(results[-3:])
