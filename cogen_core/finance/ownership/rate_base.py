"""A regulated utility's stake: its rate base, and the revenue requirement that ratepayers pay for it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...scenario import Scenario
from ...scenario.ownership import Utility
from ...units import Array
from ..tax.income_tax import combined_rate
from ..timeline import Timeline, net, previous, ratio, total
from .stakes import Stake


@dataclass(frozen=True, eq=False)
class RateBase:
    """Dollars by year. Balances are at year ends, and the return is on the one before.

    Depreciation's tax effect is normalized; credits and deducted construction interest flow through at once.
    """

    stake: Stake
    utility: Utility
    timeline: Timeline
    last_year: int  # of its ownership

    @property
    def in_service_usd(self) -> Array:
        """At original cost."""
        return previous(self.timeline.to_date(self.stake.investment_usd)) * self.timeline.between(1, self.last_year)

    @cached_property
    def book_depreciation_usd(self) -> Array:
        """Each investment goes in a straight line to the end of life; what is left at a sale goes at once."""
        made, year, life = self.timeline.years[:, None], self.timeline.years, self.timeline.life_years
        years_worth = (year < self.last_year) + (year == self.last_year) * (life - year + 1)
        return np.asarray(self.stake.investment_usd @ ((year > made) * years_worth / np.maximum(life - made, 1)))

    @property
    def deductions_usd(self) -> Array:
        return self.stake.depreciation_usd + self.stake.basis_deducted_usd

    @cached_property
    def normalized_usd(self) -> Array:
        """Its tax deductions, spread as book depreciation is. With no investment to follow, they stay as they are."""
        deductions_usd = self.deductions_usd
        per_dollar = ratio(total(deductions_usd), total(self.stake.investment_usd))
        return np.where(np.isnan(per_dollar), deductions_usd, per_dollar * self.book_depreciation_usd)

    @property
    def book_value_usd(self) -> Array:
        return self.timeline.to_date(self.stake.investment_usd - self.book_depreciation_usd)

    @property
    def deferred_tax_usd(self) -> Array:
        """A balance."""
        return combined_rate(self.utility) * self.timeline.to_date(self.deductions_usd - self.normalized_usd)

    @cached_property
    def balance_usd(self) -> Array:
        return self.book_value_usd - self.deferred_tax_usd

    @cached_property
    def equity_return_usd(self) -> Array:
        return self.utility.allowed_return * (1 - self.utility.debt_share) * previous(self.balance_usd)

    @cached_property
    def debt_return_usd(self) -> Array:
        return self.utility.debt_rate * self.utility.debt_share * previous(self.balance_usd)

    @property
    def passed_on_usd(self) -> Array:
        return self.stake.credits_usd + combined_rate(self.utility) * self.stake.construction_interest_usd

    @property
    def book_tax_usd(self) -> Array:
        """Income tax as charged to ratepayers, less credits passed on."""
        rate = combined_rate(self.utility)
        taxed_usd = net([self.equity_return_usd, self.book_depreciation_usd], [self.normalized_usd])
        return (rate * taxed_usd - self.passed_on_usd) / (1 - rate)

    @cached_property
    def revenue_requirement_usd(self) -> Array:
        return net([self.equity_return_usd, self.debt_return_usd, self.book_depreciation_usd, self.book_tax_usd])

    @property
    def tax_paid_usd(self) -> Array:
        """Less credits."""
        taxable_usd = net([self.revenue_requirement_usd], [self.debt_return_usd, self.deductions_usd])
        return combined_rate(self.utility) * taxable_usd - self.passed_on_usd

    @property
    def lenders_usd(self) -> Array:
        return self.utility.debt_share * (previous(self.balance_usd) - self.balance_usd) + self.debt_return_usd

    @cached_property
    def shareholders_usd(self) -> Array:
        return net([self.revenue_requirement_usd], [self.tax_paid_usd, self.lenders_usd, self.stake.investment_usd])


def rate_base_of(stake: Stake, scenario: Scenario, timeline: Timeline) -> RateBase:
    ownership = scenario.ownership
    sells = ownership.structure == "sale" and ownership.sale.buyer != "utility"
    return RateBase(stake, scenario.parties.utility, timeline, ownership.sale.year if sells else timeline.life_years)
