import math

import pytest

from cogen_core.studies.cases import Subject, edits_for
from cogen_core.studies.levers import lever_of
from cogen_core.studies.sensitivity import SPIDER_CHANGES, combinations, spider, swings_of, tornado, two_way
from tests.helpers import rerun, run

HOST = Subject("industry")


def host_npv_usd(result, edits):
    return rerun(result, edits).parties["industry"].position.npv_usd


@pytest.mark.parametrize(("example", "view"), [("campus", "position"), ("carolina-partnership", "investor")])
def test_each_tornado_bar_equals_a_plain_run(example, view):
    result = run(example)
    study = tornado(result, Subject("industry", view))
    assert len(study.bars) >= 15
    for bar in study.bars:
        for end, value in enumerate((bar.low, bar.high)):
            plain = getattr(rerun(result, bar.lever.edits(result.scenario, value)).parties["industry"], view)
            for name, values in bar.measures.items():
                expected = math.nan if getattr(plain, name) is None else getattr(plain, name)
                assert values[end] == pytest.approx(expected, rel=1e-7, nan_ok=True), (bar.lever.key, name)


def test_typed_ranges_are_used_and_impossible_ones_are_named():
    swings = [{"input": "fuel_price", "low": 2, "high": 9}, {"input": "finance.debt.term_years", "high": 40}]
    result = run("campus", {"studies.swings": [*swings, {"input": "site.headers.2.share"}]})
    study = tornado(result, HOST)
    assert study.bars[0].measures["npv_usd"][1] == pytest.approx(host_npv_usd(result, {"market.gas_usd_per_mmbtu": 9}))
    assert "Loan term cannot be 40 years" in study.skipped[0]
    assert len(study.skipped) == 2


def test_a_spider_point_equals_a_plain_run():
    result = run()
    lever = lever_of(result, "installed_cost")
    values = spider(result, [lever], HOST, "npv_usd")[lever]
    assert values == pytest.approx([host_npv_usd(result, {"costs.scale": 1 + change}) for change in SPIDER_CHANGES])


def test_a_two_way_cell_equals_a_plain_run():
    result = run()
    across, down = lever_of(result, "fuel_price"), lever_of(result, "ownership.utility")
    study = two_way(result, across, down, HOST, "npv_usd")
    edits = edits_for(result.scenario, {across: study.across_values[4], down: study.down_values[1]})
    assert study.measure[1, 4] == pytest.approx(host_npv_usd(result, edits))


def test_the_27_combinations_run_from_the_worst_to_the_best():
    result = run()
    study = combinations(result, HOST, "npv_usd")
    by_levels = dict(zip(study.levels, study.measure, strict=True))
    assert by_levels["Middle", "Middle", "Middle"] == pytest.approx(result.parties["industry"].position.npv_usd)
    assert max(by_levels, key=by_levels.get) == ("High", "Low", "Low")
    assert min(by_levels, key=by_levels.get) == ("Low", "High", "High")


RATEPAYERS = Subject("ratepayers")


def usual_keys(edits):
    return [swing.input for swing in swings_of(run("steam-host", edits), RATEPAYERS)]


def test_on_the_outlook_the_tornado_varies_gas_and_the_spread_and_no_bar_is_flat():
    result = run("steam-host", {"site.state": "CA"})
    bars = {bar.lever.key: bar for bar in tornado(result, RATEPAYERS).bars}
    assert {"spread", "fuel_price", "finance.inflation", "market.carbon_usd_per_tonne.base"} <= set(bars)
    assert not [key for key in bars if key in ("power_price", "wholesale_price") or "escalation" in key]
    assert (bars["spread"].low, bars["spread"].high) == pytest.approx((9.9, 28.4))  # NP15's past years
    assert [key for key, bar in bars.items() if bar.at_low("npv_usd") == bar.at_high("npv_usd")] == []


def test_on_the_new_plant_basis_its_cost_is_varied_and_so_is_any_hub_price_that_is_paid():
    new_plant = {"market.utility_costs.basis": "new_plant"}
    assert {"new_plant_cost", "spread", "capacity_price"} <= set(usual_keys(new_plant))
    assert {"new_plant_cost", "wholesale_price"} <= set(usual_keys(new_plant | {"market.price_year": 2024}))
    keys = usual_keys({"site.state": "AK"})
    assert "new_plant_cost" in keys
    assert not {"spread", "power_price", "wholesale_price", "capacity_price"} & set(keys)


def test_a_price_that_does_not_follow_gas_keeps_its_bar():
    assert {"power_price", "spread"} <= set(usual_keys({"market.arrangement": "site_first"}))
    assert {"wholesale_price", "spread"} <= set(usual_keys({"market.on_peak_usd_per_mwh": 70}))


def test_an_idle_input_that_is_asked_for_is_named():
    result = run("steam-host", {"studies.swings": [{"input": "market.gas_usd_per_mmbtu.escalation"}]})
    assert "has no effect, because the outlook" in tornado(result, RATEPAYERS).skipped[0]


def test_the_combinations_count_gas_once():
    result = run("steam-host", {"finance.life_years": 5, "finance.debt.term_years": 5})
    study = combinations(result, RATEPAYERS, "npv_usd")
    by_levels = dict(zip(study.levels, study.measure, strict=True))
    plain = rerun(result, {"market.spread_usd_per_mwh": 33.2, "market.gas_scale": 1.3})
    assert by_levels["High", "High", "Middle"] == pytest.approx(plain.outcome("ratepayers", "position").npv_usd)
