"""What the formulas start from: the terms that a reader may change, and each year's operation as dispatched."""

from ....finance.capital import cost_by_category_usd, plant_cost_usd
from ....finance.ledger import open_years
from ....finance.tax.income_tax import combined_rate, is_exempt
from ....market.trends import price_index
from ....result import Result
from ....scenario import PARTIES, describe, value_at
from ....scenario.fields import PERCENT
from ....scenario.ownership import SHARE_KINDS, Taxpayer
from ...audience import Audience, shown_to
from ...views.statements import operation_lines
from .assets import GROUPS
from .book import FACTOR, MONEY, SHARE, WHOLE, Sheet

_PRICE_NAMES = {
    "discount": {"Heat_discount": "terms.steam_discount"},
    "gas_share": {"Heat_gas_share": "terms.steam_gas_share"},
    "fixed": {"Heat_price": "terms.steam_usd_per_mmbtu.base", "Heat_pressure_premium": "terms.pressure_premium"},
}
_COMMON = {
    "Power_discount": "terms.power_discount",
    "Administration_share": "costs.administration_share",
    "Local_tax_rate": "costs.local_tax_rate",
    "Salvage_share": "costs.salvage_share",
    "Cost_escalation": "costs.construction.escalation",
    "Lead_years": "costs.construction.lead_years",
    "Construction_rate": "costs.construction.interest_rate",
    "Loan_share": "finance.debt.fraction",
    "Loan_rate": "finance.debt.rate",
    "Loan_years": "finance.debt.term_years",
}
_DISPATCHED = {
    "export_energy_usd": "Power sold to the utility",
    "export_capacity_usd": "Capacity payments",
    "bill_saving_usd": "Fall in the host's power bill",
    "boiler_saving_usd": "Host's boiler cost avoided",
    "heat_at_gas_price_usd": "Heat used, at the gas price",
    "fuel_usd": "Fuel",
    "variable_om_usd": "Variable O&M",
    "auxiliary_bill_usd": "Auxiliary power",
    "backup_charges_usd": "Standby and back-up charges",
}
_UTILITYS_OWN = {
    "avoided_energy_usd": "Utility's energy avoided",
    "avoided_capacity_usd": "Utility's capacity avoided",
    "auxiliary_cost_usd": "Utility's cost of auxiliary supply",
    "backup_cost_usd": "Utility's cost of back-up supply",
}


def _inputs(sheet: Sheet, result: Result, paths: dict[str, str]) -> None:
    for name, path in paths.items():
        spec = describe(path)
        unit = spec.about.unit
        form = SHARE if unit == PERCENT else WHOLE if spec.kind == "integer" else MONEY if unit == "$" else "#,##0.00"
        label = spec.full_label + f" ({unit})" * (unit not in ("", PERCENT))
        sheet.typed(name, label, value_at(result.scenario, path), form)


def _tax_rates(sheet: Sheet, result: Result, name: str, path: str) -> None:
    taxpayer: Taxpayer = value_at(result.scenario, path)
    _inputs(sheet, result, {f"{name}_federal_tax": f"{path}.tax_rate", f"{name}_state_tax": f"{path}.state_tax_rate"})
    formula = "0" if is_exempt(taxpayer) else f"{name}_state_tax+{name}_federal_tax*(1-{name}_state_tax)"
    label = f"{name}: combined tax rate" + " (exempt)" * is_exempt(taxpayer)
    sheet.figure(f"{name}_tax_rate", label, formula, combined_rate(taxpayer), SHARE)


def _shares(sheet: Sheet, result: Result) -> None:
    ownership = result.scenario.ownership
    sheet.heading("Shares. The host takes what the others leave.")
    for kind in ("capital",) if ownership.structure == "corporation" else SHARE_KINDS:
        others = {f"{PARTIES[party]}_{kind}": f"ownership.{party}.{kind}" for party in ("utility", "third_party")}
        _inputs(sheet, result, others)
        label = describe(f"ownership.industry.{kind}").full_label
        sheet.figure(f"Host_{kind}", label, "1-" + "-".join(others), getattr(ownership.industry, kind), SHARE)


def _parties(sheet: Sheet, result: Result, audience: Audience) -> None:
    scenario, accounts = result.scenario, result.accounts
    sheet.heading("Tax and discount rates")
    for party in shown_to(audience, PARTIES):
        name, path = PARTIES[party], f"parties.{party}"
        _tax_rates(sheet, result, name, path)
        paths = {f"{name}_hurdle": f"{path}.discount_rate"}
        if scenario.parties.of(party).discounting == "wacc" or (accounts.in_rate_base(party)):
            paths |= {f"{name}_debt_share": f"{path}.debt_share", f"{name}_debt_rate": f"{path}.debt_rate"}
        _inputs(sheet, result, paths)
    if audience == "planner" and accounts.regulated:
        paths = {"Allowed_return": "parties.utility.allowed_return"}
        _inputs(sheet, result, paths | {"Ratepayers_rate": "parties.ratepayers.discount_rate"})
    if scenario.ownership.structure == "corporation":
        _tax_rates(sheet, result, "Corporation", "ownership.corporation")
        _inputs(sheet, result, {"Dividends_taxed": "ownership.corporation.dividends_taxed"})


def write_terms(sheet: Sheet, result: Result, audience: Audience) -> None:
    scenario, venture = result.scenario, result.accounts.venture
    costs, ownership, debt = scenario.costs, scenario.ownership, scenario.finance.debt
    _shares(sheet, result)
    _parties(sheet, result, audience)
    sheet.heading("Prices, costs and the project loan")
    paths = _PRICE_NAMES[scenario.terms.steam_pricing] | _COMMON
    paths |= {"Fund_rate": "finance.debt.fund_rate"} if debt.repayment == "sinking_fund" else {}
    paths |= {"Lease_rate": "ownership.lease.rate"} if ownership.structure == "lease" else {}
    paths |= {"Boiler_om_share": "site.boiler.new_om_share"} if result.accounts.boiler.unbought else {}
    _inputs(sheet, result, paths)
    fixed_usd = costs.fixed_om_usd_per_year * venture.has_plant + costs.fixed_om_share * plant_cost_usd(
        costs, result.plant
    )
    sheet.typed("Fixed_om", "Fixed O&M, before escalation ($/yr)", fixed_usd)
    for group, members in GROUPS.items():
        estimate_usd = cost_by_category_usd(costs, result.plant) @ members
        sheet.typed(f"Plant_estimate_{group}", f"Installed cost: {group} ($)", estimate_usd)
    sheet.typed("Bonus", "Bonus depreciation", venture.treatment.bonus, SHARE)
    sheet.typed("Basis_reduction", "Share of credits taken off the basis", venture.treatment.basis_reduction, SHARE)
    sheet.heading("Fixed in this workbook")
    sheet.figure("Life", "Project life (years)", "", scenario.finance.life_years, WHOLE)


def write_operation(sheet: Sheet, result: Result, audience: Audience) -> None:
    scenario, timeline, totals = result.scenario, result.accounts.timeline, result.dispatch.totals
    is_open, inputs = open_years(scenario, timeline), result.dispatch.inputs
    sheet.row("open", "The site is open (1 or 0)", "", is_open, WHOLE)
    sheet.heading("Energy, averaged over outages")
    for label, values in operation_lines(result).items():
        sheet.row("", label, "", timeline.place(values))
    sheet.row("heat", "Heat sold (MMBtu)", "", timeline.place(totals.useful_heat_mmbtu) * is_open)
    pressed = timeline.place(totals.high_pressure_heat) * is_open
    sheet.row("pressed", "Heat sold × hundreds of psi above the lowest header", "", pressed)
    sheet.heading("At each period's prices ($)")
    for name, label in (_DISPATCHED | (_UTILITYS_OWN if audience == "planner" else {})).items():
        sheet.row(name, label, "", timeline.place(getattr(totals, name)) * is_open)
    sheet.heading("Escalation, as a multiple of the base")
    indices = {
        "om_index": ("O&M", inputs.index(scenario.operation.om_trend)),
        "heat_index": ("Outright heat price", inputs.index(scenario.terms.steam_usd_per_mmbtu)),
        "local_index": ("Local tax", price_index(scenario.costs.local_tax_usd_per_year, inputs.years, 0)),
        "rent_index": ("Rent", price_index(scenario.ownership.lease.rent_usd_per_year, inputs.years, 0)),
    }
    for key, (label, index) in indices.items():
        sheet.row(key, label, "", timeline.place(index), FACTOR)
