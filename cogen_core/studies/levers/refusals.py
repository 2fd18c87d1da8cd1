"""Why some levers cannot be moved in some scenarios: they would do nothing, or the result would jump."""

from ...market.inflation import project_calendar
from ...scenario import Scenario
from ...scenario.market import Market

SPREAD_PATH = "market.spread_usd_per_mwh"
NEW_PLANT_COST_PATH = "market.utility_costs.new_plant.overnight_usd_per_kw"

_NEW_PLANT_INPUTS = "market.utility_costs.new_plant."
_POWER_FROM_GAS = ("spread", SPREAD_PATH, "market.heat_rate_mmbtu_per_mwh")
_PEAK_MEANS = ("market.on_peak_usd_per_mwh", "market.off_peak_usd_per_mwh")
_HUB_PRICES = (
    "wholesale_price",
    "market.power_scale",
    "market.power_trend.escalation",
    "market.capacity_usd_per_kw_year.base",
    "market.capacity_usd_per_kw_year.escalation",
    *_POWER_FROM_GAS,
    *_PEAK_MEANS,
)
_NOT_THE_HUB = "Avoided cost is a new combined cycle's here, so the hub's prices play no part. Vary new_plant_cost."


def why_not_varied(key: str, scenario: Scenario) -> str | None:
    """A sentence on why the lever of that name or path is refused. None if it is not."""
    market = scenario.market
    if key == "new_plant_cost" or key.startswith(_NEW_PLANT_INPUTS):
        return None if market.on_new_plant_basis else "Avoided cost is the hub's here, so a new plant's plays no part."
    if market.on_new_plant_basis:
        is_avoided_capacity = key == "capacity_price" and market.export_pricing != "contract"
        if key in _HUB_PRICES or is_avoided_capacity:
            return _NOT_THE_HUB
    if key in _POWER_FROM_GAS:
        return _why_no_spread(market)
    if key in _PEAK_MEANS and market.uses_outlook and getattr(market, key.removeprefix("market.")) is None:
        return "A typed mean would take power off the outlook. Vary spread or wholesale_price, or type a mean first."
    if key == "market.price_lead_years" and project_calendar(scenario).restates:
        return "The first year of operation sets the lead here. Vary finance.first_year."
    return None


def _why_no_spread(market: Market) -> str | None:
    if not market.power_follows_gas:
        return "Power follows gas only on the outlook, and here it is typed, loaded or a past year's. Vary power_price."
    if market.export_pricing == "contract" and not market.utility_costs.energy_usd_per_mwh.is_blank:
        return "A contract price and a typed marginal cost take the place of the hub's power here."
    return None
