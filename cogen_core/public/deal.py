"""`cogen deal`, as a function."""

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import pandas as pd

from ..evaluate import check_scenario, evaluate
from ..finance.accounts import STAKEHOLDERS
from ..result import Result, scalar, show_usd
from ..scenario import Scenario
from ..studies.deal import (
    BASELINES,
    FAIR_RULE,
    FROM_NO_PROJECT,
    OFFER_RULE,
    Baseline,
    DealMap,
    Offer,
    OfferSearch,
    deal_map,
    fallback_of,
    find_offers,
    negotiable_terms,
    walk_away_prices,
)
from ..studies.deal.structures import standard_structures
from ..studies.deal.surplus import slow_host_payback_years
from ..studies.levers import Lever, lever_of
from ..studies.reruns import rerun
from .options import check_choice, check_input_name
from .study_result import StudyResult


@dataclass(frozen=True, eq=False, repr=False)
class DealResult(StudyResult):
    """The host's fallback, the offers that beat it, and a map of two terms with the fairest point on it."""

    _map: DealMap

    @cached_property
    def _search(self) -> OfferSearch:
        """It takes seconds, and the frame does not need it."""
        return find_offers(self._map.result.scenario)

    def to_frame(self) -> pd.DataFrame:
        """A row for each point, indexed by the two terms, with the surplus of each stakeholder whom they affect."""
        grid = self._map
        points = pd.MultiIndex.from_product(
            [grid.across_values.tolist(), grid.down_values.tolist()], names=[grid.across.key, grid.down.key]
        )
        surpluses = {f"{name}_surplus_usd": surplus_usd for name, surplus_usd in grid.surplus_usd.items()}
        columns = {**surpluses, "all_accept": grid.all_accept}
        # The map's arrays are shaped (down, across), and the index has across first.
        return pd.DataFrame({name: values.T.ravel() for name, values in columns.items()}, index=points)

    def _summary(self) -> dict[str, Any]:
        grid = self._map
        best = grid.best
        search = self._search
        nearest = search.nearest
        return {
            "fallback": asdict(search.fallback.chosen),
            "alternatives": [asdict(alternative) for alternative in search.fallback.alternatives],
            "offers": [asdict(offer) for offer in search.offers],
            "nearest": _nearest_summary(nearest) if nearest else None,
            "offer_rule": OFFER_RULE,
            "baseline": grid.baseline.key,
            "across": {"input": grid.across.key, "values": grid.across_values},
            "down": {"input": grid.down.key, "values": grid.down_values},
            "all_accept": grid.all_accept,
            "deal_exists": not best.objectors,
            "rule": FAIR_RULE,
            "suggested": _suggested_summary(grid),
            "walk_away": _walk_away_summary(grid.result, grid.baseline),
            "structures": _structures_summary(grid.result.scenario, grid.baseline),
        }

    def _lines(self) -> list[str]:
        grid = self._map
        best = grid.best
        verdict = "No deal suits everyone; the nearest" if best.objectors else "A fair deal"
        across = f"{grid.across.label.lower()} at {grid.across.spec.show(best.across)}"
        down = f"{grid.down.label.lower()} at {grid.down.spec.show(best.down)}"
        accepting = f"everyone accepts at {grid.all_accept.sum():,} of {grid.all_accept.size:,} points"
        lines = [
            f"With no deal: {self._search.fallback.chosen.name}",
            f"Offers that beat it: {'; '.join(offer.name for offer in self._search.offers) or 'none'}",
            f"Deal map, counted from {BASELINES[grid.baseline.key].lower()}: {accepting}",
        ]
        if not best.lender_accepts:
            return [*lines, "The lender would refuse every point"]
        surpluses = [f"{STAKEHOLDERS[name]} {show_usd(usd)}" for name, usd in best.surplus_usd.items()]
        return [*lines, f"{verdict}: {across}, {down}", f"Surplus: {'; '.join(surpluses)}"]


def deal(
    scenario: Scenario, *, across: str | None = None, down: str | None = None, baseline: str = "fallback"
) -> DealResult:
    """Finds what the host would do with no deal and the offers that beat it, and maps two terms. Raises InputError.

    `across` and `down` name inputs. By default they are the utility's share and the heat price, or the loan's share
    where no heat is sold, or the bill discount where there is no plant. `baseline` is what the map, the walk-away
    prices and the structures count from: "fallback" or "no_project". Offers always count from the fallback.
    """
    check_scenario(scenario)
    check_choice("baseline", baseline, BASELINES)
    base = evaluate(scenario)
    usual_terms = negotiable_terms(base)[:2]
    usual_across, usual_down = usual_terms
    if across == usual_down.key or down == usual_across.key:  # so that the term left out differs from the one given
        usual_down, usual_across = usual_terms
    across_term = _term(base, "across", across, usual_across)
    down_term = _term(base, "down", down, usual_down)
    counted_from = Baseline(fallback_of(scenario)) if baseline == "fallback" else FROM_NO_PROJECT
    return DealResult(deal_map(base, across_term, down_term, counted_from))


def _term(base: Result, option: str, name: str | None, usual: Lever) -> Lever:
    if name is None:
        return usual
    check_input_name(option, name)
    return lever_of(base, name)


def _nearest_summary(nearest: Offer) -> dict[str, Any]:
    return {**asdict(nearest), "objectors": nearest.objectors, "shortfall_usd": nearest.shortfall_usd}


def _suggested_summary(grid: DealMap) -> dict[str, Any]:
    """The fairest point. With no deal on the map it is only the nearest, and its objectors say who refuses."""
    best = grid.best
    return {
        **asdict(best),
        "objectors": best.objectors,
        "shortfall_usd": best.shortfall_usd,
        "host_payback_too_slow": slow_host_payback_years(rerun(grid.result, best.edits)) is not None,
    }


def _walk_away_summary(base: Result, baseline: Baseline) -> dict[str, Any]:
    heat_price, limits = walk_away_prices(base, baseline)
    summary = {}
    for name, limit in limits.items():
        edits = None if limit.price is None else heat_price.edits(base.scenario, limit.price)
        summary[name] = {**asdict(limit), "edits": edits}
    return summary


def _structures_summary(scenario: Scenario, baseline: Baseline) -> list[dict[str, Any]]:
    return [
        {
            "name": preset.name,
            "position_npv_usd": {name: scalar(result.accounts.measures(name).npv_usd) for name in result.involved},
            "objectors": baseline.objectors(result),
            "edits": preset.edits,
        }
        for preset, result in standard_structures(scenario)
    ]
