"""Something built, borrowed on and depreciated: the plant, or the boiler that the host need not buy."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...units import Array
from ..capital import Capital
from ..debt import Loan
from ..tax.rules import DEPRECIABLE, TaxTreatment
from ..timeline import NEGLIGIBLE, Number, Timeline, total


@dataclass(frozen=True, eq=False)
class Asset:
    """All of it, before it is divided among its owners."""

    capital: Capital
    loan: Loan
    treatment: TaxTreatment
    credit_timing: Array  # the share of credits that arrives in each year
    credits_claimed_usd: Array  # by category, by all owners together
    salvage_usd: Number

    @property
    def timeline(self) -> Timeline:
        """The years that its series cover."""
        return self.treatment.timeline

    @cached_property
    def basis_usd(self) -> Array:
        """The tax basis by category, after its reduction for the credits claimed."""
        return np.asarray(self.capital.basis_usd - self.treatment.basis_reduction * self.credits_claimed_usd)

    def depreciation_usd(self, regulated: bool) -> Array:
        """Each year's deduction on the whole basis, as ordinary property or as a utility's rate base."""
        if regulated:
            return self.depreciate(self.basis_usd, self.salvage_usd, regulated=True)
        return self._ordinary_depreciation_usd

    @cached_property
    def _ordinary_depreciation_usd(self) -> Array:
        return self.depreciate(self.basis_usd, self.salvage_usd, regulated=False)

    def depreciate(self, basis_usd: Array, salvage_usd: Number, regulated: bool, first_year: int = 1) -> Array:
        """Each year's deduction on any basis by category, down to its salvage if the scenario keeps that in."""
        if self.treatment.tax.keep_salvage_in_basis:
            depreciable_usd = np.maximum(total(basis_usd * DEPRECIABLE), NEGLIGIBLE)
            kept_share = np.clip(salvage_usd / depreciable_usd, 0, 1)
            basis_usd = basis_usd * (1 - kept_share)
        return self.treatment.depreciation_usd(basis_usd, regulated, first_year)

    def deduction_at_end_usd(self, basis_left_usd: Array, land_usd: Array, salvage_usd: Number) -> Array:
        """Basis left always offsets salvage. Beyond that it is written off only if so chosen, and land never is."""
        written_off_usd = basis_left_usd - land_usd if self.treatment.tax.write_off_basis else 0.0
        offsetting_salvage_usd = np.minimum(basis_left_usd - written_off_usd, np.maximum(salvage_usd, 0))
        return np.asarray(written_off_usd + offsetting_salvage_usd)
