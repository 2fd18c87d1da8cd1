"""The Rate base and Ratepayers sheets: a regulated utility's revenue requirement, and what it does to bills."""

from ....finance import lines
from ....finance.accounts import Accounts
from ....finance.cash_line import RATEPAYERS, TAX_AUTHORITY
from ....finance.ownership.rate_base import RateBase
from ....finance.ownership.stakes import is_earning
from .assets import REGULATED_PLANT, write_basis, write_credit_rates
from .measures import write_npv, write_roi
from .operating_lines import write_business
from .sheet import Sheet, added, cell, signed
from .stake_rows import owning_cells, write_plant_stake
from .stakes import claimed_by_all, stake_formulas

_STAKE = "Regulated.own"
_INVESTED = "{Regulated.own.invested:all}"  # negative, as money out
_TAX_DEPRECIATION = "({Regulated.own.depreciation}+{Regulated.own.basis_deducted})"


def write_rate_base(sheet: Sheet, accounts: Accounts) -> None:
    """Fills the Rate base sheet."""
    rate_base = accounts.rate_base
    venture = rate_base.venture
    sheet.heading("Credits and depreciation, as regulated property")
    write_credit_rates(sheet, REGULATED_PLANT, venture.asset, venture.treatment.credit_rates(regulated=True))
    write_basis(sheet, REGULATED_PLANT, venture.asset, claimed_by_all(venture), regulated=True)
    formulas = stake_formulas(sheet, _STAKE, "utility", venture)
    write_plant_stake(sheet, _STAKE, formulas, rate_base.stake, accounts.scenario)

    sheet.heading("Rate base and revenue requirement")
    _write_balance(sheet, rate_base)
    _write_revenue_requirement(sheet, rate_base)

    sheet.heading("Overall position")
    position = accounts.measures("utility")
    flows = "{requirement}-{tax_paid}-{lenders}+{Regulated.own.invested}"
    write_npv(sheet, "Utility_position", "Shareholders' cash", flows, position, "Allowed_return")
    write_roi(sheet, "Utility_position", position, "Allowed_return", stake_key=_STAKE)


def _years_taken(rate_base: RateBase) -> str:
    """How many years of a straight line a year takes: one while the utility owns its stake, and the rest on a sale."""
    last_year = rate_base.last_year
    return f"(({{year}}>=1)*({{year}}<{last_year})+({{year}}={last_year})*(Life-{{year}}+1))"


def _write_balance(sheet: Sheet, rate_base: RateBase) -> None:
    one_year = f"-SUMPRODUCT({_INVESTED}*({{year:all}}<{{year}})/(Life-{{year:all}}*({{year:all}}<Life)))"
    sheet.row("book", "Book depreciation", f"{one_year}*{_years_taken(rate_base)}", rate_base.book_depreciation_usd)

    all_deducted = "(SUM({Regulated.own.depreciation:all})+SUM({Regulated.own.basis_deducted:all}))"
    normalized = f"IF(SUM({_INVESTED})<-1E-9,-{all_deducted}/SUM({_INVESTED})*{{book}},{_TAX_DEPRECIATION})"
    label = "Tax deductions, spread as book depreciation is"
    sheet.row("normalized", label, normalized, rate_base.normalized_depreciation_usd)

    deferred = f"{{deferred:last}}+Utility_tax_rate*({_TAX_DEPRECIATION}-{{normalized}})"
    sheet.row("deferred", "Deferred tax", deferred, rate_base.deferred_tax_usd)
    balance = "-SUM({Regulated.own.invested:to_date})-SUM({book:to_date})-{deferred}"
    sheet.row("base", "Rate base at year end", balance, rate_base.balance_usd)


def _write_revenue_requirement(sheet: Sheet, rate_base: RateBase) -> None:
    equity = "Allowed_return*(1-Utility_debt_share)*{base:last}"
    sheet.row("equity", "Return on equity", equity, rate_base.equity_return_usd)
    debt = "Utility_debt_rate*Utility_debt_share*{base:last}"
    sheet.row("debt", "Interest on its own debt", debt, rate_base.debt_return_usd)
    credits = added(owning_cells(_STAKE, lambda line: line.touches(TAX_AUTHORITY)))
    sheet.row("credits", "Credits received", credits, rate_base.credits_usd)
    passed_on = "{credits}"
    if rate_base.utility.credits == "normalized":
        passed_on = f"SUM({{credits:all}})*{_years_taken(rate_base)}/Life"
    sheet.row("passed_on", "Credits passed on to ratepayers", passed_on, rate_base.credits_passed_on_usd)
    saving = "Utility_tax_rate*{Regulated.own.construction_interest}"
    sheet.row("interest_saving", "Tax saved on construction interest", saving, rate_base.interest_saving_usd)
    book_tax = "(Utility_tax_rate*({equity}+{book}-{normalized})-{passed_on}-{interest_saving})/(1-Utility_tax_rate)"
    sheet.row("book_tax", "Income tax charged, less credits", book_tax, rate_base.book_tax_usd)
    requirement = "{equity}+{debt}+{book}+{book_tax}"
    label = lines.REVENUE_REQUIREMENT.label
    sheet.row("requirement", label, requirement, rate_base.revenue_requirement_usd, strong=True)
    tax_paid = f"Utility_tax_rate*({{requirement}}-{{debt}}-{_TAX_DEPRECIATION})-{{credits}}-{{interest_saving}}"
    sheet.row("tax_paid", "Income tax paid", tax_paid, rate_base.tax_paid_usd)
    lenders = "Utility_debt_share*({base:last}-{base})+{debt}"
    sheet.row("lenders", "Paid to its own lenders", lenders, rate_base.lenders_usd)


def write_ratepayers(sheet: Sheet, accounts: Accounts) -> None:
    """Fills the Ratepayers sheet."""
    terms = [write_business(sheet, accounts, "ratepayers")]
    if accounts.in_rate_base("utility"):
        amounts = {
            lines.PLANT_INCOME: added([cell(f"{_STAKE}.income"), *owning_cells(_STAKE, is_earning)]),
            lines.PARTNERS_INTEREST: "(Utility_interest-Utility_capital)*{Plant.interest}",
            lines.REVENUE_REQUIREMENT: "{requirement}",
        }
        for line, usd in accounts.regulation.amounts_usd.items():
            key = f"ratepayers.{line.name}"
            sign = line.sign(RATEPAYERS)
            sheet.row(key, line.label, signed(sign, amounts[line]), sign * usd)
            terms.append(cell(key))
    write_npv(sheet, "Ratepayers_position", "Net saving", added(terms), accounts.ratepayers, "Ratepayers_rate")
