"""One party's results over all the draws, summed up."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from ...finance.accounts import ROUNDING_USD
from ...units import Array

_PERCENTILES = (10, 50, 90)


@dataclass(frozen=True, eq=False)
class Exposure:
    """The distribution of one party's NPV, in one view."""

    npv_usd: Array  # by draw
    base_usd: float  # on the scenario's own forecasts
    mean_usd: float
    p10_usd: float  # one draw in ten is lower
    p50_usd: float
    p90_usd: float
    chance_of_loss: float
    fan_usd: Array  # P10, P50 and P90 of cumulative after-tax cash, by year
    drivers: dict[str, float]  # the rank correlation of NPV with each uncertain input, strongest first
    fixed: bool  # the same NPV in every draw

    @classmethod
    def of(
        cls,
        base_usd: float,
        npv_usd: Array,
        flows_usd: Array,
        ranked_inputs: Mapping[str, Array],
        npv_if_held_usd: Mapping[str, Array],
    ) -> Self:
        """From each draw's NPV and yearly flows. `ranked_inputs` has the `ranks` of each uncertain input, by label.

        For some of those, `npv_if_held_usd` has each draw's NPV with that input left on its forecast.
        """
        fixed = bool(np.ptp(npv_usd) < ROUNDING_USD)
        p10_usd, p50_usd, p90_usd = np.percentile(npv_usd, _PERCENTILES).tolist()
        cumulative_usd = np.sort(np.cumsum(flows_usd, axis=1).T)  # percentiles are found sooner in sorted rows
        return cls(
            npv_usd=npv_usd,
            base_usd=base_usd,
            mean_usd=base_usd + float(np.mean(npv_usd - base_usd)),  # so that rounding cannot move a fixed NPV
            p10_usd=p10_usd,
            p50_usd=p50_usd,
            p90_usd=p90_usd,
            chance_of_loss=float(np.mean(npv_usd < -ROUNDING_USD)),
            fan_usd=np.percentile(cumulative_usd, _PERCENTILES, axis=1),
            drivers={} if fixed else _drivers(npv_usd, ranked_inputs, npv_if_held_usd),
            fixed=fixed,
        )


def _drivers(
    npv_usd: Array, ranked_inputs: Mapping[str, Array], npv_if_held_usd: Mapping[str, Array]
) -> dict[str, float]:
    npv_ranks = ranks(npv_usd)
    correlations = {label: float(npv_ranks @ input_ranks) for label, input_ranks in ranked_inputs.items()}
    # A held input cannot move NPV, so any correlation with it is chance, which could turn a weak driver's sign.
    for label, held_usd in npv_if_held_usd.items():
        if np.allclose(held_usd, npv_usd, rtol=0, atol=ROUNDING_USD):
            correlations[label] = 0.0
        elif np.ptp(held_usd) >= ROUNDING_USD:
            by_chance = ranks(held_usd) @ ranked_inputs[label]
            correlations[label] = _without_chance(correlations[label], float(by_chance))
    strongest_first = sorted(correlations, key=lambda label: abs(correlations[label]), reverse=True)
    return {label: correlations[label] for label in strongest_first}


def _without_chance(correlation: float, by_chance: float) -> float:
    """Chance has a part only in what the input leaves unexplained, so a correlation of 1 stays 1."""
    unexplained_share = 1 - correlation**2
    return correlation - by_chance * unexplained_share


def ranks(values: Array) -> Array:
    """Centered and of length 1, so that the dot product of two is Spearman's correlation. Ties share their rank."""
    ranked = pd.Series(values).rank().to_numpy()
    centered = ranked - ranked.mean()
    return np.asarray(centered / np.linalg.norm(centered))
