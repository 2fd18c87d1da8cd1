"""Where a site is: its hub's peak hours, weather, average retail rates and grid emissions."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ..bundle import data_rows
from ..units import Array, Mask
from .calendar import Calendar

_DAYTIME_HOURS = (7, 19)


@dataclass(frozen=True)
class Hub:
    key: str
    name: str
    time_zone: str
    peak_from_hour: int
    peak_to_hour: int
    peak_days_a_week: int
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
        in_hours = (calendar.hour >= self.peak_from_hour) & (calendar.hour < self.peak_to_hour)
        return in_hours & (calendar.weekday < self.peak_days_a_week) & ~calendar.holiday

    def air_temp_f(self, calendar: Calendar) -> Array:
        """Typical monthly means, by day and by night."""
        rows = [row for row in data_rows("temperatures.csv") if row["hub"] == self.key]
        means = np.array([(row["night_f"], row["day_f"]) for row in rows], dtype=float)
        daytime = (calendar.hour >= _DAYTIME_HOURS[0]) & (calendar.hour < _DAYTIME_HOURS[1])
        return means[calendar.month, daytime.astype(np.intp)]


@cache
def hub_of(key: str) -> Hub:
    row = next(row for row in data_rows("hubs.csv") if row["hub"] == key)
    facts = {name: kind(row[name]) for name, kind in Hub.__annotations__.items() if name != "key"}
    return Hub(key=key, **facts)
