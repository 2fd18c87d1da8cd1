"""An owner's part of an asset, year by year: what it puts in, receives and may deduct."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...scenario.ownership import Shares, Taxpayer
from ...units import Array
from ..capital import Capital
from ..debt import Loan
from ..tax.income_tax import combined_rate, taxed_income_usd
from ..tax.rules import DEPRECIABLE, TaxTreatment
from ..timeline import Number, Timeline, net, total


@dataclass(frozen=True, eq=False)
class Stake:
    """Dollars by year, before income tax. Outlays and deductions are positive."""

    operating_share: Array  # of the venture's operating lines
    operating_usd: Array  # after administration, local tax and insurance
    rent_usd: Array  # received, less paid
    proceeds_usd: Array  # from a sale, and salvage
    investment_usd: Array  # its share of total capital, and any purchase
    loan_usd: Array
    interest_usd: Array
    principal_usd: Array
    construction_interest_usd: Array  # a deduction only: it is paid as part of the investment
    depreciation_usd: Array
    basis_deducted_usd: Array  # on a sale, or at the end
    credits_usd: Array  # less any recaptured
    basis_usd: Array  # not by year: all that it ever had to depreciate
    basis_left_usd: Array  # not by year: what remained on a sale, or at the end

    @property
    def _incomes(self) -> list[Array]:
        return [self.operating_usd, self.rent_usd, self.proceeds_usd]

    @property
    def income_usd(self) -> Array:
        return net(self._incomes)

    @property
    def taxable_usd(self) -> Array:
        interest = [self.interest_usd, self.construction_interest_usd]
        return net(self._incomes, [*interest, self.depreciation_usd, self.basis_deducted_usd])

    @property
    def before_tax_usd(self) -> Array:
        outlays = [self.investment_usd, self.interest_usd, self.principal_usd]
        return net([*self._incomes, self.loan_usd, self.credits_usd], outlays)

    def tax_usd(self, taxpayer: Taxpayer, timeline: Timeline) -> Array:
        return combined_rate(taxpayer) * taxed_income_usd(self.taxable_usd, taxpayer, timeline)


@dataclass(frozen=True, eq=False)
class Asset:
    """Something built, borrowed on and depreciated: the plant, or the boiler that the host need not buy."""

    capital: Capital
    loan: Loan
    treatment: TaxTreatment
    credit_timing: Array
    credits_claimed_usd: Array  # by category, by all owners together
    salvage_usd: Number

    @cached_property
    def basis_usd(self) -> Array:
        """By category."""
        return np.asarray(self.capital.basis_usd - self.treatment.basis_reduction * self.credits_claimed_usd)

    def depreciation_usd(self, regulated: bool) -> Array:
        return self.depreciate(self.basis_usd, self.salvage_usd, True) if regulated else self._ordinary_depreciation_usd

    @cached_property
    def _ordinary_depreciation_usd(self) -> Array:
        return self.depreciate(self.basis_usd, self.salvage_usd, False)

    def depreciate(self, basis_usd: Array, salvage_usd: Number, regulated: bool, first_year: int = 1) -> Array:
        if self.treatment.tax.keep_salvage_in_basis:
            depreciable_usd = np.maximum(total(basis_usd * DEPRECIABLE), 1e-9)
            basis_usd = basis_usd * (1 - np.clip(salvage_usd / depreciable_usd, 0, 1))
        return self.treatment.depreciation_usd(basis_usd, regulated, first_year)

    def deduction_at_end_usd(self, left_usd: Array, land_usd: Array, salvage_usd: Number) -> Array:
        """Basis left always offsets salvage. Beyond that it is written off only if so chosen, and land never is."""
        written_off_usd = (left_usd - land_usd) * self.treatment.tax.write_off_basis
        return np.asarray(written_off_usd + np.minimum(left_usd - written_off_usd, np.maximum(salvage_usd, 0)))


def held_to_the_end(asset: Asset, shares: Shares, credits_usd: Array, operating_usd: Array, regulated: bool) -> Stake:
    """A partner's stake, split by the four shares. `operating_usd` is the whole asset's."""
    timeline, loan = asset.treatment.timeline, asset.loan

    def part(share: Number, series: Array) -> Array:
        # Most lines are nothing to most owners, and a batch need not carry a row of zeros for every case.
        return share * series if np.count_nonzero(share) and np.count_nonzero(series) else timeline.zeros

    depreciation_usd = part(shares.depreciation, asset.depreciation_usd(regulated))
    basis_usd = shares.depreciation * total(asset.basis_usd)
    left_usd = basis_usd - total(depreciation_usd)
    land_usd = shares.depreciation * total(asset.basis_usd * (1 - DEPRECIABLE))
    deducted_usd = asset.deduction_at_end_usd(left_usd, land_usd, shares.depreciation * asset.salvage_usd)
    end = timeline.at(timeline.last_year)
    return Stake(
        operating_share=part(shares.profit, timeline.operating),
        operating_usd=part(shares.profit, operating_usd),
        rent_usd=timeline.zeros,
        proceeds_usd=part(shares.capital * asset.salvage_usd, end),
        investment_usd=part(shares.capital * asset.capital.total_usd, timeline.at(0)),
        loan_usd=part(shares.capital, loan.drawn_usd),
        interest_usd=part(shares.interest, loan.interest_usd),
        principal_usd=part(shares.capital, loan.principal_usd),
        construction_interest_usd=part(shares.interest, asset.capital.deductible_interest_usd),
        depreciation_usd=depreciation_usd,
        basis_deducted_usd=part(deducted_usd, end),
        credits_usd=part(credits_usd, asset.credit_timing),
        basis_usd=basis_usd,
        basis_left_usd=left_usd,
    )
