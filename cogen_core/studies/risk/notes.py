"""What a planner should be told of how the futures were drawn."""

from ...result import Result
from ...scenario import Scenario, describe, value_at
from ...site.hubs import hub_of
from ..levers import power_is_partly_given
from .power_model import idle_risk_inputs, power_model, spread_deviations


def model_notes(base: Result) -> list[str]:
    """Sentences on what moves, what holds, and any input of risk that was set to no purpose."""
    scenario = base.scenario
    match power_model(scenario.market):
        case "spread":
            notes = [*_spread_notes(scenario), *_what_holds(base)]
        case "new_plant":
            avoided = "Gas wanders around its forecast, and avoided cost follows it and the new combined cycle's cost."
            notes = [avoided, *_what_holds(base)]
        case "own_swing":
            notes = _own_swing_notes(scenario)
    if scenario.market.on_new_plant_basis and scenario.market.uses_hub_prices:
        notes.append("The hub's prices move what exports are paid. Avoided cost follows gas and the new plant's cost.")
    return [*notes, *_idle_input_notes(scenario)]


def closing_note(scenario: Scenario) -> str:
    """What becomes of the plant in a future in which the host closes."""
    plant = "runs for power alone in the years when that pays" if scenario.operation.runs_after_closing else "stops"
    return f"If the host closes, the plant {plant}. Its loan and rate base run on."


def _own_swing_notes(scenario: Scenario) -> list[str]:
    notes = ["The spreads are assumptions. Prices wander around the scenario's own forecast, and contracts hold."]
    risk = scenario.studies.risk
    if risk.correlation and risk.power_volatility and risk.gas_volatility:
        notes.append(
            "Power and gas are drawn together here, and the tornado moves each alone, so gas may push the other way "
            "there. On the outlook the two agree."
        )
    return notes


def _spread_notes(scenario: Scenario) -> list[str]:
    market = scenario.market
    risk = scenario.studies.risk
    deviations = spread_deviations(market, risk)
    from_history = f"from the past years of {hub_of(market.hub).name}"
    yearly_source = from_history if risk.spread_swing_usd_per_mwh is None else "as typed"
    lasting_source = from_history if risk.spread_error_usd_per_mwh is None else "as typed"
    source = yearly_source if yearly_source == lasting_source else f"{yearly_source} and {lasting_source}"
    notes = [
        f"Gas wanders around its forecast, and power follows it. Power's spread over gas varies by "
        f"${deviations.yearly_usd_per_mwh:,.1f}/MWh from year to year, and by ${deviations.lasting_usd_per_mwh:,.1f} "
        f"for the plant's whole life: standard deviations, {source}."
    ]
    if risk.spread_error_usd_per_mwh is None:
        notes.append("A lasting change in the market, such as new load or renewables, would come on top of that.")
    if power_is_partly_given(market):
        notes.append("Power that is typed or quoted does not follow gas, though it takes the spread's surprises.")
    return notes


def _what_holds(base: Result) -> list[str]:
    scenario = base.scenario
    risk = scenario.studies.risk
    notes = ["The other swings are assumptions. Contracts hold, and so does a typed cost of heat or marginal energy."]
    fuels = {fuel for fuel, _ in base.dispatch.inputs.fuel_shares} | {scenario.site.boiler.fuel}
    links = {}
    if base.dispatch.inputs.site_first:
        links["the retail rate"] = risk.retail_link
    if "oil" in fuels:
        links["oil"] = risk.oil_link
    if fuels & {"coal", "biomass"}:
        links["solid fuel"] = risk.solid_fuel_link
    for price, link in links.items():
        if link:
            notes.append(f"Here {price} follows in part. The tornado holds it still, so the two may differ.")
        elif link is None:
            notes.append(f"As in the tornado, {price} stays on its forecast. Type its link to make it follow.")
    return notes


def _idle_input_notes(scenario: Scenario) -> list[str]:
    specs = [describe(path) for path in idle_risk_inputs(scenario.market)]
    return [
        f"“{spec.full_label}” has no effect on these prices."
        for spec in specs
        if value_at(scenario, spec.path) != spec.default
    ]
