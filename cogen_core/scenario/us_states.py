"""What picking a US state writes into a scenario. Its other facts stand behind blank inputs."""

from collections.abc import Mapping
from typing import Any

from ..bundle import data_table

_ROWS = data_table("us_states.csv", "state").to_dict("index")
US_STATES = {"": "The hub's own state"} | {str(code): row["name"] for code, row in _ROWS.items()}
TIME_ZONES = {"": "The hub's"} | {zone: zone for zone in sorted({row["time_zone"] for row in _ROWS.values()})}

_TAXPAYERS = ("parties.utility", "parties.industry", "parties.third_party", "ownership.corporation")
# Typed for one place, these would be wrong in another. Left blank, they follow the state.
_FACTS_OF_A_PLACE = (
    "market.gas_premium_usd_per_mmbtu",
    "market.grid_co2_lb_per_mwh",
    "market.grid_loss_share",
)


def state_values(state: object) -> dict[str, Any]:
    """By path, the hub, time zone and tax rates of a state. Empty for anything but a state's postal code."""
    if not isinstance(state, str) or state not in _ROWS:
        return {}
    row = _ROWS[state]
    tax_rates = {f"{taxpayer}.state_tax_rate": row["tax_rate"] for taxpayer in _TAXPAYERS}
    return {"market.hub": row["hub"], "site.time_zone": row["time_zone"], **tax_rates}


def has_carbon_program(state: str) -> bool:
    """Whether a state, by its postal code, puts a price on CO2."""
    return isinstance(_ROWS[state]["carbon_program"], str)  # a blank cell is read as NaN


def moving_edits(state: object, *, has_carbon_price: bool) -> dict[str, Any]:
    """All that changes when a scenario moves to a state. Typed prices and tariffs stay, as the user's own."""
    edits = state_values(state)
    if not edits:
        return edits
    edits |= dict.fromkeys(_FACTS_OF_A_PLACE)
    if not has_carbon_price:  # a zero would hide the new state's program
        edits["market.carbon_usd_per_tonne.base"] = None
    return edits


def state_named_in(data: Mapping[str, Any]) -> object:
    """The `site.state` of a scenario's unchecked data, or None."""
    site = data.get("site")
    if isinstance(site, dict):
        return site.get("state")
    return getattr(site, "state", None)
