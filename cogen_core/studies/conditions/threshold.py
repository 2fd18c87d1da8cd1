"""The value of one input at which the last objector accepts, which is also where the first would object."""

from dataclasses import dataclass
from math import ceil, floor
from typing import Any, Literal

import numpy as np

from ...finance.accounts import ROUNDING_USD, accepted
from ...result import Result
from .remedies import Remedy
from .response import SurplusCurve

_MOST_TRIALS = 12  # the curves are nearly straight, so three or four are usual
_MOST_NUDGES = 5

Finding = Literal["found", "always", "never", "no_effect"]


@dataclass(frozen=True)
class Threshold:
    """`value` is in the lever's unit, rounded to the side on which everyone accepts. It is None unless one is found.

    "always" and "never" say whether everyone accepts over the whole range searched.
    """

    remedy: Remedy
    finding: Finding
    value: float | None = None
    edits: dict[str, Any] | None = None


def threshold_of(result: Result, remedy: Remedy, *, confirm: bool = True) -> Threshold:
    """With `confirm`, a value found is sure to satisfy everyone. Without, it may be a last digit short.

    Confirming takes a dispatch of its own, but only where the input changes how the plant runs.
    """
    curve = SurplusCurve(result, remedy)
    estimate = _estimate(curve)
    if estimate is None:
        return Threshold(remedy, "no_effect")

    lowest, highest = remedy.searched
    worst_searched = lowest if remedy.rise_helps else highest
    if estimate == worst_searched and accepted(curve.at(estimate)).all():
        return Threshold(remedy, "always")

    for nudges in range(_MOST_NUDGES):
        value = _rounded_to_help(estimate, remedy, nudges)
        if not lowest <= value <= highest:
            break
        if accepted(curve.at(value, exact=confirm)).all():
            return Threshold(remedy, "found", value, curve.edits(value))
        is_only_interpolation_error = accepted(curve.at(value)).all()
        if not is_only_interpolation_error:
            break
    return Threshold(remedy, "never")


def _estimate(curve: SurplusCurve) -> float | None:
    """The secant method, on whichever party needs the most. None if the input helps no one."""
    remedy = curve.remedy
    direction = 1 if remedy.rise_helps else -1
    tolerance = 10**-remedy.decimals / 10
    earlier, later = _first_trials(curve)
    earlier_usd = curve.at(earlier)
    estimate = None
    for _ in range(_MOST_TRIALS):
        later_usd = curve.at(later)
        usd_per_unit = (later_usd - earlier_usd) / (later - earlier)
        is_helped = usd_per_unit * direction * abs(later - earlier) > ROUNDING_USD
        if not is_helped.any():
            break
        roots = later - later_usd[is_helped] / usd_per_unit[is_helped]
        most_needed = roots.max() if remedy.rise_helps else roots.min()
        estimate = float(np.clip(most_needed, *remedy.searched))
        if abs(estimate - later) < tolerance:
            break
        earlier = later
        earlier_usd = later_usd
        later = estimate
    return estimate


def _first_trials(curve: SurplusCurve) -> tuple[float, float]:
    """The ends of the realistic range: they stay put as the user works, and so do their dispatches."""
    low, high = curve.remedy.realistic
    if curve.nearest_step(low) == curve.nearest_step(high):
        return low, high
    return curve.nearest_step(low), curve.nearest_step(high)


def _rounded_to_help(estimate: float, remedy: Remedy, nudges: int) -> float:
    per_unit = 10**remedy.decimals
    last_digits = estimate * per_unit
    rounded = ceil(last_digits) + nudges if remedy.rise_helps else floor(last_digits) - nudges
    return float(rounded / per_unit)
