"""A map of two terms that shows where everyone agrees, and the fairest point on it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from ...errors import InputError
from ...finance.accounts import ROUNDING_USD, STAKEHOLDERS, Accounts, accepted
from ...finance.lender import Lender
from ...result import Result, defined
from ...units import A_CENT, Array, Mask
from ..cases import SLACK, edits_for, read_cases
from ..levers import Lever, own_heat_cost_usd_per_mmbtu
from .surplus import FROM_NO_PROJECT, Baseline

MAP_STEPS = 51  # so that shares fall on round figures
FAIR_RULE = (
    "The rule: make the smallest gain as large as it can be, charging the host no more for heat than its own boiler "
    "costs unless no other deal exists."
)
_ZOOM_STEPS = 21


@dataclass(frozen=True)
class MapPoint:
    """One point of the map, with each stakeholder's gain over its baseline and the least that it accepts.

    The fields are keys of the JSON.
    """

    across: float
    down: float
    surplus_usd: dict[str, float]
    edits: dict[str, Any]
    min_dscr: float | None  # None with no project loan
    lender_accepts: bool

    @property
    def objectors(self) -> list[str]:
        """The stakeholders who would refuse it, and the lender if it would."""
        stakeholders = [stakeholder for stakeholder, usd in self.surplus_usd.items() if not accepted(usd)]
        return stakeholders if self.lender_accepts else [*stakeholders, "lender"]

    @property
    def shortfall_usd(self) -> float:
        """What the objecting stakeholders together would need, as NPV, to accept it."""
        return -sum(usd for usd in self.surplus_usd.values() if not accepted(usd))


class _Grids(NamedTuple):
    surplus_usd: dict[str, Array]
    min_dscr: Array
    lender_objects: Mask


@dataclass(frozen=True, eq=False)
class DealMap:
    """Arrays are shaped (down, across), and NaN where the two terms cannot hold together."""

    result: Result
    baseline: Baseline
    across: Lever
    down: Lever
    across_values: Array
    down_values: Array
    surplus_usd: dict[str, Array]  # for the host, and any others whom some of these terms affect
    min_dscr: Array  # also NaN where no project loan is drawn
    lender_objects: Mask

    @property
    def possible(self) -> Mask:
        """Where the two terms can hold together."""
        return np.asarray(~np.isnan(self._surpluses_usd).any(axis=0))

    @property
    def all_accept(self) -> Mask:
        """Where the terms are possible, and neither a stakeholder nor the lender objects."""
        return np.asarray(accepted(self._surpluses_usd).all(axis=0) & ~self.lender_objects)

    @cached_property
    def best(self) -> MapPoint:
        """The fairest terms by FAIR_RULE; or, where none suits everyone, those with the least total shortfall.

        It fails the lender's test only if every point does.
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
        can_be_financed = self.possible & ~self.lender_objects
        for preferred in (can_be_financed, self.all_accept, self.all_accept & self._heat_is_no_dearer):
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
        grids = _read_grids(self.result, self.baseline, self.across, self.down, across_values, down_values)
        return replace(
            self,
            across_values=across_values,
            down_values=down_values,
            surplus_usd={stakeholder: grids.surplus_usd[stakeholder] for stakeholder in self.surplus_usd},
            min_dscr=grids.min_dscr,
            lender_objects=grids.lender_objects,
        )

    def _point_at(self, row: int, column: int) -> MapPoint:
        across = float(self.across_values[column])
        down = float(self.down_values[row])
        surplus_usd = {stakeholder: float(grid[row, column]) for stakeholder, grid in self.surplus_usd.items()}
        edits = edits_for(self.result.scenario, {self.across: across, self.down: down})
        min_dscr = defined(self.min_dscr[row, column])
        return MapPoint(across, down, surplus_usd, edits, min_dscr, not self.lender_objects[row, column])


def deal_map(
    result: Result, across: Lever, down: Lever, baseline: Baseline = FROM_NO_PROJECT, steps: int = MAP_STEPS
) -> DealMap:
    """Each stakeholder's surplus at `steps` values of each of two terms. Raises InputError where there is no map."""
    _check_axes(across, down)
    across_values = _axis(result, across, steps)
    down_values = _axis(result, down, steps)
    grids = _read_grids(result, baseline, across, down, across_values, down_values)
    if np.isnan(grids.surplus_usd["industry"]).all():
        raise InputError("This scenario cannot run at any of these terms.")
    affected = {
        stakeholder: grid_usd
        for stakeholder, grid_usd in grids.surplus_usd.items()
        if stakeholder == "industry" or np.nanmax(np.abs(grid_usd)) > ROUNDING_USD
    }
    return DealMap(
        result, baseline, across, down, across_values, down_values, affected, grids.min_dscr, grids.lender_objects
    )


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
    """The term's sensible range. The heat price runs from free to twice the host's own cost, or the price if higher.

    With no plant, a bill discount has to match the host's fallback alone, so it runs up to the whole bill.
    """
    if lever.key == "terms.bill_discount" and not result.plant.rated_kw:
        return np.linspace(*lever.limits, steps)
    own_cost = own_heat_cost_usd_per_mmbtu(result)
    if lever.key == "heat_price" and own_cost:
        return np.linspace(lever.clip(0), lever.clip(2 * max(own_cost, lever.value)), steps)
    low, high = lever.sensible_range
    return np.linspace(low, high, steps)


def _between_neighbors(values: Array, place: int) -> Array:
    before = values[max(place - 1, 0)]
    after = values[min(place + 1, len(values) - 1)]
    return np.linspace(before, after, _ZOOM_STEPS)


def _read_grids(
    result: Result, baseline: Baseline, across: Lever, down: Lever, across_values: Array, down_values: Array
) -> _Grids:
    def read(accounts: Accounts) -> list[Array]:
        lender = Lender(accounts)
        surpluses_usd = baseline.surpluses_usd(accounts)
        return [*(surpluses_usd[name] for name in STAKEHOLDERS), lender.min_dscr, lender.accepts.astype(float)]

    across_grid, down_grid = np.meshgrid(across_values, down_values)
    by_case = read_cases(result.scenario, {across: across_grid, down: down_grid}, read, readings=len(STAKEHOLDERS) + 2)
    grids = by_case.reshape(-1, *down_grid.shape)
    if across.is_stake and down.is_stake:
        more_than_the_whole = across_grid + down_grid > 1 + SLACK
        grids[:, more_than_the_whole] = np.nan
    *surpluses_usd, min_dscr, lender_accepts = grids
    return _Grids(dict(zip(STAKEHOLDERS, surpluses_usd, strict=True)), min_dscr, lender_objects=lender_accepts == 0)
