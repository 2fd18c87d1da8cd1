"""Income tax, and what becomes of a year's loss."""

import numpy as np

from ...scenario.ownership import Party, Taxpayer
from ...units import Array
from ..timeline import Number, Timeline, previous


def is_exempt(taxpayer: Taxpayer) -> bool:
    return isinstance(taxpayer, Party) and taxpayer.tax_exempt


def combined_rate(taxpayer: Taxpayer) -> Number:
    """State tax is deducted from federal income."""
    return 0.0 if is_exempt(taxpayer) else taxpayer.state_tax_rate + taxpayer.tax_rate * (1 - taxpayer.state_tax_rate)


def net_of_carried_losses(income_usd: Array) -> Array:
    """With losses carried forward, income counts only as its running total reaches new heights."""
    counted = np.maximum.accumulate(np.maximum(np.cumsum(income_usd, axis=-1), 0), axis=-1)
    return np.asarray(counted - previous(counted))


def taxed_income_usd(taxable_usd: Array, taxpayer: Taxpayer, timeline: Timeline) -> Array:
    """After its rule for losses. Deductions during construction are always used at once, as COPE has it."""
    if taxpayer.tax_losses == "used":
        return taxable_usd
    early_usd = taxable_usd * (timeline.years <= 0)
    later_usd = taxable_usd - early_usd
    if taxpayer.tax_losses == "forfeited":
        return early_usd + np.maximum(later_usd, 0)
    return early_usd + net_of_carried_losses(later_usd)


def discount_rate(party: Party) -> Number:
    """The cost of equity, or the after-tax weighted cost of capital."""
    if party.discounting == "equity":
        return party.discount_rate
    return (1 - party.debt_share) * party.discount_rate + party.debt_share * party.debt_rate * (
        1 - combined_rate(party)
    )
