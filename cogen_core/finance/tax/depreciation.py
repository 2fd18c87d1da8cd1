"""Depreciation schedules, as shares of the basis by year of service."""

from functools import cache

import numpy as np

from ...bundle import data_rows
from ...units import Array


@cache
def schedule(method: str, years: int) -> Array:
    """`years` matters only to straight line and sum of the years' digits; the rest are published tables."""
    if method == "straight_line":
        weights = np.ones(years)
    elif method == "sum_of_digits":
        weights = np.arange(years, 0.0, -1)
    else:
        row = next(row for row in data_rows("depreciation.csv") if row["schedule"] == method)
        weights = np.array(row["percent_by_year"].split(), dtype=float)
    shares: Array = weights / weights.sum()
    return shares
