"""Each note on the deal appears when it applies, and only then."""

import pytest

from cogen_core.reports.audience import notes_for
from cogen_core.reports.views.state_facts import ownership_warnings
from tests.finance.round_deal import owned_by
from tests.helpers import run

# A plant of $20M, all of which earns a credit of 30%.
CREDIT = {
    "costs.installed_usd": 20e6,
    "costs.construction.interest_rate": 0,
    "costs.construction.escalation": 0,
    "finance.tax.credit_by_category": [0.3] * 8,
}
EXEMPT_HOST = CREDIT | {"parties.industry.tax_exempt": True}
NEW_BOILER = {"site.boiler.new": True, "site.boiler.new_cost_usd": 4e6, "site.boiler.new_credit_rate": 0.1}
WEIGHTED = {"parties.industry.discounting": "wacc"}
BOTH_CLAUSES = {"terms.minimum_take_share": 0.8, "terms.termination_share": 0.5}
DISCOUNT_ALONE = {"equipment.kind": "none", "terms.bill_discount": 0.1}
TYPED_RATES = {"tariff.energy_usd_per_mwh": 70, "tariff.demand_usd_per_kw_month": 12}
FLOW_THROUGH = {"parties.utility.credits": "flow_through"}
UTILITY_DISPATCHES = {"operation.dispatcher": "utility"}
CONTRACT = {"market.export_pricing": "contract"}


@pytest.mark.parametrize(
    ("words", "with_it", "without_it"),
    [
        ("takes its credit of $6,000,000 as a payment (26 USC 6417)", EXEMPT_HOST | owned_by("industry"), CREDIT),
        (
            "loses its share of the credit, $3,000,000",
            EXEMPT_HOST,
            EXEMPT_HOST | {"ownership.structure": "corporation"},
        ),
        (
            "loses a credit of $6,000,000",
            EXEMPT_HOST | owned_by("industry") | {"finance.tax.rules": "us-1982"},
            EXEMPT_HOST | owned_by("industry"),
        ),
        ("new boiler's credit of $400,000 is not counted", EXEMPT_HOST | NEW_BOILER, CREDIT | NEW_BOILER),
        ("counts debt twice", WEIGHTED, WEIGHTED | {"finance.debt.fraction": 0}),
        ("counts debt twice", WEIGHTED, {"parties.utility.discounting": "wacc"}),  # a stake in rate base draws no loan
        ("breaks the normalization rules", CREDIT | FLOW_THROUGH, FLOW_THROUGH),
        ("project loan is not drawn", owned_by("utility"), {}),
        ("can recover more than the loss", BOTH_CLAUSES, {"terms.termination_share": 1}),
        ("counted as paid in full", {"terms.termination_share": 1}, {}),
        ("for islanding are not in", {"site.resilience.can_island": True}, {}),
        ("hours that lose the venture money", UTILITY_DISPATCHES, UTILITY_DISPATCHES | owned_by("utility")),
        ("dispatcher matters little", UTILITY_DISPATCHES, UTILITY_DISPATCHES | CONTRACT),
        ("needs the commission's approval", DISCOUNT_ALONE, DISCOUNT_ALONE | {"parties.utility.regulated": False}),
        ("bill discount is rough", DISCOUNT_ALONE, DISCOUNT_ALONE | TYPED_RATES),
        ("Retail rates are estimated", DISCOUNT_ALONE, {"equipment.kind": "none"}),
        ("pays the contract price to itself", CONTRACT | owned_by("utility"), CONTRACT),
    ],
)
def test_a_note_is_given_only_where_it_applies(words, with_it, without_it):
    assert words in " ".join(run("campus", with_it).notes)
    assert words not in " ".join(run("campus", without_it).notes)


def test_debt_counted_twice_is_a_warning_on_ownership():
    assert ownership_warnings(run("campus", WEIGHTED))[-1].startswith("The host has a project loan")


def test_a_note_on_the_utilitys_own_finances_is_private():
    merchant = {"parties.utility.regulated": False, "parties.utility.discounting": "wacc"}
    result = run("campus", CREDIT | merchant | {"parties.utility.tax_exempt": True})
    assert sum(note.startswith("The utility ") for note in notes_for("planner", result)) == 2
    assert not any(note.startswith("The utility ") for note in notes_for("counterpart", result))
