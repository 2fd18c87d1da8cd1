"""The rows of a stake, from its share of operations down to its taxed income. `key` starts their keys."""

from collections.abc import Callable

import numpy as np

from ....finance import lines
from ....finance.cash_line import CAPITALIZED, INCOME, OWNER, VENTURE, Line
from ....finance.ownership.stakes import Stake
from ....finance.tax.income_tax import taxed_income_usd
from ....scenario import Scenario
from ....scenario.ownership import Taxpayer
from ....units import Array
from .operating_lines import untaxed_terms
from .sheet import AS_GIVEN, SHARE, Sheet, added, cell
from .stakes import StakeFormulas


def owning_cells(key: str, wanted: Callable[[Line], bool]) -> list[str]:
    """References to a stake's rows for the lines of `lines.OWNING` that pass a test."""
    return [cell(f"{key}.{line.name}") for line in lines.OWNING if wanted(line)]


def write_plant_stake(sheet: Sheet, key: str, formulas: StakeFormulas, stake: Stake, scenario: Scenario) -> None:
    """Writes a stake in the plant, whose operating income is on the Venture sheet."""
    write_stake(sheet, key, formulas, stake, "{income}", untaxed_terms(VENTURE, scenario))


def write_stake(
    sheet: Sheet, key: str, formulas: StakeFormulas, stake: Stake, income: str, untaxed_income: list[str]
) -> None:
    """Writes a stake's rows through to `before_tax`, `invested` and `taxable`, given the whole asset's income."""
    operating_share = f"{key}.operating_share"
    own_income = f"{key}.income"
    sheet.heading("Cash, with money in as positive")
    sheet.row(operating_share, "Share of operations", formulas.operating_share, stake.operating_share, SHARE)
    sheet.row(own_income, "Net operating income", f"{cell(operating_share)}*{income}", stake.operating_usd)
    for line in lines.OWNING:
        usd = line.sign(OWNER) * stake.ledger[line]
        sheet.row(f"{key}.{line.name}", line.label, formulas.cash.get(line, AS_GIVEN), usd)
    cash = added([cell(own_income), *owning_cells(key, lambda line: True)])
    sheet.row(f"{key}.before_tax", "Cash before income tax", cash, stake.before_tax_usd, strong=True)
    invested = added(owning_cells(key, lambda line: line.tax is CAPITALIZED))
    sheet.row(f"{key}.invested", "Memo: all that it invests", invested, -stake.investment_usd)

    sheet.heading("Income tax")
    taxable = [cell(own_income), *owning_cells(key, lambda line: line.tax is INCOME)]
    if untaxed_income:
        taxable.append(f"-{cell(operating_share)}*({added(untaxed_income)})")

    def deduct(name: str, label: str, formula: str, usd: Array) -> None:
        sheet.row(f"{key}.{name}", label, formula, usd)
        taxable.append("-" + cell(f"{key}.{name}"))

    deduct(
        "construction_interest",
        "Construction interest deducted",
        formulas.construction_interest,
        stake.construction_interest_usd,
    )
    deduct("depreciation", "Depreciation", formulas.depreciation, stake.depreciation_usd)
    deduct(
        "basis_deducted", "Basis deducted on a sale, or at the end", formulas.basis_deducted, stake.basis_deducted_usd
    )
    sheet.row(f"{key}.taxable", "Taxable income", added(taxable), stake.taxable_usd, strong=True)


def write_taxed_income(sheet: Sheet, key: str, stake: Stake, taxpayer: Taxpayer) -> str:
    """Gives the formula for income after the taxpayer's rule for losses, and writes any losses that it carries.

    Deductions during construction are used at once.
    """
    taxable = cell(f"{key}.taxable")
    if taxpayer.tax_losses == "used":
        return taxable
    if taxpayer.tax_losses == "forfeited":
        return f"IF({{year}}<=0,{taxable},MAX({taxable},0))"
    brought_forward = cell(f"{key}.carried", "last")
    carried = f"IF({{year}}<=0,0,MAX({brought_forward}-{taxable},0))"
    taxed_usd = taxed_income_usd(stake.taxable_usd, taxpayer, stake.ledger.timeline)
    sheet.row(f"{key}.carried", "Losses carried forward", carried, np.cumsum(taxed_usd - stake.taxable_usd))
    return f"IF({{year}}<=0,{taxable},MAX({taxable}-{brought_forward},0))"
