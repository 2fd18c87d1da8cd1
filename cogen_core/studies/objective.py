"""What "best" means when plants are ranked."""

import numpy as np

from ..finance.accounts import STAKEHOLDERS, Accounts
from ..finance.measures import Measures
from ..finance.timeline import ratio
from ..scenario import PARTIES
from ..units import Array

OBJECTIVE_MEASURES = {"npv": "npv_usd", "roi": "irr", "npv_per_dollar": "npv_per_dollar"}


def judged_on(accounts: Accounts, party: str) -> Measures:
    """A stakeholder's overall position. A regulated utility's is zero by construction, so it is judged as investor."""
    return accounts.measures(party, "investor" if accounts.in_rate_base(party) else "position")


def score(accounts: Accounts, party: str, objective: str) -> Array:
    """By case, NaN where the measure does not exist. `party` may be "all": NPV is then the sum of every position's."""
    if party != "all":
        return np.asarray(getattr(judged_on(accounts, party), OBJECTIVE_MEASURES[objective]))
    positions = [accounts.measures(name) for name in STAKEHOLDERS]
    npv_usd = np.asarray(sum(each.npv_usd for each in positions))
    if objective == "npv":
        return npv_usd
    if objective == "roi":
        return Measures(np.asarray(sum(each.flows_usd for each in positions)), 0.0, accounts.timeline).irr
    invested_usd = np.asarray(sum(accounts.measures(name).net_investment_usd for name in PARTIES))
    return ratio(npv_usd, invested_usd)
