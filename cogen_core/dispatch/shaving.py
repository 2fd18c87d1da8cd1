"""What it costs, in fuel less the worth of power and heat, to hold a period's import under a cap.

As the cap falls the plant must pass one breakpoint after another, so the cost is a sum of steps and ramps.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..units import Array, Indices
from .candidates import FleetProblem
from .conditions import SLACK


@dataclass(frozen=True, eq=False)
class Kinks:
    """Any cap under `cap_kw` costs a year's period `step_usd` more, and `usd_per_kw` for each kW that it is under."""

    year: Indices
    period: Indices
    cap_kw: Array
    step_usd: Array
    usd_per_kw: Array


def shaving_costs(
    problem: FleetProblem, units: int, stops_kw: Array, weights: Array, highest_floor_kw: Array, periods: Indices
) -> Kinks:
    """For the periods listed. `stops_kw` holds the plant's power at every breakpoint of every count of units."""

    def select(values: Array) -> Array:
        return values.take(periods, axis=-1)

    found = _kinks(
        problem.only(select), units, np.sort(select(stops_kw), axis=0), select(weights), select(highest_floor_kw)
    )
    cell, cap_kw, step_usd, usd_per_kw = map(np.concatenate, zip(*found, strict=True))
    year, place = np.divmod(cell, len(periods))
    hours = problem.duty.hours[periods][place]
    return Kinks(year, periods[place], cap_kw, step_usd * hours, usd_per_kw * hours)


def _kinks(
    problem: FleetProblem, units: int, stops_kw: Array, weights: Array, highest_floor_kw: Array
) -> Iterator[tuple[Indices, Array, Array, Array]]:
    """Walks down the stops, keeping the best gain to be had at a higher power. Costs are for one hour."""

    def at(cells: Indices, values: Array) -> Array:
        return np.broadcast_to(values, weights.shape[1:]).take(cells)

    counts = range(units + 1)
    upper = problem.making(stops_kw[-1], counts).gains(weights)
    best_above = upper.max(axis=0)
    for stop_kw, upper_kw in zip(stops_kw[-2::-1], stops_kw[:0:-1], strict=True):
        gains = problem.making(stop_kw, counts).gains(weights)
        best = np.maximum(gains.max(axis=0), best_above)
        cells = np.flatnonzero((best > best_above) & (stop_kw < highest_floor_kw - SLACK))
        cap_kw, width_kw = at(cells, problem.onsite_kw - stop_kw), at(cells, upper_kw - stop_kw)
        starts, ends = (each.reshape(len(each), -1).take(cells, axis=1) for each in (gains, upper))
        # Just past the stop, the plant follows the best line that reaches the next one, until a jump is cheaper.
        starts[(ends == -np.inf) | (width_kw <= SLACK)] = -np.inf
        start, settled = starts.max(axis=0), best_above.take(cells)
        ramps = np.flatnonzero(start > settled)
        end = np.where(starts[:, ramps] == start[ramps], ends[:, ramps], -np.inf).max(axis=0)
        slope = np.zeros(len(cells))
        slope[ramps] = falling = (start[ramps] - end) / width_kw[ramps]
        yield cells, cap_kw, best.take(cells) - np.maximum(start, settled), slope
        yield cells[ramps], cap_kw[ramps] - (start - settled)[ramps] / falling, np.zeros(len(ramps)), -falling
        upper, best_above = gains, best
