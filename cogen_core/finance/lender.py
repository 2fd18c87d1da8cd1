"""The project lender's test: does income cover the loan's payments in every year, with room to spare?"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..scenario import PARTIES
from ..units import A_CENT, Array, Mask
from . import lines
from .accounts import Accounts
from .coverage import debt_service_usd
from .timeline import net, ratio

_DSCR_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Lender:
    """Each measure is by case. A stake in rate base is funded by the utility's own debt, and is no part of this."""

    accounts: Accounts

    @property
    def _borrowers(self) -> list[str]:
        return [party for party in PARTIES if not self.accounts.in_rate_base(party)]

    @cached_property
    def debt_service_usd(self) -> Array:
        """By year, the borrowers' interest and principal. A partner that only bears interest borrows nothing."""
        accounts = self.accounts
        drawn_usd = net([accounts.parties[party].stake.ledger[lines.LOAN_DRAWN] for party in self._borrowers])
        is_drawn = accounts.timeline.in_year(drawn_usd, 0) > A_CENT
        return is_drawn * net([debt_service_usd(accounts, party) for party in self._borrowers])

    @cached_property
    def income_usd(self) -> Array:
        """By year, what the borrowers have to pay it from: their share of net operating income, or of the rent."""
        accounts = self.accounts
        ownership = accounts.scenario.ownership
        if ownership.structure == "lease":
            return net([ownership.shares(party).profit * accounts.venture.rent_usd for party in self._borrowers])
        return net([accounts.parties[party].stake.operating_usd for party in self._borrowers])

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
        return np.asarray(~(self.min_dscr < self._minimum_dscr - _DSCR_ROUNDING))

    @property
    def largest_loan_share(self) -> Array:
        """The largest share of total capital that meets the minimum, on the same rate and term. NaN with no loan.

        Debt service is in proportion to the loan, and income does not depend on it.
        """
        present_share = np.ravel(self.accounts.scenario.finance.debt.fraction)
        share = present_share * self.min_dscr / np.maximum(self._minimum_dscr, _DSCR_ROUNDING)
        return np.asarray(np.clip(share, 0, 1))

    @property
    def _minimum_dscr(self) -> Array:
        return np.ravel(self.accounts.scenario.finance.debt.minimum_dscr)
