"""A regulated utility's stake: its rate base, and the revenue requirement that ratepayers pay for it."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...scenario import Scenario
from ...scenario.ownership import Utility
from ...units import Array
from ..cash_line import TAX_AUTHORITY
from ..tax.income_tax import combined_rate
from ..timeline import Timeline, net, previous, ratio, total
from .stakes import Stake
from .venture import Venture


def in_rate_base(scenario: Scenario, stakeholder: str) -> bool:
    """Whether a stakeholder's stake is regulated property, which earns the allowed return.

    Shares of a separate corporation are an affiliate's investment, outside rate base.
    """
    is_regulated_utility = stakeholder == "utility" and scenario.parties.utility.regulated
    return is_regulated_utility and scenario.ownership.structure != "corporation"


@dataclass(frozen=True, eq=False)
class RateBase:
    """Dollars by year. Balances are at year ends, and the return is on the one before.

    Depreciation's tax effect is normalized, and by default so are credits. Deducted construction interest is not.
    """

    venture: Venture  # with the utility's part taxed as public utility property

    @property
    def utility(self) -> Utility:
        """Its capital structure, allowed return and tax rates."""
        return self.venture.scenario.parties.utility

    @property
    def timeline(self) -> Timeline:
        """The years that its series cover."""
        return self.venture.timeline

    @cached_property
    def stake(self) -> Stake:
        """The utility's part of the venture, as regulated property."""
        return self.venture.stake("utility")

    @property
    def last_year(self) -> int:
        """The last year in which the utility owns its stake."""
        sold_in = self.venture.sold_in
        if sold_in is None or self.venture.scenario.ownership.sale.buyer == "utility":
            return self.timeline.life_years
        return sold_in

    @property
    def in_service_usd(self) -> Array:
        """Its plant in service, at original cost."""
        invested_to_date_usd = self.timeline.to_date(self.stake.investment_usd)
        return previous(invested_to_date_usd) * self.timeline.between(1, self.last_year)

    @cached_property
    def book_depreciation_usd(self) -> Array:
        """Each investment goes in a straight line to the end of life; what is left at a sale goes at once."""
        life_years = self.timeline.life_years
        year = self.timeline.years
        year_invested = year[:, None]
        # Shaped (year invested, year): the share of an investment that one year's depreciation takes.
        yearly_share = (year > year_invested) / np.maximum(life_years - year_invested, 1)
        return np.asarray(self.stake.investment_usd @ (yearly_share * self._years_of_life_taken))

    @property
    def _years_of_life_taken(self) -> Array:
        """By year, how many years of a straight line it takes: one while it owns its stake, and the rest on a sale."""
        year = self.timeline.years
        years_left = self.timeline.life_years - year + 1
        return np.select([year < 1, year < self.last_year, year == self.last_year], [0, 1, years_left], default=0)

    @property
    def tax_depreciation_usd(self) -> Array:
        """With any basis deducted on a sale, or at the end."""
        return self.stake.depreciation_usd + self.stake.basis_deducted_usd

    @cached_property
    def normalized_depreciation_usd(self) -> Array:
        """Tax depreciation, spread as book depreciation is. With no investment to follow, it stays as it is."""
        tax_depreciation_usd = self.tax_depreciation_usd
        per_dollar_invested = ratio(total(tax_depreciation_usd), total(self.stake.investment_usd))
        spread_usd = per_dollar_invested * self.book_depreciation_usd
        return np.where(np.isnan(per_dollar_invested), tax_depreciation_usd, spread_usd)

    @property
    def deferred_tax_usd(self) -> Array:
        """The balance of tax collected from ratepayers and not yet paid (ADIT)."""
        accelerated_usd = self.tax_depreciation_usd - self.normalized_depreciation_usd
        return combined_rate(self.utility) * self.timeline.to_date(accelerated_usd)

    @cached_property
    def balance_usd(self) -> Array:
        """The rate base: net plant, less deferred tax."""
        net_plant_usd = self.timeline.to_date(self.stake.investment_usd - self.book_depreciation_usd)
        return net_plant_usd - self.deferred_tax_usd

    @cached_property
    def equity_return_usd(self) -> Array:
        """The allowed return on the part of the opening rate base that shareholders fund."""
        return self.utility.allowed_return * (1 - self.utility.debt_share) * previous(self.balance_usd)

    @cached_property
    def debt_return_usd(self) -> Array:
        """Interest on the part of the opening rate base that the utility's own lenders fund."""
        return self.utility.debt_rate * self.utility.debt_share * previous(self.balance_usd)

    @property
    def credits_usd(self) -> Array:
        """Tax credits as the utility receives them, less any paid back."""
        return -self.stake.ledger.net_usd(TAX_AUTHORITY)

    @property
    def credits_passed_on_usd(self) -> Array:
        """Credits as they reach ratepayers. Normalized, that is evenly over the plant's life (former 26 USC 46(f)(2)).

        The balance waiting does not reduce rate base, so shareholders keep its time value.
        """
        if self.utility.credits == "flow_through":
            return self.credits_usd
        return total(self.credits_usd) * self._years_of_life_taken / self.timeline.life_years

    @property
    def interest_saving_usd(self) -> Array:
        """The tax saved by deducting construction interest, which reaches ratepayers at once."""
        return combined_rate(self.utility) * self.stake.construction_interest_usd

    @property
    def book_tax_usd(self) -> Array:
        """Income tax as charged to ratepayers, less credits, and grossed up for the tax on that charge itself."""
        tax_rate = combined_rate(self.utility)
        taxed_usd = net([self.equity_return_usd, self.book_depreciation_usd], [self.normalized_depreciation_usd])
        passed_on_usd = self.credits_passed_on_usd + self.interest_saving_usd
        return (tax_rate * taxed_usd - passed_on_usd) / (1 - tax_rate)

    @cached_property
    def revenue_requirement_usd(self) -> Array:
        """What ratepayers pay for the stake: return on equity, interest, book depreciation and income tax."""
        return net([self.equity_return_usd, self.debt_return_usd, self.book_depreciation_usd, self.book_tax_usd])

    @property
    def tax_paid_usd(self) -> Array:
        """Income tax as paid to the tax authority, less credits."""
        taxable_usd = net([self.revenue_requirement_usd], [self.debt_return_usd, self.tax_depreciation_usd])
        return combined_rate(self.utility) * taxable_usd - self.credits_usd - self.interest_saving_usd

    @property
    def lenders_usd(self) -> Array:
        """What the utility's own lenders receive, less what they lend. Their share of the rate base stays fixed."""
        repaid_usd = self.utility.debt_share * (previous(self.balance_usd) - self.balance_usd)
        return repaid_usd + self.debt_return_usd

    @cached_property
    def shareholders_usd(self) -> Array:
        """What is left for its shareholders. At the allowed return its NPV is zero, but for normalized credits."""
        return net([self.revenue_requirement_usd], [self.tax_paid_usd, self.lenders_usd, self.stake.investment_usd])


def rate_base_of(venture: Venture) -> RateBase:
    """The utility's stake in a venture, as it would stand in rate base."""
    return RateBase(replace(venture, regulated_owner="utility"))
