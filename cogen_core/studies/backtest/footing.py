"""The edits that put any scenario on an outlook or a past year, with every case on one footing."""

from typing import Any

from ...result import Result
from ...scenario import Scenario, describe, value_at
from ...scenario.fields import DOLLAR_YEAR

# The scenario's own view of the hub's prices, which each case replaces, and what a note calls each.
OWN_PRICES = {
    "market.on_peak_usd_per_mwh": "typed power prices",
    "market.off_peak_usd_per_mwh": "typed power prices",
    "market.power_scale": "power price level",
    "market.power_trend.profile": "yearly multipliers on power",
    "market.gas_usd_per_mmbtu.base": "typed gas price",
    "market.gas_scale": "gas price level",
    "market.gas_usd_per_mmbtu.profile": "yearly multipliers on gas",
}
# They shape the outlook, so its cases keep them. A past year has its own.
_OUTLOOK_SETTINGS = ("market.outlook", "market.spread_usd_per_mwh", "market.heat_rate_mmbtu_per_mwh")

HUB_ESCALATORS = ("market.power_trend.escalation", "market.gas_usd_per_mmbtu.escalation")
# Forecasts that go with those of power and gas. A contract's escalator is a term of the deal, and is not among them.
_RELATED_ESCALATORS = (
    "market.capacity_usd_per_kw_year.escalation",
    "market.oil_usd_per_mmbtu.escalation",
    "market.coal_usd_per_mmbtu.escalation",
    "market.biomass_usd_per_mmbtu.escalation",
    "market.utility_costs.energy_usd_per_mwh.escalation",
    "market.utility_costs.capacity_usd_per_kw_year.escalation",
    "market.utility_costs.backup_energy_usd_per_mwh.escalation",
    "market.utility_costs.backup_capacity_usd_per_kw_year.escalation",
    "tariff.energy_usd_per_mwh.escalation",
    "tariff.demand_usd_per_kw_month.escalation",
    "tariff.standby_usd_per_kw_month.escalation",
    "tariff.backup_energy_usd_per_mwh.escalation",
    "tariff.backup_demand_usd_per_kw_month.escalation",
    "site.boiler.heat_cost_usd_per_mmbtu.escalation",
)


def outlook_edits(result: Result, outlook: str) -> dict[str, Any]:
    """For one of OUTLOOKS."""
    return {"market.source": "outlook", "market.outlook": outlook, "market.price_year": None, **_footing(result)}


def history_edits(result: Result, year: int) -> dict[str, Any]:
    """For one of the hub's past years."""
    idle = _to_defaults(result.scenario, _OUTLOOK_SETTINGS)
    return {"market.source": "bundled", "market.price_year": year, **idle, **_footing(result)}


def first_year_of_cases(result: Result) -> int:
    """The year that is as far from DOLLAR_YEAR as the scenario's prices and costs are from their own.

    With a first year, a past year's prices are brought to today's dollars. Without one they would not be.
    """
    return DOLLAR_YEAR + max(round(result.dispatch.inputs.project.lead_years), 0)


def has_own_escalators(scenario: Scenario) -> bool:
    """Whether power or gas is given a rate of growth apart from inflation."""
    return any(value_at(scenario, path) is not None for path in HUB_ESCALATORS)


def is_changed(scenario: Scenario, path: str) -> bool:
    """Whether an input is off its default."""
    return bool(value_at(scenario, path) != describe(path).default)


def _footing(result: Result) -> dict[str, Any]:
    scenario = result.scenario
    edits = _to_defaults(scenario, (*OWN_PRICES, "market.price_lead_years", "market.price_data"))
    if has_own_escalators(scenario):
        edits |= _to_defaults(scenario, (*HUB_ESCALATORS, *_RELATED_ESCALATORS))
    if "market.price_data" in edits:
        edits |= _retail_rates_held(result)
    if scenario.finance.first_year != first_year_of_cases(result):
        edits["finance.first_year"] = first_year_of_cases(result)
    if scenario.finance.first_year is None and scenario.costs.construction.lead_years is None:
        edits["costs.construction.lead_years"] = 0.0  # as it is with no first year, so that capital does not move
    return edits


def _retail_rates_held(result: Result) -> dict[str, float]:
    """Blank rates are estimated from averages that go with the set of history, and the cases take the longer set."""
    tariff = result.scenario.tariff
    rates = {
        "tariff.energy_usd_per_mwh.base": tariff.energy_usd_per_mwh,
        "tariff.demand_usd_per_kw_month.base": tariff.demand_usd_per_kw_month,
    }
    if tariff.kind == "detailed":
        return {}
    return {path: result.in_effect[path] for path, rate in rates.items() if rate.is_blank}


def _to_defaults(scenario: Scenario, paths: tuple[str, ...]) -> dict[str, Any]:
    return {path: describe(path).default for path in paths if is_changed(scenario, path)}
