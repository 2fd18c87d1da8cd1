"""The inputs that could turn a no into a yes, each with the range that is realistic for it."""

from dataclasses import dataclass, replace

from ...market.prices.outlook import hub_model
from ...result import Result
from ...scenario.utility_costs import NEW_PLANT_HIGH_USD_PER_KW, NEW_PLANT_LOW_USD_PER_KW
from ..levers import Lever, can_act, lever_of, own_heat_cost_usd_per_mmbtu
from ..levers.lever import relabeled
from ..sensitivity import realistic_range

_NETWORK_USD_PER_KW_YEAR = (0.0, 199.0)  # up to the most that a New York utility files
_CAPACITY_USD_PER_KW_YEAR = (0.0, 174.0)  # up to the highest in capacity_prices.csv: California's, of 2024

# Far outside any hub's past years. Much lower, a year's mean price would be negative.
_SEARCHED_SPREADS_USD_PER_MWH = (-10.0, 200.0)
_SEARCHED_POWER_LEVELS = (0.1, 5.0)
_SEARCHED_CAPACITY_USD_PER_KW_YEAR = (0.0, 2000.0)


@dataclass(frozen=True)
class Remedy:
    """One input to solve for. Every figure is in the lever's unit."""

    lever: Lever
    rise_helps: bool
    realistic: tuple[float, float]
    basis: str  # of that range, in words
    searched: tuple[float, float]
    decimals: int  # of an answer
    # Dispatch is run only at multiples of this in the input's own unit, and interpolated. None if it does not read it.
    dispatch_step: float | None = None

    @property
    def best_realistic(self) -> float:
        """The end of the realistic range that helps."""
        low, high = self.realistic
        return high if self.rise_helps else low

    def distance_to(self, value: float) -> float | None:
        """How far a value lies toward that end: 0 is now, and 1 is the end. None if the input is already past it."""
        room = self.best_realistic - self.lever.value
        has_room = room > 0 if self.rise_helps else room < 0
        return (value - self.lever.value) / room if has_room else None


def avoided_cost_remedy(result: Result) -> Remedy | None:
    """What sets the worth of the plant's power: the new plant's cost, the spread, or else the hub's price."""
    scenario = result.scenario
    if scenario.market.on_new_plant_basis:
        return _new_plant_cost(result) if can_act("new_plant_cost", scenario) else None
    if can_act("spread", scenario):
        return _spread(result)
    return _wholesale_price(result)


def project_remedies(result: Result) -> list[Remedy]:
    """Those that add to the project's worth, and can be moved in this scenario."""
    remedies = [_installed_cost(result), avoided_cost_remedy(result), _capacity_value(result), _network(result)]
    return [remedy for remedy in remedies if remedy]


def heat_price_remedy(result: Result, *, rise_helps: bool) -> Remedy | None:
    """It only moves gain between the host and the plant's owners. None if no heat is sold."""
    lever = lever_of(result, "heat_price")
    own_cost_usd_per_mmbtu = own_heat_cost_usd_per_mmbtu(result)
    if own_cost_usd_per_mmbtu <= 0 or not _is_in_dollars(lever):
        return None
    lowest, highest = lever.limits
    realistic = (0.0, own_cost_usd_per_mmbtu)
    return Remedy(lever, rise_helps, realistic, "host's own cost", (max(lowest, 0), highest), decimals=2)


def _is_in_dollars(lever: Lever) -> bool:
    """A lever with nothing to scale is left as a bare multiplier."""
    return lever.spec.about.unit.startswith("$")


def _installed_cost(result: Result) -> Remedy | None:
    lever = lever_of(result, "installed_cost")
    if not _is_in_dollars(lever):
        return None
    at_estimate = replace(lever, value=lever.slope)
    return Remedy(lever, False, realistic_range(at_estimate), "assumed", lever.limits, decimals=0)


def _spread(result: Result) -> Remedy:
    history = hub_model(result.scenario.market.hub)
    return Remedy(
        lever_of(result, "spread"),
        rise_helps=True,
        realistic=(history.lowest_spread_usd2025_per_mwh, history.highest_spread_usd2025_per_mwh),
        basis="past years",
        searched=_SEARCHED_SPREADS_USD_PER_MWH,
        decimals=1,
        dispatch_step=2.5,
    )


def _new_plant_cost(result: Result) -> Remedy:
    lever = relabeled(lever_of(result, "new_plant_cost"), "New combined cycle's cost", "$/kW")
    lever = replace(lever, spec=replace(lever.spec, group_label=""))  # the label now names its group
    published_usd_per_kw = (NEW_PLANT_LOW_USD_PER_KW, NEW_PLANT_HIGH_USD_PER_KW)
    return Remedy(lever, True, published_usd_per_kw, "published", lever.limits, decimals=0)


def _wholesale_price(result: Result) -> Remedy | None:
    lever = lever_of(result, "wholesale_price")
    if not _is_in_dollars(lever) or lever.slope <= 0:
        return None
    unscaled = replace(lever, value=lever.offset + lever.slope)
    lowest, highest = (lever.offset + lever.slope * level for level in _SEARCHED_POWER_LEVELS)
    return Remedy(lever, True, realistic_range(unscaled), "assumed", (lowest, highest), decimals=1, dispatch_step=0.05)


def _capacity_value(result: Result) -> Remedy | None:
    """The utility's own marginal cost, where that is typed. A new plant's cost holds any other."""
    market = result.scenario.market
    if not market.utility_costs.capacity_usd_per_kw_year.is_blank:
        path = "market.utility_costs.capacity_usd_per_kw_year"
    elif not market.on_new_plant_basis:
        path = "market.capacity_usd_per_kw_year"
    else:
        return None
    _, highest = _SEARCHED_CAPACITY_USD_PER_KW_YEAR
    return Remedy(
        replace(relabeled(lever_of(result, path), "Capacity value", "$/kW-yr"), key="capacity_value"),
        rise_helps=True,
        realistic=_CAPACITY_USD_PER_KW_YEAR,
        basis="US markets",
        searched=_SEARCHED_CAPACITY_USD_PER_KW_YEAR,
        decimals=1,
        dispatch_step=highest,  # it never changes how the plant runs, so one straight line is exact
    )


def _network(result: Result) -> Remedy:
    lever = replace(lever_of(result, "market.utility_costs.network_usd_per_kw_year"), key="network_cost")
    return Remedy(lever, True, _NETWORK_USD_PER_KW_YEAR, "NY filings", lever.limits, decimals=1)
