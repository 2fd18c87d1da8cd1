"""The sections of a steam turbine, per pound of steam (Schweizer and Sieck, equations B2 to B4)."""

from dataclasses import dataclass, replace
from typing import Self

from ...errors import InputError
from ...scenario.equipment_cycles import SteamCycle
from ...units import BTU_PER_KWH, BTU_PER_MMBTU
from .process import SteamHeader, steam_point
from .properties import ATMOSPHERE_PSIA, Steam, at_enthalpy, ideal_drop_btu_per_lb, saturated_water
from .state_point import StatePoint
from .throttle import INLET_TEMPERATURE_PATH

_MIN_DRYNESS = 0.88  # wetter steam erodes the last blades


def expand(inlet: Steam, outlet_psig: float, isentropic_efficiency: float, path: str = INLET_TEMPERATURE_PATH) -> Steam:
    """The steam that leaves one section of a turbine. A wet exit is refused, and blamed on the input at `path`."""
    drop_btu_per_lb = isentropic_efficiency * ideal_drop_btu_per_lb(inlet, outlet_psig)
    outlet = at_enthalpy(outlet_psig, inlet.enthalpy_btu_per_lb - drop_btu_per_lb)
    if outlet.dryness < _MIN_DRYNESS:
        raise InputError(
            f"Steam would leave the turbine too wet: {1 - outlet.dryness:.1%} water at "
            f"{outlet_psig + ATMOSPHERE_PSIA:,.4g} psia, where the blades stand {1 - _MIN_DRYNESS:.0%}. "
            "Raise the inlet temperature, or lower the inlet pressure.",
            path,
        )
    return outlet


def condenser_psig(cycle: SteamCycle) -> float:
    """The condenser's gauge pressure, which is negative."""
    return cycle.condenser_psia - ATMOSPHERE_PSIA


def condensate(header: SteamHeader, cycle: SteamCycle) -> Steam:
    """Water from the condenser, cooled to the feedwater's temperature if that is lower."""
    water = saturated_water(condenser_psig(cycle))
    if water.temperature_f <= header.feedwater_f:
        return water
    return replace(water, temperature_f=header.feedwater_f, enthalpy_btu_per_lb=header.feedwater_btu_per_lb)


@dataclass(frozen=True)
class BackPressureSection:
    """The section from the throttle to the site's header, which is all of a back-pressure turbine."""

    inlet: Steam
    outlet: Steam
    header: SteamHeader
    generator_efficiency: float

    @classmethod
    def of(cls, inlet: Steam, header: SteamHeader, cycle: SteamCycle) -> Self:
        """The section that expands this throttle steam to the header's pressure."""
        outlet = expand(inlet, header.pressure_psig, cycle.turbine_efficiency)
        return cls(inlet, outlet, header, cycle.generator_efficiency)

    @property
    def shaft_kwh_per_lb(self) -> float:
        """The work of the steam, before the generator's losses."""
        return (self.inlet.enthalpy_btu_per_lb - self.outlet.enthalpy_btu_per_lb) / BTU_PER_KWH

    @property
    def inlet_mmbtu_per_lb(self) -> float:
        """The heat that raises the throttle steam from feedwater."""
        return self.header.heat_btu_per_lb(self.inlet) / BTU_PER_MMBTU

    @property
    def outlet_mmbtu_per_lb(self) -> float:
        """The heat that is left for the site."""
        return self.header.heat_btu_per_lb(self.outlet) / BTU_PER_MMBTU

    def outlet_points(self, flow_lb_per_h: float, name: str = "Turbine exhaust") -> tuple[StatePoint, ...]:
        """The state points from the section's outlet to the site."""
        outlet = steam_point(name, self.outlet, flow_lb_per_h)
        return outlet, *self.header.delivery_points(self.outlet, flow_lb_per_h)

    def shortfall_notes(self) -> tuple[str, ...]:
        """A note if the steam leaves too cool for the header."""
        return self.header.shortfall_notes(self.outlet)


@dataclass(frozen=True)
class CondensingSection:
    """The section from the extraction to the condenser.

    Its figures are for each pound that is not extracted. Part of that pound is first bled off to warm the condensate.
    """

    upstream: BackPressureSection
    outlet: Steam
    condensate: Steam

    @classmethod
    def of(cls, upstream: BackPressureSection, cycle: SteamCycle) -> Self:
        """The section that expands the upstream section's steam to the condenser's pressure."""
        outlet = expand(upstream.outlet, condenser_psig(cycle), cycle.turbine_efficiency)
        return cls(upstream, outlet, condensate(upstream.header, cycle))

    @property
    def inlet(self) -> Steam:
        """The steam at the extraction."""
        return self.upstream.outlet

    @property
    def condensed_share(self) -> float:
        """The share that reaches the condenser, such that its condensate and the bleed mix to make feedwater."""
        above_feedwater_btu_per_lb = self.upstream.header.heat_btu_per_lb(self.inlet)
        above_condensate_btu_per_lb = self.inlet.enthalpy_btu_per_lb - self.condensate.enthalpy_btu_per_lb
        return above_feedwater_btu_per_lb / above_condensate_btu_per_lb

    @property
    def shaft_kwh_per_lb(self) -> float:
        """The work of the steam, before the generator's losses."""
        drop_btu_per_lb = self.inlet.enthalpy_btu_per_lb - self.outlet.enthalpy_btu_per_lb
        return self.condensed_share * drop_btu_per_lb / BTU_PER_KWH

    @property
    def rejected_mmbtu_per_lb(self) -> float:
        """The heat that the condenser gives to its cooling water."""
        rejected_btu_per_lb = self.outlet.enthalpy_btu_per_lb - self.condensate.enthalpy_btu_per_lb
        return self.condensed_share * rejected_btu_per_lb / BTU_PER_MMBTU

    def state_points(self, flow_lb_per_h: float) -> tuple[StatePoint, ...]:
        """The state points of a flow that is not extracted."""
        condensed_lb_per_h = self.condensed_share * flow_lb_per_h
        return (
            steam_point("Bleed to warm the condensate", self.inlet, flow_lb_per_h - condensed_lb_per_h),
            steam_point("Steam to the condenser", self.outlet, condensed_lb_per_h),
            steam_point("Condensate", self.condensate, condensed_lb_per_h),
        )
