"""Inputs varied together: a table of any two, and every mix of the three that matter most."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from ...errors import InputError
from ...result import Result
from ...units import Array
from ..cases import Subject, read_measure
from ..levers import Lever, lever_of, power_key
from .ranges import tornado_range

_LEVELS = ("Low", "Middle", "High")


@dataclass(frozen=True, eq=False)
class TwoWay:
    """One measure over a grid of two inputs. NaN where it does not exist, or the case is refused."""

    across: Lever
    down: Lever
    across_values: list[float]
    down_values: list[float]
    measure: Array  # (down, across)


def two_way(result: Result, across: Lever, down: Lever, subject: Subject, measure: str) -> TwoWay:
    """Up to five values of each input, over its range in the tornado. Raises InputError if they are one input."""
    if across.spec.path == down.spec.path:
        raise InputError("Choose two different inputs.")
    across_values = _axis(result, across)
    down_values = _axis(result, down)
    across_grid, down_grid = np.meshgrid(across_values, down_values)
    measured = read_measure(result.scenario, {across: across_grid, down: down_grid}, subject, measure)
    return TwoWay(across, down, across_values, down_values, measured.reshape(down_grid.shape))


def _axis(result: Result, lever: Lever) -> list[float]:
    low, high = tornado_range(result, lever)
    now = lever.value
    steps = (low, (low + now) / 2, now, (now + high) / 2, high)
    return sorted({lever.clip(step) for step in steps})


@dataclass(frozen=True, eq=False)
class Combinations:
    """One measure in each case, with the level and the value that each lever has in that case."""

    levers: list[Lever]
    levels: list[tuple[str, ...]]
    values: Array  # (case, lever)
    measure: Array


def combinations(result: Result, subject: Subject, measure: str) -> Combinations:
    """Every mix of the low, middle and high power price, fuel price and installed cost: 27 cases.

    Where power follows gas, the spread or the new plant's cost stands for its price.
    """
    levers = [lever_of(result, key) for key in (power_key(result.scenario), "fuel_price", "installed_cost")]
    values_by_lever = []
    for lever in levers:
        low, high = tornado_range(result, lever)
        values_by_lever.append((low, lever.value, high))
    values = np.array(list(product(*values_by_lever)))
    levels = list(product(_LEVELS, repeat=len(levers)))
    measured = read_measure(result.scenario, dict(zip(levers, values.T, strict=True)), subject, measure)
    return Combinations(levers, levels, values, measured)
