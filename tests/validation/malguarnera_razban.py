"""Malguarnera and Razban's engine, owned by a utility at the AEP-Dayton hub."""

from cogen_core.finance import lines
from cogen_core.finance.cash_line import HOST
from cogen_core.finance.coverage import debt_service_usd
from cogen_core.finance.utility_view import hub_margin, production_cost_usd
from tests.helpers import run

from .checks import FITTED, PRINTED, RECOMPUTED, Check, OutsideSource, within

WEEKDAYS_IN_2015 = 261
HOURS_IN_TWO_SHIFTS = 16


def close(evidence, figure, reference, ours):
    return within(0.0005, evidence, figure, reference, ours, decimals=0)


def hours_on_the_real_calendar():
    two_weekday_shifts = {
        "site.source": "flat",
        "site.calendar_year": 2015,
        "operation.third_shift": False,
        "operation.weekends": False,
    }
    return run("dayton-engine", two_weekday_shifts).operation.run_hours


def checks():
    """Yearly arrays are indexed by project year, and year 1 is 2015."""
    result = run("dayton-engine")
    ledger = result.accounts.ledger
    payment_usd = debt_service_usd(result.accounts, "utility")
    margin_usd, margin_return = hub_margin(result.accounts)
    fixed_margin_usd = ledger[lines.CAPACITY_SALES] - payment_usd - ledger[lines.LOCAL_TAX]
    longer_loan = run("dayton-engine", {"finance.life_years": 25, "finance.debt.term_years": 25}).accounts

    yield close(FITTED, "Loan payment", 1_289_604.43, payment_usd[1])
    yield close(PRINTED, "Loan payment over 25 years", 949_744.97, debt_service_usd(longer_loan)[1])
    yield close(PRINTED, "Property tax", 200_785, ledger[lines.LOCAL_TAX][1])
    yield close(FITTED, "Fixed margin, 2015", -1_060_830.73, fixed_margin_usd[1])
    yield close(FITTED, "Fixed margin, 2016", -1_026_701.99, fixed_margin_usd[2])
    yield close(FITTED, "Fixed margin, 2017", -1_287_969.29, fixed_margin_usd[3])
    yield close(FITTED, "Fixed margin, 2018", -978_969.48, fixed_margin_usd[4])
    yield close(FITTED, "Power, MWh", 40_204, result.operation.power_mwh)
    yield close(FITTED, "Heat, MMBtu", 115_390, result.operation.useful_heat_mmbtu)
    yield close(FITTED, "Production cost", 1_504_224, production_cost_usd(result.accounts)[1])
    yield close(FITTED, "Host's saving", 203_273, ledger.net_usd(HOST)[1])
    yield close(FITTED, "Variable margin", 497_661, margin_usd[1] - fixed_margin_usd[1])
    yield close(FITTED, "Margin", -563_170, margin_usd[1])
    yield Check(FITTED, "Return, %", -20.2, margin_return[1] * 100, tolerance=0.05, decimals=1)

    shift_hours = WEEKDAYS_IN_2015 * HOURS_IN_TWO_SHIFTS
    ours = hours_on_the_real_calendar()
    yield Check(RECOMPUTED, "Two weekday shifts in 2015, h", shift_hours, ours, tolerance=1e-6, decimals=0)


SOURCE = OutsideSource(
    name="Malguarnera and Razban",
    shows=(
        "That our margin against the hub is defined as theirs is. The prices, hours and loan term were backed out of "
        "the paper's own results, so its margins are no independent test."
    ),
    citation=(
        "*Utility Ownership of Combined Heat and Power: An Economic Model Based Approach*, Tables 2 to 5, as the "
        "example `dayton-engine`. Money is in dollars, and a figure with no year is for 2015."
    ),
    fed_in=(
        "Its engine, cost, interest rate, property tax rate and heat price. Backed out of its results: the hours, from "
        "its MWh; the gas price, from its production cost; the power price, from its variable margin; the capacity "
        "prices of 2015 to 2017, from its fixed margins; and a loan of 15 years, from its payment."
    ),
    computed="The loan payment, property tax, output, costs, margins and return. The engine runs at full load.",
    checks=checks,
    differences=(
        "Its Table 2 states a loan of 25 years, but its Table 5 pays that of 15.",
        "Its output implies 4,304 hours, or 269 weekdays, but 2015 had 261. The example takes those hours as a typed "
        "period; on the real calendar the same shifts come to 4,176.",
        "Its equations 8, 10 and 12 are misprinted. Its forward prices are not printed, so its table of seven hubs "
        "cannot be recomputed.",
    ),
)
