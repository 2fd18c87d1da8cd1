"""How well income covers the project loan: the lender's DSCR, and COPE's own measure."""

from ..units import Array
from . import lines
from .accounts import Accounts
from .cash_line import VENTURE
from .ownership.stakes import Stake
from .timeline import ratio


def debt_service_usd(accounts: Accounts, party: str | None = None) -> Array:
    """A party's, or the venture's, interest and principal by year, without the balance that a sale pays off."""
    ledger = _stake(accounts, party).ledger
    capital_share = accounts.scenario.ownership.shares(party).capital if party else 1.0
    prepaid_usd = capital_share * accounts.venture.asset.loan.prepaid_usd
    return ledger[lines.INTEREST] + ledger[lines.PRINCIPAL] - prepaid_usd


def debt_service_coverage(accounts: Accounts, party: str | None = None) -> Array:
    """Each year's DSCR, for a party or the venture: cash from operations over debt service. NaN with nothing due."""
    stake = _stake(accounts, party)
    cash_from_operations_usd = stake.operating_usd + stake.ledger[lines.RENT]
    return ratio(cash_from_operations_usd, debt_service_usd(accounts, party))


def cope_debt_coverage(accounts: Accounts, party: str) -> Array:
    """By case: first-year operating income, less straight-line capital recovery, over first-year interest (COPE).

    Operating income here is before administration, local tax and insurance.
    """
    timeline = accounts.timeline
    stake = _stake(accounts, party)
    before_overheads_usd = accounts.ledger.only(lambda line: not line.overhead).net_usd(VENTURE)
    income_usd = timeline.in_year(stake.operating_share * before_overheads_usd + stake.ledger[lines.RENT], 1)
    capital_recovery_usd = timeline.in_year(stake.ledger[lines.CAPITAL], 0) / timeline.life_years
    interest_usd = timeline.in_year(stake.ledger[lines.INTEREST], 1)
    return ratio(income_usd - capital_recovery_usd, interest_usd).ravel()


def _stake(accounts: Accounts, party: str | None) -> Stake:
    return accounts.parties[party].stake if party else accounts.venture.whole
