"""A computed gas turbine with an HRSG: alone, or in a combined cycle with a steam turbine."""

from dataclasses import dataclass

import numpy as np

from ...scenario.equipment import Equipment
from ...scenario.site import Site
from ...site.periods import Periods
from ...units import MMBTU_PER_KWH, Array
from ..costs import LAWS, steam_turbine_om_usd_per_mwh
from ..design import Breathing, Design, column, load_at_share, part_load_share
from ..packaged.catalog import gas_turbine_om_usd_per_mwh
from ..plant import Component, Curve
from ..steam.hrsg import Hrsg, fired, recover
from ..steam.process import highest_header, process_notes
from ..steam.state_point import StatePoint
from ..steam.turbine import CondensingTail, Turbine
from ..technologies import (
    GAS_TURBINE_AUXILIARY_SHARE,
    STEAM_AUXILIARY_SHARE,
    TYPICAL,
    lhv_per_hhv,
    min_load,
    refuse_solid_fuel,
)
from .brayton import GasTurbine, gas_turbine
from .extraction import ExtractionTurbine
from .steam_cycles import NO_DUMP_NOTE, delivery_notes, turbine_hrsg

_HALF_LOAD_FUEL = TYPICAL["gas_turbine"].half_load_fuel


@dataclass(frozen=True)
class _Train:
    """A gas turbine and its HRSG, with the duct burner off and full on."""

    turbine: GasTurbine
    unfired: Hrsg
    fired: Hrsg
    duct_fuel_mmbtu_per_h: float

    @property
    def duct_heat_mmbtu_per_h(self) -> float:
        return self.fired.heat_mmbtu_per_h - self.unfired.heat_mmbtu_per_h

    @property
    def duct_fuel_per_mmbtu(self) -> float:
        return self.duct_fuel_mmbtu_per_h / self.duct_heat_mmbtu_per_h if self.duct_heat_mmbtu_per_h > 0 else 0.0

    def components(self) -> tuple[Component, ...]:
        size_kw = self.turbine.size_kw
        burner = (LAWS["duct_burner"].at(size_kw),) if self.duct_fuel_mmbtu_per_h else ()
        return LAWS["gas_turbine"].at(size_kw), LAWS["hrsg"].at(self.unfired.heat_mmbtu_per_h), *burner

    @property
    def notes(self) -> tuple[str, ...]:
        largest_kw = LAWS["gas_turbine"].largest_size
        note = f"Published costs end at {largest_kw:,.0f} kW, so this gas turbine is given that size's cost per kW."
        return (note,) * (self.turbine.size_kw > largest_kw)

    def state_points(self) -> tuple[StatePoint, ...]:
        return *self.turbine.state_points, *self.fired.state_points()


def _train(equipment: Equipment, site: Site, size_kw: float, duct_firing: float, feeds_turbine: bool) -> _Train:
    refuse_solid_fuel(equipment)
    turbine = gas_turbine(equipment.gas_turbine, size_kw, lhv_per_hhv(equipment))
    gas, path = (turbine.exhaust_lb_per_h, turbine.exhaust_f), "equipment.gas_turbine.firing_f"
    if feeds_turbine:
        unfired = turbine_hrsg(equipment, site, *gas, path)
    else:
        process = highest_header(site)
        unfired = recover(*gas, process.steam, process, equipment.hrsg, path)
    return _Train(turbine, unfired, *fired(unfired, duct_firing, equipment.hrsg, lhv_per_hhv(equipment)))


def brayton_cycle(equipment: Equipment, site: Site, periods: Periods) -> Design:
    size_kw = equipment.size_kw
    train = _train(equipment, site, size_kw, equipment.duct_firing, feeds_turbine=False)
    load = column([min_load(equipment, "gas_turbine"), 1])
    share = part_load_share(load, _HALF_LOAD_FUEL)
    return Design(
        f"Gas turbine with HRSG, {size_kw:,.0f} kW",
        "gas_turbine",
        Curve(
            load * size_kw,
            share * train.turbine.fuel_mmbtu_per_h,
            share * train.unfired.heat_mmbtu_per_h,
            np.full_like(load, train.duct_heat_mmbtu_per_h),
            train.duct_fuel_per_mmbtu,
        ),
        train.components(),
        gas_turbine_om_usd_per_mwh(size_kw),
        can_dump_heat=True,
        breathing=Breathing("gas_turbine", rating_air_f=equipment.gas_turbine.air_f),
        auxiliary_share=GAS_TURBINE_AUXILIARY_SHARE,
        state_points=train.state_points(),
        notes=(*process_notes(site), *train.notes),
    )


def back_pressure_combined_cycle(equipment: Equipment, site: Site, periods: Periods) -> Design:
    """The last knot is reached by duct firing through the steam turbine. Fired steam may also bypass it."""
    per_kw = _train(equipment, site, 1.0, equipment.duct_firing, feeds_turbine=True)
    turbine = Turbine.of(per_kw.fired.steam, per_kw.fired.process, equipment.steam)
    steam_per_gas_kw = per_kw.fired.steam_lb_per_h * turbine.shaft_kwh_per_lb * turbine.generator_efficiency
    gas_kw = equipment.size_kw / (1 + steam_per_gas_kw)
    train = _train(equipment, site, gas_kw, equipment.duct_firing, feeds_turbine=True)

    knots = 3 if equipment.duct_firing else 2
    load, firing = column([min_load(equipment, "combined_cycle"), 1, 1])[:knots], column([0, 0, 1])[:knots]
    share = part_load_share(load, _HALF_LOAD_FUEL)
    raised = share * train.unfired.heat_mmbtu_per_h + firing * train.duct_heat_mmbtu_per_h
    steam_load = load_at_share(raised / train.fired.heat_mmbtu_per_h, TYPICAL["steam"].half_load_fuel)
    steam_kw: Array = np.maximum(steam_load, 0) * steam_per_gas_kw * gas_kw
    curve = Curve(
        load * gas_kw + steam_kw,
        share * train.turbine.fuel_mmbtu_per_h + firing * train.duct_fuel_mmbtu_per_h,
        raised - steam_kw * MMBTU_PER_KWH / turbine.generator_efficiency,
        (1 - firing) * train.duct_heat_mmbtu_per_h,
        train.duct_fuel_per_mmbtu,
    )
    parts = (LAWS["steam_turbine"].at(equipment.size_kw - gas_kw),)
    points = turbine.exhaust_points(train.fired.steam_lb_per_h)
    return _combined("Back-pressure", equipment, site, train, turbine, curve, parts, points)


def condensing_combined_cycle(equipment: Equipment, site: Site, periods: Periods) -> Design:
    per_kw, tail_share = _train(equipment, site, 1.0, 0.0, feeds_turbine=True), equipment.steam.condenser_share
    turbine = Turbine.of(per_kw.fired.steam, per_kw.fired.process, equipment.steam)
    tail = CondensingTail.of(turbine, equipment.steam)
    gas_kw = equipment.size_kw / (1 + ExtractionTurbine(tail, per_kw.fired.steam_lb_per_h, tail_share).rated_kw)
    train = _train(equipment, site, gas_kw, 0.0, feeds_turbine=True)
    machine = ExtractionTurbine(tail, train.fired.steam_lb_per_h, tail_share)
    curve = machine.curve(
        train.turbine.fuel_mmbtu_per_h,
        least_steam_share=part_load_share(column(min_load(equipment, "combined_cycle")), _HALF_LOAD_FUEL).item(),
        gas_turbine_kw=(gas_kw * load_at_share(column(0), _HALF_LOAD_FUEL).item(), gas_kw),
    )
    parts, points = machine.components(), machine.state_points()
    return _combined("Extraction-condensing", equipment, site, train, turbine, curve, parts, points)


def _combined(
    style: str,
    equipment: Equipment,
    site: Site,
    train: _Train,
    turbine: Turbine,
    curve: Curve,
    steam_parts: tuple[Component, ...],
    steam_points: tuple[StatePoint, ...],
) -> Design:
    gas_kw = train.turbine.size_kw
    steam_kw, gas_share = equipment.size_kw - gas_kw, gas_kw / equipment.size_kw
    return Design(
        f"{style} combined cycle, {gas_kw:,.0f} + {steam_kw:,.0f} kW",
        "combined_cycle",
        curve,
        (*train.components(), *steam_parts),
        gas_share * gas_turbine_om_usd_per_mwh(gas_kw) + (1 - gas_share) * steam_turbine_om_usd_per_mwh(steam_kw),
        can_dump_heat=False,
        breathing=Breathing("gas_turbine", gas_share, equipment.gas_turbine.air_f),
        auxiliary_share=gas_share * GAS_TURBINE_AUXILIARY_SHARE + (1 - gas_share) * STEAM_AUXILIARY_SHARE,
        state_points=(*train.state_points(), *steam_points),
        notes=(NO_DUMP_NOTE, *delivery_notes(site, turbine), *train.notes),
    )
