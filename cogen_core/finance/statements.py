"""The rows of each statement, in dollars by year. Money in is positive, and a stakeholder's rows add up to its cash."""

from collections.abc import Mapping

from ..units import Array
from . import lines
from .accounts import Accounts, View
from .cash_line import HOST, OUTSIDE, OWNER, RATEPAYERS, VENTURE, Entity, Heading, Line
from .ledger import Ledger
from .ownership.stakes import Stake

Rows = dict[Heading, Array]


def cash_rows(accounts: Accounts, stakeholder: str, view: View = "position") -> Rows:
    """The rows that add up to a stakeholder's after-tax flows."""
    if stakeholder == "ratepayers":
        return business_rows(accounts, stakeholder) | accounts.regulation.rows_usd(RATEPAYERS)
    if view == "position" and accounts.in_rate_base(stakeholder):
        return shareholders_rows(accounts)
    stake = accounts.parties[stakeholder].stake
    as_investor = operating_rows(accounts, stake) | owning_rows(accounts, stakeholder)
    if view == "investor":
        return as_investor
    return as_investor | beyond_the_venture_rows(accounts, stakeholder)


def operating_rows(accounts: Accounts, stake: Stake) -> Rows:
    """A stake's share of each of the venture's operating lines."""
    return {heading: stake.operating_share * usd for heading, usd in accounts.ledger.rows_usd(VENTURE).items()}


def owning_rows(accounts: Accounts, party: str) -> Rows:
    """What a party invests, borrows and repays as an owner, with its credits and income tax."""
    account = accounts.parties[party]
    return account.stake.ledger.changed({lines.INCOME_TAX: account.income_tax_usd}).rows_usd(OWNER)


def business_rows(accounts: Accounts, stakeholder: str) -> Rows:
    """The change in the ordinary business whose gains a stakeholder keeps, before tax."""
    business = accounts.business_of(stakeholder)
    return accounts.ledger.rows_usd(business) if business else {}


def beyond_the_venture_rows(accounts: Accounts, party: str) -> Rows:
    """What a party's overall position adds to its cash as investor."""
    account = accounts.parties[party]
    if account.business is None:
        return {}
    rows = business_rows(accounts, party) | _rows(accounts, OWNER, {lines.BUSINESS_TAX: account.business_tax_usd})
    if account.business is HOST:
        rows |= _rows(accounts, HOST, {lines.BOILER_AVOIDED: account.avoided_boiler_usd})
    return rows


def shareholders_rows(accounts: Accounts) -> Rows:
    """A regulated utility's position: the revenue requirement, against its investment, its own debt and its tax."""
    rate_base = accounts.rate_base
    amounts_usd = {
        lines.CAPITAL: rate_base.stake.investment_usd,
        lines.REVENUE_REQUIREMENT: rate_base.revenue_requirement_usd,
        lines.UTILITY_DEBT: rate_base.lenders_usd,
        lines.INCOME_TAX: rate_base.tax_paid_usd,
    }
    return _rows(accounts, OWNER, amounts_usd)


def system_rows(accounts: Accounts) -> Rows:
    """Where the project's value comes from."""
    return gains_from_outside(accounts.system)


def gains_from_outside(ledger: Ledger) -> Rows:
    """A ledger's real savings and costs. What outsiders lose, everyone else gains."""
    return {heading: -usd for heading, usd in ledger.rows_usd(OUTSIDE).items()}


def _rows(accounts: Accounts, entity: Entity, amounts_usd: Mapping[Line, Array]) -> Rows:
    return Ledger(amounts_usd, accounts.timeline).rows_usd(entity)
