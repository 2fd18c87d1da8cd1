"""Runs every draw through finance, and reads each party's results."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...evaluate import evaluate
from ...finance.accounts import View, compute_accounts
from ...result import Outcome, Result
from ...scenario import PARTIES, Scenario, batched, with_values
from ...units import Array, Mask
from .draws import Draws, draw
from .exposure import Exposure, ranks
from .response import response_of
from .shocks import capacity_edits, downtime_edits, finance_columns, heat_edits, price_edits

_CHECKED_DRAWS = 4
_DRIVERS = {
    "power": "Power price",
    "gas": "Gas price",
    "capacity": "Capacity price",
    "cost": "Installed cost",
    "downtime": "Downtime",
    "heat": "Heat load",
    "open_years": "Years before the host closes",
}
_BATCH = 500  # draws at a time, which bounds the memory


@dataclass(frozen=True, eq=False)
class RiskStudy:
    draws: int
    seed: int
    years: tuple[int, ...]
    all_accept: Mask  # by draw: whether every stakeholder involved accepts
    notes: tuple[str, ...]
    position: dict[str, Exposure]  # of each stakeholder involved
    investor: dict[str, Exposure]  # of each party with a stake

    @property
    def chance_all_gain(self) -> float:
        """The share of the draws in which every stakeholder involved accepts."""
        return float(self.all_accept.mean())


def assess_risk(scenario: Scenario) -> RiskStudy:
    """The spreads, the count of draws and the seed are the scenario's, under `studies.risk`."""
    base, risk = evaluate(scenario), scenario.studies.risk
    draws, response = draw(risk, scenario.finance.life_years), response_of(base.dispatch.inputs, risk)
    subjects: list[tuple[str, View]] = [(name, "position") for name in base.involved]
    subjects += [(name, "investor") for name in PARTIES if any(base.parties[name].investor.flows_usd)]
    npv_usd = {subject: np.empty(risk.draws) for subject in subjects}
    flows_usd = {subject: np.empty((risk.draws, len(base.years))) for subject in subjects}
    all_gain = np.ones(risk.draws, dtype=bool)
    for start in range(0, risk.draws, _BATCH):
        rows = slice(start, start + _BATCH)
        batch = draws.rows(rows)
        columns = finance_columns(scenario, batch.cost, batch.open_years)
        accounts = compute_accounts(batched(scenario, columns), base.dispatch.inputs, response.totals(batch))
        for subject in subjects:
            measures = accounts.measures(*subject)
            npv_usd[subject][rows], flows_usd[subject][rows] = measures.npv_usd, measures.flows_usd
        for name in base.involved:
            all_gain[rows] &= accounts.accepts(name)

    ranked_drivers = {label: ranks(values) for label, values in _inputs(draws).items() if np.ptp(values) > 1e-9}
    found: dict[View, dict[str, Exposure]] = {"position": {}, "investor": {}}
    for name, view in subjects:
        base_usd = _outcome(base, name, view).npv_usd
        found[view][name] = Exposure.of(base_usd, npv_usd[name, view], flows_usd[name, view], ranked_drivers)
    notes = _notes(base, draws, found["position"])
    return RiskStudy(risk.draws, risk.seed, base.years, all_gain, notes, found["position"], found["investor"])


def _notes(base: Result, draws: Draws, positions: dict[str, Exposure]) -> tuple[str, ...]:
    notes = ["The spreads are assumptions. Prices wander around the scenario's own forecast, and contracts hold."]
    spreads_usd = {name: each.p90_usd - each.p10_usd for name, each in positions.items()}
    errors = []
    for number in range(_CHECKED_DRAWS):
        full = evaluate(with_values(base.scenario, draw_edits(base, draws, number))).accounts
        errors += [
            abs(full.measures(name).npv_usd.item() - positions[name].npv_usd[number]) / spread_usd
            for name, spread_usd in spreads_usd.items()
            if spread_usd > 1
        ]
    if errors:
        notes.append(
            f"Each future's operation is interpolated from real dispatches. In {_CHECKED_DRAWS} futures that were also "
            f"run in full, no NPV differed by more than {max(errors):.1%} of its range from P10 to P90."
        )
    if base.scenario.studies.risk.closing_chance:
        notes.append("If the host closes, the plant stops for good, while its loan and rate base run on.")
    return tuple(notes)


def _outcome(base: Result, name: str, view: View) -> Outcome:
    outcome: Outcome = base.ratepayers if name == "ratepayers" else getattr(base.parties[name], view)
    return outcome


def _inputs(draws: Draws) -> dict[str, Array]:
    return {_DRIVERS[name]: values.mean(axis=1) for name, values in vars(draws).items()}


def draw_edits(base: Result, draws: Draws, number: int) -> dict[str, Any]:
    """One draw, counted from 0, as values for `with_values`."""
    scenario, inputs, one = base.scenario, base.dispatch.inputs, draws.rows(slice(number, number + 1))
    boiler_usd = scenario.site.boiler.new_cost_usd
    return {
        **price_edits(scenario, one.power[0], one.gas[0]),
        **capacity_edits(scenario, one.capacity[0]),
        **heat_edits(inputs, one.heat.item()),
        **downtime_edits(inputs, one.downtime.item()),
        **{path: column.item() for path, column in finance_columns(scenario, one.cost, one.open_years).items()},
        "site.boiler.new_cost_usd": base.in_effect["site.boiler.new_cost_usd"] if boiler_usd is None else boiler_usd,
    }
