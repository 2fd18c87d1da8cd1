"""The prices that planners ask about by name, each tied to the input that sets it in a given scenario."""

from collections.abc import Callable
from dataclasses import replace

from ...finance.capital import plant_cost_usd
from ...result import Result, scalar
from ...scenario import Scenario
from ...scenario.terms import HEAT_PRICE_PATHS
from . import prices
from .lever import Lever, as_price, input_lever, relabeled


def _installed_cost(result: Result) -> Lever:
    cost_usd = scalar(plant_cost_usd(result.scenario.costs, result.plant))
    usd_per_kw = cost_usd / (result.plant.rated_kw or 1)
    label = "Installed cost before owner's costs" if result.scenario.costs.owners_share else "Installed cost"
    return as_price(input_lever(result, "costs.scale"), label, "$/kW", usd_per_kw)


def heat_term_path(scenario: Scenario) -> str:
    """The input that sets the heat price, under the pricing chosen."""
    return HEAT_PRICE_PATHS[scenario.terms.steam_pricing]


def own_heat_cost_usd_per_mmbtu(result: Result) -> float:
    """What the heat that the plant delivers in its first year would have cost the host. 0 if there is none.

    It is in the dollars of the heat price's lever.
    """
    totals = result.dispatch.totals
    heat_mmbtu = totals.useful_heat_mmbtu[0]
    return float(totals.boiler_saving_usd[0] / heat_mmbtu) * prices.to_typed_dollars(result) if heat_mmbtu else 0.0


def _heat_price(result: Result) -> Lever:
    """The first year's, per MMBtu and in the dollars in which a price is typed, however the terms express it."""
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
        slope = float(totals.heat_at_gas_price_usd[0]) / heat_mmbtu * prices.to_typed_dollars(result)
    if not slope:
        return term
    price = offset + slope * term.value
    return replace(relabeled(term, "Heat price", "$/MMBtu"), value=price, slope=slope, offset=offset)


HEADLINES: dict[str, Callable[[Result], Lever]] = {
    "power_price": prices.power_price,
    "wholesale_price": prices.wholesale_price,
    "buyback_price": prices.buyback_price,
    "capacity_price": prices.capacity_price,
    "fuel_price": prices.fuel_price,
    "installed_cost": _installed_cost,
    "heat_price": _heat_price,
    "spread": prices.spread,
    "new_plant_cost": prices.new_plant_cost,
}
