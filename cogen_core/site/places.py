"""Where a site is: its state's weather, retail prices, gas and grid, with whatever the user types in their place."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from ..bundle import data_table
from ..scenario.market import Market
from ..scenario.site import Site
from ..units import Array
from .calendar import Calendar
from .hubs import Hub, hub_of, row_of

# The hours that temperatures.csv counts as day.
_DAY_FROM_HOUR = 7
_DAY_TO_HOUR = 19


@dataclass(frozen=True)
class UsState:
    """A row of `us_states.csv`. See docs/data-sources.md."""

    code: str
    name: str
    hub: str
    hub_fit: Literal["same-market", "stand-in", "none"]
    structure: Literal["vertically-integrated", "restructured", "hybrid", "public-power"]
    rate_base: Literal["yes", "no", "public"]  # whether its utilities may generally put generation in rate base
    time_zone: str
    industrial_usd2025_per_mwh: float
    commercial_usd2025_per_mwh: float
    gas_over_henry_hub_usd2025_per_mmbtu: float  # as its power plants pay
    capacity_usd2025_per_kw_year: float | None
    tax_rate: float
    marginal_co2_lb_per_mwh: float
    grid_loss_fraction: float
    carbon_program: str | None
    weather_city: str  # with its state's code; the nearest in climate of the eight that are bundled
    elevation_ft: float

    @property
    def has_own_weather(self) -> bool:
        """Whether its weather is that of one of its own cities."""
        _, _, state_of_city = self.weather_city.rpartition(" ")
        return state_of_city == self.code

    def air_temp_f(self, calendar: Calendar) -> Array:
        """For each calendar hour, the month's typical mean by day or by night, from NREL's TMY3."""
        night_and_day_f = _monthly_temperatures_f(self.weather_city)
        daytime = (calendar.hour >= _DAY_FROM_HOUR) & (calendar.hour < _DAY_TO_HOUR)
        return night_and_day_f[calendar.month, daytime.astype(np.intp)]


@dataclass(frozen=True)
class Place:
    """The facts of the site's state and hub that are in effect."""

    state: UsState
    hub: Hub
    time_zone: str
    retail_usd_per_mwh: tuple[tuple[str, float], ...]  # EIA's average for each customer class, all charges included
    retail_basis: str  # the year of those averages, in words
    gas_premium_usd_per_mmbtu: float
    marginal_co2_lb_per_mwh: float
    grid_loss_share: float

    @property
    def losses_per_mwh_delivered(self) -> float:
        """The MWh that the grid loses in bringing one MWh to the site."""
        return self.grid_loss_share / (1 - self.grid_loss_share)

    @property
    def in_effect(self) -> dict[str, float]:
        """The figures behind blank inputs, by path."""
        return {
            "market.gas_premium_usd_per_mmbtu": self.gas_premium_usd_per_mmbtu,
            "market.grid_co2_lb_per_mwh": self.marginal_co2_lb_per_mwh,
            "market.grid_loss_share": self.grid_loss_share,
        }


@cache
def us_state(code: str) -> UsState:
    """The bundled facts of a state, by its postal code."""
    return UsState(code=code, **row_of("us_states.csv", "state", code))


def state_of(site: Site, hub: Hub) -> UsState:
    """The site's state, or the hub's own if it names none."""
    return us_state(site.state or hub.state)


def place_of(site: Site, market: Market) -> Place:
    """Each fact as typed, or else the state's."""
    hub = hub_of(market.hub)
    state = state_of(site, hub)
    retail_usd_per_mwh = {
        "industrial": state.industrial_usd2025_per_mwh,
        "commercial": state.commercial_usd2025_per_mwh,
    }
    retail_basis = "2023, in 2025 dollars"
    keeps_older_averages = market.uses_short_history and not site.state
    if keeps_older_averages and hub.industrial_usd2024_per_mwh and hub.commercial_usd2024_per_mwh:
        retail_usd_per_mwh = {
            "industrial": hub.industrial_usd2024_per_mwh,
            "commercial": hub.commercial_usd2024_per_mwh,
        }
        retail_basis = "2024"
    return Place(
        state=state,
        hub=hub,
        time_zone=site.time_zone or hub.time_zone,
        retail_usd_per_mwh=tuple(retail_usd_per_mwh.items()),
        retail_basis=retail_basis,
        gas_premium_usd_per_mmbtu=_typed_or(market.gas_premium_usd_per_mmbtu, _gas_premium_usd_per_mmbtu(state, hub)),
        marginal_co2_lb_per_mwh=_typed_or(market.grid_co2_lb_per_mwh, state.marginal_co2_lb_per_mwh),
        grid_loss_share=_typed_or(market.grid_loss_share, state.grid_loss_fraction),
    )


def _typed_or(typed: float | None, states_own: float) -> float:
    return float(states_own) if typed is None else typed


def _gas_premium_usd_per_mmbtu(state: UsState, hub: Hub) -> float:
    """What the state's power plants pay above those whose gas is the hub's."""
    at_the_hub = us_state(hub.gas_state).gas_over_henry_hub_usd2025_per_mmbtu if hub.gas_state else 0.0
    return round(state.gas_over_henry_hub_usd2025_per_mmbtu - at_the_hub, 2)


@cache
def _monthly_temperatures_f(city: str) -> Array:
    months = data_table("temperatures.csv", "city").loc[[city]]
    return months[["night_f", "day_f"]].to_numpy(dtype=float)
