"""IAPWS-IF97 water and steam, in US units: psig, °F, Btu/lb and Btu/lb-°R."""

from collections.abc import Callable
from dataclasses import dataclass

import seuif97

from ...errors import InputError

ATMOSPHERE_PSIA = 14.696
RANKINE_AT_0_F = 459.67
TEMPERATURE_TOLERANCE_F = 1e-6  # for round-off

_MPA_PER_PSI = 0.006894757293168
_ENTHALPY_SI_PER_US = 2.326  # kJ/kg in one Btu/lb
_ENTROPY_SI_PER_US = 4.1868  # kJ/kg-K in one Btu/lb-°R
_FIRST_ERROR_CODE = -999.0  # the library answers with codes such as -2100 instead of raising

_ALL_WATER = 0.0
_ALL_STEAM = 1.0


@dataclass(frozen=True)
class Steam:
    """One state. `dryness` (the quality) is 0 for water and 1 for dry or superheated steam."""

    pressure_psig: float
    temperature_f: float
    enthalpy_btu_per_lb: float
    entropy_btu_per_lb_r: float
    dryness: float


def _lookup(function: Callable[[float, float], float], pressure_psig: float, second_property_si: float) -> float:
    """A property in SI units. The library's `px2h` gives enthalpy from pressure and dryness, and so on."""
    pressure_mpa = (pressure_psig + ATMOSPHERE_PSIA) * _MPA_PER_PSI
    value = function(pressure_mpa, second_property_si)
    if not value > _FIRST_ERROR_CODE:
        raise InputError(f"This state of steam, at {pressure_psig:,.4g} psig, is outside the steam tables.")
    return value


def _fahrenheit(celsius: float) -> float:
    return celsius * 1.8 + 32


def _celsius(fahrenheit: float) -> float:
    return (fahrenheit - 32) / 1.8


def boiling_point_f(pressure_psig: float) -> float:
    """The saturation temperature."""
    return _fahrenheit(_lookup(seuif97.px2t, pressure_psig, _ALL_STEAM))


def _saturated(pressure_psig: float, dryness: float) -> Steam:
    return Steam(
        pressure_psig=pressure_psig,
        temperature_f=boiling_point_f(pressure_psig),
        enthalpy_btu_per_lb=_lookup(seuif97.px2h, pressure_psig, dryness) / _ENTHALPY_SI_PER_US,
        entropy_btu_per_lb_r=_lookup(seuif97.px2s, pressure_psig, dryness) / _ENTROPY_SI_PER_US,
        dryness=dryness,
    )


def saturated_steam(pressure_psig: float) -> Steam:
    """Dry steam at its boiling point."""
    return _saturated(pressure_psig, _ALL_STEAM)


def saturated_water(pressure_psig: float) -> Steam:
    """Liquid at its boiling point."""
    return _saturated(pressure_psig, _ALL_WATER)


def at_temperature(pressure_psig: float, temperature_f: float) -> Steam:
    """Water below the boiling point, or superheated steam above it."""
    celsius = _celsius(temperature_f)
    return Steam(
        pressure_psig=pressure_psig,
        temperature_f=temperature_f,
        enthalpy_btu_per_lb=_lookup(seuif97.pt2h, pressure_psig, celsius) / _ENTHALPY_SI_PER_US,
        entropy_btu_per_lb_r=_lookup(seuif97.pt2s, pressure_psig, celsius) / _ENTROPY_SI_PER_US,
        dryness=_ALL_STEAM if temperature_f > boiling_point_f(pressure_psig) else _ALL_WATER,
    )


def at_enthalpy(pressure_psig: float, enthalpy_btu_per_lb: float) -> Steam:
    """Water, wet steam or superheated steam, as the enthalpy decides."""
    kj_per_kg = enthalpy_btu_per_lb * _ENTHALPY_SI_PER_US
    return Steam(
        pressure_psig=pressure_psig,
        temperature_f=_fahrenheit(_lookup(seuif97.ph2t, pressure_psig, kj_per_kg)),
        enthalpy_btu_per_lb=enthalpy_btu_per_lb,
        entropy_btu_per_lb_r=_lookup(seuif97.ph2s, pressure_psig, kj_per_kg) / _ENTROPY_SI_PER_US,
        dryness=_lookup(seuif97.ph2x, pressure_psig, kj_per_kg),
    )


def dry_steam(pressure_psig: float, temperature_f: float | None) -> Steam:
    """Steam at a temperature; saturated if there is none, or if it is not above the boiling point."""
    saturated = saturated_steam(pressure_psig)
    if temperature_f is None or temperature_f <= saturated.temperature_f + TEMPERATURE_TOLERANCE_F:
        return saturated
    return at_temperature(pressure_psig, temperature_f)


def water_btu_per_lb(temperature_f: float) -> float:
    """Saturated liquid, as it leaves a deaerator. The feed pump's work is counted with the auxiliaries."""
    return float(seuif97.tx2h(_celsius(temperature_f), _ALL_WATER)) / _ENTHALPY_SI_PER_US


def ideal_drop_btu_per_lb(inlet: Steam, outlet_psig: float) -> float:
    """The work of an expansion at constant entropy."""
    entropy_kj_per_kg_k = inlet.entropy_btu_per_lb_r * _ENTROPY_SI_PER_US
    outlet_btu_per_lb = _lookup(seuif97.ps2h, outlet_psig, entropy_kj_per_kg_k) / _ENTHALPY_SI_PER_US
    return inlet.enthalpy_btu_per_lb - outlet_btu_per_lb
