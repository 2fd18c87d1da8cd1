"""The best of a steam network's linear programs, in each period, over every set of turbines that could run."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ...plant.steam.network import Network
from ...units import KW_PER_MW, Array, Indices
from ..conditions import Duty
from .bases import ParametricProgram
from .program import BREACH, PRICED, program_of
from .rules import Band

_BREACH_PRICE = 1e5  # against other prices scaled to at most 1
_TIE = 1e-9  # in scaled cost
TOLERANCE_MW = 1e-7
TURBINES = -1  # the last reading, after the program's own: how many run


@dataclass(frozen=True, eq=False)
class _Set:
    machines: Counter[int]  # identical turbines share the first one's number
    least_mw: float
    most_mw: float
    program: ParametricProgram


class TurbineSets:
    """Keeps the bases that it finds, and which one served each period, for the years that follow."""

    def __init__(self, network: Network, flows: Sequence[str] = ()) -> None:
        turbines = network.turbines
        self.machines = [turbines.index(turbine) for turbine in turbines]
        self.readings = PRICED + len(flows)
        self.sets: list[_Set] = []
        self.guesses: dict[Hashable, Indices] = {}
        # None and all come first, since their costs rule out most of the others.
        for count in (0, *range(len(turbines), 0, -1)):
            for running in combinations(range(len(turbines)), count):
                machines = Counter(self.machines[number] for number in running)
                if all(machines != each.machines for each in self.sets):
                    least_mw = sum(turbines[number].least_kw for number in running) / KW_PER_MW
                    most_mw = sum(turbines[number].most_kw for number in running) / KW_PER_MW
                    self.sets.append(_Set(machines, least_mw, most_mw, program_of(network, running, flows)))

    def solve(
        self,
        duty: Duty,
        bands: Sequence[Band],
        outs: Sequence[int | None],
        periods: Indices,
        floor_mw: Array | float = 0.0,
    ) -> tuple[Array, Array]:
        """The readings and the cost an hour in the periods listed, with each of `outs` out of service in turn.

        They are shaped (out, reading, period) and (out, period). The cost is infinite where nothing can run.
        """
        best = np.zeros((len(outs), self.readings + 1, len(periods)))
        best_cost = np.full((len(outs), len(periods)), np.inf)
        spare = [Counter(each for number, each in enumerate(self.machines) if number != out) for out in outs]
        heat = duty.heat_mmbtu_per_h.take(periods, axis=1)
        host_limit = np.minimum(heat.sum(axis=0), duty.boiler_mmbtu_per_h)
        for band in bands:
            least_mw, most_mw = np.maximum(band.least_mw[periods], floor_mw), band.most_mw[periods]
            prices, fixed_cost = band.prices.take(periods, axis=1), band.fixed_cost[periods]
            scale = np.maximum(np.abs(prices).max(axis=0), 1e-9)
            prices = prices / scale
            prices[BREACH] = _BREACH_PRICE
            for each in self.sets:
                served = [row for row, machines in enumerate(spare) if each.machines <= machines]
                top_mw = np.minimum(most_mw, each.most_mw)
                tried = np.flatnonzero(np.maximum(least_mw, each.least_mw) <= top_mw + TOLERANCE_MW)
                if not served or not len(tried):
                    continue
                to_beat = (best_cost[served] - fixed_cost).take(tried, axis=1) / scale[tried] - _TIE
                loads = np.vstack([np.ones(len(periods)), least_mw, top_mw, host_limit, heat]).take(tried, axis=1)
                tried_prices = prices.take(tried, axis=1)
                guesses = self.guesses.setdefault((each, band.name, *outs), np.full(len(duty.hours), -1))
                readings, guesses[periods[tried]] = each.program.solve(
                    loads, tried_prices, to_beat.max(axis=0), guesses[periods[tried]]
                )
                cost = np.einsum("rp,rp->p", tried_prices, readings[:PRICED])
                for row, better in zip(served, (cost < to_beat) & (readings[BREACH] < TOLERANCE_MW), strict=True):
                    won = tried[better]
                    best[row][:TURBINES, won] = readings.compress(better, axis=1)
                    best[row][TURBINES, won] = each.machines.total()
                    best_cost[row, won] = cost[better] * scale[won] + fixed_cost[won]
        return np.maximum(best, 0), best_cost
