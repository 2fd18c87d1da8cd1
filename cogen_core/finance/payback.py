"""Simple payback, as an industrial firm reckons it: savings against the whole capital, before tax and any loan."""

import numpy as np

from ..units import Array
from . import lines
from .accounts import Accounts
from .cash_line import HOST
from .measures import Measures
from .timeline import net, total


def _cash_before_loan_usd(accounts: Accounts, party: str) -> Array:
    """By year. Tax credits count, and so does a boiler that the host need not buy."""
    account = accounts.parties[party]
    stake = account.stake
    gains_usd = [stake.income_usd, stake.ledger[lines.TAX_CREDITS], account.business_usd]
    if account.business is HOST:
        gains_usd.append(accounts.boiler.system_usd)
    return net(gains_usd, [stake.investment_usd])


def host_invests(accounts: Accounts) -> bool:
    """Whether the host has capital in a plant, and so holds it to its payback limit."""
    return bool(accounts.scenario.ownership.industry.capital and accounts.inputs.plant.rated_kw)


def simple_payback_years(accounts: Accounts, party: str) -> Array:
    """By case. Zero where a party has a stake but is never out of pocket, and NaN with no stake or no payback."""
    measures = Measures(_cash_before_loan_usd(accounts, party), 0.0, accounts.timeline)
    has_stake = total(accounts.parties[party].stake.investment_usd).ravel() > 0
    years = np.where(measures.net_investment_usd > 0, measures.payback_years, 0.0)
    return np.where(has_stake, years, np.nan)


def recovered_by_usd(accounts: Accounts, party: str, years: float) -> Array:
    """By case, its cash to date after so many years, with a part year prorated. It is negative until payback."""
    share_of_each_year = np.clip(years - accounts.timeline.years + 1, 0, 1)
    return total(_cash_before_loan_usd(accounts, party) * share_of_each_year).ravel()
