"""One party's flows: as investor, and its overall position."""

from dataclasses import dataclass, replace
from functools import cached_property

from ..scenario.ownership import Party
from ..units import Array
from .cash_line import Entity
from .ledger import Ledger
from .measures import Measures, discount_rate
from .ownership.rate_base import RateBase
from .ownership.stakes import Stake
from .ownership.venture import Venture
from .tax.income_tax import combined_rate
from .timeline import Number, net, total


@dataclass(frozen=True, eq=False)
class Account:
    """Dollars by year. Each part is computed when first asked for, which matters in a large batch."""

    name: str
    venture: Venture
    ledger: Ledger  # the operating lines
    business: Entity | None  # the end of those lines whose gains it keeps
    avoided_boiler_usd: Array  # after tax
    rate_base: RateBase | None  # if its stake is in one

    @property
    def party(self) -> Party:
        """Its tax and discount rates."""
        return self.venture.scenario.parties.of(self.name)

    @cached_property
    def stake(self) -> Stake:
        """Its part of the venture, as if unregulated."""
        return self.venture.stake(self.name)

    @cached_property
    def income_tax_usd(self) -> Array:
        """The tax on its stake, before credits."""
        return self.venture.income_tax_usd(self.name, self.stake)

    @cached_property
    def business_usd(self) -> Array:
        """The change in its ordinary business, before tax."""
        if self.business is None:
            return self.ledger.timeline.zeros
        return self.ledger.net_usd(self.business)

    @cached_property
    def business_tax_usd(self) -> Array:
        """The tax on that change. A going business can always use a loss at once."""
        if self.business is None:
            return self.ledger.timeline.zeros
        return combined_rate(self.party) * self.ledger.taxable_usd(self.business)

    @cached_property
    def investor(self) -> Measures:
        """Its stake alone, after its own tax and at its own discount rate, as if unregulated."""
        flows_usd = self.stake.before_tax_usd - self.income_tax_usd
        return _measures(flows_usd, discount_rate(self.party), self.stake)

    @cached_property
    def position(self) -> Measures:
        """Its stake and the change in its business together, after tax; in rate base, what its shareholders get."""
        if self.rate_base:
            rate_base = self.rate_base
            return _measures(rate_base.shareholders_usd, rate_base.utility.allowed_return, rate_base.stake)
        gains_usd = [self.investor.flows_usd, self.business_usd, self.avoided_boiler_usd]
        return replace(self.investor, flows_usd=net(gains_usd, [self.business_tax_usd]))


def _measures(flows_usd: Array, rate: Number, stake: Stake) -> Measures:
    timeline = stake.ledger.timeline
    later_investment_usd = total(stake.investment_usd * timeline.operating)
    return Measures(flows_usd, rate, timeline, later_investment_usd)
