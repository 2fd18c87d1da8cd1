"""Loads as probability states, after El-Dewieny, Farghal and Riad."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..scenario.site import Spread
from ..units import Array

_STATES_PER_LOAD = 3


@dataclass(frozen=True, eq=False)
class LoadStates:
    """The values that loads may take, in their own units, with a state along the last axis."""

    values: Array
    probabilities: Array


def beta_states(spread: Spread) -> LoadStates:
    """Three states of one load, for the beta distribution with mean (low + 4 likely + high) / 6 and deviation
    (high - low) / 6. Gauss-Jacobi points match its first five moments and stay inside its range."""
    from scipy.special import roots_jacobi  # slow to load

    width = spread.high - spread.low
    if width == 0:
        return LoadStates(np.array([spread.likely]), probabilities=np.ones(1))

    # The distribution's two parameters, from its mean and variance on a scale where low is 0 and high is 1.
    likely = (spread.likely - spread.low) / width
    mean = (4 * likely + 1) / 6
    inverse_variance = 6**2
    concentration = inverse_variance * mean * (1 - mean) - 1
    alpha = mean * concentration
    beta = (1 - mean) * concentration

    points, weights = roots_jacobi(_STATES_PER_LOAD, beta - 1, alpha - 1)  # the points lie between -1 and 1
    return LoadStates(spread.low + width * (points + 1) / 2, probabilities=weights / weights.sum())


def joint_states(spreads: Sequence[Spread]) -> LoadStates:
    """Every combination of the states of independent loads, with a row of values for each load."""
    loads = [beta_states(spread) for spread in spreads]
    value_grids = np.meshgrid(*(load.values for load in loads), indexing="ij")
    probability_grids = np.meshgrid(*(load.probabilities for load in loads), indexing="ij")
    return LoadStates(
        values=np.array([grid.ravel() for grid in value_grids]),
        probabilities=np.prod(probability_grids, axis=0).ravel(),
    )
