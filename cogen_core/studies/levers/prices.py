"""The headline prices of power, capacity and fuel. Each is the first year's, in the dollars in which one is typed."""

from dataclasses import replace

from ...market.prices.outlook import hub_model
from ...market.trends import PricePath
from ...result import Result
from ...scenario import Scenario
from ...scenario.fields import DOLLAR_YEAR
from ...scenario.market import Market
from .lever import Lever, as_price, input_lever, relabeled
from .refusals import NEW_PLANT_COST_PATH, SPREAD_PATH

GAS_PATH = "market.gas_usd_per_mmbtu.base"
GAS_SCALE_PATH = "market.gas_scale"


def to_typed_dollars(result: Result) -> float:
    """The multiplier from the first year's dollars to those of DOLLAR_YEAR. 1 where the scenario restates no price."""
    project = result.dispatch.inputs.project
    if result.scenario.market.uses_outlook:
        return float(1 / project.outlook_index[0])
    return project.to_base(project.first_year)


def dollar_year_of(result: Result) -> int | None:
    """The year whose dollars the levers' prices are in. None where they are the first year's, as they stand."""
    is_restated = result.scenario.market.uses_outlook or result.dispatch.inputs.project.restates
    return DOLLAR_YEAR if is_restated else None


def reading_note(result: Result) -> str:
    """What a reader of the levers' values must know: their dollars, and what moves along with gas. It may be empty."""
    market = result.scenario.market
    sentences = []
    if dollar_year := dollar_year_of(result):
        sentences.append(f"Prices are the first year's, in {dollar_year} dollars, and later years move with them.")
    if market.power_follows_gas or not market.uses_hub_prices:
        sentences.append("Wholesale power follows gas.")
    return " ".join(sentences)


def _first_year_mean(result: Result, price: PricePath) -> float:
    return result.periods.annual_mean(price.year(0)) * to_typed_dollars(result)


def _sells_on_contract(result: Result) -> bool:
    return result.scenario.market.export_pricing == "contract"


def wholesale_price(result: Result) -> Lever:
    """The hub's mean. The part that a new carbon price adds is not scaled."""
    prices = result.dispatch.inputs.prices
    return as_price(
        input_lever(result, "market.power_scale"),
        "Wholesale power price",
        "$/MWh",
        _first_year_mean(result, prices.hub_energy),
        unscaled=float(prices.carbon_rider_usd_per_mwh[0]) * to_typed_dollars(result),
    )


def _new_plant_running_cost(result: Result) -> Lever:
    """Its fuel, carbon and variable O&M. The lever moves the first two, through its heat rate."""
    inputs = result.dispatch.inputs
    om_usd_per_mwh = inputs.market.utility_costs.new_plant.om_usd_per_mwh * inputs.project.inflation_index[0]
    return as_price(
        input_lever(result, "market.utility_costs.new_plant.heat_rate_mmbtu_per_mwh"),
        "Running cost",
        "$/MWh",
        _first_year_mean(result, inputs.prices.export_energy),
        unscaled=float(om_usd_per_mwh) * to_typed_dollars(result),
    )


def buyback_price(result: Result) -> Lever:
    """What the utility pays for exports: a contract's price, the hub's, or with no hub a new plant's running cost."""
    if _sells_on_contract(result):
        return input_lever(result, "market.contract_usd_per_mwh")
    if not result.scenario.market.has_hub:
        return _new_plant_running_cost(result)
    return wholesale_price(result)


def power_price(result: Result) -> Lever:
    """The price at which the plant's power is first used: retail if it serves the site, or else the buy-back rate."""
    totals = result.dispatch.totals
    site_mwh = totals.site_mwh[0]
    if not (result.dispatch.inputs.site_first and site_mwh):
        return buyback_price(result)
    mean_usd_per_mwh = float(totals.bill_before_usd[0] / site_mwh) * to_typed_dollars(result)
    rider_usd_per_mwh = float(result.dispatch.inputs.prices.carbon_rider_usd_per_mwh[0]) * to_typed_dollars(result)
    scale = input_lever(result, "tariff.scale")
    return as_price(scale, "Retail power price", "$/MWh", mean_usd_per_mwh, unscaled=rider_usd_per_mwh)


def capacity_price(result: Result) -> Lever:
    """A contract's, or the hub's."""
    if _sells_on_contract(result):
        return input_lever(result, "market.contract_usd_per_kw_year")
    return input_lever(result, "market.capacity_usd_per_kw_year")


def power_is_partly_given(market: Market) -> bool:
    """Whether, where power follows gas, some of its hours or years are typed or quoted instead."""
    if market.active_forward:
        return market.active_forward.quotes_power
    return market.on_peak_usd_per_mwh is not None or market.off_peak_usd_per_mwh is not None


def spread(result: Result) -> Lever:
    """Power's spread over gas. It usually moves as far as the hub's lowest and highest past years lay from the mean."""
    lever = input_lever(result, SPREAD_PATH)
    history = hub_model(result.scenario.market.hub)
    down_usd_per_mwh = history.lowest_spread_usd2025_per_mwh - history.spread_usd2025_per_mwh
    up_usd_per_mwh = history.highest_spread_usd2025_per_mwh - history.spread_usd2025_per_mwh
    return replace(lever, past_changes=(down_usd_per_mwh, up_usd_per_mwh))


def new_plant_cost(result: Result) -> Lever:
    """The overnight cost of the combined cycle that the utility would otherwise build."""
    return input_lever(result, NEW_PLANT_COST_PATH)


def fuel_path(scenario: Scenario) -> str:
    """The group of inputs that prices the plant's main fuel."""
    return scenario.market.fuel_price_path(scenario.equipment.fuel)


def fuel_price_path(scenario: Scenario) -> str:
    """The input that moves the price of the plant's main fuel: its base, or the level of the outlook's gas."""
    path = f"{fuel_path(scenario)}.base"
    return GAS_SCALE_PATH if path == GAS_PATH and scenario.market.gas_is_outlook else path


def gas_price(result: Result) -> Lever:
    """At the hub. On the outlook it moves every year in proportion, since a typed price would replace that path."""
    market = result.scenario.market
    if market.gas_is_outlook:
        mean_usd_per_mmbtu = _first_year_mean(result, result.dispatch.inputs.prices.hub_gas)
        return as_price(input_lever(result, GAS_SCALE_PATH), "Gas price", "$/MMBtu", mean_usd_per_mmbtu)
    base = input_lever(result, GAS_PATH)
    if not market.gas_scale:
        return relabeled(base, "Gas price, before its level of 0%", "$/MMBtu")
    return replace(base, value=base.value * market.gas_scale, slope=market.gas_scale)


def fuel_price(result: Result) -> Lever:
    """Of the plant's main fuel."""
    if result.scenario.equipment.fuel == "gas":
        return gas_price(result)
    return input_lever(result, fuel_price_path(result.scenario))
