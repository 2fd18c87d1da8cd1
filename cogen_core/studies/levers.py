"""The numbers that a study can move: any numeric input, a party's whole stake, and a few headline prices."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

import numpy as np

from ..errors import InputError, suggestion
from ..finance.capital import plant_cost_usd
from ..result import Result, scalar
from ..scenario import PARTIES, Scenario, Spec, applies, can_batch, describe, leaf_path, value_at, walk
from ..scenario.ownership import SHARE_KINDS
from ..scenario.shares import STAKE_PATHS, share_edits

_NOT_QUANTITIES = ("year", "1-12", "hour")


@dataclass(frozen=True, eq=False)
class Lever:
    """`spec` names and formats it, and has the path of the input behind it. `value` is `offset + slope * input`."""

    key: str
    spec: Spec
    value: float
    slope: float = 1.0
    offset: float = 0.0

    @property
    def label(self) -> str:
        return self.spec.full_label

    @property
    def is_whole(self) -> bool:
        return self.spec.kind == "integer"

    @property
    def batches(self) -> bool:
        return can_batch(self.spec.path)

    @property
    def limits(self) -> tuple[float, float]:
        return self._converted(self.spec.about.limits or (-1e12, 1e12))

    @property
    def sensible_range(self) -> tuple[float, float]:
        """The slider's range, widened to take in the present value."""
        slider = self.spec.about.slider
        low, high = self._converted(slider) if slider else sorted((0, 2 * self.value or min(self.limits[1], 1)))
        return self.clip(min(low, self.value)), self.clip(max(high, self.value))

    def _converted(self, ends: tuple[float, float]) -> tuple[float, float]:
        low, high = sorted(self.offset + self.slope * end for end in ends)
        return low, high

    def clip(self, value: float) -> float:
        clipped = min(max(value, self.limits[0]), self.limits[1])
        return float(round(clipped) if self.is_whole else clipped)

    def edits(self, scenario: Scenario, value: Any) -> dict[str, Any]:
        """What sets it to a number, or to a column of cases, with whatever must move along with it."""
        path = self.spec.path
        group, _, name = path.rpartition(".")
        if group in STAKE_PATHS:
            return share_edits(scenario, STAKE_PATHS[group], value, SHARE_KINDS if self.key == group else (name,))
        typed = (value - self.offset) / self.slope
        if not np.ndim(typed):
            typed = round(typed) if self.is_whole else round(float(typed), 12)
        if pattern := _by_period(scenario, path):
            mean = fmean(pattern)
            return {f"{group}.by_period": [each * typed / mean if mean else each + typed for each in pattern]}
        if path == "finance.life_years":
            return {path: typed, "finance.debt.term_years": min(typed, scenario.finance.debt.term_years)}
        return {path: typed}


def _by_period(scenario: Scenario, path: str) -> tuple[float, ...]:
    """Values by period take the place of a price's base, so they are what a lever on that base must scale."""
    group, _, name = path.rpartition(".")
    return getattr(value_at(scenario, group), "by_period", ()) if name == "base" else ()


def _value_of(result: Result, path: str) -> float | None:
    if pattern := _by_period(result.scenario, path):
        return fmean(pattern)
    typed = value_at(result.scenario, path)
    return result.in_effect.get(path) if typed is None else float(typed)


def _input(result: Result, path: str) -> Lever:
    spec = describe(leaf_path(path))
    if spec.kind not in ("number", "integer"):
        raise InputError(f"{spec.full_label} is not a number, so it cannot be varied.", path)
    value = _value_of(result, spec.path)
    if value is None:
        raise InputError(f"{spec.full_label} is blank. Give it a value to vary from.", path)
    return Lever(spec.path, spec, value)


def _restated(lever: Lever, label: str, unit: str, value: float, offset: float = 0.0) -> Lever:
    """The same lever in a planner's unit, where the two are in step. Otherwise it stays as it is."""
    if not lever.value or value == offset:
        return lever
    spec = replace(lever.spec, about=replace(lever.spec.about, label=label, unit=unit))
    return Lever(lever.key, spec, value, (value - offset) / lever.value, offset)


def _wholesale_price(result: Result) -> Lever:
    prices = result.dispatch.inputs.prices.hub_energy.year(0)
    mean = float(np.average(prices, weights=result.periods.hours))
    return _restated(_input(result, "market.power_scale"), "Wholesale power price", "$/MWh", mean)


def _buyback_price(result: Result) -> Lever:
    on_contract = result.scenario.market.export_pricing == "contract"
    return _input(result, "market.contract_usd_per_mwh") if on_contract else _wholesale_price(result)


def _power_price(result: Result) -> Lever:
    """The price at which the plant's power is first used: retail if it serves the site, or else the buy-back rate."""
    totals = result.dispatch.totals
    if not (result.dispatch.inputs.site_first and totals.site_mwh[0]):
        return _buyback_price(result)
    mean = float(totals.bill_before_usd[0] / totals.site_mwh[0])
    return _restated(_input(result, "tariff.scale"), "Retail power price", "$/MWh", mean)


def _capacity_price(result: Result) -> Lever:
    on_contract = result.scenario.market.export_pricing == "contract"
    return _input(result, "market.contract_usd_per_kw_year" if on_contract else "market.capacity_usd_per_kw_year")


def _installed_cost(result: Result) -> Lever:
    usd_per_kw = scalar(plant_cost_usd(result.scenario.costs, result.plant)) / (result.plant.rated_kw or 1)
    return _restated(_input(result, "costs.scale"), "Installed cost", "$/kW", usd_per_kw)


def heat_term_path(scenario: Scenario) -> str:
    """The input that sets the heat price, under the pricing chosen."""
    names = {"discount": "steam_discount", "gas_share": "steam_gas_share", "fixed": "steam_usd_per_mmbtu.base"}
    return f"terms.{names[scenario.terms.steam_pricing]}"


def own_heat_cost_usd_per_mmbtu(result: Result) -> float:
    """What the heat that the plant delivers in its first year would have cost the host. 0 if there is none."""
    totals = result.dispatch.totals
    return float(totals.boiler_saving_usd[0] / totals.useful_heat_mmbtu[0]) if totals.useful_heat_mmbtu[0] else 0.0


def _heat_price(result: Result) -> Lever:
    """In first-year dollars per MMBtu, however the terms express it."""
    lever, totals = _input(result, heat_term_path(result.scenario)), result.dispatch.totals
    pricing, heat_mmbtu = result.scenario.terms.steam_pricing, float(totals.useful_heat_mmbtu[0])
    if pricing == "fixed" or not heat_mmbtu:
        return lever
    own = own_heat_cost_usd_per_mmbtu(result)
    slope, offset = (-own, own) if pricing == "discount" else (float(totals.heat_at_gas_price_usd[0]) / heat_mmbtu, 0)
    if not slope:
        return lever
    spec = replace(lever.spec, about=replace(lever.spec.about, label="Heat price", unit="$/MMBtu"))
    return Lever(lever.key, spec, offset + slope * lever.value, slope, offset)


def fuel_price_path(scenario: Scenario) -> str:
    return f"market.{scenario.equipment.fuel}_usd_per_mmbtu.base"


HEADLINES: dict[str, Callable[[Result], Lever]] = {
    "power_price": _power_price,
    "wholesale_price": _wholesale_price,
    "buyback_price": _buyback_price,
    "capacity_price": _capacity_price,
    "fuel_price": lambda result: _input(result, fuel_price_path(result.scenario)),
    "installed_cost": _installed_cost,
    "heat_price": _heat_price,
}


def stake_spec(path: str) -> Spec:
    """For `ownership.PARTY`, which stands for all four of that party's shares."""
    spec = describe(f"{path}.capital")
    label = f"{PARTIES[STAKE_PATHS[path]]}'s share"
    others = "The utility" if path.endswith("industry") else "The host"
    about = replace(spec.about, label=label, help=f"Of capital, tax benefits and profit. {others} takes the rest.")
    return replace(spec, about=about, group_label="")


def lever_of(result: Result, key: str) -> Lever:
    """`key` is a headline's name, `ownership.PARTY`, or the path of a numeric input."""
    if key in HEADLINES:
        return replace(HEADLINES[key](result), key=key)
    if key in STAKE_PATHS:
        return Lever(key, stake_spec(key), result.scenario.ownership.shares(STAKE_PATHS[key]).capital)
    if "." not in key:
        raise InputError(f"There is no such input.{suggestion(key, HEADLINES)}", key)
    return _input(result, key)


def distinct(levers: list[Lever]) -> list[Lever]:
    """Without those that move the same input as an earlier one."""
    first = {(lever.spec.path, lever.key in STAKE_PATHS): lever for lever in reversed(levers)}
    return [lever for lever in levers if lever in first.values()]


def levers_of(result: Result) -> list[Lever]:
    """Every lever that can act on this scenario, the headlines first."""
    scenario = result.scenario
    paths = [
        spec.path
        for spec in walk(scenario)
        if spec.kind in ("number", "integer")
        and spec.about.unit not in _NOT_QUANTITIES
        and not spec.path.startswith(("studies.", "tariff.energy_periods", "tariff.demand_charges"))
        and applies(spec, scenario)
        and _value_of(result, spec.path) is not None
    ]
    return distinct([lever_of(result, key) for key in (*HEADLINES, *STAKE_PATHS, *paths)])
