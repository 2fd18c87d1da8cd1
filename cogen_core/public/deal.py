"""`cogen deal`, as a function."""

from dataclasses import asdict, dataclass
from typing import Any

import pandas as pd

from ..evaluate import check_scenario, evaluate
from ..finance.accounts import STAKEHOLDERS
from ..result import Result, scalar, show_usd
from ..scenario import Scenario
from ..studies.deal import FAIR_RULE, DealMap, deal_map, negotiable_terms, walk_away_prices
from ..studies.deal.structures import standard_structures
from ..studies.levers import Lever, lever_of
from .options import check_input_name
from .study_result import StudyResult


@dataclass(frozen=True, eq=False, repr=False)
class DealResult(StudyResult):
    """A map of two terms, with each stakeholder's surplus at every point, and the fairest terms on it."""

    _map: DealMap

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
        return {
            "across": {"input": grid.across.key, "values": grid.across_values},
            "down": {"input": grid.down.key, "values": grid.down_values},
            "all_accept": grid.all_accept,
            "deal_exists": not best.objectors,
            "rule": FAIR_RULE,
            "suggested": {**asdict(best), "objectors": best.objectors, "shortfall_usd": best.shortfall_usd},
            "walk_away": _walk_away_summary(grid.result),
            "structures": _structures_summary(grid.result.scenario),
        }

    def _lines(self) -> list[str]:
        grid = self._map
        best = grid.best
        verdict = "No deal suits everyone; the nearest" if best.objectors else "A fair deal"
        across = f"{grid.across.label.lower()} at {grid.across.spec.show(best.across)}"
        down = f"{grid.down.label.lower()} at {grid.down.spec.show(best.down)}"
        return [
            f"Deal map: everyone accepts at {grid.all_accept.sum():,} of {grid.all_accept.size:,} points",
            f"{verdict}: {across}, {down}",
            *(f"{STAKEHOLDERS[name]}: a surplus of {show_usd(usd)}" for name, usd in best.surplus_usd.items()),
        ]


def deal(scenario: Scenario, *, across: str | None = None, down: str | None = None) -> DealResult:
    """Maps two terms, and finds the values of them that every stakeholder accepts. Raises InputError.

    `across` and `down` name inputs. By default they are the utility's share and the heat price, or the loan's share
    where no heat is sold.
    """
    check_scenario(scenario)
    base = evaluate(scenario)
    usual_terms = negotiable_terms(base)[:2]
    usual_across, usual_down = usual_terms
    if across == usual_down.key or down == usual_across.key:  # so that the term left out differs from the one given
        usual_down, usual_across = usual_terms
    across_term = _term(base, "across", across, usual_across)
    down_term = _term(base, "down", down, usual_down)
    return DealResult(deal_map(base, across_term, down_term))


def _term(base: Result, option: str, name: str | None, usual: Lever) -> Lever:
    if name is None:
        return usual
    check_input_name(option, name)
    return lever_of(base, name)


def _walk_away_summary(base: Result) -> dict[str, Any]:
    heat_price, limits = walk_away_prices(base)
    summary = {}
    for name, limit in limits.items():
        edits = None if limit.price is None else heat_price.edits(base.scenario, limit.price)
        summary[name] = {**asdict(limit), "edits": edits}
    return summary


def _structures_summary(scenario: Scenario) -> list[dict[str, Any]]:
    return [
        {
            "name": preset.name,
            "position_npv_usd": {name: scalar(result.accounts.measures(name).npv_usd) for name in result.involved},
            "objectors": result.objectors,
            "edits": preset.edits,
        }
        for preset, result in standard_structures(scenario)
    ]
