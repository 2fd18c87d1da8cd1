"""A separate corporation: it pays its own tax, and pays out all its cash."""

from dataclasses import dataclass

import numpy as np

from ...scenario.ownership import Corporation, Party
from ...units import Array
from ..tax.income_tax import combined_rate, income_tax_usd
from ..timeline import Number, Timeline, previous
from .stakes import Stake


@dataclass(frozen=True, eq=False)
class Payout:
    """A corporation's dollars by year. Cash paid out is a dividend only as far as earnings to date cover it."""

    tax_usd: Array
    paid_out_usd: Array
    earned_to_date_usd: Array
    dividends_usd: Array


def payout_of(whole: Stake, corporation: Corporation, timeline: Timeline) -> Payout:
    """What a corporation that holds the whole plant pays in tax, and to its shareholders."""
    tax_usd = income_tax_usd(whole.taxable_usd, corporation, timeline)
    spare_cash_usd = np.maximum(whole.before_tax_usd - tax_usd, 0)
    paid_out_usd = np.where(timeline.years >= 1, spare_cash_usd, 0.0)
    earned_to_date_usd = np.cumsum(whole.taxable_usd - tax_usd, axis=-1)
    covered_usd = np.minimum(np.cumsum(paid_out_usd, axis=-1), earned_to_date_usd)
    # A later loss uses up earnings not yet paid out, but undoes no dividend.
    dividends_to_date_usd = np.maximum.accumulate(np.maximum(covered_usd, 0), axis=-1)
    dividends_usd = dividends_to_date_usd - previous(dividends_to_date_usd)
    return Payout(tax_usd, paid_out_usd, earned_to_date_usd, dividends_usd)


def shareholders_tax_usd(payout: Payout, corporation: Corporation, shareholder: Party, share: Number) -> Array:
    """By year, its share of the corporation's tax, and its own tax on part of its dividends (26 USC 243(c))."""
    dividend_tax_usd = combined_rate(shareholder) * corporation.dividends_taxed * payout.dividends_usd
    return np.asarray(share * (payout.tax_usd + dividend_tax_usd))
