"""Where a scenario's prices come from, in a sentence."""

from ...market.past_years import past_year_of, price_years
from ...market.prices.outlook import FIRST_OUTLOOK_YEAR, heat_rate_mmbtu_per_mwh, hub_model, spread_usd_per_mwh
from ...result import Result
from ...scenario.market import Market
from ...site.hubs import hub_of
from ..exhibits.kinds import Verdict
from .inputs import fuels_burned

_CASES = {"reference": "reference", "high_gas": "high-price", "low_gas": "low-price"}
_TYPED = "the figures typed"
_BACK_TO_THE_OUTLOOK = {"market.source": "outlook", "market.price_year": None}


def hub_power_is_used(result: Result) -> bool:
    """Whether the hub's price of power is what the utility pays for exports, or what it saves."""
    prices = result.dispatch.inputs.prices
    return result.scenario.market.has_hub and prices.hub_energy in (prices.export_energy, prices.marginal_energy)


def gas_is_used(result: Result) -> bool:
    """Whether gas is burned, or sets the price of heat or of power."""
    scenario = result.scenario
    sets_power = scenario.market.on_new_plant_basis or (scenario.market.power_follows_gas and hub_power_is_used(result))
    return "gas" in fuels_burned(result) or scenario.terms.steam_pricing == "gas_share" or sets_power


def outlook_is_comparable(result: Result) -> bool:
    """Whether the outlook is worth showing. It is not for a study of years before any history, or that needs no gas."""
    market = result.scenario.market
    is_before_history = (
        not market.uses_outlook and result.dispatch.inputs.project.first_year < price_years(market.hub)[0]
    )
    return not is_before_history and (gas_is_used(result) or hub_power_is_used(result))


def _bundled_source(market: Market) -> str:
    if not market.uses_outlook:
        return f"one past year: {past_year_of(market)} at {hub_of(market.hub).name}"
    if not market.has_hub:
        return f"our outlook, on EIA's {_CASES[market.outlook]} case"
    return f"our outlook for {hub_of(market.hub).name}, on EIA's {_CASES[market.outlook]} gas case"


def _curve_source(market: Market) -> str:
    return "your forward curve, and past its end from our outlook" if market.uses_outlook else "your forward curve"


def _power_source(result: Result) -> str:
    market = result.scenario.market
    curve = market.active_forward
    if not hub_power_is_used(result):
        is_typed = market.export_pricing == "contract" and not market.utility_costs.energy_usd_per_mwh.is_blank
        return _TYPED if is_typed else "the cost of a new combined cycle"
    if market.active_hourly:
        return f"your hourly prices of {market.active_hourly.year}"
    if curve and curve.quotes_power:
        return _curve_source(market)

    typed_means = [mean for mean in (market.on_peak_usd_per_mwh, market.off_peak_usd_per_mwh) if mean is not None]
    if typed_means and not curve:
        return _TYPED if len(typed_means) > 1 else f"{_TYPED}, in some hours"
    if market.uses_outlook and not market.gas_is_outlook:
        return "our outlook, following gas"
    return _bundled_source(market)


def _gas_source(market: Market) -> str:
    if market.gas_curve:
        return _curve_source(market)
    return _bundled_source(market) if market.gas_usd_per_mmbtu.base is None else _TYPED


def _headline(result: Result) -> str:
    power_source = _power_source(result)
    gas_source = _gas_source(result.scenario.market) if gas_is_used(result) else _TYPED
    market = result.scenario.market
    if market.on_new_plant_basis and hub_power_is_used(result) and market.utility_costs.energy_usd_per_mwh.is_blank:
        return f"The price of exports comes from {power_source}. Avoided cost is a new combined cycle's."
    if power_source == gas_source:
        return f"Prices come from {power_source}."
    return f"Power's price comes from {power_source}; {'gas' if gas_is_used(result) else 'fuel'} from {gas_source}."


def _adjustments(market: Market) -> list[str]:
    """What else stands between that source and the plant's prices."""
    sentences = []
    if market.gas_scale != 1:
        sentences.append(f"Gas is scaled to {market.gas_scale:.0%}.")
    if market.power_scale != 1 and market.uses_hub_prices:
        sentences.append(f"Hub power is scaled to {market.power_scale:.0%}.")
    if market.export_pricing == "contract":
        sentences.append("Exports are paid the contract's price.")
    return sentences


def _about_the_outlook(result: Result) -> str:
    market = result.scenario.market
    if not outlook_is_comparable(result):
        return "The outlook is not used."
    if not market.has_hub:
        return "The outlook is our estimate, not a forward market. With no hub, it has no history to be tested on."
    model = hub_model(market.hub)
    opening = "The outlook" if market.uses_outlook else "The outlook, drawn below for comparison,"
    tested_on = f"{model.years} years" if model.history == "measured" else f"{model.years} {model.history} years"
    return (
        f"{opening} is our estimate: hub power is {heat_rate_mmbtu_per_mwh(market):g} MMBtu/MWh times gas, plus "
        f"a spread of ${spread_usd_per_mwh(market):,.1f}/MWh. Back-tested on {tested_on}, the method missed "
        f"power by {model.error_pct:.0f}% on average, given each year's gas. Any error in gas comes on top."
    )


def price_verdict(result: Result) -> Verdict:
    """The source of power and of gas, with the outlook's back-tested error. From a past year, it offers the outlook."""
    market = result.scenario.market
    is_on_a_past_year = market.source in ("outlook", "bundled") and not market.uses_outlook
    can_switch = is_on_a_past_year and result.dispatch.inputs.project.first_year >= FIRST_OUTLOOK_YEAR
    action = ("Use the outlook", _BACK_TO_THE_OUTLOOK) if can_switch and hub_power_is_used(result) else None
    headline = " ".join([_headline(result), *_adjustments(market)])
    return Verdict(headline, detail=_about_the_outlook(result), action=action)
