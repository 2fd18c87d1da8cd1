"""What a planner should be told about the site's state: where our figures for it are weak, and who may own a plant."""

from ..scenario.market import Market
from .hubs import hub_of
from .places import Place


def hub_notes(place: Place, market: Market) -> tuple[str, ...]:
    """Sentences on how well the hub, and its capacity price, stand for the state."""
    state = place.state
    hub = place.hub
    if not market.has_hub:
        return (
            f"{state.name} has no wholesale hub here, so power is valued at the cost of a new gas combined cycle, "
            "on local gas at mainland building costs. If the utility would build another kind, type its cost.",
        )
    notes = []
    if hub.market != hub_of(state.hub).market and hub.state != state.code:
        notes.append(f"{hub.name} is not {state.name}'s market. Retail rates, tax and CO2 are still {state.name}'s.")
    elif state.hub_fit == "stand-in":
        notes.append(f"{hub.name} is a poor stand-in for {state.name}, for which no prices are bundled.")

    uses_bundled_capacity = market.capacity_usd_per_kw_year.is_blank and market.uses_hub_prices
    if uses_bundled_capacity and hub.auctions_of is None:
        notes.append(
            f"{hub.name} has no capacity market, so capacity is NREL's cost of new capacity in {state.name}. "
            "That holds only if the utility needs it."
        )
    elif uses_bundled_capacity and hub.auctions_of and hub.auctions_of != hub.key:
        notes.append(f"The capacity price is {hub_of(hub.auctions_of).name}'s, in the same market.")
    return tuple(notes)


def weather_notes(place: Place, *, has_own_temperatures: bool) -> tuple[str, ...]:
    """A sentence where the weather, which derates the plant, is another state's."""
    if place.state.has_own_weather or has_own_temperatures:
        return ()
    return (f"The weather is that of {place.state.weather_city}, the nearest in climate of the eight cities bundled.",)


def rate_base_notes(place: Place) -> tuple[str, ...]:
    """For a utility with a stake in rate base: a sentence where the state generally does not allow that."""
    state = place.state
    if state.rate_base == "no":
        return (
            f"{state.name}'s market is restructured: utilities there generally cannot put generation in rate base. "
            "Check with counsel, or let the host, an investor or an affiliate own the plant.",
        )
    if state.rate_base == "public":
        return (f"Most of {state.name} is served by public power, which has no shareholders and pays no income tax.",)
    return ()
