"""Credits in rate base and for a tax-exempt owner, the ratepayers' rate and the busbar cost, on the round deal."""

import numpy as np
import pytest
from pytest import approx

from cogen_core import load_scenario
from cogen_core.scenario import describe
from tests.helpers import run
from tests.validation.normalized_credit import CREDIT as CAMPUS_CREDIT

from .round_deal import deal, owned_by, shares

FUNDING = {"regulated": True, "allowed_return": 0.1, "debt_share": 0.4, "debt_rate": 0.05}
REGULATED = owned_by("utility") | {f"parties.utility.{name}": value for name, value in FUNDING.items()}
CREDIT = {"finance.tax.credit_rate": 0.1, "finance.tax.basis_reduction": 0}  # $8,000
EXEMPT = {"parties.third_party.tax_exempt": True}


def gain_from_the_credit_usd(edits):
    with_credit = deal(REGULATED | edits | CREDIT).ratepayers.flows_usd
    return np.subtract(with_credit, deal(REGULATED | edits).ratepayers.flows_usd).tolist()


def test_a_normalized_credit_reaches_ratepayers_evenly_with_the_tax_on_it():
    assert gain_from_the_credit_usd({}) == approx([0, *[8000 / 4 / 0.8] * 4])


def test_shareholders_keep_the_time_value_of_a_normalized_credit():
    expected_usd = 8000 / 1.1 - sum(2000 / 1.1**year for year in (1, 2, 3, 4))
    assert deal(REGULATED | CREDIT).parties["utility"].position.npv_usd == approx(expected_usd)


def test_a_sale_passes_on_what_is_left_of_the_credit_that_is_kept():
    sale = {"ownership.structure": "sale", "ownership.sale": {"year": 2, "buyer": "industry"}}
    kept_usd = 8000 * 2 / 5
    assert gain_from_the_credit_usd(sale) == approx([0, kept_usd / 4 / 0.8, kept_usd * 3 / 4 / 0.8, 0, 0])


@pytest.mark.parametrize(
    ("edits", "gain_usd", "is_negative"),
    [({}, 3.748e6, False), ({"parties.utility.credits": "flow_through"}, 7.057e6, True)],
)
def test_only_flow_through_makes_the_campus_first_revenue_requirement_negative(edits, gain_usd, is_negative):
    result = run("campus", CAMPUS_CREDIT | edits)
    assert result.ratepayers.npv_usd - run("campus").ratepayers.npv_usd == approx(gain_usd, abs=500)
    assert (result.annual().revenue_requirement_usd[1] < 0) == is_negative


@pytest.mark.parametrize(
    ("edits", "payment_usd"),
    [
        ({"finance.tax.rules": "us-2026"}, 8000),
        ({"finance.tax.rules": "us-1982"}, 0),
        ({"ownership.third_party": shares(0.99), "ownership.industry": shares(0.01)}, 0),
        ({"ownership.third_party.capital": 0.5, "ownership.industry.capital": 0.5}, 0),
    ],
)
def test_a_tax_exempt_owner_is_paid_its_credit_only_as_sole_owner_under_todays_law(edits, payment_usd):
    cash = deal(EXEMPT | CREDIT | edits).cash_flows("third_party")
    assert cash.tax_credits_usd.tolist() == approx([0, payment_usd, 0, 0, 0])
    assert not cash.income_tax_usd.any()


def test_a_taxed_partner_keeps_only_its_own_share_of_the_credit():
    halves = {"ownership.third_party": shares(0.5), "ownership.industry": shares(0.5)}
    assert deal(EXEMPT | CREDIT | halves).cash_flows("industry").tax_credits_usd.sum() == approx(4000)


def test_ratepayers_are_discounted_at_the_utilitys_after_tax_weighted_cost():
    ratepayers = deal(REGULATED | {"parties.ratepayers.discount_rate": None}).ratepayers
    rate = 0.6 * 0.1 + 0.4 * 0.05 * 0.8
    assert ratepayers.npv_usd == approx(sum(usd / (1 + rate) ** year for year, usd in enumerate(ratepayers.flows_usd)))


def test_new_scenarios_leave_that_rate_blank_and_old_files_keep_theirs():
    assert load_scenario("steam-host").parties.ratepayers.discount_rate is None
    assert run("campus").ratepayers.discount_rate == 0.0624


def test_the_allowed_return_is_called_a_return_on_equity():
    assert "equity" in describe("parties.utility.allowed_return").full_label


def test_the_plain_busbar_cost_is_what_is_paid_in_the_first_year():
    # On $80,000: 6% for equity, grossed up for tax, 2% for debt, and a quarter of the capital.
    capital_charge_usd = 80_000 * (0.06 / 0.8 + 0.02 + 0.25)
    running_usd = 40_000 + 10_000 - 15_000
    utility = deal(REGULATED).summary()["utility"]
    assert utility["busbar_first_year_plain_usd_per_mwh"] == approx((capital_charge_usd + running_usd) / 1000)
    assert utility["busbar_first_year_usd_per_mwh"] == approx((capital_charge_usd + running_usd / 1.08) / 1000)
