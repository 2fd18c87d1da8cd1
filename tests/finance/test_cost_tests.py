"""The five cost tests: by hand, and by what must not move them."""

import pytest
from pytest import approx

from cogen_core import evaluate
from cogen_core.evaluate import evaluate_cases
from cogen_core.finance.cost_tests import COST_TESTS
from tests.deals import random_deal
from tests.helpers import run

from .round_deal import deal, owned_by, shares
from .test_avoided_plant import scenario_with

REGULATED = {
    "market.utility_costs.energy_usd_per_mwh": {"base": 60, "escalation": 0},
    "market.utility_costs.capacity_usd_per_kw_year.base": 0,
    "parties.utility.regulated": True,
    "parties.utility.allowed_return": 0.12,
    "parties.utility.debt_share": 0.5,
    "parties.utility.debt_rate": 0.05,
}
WACC = 0.5 * 0.12 + 0.5 * 0.05 * (1 - 0.2)
QUICK = {
    "site.source": "periods",
    "site.periods": [
        {"hours": 4000, "time_of_day": "on_peak", "power_kw": 25_000, "heat_mmbtu_per_h": 70},
        {"hours": 4760, "time_of_day": "off_peak", "power_kw": 12_000, "heat_mmbtu_per_h": 40},
    ],
    "operation.dispatcher": "utility",
}


def present_value(by_year, rate, first_year=1):
    return sum(usd / (1 + rate) ** year for year, usd in enumerate(by_year, start=first_year))


def scores(result):
    return result.summary()["cost_tests"]


def last_two(result):
    return [scores(result)[name]["npv_usd"] for name in ("total_resource", "societal")]


def test_total_resource_by_hand():
    """Power of $60,000 and heat of $15,000 a year, against $50,000 to run and $80,000 to build. A credit is a gain."""
    credit = {"finance.tax.credit_rate": 0.1, "finance.tax.credit_timing": "first_year"}
    benefits_usd = present_value([75_000 + 8_000, 75_000, 75_000, 75_000], WACC)
    costs_usd = 80_000 + present_value([50_000] * 4, WACC)
    expected = {"npv_usd": benefits_usd - costs_usd, "ratio": benefits_usd / costs_usd, "discount_rate": WACC}
    assert scores(deal(REGULATED | credit))["total_resource"] == approx(expected)


def test_societal_by_hand():
    """It has no credit. CO2 is the grid's and the boiler's, less the plant's, at 53.06 kg for each MMBtu of gas."""
    social = {"studies.commission.social_real_rate": 0.02, "studies.commission.social_carbon_usd_per_tonne": 100}
    result = deal(REGULATED | social | {"finance.inflation": 0, "finance.tax.credit_rate": 0.1})
    operation = result.operation
    grid_tonnes = operation.power_mwh * result.dispatch.inputs.place.marginal_co2_lb_per_mwh * 0.45359237 / 1000
    extra_gas_mmbtu = operation.fuel_mmbtu - operation.useful_heat_mmbtu / result.scenario.site.boiler.efficiency
    co2_usd = 100 * (grid_tonnes - extra_gas_mmbtu * 0.05306)
    assert scores(result)["societal"]["npv_usd"] == approx(present_value([25_000 + co2_usd] * 4, 0.02) - 80_000)


def test_the_social_rate_has_inflation_on_top():
    result = deal({"studies.commission.social_real_rate": 0.02, "finance.inflation": 0.05})
    assert scores(result)["societal"]["discount_rate"] == approx(0.071)


def test_participant_by_hand():
    """A host with no stake saves $15,000 and gets $1,000 of lease, and pays $12,000 and tax on the rest."""
    terms = {"terms.steam_discount": 0.2, "terms.site_lease_usd_per_year": {"base": 1000, "escalation": 0}}
    result = deal(terms | {"parties.industry.discount_rate": 0.15})
    expected = {"npv_usd": present_value([3200] * 4, 0.15), "ratio": 16_000 / 12_800, "discount_rate": 0.15}
    assert scores(result)["participant"] == approx(expected)


def test_what_an_owner_pays_itself_does_not_pad_its_ratio():
    own_plant = owned_by("industry")
    paying_itself = {"terms.steam_discount": 0.5, "terms.site_lease_usd_per_year": 9000}
    assert scores(deal(own_plant | paying_itself))["participant"] == approx(scores(deal(own_plant))["participant"])


def test_ratepayer_impact_by_hand():
    """The utility owns it, and so buys nothing. Its rate base falls by $20,000 a year, with no deferred tax."""
    requirement_usd = [20_000 + base * (0.5 * 0.12 / 0.8 + 0.5 * 0.05) for base in (80_000, 60_000, 40_000, 20_000)]
    benefits_usd = present_value([75_000] * 4, WACC)
    costs_usd = present_value([50_000 + usd for usd in requirement_usd], WACC)
    expected = {"npv_usd": benefits_usd - costs_usd, "ratio": benefits_usd / costs_usd, "discount_rate": WACC}
    tests = scores(deal(REGULATED | owned_by("utility")))
    assert tests["ratepayer_impact"] == approx(expected)
    assert tests["utility"] == approx(expected)


@pytest.mark.parametrize("seed", range(16))
def test_they_agree_with_the_accounts_on_random_deals(seed):
    result = run("campus", random_deal(seed) | {"parties.utility.regulated": True})
    tests = scores(result)
    utility = result.scenario.parties.utility
    tax_rate = 0 if utility.tax_exempt else utility.state_tax_rate + utility.tax_rate * (1 - utility.state_tax_rate)
    rate = (1 - utility.debt_share) * utility.allowed_return + utility.debt_share * utility.debt_rate * (1 - tax_rate)
    bills = result.cash_flows("ratepayers")
    impact_usd = present_value(bills.net_usd, rate, result.years[0])
    lost_revenue_usd = -present_value(bills.lost_retail_revenue_usd, rate, result.years[0])
    assert tests["ratepayer_impact"]["npv_usd"] == approx(impact_usd, abs=0.01)
    assert tests["utility"]["npv_usd"] == approx(impact_usd + lost_revenue_usd, abs=0.01)
    assert tests["participant"]["npv_usd"] == approx(result.parties["industry"].position.npv_usd, abs=0.01)


@pytest.mark.parametrize("example", ["campus", "steam-host"])
@pytest.mark.parametrize("arrangement", ["sell_all", "site_first"])
@pytest.mark.parametrize(
    "transfer",
    [
        {"terms.steam_discount": 0.45, "terms.power_discount": 0.3},
        {"terms.site_lease_usd_per_year": 2e6},
        {"terms.bill_discount": 0.15},
        {"terms.minimum_take_share": 0.9, "terms.termination_share": 0.8},
        {"market.export_pricing": "contract", "market.contract_usd_per_mwh": 140},
        {"ownership.utility": shares(0.1), "ownership.industry": shares(0.3), "ownership.third_party": shares(0.6)},
        {"ownership.structure": "lease"},
        {"ownership.structure": "corporation"},
        {"finance.debt.fraction": 0.9, "finance.debt.term_years": 7},
        {"parties.industry.tax_rate": 0.45, "parties.industry.discount_rate": 0.3},
        {"parties.ratepayers.discount_rate": 0.2},
    ],
    ids=lambda transfer: next(iter(transfer)),
)
def test_a_transfer_moves_neither_total_resource_nor_societal(example, arrangement, transfer):
    edits = QUICK | {"market.arrangement": arrangement, "site.closing_year": 12}
    assert last_two(run(example, edits | transfer)) == approx(last_two(run(example, edits)), abs=0.01)


@pytest.mark.parametrize("owner", ["utility", "third_party"])
@pytest.mark.parametrize("carbon_usd_per_tonne", [0, 30])
def test_a_copy_of_the_avoided_plant_scores_zero(owner, carbon_usd_per_tonne):
    size_kw = 100_000
    copy = {
        "equipment.kind": "vendor",
        "equipment.vendor": {
            "technology": "combined_cycle",
            "power_kw": size_kw,
            "fuel_mmbtu_per_h": 6.295 * size_kw / 1000,
            "heat_mmbtu_per_h": 0,
        },
        "equipment.om_usd_per_mwh": 2.36,
        "operation.rule": "full_load",
        "market.gas_delivery_usd_per_mmbtu": 0,
        "market.utility_costs.credit_losses": False,
        "market.carbon_usd_per_tonne.base": carbon_usd_per_tonne,
        "costs.installed_usd": 1794 * size_kw,
        "costs.owners_share": 0,
        "costs.fixed_om_usd_per_kw_year": 37.2,
        "costs.construction.spending": [1 / 3] * 3,
    }
    result = evaluate(scenario_with(copy | owned_by(owner)))
    assert result.capital_usd > 200e6
    assert last_two(result) == approx([0, 0], abs=1)


@pytest.mark.parametrize("basis", ["hub", "new_plant"])
@pytest.mark.parametrize("arrangement", ["sell_all", "site_first"])
@pytest.mark.parametrize("credit_losses", [False, True])
@pytest.mark.parametrize("covers", ["all", "large_units"])
def test_co2_is_counted_once_under_a_carbon_price(basis, arrangement, credit_losses, covers):
    """Below the social cost, and with the plant's running fixed, a price only moves dollars from one row to another."""
    edits = QUICK | {
        "operation.rule": "full_load",
        "equipment.auxiliary_share": 0.03,
        "market.arrangement": arrangement,
        "market.carbon_covers": covers,
        "market.utility_costs.basis": basis,
        "market.utility_costs.credit_losses": credit_losses,
    }
    free = scores(run("steam-host", edits | {"market.carbon_usd_per_tonne.base": 0}))
    priced = scores(run("steam-host", edits | {"market.carbon_usd_per_tonne.base": 40}))
    assert abs(priced["total_resource"]["npv_usd"] - free["total_resource"]["npv_usd"]) > 1e5
    assert priced["societal"]["npv_usd"] == approx(free["societal"]["npv_usd"], abs=1)


def test_outages_avoided_count_for_society_and_not_as_a_resource():
    islanding = {"site.resilience": {"can_island": True, "outage_hours_per_year": 8, "outage_usd_per_kwh": {"base": 9}}}
    resource_usd, societal_usd = last_two(run("campus", QUICK))
    with_island = last_two(run("campus", QUICK | islanding))
    assert with_island[0] == approx(resource_usd)
    assert with_island[1] > societal_usd + 1e5


def test_with_no_plant_a_bill_discount_is_the_hosts_gain_and_ratepayers_loss():
    tests = scores(run("campus", QUICK | {"equipment.kind": "none", "terms.bill_discount": 0.05}))
    assert tests["participant"]["npv_usd"] > 0 > tests["ratepayer_impact"]["npv_usd"]
    assert tests["ratepayer_impact"]["ratio"] == 0
    assert (tests["total_resource"]["npv_usd"], tests["total_resource"]["ratio"]) == (0, None)


def test_rounding_is_no_cost_to_divide_by():
    ratios = [test["ratio"] for test in scores(run("three-header-steam")).values()]
    assert None in ratios
    assert all(ratio is None or ratio < 100 for ratio in ratios)


@pytest.mark.parametrize("name", COST_TESTS)
def test_a_batch_equals_plain_runs(name):
    path = "parties.utility.allowed_return"
    plain = [scores(run("steam-host", QUICK | {path: rate}))[name]["npv_usd"] for rate in (0.08, 0.12)]
    batch = COST_TESTS[name](evaluate_cases(run("steam-host", QUICK).scenario, {path: [0.08, 0.12]}))
    assert batch.npv_usd * [1, 1] == approx(plain)
