"""A burner in a gas turbine's exhaust, which raises more steam in the same HRSG."""

from dataclasses import dataclass, replace

from ...errors import InputError
from ...scenario.equipment_cycles import HeatRecovery
from ...units import BTU_PER_MMBTU
from .hrsg import GAS_BTU_PER_LB_F, RECOVERED_SHARE, HotGas, Hrsg, coolest_stack_f

DUCT_EFFICIENCY = 0.92  # added heat for each unit of fuel (HHV); NREL REopt defaults
_MAX_DUCT_F = 1800.0


@dataclass(frozen=True)
class DuctFiring:
    """An HRSG with its burner off and full on, and the burner's fuel (HHV)."""

    unfired: Hrsg
    fired: Hrsg
    fuel_mmbtu_per_h: float

    @property
    def heat_mmbtu_per_h(self) -> float:
        """The heat that the burner adds to the steam."""
        return self.fired.heat_mmbtu_per_h - self.unfired.heat_mmbtu_per_h

    @property
    def fuel_per_mmbtu(self) -> float:
        """MMBtu of fuel for each MMBtu of added heat; zero with no burner."""
        if self.heat_mmbtu_per_h > 0:
            return self.fuel_mmbtu_per_h / self.heat_mmbtu_per_h
        return 0.0


def fire_duct(unfired: Hrsg, added_share: float, limits: HeatRecovery, lhv_per_hhv: float) -> DuctFiring:
    """The firing that adds a share to the unfired heat. It is refused if the duct would be too hot.

    The gas must drop further through the HRSG. Most of that comes from a hotter inlet, and the rest from a cooler
    stack, since more feedwater passes the economizer. That is how a burner beats its fuel's lower heating value.
    """
    if not added_share:
        return DuctFiring(unfired=unfired, fired=unfired, fuel_mmbtu_per_h=0.0)

    added_drop_f = added_share * unfired.gas_drop_f
    inlet_share_at_best = lhv_per_hhv * RECOVERED_SHARE / DUCT_EFFICIENCY
    cooling_at_best_f = added_drop_f * (1 - inlet_share_at_best)
    cooling_to_stack_limit_f = unfired.stack_f - coolest_stack_f(unfired.header, limits)
    cooling_by_economizer_f = added_drop_f * unfired.economizer_share
    stack_cooling_f = min(cooling_at_best_f, cooling_to_stack_limit_f, cooling_by_economizer_f)

    exhaust = unfired.gas
    fired_gas_f = exhaust.temperature_f + added_drop_f - stack_cooling_f
    if fired_gas_f > _MAX_DUCT_F:
        raise InputError(
            f"That much duct firing heats the exhaust to {fired_gas_f:,.0f} °F; the duct stands {_MAX_DUCT_F:,.0f} °F.",
            "equipment.duct_firing",
        )

    released_btu_per_h = exhaust.flow_lb_per_h * GAS_BTU_PER_LB_F * (fired_gas_f - exhaust.temperature_f)
    fired = replace(unfired, gas=HotGas(exhaust.flow_lb_per_h, fired_gas_f), stack_f=unfired.stack_f - stack_cooling_f)
    return DuctFiring(unfired=unfired, fired=fired, fuel_mmbtu_per_h=released_btu_per_h / lhv_per_hhv / BTU_PER_MMBTU)
