"""Economic dispatch against an independent MILP with its own prices, on seeded random problems."""

import numpy as np
import pytest

from cogen_core import InputError, load_scenario
from cogen_core.dispatch.inputs import DispatchInputs
from cogen_core.dispatch.operate import operate_years
from tests.dispatch.milp import best_gain_usd, gain_usd
from tests.dispatch.typed_year import TypedYear
from tests.plants import KINDS, random_plant

YEAR = 3  # a later one, so that escalation and load growth count
TRENDS = (
    "market.contract_usd_per_mwh",
    "market.gas_usd_per_mmbtu",
    "market.oil_usd_per_mmbtu",
    "operation.om_trend",
    "site.boiler.heat_cost_usd_per_mmbtu",
    "tariff.demand_usd_per_kw_month",
    "tariff.energy_usd_per_mwh",
)
# Problems on which dispatch falls short of the best by more than the tolerance, as (seed, kind, demand charges).
SHORTFALLS = [
    (12, "combined_cycle", False),  # by 0.0015%: three duct-fired units earn more on unequal loads
    (29, "combined_cycle", False),  # by 0.056%: likewise two
    (9, "steam_network", True),  # by 0.62%: the trial caps are refined around one that is only locally the best
    (28, "steam_network", True),  # by 1.2% of a small gain: the cap is 10 kW above the best
]


def random_problem(seed, kind, demand_charges):
    random = np.random.default_rng(seed)
    count = 12

    def between(low, high):
        return random.uniform(low, high, count).tolist()

    def maybe(value):
        return value if random.random() < 0.4 else None

    periods = [
        {
            "hours": random.uniform(5, 300),
            "month": 1 + number % 3,
            "time_of_day": ("on_peak", "off_peak")[number % 2],
            "power_kw": kw,
            "heat_mmbtu_per_h": heat,
        }
        for number, (kw, heat) in enumerate(zip(between(2000, 25_000), between(0, 160), strict=True))
    ]
    edits = random_plant(random, kind) | {
        "site.source": "periods",
        "site.periods": periods,
        "site.boiler.capacity_mmbtu_per_h": maybe(150),
        "site.boiler.fuel_premium_usd_per_mmbtu": random.uniform(-1, 3),
        "equipment.availability": 1,
        "operation.export_limit_kw": maybe(random.uniform(0, 6000)),
        "operation.dump_heat": bool(random.random() < 0.7),
        "market.arrangement": "site_first" if demand_charges or random.random() < 0.6 else "sell_all",
        "market.export_pricing": "contract",
        "market.contract_usd_per_mwh.by_period": between(-20, 130),
        "market.gas_usd_per_mmbtu.base": random.uniform(2, 8),
        "tariff.energy_usd_per_mwh.by_period": between(20, 130),
        "tariff.demand_usd_per_kw_month.base": 0,
        "finance": {"life_years": YEAR, "debt": {"fraction": 0}},
    }
    if kind == "scalable_turbine" and not demand_charges:
        edits["equipment.units"] = 1  # its fuel curve is concave, so several are only near the best on equal loads
    if demand_charges:
        day = {"windows": [{"days": "weekdays", "from_hour": 9, "to_hour": 18}]}
        charges = [
            {"periods": [{"tiers": [{"rate": random.uniform(1, 20)}]}], "ratchet_share": maybe(0.8) or 0},
            {"periods": [{"tiers": [{"rate": random.uniform(1, 20)}], **day}]},
        ]
        energy = [{"tiers": [{"rate": random.uniform(0.02, 0.09)}], **when} for when in (day, {})]
        edits |= {
            "tariff.kind": "detailed",
            "tariff.energy_periods": energy,
            "tariff.demand_charges": charges[: 1 + seed % 2],
        }
    edits |= {f"{trend}.escalation": random.uniform(-0.05, 0.15) for trend in TRENDS}
    return edits | {
        "site.calendar_year": 2025,
        "site.power_growth": random.uniform(-0.05, 0.05),
        "site.heat_growth": random.uniform(-0.05, 0.05),
        "site.boiler.efficiency": random.uniform(0.7, 0.9),
        "site.boiler.fuel": maybe("oil") or "gas",
        "site.boiler.heat_cost_usd_per_mmbtu.base": maybe(random.uniform(4, 12)),
        "site.boiler.pressure_premium": random.uniform(0, 0.2),
        "equipment.om_usd_per_mwh": random.uniform(2, 20),
        "equipment.co_fired": maybe([{"fuel": "oil", "share": random.uniform(0.1, 0.4)}]) or [],
        "market.flat_gas": True,
        "market.gas_delivery_usd_per_mmbtu": random.uniform(0, 1.5),
        "market.oil_usd_per_mmbtu.base": random.uniform(5, 12),
        "market.price_lead_years": random.uniform(0, 2),
        "tariff.scale": random.uniform(0.8, 1.3),
    }


def dispatch_year(edits):
    """The scenario, and the engine's dispatch of the year under test."""
    scenario = load_scenario("campus", edits)
    return scenario, operate_years(DispatchInputs.of(scenario), [YEAR - 1])


def booked_gain_usd(totals):
    """The engine's own account of what its dispatch is worth."""
    earned_usd = totals.bill_saving_usd + totals.export_energy_usd + totals.boiler_saving_usd
    spent_usd = totals.fuel_usd + totals.variable_om_usd + totals.auxiliary_bill_usd
    return (earned_usd - spent_usd).item()


def check_against_milp(seed, kind, demand_charges):
    """The tolerance is a share of what the plant earns, which is stricter than a share of the site's whole cost."""
    edits = random_problem(seed, kind, demand_charges)
    try:
        scenario, dispatch = dispatch_year(edits)
    except InputError as error:
        assert error.problems[0].path == "site.boiler.capacity_mmbtu_per_h"
        scenario, dispatch = dispatch_year(edits | {"site.boiler.capacity_mmbtu_per_h": None})
    plant = dispatch.inputs.plant
    year = TypedYear(scenario, plant, YEAR)
    duty = year.duty()
    values = year.values()

    earned_usd = gain_usd(dispatch.all_up, duty, values)
    tolerance = 0.005 if demand_charges else 1e-6
    assert booked_gain_usd(dispatch.totals) == pytest.approx(earned_usd, abs=0.01), seed
    assert earned_usd == pytest.approx(best_gain_usd(plant, duty, values), rel=tolerance, abs=0.01), seed


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("demand_charges", [False, True])
@pytest.mark.parametrize("seeds", [range(4), pytest.param(range(4, 30), marks=pytest.mark.slow)])
def test_no_dispatch_earns_more(kind, demand_charges, seeds):
    for seed in seeds:
        if (seed, kind, demand_charges) not in SHORTFALLS:
            check_against_milp(seed, kind, demand_charges)


@pytest.mark.xfail(strict=True, raises=AssertionError, reason="Dispatch is known to fall short here.")
@pytest.mark.parametrize(("seed", "kind", "demand_charges"), SHORTFALLS)
def test_known_shortfalls(seed, kind, demand_charges):
    check_against_milp(seed, kind, demand_charges)
