"""`cogen risk`, as a function."""

from dataclasses import asdict, dataclass
from numbers import Integral
from typing import Any

import pandas as pd

from ..errors import InputError
from ..evaluate import check_scenario
from ..finance.accounts import STAKEHOLDERS
from ..result import NPV_DECIMALS, show_usd
from ..scenario import Scenario
from ..studies.risk import ClauseWorth, Exposure, RiskStudy, assess_risk
from .options import with_options
from .study_result import StudyResult


@dataclass(frozen=True, eq=False, repr=False)
class RiskResult(StudyResult):
    """Each stakeholder's NPV in many possible futures."""

    _study: RiskStudy

    def to_frame(self) -> pd.DataFrame:
        """A row for each `draw`, from 0: each stakeholder's overall NPV, and each owner's NPV as investor."""
        study = self._study
        positions = {f"{name}_position_npv_usd": exposure.npv_usd for name, exposure in study.position.items()}
        investors = {f"{name}_investor_npv_usd": exposure.npv_usd for name, exposure in study.investor.items()}
        npv_usd = pd.DataFrame(positions | investors, index=pd.RangeIndex(study.draws, name="draw"))
        # Rounded, so that a regulated utility's position, which is zero, never reads as a loss.
        return (npv_usd.round(NPV_DECIMALS) + 0.0).assign(all_accept=study.all_accept)

    def _summary(self) -> dict[str, Any]:
        study = self._study
        return {
            "draws": study.draws,
            "seed": study.seed,
            "chance_all_gain": study.chance_all_gain,
            "notes": study.notes,
            "position": {name: _exposure_summary(exposure) for name, exposure in study.position.items()},
            "investor": {name: _exposure_summary(exposure) for name, exposure in study.investor.items()},
            "lender": {
                "accepts": "lender" not in study.base.objectors,
                "chance_dscr_below_one": study.chance_dscr_below_one,
            },
            "clauses": {worth.clause.name: _clause_summary(worth) for worth in study.clauses},
        }

    def _lines(self) -> list[str]:
        study = self._study
        who = "everyone comes"
        if "lender" in study.base.objectors:
            who = "the lender would refuse the loan. The other parties all come"
        lines = [f"Risk: {who} out ahead in {study.chance_all_gain:.0%} of {study.draws:,} draws"]
        for name, exposure in study.position.items():
            spread = f"P10 {show_usd(exposure.p10_usd)}, P90 {show_usd(exposure.p90_usd)}"
            lines.append(f"{STAKEHOLDERS[name]}: {spread}, chance of a loss {exposure.chance_of_loss:.0%}")
        return lines


def risk(scenario: Scenario, *, draws: int | None = None, seed: int | None = None) -> RiskResult:
    """Draws possible futures of prices, cost, load and downtime, by Monte Carlo. Raises InputError.

    The same `seed` gives the same draws. Left out, `draws` and `seed` are the scenario's own, under `studies.risk`.
    """
    check_scenario(scenario)
    options = {"studies.risk.draws": _whole_number("draws", draws), "studies.risk.seed": _whole_number("seed", seed)}
    return RiskResult(assess_risk(with_options(scenario, options)))


def _whole_number(option: str, value: object) -> int | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise InputError(f"{option} must be a whole number, not {value!r}.")
    return int(value)


def _clause_summary(worth: ClauseWorth) -> dict[str, Any]:
    return {
        "input": worth.clause.path,
        "value": worth.value,
        "in_force": worth.in_force,
        "edits": worth.edits,
        "position": {name: {**asdict(effect), "worth_usd": effect.worth_usd} for name, effect in worth.effects.items()},
    }


def _exposure_summary(exposure: Exposure) -> dict[str, Any]:
    return {
        "base_usd": exposure.base_usd,
        "mean_usd": exposure.mean_usd,
        "p10_usd": exposure.p10_usd,
        "p50_usd": exposure.p50_usd,
        "p90_usd": exposure.p90_usd,
        "chance_of_loss": exposure.chance_of_loss,
        "drivers": exposure.drivers,
    }
