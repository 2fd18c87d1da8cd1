"""Finds the terms that every party, and the ratepayers, would accept."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...errors import InputError
from ...finance.accounts import ROUNDING_USD, STAKEHOLDERS, Accounts
from ...result import Result
from ...scenario import applies, describe
from ...scenario.shares import STAKE_PATHS
from ...units import Array, Mask
from ..breakeven import roots_in_batch
from ..cases import edits_for, read_cases
from ..levers import Lever, lever_of, own_heat_cost_usd_per_mmbtu

MAP_STEPS = 51  # so that shares fall on round figures
FAIR_RULE = (
    "The rule: make the smallest gain as large as it can be, charging the host no more for heat than its own boiler "
    "costs unless no other deal exists."
)
_ZOOM_STEPS = 21
_TERMS = (
    *STAKE_PATHS,
    "heat_price",
    "terms.power_discount",
    "market.contract_usd_per_mwh.base",
    "market.contract_usd_per_kw_year.base",
    "ownership.utility.profit",
    "ownership.utility.depreciation",
    "ownership.lease.rate",
    "ownership.sale.price_usd",
    "finance.debt.fraction",
)


def negotiable_terms(result: Result) -> list[Lever]:
    """The two usual axes come first: the utility's share, and the heat price if any heat is sold."""
    usable = [key for key in _TERMS if "." not in key or applies(describe(key), result.scenario)]
    second = "heat_price" if own_heat_cost_usd_per_mmbtu(result) else "finance.debt.fraction"
    return [lever_of(result, key) for key in sorted(usable, key=lambda key: key not in ("ownership.utility", second))]


def _surpluses(accounts: Accounts) -> list[Array]:
    return [accounts.surplus_usd(name) for name in STAKEHOLDERS]


@dataclass(frozen=True)
class Offer:
    """One point of the map, with each stakeholder's gain over the least that it accepts."""

    across: float
    down: float
    surplus_usd: dict[str, float]
    edits: dict[str, Any]

    @property
    def objectors(self) -> list[str]:
        return [name for name, usd in self.surplus_usd.items() if not accepted(usd)]

    @property
    def shortfall_usd(self) -> float:
        return -sum(self.surplus_usd[name] for name in self.objectors)


def accepted(surplus_usd: Any) -> Any:
    return surplus_usd >= -ROUNDING_USD


@dataclass(frozen=True, eq=False)
class DealMap:
    """Arrays are shaped (down, across), and NaN where the two terms cannot hold together."""

    result: Result
    across: Lever
    down: Lever
    across_values: Array
    down_values: Array
    surplus_usd: dict[str, Array]  # for those whom some of these terms affect

    @property
    def possible(self) -> Mask:
        return np.asarray(~np.isnan(self._stacked).any(axis=0))

    @property
    def all_accept(self) -> Mask:
        return np.asarray(accepted(self._stacked).all(axis=0))

    @property
    def _stacked(self) -> Array:
        return np.array(list(self.surplus_usd.values()))

    @property
    def _heat_is_no_dearer(self) -> Mask:
        grids = zip((self.across, self.down), np.meshgrid(self.across_values, self.down_values), strict=True)
        prices = next((grid for lever, grid in grids if lever.key == "heat_price"), np.zeros(1))
        return prices <= own_heat_cost_usd_per_mmbtu(self.result) + 1e-9

    def _best_cell(self) -> tuple[int, int]:
        """The largest smallest gain where all accept; failing that, the least shortfall in all."""
        gains = self._stacked
        merit = np.where(self.all_accept, gains.min(axis=0), np.minimum(gains, 0).sum(axis=0))
        if (preferred := self.all_accept & self._heat_is_no_dearer).any():
            merit = np.where(preferred, merit, -np.inf)
        # Where one party's gain is fixed, many cells tie; the largest total then decides.
        merit = np.nan_to_num(merit + 1e-9 * gains.sum(axis=0), nan=-np.inf)
        row, column = np.unravel_index(merit.argmax(), merit.shape)
        return int(row), int(column)

    @cached_property
    def best(self) -> Offer:
        """Searched again on a finer grid round the best cell, so that a narrow band of agreement is not missed."""
        row, column = self._best_cell()
        around = [
            np.linspace(values[max(at - 1, 0)], values[min(at + 1, len(values) - 1)], _ZOOM_STEPS)
            for values, at in ((self.across_values, column), (self.down_values, row))
        ]
        surpluses = _surplus_grid(self.result, self.across, self.down, around[0], around[1])
        fine = DealMap(
            self.result, self.across, self.down, around[0], around[1], {n: surpluses[n] for n in self.surplus_usd}
        )
        row, column = fine._best_cell()
        across, down = float(around[0][column]), float(around[1][row])
        gains = {name: float(usd[row, column]) for name, usd in fine.surplus_usd.items()}
        return Offer(across, down, gains, edits_for(self.result.scenario, {self.across: across, self.down: down}))


def _axis(result: Result, lever: Lever, steps: int) -> Array:
    low, high = lever.sensible_range
    if lever.key == "heat_price" and (own := own_heat_cost_usd_per_mmbtu(result)):
        low, high = lever.clip(0), lever.clip(2 * max(own, lever.value))
    return np.linspace(low, high, steps)


def _surplus_grid(
    result: Result, across: Lever, down: Lever, across_values: Array, down_values: Array
) -> dict[str, Array]:
    columns, rows = np.meshgrid(across_values, down_values)
    readings = read_cases(result.scenario, {across: columns, down: rows}, _surpluses, len(STAKEHOLDERS))
    if across.key in STAKE_PATHS and down.key in STAKE_PATHS:
        readings[:, (columns + rows).ravel() > 1 + 1e-9] = np.nan
    return dict(zip(STAKEHOLDERS, readings.reshape(-1, *rows.shape), strict=True))


def deal_map(result: Result, across: Lever, down: Lever, steps: int = MAP_STEPS) -> DealMap:
    if across.key == down.key or (across.spec.path == down.spec.path):
        raise InputError("Choose two different terms for the map.")
    if {across.key, down.key} >= {"ownership.industry"} and {across.key, down.key} <= set(STAKE_PATHS):
        raise InputError(
            "The host takes what the others leave. To map two shares, choose the utility's and the investor's."
        )
    axes = _axis(result, across, steps), _axis(result, down, steps)
    surpluses = _surplus_grid(result, across, down, *axes)
    if np.isnan(surpluses["industry"]).all():
        raise InputError("This scenario cannot run at any of these terms.")
    affected = {
        name: usd for name, usd in surpluses.items() if name == "industry" or np.nanmax(np.abs(usd)) > ROUNDING_USD
    }
    return DealMap(result, across, down, *axes, affected)


@dataclass(frozen=True)
class WalkAway:
    """The heat price at which a stakeholder's gain runs out, all else as it is. None if it does so at no price."""

    price: float | None
    wants_higher: bool
    accepts_now: bool


def walk_away_prices(result: Result) -> tuple[Lever, dict[str, WalkAway]]:
    lever = lever_of(result, "heat_price")
    ends = max(lever.limits[0], 0), lever.limits[1]
    at_ends = read_cases(result.scenario, {lever: ends}, _surpluses, len(STAKEHOLDERS))
    prices = roots_in_batch(result.scenario, lever, ends, _surpluses, len(STAKEHOLDERS))
    found = {}
    for name, price, (low_usd, high_usd) in zip(STAKEHOLDERS, prices, at_ends, strict=True):
        if name in result.involved and not result.accounts.in_rate_base(name):
            crosses = accepted(low_usd) != accepted(high_usd) and not np.isnan(price)
            found[name] = WalkAway(float(price) if crosses else None, high_usd > low_usd, name not in result.objectors)
    return lever, found
