"""Income tax, and what becomes of a year's loss."""

import numpy as np

from ...scenario.ownership import Party, Taxpayer
from ...units import Array
from ..timeline import Number, Timeline, previous


def is_exempt(taxpayer: Taxpayer) -> bool:
    """Whether it has no income tax, credits or deductions. A separate corporation is never exempt."""
    return isinstance(taxpayer, Party) and taxpayer.tax_exempt


def combined_rate(taxpayer: Taxpayer) -> Number:
    """State and federal tax together, as a fraction of income. State tax is deducted from federal income."""
    if is_exempt(taxpayer):
        return 0.0
    return taxpayer.state_tax_rate + taxpayer.tax_rate * (1 - taxpayer.state_tax_rate)


def net_of_carried_losses(income_usd: Array) -> Array:
    """Each year's income after losses carried forward: it counts only as its running total reaches new heights."""
    to_date_usd = np.maximum(np.cumsum(income_usd, axis=-1), 0)
    counted_to_date_usd = np.maximum.accumulate(to_date_usd, axis=-1)
    return np.asarray(counted_to_date_usd - previous(counted_to_date_usd))


def taxed_income_usd(taxable_usd: Array, taxpayer: Taxpayer, timeline: Timeline) -> Array:
    """Each year's taxable income after the taxpayer's rule for losses.

    Deductions during construction are always used at once, as COPE has it.
    """
    if taxpayer.tax_losses == "used":
        return taxable_usd
    in_construction_usd = np.where(timeline.years <= 0, taxable_usd, 0.0)
    in_operation_usd = taxable_usd - in_construction_usd
    if taxpayer.tax_losses == "forfeited":
        return in_construction_usd + np.maximum(in_operation_usd, 0)
    return in_construction_usd + net_of_carried_losses(in_operation_usd)


def income_tax_usd(taxable_usd: Array, taxpayer: Taxpayer, timeline: Timeline) -> Array:
    """Each year's tax before credits. It is negative where a loss lowers the tax on other income."""
    return combined_rate(taxpayer) * taxed_income_usd(taxable_usd, taxpayer, timeline)
