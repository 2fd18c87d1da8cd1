"""Reads a measure over many settings of some levers: in one batch where only finance moves, or else run by run."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from ..evaluate import evaluate, evaluate_cases
from ..finance.accounts import STAKEHOLDERS, VIEWS, Accounts, View
from ..finance.measures import Measures
from ..result import Result
from ..scenario import PARTIES, Scenario, batched, with_values
from ..units import Array
from .levers import Lever

Reader = Callable[[Accounts], Sequence[Array]]


@dataclass(frozen=True)
class Subject:
    """Whose result a study follows."""

    party: str
    view: View = "position"

    @property
    def key(self) -> str:
        return f"{self.party}:{self.view}"

    @property
    def label(self) -> str:
        name = STAKEHOLDERS[self.party]
        return name if self.party == "ratepayers" else f"{name}, {VIEWS[self.view].lower()}"

    def measures(self, accounts: Accounts) -> Measures:
        return accounts.measures(self.party, self.view)

    @classmethod
    def usual(cls, result: Result, party: str | None = None) -> Self:
        """The largest owner, or the party named, on its overall position unless regulation fixes that at zero."""
        if party is None:
            owners = ("industry", "third_party", "utility")
            party = max(owners, key=lambda name: result.scenario.ownership.shares(name).capital)
        return cls(party, "investor" if result.accounts.in_rate_base(party) else "position")


def subjects_of(result: Result) -> list[Subject]:
    """Every result that can move in this scenario, the usual one first."""
    found = [Subject.usual(result)]
    for name in result.involved:
        found.append(Subject.usual(result, name))
        if name in PARTIES and any(result.parties[name].investor.flows_usd):
            found.append(Subject(name, "investor"))
    return list(dict.fromkeys(found))


def edits_for(scenario: Scenario, settings: Mapping[Lever, float]) -> dict[str, Any]:
    """Each lever is set in the light of those before it, as two shares must be."""
    edits: dict[str, Any] = {}
    for lever, value in settings.items():
        edits |= lever.edits(with_values(scenario, edits) if edits else scenario, value)
    return edits


def read_cases(scenario: Scenario, settings: Mapping[Lever, ArrayLike], read: Reader, readings: int = 1) -> Array:
    """Shaped (reading, case). Each lever has a value for each case. NaN where a case is refused as bad input."""
    columns = {lever: np.asarray(values, dtype=float).ravel() for lever, values in settings.items()}
    count = len(next(iter(columns.values())))
    slow = [lever for lever in columns if not lever.batches]
    groups: dict[tuple[float, ...], list[int]] = {}
    for case, values in enumerate(zip(*(columns[lever] for lever in slow), strict=True) if slow else [()] * count):
        groups.setdefault(values, []).append(case)
    answers = np.full((readings, count), np.nan)
    for values, cases in groups.items():
        fast = {lever: column[cases] for lever, column in columns.items() if lever.batches}
        try:
            changed = with_values(scenario, edits_for(scenario, dict(zip(slow, values, strict=True))))
            accounts = _settle(changed, fast)
        except InputError:
            continue
        for row, reading in zip(answers, read(accounts), strict=True):
            row[cases] = reading
    for lever, column in columns.items():
        answers[:, (column < lever.limits[0] - 1e-9) | (column > lever.limits[1] + 1e-9)] = np.nan
    return answers


def _settle(scenario: Scenario, columns: Mapping[Lever, Array]) -> Accounts:
    edits: dict[str, Any] = {}
    for lever, column in columns.items():
        edits |= lever.edits(batched(scenario, edits), np.clip(column, *lever.limits).reshape(-1, 1))
    return evaluate_cases(scenario, edits) if edits else evaluate(scenario).accounts


def read_measure(scenario: Scenario, settings: Mapping[Lever, ArrayLike], subject: Subject, measure: str) -> Array:
    values: Array = read_cases(scenario, settings, lambda accounts: [getattr(subject.measures(accounts), measure)])[0]
    return values
