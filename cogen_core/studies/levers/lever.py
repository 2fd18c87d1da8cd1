"""One input that a study varies: its present value, its range, and the edits that set it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from statistics import fmean
from typing import Any

import numpy as np

from ...errors import InputError
from ...result import Result
from ...scenario import Scenario, Spec, can_batch, describe, leaf_path, value_at
from ...scenario.ownership import SHARE_KINDS
from ...scenario.shares import STAKE_PATHS, share_edits

_NO_LIMIT = 1e12  # stands in for the limits of an input that has none
_DECIMALS = 12  # kept of an edit, which drops the noise of converting units
_HEAT_LOAD_PATHS = ("site.heat_scale", "site.heat_mmbtu_per_h")


@dataclass(frozen=True, eq=False)
class Lever:
    """An input, in the unit that a planner thinks of it in: `value` is `offset + slope * input`.

    `key` is its name on the command line. `spec` labels and formats it, and has the path of the input behind it.
    """

    key: str
    spec: Spec
    value: float
    slope: float = 1.0
    offset: float = 0.0
    past_changes: tuple[float, float] | None = None  # how far it has been below and above its mean, if that is known
    held: Mapping[str, Any] = field(default_factory=dict)  # edits that keep still what typing it would also change

    @property
    def label(self) -> str:
        """Its name on the screen, with the party's where that is needed."""
        return self.spec.full_label

    @property
    def is_whole(self) -> bool:
        """Whether it takes whole numbers only, as a count of years or units does."""
        return self.spec.kind == "integer"

    @property
    def is_stake(self) -> bool:
        """Whether it moves all four of a party's shares together."""
        return self.key in STAKE_PATHS

    @property
    def batches(self) -> bool:
        """Whether only finance reads it, so that many values can be run in one call with no new dispatch."""
        return can_batch(self.spec.path)

    @property
    def limits(self) -> tuple[float, float]:
        """The lowest and the highest value that the input allows, in the lever's unit."""
        return self._in_own_unit(self.spec.about.limits or (-_NO_LIMIT, _NO_LIMIT))

    @property
    def sensible_range(self) -> tuple[float, float]:
        """The slider's range, widened to take in the present value. With no slider, from zero to twice that value."""
        if self.spec.about.slider:
            low, high = self._in_own_unit(self.spec.about.slider)
        else:
            _, highest = self.limits
            far_end = 2 * self.value if self.value else min(highest, 1)
            low, high = sorted((0, far_end))
        return self.clip(min(low, self.value)), self.clip(max(high, self.value))

    def _in_own_unit(self, input_range: tuple[float, float]) -> tuple[float, float]:
        low, high = sorted(self.offset + self.slope * end for end in input_range)
        return low, high

    def clip(self, value: float) -> float:
        """The nearest value that the input allows."""
        lowest, highest = self.limits
        clipped = min(max(value, lowest), highest)
        return float(round(clipped) if self.is_whole else clipped)

    def edits(self, scenario: Scenario, value: Any) -> dict[str, Any]:
        """What sets it to a number, or to a column of cases, with whatever must move along with it."""
        path = self.spec.path
        group, _, name = path.rpartition(".")
        if group in STAKE_PATHS:
            kinds = SHARE_KINDS if self.is_stake else (name,)
            return share_edits(scenario, STAKE_PATHS[group], value, kinds)
        input_value = self._input_value(value)
        if by_period := _values_by_period(scenario, path):
            return {f"{group}.by_period": _with_mean(by_period, input_value)}
        if path == "finance.life_years":  # a loan cannot outlast the plant
            return {path: input_value, "finance.debt.term_years": min(input_value, scenario.finance.debt.term_years)}
        return {path: input_value, **self.held}

    def _input_value(self, value: Any) -> Any:
        """A value of the lever, or a column of them, in the unit of the input behind it."""
        input_value = (value - self.offset) / self.slope
        if np.ndim(input_value):
            return input_value
        if self.is_whole:
            return round(min(max(input_value, -_NO_LIMIT), _NO_LIMIT))  # JSON cannot hold an integer of any size
        return round(float(input_value), _DECIMALS)


def _values_by_period(scenario: Scenario, path: str) -> tuple[float, ...]:
    """Values by period take the place of a price's base, so they are what a lever on that base must scale."""
    group, _, name = path.rpartition(".")
    if name != "base":
        return ()
    return getattr(value_at(scenario, group), "by_period", ())  # not every price can vary by period


def _with_mean(values: tuple[float, ...], wanted_mean: Any) -> list[Any]:
    """The values scaled to that mean; or shifted to it, where their own is zero."""
    mean = fmean(values)
    if mean:
        return [value * wanted_mean / mean for value in values]
    return [value + wanted_mean for value in values]


def value_in_effect(result: Result, path: str) -> float | None:
    """A numeric input as typed, or the figure that stands behind a blank. None for a blank with no such figure."""
    if by_period := _values_by_period(result.scenario, path):
        return fmean(by_period)
    typed = value_at(result.scenario, path)
    return result.in_effect.get(path) if typed is None else float(typed)


def input_lever(result: Result, path: str) -> Lever:
    """The lever on the input at a path, in that input's own unit. Raises InputError unless it is a number."""
    spec = describe(leaf_path(path))
    if not is_number(spec):
        raise InputError(f"{spec.full_label} is not a number, so it cannot be varied.", path)
    value = value_in_effect(result, spec.path)
    if value is None:
        raise InputError(f"{spec.full_label} is blank. Give it a value to vary from.", path)
    return Lever(spec.path, spec, value, held=_held_with(result, spec.path))


def _held_with(result: Result, path: str) -> dict[str, Any]:
    costs = result.scenario.costs
    terms = result.scenario.terms
    # The heat contract is signed on the base case. Left blank, its quantity would follow the load.
    if path in _HEAT_LOAD_PATHS and terms.minimum_take_share and terms.contract_heat_mmbtu is None:
        return {"terms.contract_heat_mmbtu": result.in_effect["terms.contract_heat_mmbtu"]}
    # A typed quote would bear financing, where the estimate that stands behind a blank does not.
    if path == "costs.installed_usd" and costs.installed_usd is None and costs.construction.interest_rate is None:
        return {"costs.quote_includes_financing": True}
    return {}


def relabeled(lever: Lever, label: str, unit: str) -> Lever:
    """The same lever, shown under another name and unit."""
    about = replace(lever.spec.about, label=label, unit=unit)
    return replace(lever, spec=replace(lever.spec, about=about))


def as_price(multiplier: Lever, label: str, unit: str, price: float, unscaled: float = 0.0) -> Lever:
    """A lever on a multiplier, restated as the price of which it scales all but `unscaled`.

    Where there is nothing to scale, or the multiplier is zero, it stays a multiplier.
    """
    if not multiplier.value or price == unscaled:
        return multiplier
    slope = (price - unscaled) / multiplier.value
    return replace(relabeled(multiplier, label, unit), value=price, slope=slope, offset=unscaled)


def is_number(spec: Spec) -> bool:
    """Whether an input is a single number, whole or not."""
    return spec.kind in ("number", "integer")
