"""Seeded futures, as multipliers on the scenario's own forecasts. Each multiplier averages 1."""

from dataclasses import dataclass, fields, replace

import numpy as np

from ...dispatch.inputs import DispatchInputs
from ...scenario.uncertainty import Risk
from ...units import Array, Mask
from .power_model import PowerModel, power_model, power_response, spread_deviations

# About this share of a gas plant's running cost moves with gas.
FUEL_SHARE = 0.75
GAS_DRIVER = "Gas price"
SPREAD_DRIVER = "Power's spread over gas"
NEW_PLANT_DRIVER = "New combined cycle's cost"
# Each input has its own random stream, so neither another input's spread nor the count of draws disturbs it.
_STREAMS = ("gas", "power", "capacity", "cost", "downtime", "heat", "closing", "spread", "mean_spread", "new_plant")


@dataclass(frozen=True, eq=False)
class Draws:
    """A row for each draw. Prices have a column for each operating year; the rest have one column."""

    power: Array  # the whole move, with the part that comes of gas
    gas: Array
    capacity: Array
    cost: Array
    downtime: Array
    heat: Array
    open_years: Array  # the plant's life, unless the host closes sooner
    spread_change_usd_per_mwh: Array  # real, and already counted in `power`
    new_plant_cost: Array

    def __len__(self) -> int:
        return len(self.gas)

    def rows(self, which: slice | Mask) -> "Draws":
        """Some of the draws."""
        return Draws(**{field.name: getattr(self, field.name)[which] for field in fields(self)})

    def lifetime_means(self, model: PowerModel) -> dict[str, Array]:
        """One figure a draw for each uncertain input, under the label that it has as a driver of NPV."""
        beside_gas: dict[PowerModel, dict[str, Array]] = {
            "own_swing": {"Power price": self.power},
            "spread": {SPREAD_DRIVER: self.spread_change_usd_per_mwh},
            "new_plant": {},
        }
        by_label = {
            **beside_gas[model],
            NEW_PLANT_DRIVER: self.new_plant_cost,
            GAS_DRIVER: self.gas,
            "Capacity price": self.capacity,
            "Installed cost": self.cost,
            "Downtime": self.downtime,
            "Heat load": self.heat,
            "Years before the host closes": self.open_years,
        }
        return {label: values.mean(axis=1) for label, values in by_label.items()}


def linked_multiplier(multiplier: Array, link: float) -> Array:
    """The multiplier of a price that makes a share, `link`, of another's move."""
    return 1 + link * (multiplier - 1)


def futures_of(inputs: DispatchInputs, risk: Risk) -> Draws:
    """A plant's futures, with power moving as its prices say: by itself, or with gas and a spread or a new plant."""
    draws = draw(risk, inputs.years)
    streams = _streams(risk)
    for_life = (risk.draws, 1)
    if inputs.market.on_new_plant_basis:
        new_plant_cost = _lognormal(streams["new_plant"].standard_normal(for_life), risk.new_plant_cost_spread)
        draws = replace(draws, new_plant_cost=new_plant_cost)
    match power_model(inputs.market):
        case "spread":
            deviations = spread_deviations(inputs.market, risk)
            yearly_usd_per_mwh = deviations.yearly_usd_per_mwh * streams["spread"].standard_normal(draws.gas.shape)
            lasting_usd_per_mwh = deviations.lasting_usd_per_mwh * streams["mean_spread"].standard_normal(for_life)
            change_usd_per_mwh = yearly_usd_per_mwh + lasting_usd_per_mwh
            power = power_response(inputs).multiplier(draws.gas, change_usd_per_mwh)
            return replace(draws, power=power, spread_change_usd_per_mwh=change_usd_per_mwh)
        case "new_plant":
            return replace(
                draws,
                power=linked_multiplier(draws.gas, FUEL_SHARE),  # only for a retail rate to follow
                capacity=np.ones_like(draws.capacity),
            )
        case "own_swing":
            return draws


def futures_with_one_held(inputs: DispatchInputs, risk: Risk) -> dict[str, Draws]:
    """By driver, the same futures with it alone on its forecast: gas, and what else sets power where it follows gas."""
    certain_gas = {GAS_DRIVER: {"gas_volatility": 0.0}}
    settings_by_model: dict[PowerModel, dict[str, dict[str, float]]] = {
        "spread": certain_gas | {SPREAD_DRIVER: {"spread_swing_usd_per_mwh": 0.0, "spread_error_usd_per_mwh": 0.0}},
        "new_plant": certain_gas,
        "own_swing": {},
    }
    settings_by_driver = settings_by_model[power_model(inputs.market)]
    if inputs.market.on_new_plant_basis:
        settings_by_driver = settings_by_driver | {NEW_PLANT_DRIVER: {"new_plant_cost_spread": 0.0}}
    return {driver: futures_of(inputs, risk.model_copy(update=held)) for driver, held in settings_by_driver.items()}


def draw(risk: Risk, years: int) -> Draws:
    """The futures of a plant with a life of so many years, where power has surprises of its own."""
    streams = _streams(risk)
    by_year = (risk.draws, years)
    for_life = (risk.draws, 1)

    gas_surprises = streams["gas"].standard_normal(by_year)
    own_share = np.sqrt(1 - risk.correlation**2)
    power_surprises = risk.correlation * gas_surprises + own_share * streams["power"].standard_normal(by_year)
    chance_still_open = (1 - risk.closing_chance) ** np.arange(years)
    is_open = streams["closing"].random(for_life) < chance_still_open
    return Draws(
        power=_price_path(power_surprises, risk.power_volatility, risk.persistence),
        gas=_price_path(gas_surprises, risk.gas_volatility, risk.persistence),
        capacity=_price_path(streams["capacity"].standard_normal(by_year), risk.capacity_volatility, risk.persistence),
        cost=_lognormal(streams["cost"].standard_normal(for_life), risk.cost_spread),
        downtime=_lognormal(streams["downtime"].standard_normal(for_life), risk.downtime_spread),
        heat=_lognormal(streams["heat"].standard_normal(for_life), risk.heat_spread),
        open_years=is_open.sum(axis=1, keepdims=True).astype(float),
        spread_change_usd_per_mwh=np.zeros(for_life),
        new_plant_cost=np.ones(for_life),
    )


def _streams(risk: Risk) -> dict[str, np.random.Generator]:
    return dict(zip(_STREAMS, np.random.default_rng(risk.seed).spawn(len(_STREAMS)), strict=True))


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
