import re

import pytest

from cogen_core.examples import example_names
from cogen_core.reports.exhibits.formats import money
from cogen_core.reports.export.term_sheet import term_sheet_bytes
from cogen_core.reports.views.term_sheet import term_sheet
from tests.deals import random_deal
from tests.finance.round_deal import owned_by
from tests.helpers import run

# A plant of $20M for 20 years, with prices that are the first year's as they stand.
ROUND = {
    "costs.installed_usd": 20e6,
    "costs.owners_share": 0,
    "costs.construction.interest_rate": 0,
    "costs.construction.escalation": 0,
    "finance.life_years": 20,
    "terms.steam_pricing": "fixed",
    "terms.steam_usd_per_mmbtu": {"base": 5, "escalation": 0.02},
    "market.price_lead_years": 0,
}


def clauses(result):
    return {clause.heading: clause for clause in term_sheet(result).clauses}


def test_the_figures_are_those_worked_by_hand():
    terms = {"terms.termination_share": 0.5, "terms.minimum_take_share": 0.75, "terms.contract_heat_mmbtu": 400_000}
    contract = {"market.export_pricing": "contract", "market.contract_usd_per_mwh": 70}
    found = clauses(run("campus", ROUND | terms | contract))
    assert "$10.0M from the utility and $10.0M from the host" in found["Capital"].text
    assert found["Loan"].text.startswith("$5.00M at 6.50% for 15 years")  # half of the host's half
    assert "at least 1.30" in found["Loan"].text
    assert "$5.00/MMBtu, rising 2% a year" in found["Heat"].text
    assert "about $5.00/MMBtu" in found["Heat"].text
    assert "about $70.00/MWh" in found["Power"].text
    assert found["Minimum take"].text.startswith("300,000 MMBtu a year")
    _, *payments = found["Termination"].schedule.rows[0]
    assert [cell.value for cell in payments] == [9.5e6, 8e6, 6e6, 4e6, 2e6, 0]  # after years 1, 4, 8, 12, 16 and 20


def test_the_schedule_is_what_the_host_pays_on_closing():
    terms = {"terms.termination_share": 0.8}
    schedule = clauses(run("campus", terms))["Termination"].schedule
    closed = run("campus", terms | {"site.closing_year": 10})
    payment = schedule.rows[0][schedule.columns.index(str(closed.first_year + 9))]
    assert payment.value == pytest.approx(-closed.cash_flows("industry").termination_paid_usd.sum(), abs=1)


def test_a_bill_discount_with_no_plant_has_no_terms_of_a_plant():
    result = run("campus", {"equipment.kind": "none", "terms.bill_discount": 0.1})
    assert list(clauses(result)) == ["Parties", "Plant", "Term", "Power", "Bill discount", "If the site closes"]
    saving, npv = term_sheet(result).estimates
    assert saving.figure == money(0.1 * result.dispatch.totals.bill_before_usd[0])
    assert npv.figure == money(result.outcome("industry").npv_usd)


def test_a_host_that_runs_the_plant_alone_is_promised_no_payments_to_itself():
    found = clauses(run("campus", owned_by("industry") | {"terms.site_lease_usd_per_year": 1e5}))
    assert not {"Site lease", "Minimum take", "Termination"} & set(found)


def test_a_utilitys_own_plant_shows_no_price_of_power_and_no_coverage():
    found = clauses(run("campus", owned_by("utility") | {"parties.utility.regulated": False}))
    assert "$" not in found["Power"].text
    assert "projected" not in found["Loan"].text


def test_every_example_and_any_deal_gives_a_whole_sheet():
    results = [run(name) for name in example_names()] + [run("campus", random_deal(seed)) for seed in range(8)]
    results.append(run("campus", {"site.closing_year": 0, "terms.termination_share": 1}))  # no year has a DSCR
    for result in results:
        html = term_sheet_bytes(result).decode()
        assert "Indicative, not an offer" in html
        assert not re.search(r"\bnan\b|\binf\b|<script|<link|https?:", html)


def test_a_name_stays_text():
    html = term_sheet_bytes(run("campus", {"name": "<script>{{ 7*7 }}</script>"})).decode()
    assert "&lt;script&gt;{{ 7*7 }}" in html
    assert "<script" not in html
