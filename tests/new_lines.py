"""Adds an operating line as a maintainer would, with one row and its amount, for the length of a test."""

from itertools import permutations

import numpy as np

from cogen_core.finance import amounts, lines
from cogen_core.finance.cash_line import HOST, OUTSIDE, UTILITY, VENTURE, declare

ENDS = list(permutations((VENTURE, HOST, UTILITY, OUTSIDE), 2))
NEW_LINE_USD = 100_000.0


def with_new_line(monkeypatch, payer, payee, tax, name="new_line"):
    monkeypatch.setattr(lines, "OPERATING", list(lines.OPERATING))
    line = declare(lines.OPERATING, name, name.replace("_", " ").capitalize(), payer=payer, payee=payee, tax=tax)
    others = amounts.operating_amounts_usd

    def with_its_amount(scenario, *arguments):
        return others(scenario, *arguments) | {line: np.full(scenario.finance.life_years, NEW_LINE_USD)}

    monkeypatch.setattr(amounts, "operating_amounts_usd", with_its_amount)
