"""A simple-cycle gas turbine at full load, with constant specific heats (Schweizer and Sieck, Appendix B)."""

from dataclasses import dataclass

from ...errors import InputError
from ...scenario.equipment_cycles import GasCycle
from ..steam.hrsg import GAS_BTU_PER_LB_F
from ..steam.process import BTU_PER_MMBTU
from ..steam.properties import ATMOSPHERE_PSIA, RANKINE_AT_0_F
from ..steam.state_point import StatePoint
from ..steam.turbine import BTU_PER_KWH

AIR_BTU_PER_LB_F = 0.240
REFERENCE_F = 77.0  # at which heating values are stated
_AIR_EXPONENT = 0.4 / 1.4
_GAS_EXPONENT = 0.25  # a ratio of specific heats of 4/3
_FUEL_LHV_BTU_PER_LB = 20_000.0  # between oil and gas; it sets only the 2% of the exhaust that is fuel
_LEAST_EFFICIENCY = 0.05


@dataclass(frozen=True)
class GasTurbine:
    size_kw: float
    fuel_mmbtu_per_h: float
    exhaust_lb_per_h: float
    exhaust_f: float
    state_points: tuple[StatePoint, ...]


def gas_turbine(cycle: GasCycle, size_kw: float, lhv_per_hhv: float) -> GasTurbine:
    heating = (cycle.pressure_ratio**_AIR_EXPONENT - 1) / cycle.compressor_efficiency
    compressed_f = cycle.air_f + (cycle.air_f + RANKINE_AT_0_F) * heating
    if compressed_f >= cycle.firing_f:
        raise InputError(
            f"Air leaves the compressor at {compressed_f:,.0f} °F, hotter than the firing temperature. "
            "Lower the pressure ratio, or fire hotter.",
            "equipment.gas_turbine.firing_f",
        )
    expansion_ratio = cycle.pressure_ratio * (1 - cycle.pressure_loss)
    cooling_f = cycle.turbine_efficiency * (cycle.firing_f + RANKINE_AT_0_F) * (1 - expansion_ratio**-_GAS_EXPONENT)

    fired_btu_per_lb = GAS_BTU_PER_LB_F * (cycle.firing_f - REFERENCE_F)
    added_btu_per_lb = fired_btu_per_lb - AIR_BTU_PER_LB_F * (compressed_f - REFERENCE_F)
    fuel_per_air = added_btu_per_lb / (_FUEL_LHV_BTU_PER_LB - fired_btu_per_lb)
    fuel_btu_per_lb_air = fuel_per_air * _FUEL_LHV_BTU_PER_LB / lhv_per_hhv
    shaft_btu_per_lb_air = (1 + fuel_per_air) * GAS_BTU_PER_LB_F * cooling_f - AIR_BTU_PER_LB_F * (
        compressed_f - cycle.air_f
    )
    if shaft_btu_per_lb_air < _LEAST_EFFICIENCY * fuel_btu_per_lb_air:
        raise InputError(
            "The compressor would take nearly all of the turbine's work, or more. Fire hotter, or change the "
            "pressure ratio or the efficiencies.",
            "equipment.gas_turbine.firing_f",
        )

    air_lb_per_h = size_kw * BTU_PER_KWH / (cycle.generator_efficiency * shaft_btu_per_lb_air)
    gas_lb_per_h, exhaust_f = air_lb_per_h * (1 + fuel_per_air), cycle.firing_f - cooling_f
    points = (
        StatePoint("Air", 0.0, cycle.air_f, air_lb_per_h),
        StatePoint("Compressed air", ATMOSPHERE_PSIA * (cycle.pressure_ratio - 1), compressed_f, air_lb_per_h),
        StatePoint("Fired gas", ATMOSPHERE_PSIA * (expansion_ratio - 1), cycle.firing_f, gas_lb_per_h),
        StatePoint("Exhaust gas", 0.0, exhaust_f, gas_lb_per_h),
    )
    return GasTurbine(size_kw, air_lb_per_h * fuel_btu_per_lb_air / BTU_PER_MMBTU, gas_lb_per_h, exhaust_f, points)
