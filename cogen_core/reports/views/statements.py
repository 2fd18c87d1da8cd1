"""Year-by-year statements. Each party's lines add up to its cash flow, so an auditor can trace every dollar."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...finance.accounts import STAKEHOLDERS, Accounts, View
from ...finance.ledger import open_years
from ...finance.ownership.stakes import Stake
from ...finance.utility_view import hub_margin
from ...result import Result
from ...units import Array
from ..exhibits.charts import FAINT, GAIN, INK, PARTY_COLORS, bars, figure, line, money_scale, series_table
from ..exhibits.formats import number, percent, thousands
from ..exhibits.kinds import Chart, Row, Table

Lines = dict[str, Array]
VENTURE = "venture"
_NOTE = "Thousands of nominal dollars, at year ends. Money in is positive. Lines that are zero throughout are left out."


def operating_lines(accounts: Accounts, share: Array | float) -> Lines:
    ledger = accounts.ledger
    lines = {
        "Power sold to the utility": ledger.power_sales_usd,
        "Capacity payments": ledger.capacity_sales_usd,
        "Power sold to the host": ledger.onsite_power_usd,
        "Heat sold to the host": ledger.steam_sales_usd,
        "Fuel": -ledger.fuel_usd,
        "O&M": -ledger.om_usd,
        "Auxiliary power": -ledger.auxiliaries_usd,
        "Standby and back-up": -ledger.backup_usd,
        "Administration": -ledger.administration_usd,
        "Local tax and insurance": -ledger.local_tax_usd,
    }
    return {name: share * usd for name, usd in lines.items()}


def ownership_lines(stake: Stake) -> Lines:
    return {
        "Rent": stake.rent_usd,
        "Sale and salvage": stake.proceeds_usd,
        "Capital": -stake.investment_usd,
        "Loan drawn": stake.loan_usd,
        "Interest": -stake.interest_usd,
        "Principal": -stake.principal_usd,
        "Tax credits": stake.credits_usd,
    }


def business_lines(accounts: Accounts, name: str) -> Lines:
    ledger = accounts.ledger
    if name == "industry":
        return {
            "Boiler cost avoided": ledger.boiler_saving_usd,
            "Lower power bill": ledger.bill_saving_usd,
            "Heat bought from the plant": -ledger.steam_sales_usd,
            "Power bought from the plant": -ledger.onsite_power_usd,
        }
    if name != ("ratepayers" if accounts.regulated else "utility"):
        return {}
    return {
        "Energy avoided": ledger.avoided_energy_usd,
        "Capacity avoided": ledger.avoided_capacity_usd,
        "Purchases from the plant": -ledger.utility_purchases_usd,
        "Retail revenue lost, net": -ledger.lost_retail_usd,
        "Cost of auxiliary and back-up supply": -ledger.cost_to_serve_usd,
    }


def _beyond_the_venture(accounts: Accounts, name: str) -> Lines:
    return {
        **business_lines(accounts, name),
        "Tax on its own business": -accounts.parties[name].business_tax_usd,
        "New boiler avoided, after tax": accounts.boiler.host_usd * (name == "industry"),
    }


def cash_lines(accounts: Accounts, name: str, view: View = "position") -> Lines:
    """The lines that add up to a stakeholder's after-tax flows."""
    if name == "ratepayers":
        lines = business_lines(accounts, name)
        if accounts.in_rate_base("utility"):
            lines["Utility's share of plant income"] = accounts.rate_base.stake.income_usd
            lines["Interest borne for partners"] = -accounts.interest_for_others_usd
            lines["Revenue requirement"] = -accounts.rate_base.revenue_requirement_usd
        return lines
    if view == "position" and accounts.in_rate_base(name):
        base = accounts.rate_base
        return {
            "Capital": -base.stake.investment_usd,
            "Revenue requirement": base.revenue_requirement_usd,
            "Its own lenders": -base.lenders_usd,
            "Income tax": -base.tax_paid_usd,
        }
    account = accounts.parties[name]
    lines = {**operating_lines(accounts, account.stake.operating_share), **ownership_lines(account.stake)}
    lines["Income tax"] = -account.tax_usd
    return lines | _beyond_the_venture(accounts, name) if view == "position" else lines


def present_values(accounts: Accounts, lines: Mapping[str, Array], rate: float) -> dict[str, float]:
    values = {name: accounts.timeline.present_value(usd, rate).item() for name, usd in lines.items()}
    return {name: usd for name, usd in values.items() if abs(usd) >= 0.5}


class _Statement:
    def __init__(self, result: Result, title: str) -> None:
        self.result, self.title = result, title
        self.rows: list[Row] = []
        self.strong: list[int] = []

    def lines(self, lines: Mapping[str, Array]) -> None:
        for name, usd in lines.items():
            if np.abs(usd).max() >= 0.5:
                self.rows.append([f"{name} ($k)", *map(thousands, np.ravel(usd).tolist())])

    def total(self, name: str, usd: Array) -> None:
        self.strong.append(len(self.rows))
        self.rows.append([f"{name} ($k)", *map(thousands, np.ravel(usd).tolist())])

    def ratios(self, name: str, values: Array, as_percent: bool = False) -> None:
        if not np.isnan(values).all():
            cells = [percent(v, 1, "–") if as_percent else number(v, 2, otherwise="–") for v in np.ravel(values)]
            self.rows.append([name, *cells])

    def table(self, note: str = _NOTE) -> Table:
        columns = ["Line", *(f"Year {year}" for year in self.result.years)]
        return Table(self.title, columns, self.rows, note, self.strong, scrolls=True)


def venture_statement(result: Result) -> Table:
    accounts, sheet = result.accounts, _Statement(result, "The venture, year by year")
    whole = accounts.venture.whole
    sheet.lines(operating_lines(accounts, 1.0))
    sheet.total("Net operating income", whole.operating_usd)
    sheet.lines(ownership_lines(whole))
    sheet.total("Cash to owners, before income tax", whole.before_tax_usd)
    sheet.lines({"Loan balance": accounts.venture.asset.loan.balance_usd})
    sheet.ratios("Debt service coverage, DSCR (×)", accounts.dscr())
    return sheet.table(f"{_NOTE} The loan is shown as if every owner drew its share; a regulated utility does not.")


def party_statement(result: Result, name: str) -> Table:
    accounts, sheet = result.accounts, _Statement(result, f"{STAKEHOLDERS[name]}: pro forma, year by year")
    if name == "ratepayers":
        sheet.lines(cash_lines(accounts, name))
        sheet.total("Net saving to ratepayers", accounts.ratepayers.flows_usd)
        return sheet.table()
    account = accounts.parties[name]
    stake = account.stake
    sheet.lines(operating_lines(accounts, stake.operating_share))
    sheet.total("Net operating income", stake.operating_usd)
    sheet.lines({**ownership_lines(stake), "Income tax": -account.tax_usd})
    sheet.total("After-tax cash as investor", account.investor.flows_usd)
    if not accounts.in_rate_base(name):
        sheet.lines(_beyond_the_venture(accounts, name))
        sheet.total("Overall position", account.position.flows_usd)
    memos = {
        "Memo: depreciation": stake.depreciation_usd,
        "Memo: basis written off": stake.basis_deducted_usd,
        "Memo: construction interest deducted": stake.construction_interest_usd,
        "Memo: taxable income": stake.taxable_usd,
    }
    sheet.lines(memos)
    sheet.ratios("Debt service coverage, DSCR (×)", accounts.dscr(name))
    if name == "utility":
        margin_usd, margin_return = hub_margin(accounts)
        sheet.lines({"Memo: margin against buying at the hub": margin_usd})
        sheet.ratios("Memo: return on that margin (%)", margin_return, as_percent=True)
    return sheet.table()


def rate_base_statement(result: Result) -> Table:
    base, sheet = result.accounts.rate_base, _Statement(result, "Utility: rate base and revenue requirement")
    sheet.lines({"Rate base at year end": base.balance_usd, "Deferred tax, deducted from it": base.deferred_tax_usd})
    requirement = {
        "Return on equity": base.equity_return_usd,
        "Interest on its own debt": base.debt_return_usd,
        "Book depreciation": base.book_depreciation_usd,
        "Income tax, less credits": base.book_tax_usd,
    }
    sheet.lines(requirement)
    sheet.total("Revenue requirement", base.revenue_requirement_usd)
    lines = cash_lines(result.accounts, "utility")
    sheet.lines({name: usd for name, usd in lines.items() if name != "Revenue requirement"})
    sheet.total("Overall position of its shareholders", base.shareholders_usd)
    return sheet.table("Thousands of nominal dollars, at year ends.")


def system_statement(result: Result) -> Table:
    accounts, sheet = result.accounts, _Statement(result, "Who gets the system benefit, year by year")
    sheet.lines(accounts.system_lines_usd)
    sheet.total("System benefit", accounts.system_benefit_usd)
    shares = {f"To {label.lower()}": accounts.measures(name).flows_usd for name, label in STAKEHOLDERS.items()}
    shares |= {"To lenders": accounts.lenders_usd, "To the tax authority": accounts.tax_authority_usd}
    sheet.lines(shares)
    sheet.total("All shares together", np.asarray(sum(shares.values())))
    return sheet.table()


def operation_lines(result: Result) -> Lines:
    """By operating year."""
    totals = result.dispatch.totals
    lines = {
        "Power made (MWh)": totals.power_mwh,
        "Used on site (MWh)": totals.onsite_mwh,
        "Sold to the utility (MWh)": totals.export_mwh,
        "Firm capacity (kW)": totals.firm_kw,
        "Fuel, HHV (MMBtu)": totals.fuel_mmbtu,
        "Heat used (MMBtu)": totals.useful_heat_mmbtu,
        "Heat dumped (MMBtu)": totals.dumped_heat_mmbtu,
        "Site's heat demand (MMBtu)": totals.heat_demand_mmbtu,
        "Run hours (h)": totals.run_hours,
    }
    timeline = result.accounts.timeline
    is_open = open_years(result.scenario, timeline)[timeline.operating > 0]
    return {name: values * is_open for name, values in lines.items()}


def yearly_operation(result: Result) -> Table:
    rows: list[Row] = [[name, *map(number, values)] for name, values in operation_lines(result).items()]
    years = (f"Year {year + 1}" for year in range(result.scenario.finance.life_years))
    return Table("Operation, year by year", ["Line", *years], rows, scrolls=True)


def statements_for(result: Result, name: str) -> list[Table]:
    if name == VENTURE:
        return [venture_statement(result), yearly_operation(result)]
    regulated = result.accounts.in_rate_base(name)
    return [party_statement(result, name), *([rate_base_statement(result)] if regulated else [])]


def yearly_cash_chart(result: Result, name: str) -> Chart:
    accounts = result.accounts
    if name == VENTURE:
        title, flows_usd, color = "The venture's cash before income tax", accounts.venture.whole.before_tax_usd, GAIN
    else:
        title = f"{STAKEHOLDERS[name]}: after-tax cash, overall position"
        flows_usd, color = accounts.measures(name).flows_usd, PARTY_COLORS.get(name, FAINT)
    return _cash_chart(title, result.years, np.ravel(flows_usd), color)


def _cash_chart(title: str, years: Sequence[int], flows_usd: Array, color: str) -> Chart:
    to_date_usd = np.cumsum(flows_usd)
    scale, unit = money_scale(to_date_usd)
    traces = [bars("In the year", years, flows_usd / scale, color), line("To date", years, to_date_usd / scale, INK)]
    data = series_table(title, "Year", years, {"In the year ($)": flows_usd, "To date ($)": to_date_usd})
    return Chart(data, figure(traces, "Year (0 ends construction)", unit, hovermode="x unified"), 220)
