"""A map of two terms that shows where everyone agrees, and the fairest point on it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from ...errors import InputError
from ...finance.accounts import ROUNDING_USD, accepted
from ...result import Result
from ...units import A_CENT, Array, Mask
from ..cases import SLACK, edits_for
from ..levers import Lever, own_heat_cost_usd_per_mmbtu
from .surplus import read_surpluses_usd

MAP_STEPS = 51  # so that shares fall on round figures
FAIR_RULE = (
    "The rule: make the smallest gain as large as it can be, charging the host no more for heat than its own boiler "
    "costs unless no other deal exists."
)
_ZOOM_STEPS = 21


@dataclass(frozen=True)
class MapPoint:
    """One point of the map, with each stakeholder's gain over the least that it accepts.

    The fields are keys of the JSON.
    """

    across: float
    down: float
    surplus_usd: dict[str, float]
    edits: dict[str, Any]

    @property
    def objectors(self) -> list[str]:
        """The stakeholders who would refuse it."""
        return [stakeholder for stakeholder, usd in self.surplus_usd.items() if not accepted(usd)]

    @property
    def shortfall_usd(self) -> float:
        """What the objectors together would need, as NPV, to accept it."""
        return -sum(self.surplus_usd[stakeholder] for stakeholder in self.objectors)


@dataclass(frozen=True, eq=False)
class DealMap:
    """Arrays are shaped (down, across), and NaN where the two terms cannot hold together."""

    result: Result
    across: Lever
    down: Lever
    across_values: Array
    down_values: Array
    surplus_usd: dict[str, Array]  # for the host, and any others whom some of these terms affect

    @property
    def possible(self) -> Mask:
        """Where the two terms can hold together."""
        return np.asarray(~np.isnan(self._surpluses_usd).any(axis=0))

    @property
    def all_accept(self) -> Mask:
        """Where the terms are possible, and no stakeholder objects."""
        return np.asarray(accepted(self._surpluses_usd).all(axis=0))

    @cached_property
    def best(self) -> MapPoint:
        """The fairest terms by FAIR_RULE; or, where none suits everyone, those with the least total shortfall.

        It is sought again on a finer grid round the best cell, so that a narrow band of agreement is not missed.
        """
        zoomed = self._zoomed_on(*self._best_cell())
        return zoomed._point_at(*zoomed._best_cell())

    @property
    def _surpluses_usd(self) -> Array:
        """Shaped (stakeholder, down, across)."""
        return np.array(list(self.surplus_usd.values()))

    @property
    def _heat_is_no_dearer(self) -> Mask:
        """Where the host pays no more for heat than its own boiler costs: everywhere, unless that price is an axis."""
        across_grid, down_grid = np.meshgrid(self.across_values, self.down_values)
        for lever, grid in ((self.across, across_grid), (self.down, down_grid)):
            if lever.key == "heat_price":
                return grid <= own_heat_cost_usd_per_mmbtu(self.result) + SLACK
        return np.ones(down_grid.shape, dtype=bool)

    def _best_cell(self) -> tuple[int, int]:
        """Its row and column."""
        surpluses_usd = self._surpluses_usd
        smallest_usd = surpluses_usd.min(axis=0)
        losses_usd = np.minimum(surpluses_usd, 0).sum(axis=0)
        merit_usd = np.where(self.all_accept, smallest_usd, losses_usd)
        preferred = self.all_accept & self._heat_is_no_dearer
        if preferred.any():
            merit_usd = np.where(preferred, merit_usd, -np.inf)
        # Where one party's gain is fixed, many cells tie. The largest total decides, and then the least change.
        total_usd = np.where(_ties_for_most(merit_usd), surpluses_usd.sum(axis=0), np.nan)
        change = np.where(_ties_for_most(total_usd), self._change_from_now, np.inf)
        row, column = np.unravel_index(change.argmin(), change.shape)
        return int(row), int(column)

    @property
    def _change_from_now(self) -> Array:
        """How far each cell is from the present terms, with each term's sensible range counted as 1."""
        across_change = _share_of_range(self.across, self.across_values)
        down_change = _share_of_range(self.down, self.down_values)
        return np.asarray(np.hypot(across_change[np.newaxis, :], down_change[:, np.newaxis]))

    def _zoomed_on(self, row: int, column: int) -> Self:
        across_values = _between_neighbors(self.across_values, column)
        down_values = _between_neighbors(self.down_values, row)
        surpluses_usd = _surplus_grids(self.result, self.across, self.down, across_values, down_values)
        affected = {stakeholder: surpluses_usd[stakeholder] for stakeholder in self.surplus_usd}
        return replace(self, across_values=across_values, down_values=down_values, surplus_usd=affected)

    def _point_at(self, row: int, column: int) -> MapPoint:
        across = float(self.across_values[column])
        down = float(self.down_values[row])
        surplus_usd = {stakeholder: float(grid[row, column]) for stakeholder, grid in self.surplus_usd.items()}
        edits = edits_for(self.result.scenario, {self.across: across, self.down: down})
        return MapPoint(across, down, surplus_usd, edits)


def deal_map(result: Result, across: Lever, down: Lever, steps: int = MAP_STEPS) -> DealMap:
    """Each stakeholder's surplus at `steps` values of each of two terms. Raises InputError where there is no map."""
    _check_axes(across, down)
    across_values = _axis(result, across, steps)
    down_values = _axis(result, down, steps)
    surpluses_usd = _surplus_grids(result, across, down, across_values, down_values)
    if np.isnan(surpluses_usd["industry"]).all():
        raise InputError("This scenario cannot run at any of these terms.")
    affected = {
        stakeholder: grid_usd
        for stakeholder, grid_usd in surpluses_usd.items()
        if stakeholder == "industry" or np.nanmax(np.abs(grid_usd)) > ROUNDING_USD
    }
    return DealMap(result, across, down, across_values, down_values, affected)


def _share_of_range(lever: Lever, values: Array) -> Array:
    low, high = lever.sensible_range
    return (values - lever.value) / (high - low or 1.0)


def _ties_for_most(usd: Array) -> Mask:
    """The cells within a cent of the largest, so that rounding never picks the terms. NaN loses to any number."""
    comparable_usd = np.where(np.isnan(usd), -np.inf, usd)
    return np.asarray(comparable_usd >= comparable_usd.max() - A_CENT)


def _check_axes(across: Lever, down: Lever) -> None:
    if across.spec.path == down.spec.path:
        raise InputError("Choose two different terms for the map.")
    if across.is_stake and down.is_stake and "ownership.industry" in (across.key, down.key):
        raise InputError(
            "The host takes what the others leave. To map two shares, choose the utility's and the investor's."
        )


def _axis(result: Result, lever: Lever, steps: int) -> Array:
    """The term's sensible range. The heat price runs from free to twice the host's own cost, or the price if higher."""
    own_cost = own_heat_cost_usd_per_mmbtu(result)
    if lever.key == "heat_price" and own_cost:
        return np.linspace(lever.clip(0), lever.clip(2 * max(own_cost, lever.value)), steps)
    low, high = lever.sensible_range
    return np.linspace(low, high, steps)


def _between_neighbors(values: Array, place: int) -> Array:
    before = values[max(place - 1, 0)]
    after = values[min(place + 1, len(values) - 1)]
    return np.linspace(before, after, _ZOOM_STEPS)


def _surplus_grids(
    result: Result, across: Lever, down: Lever, across_values: Array, down_values: Array
) -> dict[str, Array]:
    across_grid, down_grid = np.meshgrid(across_values, down_values)
    by_case_usd = read_surpluses_usd(result.scenario, {across: across_grid, down: down_grid})
    grids_usd = {stakeholder: usd.reshape(down_grid.shape) for stakeholder, usd in by_case_usd.items()}
    if across.is_stake and down.is_stake:
        more_than_the_whole = across_grid + down_grid > 1 + SLACK
        for grid_usd in grids_usd.values():
            grid_usd[more_than_the_whole] = np.nan
    return grids_usd
