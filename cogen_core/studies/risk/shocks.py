"""What a draw means: ordinary edits of the scenario, so that any draw can be run in full."""

from typing import Any

import numpy as np

from ...dispatch.inputs import DispatchInputs
from ...market.trends import profile_of
from ...scenario import Scenario, describe, value_at
from ...scenario.uncertainty import Risk
from ...units import Array

# The utility's own costs are forecasts of the market, so they move with it. Contract prices do not.
_POWER_PRICES = (
    "market.power_trend",
    "market.utility_costs.energy_usd_per_mwh",
    "market.utility_costs.backup_energy_usd_per_mwh",
)
_CAPACITY_PRICES = ("market.capacity_usd_per_kw_year", "market.utility_costs.capacity_usd_per_kw_year")


def within_limits(path: str, values: Array | float) -> Array:
    limits = describe(path).about.limits
    assert limits
    return np.asarray(np.clip(values, *limits))


def fuel_links(risk: Risk) -> dict[str, float]:
    """The share of a move in gas that each fuel makes."""
    return {"gas": 1.0, "oil": risk.oil_link, "coal": risk.solid_fuel_link, "biomass": risk.solid_fuel_link}


def following(multiplier: Array, link: float) -> Array:
    """The multiplier of a price that makes a share of another's move."""
    return 1 + link * (multiplier - 1)


def _profiles(scenario: Scenario, multipliers: dict[str, Array]) -> dict[str, Any]:
    years = scenario.finance.life_years
    return {
        f"{path}.profile": tuple((profile_of(value_at(scenario, path), years) * multiplier).tolist())
        for path, multiplier in multipliers.items()
    }


def price_edits(scenario: Scenario, power: Array, gas: Array) -> dict[str, Any]:
    risk = scenario.studies.risk
    fuels = {fuel: following(gas, link) for fuel, link in fuel_links(risk).items()}
    multipliers = {
        **dict.fromkeys(_POWER_PRICES, power),
        "tariff.energy_usd_per_mwh": following(power, risk.retail_link),
        **{f"market.{fuel}_usd_per_mmbtu": multiplier for fuel, multiplier in fuels.items()},
        "site.boiler.heat_cost_usd_per_mmbtu": fuels[scenario.site.boiler.fuel],
    }
    return _profiles(scenario, multipliers)


def capacity_edits(scenario: Scenario, capacity: Array) -> dict[str, Any]:
    return _profiles(scenario, dict.fromkeys(_CAPACITY_PRICES, capacity))


def downtime_edits(inputs: DispatchInputs, downtime: float) -> dict[str, Any]:
    availability = inputs.plant.availability
    drawn = availability - (1 - availability) * (downtime - 1)
    return {"equipment.availability": float(within_limits("equipment.availability", drawn))}


def heat_edits(inputs: DispatchInputs, heat: float) -> dict[str, Any]:
    """A host whose boilers are limited adds enough to them to carry any rise in its peak."""
    site = inputs.site
    edits = {"site.heat_scale": site.heat_scale * heat}
    if site.boiler.capacity_mmbtu_per_h is not None:
        peak = max(inputs.duty(year).heat_mmbtu_per_h.sum(axis=0).max() for year in (0, inputs.years - 1))
        edits["site.boiler.capacity_mmbtu_per_h"] = site.boiler.capacity_mmbtu_per_h + max(heat - 1, 0) * peak
    return {path: float(within_limits(path, value)) for path, value in edits.items()}


def finance_columns(scenario: Scenario, cost: Array, open_years: Array) -> dict[str, Array]:
    """The edits that need no new dispatch, as columns of cases. Only those of inputs that are uncertain."""
    risk, planned = scenario.studies.risk, scenario.site.closing_year
    columns = {}
    if risk.cost_spread:
        columns["costs.scale"] = within_limits("costs.scale", scenario.costs.scale * cost)
    if risk.closing_chance:
        columns["site.closing_year"] = open_years if planned is None else np.minimum(open_years, planned)
    return columns
