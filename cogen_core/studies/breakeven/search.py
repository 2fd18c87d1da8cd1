"""Solves one input for a goal: steps outward until the goal is crossed, and then closes in by Brent's method."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import zip_longest
from math import ceil, floor, inf, isnan
from typing import NamedTuple

from ...result import Result
from ...scenario import Scenario
from ..cases import read_cases, read_measure
from ..levers import Lever, avoided_cost_key, can_act, power_key
from .goal import Goal

QUESTIONS = {
    "power_price": "Required power price",
    "fuel_price": "Highest fuel price",
    "installed_cost": "Highest installed cost",
    "capacity_price": "Required capacity price",
    "spread": "Required spread",
    "new_plant_cost": "Required cost of a new combined cycle",
}

# Each step outward, as a multiple of the input's present value. The last goes to its limit.
_STEPS = (0.1, 0.3, 1.0, 4.0, inf)
_MOST_HALVINGS = 8
_TOLERANCE = 1e-10  # as a share of the bracket
_LEAST_CHANGE_USD = 0.01

# The goal's excess at a value of the input, in dollars. NaN where that value is refused.
Excess = Callable[[float], float]


@dataclass(frozen=True)
class BreakEven:
    """With no solution `value` is None, and `reason` says why. A whole-number input stops at the last that meets it."""

    lever: Lever
    value: float | None
    reason: str = ""


class _Bracket(NamedTuple):
    """Two values of the input: one nearer to its present value, and one farther."""

    near: float
    far: float


def usual_questions(scenario: Scenario) -> dict[str, str]:
    """By lever, the questions that are asked where the user names none."""
    avoided_cost = avoided_cost_key(scenario)
    keys = (power_key(scenario), avoided_cost, "spread", "fuel_price", "installed_cost", "capacity_price")
    questions = {key: QUESTIONS[key] for key in keys if key and can_act(key, scenario)}
    if avoided_cost:  # power follows gas, so dearer gas may be what the plant needs
        questions["fuel_price"] = "Break-even fuel price"
    return questions


def break_even(result: Result, lever: Lever, goal: Goal) -> BreakEven:
    """The value of the lever that meets the goal, in the lever's unit. Of several, the nearest to its present value."""
    from scipy.optimize import brentq  # slow to load

    @cache
    def excess_usd(value: float) -> float:
        return read_cases(result.scenario, {lever: [value]}, lambda accounts: [goal.excess_usd(accounts)]).item()

    present_usd = excess_usd(lever.value)
    has_effect = False
    for near, far in _brackets(lever, excess_usd):
        if abs(excess_usd(far) - present_usd) > _LEAST_CHANGE_USD:
            has_effect = True
        if not _crosses_zero(excess_usd(near), excess_usd(far)):
            continue
        if lever.is_whole:
            return BreakEven(lever, _last_whole_number_meeting(excess_usd, near, far))
        try:
            value = float(brentq(excess_usd, near, far, xtol=_TOLERANCE * abs(far - near)))
        except ValueError:  # a value between the two is refused
            continue
        return _checked(result, lever, goal, value)
    if not has_effect:
        return BreakEven(lever, None, "This input does not change the result.")
    return BreakEven(lever, None, _why_never_crossed(result, goal, met_now=present_usd >= 0))


def _crosses_zero(near_usd: float, far_usd: float) -> bool:
    same_side = near_usd * far_usd > 0
    return not same_side and near_usd != far_usd


def _last_whole_number_meeting(excess_usd: Excess, near: float, far: float) -> float:
    low, high = sorted((near, far))
    meeting = [value for value in range(ceil(low), floor(high) + 1) if excess_usd(value) >= 0]
    return float(min(meeting, key=excess_usd))


def _checked(result: Result, lever: Lever, goal: Goal, value: float) -> BreakEven:
    """The search is on a stand-in for the measure, so its answer is run again for the measure itself."""
    reached = read_measure(result.scenario, {lever: [value]}, goal.subject, goal.measure).item()
    if goal.is_hit_by(reached):
        return BreakEven(lever, value)
    return BreakEven(lever, None, "The measure does not exist there, or it jumps past the target.")


def _why_never_crossed(result: Result, goal: Goal, met_now: bool) -> str:
    if not met_now:
        return "The target is missed at every value."
    if isnan(goal.subject.measure(result.accounts, goal.measure).item()):
        return "The measure does not exist for this party."
    return "The target is met at every value."


def _brackets(lever: Lever, excess_usd: Excess) -> Iterator[_Bracket]:
    """Ever wider steps, upward and downward by turns."""
    upward = _steps_outward(lever, excess_usd, direction=1)
    downward = _steps_outward(lever, excess_usd, direction=-1)
    for pair in zip_longest(upward, downward):
        yield from (bracket for bracket in pair if bracket is not None)


def _steps_outward(lever: Lever, excess_usd: Excess, direction: int) -> Iterator[_Bracket]:
    """Where a value is refused, the step is halved until one is not."""
    low, high = lever.sensible_range
    scale = abs(lever.value) if lever.value else high - low
    least_step = 1 if lever.is_whole else 0
    near = lever.value
    for step in _STEPS:
        far = lever.clip(near + direction * max(step * scale, least_step))
        for _ in range(_MOST_HALVINGS):
            if not isnan(excess_usd(far)):
                break
            far = lever.clip((near + far) / 2)
        if far != near and not isnan(excess_usd(far)):
            yield _Bracket(near, far)
            near = far
