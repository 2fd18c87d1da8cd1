"""An owner's part of an asset, year by year: what it puts in, receives and may deduct."""

from dataclasses import dataclass
from functools import cached_property

from ...scenario.ownership import Shares
from ...units import Array
from .. import lines
from ..cash_line import CAPITALIZED, INCOME, LENDERS, OWNER, TAX_AUTHORITY, VENTURE, Line
from ..ledger import Ledger
from ..tax.rules import LAND
from ..timeline import Number, net, share_of, total
from .asset import Asset

SOLE_OWNER = Shares.even(1.0)


@dataclass(frozen=True, eq=False)
class OperatingIncome:
    """What running an asset earns for all its owners together, in dollars by year."""

    net_usd: Array  # after administration, local tax and insurance
    untaxed_usd: Array  # the part of that which is neither taxed nor deducted

    @classmethod
    def of(cls, ledger: Ledger) -> "OperatingIncome":
        """The venture's, from its operating lines."""
        untaxed = ledger.only(lambda line: line.tax is not INCOME)
        return cls(ledger.net_usd(VENTURE), untaxed.net_usd(VENTURE))


@dataclass(frozen=True, eq=False)
class Stake:
    """Dollars by year, before income tax. Deductions are positive."""

    operations: OperatingIncome
    operating_share: Array  # by year, of every operating line
    ledger: Ledger  # its amounts of the lines in `lines.OWNING`
    construction_interest_usd: Array  # a deduction only: it is paid as part of the capital
    depreciation_usd: Array
    basis_deducted_usd: Array  # on a sale, or at the end
    basis_usd: Array  # not by year: all that it ever had to depreciate
    basis_left_usd: Array  # not by year: what remained on a sale, or at the end

    @cached_property
    def operating_usd(self) -> Array:
        """Its share of net operating income."""
        return share_of(self.operating_share, self.operations.net_usd)

    @cached_property
    def investment_usd(self) -> Array:
        """Its share of total capital, and any purchase of other stakes, as a positive outlay."""
        return -self.ledger.only(lambda line: line.tax is CAPITALIZED).net_usd(OWNER)

    @property
    def income_usd(self) -> Array:
        """What the asset earns it, apart from investing, borrowing and tax: operations, rent, a sale and salvage."""
        return net([self.operating_usd, self.ledger.only(is_earning).net_usd(OWNER)])

    @property
    def taxable_usd(self) -> Array:
        """Its taxable income, before any rule for losses."""
        untaxed_usd = share_of(self.operating_share, self.operations.untaxed_usd)
        deductions_usd = [self.construction_interest_usd, self.depreciation_usd, self.basis_deducted_usd]
        return net([self.operating_usd, self.ledger.taxable_usd(OWNER)], [untaxed_usd, *deductions_usd])

    @property
    def before_tax_usd(self) -> Array:
        """Its cash, with credits but before income tax."""
        return net([self.operating_usd, self.ledger.net_usd(OWNER)])

    def part(self, share: Number) -> "Stake":
        """A share of everything in it, as a shareholder has of a corporation."""
        return Stake(
            operations=self.operations,
            operating_share=share * self.operating_share,
            ledger=self.ledger.scaled(share),
            construction_interest_usd=share * self.construction_interest_usd,
            depreciation_usd=share * self.depreciation_usd,
            basis_deducted_usd=share * self.basis_deducted_usd,
            basis_usd=share * self.basis_usd,
            basis_left_usd=share * self.basis_left_usd,
        )


def is_borrowing(line: Line) -> bool:
    """Whether an owner's line belongs to the project loan."""
    return line.touches(LENDERS) and line.tax is not CAPITALIZED


def is_earning(line: Line) -> bool:
    """Whether an owner's line is income from the asset, and not investing, borrowing or tax."""
    return not (line.tax is CAPITALIZED or line.touches(LENDERS) or line.touches(TAX_AUTHORITY))


def owning_amounts_usd(asset: Asset, shares: Shares, credits_usd: Array) -> dict[Line, Array]:
    """A partner's dollars by year for every line of `lines.OWNING`, before any lease or sale."""
    timeline = asset.timeline
    at_completion = timeline.at(0)
    at_the_end = timeline.at(timeline.last_year)
    return {
        lines.RENT: timeline.zeros,
        lines.SALE: timeline.zeros,
        lines.SALVAGE: share_of(shares.capital * asset.salvage_usd, at_the_end),
        lines.CAPITAL: share_of(shares.capital * asset.capital.total_usd, at_completion),
        lines.BUYOUT: timeline.zeros,
        lines.LOAN_DRAWN: share_of(shares.capital, asset.loan.drawn_usd),
        lines.INTEREST: share_of(shares.interest, asset.loan.interest_usd),
        lines.PRINCIPAL: share_of(shares.capital, asset.loan.principal_usd),
        lines.TAX_CREDITS: share_of(credits_usd, asset.credit_timing),
    }


def held_to_the_end(
    asset: Asset, shares: Shares, credits_usd: Array, operations: OperatingIncome, regulated: bool = False
) -> Stake:
    """A partner's stake, split by COPE's four shares. `credits_usd` is all that this partner claims."""
    timeline = asset.timeline
    depreciation_usd = share_of(shares.depreciation, asset.depreciation_usd(regulated))
    basis_usd = shares.depreciation * total(asset.basis_usd)
    basis_left_usd = basis_usd - total(depreciation_usd)
    land_usd = shares.depreciation * total(asset.basis_usd * LAND)
    deducted_usd = asset.deduction_at_end_usd(basis_left_usd, land_usd, shares.depreciation * asset.salvage_usd)
    return Stake(
        operations=operations,
        operating_share=share_of(shares.profit, timeline.operating),
        ledger=Ledger.of(lines.OWNING, owning_amounts_usd(asset, shares, credits_usd), timeline),
        construction_interest_usd=share_of(shares.interest, asset.capital.deductible_interest_usd),
        depreciation_usd=depreciation_usd,
        basis_deducted_usd=share_of(deducted_usd, timeline.at(timeline.last_year)),
        basis_usd=basis_usd,
        basis_left_usd=basis_left_usd,
    )
