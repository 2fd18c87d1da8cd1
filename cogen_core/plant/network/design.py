"""A steam network and its costs, after El-Dewieny, Farghal and Riad."""

from dataclasses import replace

from ...scenario.equipment import Equipment
from ...scenario.equipment_cycles import SteamCycle
from ...scenario.site import Site
from ...site.periods import Periods
from ..costs import LAWS, boiler_components, steam_plant_om_usd_per_mwh
from ..defaults import STEAM_AUXILIARY_SHARE
from ..design import Design
from ..fuels import burns_solid_fuel, typical_boiler_efficiency
from ..plant import Component
from ..steam.network import BoilerStep, Network
from ..steam.process import highest_header, hot_water_notes, site_headers
from ..steam.throttle import throttle_steam
from ..steam.turbine import condensate
from .display import limit_points, mean_turbine_curve, turbine_notes
from .turbines import falling_order, mmbtu_per_klb, turbine_characteristic


def steam_network(equipment: Equipment, site: Site, periods: Periods) -> Design:
    """The whole network as one design. Its curve is the mean turbine's, for display alone."""
    headers = site_headers(site)
    top_header = highest_header(site)
    main = throttle_steam(equipment.steam, top_header)
    main_mmbtu_per_klb = mmbtu_per_klb(top_header.heat_btu_per_lb(main))
    duties_mmbtu_per_h = [boiler.capacity_klb_per_h * main_mmbtu_per_klb for boiler in equipment.network.boilers]

    turbines = []
    for index, turbine in enumerate(equipment.network.turbines):
        path = f"equipment.network.turbines.{index}"
        turbines.append(turbine_characteristic(turbine, main, headers, equipment.steam, path))
    network = Network(
        main=main,
        headers=headers,
        falling_order=falling_order(headers),
        boiler_steps=_boiler_steps(equipment, duties_mmbtu_per_h),
        turbines=tuple(turbines),
    )

    solid_fuel = burns_solid_fuel(equipment)
    boilers = _boiler_components(duties_mmbtu_per_h, solid_fuel)
    return Design(
        name=f"Steam network, {network.rated_kw:,.0f} kW",
        technology="steam",
        curve=mean_turbine_curve(network),
        components=(*boilers, *_turbine_components(network, equipment.steam)),
        om_usd_per_mwh=steam_plant_om_usd_per_mwh(boilers, network.rated_kw),
        can_dump_heat=False,
        auxiliary_share=STEAM_AUXILIARY_SHARE,
        solid_fuel=solid_fuel,
        state_points=limit_points(network),
        notes=(*hot_water_notes(site), *turbine_notes(network)),
        network=network,
    )


def _boiler_steps(equipment: Equipment, duties_mmbtu_per_h: list[float]) -> tuple[BoilerStep, ...]:
    """Each boiler's duty, in an equal step for each of its efficiencies."""
    steps = []
    for index, boiler in enumerate(equipment.network.boilers):
        efficiencies = boiler.efficiencies or (typical_boiler_efficiency(equipment),)
        step_mmbtu_per_h = duties_mmbtu_per_h[index] / len(efficiencies)
        for efficiency in efficiencies:
            steps.append(BoilerStep(boiler=index, most_mmbtu_per_h=step_mmbtu_per_h, efficiency=efficiency))
    return tuple(steps)


def _boiler_components(duties_mmbtu_per_h: list[float], solid_fuel: bool) -> tuple[Component, ...]:
    components = []
    for number, duty_mmbtu_per_h in enumerate(duties_mmbtu_per_h, start=1):
        for component in boiler_components(duty_mmbtu_per_h, solid_fuel):
            components.append(_numbered(component, number))
    return tuple(components)


def _turbine_components(network: Network, cycle: SteamCycle) -> tuple[Component, ...]:
    """Each turbine with its generator, and any condenser sized for its greatest flow."""
    components = []
    for number, turbine in enumerate(network.turbines, start=1):
        components.append(_numbered(LAWS["steam_turbine"].at(turbine.most_kw), number))
        exhaust = turbine.exhaust
        if exhaust.condenses:
            water = condensate(network.headers[exhaust.header], cycle)
            rejected_btu_per_lb = exhaust.steam.enthalpy_btu_per_lb - water.enthalpy_btu_per_lb
            rejected_mmbtu_per_h = mmbtu_per_klb(rejected_btu_per_lb) * exhaust.most_klb_per_h
            components.append(_numbered(LAWS["condenser"].at(rejected_mmbtu_per_h), number))
    return tuple(components)


def _numbered(component: Component, number: int) -> Component:
    return replace(component, name=f"{component.name} {number}")
