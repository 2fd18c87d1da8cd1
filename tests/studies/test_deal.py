import numpy as np
import pytest

from cogen_core import InputError
from cogen_core.reports.views.deal import deal_verdict
from cogen_core.studies.cases import edits_for
from cogen_core.studies.deal import deal_map, negotiable_terms, walk_away_prices
from cogen_core.studies.deal.structures import presets, standard_structures
from cogen_core.studies.levers import lever_of, own_heat_cost_usd_per_mmbtu
from tests.helpers import rerun, run


def usual_map(result):
    return deal_map(result, *negotiable_terms(result)[:2])


@pytest.mark.parametrize("preset", range(8))
def test_cells_of_the_map_equal_plain_runs_under_every_structure(preset):
    result = rerun(run(), presets(run().scenario)[preset].edits)
    deal = usual_map(result)
    for row, column in np.random.default_rng(preset).integers(0, 51, (4, 2)):
        terms = {deal.across: deal.across_values[column], deal.down: deal.down_values[row]}
        plain = rerun(result, edits_for(result.scenario, terms))
        assert deal.all_accept[row, column] == (not plain.objectors)
        for name, surplus_usd in deal.surplus_usd.items():
            assert surplus_usd[row, column] == pytest.approx(plain.outcome(name).npv_usd, abs=0.01)


def test_two_identical_partners_are_offered_half_each():
    """Carolina's partners have one tax rate and one discount rate, and its heat is priced at the host's own cost."""
    best = usual_map(run("carolina-partnership")).best
    assert best.across == pytest.approx(0.5)
    assert best.surplus_usd["utility"] == pytest.approx(21_177_000 / 2, rel=5e-4)


def test_the_suggested_deal_follows_its_rule():
    result = run()
    deal = usual_map(result)
    own = own_heat_cost_usd_per_mmbtu(result)
    smallest_usd = np.min(list(deal.surplus_usd.values()), axis=0)[deal.down_values <= own + 1e-9]
    assert deal.best.down <= own + 1e-9
    assert min(deal.best.surplus_usd.values()) >= smallest_usd.max() - 1
    assert not rerun(result, deal.best.edits).objectors


def test_at_its_walk_away_price_a_party_gets_just_its_minimum():
    result = run("campus", {"parties.industry.minimum_npv_usd": 1e6})
    lever, limits = walk_away_prices(result)
    assert (limits["industry"].wants_higher, limits["ratepayers"].wants_higher) == (False, True)
    for name, least_usd in (("industry", 1e6), ("ratepayers", 0)):
        there = rerun(result, lever.edits(result.scenario, limits[name].price))
        assert there.outcome(name).npv_usd == pytest.approx(least_usd, abs=1)


def test_where_no_deal_exists_the_shortfall_is_given():
    result = run("campus", {"costs.scale": 3})
    deal = usual_map(result)
    nearest = rerun(result, deal.best.edits)
    assert not deal.all_accept.any()
    assert deal.best.shortfall_usd == pytest.approx(-sum(nearest.outcome(n).npv_usd for n in nearest.objectors))
    assert deal_verdict(deal).text.startswith("No deal")


def test_two_stakes_cannot_pass_100_percent_together():
    result = run()
    deal = deal_map(result, lever_of(result, "ownership.utility"), lever_of(result, "ownership.third_party"))
    assert deal.possible.sum() == 51 * 52 / 2
    plain = rerun(result, edits_for(result.scenario, {deal.across: 0.2, deal.down: 0.7}))
    assert deal.surplus_usd["industry"][35, 10] == pytest.approx(plain.outcome("industry").npv_usd)
    with pytest.raises(InputError, match="two different"):
        deal_map(result, deal.across, deal.across)


def test_the_host_alone_at_carolina_is_copes_sole_owner():
    found = {preset.name: result for preset, result in standard_structures(run("carolina-partnership").scenario)}
    assert found["Host builds alone"].parties["industry"].investor.npv_usd == pytest.approx(21_177_000, rel=5e-4)
    assert len(found) == 8


def test_rounding_never_picks_among_terms_that_tie():
    """With no tax and equal rates, shares and the heat price only move the same shortfall between two objectors."""
    suggestions = []
    for cost_scale in (1, 1 + 1e-13, 1 - 1e-13, 1 + 3e-13):
        result = run("dayton-engine", {"costs.scale": cost_scale})
        best = deal_map(result, *negotiable_terms(result)[:2]).best
        suggestions.append((best.across, best.down))
    assert len(set(suggestions)) == 1
