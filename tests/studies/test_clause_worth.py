"""Closing and the contract's clauses in the risk study, against full runs of the same draws."""

import numpy as np
import pytest

from cogen_core import risk, tornado
from cogen_core.reports.views.clauses import clause_tables
from cogen_core.studies.levers import lever_of
from cogen_core.studies.risk import CLAUSES, assess_risk
from cogen_core.studies.risk.draws import futures_of
from cogen_core.studies.risk.shocks import draw_edits
from tests.helpers import rerun, run

from .test_risk import CERTAIN, in_full

DRAWS = 12
OFTEN_CLOSES = {
    "finance.life_years": 8,
    "finance.debt.term_years": 8,
    "studies.risk.draws": DRAWS,
    "studies.risk.closing_chance": 0.15,
    "operation.runs_after_closing": True,
    "market.power_scale": 1.5,  # so that power alone pays
}
TAKE = "terms.minimum_take_share"


@pytest.mark.parametrize("example", ["campus", "steam-host"])
def test_after_a_closing_the_plant_runs_at_the_draws_own_prices(example):
    result = run(example, OFTEN_CLOSES | {"studies.risk.draws": 300})
    study = assess_risk(result.scenario)
    stopping = in_full(rerun(result, {"operation.runs_after_closing": False}), DRAWS)
    running_on = in_full(result, DRAWS)
    assert (running_on["ratepayers"] - stopping["ratepayers"]).max() > 1e6
    for name, exact_usd in running_on.items():
        exposure = study.position[name]
        spread_usd = exposure.p90_usd - exposure.p10_usd
        assert exposure.npv_usd[:DRAWS] == pytest.approx(exact_usd, abs=0.01 * spread_usd + 1)


@pytest.mark.parametrize(
    "typed", [{}, {TAKE: 0.95, "terms.termination_share": 0.5, "operation.runs_after_closing": False}]
)
def test_each_clause_is_worth_what_full_runs_with_and_without_it_say(typed):
    result = run("campus", OFTEN_CLOSES | typed)
    clauses = risk(result.scenario).summary()["clauses"]
    for clause in CLAUSES:
        found = clauses[clause.name]
        assert found["value"] == (typed.get(clause.path) or clause.usual)
        with_it = in_full(rerun(result, {clause.path: found["value"]}), DRAWS)
        without = in_full(rerun(result, {clause.path: clause.absent}), DRAWS)
        for name, effect in found["position"].items():
            close_usd = 0.01 * np.ptp(without[name])
            assert effect["worth_usd"] == pytest.approx(np.mean(with_it[name] - without[name]), rel=0.03)
            assert effect["mean_with_usd"] == pytest.approx(with_it[name].mean(), abs=close_usd)
            assert effect["p10_with_usd"] == pytest.approx(np.percentile(with_it[name], 10), abs=close_usd)
            assert effect["p10_without_usd"] == pytest.approx(np.percentile(without[name], 10), abs=close_usd)


def test_adding_a_clause_gives_the_figures_promised():
    result = run("campus", OFTEN_CLOSES)
    study = assess_risk(result.scenario)
    (table,) = clause_tables(study)
    assert [edits for edits in table.actions if edits] == [{TAKE: 0.8}, {"terms.termination_share": 1.0}]
    for worth in study.clauses[:2]:
        added = assess_risk(rerun(result, worth.edits).scenario).position["ratepayers"]
        effect = worth.effects["ratepayers"]
        assert (added.mean_usd, added.p10_usd) == pytest.approx((effect.mean_with_usd, effect.p10_with_usd))
        assert effect.worth_usd > 0 > worth.effects["industry"].worth_usd


def test_a_fall_in_the_heat_load_trips_the_minimum_take_with_the_site_open():
    only_heat_varies = CERTAIN | {"studies.risk.heat_spread": 0.5, "studies.risk.draws": DRAWS}
    result = run("campus", only_heat_varies | {TAKE: 1})
    minimum_take, termination, _ = assess_risk(result.scenario).clauses
    assert minimum_take.effects["ratepayers"].worth_usd > 1e4
    assert termination.effects["ratepayers"].worth_usd == 0

    halved = rerun(result, lever_of(result, "site.heat_scale").edits(result.scenario, 0.5))
    assert halved.scenario.terms.contract_heat_mmbtu == pytest.approx(result.operation.useful_heat_mmbtu)


def test_the_chance_that_dscr_falls_below_one_is_that_of_full_runs():
    result = run("campus", OFTEN_CLOSES)
    draws = futures_of(result.dispatch.inputs, result.scenario.studies.risk)
    lowest = [rerun(result, draw_edits(result, draws, number)).lender.min_dscr.item() for number in range(DRAWS)]
    chance = assess_risk(result.scenario).chance_dscr_below_one
    assert 0 < chance == np.mean(np.array(lowest) < 1) < 1


def test_the_ratepayers_blank_discount_rate_is_varied_around_the_utilitys():
    result = run("campus", {"parties.ratepayers.discount_rate": None})
    lever = lever_of(result, "parties.ratepayers.discount_rate")
    assert lever.value == result.ratepayers.discount_rate
    assert "parties.ratepayers.discount_rate" in str(tornado(result.scenario, party="ratepayers").summary())
