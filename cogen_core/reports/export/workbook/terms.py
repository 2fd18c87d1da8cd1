"""The Terms sheet: the figures that a reader may change, each under the name that formulas use."""

from collections.abc import Mapping

from ....finance import lines
from ....finance.amounts import fixed_om_usd
from ....finance.capital import (
    cost_by_category_usd,
    extras_by_category_usd,
    installed_by_category_usd,
)
from ....finance.clauses import contract_heat_mmbtu
from ....finance.measures import ratepayers_rate
from ....finance.tax.income_tax import combined_rate, is_exempt
from ....result import Result
from ....scenario import PARTIES, Scenario, Spec, describe, value_at
from ....scenario.fields import PERCENT
from ....scenario.ownership import SHARE_KINDS, Taxpayer
from ....scenario.terms import HEAT_PRICE_PATHS
from ...audience import Audience, sees_venture, shown_to
from .assets import GROUPS
from .operating_lines import lines_shown
from .sheet import AS_GIVEN, MONEY, PRICE, SHARE, WHOLE, Sheet

_HEAT_PRICE_CELLS = {"discount": "Heat_discount", "gas_share": "Heat_gas_share", "fixed": "Heat_price"}
# Each cell's name, and the path of its input.
_COMMON_TERMS = {
    "Power_discount": "terms.power_discount",
    "Local_tax_rate": "costs.local_tax_rate",
    "Salvage_share": "costs.salvage_share",
    "Loan_share": "finance.debt.fraction",
    "Loan_rate": "finance.debt.rate",
    "Loan_years": "finance.debt.term_years",
    "Minimum_dscr": "finance.debt.minimum_dscr",
}
_CLAUSE_TERMS = {
    lines.SITE_LEASE: {"Site_lease": "terms.site_lease_usd_per_year.base"},
    lines.BILL_DISCOUNT: {"Bill_discount": "terms.bill_discount"},
    lines.TERMINATION: {"Termination_share": "terms.termination_share"},
    lines.MINIMUM_TAKE: {"Minimum_take": "terms.minimum_take_share"},
}


def share_kinds(scenario: Scenario) -> tuple[str, ...]:
    """The shares that count under the scenario's structure. A corporation divides everything by capital."""
    return ("capital",) if scenario.ownership.structure == "corporation" else SHARE_KINDS


def write_terms(sheet: Sheet, result: Result, audience: Audience) -> None:
    """Fills the Terms sheet."""
    with_venture = sees_venture(audience, result)
    if with_venture:
        _write_shares(sheet, result.scenario)
    else:
        _write_fixed_shares(sheet, result.scenario)
    _write_rates(sheet, result, audience)
    _write_prices_and_costs(sheet, result, with_venture)
    _write_clauses(sheet, result)
    if audience == "planner" and lines.AVOIDED_NETWORK in lines_shown(result.accounts):
        sheet.heading("The utility's own costs")
        _write_inputs(sheet, result.scenario, {"Network_cost": "market.utility_costs.network_usd_per_kw_year.base"})
    sheet.heading("Calendar. This renames the years; prices and costs stay as exported.")
    sheet.typed("First_year", "First year of operation", result.first_year, WHOLE)
    sheet.heading("Fixed in this workbook")
    sheet.figure("Life", "Project life (years)", AS_GIVEN, result.scenario.finance.life_years, WHOLE)
    closing_year = result.scenario.site.closing_year
    if closing_year is not None:
        sheet.figure("Closing_year", "The site closes after year", AS_GIVEN, closing_year, WHOLE)


def _write_shares(sheet: Sheet, scenario: Scenario) -> None:
    sheet.heading("Shares. The host takes what the others leave.")
    for kind in share_kinds(scenario):
        others = {f"Utility_{kind}": f"ownership.utility.{kind}", f"Investor_{kind}": f"ownership.third_party.{kind}"}
        _write_inputs(sheet, scenario, others)
        path = f"ownership.industry.{kind}"
        remainder = f"1-Utility_{kind}-Investor_{kind}"
        sheet.figure(f"Host_{kind}", describe(path).full_label, remainder, value_at(scenario, path), SHARE)


def _write_fixed_shares(sheet: Sheet, scenario: Scenario) -> None:
    """Without the venture's books, no formula could follow a change of shares."""
    sheet.heading("Shares, which are fixed in this workbook")
    for kind in share_kinds(scenario):
        for party, name in PARTIES.items():
            path = f"ownership.{party}.{kind}"
            sheet.figure(f"{name}_{kind}", describe(path).full_label, AS_GIVEN, value_at(scenario, path), SHARE)


def _write_rates(sheet: Sheet, result: Result, audience: Audience) -> None:
    scenario = result.scenario
    sheet.heading("Tax and discount rates")
    for party in shown_to(audience, PARTIES):
        name = PARTIES[party]
        path = f"parties.{party}"
        _write_tax_rates(sheet, scenario, name, path)
        _write_inputs(sheet, scenario, {f"{name}_hurdle": f"{path}.discount_rate"})
        has_ratepayers = party == "utility" and result.accounts.regulated
        if scenario.parties.of(party).discounting == "wacc" or has_ratepayers:
            own_debt = {f"{name}_debt_share": f"{path}.debt_share", f"{name}_debt_rate": f"{path}.debt_rate"}
            _write_inputs(sheet, scenario, own_debt)
    if audience == "planner" and result.accounts.regulated:
        _write_inputs(sheet, scenario, {"Allowed_return": "parties.utility.allowed_return"})
        _write_ratepayers_rate(sheet, scenario)
    if scenario.ownership.structure == "corporation":
        _write_tax_rates(sheet, scenario, "Corporation", "ownership.corporation")
        _write_inputs(sheet, scenario, {"Dividends_taxed": "ownership.corporation.dividends_taxed"})


def after_tax_wacc(name: str, equity_rate: str) -> str:
    """The formula for a party's after-tax weighted cost of capital, at the cost of equity named."""
    return f"(1-{name}_debt_share)*{equity_rate}+{name}_debt_share*{name}_debt_rate*(1-{name}_tax_rate)"


def _write_ratepayers_rate(sheet: Sheet, scenario: Scenario) -> None:
    path = "parties.ratepayers.discount_rate"
    if value_at(scenario, path) is None:
        label = "Ratepayers' rate: the utility's after-tax weighted cost"
        formula = after_tax_wacc("Utility", "Allowed_return")
        sheet.figure("Ratepayers_rate", label, formula, ratepayers_rate(scenario.parties), SHARE)
    else:
        _write_inputs(sheet, scenario, {"Ratepayers_rate": path})


def _write_tax_rates(sheet: Sheet, scenario: Scenario, name: str, path: str) -> None:
    taxpayer: Taxpayer = value_at(scenario, path)
    federal = f"{name}_federal_tax"
    state = f"{name}_state_tax"
    _write_inputs(sheet, scenario, {federal: f"{path}.tax_rate", state: f"{path}.state_tax_rate"})
    label = f"{name}: combined tax rate"
    formula = f"{state}+{federal}*(1-{state})"
    if is_exempt(taxpayer):
        label += " (exempt)"
        formula = "0"
    sheet.figure(f"{name}_tax_rate", label, formula, combined_rate(taxpayer), SHARE)


def _write_prices_and_costs(sheet: Sheet, result: Result, with_venture: bool) -> None:
    scenario = result.scenario
    sheet.heading("Prices, costs and the project loan")
    heat_pricing = scenario.terms.steam_pricing
    paths = {_HEAT_PRICE_CELLS[heat_pricing]: HEAT_PRICE_PATHS[heat_pricing]}
    if heat_pricing == "fixed":
        paths["Heat_pressure_premium"] = "terms.pressure_premium"
    paths |= _COMMON_TERMS
    if scenario.finance.debt.repayment == "sinking_fund":
        paths["Fund_rate"] = "finance.debt.fund_rate"
    if scenario.ownership.structure == "lease":
        paths["Lease_rate"] = "ownership.lease.rate"
    if result.accounts.boiler.unbought:
        paths["Boiler_om_share"] = "site.boiler.new_om_share"
        if scenario.site.boiler.new_cost_usd is None:
            paths["Boiler_owners_share"] = "site.boiler.new_owners_share"
    _write_inputs(sheet, scenario, paths)

    if with_venture:
        _write_inputs(sheet, scenario, {"Administration_share": "costs.administration_share"})
        sheet.typed("Fixed_om", "Fixed O&M, before escalation ($/yr)", fixed_om_usd(scenario.costs, result.plant))
    _write_estimate(sheet, result)
    _write_construction_terms(sheet, result)
    treatment = result.accounts.venture.treatment
    sheet.typed("Bonus", "Bonus depreciation", treatment.bonus, SHARE)
    sheet.typed("Basis_reduction", "Share of credits taken off the basis", treatment.basis_reduction, SHARE)


def _write_clauses(sheet: Sheet, result: Result) -> None:
    scenario = result.scenario
    shown = lines_shown(result.accounts)
    clauses = [paths for line, paths in _CLAUSE_TERMS.items() if line in shown]
    if clauses:
        sheet.heading("Other terms of the contract")
    for paths in clauses:
        _write_inputs(sheet, scenario, paths)
    if lines.MINIMUM_TAKE in shown:
        contract_mmbtu = contract_heat_mmbtu(scenario, result.accounts.years)
        sheet.typed("Contract_heat", "Contract quantity of heat (MMBtu/yr)", contract_mmbtu)


def _write_estimate(sheet: Sheet, result: Result) -> None:
    costs = result.scenario.costs
    installed_usd = installed_by_category_usd(costs, result.plant)
    extras_usd = extras_by_category_usd(costs, result.plant)
    estimate_usd = cost_by_category_usd(costs, result.plant)
    for group, categories in GROUPS.items():
        sheet.typed(f"Plant_installed_{group}", f"Installed cost: {group} ($)", installed_usd @ categories)
    _write_inputs(sheet, result.scenario, {"Owners_share": "costs.owners_share"})
    for group, categories in GROUPS.items():
        sheet.typed(f"Plant_extras_{group}", f"Extra costs: {group} ($)", extras_usd @ categories)
    for group, categories in GROUPS.items():
        label = f"With owner's costs and extras: {group} ($)"
        formula = f"Plant_installed_{group}*(1+Owners_share)+Plant_extras_{group}"
        sheet.figure(f"Plant_estimate_{group}", label, formula, estimate_usd @ categories)


def _write_construction_terms(sheet: Sheet, result: Result) -> None:
    terms = result.accounts.venture.capital.terms
    sheet.typed("Cost_escalation", "Cost escalation", terms.escalation, SHARE)
    sheet.typed("Lead_years", "Years from estimate to start (years)", terms.lead_years, PRICE)
    if result.scenario.costs.construction.interest_rate is None:
        sheet.figure("Construction_rate", "Construction interest", "Loan_rate", terms.interest_rate, SHARE)
    else:
        sheet.typed("Construction_rate", "Construction interest", terms.interest_rate, SHARE)


def _write_inputs(sheet: Sheet, scenario: Scenario, paths: Mapping[str, str]) -> None:
    for name, path in paths.items():
        write_input(sheet, scenario, name, path)


def write_input(sheet: Sheet, scenario: Scenario, name: str, path: str) -> None:
    """Adds the input at a path, as a named cell that the reader may change."""
    spec = describe(path)
    unit = spec.about.unit
    label = spec.full_label if unit in ("", PERCENT) else f"{spec.full_label} ({unit})"
    sheet.typed(name, label, value_at(scenario, path), _number_format(spec))


def _number_format(spec: Spec) -> str:
    if spec.about.unit == PERCENT:
        return SHARE
    if spec.kind == "integer":
        return WHOLE
    return MONEY if spec.about.unit in ("$", "$/yr") else PRICE
