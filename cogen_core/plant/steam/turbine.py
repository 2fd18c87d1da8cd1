"""A steam turbine's inlet, expansion and condenser, per pound of steam."""

from dataclasses import dataclass, replace
from math import inf
from typing import Self

import numpy as np

from ...errors import InputError
from ...scenario.equipment_cycles import SteamCycle
from ...units import MMBTU_PER_KWH
from .process import BTU_PER_MMBTU, Process, steam_point
from .properties import ATMOSPHERE_PSIA, Steam, boiling_point_f, dry_steam, expand, saturated
from .state_point import StatePoint

BTU_PER_KWH = MMBTU_PER_KWH * BTU_PER_MMBTU
INLET_PRESSURE_PATH = "equipment.steam.inlet_psig"
INLET_TEMPERATURE_PATH = "equipment.steam.inlet_f"
LEAST_DRYNESS = 0.88  # wetter steam erodes the last blades
_STANDARD_PSIG = (150.0, 250.0, 400.0, 600.0, 850.0, 1250.0, 1450.0, 1800.0, 2400.0)
_STANDARD_F = (500.0, 550.0, 650.0, 750.0, 825.0, 900.0, 950.0, 1000.0, 1050.0)
_USUAL_PSIG = 600.0
_USUAL_PRESSURE_RATIO = 3.0
_USUAL_SUPERHEAT_F = 200.0


def _standard_psig(process_psig: float, hottest_f: float) -> float:
    """The first standard pressure well above the process's, or the highest that the heat source can superheat."""
    wanted_psig = max(_USUAL_PSIG, _USUAL_PRESSURE_RATIO * process_psig)
    above = [psig for psig in _STANDARD_PSIG if psig > process_psig]
    reachable = [psig for psig in above if boiling_point_f(psig) + _USUAL_SUPERHEAT_F <= hottest_f] or above[:1]
    return next((psig for psig in reachable if psig >= wanted_psig), reachable[-1])


def inlet_steam(cycle: SteamCycle, process: Process, hottest_f: float = inf) -> Steam:
    """The throttle steam. A blank temperature is the standard one, or `hottest_f` if that is less."""
    process_psig = process.steam.pressure_psig
    psig = _standard_psig(process_psig, hottest_f) if cycle.inlet_psig is None else cycle.inlet_psig
    if psig <= process_psig:
        raise InputError(
            f"The turbine's inlet, at {psig:,.0f} psig, must be above its exhaust to the site, at "
            f"{process_psig:,.0f} psig.",
            INLET_PRESSURE_PATH,
        )
    if cycle.inlet_f is None:
        steam = dry_steam(psig, min(float(np.interp(psig, _STANDARD_PSIG, _STANDARD_F)), hottest_f))
    else:
        steam = dry_steam(psig, cycle.inlet_f)
        if cycle.inlet_f < steam.temperature_f - 1:
            raise InputError(
                f"Water boils at {steam.temperature_f:,.0f} °F at {psig:,.0f} psig, so at {cycle.inlet_f:,.0f} °F "
                "there is no steam to drive the turbine.",
                INLET_TEMPERATURE_PATH,
            )
    return steam


def dry_expansion(inlet: Steam, outlet_psig: float, cycle: SteamCycle, path: str = INLET_TEMPERATURE_PATH) -> Steam:
    """One section of a turbine. A wet exit is refused."""
    outlet = expand(inlet, outlet_psig, cycle.turbine_efficiency)
    if outlet.dryness < LEAST_DRYNESS:
        raise InputError(
            f"Steam would leave the turbine too wet: {1 - outlet.dryness:.1%} water at "
            f"{outlet_psig + ATMOSPHERE_PSIA:,.4g} psia, where the blades stand {1 - LEAST_DRYNESS:.0%}. "
            "Raise the inlet temperature, or lower the inlet pressure.",
            path,
        )
    return outlet


def condenser_psig(cycle: SteamCycle) -> float:
    return cycle.condenser_psia - ATMOSPHERE_PSIA


@dataclass(frozen=True)
class Turbine:
    """The section from the throttle to the site's pressure, which is all of a back-pressure turbine."""

    inlet: Steam
    outlet: Steam
    process: Process
    generator_efficiency: float

    @classmethod
    def of(cls, inlet: Steam, process: Process, cycle: SteamCycle) -> Self:
        outlet = dry_expansion(inlet, process.steam.pressure_psig, cycle)
        return cls(inlet, outlet, process, cycle.generator_efficiency)

    @property
    def shaft_kwh_per_lb(self) -> float:
        return (self.inlet.enthalpy_btu_per_lb - self.outlet.enthalpy_btu_per_lb) / BTU_PER_KWH

    @property
    def inlet_mmbtu_per_lb(self) -> float:
        return self.process.heat_btu_per_lb(self.inlet) / BTU_PER_MMBTU

    @property
    def outlet_mmbtu_per_lb(self) -> float:
        return self.process.heat_btu_per_lb(self.outlet) / BTU_PER_MMBTU

    def exhaust_points(self, flow_lb_per_h: float, name: str = "Turbine exhaust") -> tuple[StatePoint, ...]:
        return steam_point(name, self.outlet, flow_lb_per_h), *self.process.delivery_points(self.outlet, flow_lb_per_h)


@dataclass(frozen=True)
class CondensingTail:
    """The section past the extraction. Part of the steam sent on is first bled off to warm the condensate."""

    turbine: Turbine
    outlet: Steam
    condensate: Steam

    @classmethod
    def of(cls, turbine: Turbine, cycle: SteamCycle) -> Self:
        psig = condenser_psig(cycle)
        return cls(turbine, dry_expansion(turbine.outlet, psig, cycle), condensate(turbine.process, cycle))

    @property
    def condensed_share(self) -> float:
        above_condensate = self.turbine.outlet.enthalpy_btu_per_lb - self.condensate.enthalpy_btu_per_lb
        return self.turbine.process.heat_btu_per_lb(self.turbine.outlet) / above_condensate

    @property
    def shaft_kwh_per_lb(self) -> float:
        drop = self.turbine.outlet.enthalpy_btu_per_lb - self.outlet.enthalpy_btu_per_lb
        return self.condensed_share * drop / BTU_PER_KWH

    @property
    def rejected_mmbtu_per_lb(self) -> float:
        drop = self.outlet.enthalpy_btu_per_lb - self.condensate.enthalpy_btu_per_lb
        return self.condensed_share * drop / BTU_PER_MMBTU

    def state_points(self, flow_lb_per_h: float) -> tuple[StatePoint, ...]:
        condensed = self.condensed_share * flow_lb_per_h
        return (
            steam_point("Bleed to warm the condensate", self.turbine.outlet, flow_lb_per_h - condensed),
            steam_point("Steam to the condenser", self.outlet, condensed),
            steam_point("Condensate", self.condensate, condensed),
        )


def condensate(process: Process, cycle: SteamCycle) -> Steam:
    """Water from the condenser, cooled to the feedwater's temperature if that is lower."""
    water = saturated(condenser_psig(cycle), 0.0)
    if water.temperature_f <= process.feedwater_f:
        return water
    return replace(water, temperature_f=process.feedwater_f, enthalpy_btu_per_lb=process.feedwater_btu_per_lb)
