"""Whoever dispatches uses its own costs.

A MWh from the round plant costs $40 of gas and $10 of O&M. Its heat is worth $20 up to 750 kW, and nothing beyond. So
power worth under $30/MWh stops it, power worth up to $50 runs it at 750 kW, and dearer power runs it flat out.
"""

import numpy as np
import pytest
from pytest import approx

from cogen_core import load_scenario
from cogen_core.dispatch.inputs import DispatchInputs
from cogen_core.dispatch.operate import operate_years
from cogen_core.evaluate import evaluate_cases
from cogen_core.finance.accounts import STAKEHOLDERS
from tests.finance.round_deal import deal, owned_by, shares
from tests.helpers import rerun, run
from tests.plants import KINDS

from .milp import best_gain_usd, gain_usd
from .round_plant import SITE_FIRST, level
from .test_optimal import YEAR, random_problem
from .typed_year import TypedYear

AVOIDED = "market.utility_costs.energy_usd_per_mwh"
# Flat out for the venture, which is paid $60, and matched to the heat for the utility.
DISAGREE = {"operation.rule": "economic", "equipment.vendor.half_load_heat": 0.5, AVOIDED: level(40)}
BY_VENTURE = 1000
BY_UTILITY = 750
OWN_PLANT = owned_by("utility") | {"market.price_year": 2024, f"{AVOIDED}.base": 65}


def power_mwh(edits):
    return deal(DISAGREE | edits).annual().power_mwh.loc[1:].tolist()


def split(utility_share):
    return {"ownership.utility": shares(utility_share), "ownership.third_party": shares(1 - utility_share)}


@pytest.mark.parametrize(("avoided", "expected"), [(29, 0), (31, 750), (49, 750), (51, 1000)])
@pytest.mark.parametrize("arrangement", ["sell_all", "site_first"])
@pytest.mark.parametrize("own_price", [5, 500])
def test_a_utilitys_plant_runs_on_avoided_cost_whatever_it_pays_or_charges_itself(
    avoided, expected, arrangement, own_price
):
    prices = {
        AVOIDED: level(avoided),
        "market.contract_usd_per_mwh": level(own_price),
        "tariff.energy_usd_per_mwh": level(own_price),
        "tariff.demand_usd_per_kw_month": level(own_price),
    }
    assert power_mwh(owned_by("utility") | prices | {"market.arrangement": arrangement}) == approx([expected] * 4)


@pytest.mark.parametrize(
    ("edits", "expected"),
    [
        (split(0.5), BY_VENTURE),
        (split(0.51), BY_UTILITY),
        (split(0.9) | {"ownership.utility.profit": 0.1, "ownership.third_party.profit": 0.9}, BY_VENTURE),
        (split(0.9) | {"ownership.structure": "corporation"}, BY_UTILITY),
        (split(0.1) | {"ownership.structure": "corporation"}, BY_VENTURE),
        (split(0) | {"ownership.structure": "lease", "ownership.lease.lessee": "utility"}, BY_UTILITY),
        (split(1) | {"ownership.structure": "lease", "ownership.lease.lessee": "industry"}, BY_VENTURE),
        (split(0) | {"operation.dispatcher": "utility"}, BY_UTILITY),
        (split(1) | {"operation.dispatcher": "venture"}, BY_VENTURE),
        (split(1) | {"operation.rule": "full_load"}, 1000),
    ],
)
def test_who_dispatches(edits, expected):
    assert power_mwh(edits) == approx([expected] * 4)


@pytest.mark.parametrize(
    ("seller", "buyer", "expected"),
    [
        ("third_party", "utility", [BY_VENTURE, BY_UTILITY, BY_UTILITY, BY_UTILITY]),
        ("utility", "industry", [BY_UTILITY, BY_VENTURE, BY_VENTURE, BY_VENTURE]),
    ],
)
def test_a_sale_changes_the_dispatcher_from_the_next_year(seller, buyer, expected):
    sale = {"ownership.structure": "sale", "ownership.sale": {"year": 1, "buyer": buyer}}
    assert power_mwh(owned_by(seller) | sale) == approx(expected)


def test_peaks_are_shaved_only_until_the_utility_buys_the_plant():
    only_peaks_pay = SITE_FIRST | {
        AVOIDED: level(20),
        "market.contract_usd_per_mwh": level(20),
        "tariff.energy_usd_per_mwh": level(20),
        "tariff.demand_usd_per_kw_month": level(50),
    }
    sale = {"ownership.structure": "sale", "ownership.sale": {"year": 2, "buyer": "utility"}}
    assert power_mwh(only_peaks_pay | sale) == approx([600, 600, 0, 0])


def test_ratepayers_get_the_value_of_the_campus_plant_at_the_utilitys_own_cost():
    result = run("campus", OWN_PLANT)
    assert result.ratepayers.npv_usd == approx(32.1e6, abs=0.05e6)
    # A venture that is paid exactly the avoided cost has the same reason to run, and reaches it by the other path.
    avoided = result.scenario.market.utility_costs.energy_usd_per_mwh.model_dump()
    paid_avoided_cost = {"market.export_pricing": "contract", "market.contract_usd_per_mwh": avoided}
    as_venture = rerun(result, paid_avoided_cost | {"operation.dispatcher": "venture"})
    assert as_venture.ratepayers.npv_usd == approx(result.ratepayers.npv_usd, abs=1)
    assert rerun(result, {"operation.dispatcher": "venture"}).ratepayers.npv_usd == approx(-0.64e6, abs=0.005e6)


@pytest.mark.parametrize("arrangement", ["sell_all", "site_first"])
@pytest.mark.parametrize("price", [0, 45, 200])
def test_the_buy_back_price_moves_nothing_for_a_utilitys_own_plant(arrangement, price):
    at_the_hub = run("campus", OWN_PLANT | {"market.arrangement": arrangement})
    on_contract = rerun(at_the_hub, {"market.export_pricing": "contract", "market.contract_usd_per_mwh.base": price})
    for name in STAKEHOLDERS:
        assert on_contract.outcome(name).flows_usd == approx(at_the_hub.outcome(name).flows_usd, abs=0.01)


@pytest.mark.parametrize("structure", ["partnership", "corporation", "sale"])
@pytest.mark.parametrize("closing_year", [None, 1])
def test_a_batch_of_shares_across_one_half_equals_single_runs(structure, closing_year):
    edits = {"ownership.structure": structure, "ownership.sale.year": 2, "site.closing_year": closing_year}
    base = deal(DISAGREE | split(0.5) | edits | {"operation.runs_after_closing": True})
    utility_shares = np.array([0.2, 0.5, 0.51, 1.0])
    columns = {}
    for kind in ("capital", "profit"):
        columns[f"ownership.utility.{kind}"] = utility_shares
        columns[f"ownership.third_party.{kind}"] = 1 - utility_shares
    batch = evaluate_cases(base.scenario, columns)
    assert batch.totals.power_mwh[:, 0] == approx([BY_VENTURE, BY_VENTURE, BY_UTILITY, BY_UTILITY])
    for case in range(len(utility_shares)):
        single = rerun(base, {path: float(values[case]) for path, values in columns.items()})
        for party in ("utility", "third_party"):
            assert batch.measures(party).flows_usd[case] == approx(single.outcome(party).flows_usd, abs=0.01)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(2))
def test_no_dispatch_earns_the_utility_more(kind, seed):
    avoided = {"by_period": np.random.default_rng(seed).uniform(0, 130, 12).tolist(), "escalation": 0.04}
    edits = random_problem(seed, kind, demand_charges=bool(seed)) | {
        "operation.dispatcher": "utility",
        "site.boiler.capacity_mmbtu_per_h": None,
        "equipment.units": 1,
        AVOIDED: avoided,
    }
    scenario = load_scenario("campus", edits)
    dispatch = operate_years(DispatchInputs.of(scenario), [YEAR - 1])
    year = TypedYear(scenario, dispatch.inputs.plant, YEAR)
    best_usd = best_gain_usd(dispatch.inputs.plant, year.duty(), year.values())
    assert gain_usd(dispatch.all_up, year.duty(), year.values()) == approx(best_usd, rel=1e-6, abs=0.01)


@pytest.mark.parametrize("kind", ["catalog", "steam_network"])
def test_each_year_around_a_sale_is_run_as_its_dispatcher_would_run_it(kind):
    sale = {"ownership.structure": "sale", "ownership.sale": {"year": 1, "buyer": "utility"}}
    edits = random_problem(1, kind, demand_charges=True) | sale | {"site.boiler.capacity_mmbtu_per_h": None}
    sold = run("campus", edits | {f"{AVOIDED}.base": 15})
    by_venture = rerun(sold, {"operation.dispatcher": "venture"}).annual().power_mwh
    by_utility = rerun(sold, {"operation.dispatcher": "utility"}).annual().power_mwh
    assert by_venture[1] > 1.01 * by_utility[1]
    assert sold.annual().power_mwh.loc[1:].tolist() == approx([by_venture[1], *by_utility.loc[2:]])
