"""A price on CO2: what it adds to fuel, and to the power that the plant displaces."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from ...scenario.market import Market
from ...site.hubs import row_of
from ...site.places import Place, us_state
from ...units import KG_PER_LB, KG_PER_TONNE, Array
from ..inflation import ProjectCalendar

# 40 CFR 98, Table C-1. Oil is No. 2 and coal bituminous; biomass is biogenic, and counted as none.
CO2_KG_PER_MMBTU = {"gas": 53.06, "oil": 73.96, "coal": 93.28, "biomass": 0.0}
LARGE_UNIT_KW = 25_000  # RGGI's threshold

Coverage = Literal["all", "large_units"]


@dataclass(frozen=True)
class CarbonProgram:
    """A row of `carbon_programs.csv`."""

    name: str
    usd2025_per_tonne: float
    covers: Coverage
    source: str


@dataclass(frozen=True, eq=False)
class CarbonPrice:
    """Prices are by operating year, in nominal dollars."""

    base_usd_per_tonne: float
    usd_per_tonne: Array
    new_usd_per_tonne: Array  # the part beyond what today's power prices, and typed costs, already hold
    covers: Coverage
    program: CarbonProgram | None  # whose price today's power prices hold

    def on_unit_usd_per_mmbtu(self, fuel: str, unit_kw: float) -> Array:
        """On the fuel of a generating unit of that size."""
        is_covered = self.covers == "all" or unit_kw >= LARGE_UNIT_KW
        return self.usd_per_tonne * _tonnes_per_mmbtu(fuel, is_covered)

    def on_boiler_usd_per_mmbtu(self, fuel: str) -> Array:
        """On the fuel of the host's boiler."""
        return self.usd_per_tonne * _tonnes_per_mmbtu(fuel, self.covers == "all")

    def new_on_boiler_usd_per_mmbtu(self, fuel: str) -> Array:
        """The part of that which the host does not pay today."""
        pays_today = self.program is not None and self.program.covers == "all"
        if pays_today:
            return self.new_usd_per_tonne * _tonnes_per_mmbtu(fuel, self.covers == "all")
        return self.on_boiler_usd_per_mmbtu(fuel)

    def on_grid_usd_per_mwh(self, marginal_co2_lb_per_mwh: float) -> Array:
        """How far it raises power, through the plants that set the price."""
        return self.new_usd_per_tonne * (marginal_co2_lb_per_mwh * KG_PER_LB / KG_PER_TONNE)


def carbon_price(market: Market, place: Place, project: ProjectCalendar) -> CarbonPrice:
    """As typed, or else that of the state's program."""
    typed = market.carbon_usd_per_tonne
    states_own = _program(place.state.carbon_program)
    in_power_prices = states_own or _program(us_state(place.hub.state).carbon_program)

    base_usd_per_tonne = _price_of(states_own) if typed.base is None else typed.base
    usd_per_tonne = base_usd_per_tonne * project.index(typed)
    held_usd_per_tonne = _price_of(in_power_prices) * project.inflation_index

    covers: Coverage = "all"
    if market.carbon_covers != "automatic":
        covers = market.carbon_covers
    elif typed.base is None and states_own:
        covers = states_own.covers
    new_usd_per_tonne = np.maximum(usd_per_tonne - held_usd_per_tonne, 0)
    return CarbonPrice(base_usd_per_tonne, usd_per_tonne, new_usd_per_tonne, covers, in_power_prices)


def _tonnes_per_mmbtu(fuel: str, is_covered: bool) -> float:
    return CO2_KG_PER_MMBTU[fuel] / KG_PER_TONNE if is_covered else 0.0


def _price_of(program: CarbonProgram | None) -> float:
    return float(program.usd2025_per_tonne) if program else 0.0


@cache
def _program(key: str | None) -> CarbonProgram | None:
    return CarbonProgram(**row_of("carbon_programs.csv", "program", key)) if key else None
