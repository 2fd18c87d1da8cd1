"""Schweizer and Sieck's process plant, with three cycles."""

from cogen_core.plant.costs import LAWS, CostLaw, in_todays_dollars
from cogen_core.plant.steam.properties import at_temperature, ideal_drop_btu_per_lb
from tests.helpers import run

from .checks import FITTED, PRINTED, RECOMPUTED, Check, OutsideSource, within

BTU_PER_KWH = 3412.142
RUN_HOURS = 7446  # 85% of the year


def appendix_a(investment, power, fuel, om):
    """The owner's outcome on a plant of 10,000 MWh and 100,000 MMBtu a year, priced to give these lines.

    They are the first year's, in thousands of dollars. Power grows at 7%, fuel at 6% and O&M at 4%.
    """
    edits = {
        "site": {"source": "periods", "periods": [{"hours": 1000, "power_kw": 0, "heat_mmbtu_per_h": 0}]},
        "equipment.kind": "vendor",
        "equipment.vendor": {"power_kw": 10_000, "fuel_mmbtu_per_h": 100, "heat_mmbtu_per_h": 0},
        "equipment.auxiliary_share": 0,
        "market.arrangement": "sell_all",
        "market.export_pricing": "contract",
        "market.contract_usd_per_mwh": {"base": power / 10, "escalation": 0.07},
        "market.oil_usd_per_mmbtu.base": fuel / 100,
        "costs.installed_usd": investment * 1000,
        "costs.fixed_om_usd_per_year": om * 1000,
    }
    return run("process-plant-topping", edits).parties["industry"].investor


def finance():
    # Auxiliaries grow with power in their Figure 7, and with O&M in their Figure 8.
    topping = appendix_a(investment=2357, power=2010 - 69, fuel=593, om=123)
    turbine = appendix_a(investment=4411, power=5584, fuel=3701, om=133 + 18)
    for name, owner, flow, roi_percent in (("Topping", topping, 921.89, 36.5), ("Turbine", turbine, 1433.80, 29.4)):
        label = f"{name}, by their Appendix A"
        yield Check(RECOMPUTED, f"{label}: first-year flow", flow, owner.flows_usd[1] / 1000, tolerance=0.01)
        yield Check(RECOMPUTED, f"{label}: ROI, %", roi_percent, owner.irr * 100, tolerance=0.05, decimals=1)


def state_point(example, name):
    return next(point for point in run(example).plant.state_points if point.name == name)


def steam_turbine():
    inlet = at_temperature(850, 825)
    enthalpy = inlet.enthalpy_btu_per_lb
    drop = ideal_drop_btu_per_lb(inlet, 50)
    flow = state_point("process-plant-topping", "Steam raised").flow_lb_per_h
    yield Check(RECOMPUTED, "Steam at 850 psig and 825 °F, Btu/lb", 1410.3, enthalpy, tolerance=0.05, decimals=1)
    yield Check(RECOMPUTED, "Its ideal drop to 50 psig, Btu/lb", 261.0, drop, tolerance=0.05, decimals=1)
    yield Check(RECOMPUTED, "Theoretical steam rate, lb/kWh", 13.07, BTU_PER_KWH / drop, tolerance=0.005)
    yield within(0.001, RECOMPUTED, "Steam through the turbine for 8,260 kW, lb/h", 135_000, flow, decimals=0)


def gas_turbine():
    exhaust = state_point("process-plant-turbine", "Exhaust gas")
    year = run("process-plant-turbine").operation
    met_percent = year.useful_heat_mmbtu / year.heat_demand_mmbtu * 100
    combined_mw = run("process-plant-combined").operation.power_mwh / RUN_HOURS
    yield Check(PRINTED, "Gas turbine's exhaust, °F", 950, exhaust.temperature_f, tolerance=30, decimals=0)
    yield within(0.1, PRINTED, "Gas turbine's exhaust, lb/h", 982_895, exhaust.flow_lb_per_h, decimals=0)
    yield Check(RECOMPUTED, "Steam demand met with no duct firing, %", 100, met_percent, tolerance=1e-6, decimals=0)
    yield within(0.1, FITTED, "Combined cycle's mean output, MW", 34, combined_mw, decimals=1)


def reported(evidence, figure, reference, ours, decimals=0):
    return Check(evidence, figure, reference, ours, tolerance=None, decimals=decimals)


def fuel_chargeable(evidence, name, btu_per_kwh):
    ours = run(f"process-plant-{name}").operation.fuel_chargeable_btu_per_kwh
    return reported(evidence, f"{name.title()}: fuel chargeable to power, Btu/kWh", btu_per_kwh, ours)


def example_roi(evidence, name, percent):
    host = run(f"process-plant-{name}").parties["industry"].position
    return reported(evidence, f"{name.title()}: the example's own ROI, %", percent, host.irr * 100, decimals=1)


def steam_turbine_cost():
    their_law = CostLaw("Steam turbine", 581.156, 1000, 0.67, "Equation B5")
    by_their_law = their_law.at(9000).cost_usd
    by_default_law = LAWS["steam_turbine"].at(9000).cost_usd / in_todays_dollars(1000, 1978)
    yield Check(PRINTED, "A 9 MW steam turbine, by their cost law", 2533, by_their_law, tolerance=0.5, decimals=0)
    yield reported(PRINTED, "The same by the default cost law, in their dollars", 2533, by_default_law)


def checks():
    yield from finance()
    yield from steam_turbine()
    yield from gas_turbine()
    yield fuel_chargeable(FITTED, "topping", 4111)
    yield fuel_chargeable(PRINTED, "turbine", 5520)
    yield fuel_chargeable(PRINTED, "combined", 5235)
    yield example_roi(PRINTED, "topping", 46.3)
    yield example_roi(PRINTED, "turbine", 40.3)
    yield example_roi(PRINTED, "combined", 32)
    yield from steam_turbine_cost()


SOURCE = OutsideSource(
    name="Schweizer and Sieck",
    shows=(
        "That we follow its equations, and come within 10% of its gas turbine's exhaust. "
        "Its printed cash flows and returns do "
        "not follow from those equations, and are not reproduced."
    ),
    citation=(
        "*A Computer Simulation Model for Examining Cogeneration Alternatives*, Figures 7 and 8 and Table 3, as the "
        "examples `process-plant-topping`, `process-plant-turbine` and `process-plant-combined`. Money is in thousands "
        "of 1978 dollars."
    ),
    fed_in=(
        "For the first four rows, its investment and its first year's power, fuel, O&M and auxiliaries, with their "
        "growth. The examples take its steam, pressure ratio, firing temperature and costs. Their boiler efficiency "
        "(83%) matches its topping cycle's fuel chargeable to power, and the combined cycle's size is typed. It "
        "prints no compressor or expander efficiency, so the engine's defaults stand in."
    ),
    computed=(
        "Tax, flows and ROI from those lines, set beside its Appendix A worked separately. The examples' cycles, with "
        "the steam turbine set beside IF97, which the engine also uses."
    ),
    checks=checks,
    differences=(
        "Its printed flows add depreciation back twice and take no deduction for auxiliaries, and its returns (46.3 "
        "and 40.3%) do not follow even from those (39.1 and 33.6%).",
        "Its 9,000 kW for the topping turbine is 9% above what the steam tables give.",
        "Our fuel chargeable to power is on HHV fuel and net of auxiliaries, and its turbine is not fully specified.",
        "The default cost of a steam turbine is fitted to EPA's 2014 figures, not to its law of 1978.",
    ),
)
