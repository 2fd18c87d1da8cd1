import pytest

from cogen_core.plant import scalable_technologies
from cogen_core.studies.sizing import best_size_by_price, size_plants
from tests.helpers import rerun, run


def test_buffalo_is_best_at_the_published_size():
    best = size_plants(run("buffalo-hospital", {"equipment.size_kw": 600})).best
    assert best.rated_kw == pytest.approx(1170.1, rel=5e-4)


def test_buffalos_npv_alone_rises_to_the_largest_size():
    result = run("buffalo-hospital", {"studies.sizing.objective": "npv"})
    study = size_plants(result)
    assert study.best.rated_kw == max(result.scenario.studies.sizing.sizes_kw)
    assert "largest" in study.notes[-1]


def test_each_size_point_equals_a_plain_run():
    result = run("campus", {"studies.sizing.party": "industry", "studies.sizing.most_units": 2})
    study = size_plants(result)
    assert len(study.curves) >= 7
    assert {each.units for each in study.ranking} == {1, 2}
    assert [each.score for each in study.ranking] == sorted((each.score for each in study.ranking), reverse=True)
    for candidate in (*study.ranking, *next(iter(study.curves.values()))):
        plain = rerun(result, candidate.edits)
        assert (plain.plant.name, plain.capital_usd) == (candidate.name, candidate.capital_usd)
        assert candidate.score == pytest.approx(plain.parties["industry"].position.npv_usd)


def test_a_quote_for_one_plant_does_not_price_the_others():
    study = size_plants(run("campus", {"costs.installed_usd": 1e6, "studies.sizing.scope": "chosen"}))
    assert all(each.capital_usd > 1000 * each.rated_kw for each in study.ranking)
    assert "typed installed cost" in study.notes[0]


def test_dearer_power_and_cheaper_gas_never_favor_a_smaller_plant():
    result = run("buffalo-hospital", {"studies.sizing.objective": "npv"})
    found = best_size_by_price(
        result, next(each for each in scalable_technologies(on_cost_curve=True) if each.id == "scalable_turbine")
    )
    sizes_kw = {lever.key: [best.rated_kw for _, best in bests] for lever, bests in found.items()}
    assert sizes_kw["buyback_price"] == sorted(sizes_kw["buyback_price"])
    assert sizes_kw["buyback_price"][0] < sizes_kw["buyback_price"][-1]
    assert sizes_kw["fuel_price"] == sorted(sizes_kw["fuel_price"], reverse=True)


def test_mayers_turbine_is_never_ranked_against_other_kinds():
    result = run("buffalo-hospital", {"studies.sizing.scope": "all", "studies.sizing.sizes_kw": [1000]})
    study = size_plants(result)
    assert study.tried
    assert all(each.edits["equipment.kind"] != "scalable_turbine" for each in study.tried)
    assert any("Mayer's turbine is left out" in note for note in study.notes)
