"""The numbers that a study can move: any numeric input, a party's whole stake, and a few headline prices."""

from .headlines import HEADLINES, heat_term_path, own_heat_cost_usd_per_mmbtu
from .lever import Lever
from .lookup import avoided_cost_key, can_act, distinct, lever_of, levers_of, power_key, stake_spec
from .prices import dollar_year_of, fuel_path, fuel_price_path, power_is_partly_given, reading_note

__all__ = [
    "HEADLINES",
    "Lever",
    "avoided_cost_key",
    "can_act",
    "distinct",
    "dollar_year_of",
    "fuel_path",
    "fuel_price_path",
    "heat_term_path",
    "lever_of",
    "levers_of",
    "own_heat_cost_usd_per_mmbtu",
    "power_is_partly_given",
    "power_key",
    "reading_note",
    "stake_spec",
]
