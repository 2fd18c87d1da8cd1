"""What must hold for any shares, prices and structure."""

import numpy as np
import pytest

from cogen_core.evaluate import evaluate_cases
from cogen_core.finance import lines
from cogen_core.finance.accounts import STAKEHOLDERS
from cogen_core.finance.lender import Lender
from cogen_core.scenario import PARTIES
from tests.deals import random_deal
from tests.helpers import rerun, run

A_CENT = 0.01
SEEDS = range(120)


@pytest.fixture(scope="module", params=SEEDS)
def result(request):
    return run("campus", random_deal(request.param))


def test_all_flows_sum_to_the_system_benefit_every_year(result):
    accounts = result.accounts
    positions = sum(accounts.measures(name).flows_usd for name in STAKEHOLDERS)
    assert positions + accounts.lenders_usd + accounts.tax_authority_usd == pytest.approx(
        accounts.system_benefit_usd, abs=A_CENT
    )


def test_every_operating_line_is_paid_in_some_deal():
    unpaid = set(lines.OPERATING)
    for seed in SEEDS:
        ledger = run("campus", random_deal(seed)).accounts.ledger
        unpaid = {line for line in unpaid if abs(ledger[line]).max() < 1000}
        if not unpaid:
            break
    assert [line.name for line in unpaid] == []


def test_the_loan_ends_at_zero_and_earns_its_rate(result):
    loan, debt = result.accounts.venture.asset.loan, result.scenario.finance.debt
    assert loan.principal_usd.sum() == pytest.approx(debt.fraction * result.capital_usd, abs=A_CENT)
    assert loan.balance_usd == pytest.approx(np.cumsum(loan.drawn_usd - loan.principal_usd), abs=A_CENT)
    assert loan.balance_usd[-1] == 0
    if debt.repayment != "sinking_fund":
        lenders_usd = loan.interest_usd + loan.principal_usd - loan.drawn_usd
        assert lenders_usd @ (1 + debt.rate) ** -np.array(result.years, float) == pytest.approx(0, abs=A_CENT)


def test_depreciation_and_the_basis_left_add_up_to_the_basis(result):
    for account in result.accounts.parties.values():
        stake = account.stake
        assert stake.depreciation_usd.sum() + stake.basis_left_usd.item() == pytest.approx(
            stake.basis_usd.item(), abs=A_CENT
        )
        assert stake.depreciation_usd.min() >= 0
        assert -A_CENT <= stake.basis_deducted_usd.sum() <= stake.basis_left_usd.item() + A_CENT


def test_a_regulated_utility_earns_its_allowed_return_and_the_time_value_of_credits(result):
    accounts = result.accounts
    assert accounts.rate_base.balance_usd[-1] == pytest.approx(0, abs=A_CENT)
    waiting_usd = accounts.rate_base.credits_usd - accounts.rate_base.credits_passed_on_usd
    assert waiting_usd.sum() == pytest.approx(0, abs=A_CENT)
    if accounts.in_rate_base("utility"):
        discount_factors = (1 + result.scenario.parties.utility.allowed_return) ** -np.array(result.years, float)
        assert result.parties["utility"].position.npv_usd == pytest.approx(waiting_usd @ discount_factors, abs=A_CENT)


def test_terms_and_shares_leave_the_system_benefit_alone_under_one_dispatcher(result):
    dispatcher = "utility" if result.scenario.ownership.utility.profit > 0.5 else "venture"
    result = rerun(result, {"operation.dispatcher": dispatcher})
    terms = {
        "steam_pricing": "fixed",
        "power_discount": 0.4,
        "site_lease_usd_per_year": {"base": 3e6},
        "bill_discount": 0.3,
        "minimum_take_share": 0.9,
        "termination_share": 0.7,
    }
    other = rerun(result, {"terms": terms, "ownership": {}, "finance.debt.fraction": 0.2})
    assert other.dispatch is result.dispatch
    assert other.accounts.system_benefit_usd == pytest.approx(result.accounts.system_benefit_usd, abs=A_CENT)


def test_a_batch_equals_its_cases_run_one_by_one(result):
    columns = {
        "costs.scale": [0.7, 1.4],
        "finance.debt.rate": [0.0, 0.11],
        "finance.debt.fraction": [0.9, 0.0],
        "parties.industry.tax_rate": [0.4, 0.0],
        "parties.utility.allowed_return": [0.08, 0.12],
        "terms.steam_discount": [0.0, 0.3],
        "terms.bill_discount": [0.1, 0.0],
        "terms.site_lease_usd_per_year.base": [0.0, 2e5],
        "terms.minimum_take_share": [0.0, 0.9],
        "terms.termination_share": [0.6, 0.1],
        "finance.debt.minimum_dscr": [0.4, 1.5],
    }
    batch = evaluate_cases(result.scenario, columns)
    for case in range(2):
        one = rerun(result, {path: values[case] for path, values in columns.items()}).accounts
        for measure in ("min_dscr", "largest_loan_share", "accepts"):
            in_batch = np.broadcast_to(getattr(Lender(batch), measure), 2)[case]
            assert in_batch == pytest.approx(getattr(Lender(one), measure)[0], nan_ok=True), measure
        for subject in (("ratepayers",), *((name, view) for name in PARTIES for view in ("investor", "position"))):
            assert np.broadcast_to(batch.measures(*subject).npv_usd, 2)[case] == pytest.approx(
                one.measures(*subject).npv_usd[0], abs=A_CENT
            )
