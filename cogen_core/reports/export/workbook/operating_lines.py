"""Formulas for the operating lines. A line with no formula here stands on the Operation sheet as a value."""

from ....finance import lines
from ....finance.accounts import Accounts
from ....finance.cash_line import INCOME, VENTURE, Entity, Heading, Line
from ....scenario import Scenario
from .sheet import Sheet, added, cell, signed

_SHOWN_ONLY_IF_USED = (lines.AVOIDED_LOSSES, lines.AVOIDED_NETWORK, lines.CARBON)  # many projects have none


def lines_shown(accounts: Accounts) -> list[Line]:
    """The operating lines that get a row."""
    return [line for line in lines.OPERATING if line not in _SHOWN_ONLY_IF_USED or accounts.ledger[line].any()]


def given_key(line: Line) -> str:
    """The key of a line's row on the Operation sheet."""
    return f"given.{line.name}"


def venture_key(line: Line) -> str:
    """The key of a line's row on the Venture sheet, where money in is positive."""
    return f"venture.{line.name}"


def live_amounts(scenario: Scenario) -> dict[Line, str]:
    """The formula for the amount of each line that depends on a cell of the Terms sheet."""
    heat_sales = {
        "discount": "(1-Heat_discount)*" + cell(given_key(lines.BOILER_SAVING)),
        "gas_share": "Heat_gas_share*{heat_at_gas_price}",
        "fixed": "Heat_price*{heat_index}*({heat}+Heat_pressure_premium*{high_pressure_heat})",
    }
    is_local_tax_typed = scenario.costs.local_tax_usd_per_year.base is not None
    first_local_tax = "Local_tax" if is_local_tax_typed else "Local_tax_rate*Plant_capital"
    om = "{variable_om}+Fixed_om*{om_index}*{open}"
    return {
        lines.ONSITE_POWER_SALES: "(1-Power_discount)*" + cell(given_key(lines.BILL_SAVING)),
        lines.AVOIDED_NETWORK: "Network_cost*{network_index}*{firm_kw}",
        lines.HEAT_SALES: heat_sales[scenario.terms.steam_pricing],
        lines.OM: om,
        lines.ADMINISTRATION: f"Administration_share*({om})",
        lines.LOCAL_TAX: first_local_tax + "*{local_tax_index}*{open}",
    }


def formula_of(line: Line, entity: Entity, scenario: Scenario) -> str:
    """A line as one of its ends sees it, with money in as positive."""
    if line.touches(VENTURE) and entity is not VENTURE:
        return signed(-1, cell(venture_key(line)))
    amount = live_amounts(scenario).get(line, cell(given_key(line)))
    return signed(line.sign(entity), amount)


def untaxed_terms(entity: Entity, scenario: Scenario) -> list[str]:
    """The formulas of an entity's lines that are neither taxed nor deducted."""
    untaxed = [line for line in lines.OPERATING if line.touches(entity) and line.tax is not INCOME]
    return [formula_of(line, entity, scenario) for line in untaxed]


def write_business(sheet: Sheet, accounts: Accounts, stakeholder: str) -> str:
    """Writes the change in the business whose gains a stakeholder keeps, and gives the formula for its total."""
    business = accounts.business_of(stakeholder)
    if business is None:
        return "0"
    terms: dict[Heading, list[str]] = {}
    for line in lines_shown(accounts):
        if line.touches(business):
            terms.setdefault(line.heading(business), []).append(formula_of(line, business, accounts.scenario))
    keys = []
    rows_usd = accounts.ledger.rows_usd(business)
    for heading, formulas in terms.items():
        keys.append(f"{stakeholder}.business.{heading.name}")
        sheet.row(keys[-1], heading.label, added(formulas), rows_usd[heading])
    return f"SUM({cell(keys[0])}:{cell(keys[-1])})"
