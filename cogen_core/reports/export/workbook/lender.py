"""The Lender sheet: each year's debt service coverage on the project loan, against the lender's minimum."""

import numpy as np

from ....finance import lines
from ....finance.lender import DSCR_ROUNDING, Lender
from ....scenario import PARTIES
from ....units import A_CENT
from .operating_lines import lines_shown, venture_key
from .sheet import PRICE, SHARE, Sheet, added, cell


def write_lender(sheet: Sheet, lender: Lender) -> None:
    """Fills the Lender sheet."""
    accounts = lender.accounts
    ownership = accounts.scenario.ownership
    borrowers = [PARTIES[party] for party in lender.borrowers]

    def of_borrowers(template: str) -> str:
        return "(" + added([template.replace("#", name) for name in borrowers]) + ")"

    capital_share = of_borrowers("#_capital")
    payments = f"-{of_borrowers('{#.interest}+{#.principal}')}"
    if ownership.structure == "sale":
        payments += f"-{capital_share}*{{Plant.prepaid}}"
    scheduled = f"IF({capital_share}*SUM({{Plant.drawn:all}})>{A_CENT},{payments},0)"
    income = f"{of_borrowers('#_profit')}*{{rent}}" if ownership.structure == "lease" else of_borrowers("{#.income}")

    sheet.heading("Debt service coverage")
    service = scheduled
    if lines.TERMINATION in lines_shown(accounts) and ownership.structure != "lease":
        termination = f"{of_borrowers('{#.operating_share}')}*{cell(venture_key(lines.TERMINATION))}"
        sheet.row("lender.termination", "Termination payment, held for the lender", termination, lender.termination_usd)
        income += "-{lender.termination}"
        owed = f"{capital_share}*SUMPRODUCT(({{year:all}}=Closing_year)*{{Plant.balance:all}})"
        covered = f"IF(AND({{year}}>Closing_year,{owed}>{A_CENT}),SUM({{lender.termination:all}})/({owed}),0)"
        sheet.row("lender.covered", "Share of the loan left that it covers", covered, lender.covered_share, SHARE)
        service += "*MAX(1-{lender.covered},0)"
    sheet.row("lender.income", "The borrowers' income", income, lender.income_usd)
    sheet.row("lender.service", "Interest and principal to be paid from it", service, lender.debt_service_usd)
    sheet.ratios("lender.dscr", "DSCR", "{lender.income}", "{lender.service}", lender.dscr)
    _write_verdict(sheet, lender)


def _write_verdict(sheet: Sheet, lender: Lender) -> None:
    no_loan = "COUNT({lender.dscr:all})=0"
    worst = "no loan" if np.isnan(lender.min_dscr).all() else lender.min_dscr
    formula = f'IF({no_loan},"no loan",MIN({{lender.dscr:all}}))'
    sheet.figure("Worst_dscr", "DSCR in the worst year", formula, worst, PRICE, strong=True)
    minimum = lender.accounts.scenario.finance.debt.minimum_dscr
    sheet.figure("", "The lender's minimum", "Minimum_dscr", minimum, PRICE)
    accepts = f'IF({no_loan},"yes",IF(Worst_dscr<Minimum_dscr-{DSCR_ROUNDING:.0E},"NO","yes"))'
    sheet.figure("Lender_accepts", "The lender accepts", accepts, "yes" if lender.accepts.item() else "NO", strong=True)
