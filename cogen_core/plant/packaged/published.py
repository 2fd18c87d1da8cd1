"""Engines and turbines known by published performance: catalog units, size classes and Mayer's scalable turbine."""

from dataclasses import replace
from math import exp, log

import numpy as np

from ...errors import InputError
from ...scenario.equipment import TECHNOLOGIES, Equipment
from ...scenario.equipment_cycles import HeatRecovery
from ...scenario.site import Site
from ...site.periods import Periods
from ...units import KW_PER_MW, MMBTU_PER_KWH, Array
from ..costs import LAWS, in_todays_dollars
from ..design import Breathing, Design, column, part_load_share
from ..plant import Component, Curve
from ..steam.hrsg import Hrsg, fired, recover
from ..steam.process import highest_header, steam_point
from ..steam.properties import saturated
from ..steam.state_point import StatePoint
from ..technologies import DUCT_EFFICIENCY, TYPICAL, lhv_per_hhv, min_load, refuse_solid_fuel
from .catalog import CATALOG, Package, class_package, class_range_kw, gas_turbine_om_usd_per_mwh, nearest_model

SCALABLE_RANGE_KW = (100.0, 50_000.0)
_RATING_PSIG = 150.0  # the saturated steam for which EPA gives its turbines' heat
_MAYER_LEAST_LOAD = 0.2
_MAYER_SLOPE = 2.70
_MAYER_INTERCEPT_KW = 3398.0
_KNOT_TOLERANCE = 0.005


def catalog_unit(equipment: Equipment, site: Site, periods: Periods) -> Design:
    return _straight_line_design(CATALOG[equipment.model], equipment, site)


def size_class_unit(equipment: Equipment, site: Site, periods: Periods) -> Design:
    technology, size_kw = equipment.technology, equipment.size_kw
    package = class_package(f"{TECHNOLOGIES[technology]}, {size_kw:,.0f} kW", technology, size_kw)
    design = _straight_line_design(package, equipment, site)
    least_kw, most_kw = class_range_kw(technology)
    if least_kw <= size_kw <= most_kw:
        return design
    note = (
        f"The published sizes run from {least_kw:,.0f} to {most_kw:,.0f} kW. "
        "This unit is given the efficiency and cost per kW of the nearest one."
    )
    return replace(design, notes=(*design.notes, note))


def scalable_turbine(equipment: Equipment, site: Site, periods: Periods) -> Design:
    """Mayer (1983), equations 3.1 to 3.10."""
    size_kw, least_load = equipment.size_kw, min_load(equipment, "gas_turbine")
    if not SCALABLE_RANGE_KW[0] <= size_kw <= SCALABLE_RANGE_KW[1]:
        raise InputError(
            f"Mayer's equations are used from {SCALABLE_RANGE_KW[0]:,.0f} to {SCALABLE_RANGE_KW[1]:,.0f} kW.",
            "equipment.size_kw",
        )
    if least_load < _MAYER_LEAST_LOAD:
        raise InputError(f"Mayer's part-load equation holds down to {_MAYER_LEAST_LOAD:.0%}.", "equipment.min_load")
    load = _mayer_knots(size_kw, least_load)
    fuel = _mayer_fuel_mmbtu_per_h(size_kw, load)
    heat = (fuel - load * size_kw * MMBTU_PER_KWH / (0.96 * 0.98)) * 0.80 * 0.97
    package = Package(
        f"Scalable gas turbine, {size_kw:,.0f} kW",
        "gas_turbine",
        size_kw,
        fuel[-1],
        heat[-1],
        heat[-1],
        in_todays_dollars((1660 - 120 * log(size_kw)) * size_kw, 1983),
        gas_turbine_om_usd_per_mwh(size_kw),
        "Mayer (1983), equation 3.1, indexed from 1983",
        nearest_model("gas_turbine", size_kw).exhaust_f,
    )
    return _design(package, equipment, site, column(load), column(fuel / fuel[-1]), column(heat / heat[-1]))


def _mayer_fuel_mmbtu_per_h(size_kw: float, load: Array) -> Array:
    rated = 1.171 / (1 + exp(1.3964 - 0.14479 * log(size_kw / KW_PER_MW)))
    line_ratio = (_MAYER_INTERCEPT_KW + _MAYER_SLOPE * size_kw) / (_MAYER_INTERCEPT_KW + _MAYER_SLOPE * size_kw * load)
    efficiency = (1 - (1 - _MAYER_SLOPE * rated) * line_ratio) / _MAYER_SLOPE
    return load * size_kw * MMBTU_PER_KWH / efficiency


def _mayer_knots(size_kw: float, least_load: float) -> Array:
    """Loads between which straight lines follow the fuel curve; each new one goes where the error is largest."""
    loads = np.linspace(least_load, 1, 33)
    fuel = _mayer_fuel_mmbtu_per_h(size_kw, loads)
    kept = [0, len(loads) - 1]
    while (error := np.abs(np.interp(loads, loads[kept], fuel[kept]) / fuel - 1)).max() > _KNOT_TOLERANCE:
        kept = sorted([*kept, int(error.argmax())])
    return loads[kept]


def _straight_line_design(package: Package, equipment: Equipment, site: Site) -> Design:
    load = column([min_load(equipment, package.technology), 1])
    share = part_load_share(load, TYPICAL[package.technology].half_load_fuel)
    return _design(package, equipment, site, load, share, share)


def _design(
    package: Package, equipment: Equipment, site: Site, load: Array, fuel_share: Array, heat_share: Array
) -> Design:
    refuse_solid_fuel(equipment)
    heat, notes = _useful_heat(package, site)
    components = [Component(f"{TECHNOLOGIES[package.technology]} with heat recovery", package.cost_usd, package.source)]
    duct_heat = 0.0
    if equipment.duct_firing and package.technology == "gas_turbine":
        fired(_site_hrsg(package, site), equipment.duct_firing, HeatRecovery(), lhv_per_hhv(equipment))  # or refuse it
        duct_heat = equipment.duct_firing * heat
        components.append(LAWS["duct_burner"].at(package.size_kw))
    elif equipment.duct_firing:
        notes.append("Duct firing needs a gas turbine's exhaust, so it is left out.")
    return Design(
        package.name,
        package.technology,
        Curve(
            load * package.size_kw,
            fuel_share * package.fuel_mmbtu_per_h,
            heat_share * heat,
            np.full_like(load, duct_heat),
            1 / DUCT_EFFICIENCY if duct_heat else 0.0,
        ),
        tuple(components),
        package.om_usd_per_mwh,
        can_dump_heat=True,
        breathing=Breathing(package.technology),
        state_points=_state_points(package, site, heat),
        notes=tuple(notes),
    )


def _site_hrsg(package: Package, site: Site) -> Hrsg:
    """For one pound of exhaust an hour."""
    process = highest_header(site)
    return recover(1.0, package.exhaust_f, process.steam, process, HeatRecovery(), process.path)


def _useful_heat(package: Package, site: Site) -> tuple[float, list[str]]:
    if site.medium == "hot_water":
        return package.hot_water_mmbtu_per_h, []
    if not package.steam_mmbtu_per_h:
        return 0.0, ["A unit this small makes only hot water, so it gives this steam site no heat."]
    notes = []
    if package.technology == "engine":
        share = package.steam_mmbtu_per_h / package.hot_water_mmbtu_per_h
        notes.append(f"Only the engine's exhaust can raise steam: {share:.0%} of the heat that it gives as hot water.")
    at_site = _site_hrsg(package, site)
    process = at_site.process
    at_rating = recover(1.0, package.exhaust_f, saturated(_RATING_PSIG), process, HeatRecovery(), process.path)
    recovered = min(at_site.heat_mmbtu_per_h / at_rating.heat_mmbtu_per_h, 1.0)
    if recovered < 0.995:
        notes.append(
            f"Steam at {process.steam.pressure_psig:,.0f} psig and {process.steam.temperature_f:,.0f} °F leaves the "
            f"stack hotter than the rated {_RATING_PSIG:.0f} psig does, so heat is {1 - recovered:.0%} lower."
        )
    return package.steam_mmbtu_per_h * recovered, notes


def _state_points(package: Package, site: Site, heat_mmbtu_per_h: float) -> tuple[StatePoint, ...]:
    points = []
    if package.exhaust_lb_per_h:
        points.append(StatePoint("Exhaust gas", 0.0, package.exhaust_f, package.exhaust_lb_per_h))
    if site.medium == "steam" and heat_mmbtu_per_h:
        process = highest_header(site)
        flow = process.flow_lb_per_h(process.steam, heat_mmbtu_per_h)
        points.append(process.feedwater_point("Feedwater", process.steam.pressure_psig, flow))
        points.append(steam_point("Steam to the site", process.steam, flow))
    return tuple(points)
