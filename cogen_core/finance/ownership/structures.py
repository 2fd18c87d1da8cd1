"""Divides the venture among the parties: as partners, shareholders, lessors and lessee, or sellers and buyer."""

from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from ...market.trends import price_index
from ...scenario import PARTIES, Scenario
from ...scenario.ownership import Shares
from ...units import Array
from ..capital import Capital, only_in
from ..debt import borrow
from ..ledger import Ledger
from ..tax.income_tax import combined_rate, is_exempt, net_of_carried_losses
from ..tax.rules import DEPRECIABLE, TaxTreatment
from ..timeline import Number, annuity_factor, previous, ratio, total
from .stakes import Asset, Stake, held_to_the_end

CREDIT_VESTING_YEARS = 5  # 26 USC 50(a)
WHOLE = Shares.even(1.0)


@dataclass(frozen=True, eq=False)
class Payout:
    """A corporation's dollars by year. Cash paid out is a dividend only as far as earnings to date cover it."""

    tax_usd: Array
    paid_out_usd: Array
    earned_to_date_usd: Array
    dividends_usd: Array


@dataclass(frozen=True, eq=False)
class Venture:
    """The plant and its income, ready to be divided. `in_rate_base` treats the utility's part as regulated property."""

    scenario: Scenario
    capital: Capital
    treatment: TaxTreatment
    ledger: Ledger
    has_plant: bool = True
    in_rate_base: bool = False

    @cached_property
    def asset(self) -> Asset:
        scenario, timeline = self.scenario, self.treatment.timeline
        sold_in = scenario.ownership.sale.year if scenario.ownership.structure == "sale" else None
        if scenario.ownership.structure == "corporation":
            claimed_usd = self.capital.basis_usd * self.treatment.credit_rates(regulated=False)
        else:
            claimed_usd = np.asarray(sum(map(self._credits_by_category_usd, PARTIES)))
        return Asset(
            self.capital,
            borrow(self.capital.total_usd, scenario.finance.debt, timeline, sold_in),
            self.treatment,
            self.treatment.credit_timing(scenario.costs.construction.spending),
            claimed_usd,
            scenario.costs.salvage_share * self.capital.total_usd,
        )

    @cached_property
    def whole(self) -> Stake:
        """The venture as if it had one owner from start to finish."""
        credits_usd = total(self.asset.credits_claimed_usd)
        return held_to_the_end(self.asset, WHOLE, credits_usd, self.ledger.net_operating_income_usd, regulated=False)

    def stake(self, party: str) -> Stake:
        ownership = self.scenario.ownership
        shares = ownership.shares(party)
        if ownership.structure == "corporation":
            return Stake(*(shares.capital * getattr(self.whole, each.name) for each in fields(Stake)))
        credits_usd = total(self._credits_by_category_usd(party))
        held = held_to_the_end(
            self.asset, shares, credits_usd, self.ledger.net_operating_income_usd, self._regulated(party)
        )
        if ownership.structure == "lease":
            return self._leased(held, party)
        if ownership.structure == "sale":
            return self._bought(held, party) if party == ownership.sale.buyer else self._sold(held, party)
        return held

    def tax_usd(self, party: str, stake: Stake) -> Array:
        taxpayer = self.scenario.parties.of(party)
        if self.scenario.ownership.structure != "corporation":
            return stake.tax_usd(taxpayer, self.treatment.timeline)
        # Shareholders bear their part of the corporation's tax, and are taxed again on what it pays out of earnings.
        ownership, payout = self.scenario.ownership, self.payout
        dividend_tax_usd = combined_rate(taxpayer) * ownership.corporation.dividends_taxed * payout.dividends_usd
        return np.asarray(ownership.shares(party).capital * (payout.tax_usd + dividend_tax_usd))

    @cached_property
    def payout(self) -> Payout:
        timeline = self.treatment.timeline
        tax_usd = self.whole.tax_usd(self.scenario.ownership.corporation, timeline)
        paid_out_usd = np.maximum(self.whole.before_tax_usd - tax_usd, 0) * (timeline.years >= 1)
        earned_usd = np.cumsum(net_of_carried_losses(self.whole.taxable_usd - tax_usd), axis=-1)
        to_date_usd = np.minimum(np.cumsum(paid_out_usd, axis=-1), earned_usd)
        return Payout(tax_usd, paid_out_usd, earned_usd, to_date_usd - previous(to_date_usd))

    @cached_property
    def first_rent_usd(self) -> Number:
        lease = self.scenario.ownership.lease
        level_usd = self.capital.total_usd / annuity_factor(lease.rate, self.treatment.timeline.life_years)
        return level_usd if lease.rent_usd_per_year.base is None else lease.rent_usd_per_year.base * self.has_plant

    @cached_property
    def rent_usd(self) -> Array:
        trend, timeline = self.scenario.ownership.lease.rent_usd_per_year, self.treatment.timeline
        return self.first_rent_usd * timeline.place(price_index(trend, timeline.life_years, 0))

    @cached_property
    def sale_price_usd(self) -> Number:
        sale = self.scenario.ownership.sale
        book_usd = self.capital.total_usd * (1 - sale.year / self.treatment.timeline.life_years)
        return book_usd if sale.price_usd is None else sale.price_usd * self.has_plant

    @cached_property
    def sale_basis_usd(self) -> Array:
        """The whole plant's price by category, split as its first cost was, or as turbines if that was nothing."""
        mix = ratio(self.capital.basis_usd, total(self.capital.basis_usd))
        return self.sale_price_usd * np.where(np.isnan(mix), only_in("turbine_generator"), mix)

    def _regulated(self, party: str) -> bool:
        return self.in_rate_base and party == "utility"

    @cached_property
    def _credit_rates(self) -> dict[bool, Array]:
        return {regulated: self.treatment.credit_rates(regulated) for regulated in {False, self.in_rate_base}}

    def _credits_by_category_usd(self, party: str) -> Array:
        share = self.scenario.ownership.shares(party).profit * (not is_exempt(self.scenario.parties.of(party)))
        return np.asarray(share * self.capital.basis_usd * self._credit_rates[self._regulated(party)])

    def _running(self, stake: Stake, operating_share: Array) -> Stake:
        operating_usd = operating_share * self.ledger.net_operating_income_usd
        return replace(stake, operating_share=operating_share, operating_usd=operating_usd)

    def _leased(self, held: Stake, party: str) -> Stake:
        operating_share = self.treatment.timeline.operating * (party == self.scenario.ownership.lease.lessee)
        rent_usd = (held.operating_share - operating_share) * self.rent_usd
        return replace(self._running(held, operating_share), rent_usd=rent_usd)

    def _sold(self, held: Stake, party: str) -> Stake:
        """The gain over the basis left is taxed, and credits not yet vested are paid back."""
        year, timeline = self.scenario.ownership.sale.year, self.treatment.timeline
        owning, sale = timeline.between(1, year), timeline.at(year)
        recaptured_usd = total(held.credits_usd) * max(0, 1 - year / CREDIT_VESTING_YEARS)
        depreciation_usd = held.depreciation_usd * owning
        basis_usd = held.basis_usd + self.treatment.basis_reduction * recaptured_usd
        left_usd = basis_usd - total(depreciation_usd)
        return replace(
            self._running(held, held.operating_share * owning),
            proceeds_usd=self.scenario.ownership.shares(party).capital * self.sale_price_usd * sale,
            depreciation_usd=depreciation_usd,
            basis_deducted_usd=left_usd * sale,
            credits_usd=held.credits_usd - recaptured_usd * sale,
            basis_usd=basis_usd,
            basis_left_usd=left_usd,
        )

    def _bought(self, held: Stake, party: str) -> Stake:
        """The buyer keeps any part that it already has, and starts a new basis on the rest."""
        year, timeline, asset = self.scenario.ownership.sale.year, self.treatment.timeline, self.asset
        shares = self.scenario.ownership.shares(party)
        paid_usd = (1 - shares.capital) * self.sale_price_usd
        new_basis_usd = (1 - shares.capital) * self.sale_basis_usd
        new_salvage_usd = (1 - shares.capital) * asset.salvage_usd
        new_depreciation_usd = asset.depreciate(new_basis_usd, new_salvage_usd, self._regulated(party), year + 1)
        left_usd = held.basis_left_usd + total(new_basis_usd) - total(new_depreciation_usd)
        land_usd = total((shares.depreciation * asset.basis_usd + new_basis_usd) * (1 - DEPRECIABLE))
        end = timeline.at(timeline.last_year)
        return replace(
            self._running(held, np.maximum(held.operating_share, timeline.between(year + 1, timeline.life_years))),
            proceeds_usd=asset.salvage_usd * end,
            investment_usd=held.investment_usd + paid_usd * timeline.at(year),
            depreciation_usd=held.depreciation_usd + new_depreciation_usd,
            basis_deducted_usd=asset.deduction_at_end_usd(left_usd, land_usd, asset.salvage_usd) * end,
            basis_usd=held.basis_usd + total(new_basis_usd),
            basis_left_usd=left_usd,
        )
