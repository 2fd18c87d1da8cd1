"""The edits that put every case of a screen on one footing, so that the cases can be compared."""

from collections.abc import Iterable

from ...market.past_years import price_years, short_set_years
from ...scenario import Scenario, value_at
from ...scenario.market import HUBS, NO_HUB, Market
from ...site.hubs import hub_of
from ..other_plants import Edits, set_aside

_PRICES_BY_PERIOD = (
    "market.capacity_usd_per_kw_year",
    "market.utility_costs.energy_usd_per_mwh",
    "market.utility_costs.capacity_usd_per_kw_year",
    "market.utility_costs.backup_energy_usd_per_mwh",
    "market.utility_costs.backup_capacity_usd_per_kw_year",
)
# Clears every price that was typed for one hub.
HUBS_OWN_PRICES: Edits = {
    "market.on_peak_usd_per_mwh": None,
    "market.off_peak_usd_per_mwh": None,
    "market.gas_usd_per_mmbtu.base": None,
    "market.spread_usd_per_mwh": None,
    "market.heat_rate_mmbtu_per_mwh": None,
    **{f"{path}.base": None for path in _PRICES_BY_PERIOD},
    **{f"{path}.by_period": () for path in _PRICES_BY_PERIOD},
}
# Clears what was typed for one site on the grid.
NO_NETWORK_RELIEF: Edits = {"market.utility_costs.network_usd_per_kw_year.base": 0.0}
_NO_TYPED_GAS_PREMIUM: Edits = {"market.gas_premium_usd_per_mmbtu": None}  # it is over one hub's gas


def only_changes(scenario: Scenario, edits: Edits) -> Edits:
    """Those of the edits that the scenario does not already hold."""
    return {path: value for path, value in edits.items() if value_at(scenario, path) != value}


def hubs_to_screen(market: Market) -> tuple[str, ...]:
    """Every hub. A past year of the shorter set of history keeps to the hubs that it has, and the scenario's own."""
    hubs = [hub for hub in HUBS if hub != NO_HUB]
    if market.uses_outlook or not market.uses_short_history:
        return tuple(hubs)
    return tuple(hub for hub in hubs if hub == market.hub or _short_set_years_at(market, hub))


def common_price_edits(scenario: Scenario, hubs: Iterable[str]) -> Edits:
    """Puts every hub on its own prices of one past year: the scenario's if all have it, or else the latest they do.

    On the outlook there is nothing to change, since every hub has one.
    """
    market = scenario.market
    if market.uses_outlook:
        return {}
    years_by_hub = [_comparable_years(market, hub) for hub in hubs if hub != NO_HUB]
    if not years_by_hub:
        return {}
    common_years = set.intersection(*years_by_hub)
    year = market.price_year if market.price_year in common_years else max(common_years)
    return {**only_changes(scenario, {"market.source": "bundled", **HUBS_OWN_PRICES}), "market.price_year": year}


def _short_set_years_at(market: Market, hub: str) -> tuple[int, ...]:
    return short_set_years(market.model_copy(update={"hub": hub}))


def _comparable_years(market: Market, hub: str) -> set[int]:
    """A hub's past years. On the shorter set, none later than its last, so that the two sets are not mixed."""
    years = set(price_years(hub))
    if short_years := _short_set_years_at(market, hub):
        return {year for year in years if year <= short_years[-1]}
    return years


def edits_at_hub(scenario: Scenario, hub: str, state: str = "") -> Edits:
    """Moves the site to a hub, and to a state: by default the hub's own. What was typed for the old hub is set aside.

    On a past year, a scenario that names no state still names none. Its rates follow the hub, and its taxes stay.
    """
    market = scenario.market
    edits: Edits = {"market.hub": hub}
    if hub != market.hub:
        edits |= only_changes(scenario, HUBS_OWN_PRICES | NO_NETWORK_RELIEF | _NO_TYPED_GAS_PREMIUM)
        if market.uses_outlook:
            edits |= only_changes(scenario, {"market.source": "outlook", "market.price_year": None})
        if market.uses_outlook or scenario.site.state:
            state = state or hub_of(hub).state
    if state:
        edits["site.state"] = state
    return edits


def catalog_edits(scenario: Scenario) -> Edits:
    """What must change before any catalog unit can take the place of the scenario's plant."""
    return only_changes(scenario, set_aside(scenario))
