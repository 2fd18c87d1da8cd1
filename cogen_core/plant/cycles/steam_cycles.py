"""Steam turbines behind a fired boiler, or behind a boiler on the host's waste heat."""

import numpy as np

from ...scenario.equipment import Equipment
from ...scenario.site import Site
from ...site.periods import Periods
from ...units import MMBTU_PER_KWH
from ..costs import LAWS, boiler_components, steam_plant_om_usd_per_mwh
from ..design import Design, column, part_load_share
from ..plant import Component, Curve
from ..steam.hrsg import Hrsg, recover
from ..steam.process import highest_header, process_notes, steam_point
from ..steam.state_point import StatePoint
from ..steam.turbine import INLET_PRESSURE_PATH, INLET_TEMPERATURE_PATH, CondensingTail, Turbine, inlet_steam
from ..technologies import STEAM_AUXILIARY_SHARE, TYPICAL, burns_solid_fuel, min_load, typical_boiler_efficiency
from .extraction import ExtractionTurbine

NO_DUMP_NOTE = "The plant cannot dump steam, so it runs no harder than the site's heat load and any condenser allow."


def topping_cycle(equipment: Equipment, site: Site, periods: Periods) -> Design:
    turbine, size_kw = _boiler_turbine(equipment, site), equipment.size_kw
    throttle_lb_per_h = size_kw / turbine.generator_efficiency / turbine.shaft_kwh_per_lb
    load = column([min_load(equipment, "steam"), 1])
    raised = part_load_share(load, TYPICAL["steam"].half_load_fuel) * throttle_lb_per_h * turbine.inlet_mmbtu_per_lb
    heat = raised - load * size_kw * MMBTU_PER_KWH / turbine.generator_efficiency
    return _with_boiler(
        "Back-pressure steam turbine",
        equipment,
        site,
        turbine,
        throttle_lb_per_h,
        Curve(load * size_kw, raised / _boiler_efficiency(equipment), heat, np.zeros_like(load)),
        (LAWS["steam_turbine"].at(size_kw),),
        turbine.exhaust_points(throttle_lb_per_h),
    )


def extraction_cycle(equipment: Equipment, site: Site, periods: Periods) -> Design:
    turbine, share = _boiler_turbine(equipment, site), equipment.steam.condenser_share
    tail = CondensingTail.of(turbine, equipment.steam)
    throttle_lb_per_h = equipment.size_kw / ExtractionTurbine(tail, 1.0, share).rated_kw
    machine = ExtractionTurbine(tail, throttle_lb_per_h, share)
    fuel = throttle_lb_per_h * turbine.inlet_mmbtu_per_lb / _boiler_efficiency(equipment)
    return _with_boiler(
        "Extraction-condensing steam turbine",
        equipment,
        site,
        turbine,
        throttle_lb_per_h,
        machine.curve(fuel, least_kw=min_load(equipment, "steam") * machine.rated_kw),
        machine.components(),
        machine.state_points(),
    )


def bottoming_cycle(equipment: Equipment, site: Site, periods: Periods) -> Design:
    waste = equipment.waste_heat
    gas_lb_per_h = waste.flow_lb_per_h / equipment.units
    hrsg = turbine_hrsg(equipment, site, gas_lb_per_h, waste.temperature_f, "equipment.waste_heat.temperature_f")
    turbine = Turbine.of(hrsg.steam, hrsg.process, equipment.steam)
    machine = ExtractionTurbine(CondensingTail.of(turbine, equipment.steam), hrsg.steam_lb_per_h, 1.0)
    boiler = (LAWS["hrsg"].at(hrsg.heat_mmbtu_per_h),)
    return Design(
        f"Bottoming cycle, {machine.rated_kw:,.0f} kW",
        "steam",
        machine.curve(0.0, least_kw=min_load(equipment, "steam") * machine.rated_kw),
        (*boiler, *machine.components()),
        steam_plant_om_usd_per_mwh(boiler, machine.rated_kw),
        can_dump_heat=False,
        auxiliary_share=STEAM_AUXILIARY_SHARE,
        state_points=(*hrsg.state_points(), *machine.state_points()),
        notes=(
            "The waste heat is taken to be free, steady all year, and of no other use to the host.",
            *delivery_notes(site, turbine),
        ),
    )


def turbine_hrsg(equipment: Equipment, site: Site, gas_lb_per_h: float, gas_f: float, gas_path: str) -> Hrsg:
    """An HRSG that feeds a steam turbine. `gas_path` is blamed for a cold gas when the steam was left blank."""
    cycle, process = equipment.steam, highest_header(site)
    steam = inlet_steam(cycle, process, gas_f - equipment.hrsg.approach_f)
    typed = ((cycle.inlet_f, INLET_TEMPERATURE_PATH), (cycle.inlet_psig, INLET_PRESSURE_PATH))
    path = next((path for value, path in typed if value is not None), gas_path)
    return recover(gas_lb_per_h, gas_f, steam, process, equipment.hrsg, path)


def delivery_notes(site: Site, turbine: Turbine) -> tuple[str, ...]:
    return *process_notes(site), *turbine.process.shortfall_notes(turbine.outlet)


def _boiler_turbine(equipment: Equipment, site: Site) -> Turbine:
    process = highest_header(site)
    return Turbine.of(inlet_steam(equipment.steam, process), process, equipment.steam)


def _boiler_efficiency(equipment: Equipment) -> float:
    return equipment.steam.boiler_efficiency or typical_boiler_efficiency(equipment)


def _with_boiler(
    name: str,
    equipment: Equipment,
    site: Site,
    turbine: Turbine,
    throttle_lb_per_h: float,
    curve: Curve,
    turbine_parts: tuple[Component, ...],
    turbine_points: tuple[StatePoint, ...],
) -> Design:
    solid_fuel = burns_solid_fuel(equipment)
    boiler = boiler_components(throttle_lb_per_h * turbine.inlet_mmbtu_per_lb, solid_fuel)
    return Design(
        f"{name}, {equipment.size_kw:,.0f} kW",
        "steam",
        curve,
        (*boiler, *turbine_parts),
        steam_plant_om_usd_per_mwh(boiler, equipment.size_kw),
        can_dump_heat=False,
        auxiliary_share=STEAM_AUXILIARY_SHARE,
        solid_fuel=solid_fuel,
        state_points=(
            turbine.process.feedwater_point("Feedwater", turbine.inlet.pressure_psig, throttle_lb_per_h),
            steam_point("Steam raised", turbine.inlet, throttle_lb_per_h),
            *turbine_points,
        ),
        notes=(NO_DUMP_NOTE, *delivery_notes(site, turbine)),
    )
