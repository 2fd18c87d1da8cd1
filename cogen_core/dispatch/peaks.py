"""The outer search of economic dispatch: how far to shave each billed peak, in every year at once.

A month's cost is piecewise linear in its caps, so the best caps lie at its kinks. They are sorted into bins, and the
highest of each bin is tried: a cap is never more than one bin above the best.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..units import Array, Indices
from .conditions import SLACK
from .outages import Outages
from .shaving import Kinks
from .windows import Group, Windows

BINS = 400
# In a larger group of windows that cross each other, only one order of their caps is tried.
_MOST_CROSSING = 8
_RATCHET_TRIALS, _RATCHET_HALVINGS = 17, 5


@dataclass(frozen=True, eq=False)
class Peaks:
    """The highest import, by year and window."""

    unshaved_kw: Array  # when dispatch ignores demand charges
    lowest_kw: Array
    outage_lowest_kw: Array  # with one unit out


def best_caps_kw(windows: Windows, peaks: Peaks, kinks: Kinks, demand_scale: Array | float, outages: Outages) -> Array:
    """By year and window, the caps on import that make running costs and expected demand charges together least."""
    is_exposed = [window.exposed_share > 0 for window in windows.each]
    peaks = replace(peaks, outage_lowest_kw=np.where(is_exposed, peaks.outage_lowest_kw, peaks.lowest_kw))
    search = _Search(windows, peaks, kinks, demand_scale, outages)
    if (search.ratchet_kw(np.maximum(peaks.unshaved_kw, peaks.outage_lowest_kw)) > peaks.lowest_kw).any():
        return search.with_ratchets()
    return search.caps_kw(search.best_bins(search.charge_usd))


class _Search:
    def __init__(self, windows: Windows, peaks: Peaks, kinks: Kinks, scale: Array | float, outages: Outages) -> None:
        self.windows, self.peaks = windows, peaks
        # A window with no outage of its own is still billed for the others', through any ratchet.
        self.outage_chance = outages.month_chance * np.array([window.exposed_share or 1.0 for window in windows.each])
        self.years = np.arange(len(peaks.unshaved_kw))
        rates = np.reshape(scale, (-1, 1)) * [window.usd_per_kw for window in windows.each]
        self.usd_per_kw = np.broadcast_to(rates, peaks.unshaved_kw.shape)
        self.ratchet_shares = np.zeros((len(windows.each),) * 2)  # of the column's peak, billed in the row's window
        self.cluster = np.zeros(len(windows.each), dtype=np.intp)
        for number, window in enumerate(windows.each):
            self.ratchet_shares[number, list(window.remembers)] = window.ratchet_share
        for number, cluster in enumerate(windows.clusters):
            self.cluster[list(cluster)] = number
        self._tabulate(kinks, outages.chances[0])

    def _tabulate(self, kinks: Kinks, all_up_chance: float) -> None:
        """`levels_kw`, the caps to try, by cluster, year and bin; and `loss_usd`, what each costs in each zone."""
        windows, peaks, years = self.windows, self.peaks, len(self.years)
        low_kw = np.array([peaks.lowest_kw[:, list(each)].min(axis=1) for each in windows.clusters]).ravel()
        high_kw = np.array([peaks.unshaved_kw[:, list(each)].max(axis=1) for each in windows.clusters]).ravel()
        width_kw = np.maximum(high_kw - low_kw, SLACK) / BINS
        levels_kw = low_kw[:, None] + width_kw[:, None] * np.maximum(np.arange(-1, BINS), 0)

        def bins_of(row: Indices, kw: Array) -> Indices:
            bins: Indices = np.clip(np.ceil((kw - low_kw[row] - SLACK) / width_kw[row]), 0, BINS).astype(np.intp)
            np.maximum.at(levels_kw.ravel(), row * (BINS + 1) + bins, kw)
            return bins

        of_window = self.cluster * years + self.years[:, None]
        outage_kw = np.minimum(peaks.outage_lowest_kw, high_kw[of_window])
        bins_of(of_window, peaks.unshaved_kw)
        self.lowest_bin, outage_bin = bins_of(of_window, peaks.lowest_kw), bins_of(of_window, outage_kw)
        zone, cluster_of_zone = windows.zone_of_period[kinks.period], self.cluster[windows.in_zone.argmax(axis=1)]
        bins = bins_of(cluster_of_zone[zone] * years + kinks.year, kinks.cap_kw)
        # Counted from the top, and one place on, since a kink costs nothing at its own level.
        places, shape = (
            (zone * years + kinks.year) * (BINS + 2) + (BINS + 1 - bins),
            (len(windows.zones), years, BINS + 2),
        )
        at_zero_usd, usd_per_kw = (
            np.bincount(places, each, int(np.prod(shape))).reshape(shape).cumsum(axis=-1)[..., -2::-1]
            for each in (kinks.step_usd + kinks.usd_per_kw * kinks.cap_kw, kinks.usd_per_kw)
        )
        self.levels_kw = levels_kw.reshape(-1, years, BINS + 1)
        loss_usd = at_zero_usd - usd_per_kw * self.levels_kw[cluster_of_zone]
        # While a unit is out, nothing is spent on a cap that the others cannot hold.
        in_outage_usd = np.take_along_axis(loss_usd, self._by_zone(outage_bin)[..., None], axis=-1)
        self.loss_usd = all_up_chance * loss_usd + (1 - all_up_chance) * np.minimum(loss_usd, in_outage_usd)

    def _by_zone(self, bins: Indices) -> Indices:
        return np.minimum(self.windows.by_zone(bins.astype(float)), BINS).astype(np.intp).T

    def caps_kw(self, bins: Indices) -> Array:
        return np.asarray(np.minimum(self.levels_kw[self.cluster, self.years[:, None], bins], self.peaks.unshaved_kw))

    def _expected_kw(self, usual_kw: Array, in_outage_kw: Array, window: int | slice) -> Array:
        return np.asarray(usual_kw + self.outage_chance[window] * np.maximum(in_outage_kw - usual_kw, 0))

    def charge_usd(self, window: int, levels_kw: Array) -> Array:
        billed_kw = self._expected_kw(levels_kw, self.peaks.outage_lowest_kw[:, window, None], window)
        return np.asarray(self.usd_per_kw[:, window, None] * billed_kw)

    def best_bins(self, charge_usd: Callable[[int, Array], Array]) -> Indices:
        """Dynamic programming from the highest cap down: once it is set, the other windows fall into separate groups.

        A window inside another never needs the higher cap, so nested windows leave no order to choose.
        """
        windows, places = self.windows, np.arange(BINS + 1)
        tables: dict[Group, dict[int, Array]] = {}

        def costs_usd(group: Group) -> dict[int, Array]:
            """For each window that may have the group's highest cap, the group's least cost with it at each level."""
            if group not in tables:
                tops = windows.outermost(group)[: 1 if len(group) > _MOST_CROSSING else None]
                tables[group] = {top: with_highest(top, group) for top in tops}
            return tables[group]

        def with_highest(top: int, group: Group) -> Array:
            cost_usd = charge_usd(top, self.levels_kw[self.cluster[top]])
            cost_usd[places < self.lowest_bin[:, top, None]] = np.inf
            for zone in windows.zones_of[top]:
                if windows.zones[zone] & group == {top}:
                    cost_usd += self.loss_usd[zone]
            for part in windows.split(group - {top}):
                cost_usd += np.minimum.accumulate(np.min(list(costs_usd(part).values()), axis=0), axis=-1)
            return cost_usd

        def choose(group: Group, years: Indices, ceiling: Indices | None) -> None:
            options = costs_usd(group)
            table = np.array([each[years] for each in options.values()])
            if ceiling is not None:
                table[:, places > ceiling[:, None]] = np.inf
            order, level = np.divmod(np.hstack(list(table)).argmin(axis=1), BINS + 1)
            for number, top in enumerate(options):
                if (chosen := order == number).any():
                    bins[years[chosen], top] = level[chosen]
                    for part in windows.split(group - {top}):
                        choose(part, years[chosen], level[chosen])

        bins = np.zeros_like(self.lowest_bin)
        for cluster in windows.clusters:
            choose(cluster, self.years, None)
            tables.clear()
        return bins

    def ratchet_kw(self, peaks_kw: Array) -> Array:
        """The least demand that each window is billed for, given every window's peak."""
        floors_kw: Array = (self.ratchet_shares * peaks_kw[:, None]).max(axis=-1)
        return floors_kw

    def with_ratchets(self) -> Array:
        """Ratchets tie the months together. A trial ceiling on all their peaks unties them; the best is kept."""
        from scipy.sparse.csgraph import connected_components  # slow to load

        lowest_kw, unshaved_kw = self.peaks.lowest_kw, self.peaks.unshaved_kw
        _, charge = connected_components(self.ratchet_shares, directed=False)
        tied = charge[:, None] == charge
        low_kw = np.where(tied, lowest_kw[:, None], np.inf).min(axis=-1)
        high_kw = np.where(tied, unshaved_kw[:, None], 0).max(axis=-1)
        least_usd, best_kw, best_share = (
            np.full(len(low_kw), np.inf),
            self.peaks.unshaved_kw.copy(),
            np.zeros(len(low_kw)),
        )

        def attempt(floors_kw: Array, share: Array) -> None:
            bins = self.best_bins(partial(self._charge_over_floors_usd, floors_kw))
            cost_usd = self._true_cost_usd(bins)
            better = cost_usd < least_usd
            least_usd[better], best_kw[better] = cost_usd[better], self.caps_kw(bins)[better]
            best_share[better] = share[better]

        def attempt_share(share: Array) -> None:
            attempt(
                self.ratchet_kw(np.clip(low_kw + share[:, None] * (high_kw - low_kw), lowest_kw, unshaved_kw)), share
            )

        for share in np.linspace(0, 1, _RATCHET_TRIALS):
            attempt_share(np.full(len(low_kw), share))
        for step in 0.5 ** np.arange(1, _RATCHET_HALVINGS + 1) / (_RATCHET_TRIALS - 1):
            for shares in (best_share - step, best_share + step):
                attempt_share(np.clip(shares, 0, 1))
        attempt(self.ratchet_kw(best_kw), best_share)
        return best_kw

    def _charge_over_floors_usd(self, floors_kw: Array, window: int, levels_kw: Array) -> Array:
        """A peak that would lift other months' floors is charged for all of them."""
        outage_kw, shares = self.peaks.outage_lowest_kw, self.ratchet_shares[:, window]
        outage_floor_kw = np.maximum(outage_kw[:, window], (self.ratchet_shares[window] * outage_kw).max(axis=1))
        usual_kw = np.maximum(levels_kw, floors_kw[:, window, None])
        billed_kw = self._expected_kw(usual_kw, outage_floor_kw[:, None], window)
        allowed_kw = (floors_kw[:, shares > 0] / shares[shares > 0]).min(axis=1, initial=np.inf)
        lifted_usd = np.maximum(levels_kw - allowed_kw[:, None], 0) * (self.usd_per_kw @ shares)[:, None]
        return np.asarray(self.usd_per_kw[:, window, None] * billed_kw + lifted_usd)

    def _true_cost_usd(self, bins: Indices) -> Array:
        usual_kw = self.caps_kw(bins)
        peaks_kw = usual_kw, np.maximum(usual_kw, self.peaks.outage_lowest_kw)
        usually_billed_kw, in_outage_kw = (np.maximum(kw, self.ratchet_kw(kw)) for kw in peaks_kw)
        billed_kw = self._expected_kw(usually_billed_kw, in_outage_kw, window=slice(None))
        loss_usd = np.take_along_axis(self.loss_usd, self._by_zone(bins)[..., None], axis=-1)
        return np.asarray((self.usd_per_kw * billed_kw).sum(axis=1) + loss_usd.sum(axis=(0, 2)))
