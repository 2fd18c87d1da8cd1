import numpy as np
import pytest

from cogen_core.studies.breakeven import PAYBACK_YEARS, Goal, allowable_cost, break_even, usual_questions
from cogen_core.studies.cases import Subject, edits_for
from cogen_core.studies.levers import lever_of
from tests.helpers import rerun, run

HOST = Subject("industry")
TARGETS = {"npv_usd": 1e6, "irr": 0.22, "benefit_investment_ratio": 1.2, "payback_years": 4.5}


@pytest.mark.parametrize("measure", TARGETS)
@pytest.mark.parametrize("key", ["power_price", "fuel_price", "installed_cost", "heat_price"])
def test_a_break_even_value_put_back_gives_the_target(key, measure):
    result = run()
    lever = lever_of(result, key)
    answer = break_even(result, lever, Goal(HOST, measure, TARGETS[measure]))
    reached = rerun(result, lever.edits(result.scenario, answer.value)).parties["industry"].position
    assert getattr(reached, measure) == pytest.approx(TARGETS[measure], rel=1e-6)


def test_arkansas_breaks_even_where_copes_table_changes_sign():
    """COPE prints NPVs of -7,504 at 6.76 cents and 1,755 at 7.25, which cross zero near 7.16."""
    result = run("arkansas-combined-cycle")
    answer = break_even(result, lever_of(result, "power_price"), Goal(Subject("third_party", "investor")))
    assert answer.value == pytest.approx(np.interp(0, (-7504, 1755), (67.6, 72.5)), abs=0.2)


@pytest.mark.parametrize(
    ("key", "goal", "words"),
    [
        ("capacity_price", Goal(HOST), "met at every value"),
        ("installed_cost", Goal(HOST, target=1e9), "missed at every value"),
        ("parties.third_party.discount_rate", Goal(HOST), "does not change"),
        ("fuel_price", Goal(Subject("ratepayers"), "irr", 0.1), "does not exist"),
    ],
)
def test_no_solution_is_said(key, goal, words):
    result = run()
    answer = break_even(result, lever_of(result, key), goal)
    assert answer.value is None
    assert words in answer.reason


def test_a_whole_number_stops_at_the_last_that_meets_the_target():
    result = run()
    lever = lever_of(result, "finance.life_years")
    years = break_even(result, lever, Goal(HOST)).value
    npv_usd = [
        rerun(result, lever.edits(result.scenario, life)).parties["industry"].position.npv_usd
        for life in (years - 1, years)
    ]
    assert npv_usd[0] < 0 <= npv_usd[1]


def test_an_allowable_cost_gives_its_payback():
    result = run()
    study = allowable_cost(result, HOST)
    for years, costs in zip(PAYBACK_YEARS, study.allowable, strict=True):
        edits = edits_for(result.scenario, {study.power: study.power_prices[3], study.cost: costs[3]})
        assert rerun(result, edits).parties["industry"].position.payback_years == pytest.approx(years, abs=1e-5)


@pytest.mark.parametrize(("basis", "first"), [("hub", "spread"), ("new_plant", "new_plant_cost")])
def test_where_power_follows_gas_the_first_question_is_what_it_is_worth_besides(basis, first):
    result = run("steam-host", {"market.utility_costs.basis": basis})
    assert next(iter(usual_questions(result.scenario))) == first
    lever = lever_of(result, first)
    answer = break_even(result, lever, Goal(Subject("ratepayers")))
    reached = rerun(result, lever.edits(result.scenario, answer.value))
    assert reached.outcome("ratepayers", "position").npv_usd == pytest.approx(0, abs=5)
