"""What "best" means when plants are ranked: NPV, IRR or NPV per dollar invested (Mayer), for one party or for all."""

import numpy as np

from ..finance.accounts import Accounts
from ..finance.cost_tests import total_resource_test
from ..finance.measures import Measures
from ..result import Result, scalar
from ..units import Array
from .cases import Subject

OBJECTIVE_MEASURES = {"npv": "npv_usd", "roi": "irr", "npv_per_dollar": "npv_per_dollar"}


def ranked_measures(accounts: Accounts, party: str) -> Measures:
    """A stakeholder's; or for "all" the total resource test's, which no payment between parties can move."""
    if party == "all":
        return total_resource_test(accounts).measures
    return Subject.as_judged(accounts, party).measures(accounts)


def score(accounts: Accounts, party: str, objective: str) -> Array:
    """The objective's measure by case, NaN where it does not exist. `party` is a stakeholder, or "all"."""
    return np.asarray(getattr(ranked_measures(accounts, party), OBJECTIVE_MEASURES[objective]))


def ranking_score(result: Result) -> float:
    """The score by the party and objective that the scenario ranks plants for. NaN where it does not exist."""
    settings = result.scenario.studies.sizing
    return scalar(score(result.accounts, settings.party, settings.objective))


def ranking_npv_usd(result: Result) -> float:
    """The NPV for that same party, whatever the objective."""
    return scalar(score(result.accounts, result.scenario.studies.sizing.party, "npv"))
