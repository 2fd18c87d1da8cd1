"""The contract's clauses and a closing, by hand, on the round deal with no tax.

With the site closed, a year for power alone earns 1,000 MWh at the price less $50, before fixed costs.
"""

import numpy as np
import pytest
from pytest import approx

from cogen_core import load_scenario
from cogen_core.evaluate import evaluate_cases
from cogen_core.finance.lender import Lender
from tests.dispatch.round_plant import SITE_FIRST, level, rising
from tests.helpers import rerun, run

from .round_deal import UNTAXED, deal, flows_usd, owned_by

STOPS = UNTAXED | {"site.closing_year": 1, "operation.runs_after_closing": False}
RUNS_ON = STOPS | {"operation.runs_after_closing": True}
AVOIDED = "market.utility_costs.energy_usd_per_mwh"
OPEN_YEAR_USD = 25_000


def column(edits, name, party="third_party"):
    return deal(edits).cash_flows(party)[f"{name}_usd"].loc[1:].tolist()


def change_usd(edits, clause, party):
    return np.subtract(flows_usd(edits | clause, party), flows_usd(edits, party))[1:].tolist()


def test_a_site_lease_escalates_is_taxed_and_ends_with_the_site():
    lease = {"terms.site_lease_usd_per_year": rising(1000, 0.1)}
    closes = {"site.closing_year": 3, "operation.runs_after_closing": True}
    assert change_usd(closes, lease, "industry") == approx([800, 880, 968, 0])
    assert change_usd(closes, lease, "third_party") == approx([-800, -880, -968, 0])
    assert change_usd({"equipment.kind": "none"}, lease, "industry") == [0] * 4


@pytest.mark.parametrize(
    ("edits", "bills_usd"),
    [
        ({}, [60_000] * 4),
        ({"equipment.kind": "none"}, [60_000] * 4),
        (SITE_FIRST | {"site.periods.0.power_kw": 1500}, [50_000] * 4),
        (RUNS_ON, [60_000, 0, 0, 0]),
    ],
)
def test_a_bill_discount_is_off_what_the_host_still_pays(edits, bills_usd):
    discount = {"terms.bill_discount": 0.1}
    assert change_usd(UNTAXED | edits, discount, "industry") == approx([0.1 * usd for usd in bills_usd])
    assert change_usd(UNTAXED | edits, discount, "utility") == approx([-0.1 * usd for usd in bills_usd])


@pytest.mark.parametrize(
    ("edits", "shortfall_mmbtu"),
    [
        ({}, [0, 0, 0, 0]),
        (STOPS, [0, 2400, 2400, 2400]),
        (RUNS_ON, [0, 2400, 2400, 2400]),
        (STOPS | {"terms.termination_share": 0.75}, [0, 600, 600, 600]),
        (STOPS | {"terms.termination_share": 1}, [0, 0, 0, 0]),
        (
            STOPS | {"operation.rule": "economic", "market.contract_usd_per_mwh.profile": [1, 0.1]},
            [0, 2400, 2400, 2400],
        ),
        ({"site.heat_growth": -0.2}, [0, 0, 2400 - 1920, 2400 - 1536]),
        ({"terms.contract_heat_mmbtu": 5000}, [4000 - 3000] * 4),
    ],
)
def test_the_host_pays_for_a_shortfall_at_the_contract_price(edits, shortfall_mmbtu):
    clause = edits | {"terms.minimum_take_share": 0.8, "terms.steam_discount": 0.1}
    assert column(clause, "minimum_take") == approx([4.5 * mmbtu for mmbtu in shortfall_mmbtu])
    assert column(clause, "minimum_take_paid", "industry") == approx([-4.5 * mmbtu for mmbtu in shortfall_mmbtu])


def test_the_host_does_not_pay_because_the_plant_chose_not_to_run():
    price_falls = {"operation.rule": "economic", "market.contract_usd_per_mwh.profile": [1, 0.1]}
    result = deal(price_falls | {"terms.minimum_take_share": 1})
    assert result.annual().useful_heat_mmbtu.loc[1:].tolist() == approx([3000, 0, 0, 0])
    assert not result.cash_flows("third_party").minimum_take_usd.any()


@pytest.mark.parametrize(
    ("closing_year", "expected"),
    [(None, [0] * 4), (0, [40_000, 0, 0, 0]), (1, [30_000, 0, 0, 0]), (3, [0, 0, 10_000, 0]), (4, [0] * 4)],
)
def test_a_termination_payment_is_a_share_of_unrecovered_capital(closing_year, expected):
    closes = {"site.closing_year": closing_year}
    clause = {"terms.termination_share": 0.5}
    assert change_usd(closes, clause, "third_party") == approx([0.8 * usd for usd in expected])
    assert change_usd(closes, clause, "industry") == approx([-0.8 * usd for usd in expected])


@pytest.mark.parametrize(("site_kw", "carried_kw"), [(600, 600), (1500, 1000)])
def test_an_islanded_plant_saves_the_host_the_load_that_it_can_carry(site_kw, carried_kw):
    site = RUNS_ON | {"site.periods.0.hours": 8760, "site.periods.0.power_kw": site_kw, "site.closing_year": 3}
    outages = {"site.resilience": {"can_island": True, "outage_hours_per_year": 3, "outage_usd_per_kwh": level(20)}}
    assert change_usd(site, outages, "industry") == approx([carried_kw * 3 * 20] * 3 + [0])
    assert change_usd(site, outages, "third_party") == [0] * 4
    assert change_usd(site | {"equipment.kind": "none"}, outages, "industry") == [0] * 4


@pytest.mark.parametrize(
    ("edits", "expected"),
    [
        (STOPS, [OPEN_YEAR_USD, 0, 0, 0]),
        (RUNS_ON, [OPEN_YEAR_USD, 10_000, 10_000, 10_000]),
        (RUNS_ON | {"costs.fixed_om_usd_per_year": 9000}, [OPEN_YEAR_USD - 9000, 1000, 1000, 1000]),
        (RUNS_ON | {"costs.fixed_om_usd_per_year": 11_000}, [OPEN_YEAR_USD - 11_000, 0, 0, 0]),
        (RUNS_ON | {"market.contract_usd_per_mwh.profile": [1, 0.5, 1.5, 0.5]}, [OPEN_YEAR_USD, 0, 40_000, 0]),
        # On site, 600 MWh had earned $100. Afterwards all is sold.
        (RUNS_ON | SITE_FIRST, [OPEN_YEAR_USD + 600 * 40, 10_000, 10_000, 10_000]),
        # Its 50 MWh of auxiliaries had cost $100, and now come out of its sales.
        (RUNS_ON | {"equipment.auxiliary_share": 0.05}, [OPEN_YEAR_USD - 5000, 7000, 7000, 7000]),
    ],
)
def test_after_a_closing_the_plant_runs_for_power_alone_in_the_years_that_pay(edits, expected):
    assert flows_usd(edits)[1:] == approx(expected)


@pytest.mark.parametrize(("avoided", "gain_usd"), [(45, 0), (70, 20_000)])
@pytest.mark.parametrize("own_price", [10, 200])
def test_a_utility_runs_on_by_its_avoided_cost(avoided, gain_usd, own_price):
    prices = {AVOIDED: level(avoided), "market.contract_usd_per_mwh": level(own_price)}
    assert flows_usd(RUNS_ON | owned_by("utility") | prices, "utility")[2:] == approx([gain_usd] * 3)


def test_what_the_host_owes_does_not_keep_a_losing_plant_running():
    clauses = {"terms.minimum_take_share": 1, "terms.termination_share": 1, "costs.fixed_om_usd_per_year": 11_000}
    assert deal(RUNS_ON | clauses | {"site.closing_year": 0}).annual().power_mwh.sum() == 0


def test_files_of_format_1_stop_the_plant_and_new_ones_do_not():
    assert not run("campus", {"site.closing_year": 5, "market.power_scale": 2}).annual().power_mwh.loc[6:].any()
    assert load_scenario("steam-host").operation.runs_after_closing


def test_on_the_new_plant_basis_a_plant_that_runs_on_still_avoids_the_combined_cycle():
    # The round plant burns 10 MMBtu a MWh, so it would sit idle, and be worth its firm capacity alone.
    new_plant = UNTAXED | owned_by("utility") | {"market.utility_costs.basis": "new_plant"}
    stays_open = deal(new_plant).cash_flows("utility")
    closes = deal(new_plant | RUNS_ON)
    assert stays_open.avoided_capacity_usd[2] > 100_000
    assert closes.cash_flows("utility").net_usd.loc[2:].tolist() == approx(
        stays_open.avoided_capacity_usd.loc[2:].tolist()
    )
    assert not closes.annual().power_mwh.loc[2:].any()


@pytest.mark.parametrize("basis", ["hub", "new_plant"])
def test_a_batch_of_closings_equals_single_runs(basis):
    clauses = {"terms.minimum_take_share": 0.5, "terms.termination_share": 0.3, "terms.bill_discount": 0.1}
    base = deal(RUNS_ON | clauses | {"market.utility_costs.basis": basis, "finance.debt.fraction": 0.6})
    columns = {"site.closing_year": [0, 1, 3, 4], "costs.fixed_om_usd_per_year": [0, 11_000, 9000, 0]}
    batch = evaluate_cases(base.scenario, columns)
    for case in range(4):
        single = rerun(base, {path: values[case] for path, values in columns.items()})
        for name in ("utility", "industry", "third_party"):
            assert batch.measures(name).flows_usd[case] == approx(single.outcome(name).flows_usd, abs=0.01)
        assert Lender(batch).dscr[case] == approx(single.lender.dscr[0], nan_ok=True)


@pytest.mark.parametrize(("edits", "power_mwh"), [(RUNS_ON, 1000), (STOPS, 0), (RUNS_ON | SITE_FIRST, 1000)])
def test_the_first_years_results_agree_when_the_site_never_opens(edits, power_mwh):
    result = deal(edits | {"site.closing_year": 0})
    hourly = result.hourly()
    summed = hourly.mul(hourly.hours, axis="index").sum()
    year = result.annual().loc[1]
    for name, in_hourly, expected in (
        ("power_mwh", summed.power_kw / 1000, power_mwh),
        ("export_mwh", summed.export_kw / 1000, power_mwh),
        ("onsite_mwh", summed.onsite_kw, 0),
        ("fuel_mmbtu", summed.fuel_mmbtu_per_h, 10 * power_mwh),
        ("useful_heat_mmbtu", summed.heat_used_mmbtu_per_h, 0),
    ):
        assert [year[name], getattr(result.operation, name), in_hourly] == approx([expected] * 3), name
    assert summed.site_kw == result.operation.site_mwh == 0
