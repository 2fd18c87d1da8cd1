"""The Commission sheet: the cost tests, the effect on bills, and levelized costs. For the planner alone."""

import numpy as np

from ....finance import lines
from ....finance.accounts import ROUNDING_USD, Accounts
from ....finance.cash_line import OUTSIDE
from ....finance.cost_tests import CO2_SAVED, COST_TEST_LABELS, CostTest, co2_sources, recosts_capacity
from ....finance.measures import utility_wacc
from ....finance.rate_impact import RunningTotal
from ....result import Result
from ....units import A_CENT
from ...views.commission_costs import has_revenue_requirement, sales_are_assumed, supplies_power
from ...views.commission_tests import tests_that_apply
from ...views.ratepayers import calendar_year
from .cost_test_rows import SOURCES, all_years
from .levelized import write_levelized
from .measures import present_value
from .sheet import AS_GIVEN, FACTOR, PRICE, SHARE, WHOLE, Sheet, added, cell
from .terms import after_tax_wacc, write_input

_RATES = {"participant": "Host_rate", "societal": "Social_rate"}  # the others take the utility's
_RECOSTED = (lines.AVOIDED_CAPACITY.heading(OUTSIDE), lines.AVOIDED_LOSSES.heading(OUTSIDE))
_WITHOUT_TAX_OR_LOANS = ("total_resource", "societal")


def write_commission(sheet: Sheet, result: Result) -> None:
    """Fills the Commission sheet."""
    accounts = result.accounts
    tests = tests_that_apply(result)
    _write_rates(sheet, accounts, tests["societal"])
    for name, test in tests.items():
        _write_test(sheet, accounts, name, test)
    _write_co2(sheet, accounts, tests["societal"])
    if accounts.regulated:
        _write_bills(sheet, result)
    if supplies_power(result):
        write_levelized(sheet, result.levelized)


def _write_rates(sheet: Sheet, accounts: Accounts, societal: CostTest) -> None:
    scenario = accounts.scenario
    utility = scenario.parties.utility
    sheet.heading("Discount rates")
    if not accounts.regulated:  # the Terms sheet then lacks these
        write_input(sheet, scenario, "Allowed_return", "parties.utility.allowed_return")
    if not accounts.regulated and utility.discounting != "wacc":
        write_input(sheet, scenario, "Utility_debt_share", "parties.utility.debt_share")
        write_input(sheet, scenario, "Utility_debt_rate", "parties.utility.debt_rate")
    label = "The utility's after-tax weighted cost of capital"
    sheet.figure("Utility_wacc", label, after_tax_wacc("Utility", "Allowed_return"), utility_wacc(utility), SHARE)
    write_input(sheet, scenario, "Social_real_rate", "studies.commission.social_real_rate")
    sheet.figure("Inflation", "Inflation, as exported", AS_GIVEN, scenario.finance.inflation, SHARE)
    sheet.figure("Social_rate", "Social rate", "(1+Social_real_rate)*(1+Inflation)-1", societal.discount_rate, SHARE)


def _write_test(sheet: Sheet, accounts: Accounts, name: str, test: CostTest) -> None:
    key = f"Test_{name}"
    sources = {heading: terms for heading, terms in SOURCES[name](accounts).items() if heading in test.rows_usd}
    sheet.heading(f"{COST_TEST_LABELS[name]} test: present values")
    if name in _WITHOUT_TAX_OR_LOANS and recosts_capacity(accounts.scenario):
        for heading in (heading for heading in _RECOSTED if heading in sources):
            row_key = f"{name}.{heading.name}"
            sheet.row(row_key, f"{heading.label}, before tax and loans, as exported", AS_GIVEN, test.rows_usd[heading])
            sources[heading] = [all_years(row_key)]
    for heading, terms in sources.items():
        formula = present_value(added(terms), _RATES.get(name, "Utility_wacc"))
        sheet.figure(f"{key}_{heading.name}", heading.label, formula, test.present_values_usd[heading])

    rows = [f"{key}_{heading.name}" for heading in sources]
    sheet.figure(
        f"{key}_benefits", "Benefits", added([f"MAX({row},0)" for row in rows]), test.benefits_usd, strong=True
    )
    sheet.figure(f"{key}_costs", "Costs", added([f"-MIN({row},0)" for row in rows]), test.costs_usd, strong=True)
    sheet.figure(f"{key}_npv", "NPV", f"{key}_benefits-{key}_costs", test.npv_usd, strong=True)
    formula = f'IF({key}_costs<{A_CENT},"no cost",{key}_benefits/{key}_costs)'
    ratio = "no cost" if np.isnan(test.ratio).all() else test.ratio
    sheet.figure(f"{key}_ratio", "Benefit-cost ratio", formula, ratio, PRICE, strong=True)


def _write_co2(sheet: Sheet, accounts: Accounts, societal: CostTest) -> None:
    place = accounts.timeline.place
    sheet.heading("CO2, for the societal test")
    write_input(sheet, accounts.scenario, "Social_carbon", "studies.commission.social_carbon_usd_per_tonne")
    sheet.row("price_index", "Price index", AS_GIVEN, place(accounts.inputs.project.inflation_index), FACTOR)
    terms = []
    for number, source in enumerate(co2_sources(accounts)):
        saved = f"co2.saved.{number}"
        paid = f"co2.paid.{number}"
        sheet.row(saved, f"{source.label}: saved (tonnes)", AS_GIVEN, place(source.saved_tonnes))
        sheet.row(paid, f"{source.label}: price paid ($/tonne)", AS_GIVEN, place(source.paid_usd_per_tonne), PRICE)
        terms.append(f"{cell(saved)}*MAX(Social_carbon*{{price_index}}-{cell(paid)},0)")
    sheet.row(CO2_SAVED.name, CO2_SAVED.label, added(terms), societal.rows_usd[CO2_SAVED], strong=True)


def _write_bills(sheet: Sheet, result: Result) -> None:
    impact = result.rate_impact
    commission = result.scenario.studies.commission
    sheet.heading("Ratepayers, year by year")
    if has_revenue_requirement(result):
        requirement_usd = result.accounts.rate_base.revenue_requirement_usd
        sheet.row("", "Revenue requirement; its parts are on Rate base", "{requirement}", requirement_usd)
    sheet.row("bills.saving", "Net saving", "{Ratepayers_position}", impact.ratepayers.flows_usd, strong=True)
    paying_more = f"SUMPRODUCT(({{bills.saving:all}}<-{ROUNDING_USD})*1)"
    sheet.figure("Years_paying_more", "Years in which they pay more", paying_more, len(impact.years_paying_more), WHOLE)
    sheet.row("bills.plain", "Saving to date", "SUM({bills.saving:to_date})", impact.plain.to_date_usd)
    _write_break_even(sheet, result, "Break_even_year", "bills.plain", impact.plain)
    discounted = "{bills.discounted:last}+{bills.saving}/(1+Ratepayers_rate)^{year}"
    sheet.row("bills.discounted", "Saving to date, discounted", discounted, impact.discounted.to_date_usd)
    _write_break_even(sheet, result, "Discounted_break_even_year", "bills.discounted", impact.discounted)

    sheet.heading("A typical bill. The sales are an assumption." if sales_are_assumed(commission) else "A typical bill")
    write_input(sheet, result.scenario, "Retail_sales", "studies.commission.retail_sales_gwh")
    write_input(sheet, result.scenario, "Typical_use", "studies.commission.typical_kwh_per_month")
    change = "-{bills.saving}/(Retail_sales*1E6)*Typical_use"
    change_usd = impact.bill_change_usd_per_month(commission)
    sheet.row("bills.typical", "Change, with a rise as positive ($/month)", change, change_usd, FACTOR, strong=True)


def _write_break_even(sheet: Sheet, result: Result, name: str, row_key: str, total: RunningTotal) -> None:
    """Project year 0 is the year before `First_year`, so the sum of the two is the year after the last one behind."""
    is_behind = f"({all_years(row_key)}<-{ROUNDING_USD})"
    after_the_last_behind = f"SUMPRODUCT(MAX({is_behind}*(First_year+{{year:all}})))"
    ends_behind = f"{cell(row_key, str(total.timeline.last_year))}<-{ROUNDING_USD}"
    formula = f'IF({ends_behind},"never",IF({after_the_last_behind}=0,"never behind",{after_the_last_behind}))'
    year: float | str = "never" if total.years_behind else "never behind"
    if total.years_behind and total.break_even_year is not None:
        year = calendar_year(result, total.break_even_year)
    sheet.figure(name, "    even or ahead for good from", formula, year, WHOLE)
