"""What the pages other than Deal say once the host's fallback is known, and what Deal's cards warn of."""

from dataclasses import replace

import orjson
import pytest

from cogen_core import evaluate, load_scenario
from cogen_core.reports.exhibits.formats import money
from cogen_core.reports.export.text import as_text
from cogen_core.reports.views.against_fallback import margins_over_fallback
from cogen_core.reports.views.brief import brief_sections
from cogen_core.reports.views.deal import walk_away_table
from cogen_core.reports.views.deal_offers import shown_search
from cogen_core.reports.views.overview import party_table
from cogen_core.reports.views.term_sheet import term_sheet
from cogen_core.scenario import with_values
from cogen_core.studies.deal import FROM_NO_PROJECT, fallback_of, find_offers
from cogen_core.studies.deal.structures import owned_by
from pages._ui import deal_searches
from pages._ui.offer_cards import draw_offers
from tests.helpers import FEW_PLANTS
from tests.pages.test_deal_page import LIMIT, offered_edits, words
from tests.serving import components, is_working

PATIENT_HOST = FEW_PLANTS | {LIMIT: 8}
DISCOUNT = {"equipment.kind": "none", "costs.installed_usd": None, "terms.bill_discount": 0.1}


@pytest.fixture(scope="module")
def campus():
    return with_values(load_scenario("campus"), PATIENT_HOST)


def options_of(answer, label):
    (button,) = [each["props"] for each in components(answer) if each["props"].get("children") == label]
    return orjson.loads(button["data-options"])


def test_an_adopted_offer_is_accepted_on_overview_and_in_the_top_bar_but_present_learns_nothing(tab):
    tab.edit(PATIENT_HOST)
    tab.path = "/deal"
    tab.options = {"deal-offers": True}
    tab.edit(offered_edits(tab.call("results"))[0])
    tab.options = {}
    tab.call("results")

    tab.path = "/"
    shown = words(tab.call("results"))
    assert "Against the host's fallback, everyone can accept" in shown
    assert "ratepayers lose" in shown
    top_bar = words(tab.call("controls")["scoreboard"])
    assert "vs fallback" in top_bar
    assert "objects" not in top_bar

    tab.path = "/present"
    assert "fallback" not in words([tab.call("controls"), tab.call("results")])


def test_overview_searches_only_when_asked_and_only_for_that_fallback(tab):
    tab.edit(PATIENT_HOST)
    unknown = tab.call_once("results")
    assert not is_working(unknown)
    assert "Everyone can accept these terms, against no project" in words(unknown)

    tab.options = options_of(unknown, "Work out the host's fallback")
    assert "Against the host's fallback, the host would say no" in words(tab.call("results"))
    tab.edit({LIMIT: 9})
    assert options_of(tab.call_once("results"), "Work out the host's fallback") != tab.options


def test_a_bill_discount_starts_the_search_on_overview(tab):
    tab.edit(PATIENT_HOST | DISCOUNT)
    assert "With no deal, the host would" in words(tab.call("results"))


def test_commission_gives_the_tests_against_the_fallback(tab, campus):
    tab.edit(PATIENT_HOST)
    tab.path = "/commission"
    shown = words(tab.call("results"))
    present = evaluate(campus).summary()["cost_tests"]
    alone = evaluate(with_values(campus, fallback_of(campus).chosen.edits)).summary()["cost_tests"]
    for name, margin in margins_over_fallback(evaluate(campus), fallback_of(campus)).items():
        margin_usd = present[name]["npv_usd"] - alone[name]["npv_usd"]
        assert margin.npv_usd == pytest.approx(margin_usd)
        assert f"{name.replace('_', ' ')} is {money(margin_usd, signed=True)}" in shown
    assert "Ratepayer impact, against the fallback" in shown


def test_only_the_planners_brief_has_the_tests_against_the_fallback(campus):
    result = evaluate(with_values(campus, {"studies.risk.draws": 100}))
    assert "Against the host's fallback" in brief_sections(result, "planner")["Case for the commission"][0].text
    assert "Case for the commission" not in brief_sections(result, "counterpart")


@pytest.mark.parametrize("path", ["/ownership", "/sizing"])
def test_other_verdicts_name_their_yardstick(tab, path):
    tab.edit(PATIENT_HOST)
    tab.path = path
    assert "against no project" in words(tab.call("results"))


@pytest.mark.filterwarnings("ignore::pytest.PytestUnhandledThreadExceptionWarning")
def test_a_crashed_search_runs_again_on_request(tab, monkeypatch):
    tab.edit(PATIENT_HOST)
    tab.path = "/deal"
    with monkeypatch.context() as patch:
        patch.setattr(deal_searches, "fallback_of", lambda scenario: 1 / 0)
        tab.call("results")
    tab.options = options_of(tab.call("results"), "Try again")
    assert "With no deal, the host would build" in words(tab.call("results"))


def test_the_nearest_miss_has_no_term_sheet(campus):
    search = find_offers(campus)
    missed = replace(search, offers=(), nearest=search.offers[0])
    assert "Term sheet" in str(draw_offers(shown_search(campus, search), campus))
    assert "Term sheet" not in str(draw_offers(shown_search(campus, missed), campus))


def test_a_card_warns_of_a_lease_and_of_a_failed_resource_test(campus):
    search = find_offers(campus)
    lease = owned_by("third_party") | {"ownership.structure": "lease", "ownership.lease.lessee": "industry"}
    offer = replace(search.offers[0], edits=lease, terms={}, rated_kw=1000.0, total_resource_npv_usd=-1e6)
    drawn = str(draw_offers(shown_search(campus, replace(search, offers=(offer,))), campus))
    assert "owes the rent" in drawn
    assert "fails the total resource test" in drawn


def test_a_discounts_term_sheet_bars_other_generation(campus):
    text = " ".join(clause.text for clause in term_sheet(evaluate(with_values(campus, DISCOUNT))).clauses)
    for phrase in ("or let others build, other generation", "The discount ends if it does", "commission"):
        assert phrase in text


def test_copes_debt_coverage_is_named_and_follows_the_lenders_dscr(tab):
    tab.edit({"finance.debt.fraction": 0.9, "finance.debt.term_years": 7})
    tab.path = "/ownership"
    shown = words(tab.call("results"))
    assert shown.index("The lender's lowest DSCR") < shown.index("COPE's first-year debt coverage: Host")


def test_figures_that_share_a_name_say_which_they_are(campus):
    parties = as_text([party_table(evaluate(campus))])
    assert "debt coverage" not in parties
    assert "own equity" in " ".join(parties.split())
    steam_host = evaluate(load_scenario("steam-host"))
    assert "2025 dollars" in walk_away_table(steam_host, FROM_NO_PROJECT).note
    assert any("in that year's dollars" in clause.text for clause in term_sheet(steam_host).clauses)
