"""Each operating rule as prices on a steam network's linear program."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ...units import KW_PER_MW, MMBTU_PER_KWH, Array
from ..conditions import Duty, Values
from .program import FUEL, HOST_HEAT, POWER, PRICED, RAISED

# Rules that ignore money rank by weights, in which a MMBtu of fuel counts 1.
_POWER_FIRST = 1e4
_PLANT_HEAT_FIRST = 100.0
# To follow heat, a MMBtu of the plant's steam, with its fuel, weighs 11 to 13.3, and one of the host's just more.
# Back-pressure power takes 1 MMBtu of steam for each that it makes, so it is worth making even if the host's boilers
# must then add that steam. Condensing power takes at least 2.5, so it is not.
_FOLLOW_HEAT = {FUEL: 1.0, RAISED: 10.0, HOST_HEAT: 14.0, POWER: -25 * MMBTU_PER_KWH * KW_PER_MW}


@dataclass(frozen=True, eq=False)
class Band:
    """A range of gross power, in each period, over which its price is constant."""

    name: str
    least_mw: Array
    most_mw: Array
    prices: Array  # a row for each priced reading; income is negative
    fixed_cost: Array


def delivered_kw_per_mw(duty: Duty) -> float:
    """For each MW of gross power."""
    return KW_PER_MW * duty.delivered_share


def _most_mw(duty: Duty) -> Array:
    return (duty.site_kw * duty.site_first + duty.export_limit_kw) / delivered_kw_per_mw(duty)


def _prices(duty: Duty, by_reading: Mapping[int, Array | float]) -> Array:
    prices = np.zeros((PRICED, len(duty.hours)))
    for reading, price in by_reading.items():
        prices[reading] = price
    return prices


def _up_to(name: str, duty: Duty, most_mw: Array, prices: Mapping[int, Array | float]) -> Band:
    zero = np.zeros_like(most_mw)
    return Band(name, zero, most_mw, _prices(duty, prices), zero)


def flat_out(duty: Duty) -> tuple[Band, ...]:
    """The most power, whatever it costs."""
    return (_up_to("flat out", duty, _most_mw(duty), {POWER: -1.0}),)


def bands_of(duty: Duty, values: Values) -> tuple[Band, ...]:
    most_mw = _most_mw(duty)
    if duty.rule == "economic":
        return _economic(duty, values)
    if duty.rule == "follow_heat":
        return (_up_to(duty.rule, duty, most_mw, _FOLLOW_HEAT),)
    if duty.rule == "follow_power":
        most_mw, on = np.minimum(most_mw, duty.site_kw / delivered_kw_per_mw(duty)), np.ones_like(most_mw)
    else:
        # Off shift the turbines stop, and the plant's boilers make only what the host's cannot.
        most_mw, on = np.where(duty.scheduled, most_mw, 0), duty.scheduled.astype(np.float64)
    return (
        _up_to(duty.rule, duty, most_mw, {FUEL: 1.0, HOST_HEAT: _PLANT_HEAT_FIRST * on, POWER: -_POWER_FIRST * on}),
    )


def _economic(duty: Duty, values: Values) -> tuple[Band, ...]:
    kw_per_mw = delivered_kw_per_mw(duty)
    onsite_mw = duty.site_kw * duty.site_first / kw_per_mw
    costs = {FUEL: values.fuel_usd_per_mmbtu, HOST_HEAT: values.heat_usd_per_mmbtu}
    onsite, export = values.onsite_usd_per_kwh * kw_per_mw, values.export_usd_per_kwh * kw_per_mw
    prices = _prices(duty, costs | {POWER: -export})
    exporting = Band("exporting", onsite_mw, _most_mw(duty), prices, (export - onsite) * onsite_mw)
    if not duty.site_first:
        return (exporting,)
    return _up_to("on site", duty, onsite_mw, costs | {POWER: -onsite}), exporting
