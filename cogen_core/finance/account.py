"""One party's flows: as investor, and its overall position."""

from dataclasses import dataclass, replace
from functools import cached_property

from ..scenario import Scenario
from ..scenario.ownership import Party
from ..units import Array
from .avoided_boiler import AvoidedBoiler
from .measures import Measures
from .ownership.rate_base import RateBase, rate_base_of
from .ownership.stakes import Stake
from .ownership.structures import Venture
from .tax.income_tax import combined_rate, discount_rate
from .timeline import Number, Timeline, net


def in_rate_base(scenario: Scenario) -> bool:
    """Shares of a separate corporation are an affiliate's investment, outside rate base."""
    return scenario.parties.utility.regulated and scenario.ownership.structure != "corporation"


@dataclass(frozen=True, eq=False)
class Account:
    """Dollars by year. Each part is computed when first asked for, which matters in a large batch."""

    name: str
    scenario: Scenario
    timeline: Timeline
    venture: Venture
    boiler: AvoidedBoiler

    @property
    def party(self) -> Party:
        return self.scenario.parties.of(self.name)

    @cached_property
    def stake(self) -> Stake:
        return self.venture.stake(self.name)

    @cached_property
    def regulated_venture(self) -> Venture:
        return replace(self.venture, in_rate_base=True)

    @cached_property
    def rate_base(self) -> RateBase:
        return rate_base_of(self.regulated_venture.stake(self.name), self.scenario, self.timeline)

    @cached_property
    def tax_usd(self) -> Array:
        return self.venture.tax_usd(self.name, self.stake)

    @property
    def business_usd(self) -> Array:
        """The change in its ordinary business, before tax. A regulated utility's goes to its ratepayers."""
        if self.name == "industry":
            return self.venture.ledger.host_business_usd
        merchant = self.name == "utility" and not self.scenario.parties.utility.regulated
        return self.venture.ledger.utility_business_usd if merchant else self.timeline.zeros

    @property
    def business_tax_usd(self) -> Array:
        return combined_rate(self.party) * self.business_usd

    @cached_property
    def investor(self) -> Measures:
        return self._measures(self.stake.before_tax_usd - self.tax_usd, discount_rate(self.party), self.stake)

    @cached_property
    def position(self) -> Measures:
        if self.name == "utility" and in_rate_base(self.scenario):
            base = self.rate_base
            return self._measures(base.shareholders_usd, base.utility.allowed_return, base.stake)
        boiler_usd = self.boiler.host_usd if self.name == "industry" else self.timeline.zeros
        flows_usd = net([self.investor.flows_usd, self.business_usd, boiler_usd], [self.business_tax_usd])
        return replace(self.investor, flows_usd=flows_usd)

    def _measures(self, flows_usd: Array, rate: Number, stake: Stake) -> Measures:
        return Measures(flows_usd, rate, self.timeline, (stake.investment_usd @ self.timeline.operating)[..., None])
