import numpy as np
import pytest
from scipy.stats import spearmanr

from cogen_core.scenario.uncertainty import Risk
from cogen_core.studies.risk import assess_risk
from cogen_core.studies.risk.draws import draw
from cogen_core.studies.risk.shocks import draw_edits
from tests.helpers import rerun, run

SPREADS = ("power_volatility", "gas_volatility", "capacity_volatility", "cost_spread", "heat_spread", "downtime_spread")
CERTAIN = {f"studies.risk.{name}": 0 for name in (*SPREADS, "closing_chance")}


def in_full(result, count):
    """Each stakeholder's NPV in the first draws, from plain evaluations."""
    draws = draw(result.scenario.studies.risk, result.scenario.finance.life_years)
    runs = [rerun(result, draw_edits(result, draws, number)).accounts for number in range(count)]
    return {name: np.array([each.measures(name).npv_usd[0] for each in runs]) for name in result.involved}


@pytest.mark.parametrize("example", ["campus", "carolina-partnership", "three-header-steam"])
def test_with_no_spread_every_draw_is_the_base_case(example):
    result = run(example, CERTAIN | {"studies.risk.draws": 20})
    study = assess_risk(result.scenario)
    for name, exposure in study.position.items():
        assert exposure.npv_usd == pytest.approx(result.accounts.measures(name).npv_usd[0], abs=0.01)
    assert study.chance_all_gain == (not result.objectors)


@pytest.mark.parametrize(
    ("example", "edits"),
    [
        ("campus", {}),
        ("campus", {"market.hub": "houston", "ownership.structure": "sale"}),
        ("carolina-partnership", {}),
    ],
)
def test_each_draw_is_within_a_hundredth_of_the_spread_of_a_full_evaluation(example, edits):
    result = run(example, edits)
    study = assess_risk(result.scenario)
    for name, exact_usd in in_full(result, 40).items():
        exposure = study.position[name]
        assert exposure.npv_usd[:40] == pytest.approx(exact_usd, abs=0.01 * (exposure.p90_usd - exposure.p10_usd) + 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("example", "edits"),
    [("campus", {"market.arrangement": "site_first"}), ("buffalo-hospital", {}), ("three-header-steam", {})],
)
def test_where_a_plant_flips_on_and_off_the_percentiles_still_are(example, edits):
    result = run(example, edits)
    study = assess_risk(result.scenario)
    for name, exact_usd in in_full(result, study.draws).items():
        exposure, (low, middle, high) = study.position[name], np.percentile(exact_usd, (10, 50, 90))
        found = exposure.p10_usd, exposure.p50_usd, exposure.p90_usd
        assert found == pytest.approx((low, middle, high), abs=0.01 * (high - low) + 1)


def test_the_draws_have_the_spreads_and_the_correlation_asked_for():
    draws = draw(Risk(draws=20_000, correlation=0.6, closing_chance=0.02), 25)
    assert [each.mean() for each in (draws.power, draws.gas, draws.capacity, draws.cost)] == pytest.approx(
        [1] * 4, abs=0.01
    )
    first = np.log([draws.power[:, 0], draws.gas[:, 0]])
    assert (*first.std(axis=1), np.corrcoef(first)[0, 1], draws.cost.std()) == pytest.approx(
        (0.2, 0.25, 0.6, 0.15), abs=0.01
    )
    assert np.corrcoef(np.log(draws.gas[:, -2:]).T)[0, 1] == pytest.approx(0.8, abs=0.01)
    assert (draws.open_years == 25).mean() == pytest.approx(0.98**24, abs=0.01)


def test_a_seed_repeats_and_the_drivers_are_rank_correlations():
    scenario = run("dayton-engine").scenario
    first, again = assess_risk(scenario).position["utility"], assess_risk(scenario).position["utility"]
    other = assess_risk(run("dayton-engine", {"studies.risk.seed": 2}).scenario).position["utility"]
    assert first.p10_usd == again.p10_usd != other.p10_usd
    cost = draw(scenario.studies.risk, 15).cost.ravel()
    assert first.drivers["Installed cost"] == pytest.approx(spearmanr(cost, first.npv_usd).statistic)
    assert first.chance_of_loss == np.mean(first.npv_usd < -1)
