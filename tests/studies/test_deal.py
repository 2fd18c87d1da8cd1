import numpy as np
import pytest

from cogen_core import InputError
from cogen_core.dispatch.operate import _cached_totals, operate
from cogen_core.reports.views.deal import deal_exhibits, deal_verdict, structures_table
from cogen_core.reports.views.deal_map import deal_chart
from cogen_core.studies.cases import edits_for
from cogen_core.studies.deal import Baseline, deal_map, fallback_of, find_offers, negotiable_terms, walk_away_prices
from cogen_core.studies.deal.structures import presets, standard_structures
from cogen_core.studies.levers import lever_of, own_heat_cost_usd_per_mmbtu
from tests.helpers import FEW_PLANTS, rerun, run

BILL = "terms.bill_discount"
LIMIT = "parties.industry.longest_payback_years"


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


# ---- Counting from the fallback

PATIENT_HOST = FEW_PLANTS | {LIMIT: 8}
HEAVY_LOAN = {"finance.debt.fraction": 0.9, "finance.debt.term_years": 7}


def from_fallback(result):
    return Baseline(fallback_of(result.scenario))


def fallback_run(result):
    return rerun(result, fallback_of(result.scenario).chosen.edits)


@pytest.mark.parametrize("regulated", [True, False])
def test_a_cell_is_a_plain_run_less_a_plain_run_of_the_fallback(regulated):
    result = run("campus", PATIENT_HOST | {"parties.utility.regulated": regulated})
    alone = fallback_run(result)
    assert alone.outcome("ratepayers" if regulated else "utility").npv_usd < -1e6
    deal = deal_map(result, lever_of(result, "ownership.utility"), lever_of(result, BILL), from_fallback(result))
    for row, column in [(0, 0), (12, 25), (12, 26), (40, 50)]:  # the utility dispatches from column 26
        terms = {deal.across: deal.across_values[column], deal.down: deal.down_values[row]}
        plain = rerun(result, edits_for(result.scenario, terms))
        for name, surplus_usd in deal.surplus_usd.items():
            expected_usd = plain.outcome(name).npv_usd - alone.outcome(name).npv_usd
            assert surplus_usd[row, column] == pytest.approx(expected_usd, abs=0.01)


def test_at_its_walk_away_price_a_party_just_matches_its_fallback():
    result = run("campus", PATIENT_HOST | {BILL: 0.13})
    lever, limits = walk_away_prices(result, from_fallback(result))
    for name in ("industry", "ratepayers"):
        there = rerun(result, lever.edits(result.scenario, limits[name].price))
        assert there.outcome(name).npv_usd == pytest.approx(fallback_run(result).outcome(name).npv_usd, abs=1)


def test_the_structures_count_from_the_maps_baseline_but_never_for_the_counterpart():
    result = run("campus", PATIENT_HOST)
    baseline = from_fallback(result)
    from_nothing = structures_table(result)
    table = structures_table(result, baseline=baseline)
    (row,) = table.strong
    host = table.columns.index("Host ($)")
    gap_usd = from_nothing.rows[row][host].value - table.rows[row][host].value
    assert gap_usd == pytest.approx(fallback_run(result).outcome("industry").npv_usd, abs=0.02)
    assert (table.rows[row][-1], "from the fallback" in table.note) == ("Host objects", True)
    assert "from no project" in from_nothing.note
    assert structures_table(result, "counterpart", baseline) == structures_table(result, "counterpart")
    assert "fallback" not in repr(structures_table(result, "counterpart", baseline))


def test_with_no_plant_the_map_finds_a_bill_discount_that_keeps_the_load():
    result = run("campus", {"equipment.kind": "none", "market.hub": "boston", "studies.sizing.most_units": 1})
    deal = deal_map(result, *negotiable_terms(result), from_fallback(result))
    there = rerun(result, deal.best.edits)
    assert 0 < there.scenario.terms.bill_discount < 0.5
    for name in ("industry", "ratepayers"):
        assert there.outcome(name).npv_usd > fallback_run(result).outcome(name).npv_usd
    assert deal_verdict(deal).text.startswith("A fair deal with no plant: bill discount")
    assert deal_verdict(usual_map(result)).action is None


def test_a_suggestion_says_when_the_hosts_capital_is_beyond_its_payback_limit():
    def verdict(limit_years):
        return deal_verdict(usual_map(run("carolina-partnership", {LIMIT: limit_years}))).text

    assert "against a limit of 0.5" in verdict(0.5)
    assert "limit" not in verdict(30)


def test_shares_on_either_side_of_half_need_no_more_dispatch():
    result = run()
    deal_exhibits(usual_map(result))
    across_half = rerun(result, lever_of(result, "ownership.utility").edits(result.scenario, 0.7))
    dispatches = (operate.cache_info().misses, _cached_totals.cache_info().misses)
    deal_exhibits(usual_map(across_half))
    assert (operate.cache_info().misses, _cached_totals.cache_info().misses) == dispatches


# ---- The lender


def test_the_map_refuses_what_the_lender_would_and_never_suggests_it():
    result = run("campus", HEAVY_LOAN)
    deal = usual_map(result)
    assert deal.lender_objects[25, 25]
    assert not deal.lender_objects[:, 50].any()  # all in rate base, so there is no loan
    assert not (deal.all_accept & deal.lender_objects).any()
    assert "lender" not in rerun(result, deal.best.edits).objectors
    assert "Lender objects" in [trace.get("name") for trace in deal_chart(deal).figure["data"]]


def test_a_loan_of_all_the_capital_makes_no_deal():
    """Borrowing below the hurdle rate lifts every owner's NPV, so only the lender stands in the way."""
    result = run("campus", {"parties.utility.regulated": False, "costs.scale": 1.3})
    deal = deal_map(result, lever_of(result, "ownership.utility"), lever_of(result, "finance.debt.fraction"))
    assert deal.down_values[-1] == 1
    assert (np.min(list(deal.surplus_usd.values()), axis=0)[-1] > 0).any()
    assert not deal.all_accept[-1].any()
    assert rerun(result, deal.best.edits).lender.min_dscr >= 1.3


def test_where_every_cell_fails_the_lender_only_a_smaller_loan_is_offered():
    result = run("campus", HEAVY_LOAN | {"parties.utility.regulated": False})
    deal = usual_map(result)
    verdict = deal_verdict(deal)
    _, edits = verdict.action
    assert verdict.text.startswith("The lender would refuse every point")
    assert list(edits) == ["finance.debt.fraction"]
    assert "lender" not in rerun(result, edits).objectors
    assert not any("customdata" in trace for trace in deal_chart(deal).figure["data"])


def test_at_the_lenders_heat_price_coverage_is_just_the_minimum():
    result = run("campus", {"finance.debt.minimum_dscr": 1.45})
    lever, limits = walk_away_prices(result)
    there = rerun(result, lever.edits(result.scenario, limits["lender"].price))
    assert limits["lender"].wants_higher
    assert there.lender.min_dscr == pytest.approx(1.45)
    assert "lender" not in walk_away_prices(run("campus", {"finance.debt.fraction": 0}))[1]


def test_an_investor_with_no_part_has_no_say_on_the_map_or_in_an_offer():
    usual = run("campus", FEW_PLANTS)
    demanding = rerun(usual, {"parties.third_party.minimum_npv_usd": 1e9})
    assert usual_map(demanding).best == usual_map(usual).best
    assert "Utility owns it all" in [offer.name for offer in find_offers(demanding.scenario).offers]


def test_a_suggestion_that_borrows_everything_says_so():
    result = run("campus", {"parties.utility.regulated": False, "finance.debt.fraction": 1})
    assert "leaves no equity" in deal_verdict(usual_map(result)).text
