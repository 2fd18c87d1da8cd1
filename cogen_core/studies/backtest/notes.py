"""What the cases set aside, and what they keep."""

from ...market.past_years import price_years
from ...market.prices.history import STORM_YEAR
from ...market.prices.outlook import hub_model
from ...result import Result
from ...scenario import Scenario, describe
from ...scenario.fields import DOLLAR_YEAR
from .footing import OWN_PRICES, first_year_of_cases, has_own_escalators, is_changed


def backtest_notes(result: Result) -> list[str]:
    """For the planner alone, since they name the utility's own costs."""
    scenario = result.scenario
    notes = []
    if set_aside := _set_aside(scenario):
        notes.append(f"Set aside in every case: the scenario's own {', '.join(set_aside)}.")
    if has_own_escalators(scenario):
        notes.append(
            f"Power, fuels, capacity and retail rates all grow with inflation, at {scenario.finance.inflation:.1%}, "
            "in place of their own escalators. So no case need match the scenario's own result."
        )
    if scenario.finance.first_year != first_year_of_cases(result):
        notes.append(
            f"Every case starts in {first_year_of_cases(result)}, "
            f"and takes typed prices and costs as being in {DOLLAR_YEAR} dollars."
        )
    notes.append(f"Kept, and so the same in every case: {', '.join(_kept(result))}.")
    return [*notes, *_source_notes(scenario)]


def _set_aside(scenario: Scenario) -> list[str]:
    market = scenario.market
    names = [name for path, name in OWN_PRICES.items() if is_changed(scenario, path)]
    if market.active_forward:
        names.append("forward curve")
    if market.active_hourly:
        names.append("hourly price file")
    if market.price_year is not None or market.source == "bundled":
        names.append("year of prices")
    if market.uses_short_history:
        names.append("smooth hours")
    return list(dict.fromkeys(names))


def _kept(result: Result) -> list[str]:
    scenario = result.scenario
    market = scenario.market
    utility_costs = market.utility_costs
    inputs = result.dispatch.inputs
    fuels = [fuel for fuel, _ in inputs.fuel_shares] + [scenario.site.boiler.fuel]
    is_kept = {
        "the contract price and its escalator": market.export_pricing == "contract",
        "the fixed heat price and its escalator": scenario.terms.steam_pricing == "fixed",
        "the utility's typed marginal energy cost": not utility_costs.energy_usd_per_mwh.is_blank,
        "the host's typed cost of heat": scenario.site.boiler.heat_cost_usd_per_mmbtu.base is not None,
        "retail rates": inputs.touches_the_bill or bool(scenario.terms.bill_discount),
        **{f"the price of {fuel}": fuel != "gas" for fuel in fuels},
        "the carbon price": bool(inputs.prices.carbon.base_usd_per_tonne),
        "the capacity price": True,
    }
    return [name for name, kept in is_kept.items() if kept]


def _source_notes(scenario: Scenario) -> list[str]:
    market = scenario.market
    if not market.has_hub:
        return ["With no hub there is no history, so the cases are the three gas outlooks."]
    notes = [f"Each past year's power and gas prices are brought to {DOLLAR_YEAR} dollars, and last the plant's life."]
    if STORM_YEAR in price_years(market.hub):
        notes.append(f"In the case of {STORM_YEAR}, February's winter storm is left out.")
    if hub_model(market.hub).history != "measured":
        notes.append("This hub's past prices are estimates, at least in part.")
    if not market.uses_hub_prices:
        notes.append("Avoided cost is a new combined cycle's, so the cases differ in their gas alone.")
    elif market.on_new_plant_basis:
        notes.append("Avoided cost is a new combined cycle's, on each case's gas. Exports get the case's hub prices.")
    elif market.spread_usd_per_mwh is None:
        notes.append("The three outlooks differ in gas, and share one spread. Only the past years test the spread.")
    else:
        spread = describe("market.spread_usd_per_mwh").show(market.spread_usd_per_mwh)
        notes.append(f"The three outlooks keep the typed spread of {spread}. Each past year has its own.")
    return notes
