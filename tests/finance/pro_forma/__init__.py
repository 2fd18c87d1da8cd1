"""A second pro forma, after docs/finance.md, in plain loops. It must import nothing from cogen_core.finance.

A row is a Counter of dollars by year: a missing year is zero. An account is a dict of rows, with money in positive.
"""
