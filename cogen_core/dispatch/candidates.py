"""Exact dispatch without a solver.

For a given count of running units, cost is piecewise linear in power, so a period's best output lies at a breakpoint:
off, a knot of the curve, heat matched, the site's load matched, the export limit, or a demand cap. Those candidates do
not depend on prices, so they are built once and compared as arrays.

The last two axes of every array are (year, period). One that is the same in every year has a single row.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Self

import numpy as np

from ..plant.plant import Curve
from ..units import Array, Indices, Mask
from .conditions import SLACK, Duty, Values

# Rows of a candidate's quantities. The first four are priced.
POWER, FUEL, USEFUL, ONSITE, DUMPED, EXTRA = range(6)


@dataclass(frozen=True, eq=False)
class FleetProblem:
    """One unit's curve, in delivered power, beside the loads and limits of the periods at hand."""

    knots: Array  # (knot, power or fuel or heat or extra heat, 1, period)
    onsite_kw: Array  # the load that the plant may serve
    heat_mmbtu_per_h: Array
    curve: Curve
    duty: Duty

    @classmethod
    def of(cls, curve: Curve, duty: Duty) -> Self:
        knots = np.empty((len(curve.power_kw), 4, 1, len(duty.hours)))
        rows = (curve.fuel_mmbtu_per_h, curve.heat_mmbtu_per_h, curve.extra_heat_mmbtu_per_h)
        for number, row in enumerate((curve.power_kw * duty.delivered_share, *rows)):
            knots[:, number, 0] = row
        onsite_kw, heat = np.atleast_2d(duty.site_kw * duty.site_first, duty.heat_mmbtu_per_h.sum(axis=0))
        return cls(knots, onsite_kw, heat, curve, duty)

    def only(self, select: Callable[[Array], Array]) -> Self:
        """The same problem in some of its periods or years."""
        onsite_kw, heat = select(self.onsite_kw), select(self.heat_mmbtu_per_h)
        return replace(self, knots=select(self.knots), onsite_kw=onsite_kw, heat_mmbtu_per_h=heat)

    @property
    def firings(self) -> tuple[bool, ...]:
        """Extra heat has one price, so the best amount is either the least that will do or the most that is useful."""
        return (False, True) if self.curve.extra_heat_mmbtu_per_h.any() else (False,)

    def breakpoints(self, running: int) -> Iterator[Array]:
        """One unit's power at each breakpoint that some period has."""
        power_kw, _, heat, extra = self.knots.swapaxes(0, 1)
        yield power_kw[0]
        yield from (high for low, high in pairwise(power_kw) if (high > low).any())
        targets = [self.duty.site_kw / running] if self.duty.site_first or self.duty.rule == "follow_power" else []
        if self.duty.export_limit_kw < np.inf:
            targets.append((self.onsite_kw + self.duty.export_limit_kw) / running)
        beyond_boiler = self.heat_mmbtu_per_h - self.duty.boiler_mmbtu_per_h
        for wanted in (self.heat_mmbtu_per_h, beyond_boiler) if (beyond_boiler > 0).any() else (self.heat_mmbtu_per_h,):
            for supply in (heat + extra if fired else heat for fired in self.firings):
                rise = np.diff(supply, axis=0)
                along = (wanted / running - supply[:-1]) / np.where(rise == 0, np.inf, rise)
                found = power_kw[:-1] + np.clip(along, 0, 1) * np.diff(power_kw, axis=0)
                targets += list(found[((along > 0) & (along < 1)).any(axis=(1, 2))])
        yield from (kw for kw in targets if ((kw > power_kw[0] + SLACK) & (kw < power_kw[-1] - SLACK)).any())

    def run_at(self, running: Array, unit_kw: Array) -> tuple[Array, Mask]:
        """Quantities and feasibility of each way to run: a count of units and one unit's power, clipped to the curve.

        With extra heat, each way comes twice in a row: with the least of it, then with the most.
        """
        outputs = self.knots[0, :, None]
        for low, high in pairwise(self.knots):
            along = np.clip((unit_kw - low[0]) / np.maximum(high[0] - low[0], SLACK**2), 0, 1)
            rise = along * (high - low)[:, None]
            outputs = np.add(outputs, rise, out=rise)
        power_kw, fuel, heat, extra = np.multiply(outputs, running[:, None, None], out=outputs)
        duty, firings = self.duty, self.firings
        ways, *cells = np.broadcast_shapes(power_kw.shape, self.onsite_kw.shape, self.heat_mmbtu_per_h.shape)
        onsite_kw, free_heat = np.minimum(power_kw, self.onsite_kw), np.minimum(heat, self.heat_mmbtu_per_h)
        unserved = self.heat_mmbtu_per_h - free_heat
        feasible, needed = np.ones((ways, *cells), dtype=bool), np.zeros(())
        if duty.boiler_mmbtu_per_h < np.inf:
            needed = np.maximum(unserved - duty.boiler_mmbtu_per_h, 0)
            feasible &= needed <= extra + SLACK
        if duty.export_limit_kw < np.inf:
            feasible &= power_kw - onsite_kw <= duty.export_limit_kw + SLACK
        if not duty.may_dump_heat:
            feasible &= heat <= free_heat + SLACK
        quantities = np.empty((6, ways, len(firings), *cells))
        for rows, fired in zip(np.moveaxis(quantities, 2, 0), firings, strict=True):
            rows[POWER], rows[ONSITE], rows[DUMPED] = power_kw, onsite_kw, heat - free_heat
            rows[EXTRA] = used = np.minimum(extra, unserved) if fired else needed
            rows[FUEL], rows[USEFUL] = fuel + used * self.curve.extra_fuel_per_mmbtu, free_heat + used
        return quantities.reshape(6, -1, *cells), feasible.repeat(len(firings), axis=0)

    def making(self, power_kw: Array, counts: range) -> "Candidates":
        """The ways to make exactly this power with each count of units."""
        running = np.array(counts, dtype=float)
        quantities, feasible = self.run_at(running, power_kw / np.maximum(running, 1)[:, None, None])
        feasible &= np.abs(quantities[POWER] - power_kw) <= SLACK
        return Candidates(quantities, feasible, np.repeat(counts, len(self.firings)))


@dataclass(frozen=True, eq=False)
class Candidates:
    """Ways to run, in order of the units that they need."""

    quantities: Array  # (POWER or FUEL and so on, candidate, year, period)
    feasible: Mask
    running: Indices

    @classmethod
    def of(cls, problem: FleetProblem, units: int) -> Self:
        ways = [(0, problem.knots[0, 0])]
        ways += [(running, kw) for running in range(1, units + 1) for kw in problem.breakpoints(running)]
        running, unit_kw = (
            np.array([count for count, _ in ways]),
            np.array(np.broadcast_arrays(*(kw for _, kw in ways))),
        )
        return cls(*problem.run_at(running.astype(float), unit_kw), running.repeat(len(problem.firings)))

    def rows_for(self, available: int) -> int:
        """How many of the candidates, from the first, this many units can run."""
        return int(np.searchsorted(self.running, available, side="right"))

    def gains(self, weights: Array) -> Array:
        """Each candidate's gain an hour, from `economic_weights`; minus infinity where it cannot be run."""
        return self._ruled_out(np.einsum("qcyp,qyp->cyp", self.quantities[: len(weights)], weights))

    def rule_scores(self, problem: FleetProblem) -> Array:
        """Ranks the candidates for a rule that ignores prices. Each term only breaks the ties of the one before."""
        power_kw, fuel, useful, _, dumped, extra = self.quantities
        duty, fewest_units_most_heat = problem.duty, 1e-7 * useful - 1e-3 * self.running[:, None, None]
        if duty.rule == "follow_heat":
            duct_heat = extra * (not problem.curve.extra_is_extraction)
            scores = useful - 1e4 * np.maximum(dumped - SLACK, 0) - 1e-4 * duct_heat - 1e-7 * fuel
        elif duty.rule == "follow_power":
            scores = power_kw - 1e4 * np.maximum(power_kw - duty.site_kw - SLACK, 0) + fewest_units_most_heat
        else:
            scores = np.where(duty.scheduled, power_kw + fewest_units_most_heat, -power_kw - fuel)
        return self._ruled_out(scores)

    def _ruled_out(self, scores: Array) -> Array:
        if not self.feasible.all():
            scores += np.where(self.feasible, 0.0, -np.inf)
        return scores

    def most_kw(self, available: int) -> Array:
        """The most that this many units could deliver."""
        rows = self.rows_for(available)
        most: Array = (self.quantities[POWER, :rows] * self.feasible[:rows]).max(axis=0)
        return most


def best_rows(scores: Array, among: Sequence[int]) -> list[Indices]:
    """For each number in `among`, the best of that many first rows: the earliest in a tie, and -1 if none can run."""
    top, rank = np.full(scores.shape[1:], -np.inf), np.zeros(scores.shape[1:], dtype=np.int16)
    choices = {}
    for count, score in enumerate(scores[: max(among)], start=1):
        np.maximum(rank, (score > top) * np.int16(count), out=rank)  # several times faster than masking
        np.maximum(top, score, out=top)
        if count in among:
            choices[count] = np.subtract(rank, 1, dtype=np.intp)
    return [choices[count] for count in among]


def economic_weights(values: Values, site_first: bool) -> Array:
    """The worth of a unit of POWER, FUEL and USEFUL, and what ONSITE power adds to that."""
    weights = [values.export_usd_per_kwh, -values.fuel_usd_per_mmbtu, values.heat_usd_per_mmbtu]
    if site_first:
        weights.append(values.onsite_usd_per_kwh - values.export_usd_per_kwh)
    return np.array(np.atleast_2d(*weights))
