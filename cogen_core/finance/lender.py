"""The project lender's test: does income cover the loan's payments in every year, with room to spare?"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..scenario import PARTIES
from ..units import A_CENT, Array, Mask
from . import lines
from .accounts import Accounts
from .coverage import debt_service_usd
from .timeline import net, ratio, total

DSCR_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Lender:
    """Each measure is by case. A stake in rate base is funded by the utility's own debt, and is no part of this.

    A termination payment is not income here. The lender has first claim on it, against what is owed at the closing.
    """

    accounts: Accounts

    @property
    def borrowers(self) -> list[str]:
        """The parties that may draw on the project loan."""
        return [party for party in PARTIES if not self.accounts.in_rate_base(party)]

    @cached_property
    def _scheduled_usd(self) -> Array:
        """By year, the borrowers' interest and principal. A partner that only bears interest borrows nothing."""
        accounts = self.accounts
        drawn_usd = net([accounts.parties[party].stake.ledger[lines.LOAN_DRAWN] for party in self.borrowers])
        is_drawn = accounts.timeline.in_year(drawn_usd, 0) > A_CENT
        return is_drawn * net([debt_service_usd(accounts, party) for party in self.borrowers])

    @cached_property
    def termination_usd(self) -> Array:
        """By year, the borrowers' part of a termination payment. Under a lease it is the lessee's, and rent runs on."""
        accounts = self.accounts
        if accounts.scenario.site.closing_year is None or accounts.scenario.ownership.structure == "lease":
            return accounts.timeline.zeros
        operating_share = net([accounts.parties[party].stake.operating_share for party in self.borrowers])
        return np.asarray(operating_share * accounts.ledger[lines.TERMINATION])

    @cached_property
    def covered_share(self) -> Array:
        """In each year after a closing, that payment as a share of what the borrowers then owed. It may pass 1."""
        accounts = self.accounts
        timeline = accounts.timeline
        closing_year = accounts.scenario.site.closing_year
        if closing_year is None:
            return timeline.zeros
        capital_share = sum(accounts.scenario.ownership.shares(party).capital for party in self.borrowers)
        owed_usd = capital_share * total(accounts.venture.asset.loan.balance_usd * (timeline.years == closing_year))
        share = total(self.termination_usd) / np.where(owed_usd > A_CENT, owed_usd, np.inf)
        return np.asarray(share * (timeline.years > closing_year))

    @cached_property
    def debt_service_usd(self) -> Array:
        """By year, the interest and principal that must be paid from income."""
        uncovered_usd = self._scheduled_usd * (1 - self.covered_share)
        return np.where(uncovered_usd > A_CENT, uncovered_usd, 0.0)

    @cached_property
    def income_usd(self) -> Array:
        """By year, what the borrowers have to pay it from: their share of net operating income, or of the rent."""
        accounts = self.accounts
        ownership = accounts.scenario.ownership
        if ownership.structure == "lease":
            return net([ownership.shares(party).profit * accounts.venture.rent_usd for party in self.borrowers])
        return net([accounts.parties[party].stake.operating_usd for party in self.borrowers], [self.termination_usd])

    @cached_property
    def dscr(self) -> Array:
        """By year. NaN with nothing due."""
        return np.atleast_2d(ratio(self.income_usd, self.debt_service_usd))

    @cached_property
    def min_dscr(self) -> Array:
        """That of the worst year. NaN with no loan."""
        return np.asarray(np.fmin.reduce(self.dscr, axis=-1))

    @property
    def worst_year(self) -> Array:
        """The project year of that DSCR. NaN with no loan."""
        column = np.where(np.isnan(self.dscr), np.inf, self.dscr).argmin(axis=-1)
        return np.where(np.isnan(self.min_dscr), np.nan, self.accounts.timeline.years[column])

    @property
    def accepts(self) -> Mask:
        """Whether every year meets the minimum. With no loan there is no one to refuse."""
        return np.asarray(~(self.min_dscr < self._minimum_dscr - DSCR_ROUNDING))

    @property
    def headroom_usd(self) -> Array:
        """Income beyond what the minimum calls for, shaped (case, year), for the years in which anything is due."""
        due_usd = np.atleast_2d(self.debt_service_usd)
        beyond_usd = self.income_usd - self._minimum_dscr[:, None] * due_usd
        return np.asarray(beyond_usd[:, (due_usd > A_CENT).any(axis=0)])

    @property
    def largest_loan_share(self) -> Array:
        """The largest share of total capital that meets the minimum, on the same rate and term. NaN with no loan.

        Debt service is in proportion to the loan, and neither income nor a termination payment depends on it.
        """
        debt = self.accounts.scenario.finance.debt
        affordable_usd = np.maximum(self.income_usd, 0) / np.maximum(debt.minimum_dscr, DSCR_ROUNDING)
        multiple_of_loan = np.atleast_2d(ratio(affordable_usd, self._scheduled_usd) + self.covered_share)
        return np.asarray(np.minimum(np.ravel(debt.fraction) * np.fmin.reduce(multiple_of_loan, axis=-1), 1))

    @property
    def loan_share_offered(self) -> Array:
        """That largest share, rounded down to a whole percent."""
        return np.asarray(np.floor(100 * self.largest_loan_share) / 100)

    @property
    def _minimum_dscr(self) -> Array:
        return np.ravel(self.accounts.scenario.finance.debt.minimum_dscr)
