"""Formulas for one owner's stake in an asset, under each structure."""

from dataclasses import dataclass, replace

from ....finance.ownership.stakes import Stake
from ....finance.ownership.structures import CREDIT_VESTING_YEARS, Venture
from ....scenario import PARTIES
from ....scenario.ownership import SHARE_KINDS
from ...views.statements import ownership_lines
from .assets import OPERATING, depreciation_formula, summed
from .book import SHARE, Sheet

_AT_THE_END = "({year}=MAX({year:all}))"


@dataclass(frozen=True)
class Formulas:
    """Money in is positive, and so are deductions."""

    operating_share: str
    rent: str
    proceeds: str
    capital: str
    loan: str
    interest: str
    principal: str
    credits: str
    construction_interest: str
    depreciation: str
    basis_deducted: str


_CASH = ("rent", "proceeds", "capital", "loan", "interest", "principal", "credits")


def _deduction_at_end(left: str, land: str, salvage: str, writes_off: bool) -> str:
    kept = f"({left})-({land})+MIN({land},MAX({salvage},0))" if writes_off else f"MIN({left},MAX({salvage},0))"
    return f"IF({_AT_THE_END},{kept},0)"


def held(key: str, owner: str | None, built: str, basis: str, credits: str, writes_off: bool) -> Formulas:
    """A stake kept to the end: an owner's four shares, or with no owner all of the asset."""
    capital, depreciation, interest, profit = (f"{owner}_{kind}*" if owner else "" for kind in SHARE_KINDS)
    left = f"{depreciation}{summed(f'{basis}_basis_#')}-SUM({{{key}.depreciation:all}})"
    land, salvage = f"{depreciation}{basis}_basis_land", f"{depreciation}{built}_salvage"
    return Formulas(
        operating_share=f"{profit}IF({OPERATING},1,0)",
        rent="0",
        proceeds=f"{capital}{built}_salvage*{_AT_THE_END}",
        capital=f"-{capital}{built}_capital*({{year}}=0)",
        loan=f"{capital}{{{built}.drawn}}",
        interest=f"-{interest}{{{built}.interest}}",
        principal=f"-{capital}{{{built}.principal}}",
        credits=f"{credits}*{{{basis}.timing}}",
        construction_interest=f"{interest}{{{built}.deducted}}",
        depreciation=f"{depreciation}{{{basis}.depreciation}}",
        basis_deducted=_deduction_at_end(left, land, salvage, writes_off),
    )


def _sold(stake: Formulas, key: str, name: str, basis: str, credits: str, year: int) -> Formulas:
    recaptured = f"{credits}*MAX(0,1-{year}/{CREDIT_VESTING_YEARS})"
    left = (
        f"{name}_depreciation*{summed(f'{basis}_basis_#')}+Basis_reduction*{recaptured}-SUM({{{key}.depreciation:all}})"
    )
    return replace(
        stake,
        operating_share=f"{stake.operating_share}*({{year}}<={year})",
        proceeds=f"{name}_capital*Sale_price*({{year}}={year})",
        credits=f"{stake.credits}-{recaptured}*({{year}}={year})",
        depreciation=f"{stake.depreciation}*({{year}}<={year})",
        basis_deducted=f"IF({{year}}={year},{left},0)",
    )


def _bought(
    stake: Formulas, sheet: Sheet, key: str, name: str, basis: str, venture: Venture, regulated: bool
) -> Formulas:
    year, rest = venture.scenario.ownership.sale.year, f"(1-{name}_capital)"
    sheet.heading("The part that it buys")
    new = depreciation_formula(
        sheet, f"{key}.new", venture.treatment, f"{rest}*Sale_basis_#", f"{rest}*Plant_salvage", regulated, year + 1
    )
    left = f"{name}_depreciation*{summed(f'{basis}_basis_#')}+{rest}*Sale_price-SUM({{{key}.depreciation:all}})"
    land = f"{name}_depreciation*{basis}_basis_land+{rest}*Sale_basis_land"
    return replace(
        stake,
        operating_share=f"IF({OPERATING},IF({{year}}>{year},1,{name}_profit),0)",
        proceeds=f"Plant_salvage*{_AT_THE_END}",
        capital=f"{stake.capital}-{rest}*Sale_price*({{year}}={year})",
        depreciation=f"{stake.depreciation}+{new}",
        basis_deducted=_deduction_at_end(left, land, "Plant_salvage", venture.treatment.tax.write_off_basis),
    )


def claimed_rate(venture: Venture, party: str) -> str:
    """The credit that a party claims on each dollar of group #."""
    if venture.scenario.parties.of(party).tax_exempt:
        return "0"
    rates = "Regulated" if venture.in_rate_base and party == "utility" else "Plant"
    return f"{PARTIES[party]}_profit*{rates}_credit_rate_#"


def formulas_of(sheet: Sheet, key: str, party: str, venture: Venture) -> Formulas:
    name, ownership = PARTIES[party], venture.scenario.ownership
    if ownership.structure == "corporation":
        return Formulas(*(f"{name}_capital*{{Corporation.{line}}}" for line in Formulas.__annotations__))
    basis, credits = (
        "Regulated" if venture.in_rate_base else "Plant",
        summed(f"Plant_cost_#*{claimed_rate(venture, party)}"),
    )
    stake = held(key, name, "Plant", basis, credits, venture.treatment.tax.write_off_basis)
    if ownership.structure == "lease":
        runs = f"IF({OPERATING},1,0)" if party == ownership.lease.lessee else "0"
        return replace(stake, operating_share=runs, rent=f"({name}_profit-{{{key}.operating_share}})*{{rent}}")
    if ownership.structure != "sale":
        return stake
    if party == ownership.sale.buyer:
        return _bought(stake, sheet, key, name, basis, venture, venture.in_rate_base)
    return _sold(stake, key, name, basis, credits, ownership.sale.year)


def write_stake(sheet: Sheet, key: str, formulas: Formulas, stake: Stake, income: str = "{income}") -> None:
    """Through to its rows `before_tax` and `taxable`."""
    sheet.heading("Cash, with money in as positive")
    sheet.row(f"{key}.operating_share", "Share of operations", formulas.operating_share, stake.operating_share, SHARE)
    sheet.row(f"{key}.income", "Net operating income", f"{{{key}.operating_share}}*{income}", stake.operating_usd)
    for line, (label, values) in zip(_CASH, ownership_lines(stake).items(), strict=True):
        sheet.row(f"{key}.{line}", label, getattr(formulas, line), values)
    cash = "+".join(f"{{{key}.{line}}}" for line in ("income", *_CASH))
    sheet.row(f"{key}.before_tax", "Cash before income tax", cash, stake.before_tax_usd, strong=True)
    sheet.heading("Income tax")
    deductions = {
        "construction_interest": ("Construction interest deducted", stake.construction_interest_usd),
        "depreciation": ("Depreciation", stake.depreciation_usd),
        "basis_deducted": ("Basis deducted on a sale, or at the end", stake.basis_deducted_usd),
    }
    for line, (label, values) in deductions.items():
        sheet.row(f"{key}.{line}", label, getattr(formulas, line), values)
    taxable = "+".join(f"{{{key}.{line}}}" for line in ("income", "rent", "proceeds", "interest"))
    taxable += "".join(f"-{{{key}.{line}}}" for line in deductions)
    sheet.row(f"{key}.taxable", "Taxable income", taxable, stake.taxable_usd, strong=True)
