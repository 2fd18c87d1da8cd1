"""Who decides when the plant runs, and so whose costs it is run on."""

import numpy as np

from ..scenario import Scenario
from ..units import Mask

_MAJORITY = 0.5


def utility_dispatches(scenario: Scenario) -> Mask:
    """By operating year, whether the utility does, and not the venture. Shares that are cases add a leading axis."""
    years = np.arange(1, scenario.finance.life_years + 1)
    ownership = scenario.ownership
    if scenario.operation.dispatcher != "automatic":
        return np.full(len(years), scenario.operation.dispatcher == "utility")
    if ownership.structure == "lease":
        return np.full(len(years), ownership.lease.lessee == "utility")

    # A corporation's profit follows its capital.
    profit_share = ownership.utility.capital if ownership.structure == "corporation" else ownership.utility.profit
    has_majority = np.greater(profit_share, _MAJORITY)
    is_sold = (years > ownership.sale.year) & (ownership.structure == "sale")
    return np.where(is_sold, ownership.sale.buyer == "utility", has_majority)
