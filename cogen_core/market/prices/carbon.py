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


@dataclass(frozen=True)
class CarbonProgram:
    """A row of `carbon_programs.csv`."""

    name: str
    usd2025_per_tonne: float
    covers: Literal["all", "large_units"]
    source: str
    caveat: str | None


@dataclass(frozen=True, eq=False)
class CarbonPrice:
    """Prices are in nominal dollars a tonne, by operating year."""

    base_usd_per_tonne: float
    on_large_units: Array
    on_other_fuel: Array  # that of boilers and of smaller units
    on_other_fuel_today: Array  # what the state's program already charges it
    in_power_prices: Array  # what the hub's power bears: its program's price, and any more
    beyond_power_prices: Array  # the part that today's power prices do not hold
    program: CarbonProgram | None  # whose price they do hold

    def on_unit_usd_per_tonne(self, unit_kw: float) -> Array:
        """What a generating unit of that size pays."""
        return self.on_large_units if unit_kw >= LARGE_UNIT_KW else self.on_other_fuel

    def on_unit_usd_per_mmbtu(self, fuel: str, unit_kw: float) -> Array:
        """On the fuel of a generating unit of that size."""
        return self.on_unit_usd_per_tonne(unit_kw) * _tonnes_per_mmbtu(fuel)

    def on_boiler_usd_per_mmbtu(self, fuel: str) -> Array:
        """On the fuel of the host's boiler."""
        return self.on_other_fuel * _tonnes_per_mmbtu(fuel)

    def new_on_boiler_usd_per_mmbtu(self, fuel: str) -> Array:
        """The part of that which the host does not pay today."""
        return _excess(self.on_other_fuel, self.on_other_fuel_today) * _tonnes_per_mmbtu(fuel)

    def on_grid_usd_per_mwh(self, marginal_co2_lb_per_mwh: float) -> Array:
        """How far it raises power, through the plants that set the price."""
        return self.beyond_power_prices * (marginal_co2_lb_per_mwh * KG_PER_LB / KG_PER_TONNE)


def carbon_price(market: Market, place: Place, project: ProjectCalendar) -> CarbonPrice:
    """As typed, or else that of the state's program. Fuel that the program spares pays only what goes beyond it."""
    typed = market.carbon_usd_per_tonne
    states_own = _program(place.state.carbon_program)
    in_power_prices = states_own or _program(us_state(place.hub.state).carbon_program)

    base_usd_per_tonne = _price_of(states_own) if typed.base is None else typed.base
    usd_per_tonne = base_usd_per_tonne * project.index(typed)
    programs_usd_per_tonne = _price_of(states_own) * project.inflation_index
    held_usd_per_tonne = _price_of(in_power_prices) * project.inflation_index
    nothing = np.zeros(project.years)
    program_spares_other_fuel = states_own is not None and states_own.covers == "large_units"

    on_other_fuel = usd_per_tonne
    if market.carbon_covers == "large_units":
        on_other_fuel = nothing
    elif market.carbon_covers == "automatic" and program_spares_other_fuel:
        on_other_fuel = _excess(usd_per_tonne, programs_usd_per_tonne)
    return CarbonPrice(
        base_usd_per_tonne=base_usd_per_tonne,
        on_large_units=usd_per_tonne,
        on_other_fuel=on_other_fuel,
        on_other_fuel_today=nothing if program_spares_other_fuel else programs_usd_per_tonne,
        in_power_prices=np.maximum(usd_per_tonne, held_usd_per_tonne),
        beyond_power_prices=_excess(usd_per_tonne, held_usd_per_tonne),
        program=in_power_prices,
    )


def _excess(usd_per_tonne: Array, already_paid: Array) -> Array:
    return np.maximum(usd_per_tonne - already_paid, 0)


def _tonnes_per_mmbtu(fuel: str) -> float:
    return CO2_KG_PER_MMBTU[fuel] / KG_PER_TONNE


def _price_of(program: CarbonProgram | None) -> float:
    return float(program.usd2025_per_tonne) if program else 0.0


@cache
def _program(key: str | None) -> CarbonProgram | None:
    return CarbonProgram(**row_of("carbon_programs.csv", "program", key)) if key else None
