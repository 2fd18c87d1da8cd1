"""Formulas for an asset, the plant or the boiler that it replaces: construction, its loan, credits and depreciation.

`name` starts the names of an asset's cells: Plant, Boiler, or Regulated for the plant as a utility's rate base.
In a template, # stands for each group of cost in turn.
"""

from dataclasses import dataclass

import numpy as np

from ....finance.ownership.asset import Asset
from ....finance.tax.rules import BUILDINGS, EQUIPMENT, LAND, TaxTreatment
from ....finance.timeline import NEGLIGIBLE
from ....scenario import Scenario
from ....units import Array
from .sheet import AS_GIVEN, SHARE, Sheet, cell

GROUPS = {"equipment": EQUIPMENT, "buildings": BUILDINGS, "land": LAND}
_PRINCIPAL_IN_PROPORTION_TO = {
    "annuity": "(1+Loan_rate)^{year:all}",
    "sinking_fund": "(1+Fund_rate)^{year:all}",
    "equal_principal": "1",
    "rising_principal": "{year:all}",
}


@dataclass(frozen=True)
class AssetCells:
    """Where an asset's figures are. The plant has one cost and loan, but may have two tax bases."""

    built: str  # starts the names of its construction, loan and salvage
    taxed: str  # starts the names of its credit rates, basis and depreciation
    bonus: str = "Bonus"


PLANT = AssetCells(built="Plant", taxed="Plant")
REGULATED_PLANT = AssetCells(built="Plant", taxed="Regulated")
BOILER = AssetCells(built="Boiler", taxed="Boiler", bonus="Boiler_bonus")


def summed(template: str) -> str:
    """The formula for a template's sum over the three groups of cost."""
    return "(" + "+".join(template.replace("#", group) for group in GROUPS) + ")"


def write_construction(sheet: Sheet, cells: AssetCells, asset: Asset, scenario: Scenario, salvage: str) -> None:
    """Writes spending, interest, total capital and cost for tax, from the figures `{name}_estimate_{group}`."""
    name = cells.built
    capital = asset.capital
    construction = scenario.costs.construction
    timeline = asset.timeline
    estimate = summed(f"{name}_estimate_#")
    plan = f"{name}.plan"
    spent = f"{name}.spent"
    rate = f"{name}.construction_rate"
    owed = f"{name}.owed"
    deducted = f"{name}.deducted"

    sheet.heading("Construction")
    shares_spent = timeline.place(np.array(construction.spending), timeline.first_year)
    sheet.row(plan, "Share spent, at the start of the year", AS_GIVEN, shares_spent, SHARE)
    escalation = f"(1+Cost_escalation)^(Lead_years+{{year}}+{-timeline.first_year})"
    sheet.row(spent, "Spending, escalated", f"{estimate}*{cell(plan)}*{escalation}", capital.spending_usd)
    rate_label = "Construction interest rate"
    last_financed_year = 0
    if capital.terms.holds_last_years_interest:
        rate_label += " (the cost includes the last year's)"
        last_financed_year = -1
    rates = capital.terms.interest_rate * timeline.between(timeline.first_year, last_financed_year)
    sheet.row(rate, rate_label, f"IF({{year}}>{last_financed_year},0,Construction_rate)", rates, SHARE)
    owed_formula = f"IF({{year}}>0,0,({cell(owed, 'last')}+{cell(spent)})*(1+{cell(rate)}))"
    owed_usd = timeline.to_date(capital.spending_usd + capital.interest_usd) * timeline.between(timeline.first_year, 0)
    sheet.row(owed, "Owed, with construction interest", owed_formula, owed_usd)
    interest = f"{cell(owed)}*{cell(rate)}/(1+{cell(rate)})" if construction.deduct_interest else "0"
    sheet.row(deducted, "Construction interest deducted", interest, capital.deductible_interest_usd)
    sheet.figure(f"{name}_capital", "Total capital", cell(owed, "0"), capital.total_usd, strong=True)
    capitalized = f"({name}_capital-SUM({cell(deducted, 'all')}))"
    for group, categories in GROUPS.items():
        cost = f"{capitalized}*{name}_estimate_{group}/MAX({estimate},1E-9)"
        sheet.figure(f"{name}_cost_{group}", f"Cost for tax: {group}", cost, capital.basis_usd @ categories)
    sheet.figure(f"{name}_salvage", "Salvage", salvage, asset.salvage_usd)


def write_loan(sheet: Sheet, cells: AssetCells, asset: Asset, scenario: Scenario, repaid_in: int | None = None) -> None:
    """Writes the loan's balance, interest and principal by year."""
    name = cells.built
    loan = asset.loan
    repayment = scenario.finance.debt.repayment
    amount = f"Loan_share*{name}_capital"
    term = "MIN(Loan_years,Life)"
    last_year = f"MIN({term},{repaid_in})" if repaid_in else term
    balance = f"{name}.balance"
    opening_balance = cell(balance, "last")

    def due_after(year: str) -> str:
        return f"SUMPRODUCT(({{year:all}}>{year})*({{year:all}}<={term})*{_PRINCIPAL_IN_PROPORTION_TO[repayment]})"

    sheet.heading("Project loan")
    unpaid = f"{amount}*{due_after('{year}')}/{due_after('0')}"
    sheet.row(balance, "Balance at year end", f"IF(AND({{year}}>=0,{{year}}<{last_year}),{unpaid},0)", loan.balance_usd)
    sheet.row(f"{name}.drawn", "Drawn", f"IF({{year}}=0,{amount},0)", loan.drawn_usd)
    interest = f"Loan_rate*{opening_balance}"
    if repayment == "sinking_fund":
        net_of_fund = f"Loan_rate*{amount}-Fund_rate*({amount}-{opening_balance})"
        interest = f"IF(AND({{year}}>=1,{{year}}<={last_year}),{net_of_fund},0)"
    sheet.row(f"{name}.interest", "Interest", interest, loan.interest_usd)
    principal = f"IF({{year}}>0,{opening_balance}-{cell(balance)},0)"
    sheet.row(f"{name}.principal", "Principal", principal, loan.principal_usd)
    if repaid_in:
        prepaid = f"IF({{year}}={repaid_in},{unpaid},0)"
        sheet.row(f"{name}.prepaid", "Memo: the part that the sale pays off", prepaid, loan.prepaid_usd)


def write_credit_rates(sheet: Sheet, cells: AssetCells, asset: Asset, rates: Array) -> None:
    """Writes each group's credit rate: the mean of `rates`, which are by tax category, weighted by cost."""
    for group, categories in GROUPS.items():
        cost_usd = np.ravel(asset.capital.basis_usd) * categories
        mean_rate = float(cost_usd @ np.ravel(rates) / max(cost_usd.sum(), NEGLIGIBLE))
        sheet.typed(f"{cells.taxed}_credit_rate_{group}", f"Tax credit rate: {group}", mean_rate, SHARE)


def write_basis(sheet: Sheet, cells: AssetCells, asset: Asset, claimed_rate: str, regulated: bool = False) -> None:
    """Writes the basis and its depreciation. `claimed_rate` is a template of the credit that all owners claim."""
    name = cells.taxed
    sheet.row(f"{name}.timing", "Share of credits that arrives", AS_GIVEN, asset.credit_timing, SHARE)
    for group, categories in GROUPS.items():
        basis = f"{cells.built}_cost_#*(1-Basis_reduction*({claimed_rate}))".replace("#", group)
        sheet.figure(f"{name}_basis_{group}", f"Basis after credits: {group}", basis, asset.basis_usd @ categories)
    depreciation = write_schedules(
        sheet,
        name,
        asset.treatment,
        basis=f"{name}_basis_#",
        salvage=f"{cells.built}_salvage",
        bonus=cells.bonus,
        regulated=regulated,
    )
    sheet.row(f"{name}.depreciation", "Depreciation", depreciation, asset.depreciation_usd(regulated))


def write_schedules(
    sheet: Sheet,
    key: str,
    treatment: TaxTreatment,
    *,
    basis: str,
    salvage: str,
    bonus: str,
    regulated: bool,
    first_year: int = 1,
) -> str:
    """Writes the depreciation schedules, and gives the formula for a year's depreciation. `basis` is a template."""
    is_utility_property = bool(np.any(treatment.utility_property(regulated)))
    equipment_shares = treatment.equipment_schedule(is_utility_property, first_year)
    sheet.row(f"{key}.schedule", "Schedule for equipment, before bonus", AS_GIVEN, equipment_shares, SHARE)
    buildings_shares = treatment.buildings_schedule(first_year)
    sheet.row(f"{key}.buildings", "Schedule for general buildings", AS_GIVEN, buildings_shares, SHARE)

    equipment_share = cell(f"{key}.schedule")
    if not is_utility_property:
        equipment_share = f"({bonus}*({{year}}={first_year})+(1-{bonus})*{equipment_share})"
    equipment = basis.replace("#", "equipment")
    buildings = basis.replace("#", "buildings")
    depreciation = f"{equipment}*{equipment_share}+{buildings}*{cell(f'{key}.buildings')}"
    if treatment.tax.keep_salvage_in_basis:
        return f"({depreciation})*(1-MEDIAN(0,{salvage}/MAX({equipment}+{buildings},1E-9),1))"
    return depreciation
