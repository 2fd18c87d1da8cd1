"""Divides the venture among the parties: as partners, shareholders, lessors and lessee, or sellers and buyer."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from ...scenario import PARTIES, Scenario
from ...scenario.fields import SHARES_ROUNDING
from ...units import Array
from ..capital import Capital
from ..debt import borrow
from ..tax.income_tax import income_tax_usd, is_exempt
from ..tax.rules import TaxTreatment
from ..timeline import Number, Timeline, total
from .asset import Asset
from .corporation import Payout, payout_of, shareholders_tax_usd
from .lease import first_rent_usd, leased, rent_index
from .sale import Buyout, sale_price_usd
from .stakes import SOLE_OWNER, OperatingIncome, Stake, held_to_the_end


@dataclass(frozen=True, eq=False)
class Venture:
    """The plant and its income, ready to be divided."""

    scenario: Scenario
    capital: Capital
    treatment: TaxTreatment
    operations: OperatingIncome
    has_plant: bool
    regulated_owner: str | None = None  # the party whose part is taxed as public utility property

    @property
    def timeline(self) -> Timeline:
        """The years that its series cover."""
        return self.treatment.timeline

    @property
    def sold_in(self) -> int | None:
        """The year at whose end it is sold and its loan repaid, if it is."""
        ownership = self.scenario.ownership
        return ownership.sale.year if ownership.structure == "sale" else None

    @cached_property
    def asset(self) -> Asset:
        """The plant with its loan, and with the credits that all its owners claim."""
        scenario = self.scenario
        if scenario.ownership.structure == "corporation":
            claimed_usd = self.capital.basis_usd * self.treatment.credit_rates(regulated=False)
        else:
            claimed_usd = np.asarray(sum(self._credits_claimed_usd.values()))
        return Asset(
            capital=self.capital,
            loan=borrow(self.capital.total_usd, scenario.finance.debt, self.timeline, self.sold_in),
            treatment=self.treatment,
            credit_timing=self.treatment.credit_timing(scenario.costs.construction.spending),
            credits_claimed_usd=claimed_usd,
            salvage_usd=scenario.costs.salvage_share * self.capital.total_usd,
        )

    @cached_property
    def whole(self) -> Stake:
        """The venture as if it had one owner from start to finish."""
        return held_to_the_end(self.asset, SOLE_OWNER, total(self.asset.credits_claimed_usd), self.operations)

    def stake(self, party: str) -> Stake:
        """A party's part, under the scenario's structure."""
        ownership = self.scenario.ownership
        shares = ownership.shares(party)
        if ownership.structure == "corporation":
            return self.whole.part(shares.capital)
        regulated = party == self.regulated_owner
        credits_usd = total(self._credits_claimed_usd[party])
        held = held_to_the_end(self.asset, shares, credits_usd, self.operations, regulated)
        if ownership.structure == "lease":
            return leased(held, self.rent_usd, party == ownership.lease.lessee, self.timeline)
        if ownership.structure == "sale":
            if party == ownership.sale.buyer:
                return self.buyout.buyer(held, shares, regulated)
            return self.buyout.seller(held, shares)
        return held

    def income_tax_usd(self, party: str, stake: Stake) -> Array:
        """The tax that a party bears on its stake, by year, before credits."""
        ownership = self.scenario.ownership
        taxpayer = self.scenario.parties.of(party)
        if ownership.structure == "corporation":
            return shareholders_tax_usd(self.payout, ownership.corporation, taxpayer, ownership.shares(party).capital)
        return income_tax_usd(stake.taxable_usd, taxpayer, self.timeline)

    @cached_property
    def payout(self) -> Payout:
        """Its tax and dividends, were it a corporation."""
        return payout_of(self.whole, self.scenario.ownership.corporation, self.timeline)

    @cached_property
    def first_rent_usd(self) -> Number:
        """Its rent in year 1, were it leased."""
        if not self.has_plant:
            return 0.0
        return first_rent_usd(self.scenario.ownership.lease, self.capital.total_usd, self.timeline.life_years)

    @cached_property
    def rent_usd(self) -> Array:
        """Its rent by year, were it leased."""
        return self.first_rent_usd * rent_index(self.scenario, self.timeline)

    @cached_property
    def buyout(self) -> Buyout:
        """Its sale, were it sold."""
        sale = self.scenario.ownership.sale
        price_usd = sale_price_usd(sale, self.capital.total_usd, self.timeline.life_years) if self.has_plant else 0.0
        return Buyout(self.asset, sale.year, price_usd)

    @cached_property
    def _credits_claimed_usd(self) -> dict[str, Array]:
        """By party and tax category. Credits follow the profit share."""
        ordinary_rates = self.treatment.credit_rates(regulated=False)
        claimed_usd = {}
        for party in PARTIES:
            rates = self.treatment.credit_rates(regulated=True) if party == self.regulated_owner else ordinary_rates
            claimed_usd[party] = self.credit_share(party) * self.capital.basis_usd * rates
        return claimed_usd

    def credit_share(self, party: str) -> Number:
        """The share of the credits that a partner can use. A tax-exempt one loses its own.

        As sole owner it takes them as a payment (26 USC 6417), which a partnership may not.
        """
        shares = self.scenario.ownership.shares(party)
        if not is_exempt(self.scenario.parties.of(party)):
            return shares.profit
        if not self.treatment.rules["pays_credits_to_exempt_owner"]:
            return 0.0
        least_share = reduce(np.minimum, [shares.capital, shares.depreciation, shares.interest, shares.profit])
        return np.where(least_share >= 1 - SHARES_ROUNDING, 1.0, 0.0)
