"""Runs every draw through finance, and reads each party's results."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...evaluate import evaluate
from ...finance.accounts import ROUNDING_USD, Accounts, compute_accounts
from ...result import Result
from ...scenario import PARTIES, Scenario, batched, with_values
from ...units import Array, Mask
from ..cases import Subject, has_stake
from .draws import Draws, futures_of, futures_with_one_held
from .exposure import Exposure, ranks
from .notes import model_notes
from .power_model import PowerModel, power_model
from .response import response_of
from .shocks import draw_edits, finance_columns

_DRAWS_RUN_IN_FULL = 4
_DRAWS_PER_BATCH = 500  # which bounds the memory
_LEAST_SPREAD = 1e-9  # an input that varies by less is certain, and drives nothing


@dataclass(frozen=True, eq=False)
class RiskStudy:
    """Each party's exposure over the same draws. `years` are the project years of each fan."""

    draws: int
    seed: int
    years: tuple[int, ...]
    calendar_years: tuple[int, ...]
    all_accept: Mask  # by draw: whether every stakeholder involved accepts
    notes: tuple[str, ...]
    position: dict[str, Exposure]  # of each stakeholder involved
    investor: dict[str, Exposure]  # of each party with a stake

    @property
    def chance_all_gain(self) -> float:
        """The share of the draws in which every stakeholder involved accepts."""
        return float(self.all_accept.mean())


def assess_risk(scenario: Scenario) -> RiskStudy:
    """A Monte Carlo study. The spreads, the count of draws and the seed are the scenario's, under `studies.risk`."""
    base = evaluate(scenario)
    risk = scenario.studies.risk
    draws = futures_of(base.dispatch.inputs, risk)
    positions = [Subject(stakeholder, "position") for stakeholder in base.involved]
    investors = [Subject(party, "investor") for party in PARTIES if has_stake(base, party)]
    subjects = positions + investors

    npv_usd = {subject: np.empty(risk.draws) for subject in subjects}
    flows_usd = {subject: np.empty((risk.draws, len(base.years))) for subject in subjects}
    all_accept = np.ones(risk.draws, dtype=bool)
    for rows, accounts in _accounts_by_batch(base, draws):
        for subject in subjects:
            measures = subject.measures(accounts)
            npv_usd[subject][rows] = measures.npv_usd
            flows_usd[subject][rows] = measures.flows_usd
        for stakeholder in base.involved:
            all_accept[rows] &= accounts.accepts(stakeholder)

    ranked_inputs = _ranked_inputs(draws, power_model(scenario.market))
    held = futures_with_one_held(base.dispatch.inputs, risk)
    npv_if_held_usd = {driver: _npv_usd(base, held[driver], subjects) for driver in held if driver in ranked_inputs}

    def exposure_of(subject: Subject) -> Exposure:
        base_usd = base.outcome(subject.party, subject.view).npv_usd
        if_held_usd = {driver: by_subject[subject] for driver, by_subject in npv_if_held_usd.items()}
        return Exposure.of(base_usd, npv_usd[subject], flows_usd[subject], ranked_inputs, if_held_usd)

    position = {subject.party: exposure_of(subject) for subject in positions}
    return RiskStudy(
        draws=risk.draws,
        seed=risk.seed,
        years=base.years,
        calendar_years=tuple(base.calendar_years),
        all_accept=all_accept,
        notes=_notes(base, draws, position),
        position=position,
        investor={subject.party: exposure_of(subject) for subject in investors},
    )


def _accounts_by_batch(base: Result, draws: Draws) -> Iterator[tuple[slice, Accounts]]:
    """Some rows of the draws, with their accounts. Dispatch is interpolated, and finance is exact."""
    scenario = base.scenario
    inputs = base.dispatch.inputs
    risk = scenario.studies.risk
    response = response_of(inputs, risk)
    for start in range(0, risk.draws, _DRAWS_PER_BATCH):
        rows = slice(start, start + _DRAWS_PER_BATCH)
        batch = draws.rows(rows)
        cases = batched(scenario, finance_columns(scenario, batch))
        yield rows, compute_accounts(cases, inputs, response.totals(batch))


def _npv_usd(base: Result, draws: Draws, subjects: list[Subject]) -> dict[Subject, Array]:
    npv_usd = {subject: np.empty(len(draws.gas)) for subject in subjects}
    for rows, accounts in _accounts_by_batch(base, draws):
        for subject in subjects:
            npv_usd[subject][rows] = subject.measures(accounts).npv_usd
    return npv_usd


def _ranked_inputs(draws: Draws, model: PowerModel) -> dict[str, Array]:
    means_by_label = draws.lifetime_means(model)
    return {label: ranks(means) for label, means in means_by_label.items() if np.ptp(means) > _LEAST_SPREAD}


def _interpolation_errors(base: Result, draws: Draws, position: dict[str, Exposure]) -> list[float]:
    """For the first few draws, how far each NPV is from a full run's, as a share of its range from P10 to P90."""
    errors = []
    for number in range(_DRAWS_RUN_IN_FULL):
        in_full = evaluate(with_values(base.scenario, draw_edits(base, draws, number))).accounts
        for stakeholder, exposure in position.items():
            range_usd = exposure.p90_usd - exposure.p10_usd
            if range_usd > ROUNDING_USD:
                error_usd = in_full.measures(stakeholder).npv_usd.item() - exposure.npv_usd[number]
                errors.append(abs(error_usd) / range_usd)
    return errors


def _notes(base: Result, draws: Draws, position: dict[str, Exposure]) -> tuple[str, ...]:
    notes = model_notes(base)
    if errors := _interpolation_errors(base, draws, position):
        notes.append(
            f"Each future's operation is interpolated from real dispatches. In {_DRAWS_RUN_IN_FULL} futures that were "
            f"also run in full, no NPV differed by more than {max(errors):.1%} of its range from P10 to P90."
        )
    if base.scenario.studies.risk.closing_chance:
        notes.append("If the host closes, the plant stops for good, while its loan and rate base run on.")
    return tuple(notes)
