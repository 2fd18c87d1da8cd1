"""A gas turbine at full load, with constant specific heats (Schweizer and Sieck, equations B7 to B11)."""

from dataclasses import dataclass

from ...errors import InputError
from ...scenario.equipment_cycles import GasCycle
from ...units import BTU_PER_KWH, BTU_PER_MMBTU
from ..steam.hrsg import GAS_BTU_PER_LB_F, HotGas
from ..steam.properties import ATMOSPHERE_PSIA, RANKINE_AT_0_F
from ..steam.state_point import ATMOSPHERIC_PSIG, StatePoint

FIRING_TEMPERATURE_PATH = "equipment.gas_turbine.firing_f"

_AIR_BTU_PER_LB_F = 0.240
# (k - 1) / k, where k is the ratio of specific heats: 1.4 for air, and 4/3 for the products of combustion.
_AIR_EXPONENT = 0.4 / 1.4
_GAS_EXPONENT = 0.25
_REFERENCE_F = 77.0  # at which heating values are stated
_FUEL_LHV_BTU_PER_LB = 20_000.0  # between oil and gas; it sets only the 2% of the exhaust that is fuel
_MIN_SHAFT_EFFICIENCY = 0.05  # HHV; a cycle below it is refused


@dataclass(frozen=True)
class GasTurbine:
    """One gas turbine at full load, in its rating's air. Fuel is HHV."""

    size_kw: float
    fuel_mmbtu_per_h: float
    exhaust: HotGas
    state_points: tuple[StatePoint, ...]


def gas_turbine(cycle: GasCycle, size_kw: float, lhv_per_hhv: float) -> GasTurbine:
    """The Brayton cycle for a pound of air, scaled to the flow that makes `size_kw` at the generator."""
    compressed_f = cycle.air_f + _compressor_rise_f(cycle)
    if compressed_f >= cycle.firing_f:
        raise InputError(
            f"Air leaves the compressor at {compressed_f:,.0f} °F, hotter than the firing temperature. "
            "Lower the pressure ratio, or fire hotter.",
            FIRING_TEMPERATURE_PATH,
        )
    expander_drop_f = _expander_drop_f(cycle)
    fuel_air_ratio = _fuel_air_ratio(compressed_f, cycle.firing_f)

    # For each pound of air.
    gas_lb = 1 + fuel_air_ratio
    fuel_btu = fuel_air_ratio * _FUEL_LHV_BTU_PER_LB / lhv_per_hhv
    compressor_btu = _AIR_BTU_PER_LB_F * (compressed_f - cycle.air_f)  # B7
    expander_btu = gas_lb * GAS_BTU_PER_LB_F * expander_drop_f  # B9
    shaft_btu = expander_btu - compressor_btu  # B10
    if shaft_btu < _MIN_SHAFT_EFFICIENCY * fuel_btu:
        raise InputError(
            "The compressor would take nearly all of the turbine's work, or more. Fire hotter, or change the "
            "pressure ratio or the efficiencies.",
            FIRING_TEMPERATURE_PATH,
        )

    air_lb_per_h = size_kw * BTU_PER_KWH / (cycle.generator_efficiency * shaft_btu)
    exhaust = HotGas(flow_lb_per_h=air_lb_per_h * gas_lb, temperature_f=cycle.firing_f - expander_drop_f)
    return GasTurbine(
        size_kw=size_kw,
        fuel_mmbtu_per_h=air_lb_per_h * fuel_btu / BTU_PER_MMBTU,
        exhaust=exhaust,
        state_points=(
            StatePoint("Air", ATMOSPHERIC_PSIG, cycle.air_f, air_lb_per_h),
            StatePoint("Compressed air", _gauge_psig(cycle.pressure_ratio), compressed_f, air_lb_per_h),
            StatePoint("Fired gas", _gauge_psig(_expansion_ratio(cycle)), cycle.firing_f, exhaust.flow_lb_per_h),
            StatePoint("Exhaust gas", ATMOSPHERIC_PSIG, exhaust.temperature_f, exhaust.flow_lb_per_h),
        ),
    )


def _compressor_rise_f(cycle: GasCycle) -> float:
    air_rankine = cycle.air_f + RANKINE_AT_0_F
    isentropic_rise_share: float = cycle.pressure_ratio**_AIR_EXPONENT - 1
    rise_share = isentropic_rise_share / cycle.compressor_efficiency
    return air_rankine * rise_share


def _expansion_ratio(cycle: GasCycle) -> float:
    return cycle.pressure_ratio * (1 - cycle.pressure_loss)


def _expander_drop_f(cycle: GasCycle) -> float:
    firing_rankine = cycle.firing_f + RANKINE_AT_0_F
    isentropic_drop_share: float = 1 - _expansion_ratio(cycle) ** -_GAS_EXPONENT  # B8
    return cycle.turbine_efficiency * firing_rankine * isentropic_drop_share


def _fuel_air_ratio(compressed_f: float, firing_f: float) -> float:
    """Pounds of fuel for a pound of air, from the combustor's energy balance. The fuel must also heat itself."""
    air_btu_per_lb = _AIR_BTU_PER_LB_F * (compressed_f - _REFERENCE_F)
    fired_gas_btu_per_lb = GAS_BTU_PER_LB_F * (firing_f - _REFERENCE_F)
    return (fired_gas_btu_per_lb - air_btu_per_lb) / (_FUEL_LHV_BTU_PER_LB - fired_gas_btu_per_lb)


def _gauge_psig(atmospheres: float) -> float:
    return ATMOSPHERE_PSIA * (atmospheres - 1)
