"""A wholesale trading hub: its peak hours, and the neighbors from which it borrows what was not measured."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import pandas as pd

from ..bundle import data_table
from ..units import Mask
from .calendar import Calendar


@dataclass(frozen=True)
class Hub:
    """A row of `hubs.csv`. See docs/data-sources.md."""

    key: str
    name: str
    market: str  # its operator
    state: str  # which stands in where the site names none
    time_zone: str
    peak_from_hour: int  # included
    peak_to_hour: int  # excluded
    peak_days_a_week: int  # from Monday
    gas_state: str | None  # whose power plants' gas price is the hub's; with none, it is Henry Hub's
    # The hubs whose figures it takes, which are its own where it has them.
    typical_day_of: str
    price_duration_of: str
    auctions_of: str | None  # None where there is no capacity market
    # Its state's average retail prices, which go with the shorter set of history.
    industrial_usd2024_per_mwh: float | None
    commercial_usd2024_per_mwh: float | None

    def on_peak(self, calendar: Calendar) -> Mask:
        """The calendar hours that trade as on-peak at this hub. A retail tariff has its own."""
        peak_hour = (calendar.hour >= self.peak_from_hour) & (calendar.hour < self.peak_to_hour)
        peak_day = (calendar.weekday < self.peak_days_a_week) & ~calendar.holiday
        return peak_hour & peak_day


def row_of(file_name: str, key_column: str, key: str) -> dict[str, Any]:
    """One row of a bundled table as plain values, with None for an empty cell."""
    (row,) = data_table(file_name, key_column).loc[[key]].to_dict("records")
    return {str(column): None if pd.isna(value) else value for column, value in row.items()}


@cache
def hub_of(key: str) -> Hub:
    """The bundled facts of one of the choices of `market.hub`."""
    return Hub(key=key, **row_of("hubs.csv", "hub", key))
