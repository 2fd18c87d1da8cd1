"""Adds a cash line as a maintainer would, with one row and its amount, for the length of a test."""

from itertools import permutations

from cogen_core.finance import amounts, lines
from cogen_core.finance.cash_line import HOST, LENDERS, OUTSIDE, OWNER, TAX_AUTHORITY, UTILITY, VENTURE, declare
from cogen_core.finance.ownership import stakes

ENDS = list(permutations((VENTURE, HOST, UTILITY, OUTSIDE), 2))
OWNING_ENDS = [(OWNER, LENDERS), (OWNER, OUTSIDE), (OUTSIDE, OWNER), (TAX_AUTHORITY, OWNER)]
NEW_LINE_USD = 100_000.0


def with_new_line(monkeypatch, payer, payee, tax, name="new_line"):
    monkeypatch.setattr(lines, "OPERATING", list(lines.OPERATING))
    line = declare(lines.OPERATING, name, name.replace("_", " ").capitalize(), payer=payer, payee=payee, tax=tax)
    others = amounts.operating_amounts_usd

    def with_its_amount(scenario, plant, years, capital_usd):
        return others(scenario, plant, years, capital_usd) | {line: NEW_LINE_USD * years.in_service}

    monkeypatch.setattr(amounts, "operating_amounts_usd", with_its_amount)


def with_new_owning_line(monkeypatch, payer, payee, tax):
    """It is 2% of the capital, paid in year 1, and shared as interest is."""
    monkeypatch.setattr(lines, "OWNING", list(lines.OWNING))
    line = declare(lines.OWNING, "new_fee", "New fee", payer=payer, payee=payee, tax=tax)
    others = stakes.owning_amounts_usd

    def with_its_amount(asset, shares, credits_usd):
        fee_usd = 0.02 * shares.interest * asset.capital.total_usd * asset.timeline.at(1)
        return others(asset, shares, credits_usd) | {line: fee_usd}

    monkeypatch.setattr(stakes, "owning_amounts_usd", with_its_amount)
