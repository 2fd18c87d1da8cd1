"""A lease: the lessee runs the plant for its whole life, and pays the owners rent."""

from dataclasses import replace

from ...market.inflation import project_calendar
from ...scenario import Scenario
from ...scenario.ownership import Lease
from ...units import Array
from .. import lines
from ..timeline import Number, Timeline, annuity_factor
from .stakes import Stake


def first_rent_usd(lease: Lease, capital_usd: Array, life_years: int) -> Number:
    """The rent in year 1: as typed, or else the level payment that repays total capital at the lease's rate."""
    if lease.rent_usd_per_year.base is not None:
        return lease.rent_usd_per_year.base
    return capital_usd / annuity_factor(lease.rate, life_years)


def rent_index(scenario: Scenario, timeline: Timeline) -> Array:
    """The multiplier on the first year's rent in each year of the project, and zero outside the plant's life."""
    return timeline.place(project_calendar(scenario).index_from_first_year(scenario.ownership.lease.rent_usd_per_year))


def leased(held: Stake, rent_usd: Array, is_lessee: bool, timeline: Timeline) -> Stake:
    """A stake under a lease. An owner takes its profit share of the rent in place of the operating income."""
    operating_share = timeline.operating if is_lessee else timeline.zeros
    net_rent_usd = (held.operating_share - operating_share) * rent_usd
    return replace(held, operating_share=operating_share, ledger=held.ledger.changed({lines.RENT: net_rent_usd}))
