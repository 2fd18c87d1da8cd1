"""One plant that was tried at the site, and how it did."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf

from ...errors import InputError
from ...evaluate import evaluate
from ...result import Result, defined
from ...scenario import Scenario, with_values
from ..objective import ranking_npv_usd, ranking_score
from ..other_plants import Edits, set_aside


@dataclass(frozen=True)
class Candidate:
    """`score` is the ranking measure, None where it does not exist. `edits` adopt it.

    The fields are keys of the JSON.
    """

    family: str
    name: str
    units: int
    rated_kw: float
    capital_usd: float
    score: float | None
    npv_usd: float
    all_accept: bool
    edits: Edits
    objectors: tuple[str, ...]  # those of SIDES who would refuse it on the present terms


def by_score(candidate: Candidate) -> float:
    """The key to sort candidates by, worst first. One with no score is the worst of all."""
    return -inf if candidate.score is None else candidate.score


def best_of(candidates: Iterable[Candidate]) -> Candidate:
    """The first of those with the highest score. There must be at least one."""
    return max(candidates, key=by_score)


def candidate_of(result: Result, family: str, edits: Edits) -> Candidate:
    """The result's own plant, scored as its scenario ranks plants. `family` is its technology or catalog unit."""
    return Candidate(
        family=family,
        name=result.plant.name,
        units=result.plant.units,
        rated_kw=result.plant.rated_kw,
        capital_usd=result.capital_usd,
        score=defined(ranking_score(result)),
        npv_usd=ranking_npv_usd(result),
        all_accept=not result.objectors,
        edits=edits,
        objectors=result.objectors,
    )


def try_plants(scenario: Scenario, family: str, technology: str, plants: Iterable[Edits]) -> list[Candidate]:
    """Runs each plant in the scenario, at its published cost. One that cannot work at this site is passed over."""
    common = set_aside(scenario, has_boiler=technology == "steam")
    candidates = []
    for plant in plants:
        edits = plant | common
        try:
            candidates.append(candidate_of(evaluate(with_values(scenario, edits)), family, edits))
        except InputError:
            continue
    return candidates
