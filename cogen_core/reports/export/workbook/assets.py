"""Formulas for an asset, the plant or the boiler that it replaces: construction, its loan, credits and depreciation."""

import numpy as np

from ....finance.capital import only_in
from ....finance.ownership.stakes import Asset
from ....finance.tax.rules import EQUIPMENT, TaxTreatment
from ....finance.timeline import Number
from ....scenario import Scenario
from ....units import Array
from .book import SHARE, Sheet

GROUPS = {"equipment": EQUIPMENT, "buildings": only_in("general_buildings"), "land": only_in("land")}
OPERATING = "AND({year}>=1,{year}<=Life)"

_PATTERNS = {
    "annuity": "(1+Loan_rate)^{year:all}",
    "sinking_fund": "(1+Fund_rate)^{year:all}",
    "equal_principal": "1",
    "rising_principal": "{year:all}",
}


def summed(template: str) -> str:
    """The sum over the three groups of cost, for which # stands."""
    return "(" + "+".join(template.replace("#", group) for group in GROUPS) + ")"


def write_construction(sheet: Sheet, name: str, asset: Asset, scenario: Scenario) -> None:
    """From the figures `{name}_estimate_{group}`."""
    capital, construction, timeline = asset.capital, scenario.costs.construction, asset.treatment.timeline
    first_year, estimate = 1 - timeline.construction_years, summed(f"{name}_estimate_#")
    sheet.heading("Construction")
    sheet.row(
        f"{name}.plan",
        "Share spent, at the start of the year",
        "",
        timeline.place(np.array(construction.spending), first_year),
        SHARE,
    )
    escalated = f"{estimate}*{{{name}.plan}}*(1+Cost_escalation)^(Lead_years+{{year}}+{-first_year})"
    sheet.row(f"{name}.spent", "Spending, escalated", escalated, capital.spending_usd)
    owed_usd = timeline.to_date(capital.spending_usd + capital.interest_usd) * (timeline.years <= 0)
    owed = f"IF({{year}}>0,0,({{{name}.owed:last}}+{{{name}.spent}})*(1+Construction_rate))"
    sheet.row(f"{name}.owed", "Owed, with construction interest", owed, owed_usd)
    interest = f"{{{name}.owed}}*Construction_rate/(1+Construction_rate)" if construction.deduct_interest else "0"
    sheet.row(f"{name}.deducted", "Construction interest deducted", interest, capital.deductible_interest_usd)
    sheet.figure(f"{name}_capital", "Total capital", f"{{{name}.owed:0}}", capital.total_usd, strong=True)
    for group, members in GROUPS.items():
        basis = f"({name}_capital-SUM({{{name}.deducted:all}}))*{name}_estimate_{group}/MAX({estimate},1E-9)"
        sheet.figure(f"{name}_cost_{group}", f"Cost for tax: {group}", basis, capital.basis_usd @ members)
    sheet.figure(
        f"{name}_salvage", "Salvage", f"Salvage_share*{name}_capital" if name == "Plant" else "0", asset.salvage_usd
    )


def write_loan(sheet: Sheet, name: str, asset: Asset, scenario: Scenario, repaid_in: int | None = None) -> None:
    loan, method = asset.loan, scenario.finance.debt.repayment
    term, amount = "MIN(Loan_years,Life)", f"Loan_share*{name}_capital"
    last, before = f"MIN({term},{repaid_in})" if repaid_in else term, f"{{{name}.balance:last}}"

    def still_due(after: str) -> str:
        return f"SUMPRODUCT(({{year:all}}>{after})*({{year:all}}<={term})*{_PATTERNS[method]})"

    sheet.heading("Project loan")
    balance = f"IF(AND({{year}}>=0,{{year}}<{last}),{amount}*{still_due('{year}')}/{still_due('0')},0)"
    sheet.row(f"{name}.balance", "Balance at year end", balance, loan.balance_usd)
    sheet.row(f"{name}.drawn", "Drawn", f"IF({{year}}=0,{amount},0)", loan.drawn_usd)
    interest = f"Loan_rate*{before}"
    if method == "sinking_fund":
        interest = f"IF(AND({{year}}>=1,{{year}}<={last}),Loan_rate*{amount}-Fund_rate*({amount}-{before}),0)"
    sheet.row(f"{name}.interest", "Interest", interest, loan.interest_usd)
    sheet.row(f"{name}.principal", "Principal", f"IF({{year}}>0,{before}-{{{name}.balance}},0)", loan.principal_usd)


def write_credit_rates(sheet: Sheet, name: str, asset: Asset, rates: Array) -> None:
    for group, members in GROUPS.items():
        basis_usd = np.ravel(asset.capital.basis_usd) * members
        rate = float(basis_usd @ np.ravel(rates) / max(basis_usd.sum(), 1e-9))
        sheet.typed(f"{name}_credit_rate_{group}", f"Tax credit rate: {group}", rate, SHARE)


def write_basis(sheet: Sheet, name: str, built: str, asset: Asset, credits: str, regulated: bool = False) -> None:
    """`built` names the asset's construction. `credits` is the rate that all owners together claim on group #."""
    sheet.row(f"{name}.timing", "Share of credits that arrives", "", asset.credit_timing, SHARE)
    for group, members in GROUPS.items():
        basis = f"{built}_cost_#*(1-Basis_reduction*({credits}))".replace("#", group)
        sheet.figure(f"{name}_basis_{group}", f"Basis after credits: {group}", basis, asset.basis_usd @ members)
    depreciation = depreciation_formula(sheet, name, asset.treatment, f"{name}_basis_#", f"{built}_salvage", regulated)
    sheet.row(f"{name}.depreciation", "Depreciation", depreciation, asset.depreciation_usd(regulated))


def depreciation_formula(
    sheet: Sheet, key: str, treatment: TaxTreatment, basis: str, salvage: str, regulated: bool, first_year: int = 1
) -> str:
    """Writes the schedules that the formula needs. In `basis`, # stands for a group."""
    is_utility: Number = treatment.utility_property(regulated)
    schedule = treatment.equipment_schedule(bool(np.any(is_utility)), first_year)
    sheet.row(f"{key}.schedule", "Schedule for equipment, before bonus", "", schedule, SHARE)
    sheet.row(f"{key}.buildings", "Schedule for general buildings", "", treatment.buildings_schedule(first_year), SHARE)
    share = f"{{{key}.schedule}}"
    if not np.any(is_utility):
        bonus = "Boiler_bonus" if key == "Boiler" else "Bonus"
        share = f"({bonus}*({{year}}={first_year})+(1-{bonus})*{share})"
    equipment, buildings = (basis.replace("#", group) for group in ("equipment", "buildings"))
    formula = f"{equipment}*{share}+{buildings}*{{{key}.buildings}}"
    if treatment.tax.keep_salvage_in_basis:
        return f"({formula})*(1-MEDIAN(0,{salvage}/MAX({equipment}+{buildings},1E-9),1))"
    return formula
