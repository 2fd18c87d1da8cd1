"""Runs a result again with some edits, keeping only yearly totals, for studies that a page redraws often."""

from collections.abc import Mapping
from dataclasses import fields
from functools import cache
from typing import Any

from ..dispatch.inputs import DispatchInputs
from ..dispatch.operate import yearly_totals
from ..dispatch.totals import Totals
from ..finance.accounts import Accounts, compute_accounts
from ..result import Result
from ..scenario import Scenario, can_batch, value_at, walk, with_values
from ..scenario.edits import with_unchecked


def totals_of(scenario: Scenario, base: Result) -> Totals:
    """A scenario's dispatch, year by year. Where it would dispatch as `base` did, it is not run again."""
    inputs = _as_cache_key(scenario)
    if inputs == _as_cache_key(base.scenario):
        return base.dispatch.totals
    return yearly_totals(inputs)


def accounts_on(scenario: Scenario, totals: Totals) -> Accounts:
    """The finance stage alone."""
    return compute_accounts(scenario, DispatchInputs.of(scenario), totals)


def rerun(base: Result, edits: Mapping[str, Any]) -> Accounts:
    """The accounts that `evaluate` would give with the edits made."""
    scenario = with_values(base.scenario, edits)
    return accounts_on(scenario, totals_of(scenario, base))


@cache
def _finance_only_defaults() -> dict[str, Any]:
    """By path, for the inputs that lie in the groups that dispatch is keyed by, but that only finance reads."""
    groups = [field.name for field in fields(DispatchInputs) if field.name in Scenario.model_fields]
    return {spec.path: spec.default for group in groups for spec in walk(path=group) if can_batch(spec.path)}


def _as_cache_key(scenario: Scenario) -> DispatchInputs:
    for path, default in _finance_only_defaults().items():
        if value_at(scenario, path) != default:
            scenario = with_unchecked(scenario, path, default)
    return DispatchInputs.of(scenario)
