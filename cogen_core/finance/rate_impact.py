"""When ratepayers pay more and when they break even, and what the project does to a typical bill. For one case."""

from dataclasses import dataclass
from functools import cached_property

from ..scenario.studies import Commission
from ..units import Array
from .accounts import accepted
from .measures import Measures
from .timeline import Timeline

_KWH_PER_GWH = 1e6


@dataclass(frozen=True, eq=False)
class RunningTotal:
    """Ratepayers' saving to date, in dollars by project year. They are behind while it is below zero."""

    to_date_usd: Array
    timeline: Timeline

    @cached_property
    def years_behind(self) -> tuple[int, ...]:
        """The project years at whose end they have paid more than they have saved."""
        return _years_below_zero(self.to_date_usd, self.timeline)

    @property
    def break_even_year(self) -> int | None:
        """The project year from which they stay even or ahead. 0 if they are never behind, and None if they end so."""
        if not self.years_behind:
            return 0
        last_behind = self.years_behind[-1]
        return None if last_behind == self.timeline.last_year else last_behind + 1

    @property
    def relapse_year(self) -> int | None:
        """The last project year in which they fall behind after having been ahead, if they ever do."""
        years_ahead = _years_below_zero(-self.to_date_usd, self.timeline)
        falls = [year for year in self.years_behind if year - 1 not in self.years_behind]
        return falls[-1] if falls and years_ahead and years_ahead[0] < falls[-1] else None


@dataclass(frozen=True, eq=False)
class RateImpact:
    """The timing of ratepayers' saving, against no project."""

    ratepayers: Measures

    @cached_property
    def years_paying_more(self) -> tuple[int, ...]:
        """The project years in which bills are higher. They need not be consecutive."""
        return _years_below_zero(self.ratepayers.flows_usd, self.ratepayers.timeline)

    @cached_property
    def plain(self) -> RunningTotal:
        """In nominal dollars, as bills add up."""
        timeline = self.ratepayers.timeline
        return RunningTotal(timeline.to_date(self.ratepayers.flows_usd), timeline)

    @cached_property
    def discounted(self) -> RunningTotal:
        """In present values at the ratepayers' rate, so that it ends at their NPV."""
        timeline = self.ratepayers.timeline
        present_usd = self.ratepayers.flows_usd * (1 + self.ratepayers.discount_rate) ** -timeline.years
        return RunningTotal(timeline.to_date(present_usd), timeline)

    def rate_change_usd_per_kwh(self, commission: Commission) -> Array:
        """By project year, with a rise as positive. The cost is spread evenly over retail sales that do not grow."""
        return -self.ratepayers.flows_usd / (commission.retail_sales_gwh * _KWH_PER_GWH)

    def bill_change_usd_per_month(self, commission: Commission) -> Array:
        """By project year, for the typical customer's use."""
        return self.rate_change_usd_per_kwh(commission) * commission.typical_kwh_per_month


def _years_below_zero(usd: Array, timeline: Timeline) -> tuple[int, ...]:
    """A shortfall within rounding is none."""
    return tuple(int(year) for year in timeline.years[~accepted(usd)])
