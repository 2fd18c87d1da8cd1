"""`cogen backtest`, as a function."""

from dataclasses import asdict, dataclass
from textwrap import wrap
from typing import Any

import pandas as pd

from ..evaluate import check_scenario, evaluate
from ..finance.accounts import STAKEHOLDERS
from ..market.prices.outlook import hub_model
from ..scenario import Scenario
from ..studies.backtest import Backtest, PriceCase, backtest_notes, spread_history, sureness_alone, typed_values
from ..studies.conditions import Condition, present_shortfalls_usd
from .study_result import StudyResult

_PRINTED_WIDTH = 100


@dataclass(frozen=True, eq=False, repr=False)
class BacktestResult(StudyResult):
    """Each party's NPV under each outlook and past year, the break-even, and what would turn a no into a yes."""

    _study: Backtest

    def to_frame(self) -> pd.DataFrame:
        """A row for each `case`: the outlooks, and then the past years."""
        cases = self._study.cases
        columns = {
            "kind": [case.kind for case in cases],
            **{f"{name}_position_npv_usd": [case.position_npv_usd[name] for case in cases] for name in STAKEHOLDERS},
            "all_accept": [not case.objectors for case in cases],
        }
        return pd.DataFrame(columns, index=pd.Index([case.name for case in cases], name="case"))

    def _summary(self) -> dict[str, Any]:
        study = self._study
        base = study.base
        shortfalls_usd = present_shortfalls_usd(base)
        return {
            "verdict": _verdict(study),
            "counts": asdict(study.tally(base.involved)) if study.is_a_test_for(base.involved) else None,
            "cases": [_case_summary(case) for case in study.cases],
            "breakeven": _breakeven_summary(study),
            "objectors": base.objectors,
            "shortfall_usd": sum(shortfalls_usd.values(), 0.0),  # the day-one payments that would satisfy them
            "shortfalls_usd": shortfalls_usd,
            "conditions": [_condition_summary(condition) for condition in study.conditions],
            "notes": backtest_notes(base),
        }

    def _lines(self) -> list[str]:
        findings = f"{_verdict(self._study)} {spread_history(self._study)}"
        return [f"Backtest of {len(self._study.cases)} cases", *wrap(findings, _PRINTED_WIDTH)]


def backtest(scenario: Scenario) -> BacktestResult:
    """Runs the project under each outlook, and as if each past year's real prices lasted. Raises InputError."""
    check_scenario(scenario)
    return BacktestResult(Backtest(evaluate(scenario)))


def _verdict(study: Backtest) -> str:
    return f"{sureness_alone(study)} {typed_values(study)}".strip()


def _case_summary(case: PriceCase) -> dict[str, Any]:
    return {**asdict(case), "all_accept": not case.objectors}


def _breakeven_summary(study: Backtest) -> dict[str, Any] | None:
    threshold = study.breakeven
    if threshold is None:
        return None
    lever = threshold.remedy.lever
    low, high = threshold.remedy.realistic
    market = study.base.scenario.market
    return {
        "input": lever.key,
        "unit": lever.spec.about.unit,
        "now": lever.value,
        "value": threshold.value,
        "finding": threshold.finding,
        "edits": study.breakeven_edits | threshold.edits if threshold.edits else None,
        "low": low,
        "high": high,
        "past_mean": None if market.on_new_plant_basis else hub_model(market.hub).spread_usd2025_per_mwh,
    }


def _condition_summary(condition: Condition) -> dict[str, Any]:
    remedy = condition.remedy
    low, high = remedy.realistic if remedy else (None, None)
    return {
        "name": condition.name,
        "label": condition.label,
        "unit": remedy.lever.spec.about.unit if remedy else "",
        "now": condition.now,
        "value": condition.needed,
        "edits": condition.edits,
        "low": low,
        "high": high,
        "distance": condition.distance,
        "is_realistic": condition.is_realistic,
        "best_help_usd": condition.best_help_usd,
        "closes_usd": condition.closes_usd,
        "lender_accepts": condition.lender_accepts,
    }
