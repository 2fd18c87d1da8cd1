"""Who decides when the plant runs, and so whose costs it is run on."""

import numpy as np

from ..scenario import Scenario
from ..units import Mask

MAJORITY = 0.5


def deciding_share_kind(scenario: Scenario) -> str | None:
    """Which of the utility's shares decides whether it dispatches, if any. A corporation's profit follows capital."""
    structure = scenario.ownership.structure
    if scenario.operation.dispatcher != "automatic" or structure == "lease":
        return None
    return "capital" if structure == "corporation" else "profit"


def utility_dispatches(scenario: Scenario) -> Mask:
    """By operating year, whether the utility does, and not the venture. Shares that are cases add a leading axis."""
    years = np.arange(1, scenario.finance.life_years + 1)
    ownership = scenario.ownership
    if scenario.operation.dispatcher != "automatic":
        return np.full(len(years), scenario.operation.dispatcher == "utility")
    share_kind = deciding_share_kind(scenario)
    if share_kind is None:
        return np.full(len(years), ownership.lease.lessee == "utility")

    has_majority = np.greater(getattr(ownership.utility, share_kind), MAJORITY)
    is_sold = (years > ownership.sale.year) & (ownership.structure == "sale")
    return np.where(is_sold, ownership.sale.buyer == "utility", has_majority)
