"""Where a site is: its hub's peak hours, weather, average retail rates and grid emissions."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ..bundle import data_table
from ..units import Array, Mask
from .calendar import Calendar

# The hours that temperatures.csv counts as day.
_DAY_FROM_HOUR = 7
_DAY_TO_HOUR = 19


@dataclass(frozen=True)
class Hub:
    """A wholesale trading hub, with the facts of its state and of one city in it. See docs/data-sources.md."""

    key: str
    name: str
    time_zone: str
    peak_from_hour: int  # included
    peak_to_hour: int  # excluded
    peak_days_a_week: int  # from Monday
    elevation_ft: float
    marginal_co2_lb_per_mwh: float
    grid_loss_fraction: float
    industrial_usd_per_mwh: float
    commercial_usd_per_mwh: float

    def average_retail_usd_per_mwh(self, customer_class: str) -> float:
        """EIA's average price in the hub's state, all charges included."""
        by_class = {"industrial": self.industrial_usd_per_mwh, "commercial": self.commercial_usd_per_mwh}
        return by_class[customer_class]

    def on_peak(self, calendar: Calendar) -> Mask:
        """The calendar hours that trade as on-peak at this hub. A retail tariff has its own."""
        peak_hour = (calendar.hour >= self.peak_from_hour) & (calendar.hour < self.peak_to_hour)
        peak_day = (calendar.weekday < self.peak_days_a_week) & ~calendar.holiday
        return peak_hour & peak_day

    def air_temp_f(self, calendar: Calendar) -> Array:
        """For each calendar hour, the month's typical mean by day or by night, from NREL's TMY3."""
        night_and_day_f = _monthly_temperatures_f(self.key)
        daytime = (calendar.hour >= _DAY_FROM_HOUR) & (calendar.hour < _DAY_TO_HOUR)
        return night_and_day_f[calendar.month, daytime.astype(np.intp)]


@cache
def hub_of(key: str) -> Hub:
    """The bundled facts of one of the choices of `market.hub`."""
    row = data_table("hubs.csv", "hub").loc[key].to_dict()
    return Hub(
        key=key,
        name=row["name"],
        time_zone=row["time_zone"],
        peak_from_hour=int(row["peak_from_hour"]),
        peak_to_hour=int(row["peak_to_hour"]),
        peak_days_a_week=int(row["peak_days_a_week"]),
        elevation_ft=float(row["elevation_ft"]),
        marginal_co2_lb_per_mwh=float(row["marginal_co2_lb_per_mwh"]),
        grid_loss_fraction=float(row["grid_loss_fraction"]),
        industrial_usd_per_mwh=float(row["industrial_usd_per_mwh"]),
        commercial_usd_per_mwh=float(row["commercial_usd_per_mwh"]),
    )


@cache
def _monthly_temperatures_f(hub_key: str) -> Array:
    months = data_table("temperatures.csv", "hub").loc[[hub_key]]
    return months[["night_f", "day_f"]].to_numpy(dtype=float)
