"""A sale part-way through the plant's life: one party buys out the other owners, for cash."""

from dataclasses import dataclass, replace

import numpy as np

from ...scenario.ownership import Sale, Shares
from ...units import Array
from .. import lines
from ..capital import book_value_usd, only_in
from ..tax.rules import LAND
from ..timeline import Number, ratio, total
from .asset import Asset
from .stakes import Stake

CREDIT_VESTING_YEARS = 5  # 26 USC 50(a)


def sale_price_usd(sale: Sale, capital_usd: Array, life_years: int) -> Number:
    """For the whole plant: as typed, or else its straight-line book value."""
    if sale.price_usd is not None:
        return sale.price_usd
    return book_value_usd(capital_usd, sale.year, life_years)


@dataclass(frozen=True, eq=False)
class Buyout:
    """The sale of an asset at the end of a year, at a price for all of it."""

    asset: Asset
    year: int
    price_usd: Number

    @property
    def basis_usd(self) -> Array:
        """The price by tax category, split as the first cost was, or as turbines if that was nothing."""
        first_cost_usd = self.asset.capital.basis_usd
        split = ratio(first_cost_usd, total(first_cost_usd))
        return self.price_usd * np.where(np.isnan(split), only_in("turbine_generator"), split)

    def seller(self, held: Stake, shares: Shares) -> Stake:
        """A stake that is sold. The gain over the basis left is taxed, and credits not yet vested are paid back."""
        timeline = self.asset.timeline
        while_owning = timeline.between(1, self.year)
        at_the_sale = timeline.at(self.year)
        credits_usd = held.ledger[lines.TAX_CREDITS]
        unvested_share = max(0, 1 - self.year / CREDIT_VESTING_YEARS)
        recaptured_usd = total(credits_usd) * unvested_share
        # Credits that are paid back no longer reduce the basis.
        basis_usd = held.basis_usd + self.asset.treatment.basis_reduction * recaptured_usd
        depreciation_usd = held.depreciation_usd * while_owning
        basis_left_usd = basis_usd - total(depreciation_usd)
        amounts_usd = {
            lines.SALE: shares.capital * self.price_usd * at_the_sale,
            lines.SALVAGE: timeline.zeros,
            lines.TAX_CREDITS: credits_usd - recaptured_usd * at_the_sale,
        }
        return replace(
            held,
            operating_share=held.operating_share * while_owning,
            ledger=held.ledger.changed(amounts_usd),
            depreciation_usd=depreciation_usd,
            basis_deducted_usd=basis_left_usd * at_the_sale,
            basis_usd=basis_usd,
            basis_left_usd=basis_left_usd,
        )

    def buyer(self, held: Stake, shares: Shares, regulated: bool) -> Stake:
        """The buyer's stake. It keeps any part that it already has, and starts a new basis on the rest."""
        asset = self.asset
        timeline = asset.timeline
        at_the_end = timeline.at(timeline.last_year)
        bought_share = 1 - shares.capital
        new_basis_usd = bought_share * self.basis_usd
        new_depreciation_usd = asset.depreciate(
            new_basis_usd, bought_share * asset.salvage_usd, regulated, first_year=self.year + 1
        )
        basis_left_usd = held.basis_left_usd + total(new_basis_usd) - total(new_depreciation_usd)
        land_usd = total((shares.depreciation * asset.basis_usd + new_basis_usd) * LAND)
        after_the_sale = timeline.between(self.year + 1, timeline.life_years)
        amounts_usd = {
            lines.BUYOUT: bought_share * self.price_usd * timeline.at(self.year),
            lines.SALVAGE: asset.salvage_usd * at_the_end,
        }
        return replace(
            held,
            operating_share=np.maximum(held.operating_share, after_the_sale),
            ledger=held.ledger.changed(amounts_usd),
            depreciation_usd=held.depreciation_usd + new_depreciation_usd,
            basis_deducted_usd=asset.deduction_at_end_usd(basis_left_usd, land_usd, asset.salvage_usd) * at_the_end,
            basis_usd=held.basis_usd + total(new_basis_usd),
            basis_left_usd=basis_left_usd,
        )
