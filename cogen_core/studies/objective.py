"""What "best" means when plants are ranked: NPV, IRR or NPV per dollar invested (Mayer), for one party or for all."""

import numpy as np

from ..finance.accounts import STAKEHOLDERS, Accounts
from ..finance.measures import Measures
from ..finance.timeline import ratio
from ..result import Result, scalar
from ..scenario import PARTIES
from ..units import Array
from .cases import Subject

OBJECTIVE_MEASURES = {"npv": "npv_usd", "roi": "irr", "npv_per_dollar": "npv_per_dollar"}


def score(accounts: Accounts, party: str, objective: str) -> Array:
    """The objective's measure by case, NaN where it does not exist. `party` is a stakeholder, or "all"."""
    if party == "all":
        return _joint_score(accounts, objective)
    return Subject.as_judged(accounts, party).measure(accounts, OBJECTIVE_MEASURES[objective])


def _joint_score(accounts: Accounts, objective: str) -> Array:
    """Of every stakeholder's overall position together. Each NPV is at that stakeholder's own discount rate."""
    positions = [accounts.measures(stakeholder) for stakeholder in STAKEHOLDERS]
    if objective == "roi":
        flows_usd = np.asarray(sum(position.flows_usd for position in positions))
        return Measures(flows_usd, 0.0, accounts.timeline).irr
    npv_usd = np.asarray(sum(position.npv_usd for position in positions))
    if objective == "npv":
        return npv_usd
    invested_usd = np.asarray(sum(accounts.measures(party).net_investment_usd for party in PARTIES))
    return ratio(npv_usd, invested_usd)


def ranking_score(result: Result) -> float:
    """The score by the party and objective that the scenario ranks plants for. NaN where it does not exist."""
    settings = result.scenario.studies.sizing
    return scalar(score(result.accounts, settings.party, settings.objective))


def ranking_npv_usd(result: Result) -> float:
    """The NPV for that same party, whatever the objective."""
    return scalar(score(result.accounts, result.scenario.studies.sizing.party, "npv"))
