"""Arithmetic on rows of dollars by year."""

from collections import Counter


def add(*rows):
    total = Counter()
    for row in rows:
        total.update(row)  # unlike +, this keeps negative amounts
    return total


def times(factor, row):
    return Counter({year: factor * usd for year, usd in row.items()})


def minus(*rows):
    return times(-1, add(*rows))


def net(account):
    return add(*account.values())


def present_value(rate, row):
    return sum(usd / (1 + rate) ** year for year, usd in row.items())


def level_payment(rate, years):
    """The yearly payment that repays a dollar."""
    return 1 / sum((1 + rate) ** -year for year in range(1, years + 1))


def typed_or(typed, default):
    return default if typed is None else typed
