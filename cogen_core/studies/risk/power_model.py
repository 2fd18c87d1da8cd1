"""How a future's price of power comes about, and so which inputs of risk have a part to play."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from ...dispatch.inputs import DispatchInputs
from ...market.inflation import ProjectCalendar
from ...market.prices.fuels import hub_gas_price
from ...market.prices.outlook import hub_model
from ...market.prices.power import hub_power_price
from ...scenario.market import Market
from ...scenario.uncertainty import Risk
from ...site.calendar import Calendar
from ...units import Array

# What moves the price of power apart from gas: the hub's spread, surprises of its own, or only a new plant's cost.
PowerModel = Literal["spread", "new_plant", "own_swing"]

_OWN_SWING_INPUTS = ("power_volatility", "correlation")
_SPREAD_INPUTS = ("spread_swing_usd_per_mwh", "spread_error_usd_per_mwh")
_IDLE_INPUTS: dict[PowerModel, tuple[str, ...]] = {
    "spread": _OWN_SWING_INPUTS,
    "new_plant": (*_OWN_SWING_INPUTS, *_SPREAD_INPUTS, "capacity_volatility"),
    "own_swing": _SPREAD_INPUTS,
}
_LEAST_MULTIPLIER = 0.02  # a year's mean price of power stays above zero


def power_model(market: Market) -> PowerModel:
    """Power has surprises of its own only where it is typed, loaded or a past year's."""
    if not market.uses_hub_prices:
        return "new_plant"
    return "spread" if market.power_follows_gas else "own_swing"


def idle_risk_inputs(market: Market) -> tuple[str, ...]:
    """The paths of the inputs of risk that play no part on these prices."""
    names = _IDLE_INPUTS[power_model(market)]
    if not market.on_new_plant_basis:
        names += ("new_plant_cost_spread",)
    return tuple(f"studies.risk.{name}" for name in names)


@dataclass(frozen=True)
class SpreadDeviations:
    """Standard deviations of the spread, in real $/MWh."""

    yearly_usd_per_mwh: float
    lasting_usd_per_mwh: float


def spread_deviations(market: Market, risk: Risk) -> SpreadDeviations:
    """Each as typed, or else from the hub's past years: their standard deviation, and their mean's standard error."""
    history = hub_model(market.hub)
    yearly_usd_per_mwh = risk.spread_swing_usd_per_mwh
    if yearly_usd_per_mwh is None:
        yearly_usd_per_mwh = history.spread_sd_usd2025_per_mwh
    lasting_usd_per_mwh = risk.spread_error_usd_per_mwh
    if lasting_usd_per_mwh is None:
        lasting_usd_per_mwh = history.mean_spread_error_usd2025_per_mwh
    return SpreadDeviations(yearly_usd_per_mwh, lasting_usd_per_mwh)


@dataclass(frozen=True, eq=False)
class PowerResponse:
    """How the hub's mean price moves in each operating year, as shares of its forecast."""

    gas_share: Array  # the part of it that moves in proportion to gas
    share_per_usd: Array  # for each real $/MWh on the spread

    def multiplier(self, gas: Array, spread_change_usd_per_mwh: Array | float = 0.0) -> Array:
        """On the forecast, given a multiplier on gas and a change in the spread. Years are the last axis."""
        moved = 1 + self.gas_share * (gas - 1) + self.share_per_usd * spread_change_usd_per_mwh
        return np.maximum(moved, _LEAST_MULTIPLIER)


def power_response(inputs: DispatchInputs) -> PowerResponse:
    """Read from the prices themselves, so that typed hours and quoted years stay apart from gas, as in any run."""
    return _power_response(inputs.market, inputs.periods.calendar, inputs.project)


@lru_cache(maxsize=8)
def _power_response(market: Market, calendar: Calendar, project: ProjectCalendar) -> PowerResponse:
    gas = hub_gas_price(market, calendar, project)
    forecast_usd_per_mwh = hub_power_price(market, calendar, project, gas).yearly_means()
    on_doubled_gas_usd_per_mwh = hub_power_price(market, calendar, project, gas.times(2)).yearly_means()
    has_price = forecast_usd_per_mwh > 0
    per_usd = np.divide(1, forecast_usd_per_mwh, out=np.zeros(project.years), where=has_price)
    return PowerResponse(
        gas_share=(on_doubled_gas_usd_per_mwh - forecast_usd_per_mwh) * per_usd,
        share_per_usd=project.outlook_index * market.power_scale * per_usd,
    )
