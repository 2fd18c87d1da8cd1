"""A steam network's coefficients, from its limits and IF97."""

import numpy as np

from ...errors import InputError
from ...scenario.equipment import Equipment
from ...scenario.equipment_cycles import NetworkTurbine, SteamCycle
from ...scenario.site import Site
from ...site.periods import Periods
from ...units import MMBTU_PER_KWH
from ..costs import LAWS, boiler_components, steam_plant_om_usd_per_mwh
from ..design import Design, column
from ..plant import Component, Curve
from ..steam.network import LB_PER_KLB, BoilerStep, Machine, Network, Outlet
from ..steam.process import BTU_PER_MMBTU, Process, highest_header, process_notes, site_headers, steam_point
from ..steam.properties import Steam
from ..steam.state_point import StatePoint
from ..steam.turbine import BTU_PER_KWH, INLET_TEMPERATURE_PATH, condensate, condenser_psig, dry_expansion, inlet_steam
from ..technologies import STEAM_AUXILIARY_SHARE, burns_solid_fuel, typical_boiler_efficiency

_MMBTU_PER_KLB = LB_PER_KLB / BTU_PER_MMBTU  # for 1 Btu/lb


def steam_network(equipment: Equipment, site: Site, periods: Periods) -> Design:
    """The whole network is one design. Its curve is the mean turbine's, for display alone."""
    headers, solid_fuel = site_headers(site), burns_solid_fuel(equipment)
    main = inlet_steam(equipment.steam, highest_header(site))
    order = tuple(sorted(range(len(headers)), key=lambda index: -headers[index].steam.pressure_psig))
    main_mmbtu_per_klb = headers[0].heat_btu_per_lb(main) * _MMBTU_PER_KLB
    steps: list[BoilerStep] = []
    boilers: list[Component] = []
    for number, boiler in enumerate(equipment.network.boilers):
        duty = boiler.capacity_klb_per_h * main_mmbtu_per_klb
        efficiencies = boiler.efficiencies or (typical_boiler_efficiency(equipment),)
        steps += [BoilerStep(number, duty / len(efficiencies), efficiency) for efficiency in efficiencies]
        boilers += _numbered(boiler_components(duty, solid_fuel), number)
    turbines = tuple(
        _machine(turbine, f"equipment.network.turbines.{number}", main, headers, order, equipment.steam)
        for number, turbine in enumerate(equipment.network.turbines)
    )
    network = Network(main, headers, order, tuple(steps), turbines)
    rated_kw = sum(turbine.most_kw for turbine in turbines)
    parts = [
        part
        for number, turbine in enumerate(turbines)
        for part in _numbered(_turbine_components(turbine, headers[0], equipment.steam), number)
    ]
    return Design(
        f"Steam network, {rated_kw:,.0f} kW",
        "steam",
        _mean_curve(network, rated_kw),
        (*boilers, *parts),
        steam_plant_om_usd_per_mwh(tuple(boilers), rated_kw),
        can_dump_heat=False,
        auxiliary_share=STEAM_AUXILIARY_SHARE,
        solid_fuel=solid_fuel,
        state_points=_limit_points(network, network.boiler_mmbtu_per_h / main_mmbtu_per_klb),
        notes=(*(process_notes(site) if site.medium == "hot_water" else ()), *_notes(network)),
        network=network,
    )


def _numbered(parts: tuple[Component, ...], index: int) -> list[Component]:
    return [Component(f"{part.name} {index + 1}", part.cost_usd, part.source) for part in parts]


def _machine(
    turbine: NetworkTurbine,
    path: str,
    main: Steam,
    headers: tuple[Process, ...],
    order: tuple[int, ...],
    cycle: SteamCycle,
) -> Machine:
    source = None if turbine.inlet_header is None else turbine.inlet_header - 1
    if source is not None and source >= len(headers):
        raise InputError(f"The site has no header {turbine.inlet_header}.", f"{path}.inlet_header")
    inlet = main if source is None else headers[source].steam
    wet_path = INLET_TEMPERATURE_PATH if source is None else f"{path}.inlet_header"
    limits = _header_limits(turbine, f"{path}.max_header_klb_per_h", inlet, headers)
    stops = [(index, headers[index].steam.pressure_psig, limits[index], False) for index in order if limits[index]]
    if turbine.max_condenser_klb_per_h:
        stops.append((order[-1], condenser_psig(cycle), turbine.max_condenser_klb_per_h, True))
    if not stops:
        raise InputError(
            "This turbine has no outlet. Give it a header below its inlet pressure, or a condenser.",
            f"{path}.max_header_klb_per_h",
        )
    outlets, steam = [], inlet
    for header, psig, most, condenses in stops:
        steam = dry_expansion(steam, psig, cycle, wet_path)
        returned = condensate(headers[header], cycle) if condenses else steam
        work = (inlet.enthalpy_btu_per_lb - steam.enthalpy_btu_per_lb) * LB_PER_KLB / BTU_PER_KWH
        heat = headers[header].heat_btu_per_lb(returned) * _MMBTU_PER_KLB
        outlets.append(Outlet(header, steam, work, heat, min(most, turbine.max_inlet_klb_per_h), condenses))
    machine = Machine(
        source,
        inlet,
        headers[0].heat_btu_per_lb(inlet) * _MMBTU_PER_KLB,
        turbine.max_inlet_klb_per_h,
        tuple(outlets),
        turbine.min_exhaust_klb_per_h,
        turbine.min_kw,
        turbine.max_kw,
        turbine.max_kw * (1 / cycle.generator_efficiency - 1),
    )
    if turbine.min_exhaust_klb_per_h > outlets[-1].most_klb_per_h:
        raise InputError(
            f"The exhaust can pass only {outlets[-1].most_klb_per_h:,.4g} klb/h, less than this.",
            f"{path}.min_exhaust_klb_per_h",
        )
    if (reach_kw := _reach_kw(machine)) <= turbine.min_kw:
        raise InputError(
            f"This turbine's steam limits allow only {max(reach_kw, 0):,.0f} kW, so it could never run.",
            f"{path}.min_kw",
        )
    return machine


def _header_limits(turbine: NetworkTurbine, path: str, inlet: Steam, headers: tuple[Process, ...]) -> list[float]:
    below = [header.steam.pressure_psig < inlet.pressure_psig for header in headers]
    typed = turbine.max_header_klb_per_h
    if not typed:
        return [turbine.max_inlet_klb_per_h * is_below for is_below in below]
    if len(typed) != len(headers):
        raise InputError(f"Give one limit for each of the site's headers: {len(headers)}, not {len(typed)}.", path)
    for index, limit in enumerate(typed):
        if limit and not below[index]:
            raise InputError(
                f"Header {index + 1}, at {headers[index].steam.pressure_psig:,.0f} psig, is not below this turbine's "
                f"inlet, at {inlet.pressure_psig:,.0f} psig. Set its limit to 0.",
                path,
            )
    return list(typed)


def _reach_kw(turbine: Machine) -> float:
    """The power of full steam, sent as far down the turbine as its limits let it go."""
    left, shaft_kw = turbine.most_inlet_klb_per_h, 0.0
    for outlet in reversed(turbine.outlets):
        flow = min(left, outlet.most_klb_per_h)
        left, shaft_kw = left - flow, shaft_kw + flow * outlet.shaft_kwh_per_klb
    return shaft_kw - turbine.loss_kw


def _turbine_components(turbine: Machine, process: Process, cycle: SteamCycle) -> tuple[Component, ...]:
    exhaust, generator = turbine.outlets[-1], LAWS["steam_turbine"].at(turbine.most_kw)
    if not exhaust.condenses:
        return (generator,)
    rejected = exhaust.steam.enthalpy_btu_per_lb - condensate(process, cycle).enthalpy_btu_per_lb
    return generator, LAWS["condenser"].at(rejected * _MMBTU_PER_KLB * exhaust.most_klb_per_h)


def _mean_curve(network: Network, rated_kw: float) -> Curve:
    share = column([0, 1]) / len(network.turbines)
    fuel = sum(step.most_mmbtu_per_h / step.efficiency for step in network.boiler_steps)
    heat = max(network.boiler_mmbtu_per_h - rated_kw * MMBTU_PER_KWH, 0)
    return Curve(share * rated_kw, share * fuel, share * heat, np.zeros_like(share))


def _limit_points(network: Network, boiler_klb_per_h: float) -> tuple[StatePoint, ...]:
    points = [steam_point("Steam raised, at most", network.main, boiler_klb_per_h * LB_PER_KLB)]
    for number, turbine in enumerate(network.turbines):
        for outlet in turbine.outlets:
            name = f"{outlet.name(number)}, at most"
            points.append(steam_point(name, outlet.steam, outlet.most_klb_per_h * LB_PER_KLB))
    return tuple(points)


def _notes(network: Network) -> list[str]:
    notes = []
    for number, turbine in enumerate(network.turbines, 1):
        if (reach_kw := _reach_kw(turbine)) < 0.9 * turbine.most_kw:
            notes.append(f"Turbine {number}'s steam limits allow {reach_kw:,.0f} of its {turbine.most_kw:,.0f} kW.")
        for outlet in turbine.outlets:
            if not outlet.condenses:
                notes += network.headers[outlet.header].shortfall_notes(outlet.steam)
    return list(dict.fromkeys(notes))
