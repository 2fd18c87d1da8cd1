"""From a quote or an estimate to total capital, with the arithmetic written out."""

import pytest
from pytest import approx

from cogen_core import evaluate
from cogen_core.errors import InputError
from cogen_core.evaluate import evaluate_cases
from cogen_core.reports.views.plant_cost import cost_table
from cogen_core.reports.views.statements import venture_statement
from cogen_core.scenario import Scenario, with_values
from cogen_core.studies.levers import lever_of
from tests.helpers import rerun, run

SITE = {"site.source": "periods", "site.periods": [{"hours": 8760, "power_kw": 9000, "heat_mmbtu_per_h": 30}]}
QUOTE = {"costs.installed_usd": 20e6}
THREE_YEARS = {"costs.construction.spending": [0.2, 0.3, 0.5]}


def result_of(edits):
    """On today's defaults: first run in 2028, with inflation at 2.5% and the loan at 6.5%."""
    return evaluate(with_values(Scenario(), SITE | edits))


def notes_of(result):
    return " ".join(result.notes_by_topic["equipment"])


def test_an_estimate_bears_owners_costs_and_inflation_to_2027_but_no_more_financing():
    result = result_of({})
    assert result.capital_usd == approx(result.plant.cost_usd * 1.25 * 1.025**2)


@pytest.mark.parametrize("entered", [{}, QUOTE | {"costs.quote_includes_financing": True}])
def test_a_cost_that_includes_financing_bears_the_loans_rate_for_a_longer_builds_extra_years(entered):
    one_year_usd = result_of(entered).capital_usd
    result = result_of(entered | THREE_YEARS)
    a_year_sooner = 1.065 / 1.025  # a year more of interest, and a year less of escalation
    assert result.capital_usd == approx(one_year_usd * (0.2 * a_year_sooner**2 + 0.3 * a_year_sooner + 0.5))
    assert ("hold one year's financing" in notes_of(result)) == bool(entered)


def test_a_batch_of_loan_rates_finances_each_case_at_its_own():
    scenario = with_values(Scenario(), SITE | THREE_YEARS)
    plain = [result_of(THREE_YEARS | {"finance.debt.rate": rate}).ratepayers.npv_usd for rate in (0.03, 0.1)]
    assert evaluate_cases(scenario, {"finance.debt.rate": [0.03, 0.1]}).ratepayers.npv_usd == approx(plain)


def test_the_statements_say_why_a_long_build_is_paid_for_in_one_year():
    assert "owners repay them in 2027" in venture_statement(result_of(THREE_YEARS)).note


def test_a_quote_is_spent_at_each_calendar_years_prices_and_financed_at_the_loans_rate():
    result = result_of(QUOTE | THREE_YEARS | {"finance.first_year": 2030})
    spent_2027 = 0.2 * 1.025**2 * 1.065**3
    spent_2028 = 0.3 * 1.025**3 * 1.065**2
    spent_2029 = 0.5 * 1.025**4 * 1.065
    assert result.capital_usd == approx(25e6 * (spent_2027 + spent_2028 + spent_2029))
    assert "Set them to 0 if the quote holds them" in notes_of(result)
    assert "at the loan's 6.50%" in notes_of(result)


def test_a_quote_that_holds_everything_gains_only_inflation():
    result = result_of(QUOTE | {"costs.owners_share": 0, "costs.quote_includes_financing": True})
    assert result.capital_usd == approx(20e6 * 1.025**2)
    assert "quote" not in notes_of(result)


def test_with_no_first_year_a_cost_is_spent_as_it_stands():
    assert result_of(QUOTE | {"finance.first_year": None}).capital_usd == approx(25e6 * 1.065)


def test_an_old_file_keeps_its_quote_and_is_told_that_it_bears_no_financing():
    result = run("campus", SITE | QUOTE | THREE_YEARS)
    assert result.capital_usd == approx(20e6)
    assert "bears no construction financing" in notes_of(result)


@pytest.mark.parametrize(
    ("edits", "words"),
    [
        ({}, "no installed cost is typed"),
        (QUOTE | {"costs.construction.interest_rate": 0.05}, "“Construction interest” is given"),
    ],
)
def test_saying_that_financing_is_included_is_never_ignored_in_silence(edits, words):
    assert words in " ".join(result_of(edits | {"costs.quote_includes_financing": True}).notes)


def test_extras_bear_no_owners_costs():
    extra = {"costs.extras": [{"usd": 1e6}]}
    assert result_of(extra).capital_usd - result_of({}).capital_usd == approx(1e6 * 1.025**2)


def test_an_estimated_boiler_bears_owners_costs_and_a_typed_one_holds_them():
    def boiler_usd(edits):
        return result_of({"site.boiler.new": True} | edits).accounts.boiler.unbought.cost_usd

    assert boiler_usd({}) == approx(1.25 * boiler_usd({"site.boiler.new_owners_share": 0}))
    assert boiler_usd({"site.boiler.new_cost_usd": 3e6}) == 3e6


@pytest.mark.parametrize(
    "entered", [{}, QUOTE, QUOTE | {"costs.owners_share": 0, "costs.quote_includes_financing": True}]
)
def test_how_the_plants_cost_is_entered_does_not_move_the_boilers(entered):
    """Schweizer and Sieck's $2.45M of 1978 at 120 MMBtu/h, for 30 MMBtu/h."""
    estimate_usd = 2.45e6 * (30 / 120) ** 0.85 * 321.94 / 65.2 * 1.25
    carried = 0.2 * 1.065**2 + 0.3 * 1.025 * 1.065 + 0.5 * 1.025**2
    result = result_of({"site.boiler.new": True, "equipment.units": 2} | THREE_YEARS | entered)
    assert result.accounts.boiler.unbought.asset.capital.total_usd == approx(estimate_usd * carried)


def test_the_boilers_credit_is_said_to_need_the_old_ones_as_back_up():
    assert "stay as back-up" in notes_of(result_of({"site.boiler.new": True}))
    assert "stay as back-up" not in notes_of(result_of({}))


def test_fixed_om_is_twenty_dollars_of_2025_a_kw():
    def first_om_usd(edits):
        return result_of(edits).cash_flows("industry", view="investor").loc[1, "om_usd"]

    hosts_half_usd = first_om_usd({"costs.fixed_om_usd_per_kw_year": 0}) - first_om_usd({})
    assert hosts_half_usd == approx(20 * 9341 * 1.025**3 / 2)


def test_the_cost_table_adds_up():
    result = result_of(QUOTE | THREE_YEARS | {"costs.scale": 1.1, "costs.extras": [{"usd": 1e6}]})
    *parts, whole = cost_table(result).rows
    costs_usd = {label: cell.value for label, cell, _ in parts}
    assert costs_usd["Owner's costs and contingency, 25%"] == approx(5.5e6)
    assert len(costs_usd) == 6
    assert sum(costs_usd.values()) == approx(whole[1].value) == result.capital_usd


@pytest.mark.parametrize(
    "key",
    [
        "installed_cost",
        "costs.installed_usd",
        "costs.construction.lead_years",
        "costs.construction.escalation",
        "site.boiler.new_cost_usd",
    ],
)
@pytest.mark.parametrize("schedule", [{}, THREE_YEARS])
def test_a_study_starts_from_the_figure_behind_a_blank(key, schedule):
    result = result_of({"site.boiler.new": True} | schedule)
    lever = lever_of(result, key)
    typed = rerun(result, lever.edits(result.scenario, lever.value))
    assert typed.parties["industry"].position.npv_usd == approx(result.parties["industry"].position.npv_usd)


def test_a_study_of_construction_interest_starts_only_from_a_rate_that_every_year_bears():
    path = "costs.construction.interest_rate"
    assert lever_of(result_of({}), path).value == 0
    assert lever_of(result_of(QUOTE | THREE_YEARS), path).value == 0.065
    with pytest.raises(InputError, match="Give it a value"):
        lever_of(result_of(THREE_YEARS), path)
