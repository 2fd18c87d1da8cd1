"""A single-pressure heat recovery steam generator (HRSG), held to its pinch and stack limits."""

from dataclasses import dataclass, replace

from ...errors import InputError
from ...scenario.equipment_cycles import HeatRecovery
from ..technologies import DUCT_EFFICIENCY, HOTTEST_DUCT_F
from .process import BTU_PER_MMBTU, Process, steam_point
from .properties import Steam, saturated
from .state_point import StatePoint

GAS_BTU_PER_LB_F = 0.274  # products of combustion
RECOVERED_SHARE = 0.97  # of the heat that the gas gives up; the rest is casing loss and blowdown


@dataclass(frozen=True)
class Hrsg:
    gas_lb_per_h: float
    gas_f: float
    stack_f: float
    steam: Steam
    process: Process

    @property
    def heat_mmbtu_per_h(self) -> float:
        return _btu_per_h_f(self.gas_lb_per_h) * (self.gas_f - self.stack_f) / BTU_PER_MMBTU

    @property
    def steam_lb_per_h(self) -> float:
        return self.process.flow_lb_per_h(self.steam, self.heat_mmbtu_per_h)

    def state_points(self) -> tuple[StatePoint, ...]:
        pinch_f = self.gas_f - (self.gas_f - self.stack_f) * _share_above_pinch(self.steam, self.process)
        return (
            StatePoint("Gas into the HRSG", 0.0, self.gas_f, self.gas_lb_per_h),
            StatePoint("Gas at the pinch", 0.0, pinch_f, self.gas_lb_per_h),
            StatePoint("Stack", 0.0, self.stack_f, self.gas_lb_per_h),
            self.process.feedwater_point("Feedwater", self.steam.pressure_psig, self.steam_lb_per_h),
            steam_point("Steam raised", self.steam, self.steam_lb_per_h),
        )


def _btu_per_h_f(gas_lb_per_h: float) -> float:
    return gas_lb_per_h * GAS_BTU_PER_LB_F * RECOVERED_SHARE


def _share_above_pinch(steam: Steam, process: Process) -> float:
    """The share of the heat that boils and superheats; the rest warms the feedwater."""
    boiling = steam.enthalpy_btu_per_lb - saturated(steam.pressure_psig, 0.0).enthalpy_btu_per_lb
    return min(boiling / process.heat_btu_per_lb(steam), 1.0)


def recover(gas_lb_per_h: float, gas_f: float, steam: Steam, process: Process, limits: HeatRecovery, path: str) -> Hrsg:
    """The most steam that the gas can raise. `path` names the input to blame when it can raise none."""
    if steam.temperature_f > gas_f - limits.approach_f + 1e-6:
        raise InputError(
            f"Gas at {gas_f:,.0f} °F cannot raise steam at {steam.temperature_f:,.0f} °F: it must be at least "
            f"{limits.approach_f:,.0f} °F hotter than the steam.",
            path,
        )
    pinch_f = saturated(steam.pressure_psig).temperature_f + limits.pinch_f
    by_pinch_f = gas_f - (gas_f - pinch_f) / _share_above_pinch(steam, process)
    stack_f = max(by_pinch_f, limits.min_stack_f, process.feedwater_f + limits.pinch_f)
    if stack_f >= gas_f - 1:
        raise InputError(
            f"Gas at {gas_f:,.0f} °F raises no steam at {steam.pressure_psig:,.0f} psig: the pinch and stack limits "
            f"keep it above {max(stack_f, pinch_f):,.0f} °F.",
            "equipment.hrsg.min_stack_f" if stack_f == limits.min_stack_f else path,
        )
    return Hrsg(gas_lb_per_h, gas_f, stack_f, steam, process)


def fired(unfired: Hrsg, added_share: float, limits: HeatRecovery, lhv_per_hhv: float) -> tuple[Hrsg, float]:
    """The HRSG with its duct burner full on, and the burner's fuel in MMBtu/h (HHV).

    More feedwater cools the stack, which is how a burner beats its fuel's lower heating value; the stack limit holds.
    """
    if not added_share:
        return unfired, 0.0
    added_f = added_share * (unfired.gas_f - unfired.stack_f)
    coolest_f = max(limits.min_stack_f, unfired.process.feedwater_f + limits.pinch_f)
    warming_share = 1 - _share_above_pinch(unfired.steam, unfired.process)
    wanted_f = added_f * (1 - lhv_per_hhv * RECOVERED_SHARE / DUCT_EFFICIENCY)
    cooled_f = min(wanted_f, unfired.stack_f - coolest_f, added_f * warming_share)
    gas_f = unfired.gas_f + added_f - cooled_f
    if gas_f > HOTTEST_DUCT_F:
        raise InputError(
            f"That much duct firing heats the exhaust to {gas_f:,.0f} °F; the duct stands {HOTTEST_DUCT_F:,.0f} °F.",
            "equipment.duct_firing",
        )
    fuel = unfired.gas_lb_per_h * GAS_BTU_PER_LB_F * (gas_f - unfired.gas_f) / lhv_per_hhv / BTU_PER_MMBTU
    return replace(unfired, gas_f=gas_f, stack_f=unfired.stack_f - cooled_f), fuel
