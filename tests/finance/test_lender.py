"""The lender's test, by hand. The round deal clears $25,000 a year, and half of its $80,000 is borrowed at 10%."""

import pytest
from pytest import approx

from tests.helpers import rerun, run

from .round_deal import deal, owned_by, shares

LOAN = {"finance.debt": {"fraction": 0.5, "rate": 0.1, "term_years": 4, "repayment": "equal_principal"}}
PAYMENTS_USD = [14_000, 13_000, 12_000, 11_000]
LEASE = {"ownership.structure": "lease", "ownership.lease": {"lessee": "industry", "rent_usd_per_year": 21_000}}
SALE = {"ownership.structure": "sale", "ownership.sale": {"year": 2, "buyer": "industry"}}
CLOSES = {"site.closing_year": 1, "operation.runs_after_closing": True}  # and then clears $10,000
REGULATED = {"parties.utility.regulated": True}
NONE_DUE = float("nan")


def dscr(edits):
    return deal(LOAN | edits).lender.dscr[0, 1:].tolist()


def verdict(result):
    return result.summary()["lender"]


def test_a_short_heavy_loan_on_the_campus_is_refused():
    result = run("campus", {"finance.debt.fraction": 0.9, "finance.debt.term_years": 7})
    payment_usd = 0.5 * 0.9 * result.capital_usd * 0.065 / (1 - 1.065**-7)
    income_usd = result.cash_flows("industry").loc[1:7, "power_sales_usd":"local_tax_usd"].sum(axis="columns")
    assert verdict(result)["min_dscr"] == approx(income_usd.min() / payment_usd)
    assert verdict(result)["min_dscr"] == approx(0.68, abs=0.005)
    assert verdict(result)["worst_year"] == income_usd.idxmin()
    assert result.objectors == ("lender",)


@pytest.mark.parametrize(
    ("edits", "expected"),
    [
        ({}, [25_000 / usd for usd in PAYMENTS_USD]),
        (
            REGULATED | {"ownership.utility": shares(0.4), "ownership.third_party": shares(0.6)},
            [25_000 / usd for usd in PAYMENTS_USD],
        ),
        (LEASE, [21_000 / usd for usd in PAYMENTS_USD]),
        (LEASE | CLOSES | {"terms.termination_share": 1}, [21_000 / usd for usd in PAYMENTS_USD]),
        (SALE, [25 / 14, 25 / 13, NONE_DUE, NONE_DUE]),
        (CLOSES, [25 / 14, 10 / 13, 10 / 12, 10 / 11]),
        (CLOSES | {"terms.minimum_take_share": 0.4}, [25 / 14, 16 / 13, 16 / 12, 16 / 11]),
        # A quarter of the $60,000 unrecovered is half of the $30,000 owed.
        (CLOSES | {"terms.termination_share": 0.25}, [25 / 14, 10 / 6.5, 10 / 6, 10 / 5.5]),
        (CLOSES | {"terms.termination_share": 0.5}, [25 / 14, NONE_DUE, NONE_DUE, NONE_DUE]),
    ],
)
def test_each_years_dscr(edits, expected):
    assert dscr(edits) == approx(expected, nan_ok=True)


@pytest.mark.parametrize(
    "edits", [{"finance.debt.fraction": 0}, REGULATED | owned_by("utility"), {"equipment.kind": "none"}]
)
def test_with_no_project_loan_there_is_no_one_to_refuse(edits):
    expected = {"min_dscr": None, "worst_year": None, "largest_loan_share": None, "accepts": True}
    assert verdict(deal(LOAN | edits)) == expected


@pytest.mark.parametrize("repayment", ["annuity", "sinking_fund", "equal_principal", "rising_principal"])
@pytest.mark.parametrize("edits", [{}, LEASE, SALE, CLOSES, CLOSES | {"terms.termination_share": 0.1}])
def test_the_largest_loan_just_meets_the_minimum(repayment, edits):
    result = deal(LOAN | edits | {"finance.debt.repayment": repayment, "finance.debt.minimum_dscr": 1.5})
    largest = verdict(result)["largest_loan_share"]
    at_the_limit = verdict(rerun(result, {"finance.debt.fraction": largest}))
    assert at_the_limit["accepts"]
    assert at_the_limit["min_dscr"] == approx(1.5)
    assert not verdict(rerun(result, {"finance.debt.fraction": largest + 1e-4}))["accepts"]


@pytest.mark.parametrize(("termination_share", "largest"), [(0, 0), (0.3, 0.3)])
def test_a_plant_that_stops_can_borrow_only_what_its_termination_payment_repays(termination_share, largest):
    stops = CLOSES | {"operation.runs_after_closing": False, "terms.termination_share": termination_share}
    assert verdict(deal(LOAN | stops))["largest_loan_share"] == approx(largest)
    assert verdict(deal(LOAN | stops | {"finance.debt.fraction": largest}))["accepts"]
