"""Economic dispatch against an independent MILP, on seeded random problems."""

import numpy as np
import pytest

from cogen_core import InputError
from tests.dispatch.milp import best_gain_usd, gain_usd
from tests.helpers import run
from tests.plants import KINDS, random_plant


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
        "finance": {"life_years": 1, "debt": {"fraction": 0}},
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
    return edits


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("demand_charges", "tolerance"), [(False, 1e-6), (True, 0.005)])
@pytest.mark.parametrize("seeds", [range(4), pytest.param(range(4, 30), marks=pytest.mark.slow)])
def test_no_dispatch_earns_more(kind, demand_charges, tolerance, seeds):
    """The tolerance is a share of what the plant earns, which is stricter than a share of the site's whole cost."""
    for seed in seeds:
        edits = random_problem(seed, kind, demand_charges)
        try:
            dispatch = run("campus", edits).dispatch
        except InputError as error:
            assert error.problems[0].path == "site.boiler.capacity_mmbtu_per_h"
            dispatch = run("campus", edits | {"site.boiler.capacity_mmbtu_per_h": None}).dispatch
        inputs = dispatch.inputs
        duty, values = inputs.duty(0), inputs.values(0)
        best_usd = best_gain_usd(inputs.plant, duty, values)
        assert gain_usd(dispatch.all_up, duty, values) == pytest.approx(best_usd, rel=tolerance, abs=0.01), seed
