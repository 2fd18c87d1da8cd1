"""Seeded futures, as multipliers on the scenario's own forecasts. Each multiplier averages 1."""

from dataclasses import dataclass

import numpy as np

from ...scenario.uncertainty import Risk
from ...units import Array


@dataclass(frozen=True, eq=False)
class Draws:
    """A row for each draw. Prices have a column for each operating year; the rest have one column."""

    power: Array
    gas: Array
    capacity: Array
    cost: Array
    downtime: Array
    heat: Array
    open_years: Array  # the plant's life, unless the host closes sooner

    def rows(self, which: slice) -> "Draws":
        """Some of the draws."""
        return Draws(
            power=self.power[which],
            gas=self.gas[which],
            capacity=self.capacity[which],
            cost=self.cost[which],
            downtime=self.downtime[which],
            heat=self.heat[which],
            open_years=self.open_years[which],
        )

    def lifetime_means(self) -> dict[str, Array]:
        """One figure a draw for each uncertain input, under the label that it has as a driver of NPV."""
        by_label = {
            "Power price": self.power,
            "Gas price": self.gas,
            "Capacity price": self.capacity,
            "Installed cost": self.cost,
            "Downtime": self.downtime,
            "Heat load": self.heat,
            "Years before the host closes": self.open_years,
        }
        return {label: values.mean(axis=1) for label, values in by_label.items()}


def draw(risk: Risk, years: int) -> Draws:
    """The futures of a plant with a life of so many years.

    Each input has its own random stream, so neither another input's spread nor the count of draws disturbs it.
    """
    gas, power, capacity, cost, downtime, heat, closing = np.random.default_rng(risk.seed).spawn(7)
    by_year = (risk.draws, years)
    for_life = (risk.draws, 1)

    gas_surprises = gas.standard_normal(by_year)
    own_share = np.sqrt(1 - risk.correlation**2)
    power_surprises = risk.correlation * gas_surprises + own_share * power.standard_normal(by_year)
    chance_still_open = (1 - risk.closing_chance) ** np.arange(years)
    is_open = closing.random(for_life) < chance_still_open
    return Draws(
        power=_price_path(power_surprises, risk.power_volatility, risk.persistence),
        gas=_price_path(gas_surprises, risk.gas_volatility, risk.persistence),
        capacity=_price_path(capacity.standard_normal(by_year), risk.capacity_volatility, risk.persistence),
        cost=_lognormal(cost.standard_normal(for_life), risk.cost_spread),
        downtime=_lognormal(downtime.standard_normal(for_life), risk.downtime_spread),
        heat=_lognormal(heat.standard_normal(for_life), risk.heat_spread),
        open_years=is_open.sum(axis=1, keepdims=True).astype(float),
    )


def _price_path(surprises: Array, volatility: float, persistence: float) -> Array:
    """An AR(1) process: the log of the multiplier keeps a share of last year's value, and adds this year's surprise."""
    years = np.arange(surprises.shape[1])
    years_apart = np.abs(years[:, None] - years)
    effects = volatility * np.triu(persistence**years_apart)  # (year of the surprise, year that it affects)
    log_multipliers = np.einsum("ds,sy->dy", surprises, effects)
    log_variance = (effects**2).sum(axis=0)
    return _with_mean_of_one(log_multipliers, log_variance)


def _lognormal(normals: Array, standard_deviation: float) -> Array:
    log_variance = np.log1p(standard_deviation**2)
    return _with_mean_of_one(np.sqrt(log_variance) * normals, log_variance)


def _with_mean_of_one(logs: Array, log_variance: Array | float) -> Array:
    """A lognormal's mean is above its median by half the variance of its log."""
    return np.asarray(np.exp(logs - log_variance / 2))
