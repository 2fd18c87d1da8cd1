"""The project loan, under its four ways of repayment."""

from dataclasses import dataclass

import numpy as np

from ..scenario.finance import Debt
from ..units import Array
from .timeline import Timeline, previous, total


@dataclass(frozen=True, eq=False)
class Loan:
    """Dollars by year. With a sinking fund, interest and balance are net of the fund's earnings and holdings."""

    drawn_usd: Array
    interest_usd: Array
    principal_usd: Array
    balance_usd: Array  # at year end
    prepaid_usd: Array  # the part of the principal that is paid off early


def borrow(capital_usd: Array, debt: Debt, timeline: Timeline, repaid_in: int | None = None) -> Loan:
    """A loan on a share of total capital, drawn when construction ends.

    `repaid_in` is a year in which any balance is paid off early.
    """
    term_years = min(debt.term_years, timeline.life_years)
    last_year = min(term_years, repaid_in or term_years)

    # These are by year, for each dollar borrowed.
    repaid_to_date = np.cumsum(timeline.place(_principal_shares(debt, term_years)), axis=-1)
    scheduled_balance = (1 - repaid_to_date) * timeline.between(0, term_years - 1)
    balance = scheduled_balance * timeline.between(0, last_year - 1)
    opening_balance = previous(balance)
    principal = (opening_balance - balance) * timeline.operating
    if debt.repayment == "sinking_fund":
        # Interest is due on the whole loan to the end, less what the fund earns.
        fund = 1 - opening_balance
        interest = (debt.rate - debt.fund_rate * fund) * timeline.between(1, last_year)
    else:
        interest = debt.rate * opening_balance

    amount_usd = debt.fraction * capital_usd
    prepaid_usd = timeline.zeros
    if last_year < term_years:
        prepaid_usd = amount_usd * (scheduled_balance * timeline.at(last_year))
    return Loan(
        drawn_usd=amount_usd * timeline.at(0),
        interest_usd=amount_usd * interest,
        principal_usd=amount_usd * principal,
        balance_usd=amount_usd * balance,
        prepaid_usd=prepaid_usd,
    )


def _principal_shares(debt: Debt, term_years: int) -> Array:
    """The share of the loan repaid in each year of its term. Level payments make it grow at the rate of interest."""
    years = np.arange(1.0, term_years + 1)
    in_proportion_to = {
        "annuity": (1 + debt.rate) ** years,
        "sinking_fund": (1 + debt.fund_rate) ** years,
        "equal_principal": np.ones(term_years),
        "rising_principal": years,
    }[debt.repayment]
    return np.asarray(in_proportion_to / total(in_proportion_to))
