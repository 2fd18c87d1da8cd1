"""The prices that planners ask about by name, each tied to the input that sets it in a given scenario."""

from collections.abc import Callable
from dataclasses import replace

from ...finance.capital import plant_cost_usd
from ...result import Result, scalar
from ...scenario import Scenario
from ...scenario.ownership import HEAT_PRICE_PATHS
from .lever import Lever, input_lever


def _relabeled(lever: Lever, label: str, unit: str) -> Lever:
    about = replace(lever.spec.about, label=label, unit=unit)
    return replace(lever, spec=replace(lever.spec, about=about))


def _as_price(multiplier: Lever, label: str, unit: str, price: float) -> Lever:
    """A lever on a multiplier, restated as the price that it scales. Where either is zero, it stays a multiplier."""
    if not multiplier.value or not price:
        return multiplier
    return replace(_relabeled(multiplier, label, unit), value=price, slope=price / multiplier.value)


def _sells_on_contract(result: Result) -> bool:
    return result.scenario.market.export_pricing == "contract"


def _wholesale_price(result: Result) -> Lever:
    """The first year's mean at the hub."""
    prices_usd_per_mwh = result.dispatch.inputs.prices.hub_energy.year(0)
    mean_usd_per_mwh = result.periods.annual_mean(prices_usd_per_mwh)
    return _as_price(input_lever(result, "market.power_scale"), "Wholesale power price", "$/MWh", mean_usd_per_mwh)


def _buyback_price(result: Result) -> Lever:
    if _sells_on_contract(result):
        return input_lever(result, "market.contract_usd_per_mwh")
    return _wholesale_price(result)


def _power_price(result: Result) -> Lever:
    """The price at which the plant's power is first used: retail if it serves the site, or else the buy-back rate."""
    totals = result.dispatch.totals
    site_mwh = totals.site_mwh[0]
    if not (result.dispatch.inputs.site_first and site_mwh):
        return _buyback_price(result)
    mean_usd_per_mwh = float(totals.bill_before_usd[0] / site_mwh)
    return _as_price(input_lever(result, "tariff.scale"), "Retail power price", "$/MWh", mean_usd_per_mwh)


def _capacity_price(result: Result) -> Lever:
    if _sells_on_contract(result):
        return input_lever(result, "market.contract_usd_per_kw_year")
    return input_lever(result, "market.capacity_usd_per_kw_year")


def fuel_path(scenario: Scenario) -> str:
    """The group of inputs that prices the plant's main fuel."""
    return scenario.market.fuel_price_path(scenario.equipment.fuel)


def fuel_price_path(scenario: Scenario) -> str:
    """The input that sets the price of the plant's main fuel, in $/MMBtu."""
    return f"{fuel_path(scenario)}.base"


def _fuel_price(result: Result) -> Lever:
    return input_lever(result, fuel_price_path(result.scenario))


def _installed_cost(result: Result) -> Lever:
    cost_usd = scalar(plant_cost_usd(result.scenario.costs, result.plant))
    usd_per_kw = cost_usd / (result.plant.rated_kw or 1)
    return _as_price(input_lever(result, "costs.scale"), "Installed cost", "$/kW", usd_per_kw)


def heat_term_path(scenario: Scenario) -> str:
    """The input that sets the heat price, under the pricing chosen."""
    return HEAT_PRICE_PATHS[scenario.terms.steam_pricing]


def own_heat_cost_usd_per_mmbtu(result: Result) -> float:
    """What the heat that the plant delivers in its first year would have cost the host. 0 if there is none."""
    totals = result.dispatch.totals
    heat_mmbtu = totals.useful_heat_mmbtu[0]
    return float(totals.boiler_saving_usd[0] / heat_mmbtu) if heat_mmbtu else 0.0


def _heat_price(result: Result) -> Lever:
    """In first-year dollars per MMBtu, however the terms express it."""
    term = input_lever(result, heat_term_path(result.scenario))
    pricing = result.scenario.terms.steam_pricing
    totals = result.dispatch.totals
    heat_mmbtu = float(totals.useful_heat_mmbtu[0])
    if pricing == "fixed" or not heat_mmbtu:
        return term
    if pricing == "discount":  # price = own cost - own cost x discount
        offset = own_heat_cost_usd_per_mmbtu(result)
        slope = -offset
    else:  # price = gas price x share
        offset = 0.0
        slope = float(totals.heat_at_gas_price_usd[0]) / heat_mmbtu
    if not slope:
        return term
    price = offset + slope * term.value
    return replace(_relabeled(term, "Heat price", "$/MMBtu"), value=price, slope=slope, offset=offset)


HEADLINES: dict[str, Callable[[Result], Lever]] = {
    "power_price": _power_price,
    "wholesale_price": _wholesale_price,
    "buyback_price": _buyback_price,
    "capacity_price": _capacity_price,
    "fuel_price": _fuel_price,
    "installed_cost": _installed_cost,
    "heat_price": _heat_price,
}
