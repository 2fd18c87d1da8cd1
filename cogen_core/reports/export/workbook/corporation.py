"""The Corporation sheet: a separate company's own tax, and its dividends."""

import numpy as np

from ....finance.accounts import Accounts
from .assets import PLANT, summed
from .sheet import Sheet
from .stake_rows import write_plant_stake, write_taxed_income
from .stakes import held_to_the_end

_KEY = "Corporation"


def write_corporation(sheet: Sheet, accounts: Accounts) -> None:
    """Fills the Corporation sheet."""
    scenario = accounts.scenario
    whole = accounts.venture.whole
    payout = accounts.venture.payout
    credits = summed("Plant_cost_#*Plant_credit_rate_#")
    write_plant_stake(sheet, _KEY, held_to_the_end(_KEY, None, PLANT, credits, scenario.finance.tax), whole, scenario)
    taxed = write_taxed_income(sheet, _KEY, whole, scenario.ownership.corporation)
    sheet.row("corporate_tax", "Corporation's income tax", f"Corporation_tax_rate*{taxed}", payout.tax_usd)

    sheet.heading("Dividends: cash paid out, as far as earnings to date cover it")
    paid_out = "IF({year}>=1,MAX({Corporation.before_tax}-{corporate_tax},0),0)"
    sheet.row("paid_out", "Cash paid out", paid_out, payout.paid_out_usd)
    earned = "SUM({Corporation.taxable:to_date})-SUM({corporate_tax:to_date})"
    sheet.row("earned", "Earnings to date", earned, payout.earned_to_date_usd)
    to_date = "MAX({dividends_to_date:last},MIN(SUM({paid_out:to_date}),{earned}))"
    sheet.row("dividends_to_date", "Dividends to date", to_date, np.cumsum(payout.dividends_usd))
    sheet.row("dividends", "Dividends", "{dividends_to_date}-{dividends_to_date:last}", payout.dividends_usd)
