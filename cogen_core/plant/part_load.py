"""Part load as a straight line through full and half load (a Willans line), and the knots of a curve."""

from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ..units import Array

HALF_LOAD = 0.5

_Share = TypeVar("_Share", float, Array)


def at_knots(values: ArrayLike) -> Array:
    """A value for each knot, shaped as a `Curve` holds those that are the same in every period."""
    return np.asarray(values, dtype=float).reshape(-1, 1)


def part_load_share(load: _Share, half_load_share: float) -> _Share:
    """Fuel or heat at a load. The load and both shares are fractions of their figures at full load."""
    return 1 - _slope(half_load_share) * (1 - load)


def load_at_share(share: _Share, half_load_share: float) -> _Share:
    """The inverse of `part_load_share`. It is negative for a share too small to turn the machine."""
    return 1 - (1 - share) / _slope(half_load_share)


def _slope(half_load_share: float) -> float:
    return (1 - half_load_share) / (1 - HALF_LOAD)
