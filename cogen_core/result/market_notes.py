"""Notes on what the user has typed or chosen in the market, where it is easy to forget."""

from ..dispatch.inputs import DispatchInputs
from ..market.prices.outlook import hub_model
from ..scenario import describe, value_at

_CAPACITY = "market.capacity_usd_per_kw_year.base"
_SPREAD = "market.spread_usd_per_mwh"


def typed_place_notes(inputs: DispatchInputs) -> tuple[str, ...]:
    """Typed figures stay when the site moves to another state, so each is set beside the hub's own."""
    market = inputs.market
    if not (market.uses_hub_prices and inputs.site.state):
        return ()
    hubs_own = {}
    if market.capacity_usd_per_kw_year.base is not None:
        hubs_own[_CAPACITY] = inputs.prices.in_effect[_CAPACITY]
    if market.spread_usd_per_mwh is not None and market.power_follows_gas:
        hubs_own[_SPREAD] = hub_model(market.hub).spread_usd2025_per_mwh

    notes = []
    for path, figure in hubs_own.items():
        spec = describe(path)
        typed = spec.show(value_at(inputs, path))
        whose = "the curve's" if path == _CAPACITY and market.active_forward else f"{inputs.place.hub.name}'s"
        notes.append(f"{spec.about.label} is typed as {typed}, where {whose} is {spec.show(float(f'{figure:.3g}'))}.")
    return tuple(notes)
