from cogen_core.plant.costs import LAWS, CostLaw, in_todays_dollars
from cogen_core.plant.steam.properties import at_temperature, ideal_drop_btu_per_lb
from tests.helpers import run

from . import Check, within

TITLE = "Schweizer and Sieck: `process-plant-topping`, `-turbine` and `-combined`"
SOURCE = (
    "Money is in thousands of 1978 dollars. The cash flows are their table of first-year lines, put through the "
    "finance stage by their Appendix A. The examples compute their own cycles."
)
DIFFERS = [
    "Their printed flows add depreciation back twice and take no deduction for auxiliaries, and their returns (46.3 "
    "and 40.3%) do not follow even from those (39.1 and 33.6%).",
    "Their 9,000 kW for the topping turbine is 9% above what the steam tables give.",
    "Our fuel chargeable to power is on HHV fuel and net of auxiliaries, and their turbine is not fully specified.",
    "The default cost of a steam turbine is fitted to EPA's 2014 figures, not to their law of 1978.",
    "Their gas turbine's component efficiencies are not printed.",
]


def appendix_a(investment, power, fuel, om, auxiliaries, auxiliaries_growth):
    """A plant of 1,000 MWh and 10,000 MMBtu a year, priced to give the paper's lines, in thousands."""
    grow_with_power = auxiliaries_growth == 0.07
    edits = {
        "site": {"source": "periods", "periods": [{"hours": 1000, "power_kw": 0, "heat_mmbtu_per_h": 0}]},
        "equipment.kind": "vendor",
        "equipment.vendor": {"power_kw": 10_000, "fuel_mmbtu_per_h": 100, "heat_mmbtu_per_h": 0},
        "equipment.auxiliary_share": 0,
        "market.arrangement": "sell_all",
        "market.export_pricing": "contract",
        "market.contract_usd_per_mwh": {"base": (power - auxiliaries * grow_with_power) / 10, "escalation": 0.07},
        "market.oil_usd_per_mmbtu.base": fuel / 100,
        "costs.installed_usd": investment * 1000,
        "costs.fixed_om_usd_per_year": (om + auxiliaries * (not grow_with_power)) * 1000,
    }
    return run("process-plant-topping", edits).parties["industry"].investor


def checks():
    topping, turbine, combined = (run(f"process-plant-{name}") for name in ("topping", "turbine", "combined"))
    for name, lines, flow, roi in (
        ("Topping", (2357, 2010, 593, 123, 69, 0.07), 921.89, 36.5),
        ("Turbine", (4411, 5584, 3701, 133, 18, 0.04), 1433.80, 29.4),
    ):
        outcome = appendix_a(*lines)
        yield Check(f"{name}: first-year flow", flow, outcome.flows_usd[1] / 1000, 0.01)
        yield Check(f"{name}: ROI, %", roi, outcome.irr * 100, 0.05, 1)
    inlet = at_temperature(850, 825)
    drop = ideal_drop_btu_per_lb(inlet, 50)
    yield Check("Steam at 850 psig and 825 °F, Btu/lb", 1410.3, inlet.enthalpy_btu_per_lb, 0.05, 1)
    yield Check("Its ideal drop to 50 psig, Btu/lb", 261.0, drop, 0.05, 1)
    yield Check("Theoretical steam rate, lb/kWh", 13.07, 3412.142 / drop, 0.005)
    points = {point.name: point for point in topping.plant.state_points}
    yield within(
        0.001, "Steam through the turbine for 8,260 kW, lb/h", 135_000, points["Steam raised"].flow_lb_per_h, 0
    )
    exhaust = next(point for point in turbine.plant.state_points if point.name == "Exhaust gas")
    yield Check("Gas turbine's exhaust, °F", 950, exhaust.temperature_f, 30, 0)
    yield within(0.1, "Gas turbine's exhaust, lb/h", 982_895, exhaust.flow_lb_per_h, 0)
    met = turbine.operation.useful_heat_mmbtu / turbine.operation.heat_demand_mmbtu
    yield Check("Steam demand met with no duct firing, %", 100, met * 100, 1e-6, 0)
    yield within(0.1, "Combined cycle's mean output, MW", 34, combined.operation.power_mwh / 7446, 1)
    for name, result, published in (
        ("Topping", topping, 4111),
        ("Turbine", turbine, 5520),
        ("Combined", combined, 5235),
    ):
        yield Check(
            f"{name}: fuel chargeable to power, Btu/kWh",
            published,
            result.operation.fuel_chargeable_btu_per_kwh,
            None,
            0,
        )
    their_law = CostLaw("Steam turbine", 581.156, 1000, 0.67, "Equation B5")
    yield Check("A 9 MW steam turbine, by their cost law", 2533, their_law.at(9000).cost_usd, 0.5, 0)
    ours = LAWS["steam_turbine"].at(9000).cost_usd / in_todays_dollars(1000, 1978)
    yield Check("The same by the default cost law, in their dollars", 2533, ours, None, 0)
