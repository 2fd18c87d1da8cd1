"""The steam and gas turbines of EPA's Catalog of CHP Technologies."""

from typing import NamedTuple

from tests.helpers import run

from .checks import PRINTED, Check, OutsideSource, within


class BackPressureUnit(NamedTuple):
    power_kw: float
    steam_lb_per_h: float
    inlet_psig: float
    inlet_f: float
    outlet_psig: float
    outlet_f: float
    isentropic_efficiency: float
    generator_efficiency: float


STEAM_TURBINES = (
    BackPressureUnit(500, 20_050, 500, 550, 50, 298, 0.525, 0.94),
    BackPressureUnit(3000, 152_600, 600, 575, 150, 373, 0.612, 0.94),
    BackPressureUnit(15_000, 494_464, 700, 650, 150, 379.7, 0.78, 0.96),
)
NET_HEAT_RATES_BY_KW = {3304: 6810, 7038: 5689, 9950: 5905, 20_336: 5481, 44_488: 5590}


def steam_turbine(unit):
    cycle = {
        "inlet_psig": unit.inlet_psig,
        "inlet_f": unit.inlet_f,
        "turbine_efficiency": unit.isentropic_efficiency,
        "generator_efficiency": unit.generator_efficiency,
    }
    edits = {
        "site.medium": "steam",
        "site.headers.0.pressure_psig": unit.outlet_psig,
        "equipment": {"kind": "steam_topping", "size_kw": unit.power_kw, "steam": cycle},
    }
    exhaust = next(point for point in run("campus", edits).plant.state_points if point.name == "Turbine exhaust")
    # The engine finds the flow for a size, so its power is scaled to EPA's flow.
    ours_kw = unit.power_kw * unit.steam_lb_per_h / exhaust.flow_lb_per_h
    figure = f"Steam turbine on {unit.steam_lb_per_h:,} lb/h, kW"
    yield within(0.002, PRINTED, figure, unit.power_kw, ours_kw, decimals=0)
    yield Check(PRINTED, "Its exhaust, °F", unit.outlet_f, exhaust.temperature_f, tolerance=1, decimals=1)


def gas_turbine(power_kw, net_btu_per_kwh):
    all_heat_used = {
        "equipment": {"model": f"gas_turbine_{power_kw}", "derate": False},
        "operation.rule": "full_load",
        "site": {"source": "flat", "medium": "steam", "heat_mmbtu_per_h": 500},
    }
    ours = run("campus", all_heat_used).operation.fuel_chargeable_btu_per_kwh
    figure = f"{power_kw:,} kW gas turbine's net heat rate, Btu/kWh"
    return within(0.003, PRINTED, figure, net_btu_per_kwh, ours, decimals=0)


def checks():
    for unit in STEAM_TURBINES:
        yield from steam_turbine(unit)
    for power_kw, net_btu_per_kwh in NET_HEAT_RATES_BY_KW.items():
        yield gas_turbine(power_kw, net_btu_per_kwh)


SOURCE = OutsideSource(
    name="EPA's catalog",
    shows="The steam turbine's expansion. For gas turbines, only the arithmetic of fuel chargeable to power.",
    citation="*Catalog of CHP Technologies* (2017), Tables 3-2 and 4-2.",
    fed_in=(
        "Each steam turbine's steam and efficiencies. Each gas turbine's power, fuel and heat, from the same table as "
        "its net heat rate."
    ),
    computed="A steam turbine's power and exhaust. A gas turbine's fuel, less an 80% boiler's for its heat, per kWh.",
    checks=checks,
)
