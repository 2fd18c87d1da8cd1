"""How each year's operation responds to a draw, interpolated from real dispatches of the plant's whole life."""

from dataclasses import dataclass, fields
from functools import lru_cache

import numpy as np

from ...dispatch.inputs import DispatchInputs
from ...dispatch.operate import operate_years
from ...dispatch.totals import Totals
from ...scenario import with_values
from ...scenario.uncertainty import Risk
from ...units import Array
from .draws import Draws, draw
from .shocks import capacity_edits, downtime_edits, following, heat_edits, price_edits
from .sparse_grid import SparseGrid

_MOST_DISPATCHES, _TOLERANCE = 130, 3e-4
# About this share of running cost moves with gas. Whether the plant runs then turns on one axis: power over cost.
_FUEL_SHARE = 0.75
_LINES = [each.name for each in fields(Totals)]
# The utility's own costs do not steer the grid, so that they leave no trace in the counterpart's figures.
_STEERS = [name.endswith("_usd") and not name.startswith("avoided") and "_cost" not in name for name in _LINES]
_CAPACITY_LINES = {"export_capacity_usd": "export_capacity", "avoided_capacity_usd": "marginal_capacity"}


@dataclass(frozen=True, eq=False)
class Response:
    grid: SparseGrid
    capacity_lines: tuple[str, ...]  # those paid at the market's capacity price, which never changes dispatch

    def totals(self, draws: Draws) -> Totals:
        corrections = np.array(list(self.grid.corrections.values()))
        weights = self.grid.weights([each.T for each in _coordinates(draws)])
        by_year = corrections.transpose(2, 1, 0) @ weights.swapaxes(0, 1)
        lines = dict(zip(_LINES, by_year.transpose(1, 2, 0), strict=True))
        return Totals(**lines | {name: lines[name] * draws.capacity for name in self.capacity_lines})


def _coordinates(draws: Draws) -> list[Array]:
    cost = following(draws.gas, _FUEL_SHARE)
    return [draws.power / cost, cost, draws.heat, draws.downtime]


@lru_cache(maxsize=4)
def response_of(inputs: DispatchInputs, risk: Risk) -> Response:
    """Cached by what dispatch reads, so a change of terms or ownership does not fit it again."""
    sections = {name: getattr(inputs, name) for name in ("site", "equipment", "operation", "market", "tariff")}
    finance = {"life_years": inputs.years, "debt": {"fraction": 0}}
    scenario = with_values(sections, {"finance": finance, "studies.risk": risk})

    def run(ratio: float, cost: float, heat: float, downtime: float) -> Array:
        edits = price_edits(scenario, np.array(ratio * cost), following(np.array(cost), 1 / _FUEL_SHARE))
        changed = with_values(scenario, edits | heat_edits(inputs, heat) | downtime_edits(inputs, downtime))
        totals = operate_years(DispatchInputs.of(changed).folded(), range(inputs.years)).totals
        return np.array([getattr(totals, name) for name in _LINES])

    def size_of(lines: Array) -> float:
        return float(np.abs(lines[_STEERS]).sum())

    grid = SparseGrid.fit(run, _coordinates(draw(risk, inputs.years)), size_of, _MOST_DISPATCHES, _TOLERANCE)
    doubled = DispatchInputs.of(with_values(scenario, capacity_edits(scenario, np.array(2.0)))).prices
    moves = {
        line: (getattr(doubled, price).index != getattr(inputs.prices, price).index).any()
        for line, price in _CAPACITY_LINES.items()
    }
    return Response(grid, tuple(line for line in moves if moves[line]))
