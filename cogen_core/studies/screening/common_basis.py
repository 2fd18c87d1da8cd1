"""The edits that put every case of a screen on one footing, so that the cases can be compared."""

from collections.abc import Iterable

from ...market.past_years import price_years
from ...scenario import Scenario, value_at
from ..other_plants import Edits, set_aside

_PRICES_BY_PERIOD = (
    "market.capacity_usd_per_kw_year",
    "market.utility_costs.energy_usd_per_mwh",
    "market.utility_costs.capacity_usd_per_kw_year",
    "market.utility_costs.backup_energy_usd_per_mwh",
    "market.utility_costs.backup_capacity_usd_per_kw_year",
)
# Clears every price that was typed or uploaded for one hub.
HUBS_OWN_PRICES: Edits = {
    "market.source": "bundled",
    "market.on_peak_usd_per_mwh": None,
    "market.off_peak_usd_per_mwh": None,
    "market.gas_usd_per_mmbtu.base": None,
    **{f"{path}.base": None for path in _PRICES_BY_PERIOD},
    **{f"{path}.by_period": () for path in _PRICES_BY_PERIOD},
}


def _only_changes(scenario: Scenario, edits: Edits) -> Edits:
    return {path: value for path, value in edits.items() if value_at(scenario, path) != value}


def bundled_price_edits(scenario: Scenario, hubs: Iterable[str]) -> Edits:
    """Puts every hub on its own prices of one year: the scenario's if all have it, or else the latest that they do."""
    common_years = set.intersection(*(set(price_years(hub)) for hub in hubs if hub != "none"))
    own_year = scenario.market.price_year
    year = own_year if own_year in common_years else max(common_years)
    return {**_only_changes(scenario, HUBS_OWN_PRICES), "market.price_year": year}


def catalog_edits(scenario: Scenario) -> Edits:
    """What must change before any catalog unit can take the place of the scenario's plant."""
    return _only_changes(scenario, set_aside(scenario))
