"""Depreciation schedules, as shares of the basis by year of service."""

from functools import cache

import numpy as np

from ...bundle import data_table
from ...units import Array


@cache
def schedule(method: str, years: int) -> Array:
    """The share of the basis deducted in each year of service, adding up to 1.

    `years` matters only to straight line and sum of the years' digits. The rest are the MACRS and ACRS tables.
    """
    if method == "straight_line":
        weights = np.ones(years)
    elif method == "sum_of_digits":
        weights = np.arange(years, 0.0, -1)
    else:
        percent_by_year = data_table("depreciation.csv", "schedule")["percent_by_year"][method]
        weights = np.array(percent_by_year.split(), dtype=float)
    shares: Array = weights / weights.sum()
    return shares
