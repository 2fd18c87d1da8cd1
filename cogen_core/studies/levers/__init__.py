"""The numbers that a study can move: any numeric input, a party's whole stake, and a few headline prices."""

from .headlines import HEADLINES, heat_term_path, own_heat_cost_usd_per_mmbtu
from .lever import Lever
from .lookup import can_act, distinct, lever_of, levers_of, stake_spec
from .prices import dollar_year_of, fuel_path, fuel_price_path

__all__ = [
    "HEADLINES",
    "Lever",
    "can_act",
    "distinct",
    "dollar_year_of",
    "fuel_path",
    "fuel_price_path",
    "heat_term_path",
    "lever_of",
    "levers_of",
    "own_heat_cost_usd_per_mmbtu",
    "stake_spec",
]
