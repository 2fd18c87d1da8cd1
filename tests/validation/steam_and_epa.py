from cogen_core.plant.steam.properties import at_temperature, boiling_point_f
from tests.helpers import run

from . import Check, within

TITLE = "IAPWS-IF97, and EPA's catalog"
SOURCE = "IF97's verification points, and the Catalog of CHP Technologies (2017), Tables 3-2 and 4-2."
DIFFERS = []

# kW; steam, lb/h; inlet, psig and °F; outlet, psig and °F; isentropic and generator efficiencies.
STEAM_TURBINES = (
    (500, 20_050, 500, 550, 50, 298, 0.525, 0.94),
    (3000, 152_600, 600, 575, 150, 373, 0.612, 0.94),
    (15_000, 494_464, 700, 650, 150, 379.7, 0.78, 0.96),
)
GAS_TURBINES = {3304: 6810, 7038: 5689, 9950: 5905, 20_336: 5481, 44_488: 5590}


def psig(mpa):
    return mpa / 0.006894757293168 - 14.696


def checks():
    for kelvin, mpa, published in ((300, 3, 115.331273), (700, 0.0035, 3335.68375)):
        ours = at_temperature(psig(mpa), kelvin * 1.8 - 459.67).enthalpy_btu_per_lb * 2.326
        yield Check(f"Enthalpy at {kelvin} K and {mpa} MPa, kJ/kg", published, ours, 1e-5, 5)
    yield Check("Boiling point at 1 MPa, K", 453.035632, (boiling_point_f(psig(1)) + 459.67) / 1.8, 1e-6, 6)
    for kw, flow, inlet_psig, inlet_f, outlet_psig, outlet_f, isentropic, generator in STEAM_TURBINES:
        cycle = {"inlet_psig": inlet_psig, "inlet_f": inlet_f, "turbine_efficiency": isentropic}
        edits = {
            "site.medium": "steam",
            "site.headers.0.pressure_psig": outlet_psig,
            "equipment": {
                "kind": "steam_topping",
                "size_kw": kw,
                "steam": {**cycle, "generator_efficiency": generator},
            },
        }
        exhaust = next(point for point in run("campus", edits).plant.state_points if point.name == "Turbine exhaust")
        yield within(0.002, f"Steam turbine on {flow:,} lb/h, kW", kw, kw * flow / exhaust.flow_lb_per_h, 0)
        yield Check("Its exhaust, °F", outlet_f, exhaust.temperature_f, 1, 1)
    for kw, published in GAS_TURBINES.items():
        edits = {"equipment": {"model": f"gas_turbine_{kw}", "derate": False}, "operation.rule": "full_load"}
        year = run("campus", edits | {"site": {"source": "flat", "medium": "steam", "heat_mmbtu_per_h": 500}}).operation
        yield within(
            0.003, f"{kw:,} kW gas turbine's net heat rate, Btu/kWh", published, year.fuel_chargeable_btu_per_kwh, 0
        )
