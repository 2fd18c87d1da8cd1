"""IAPWS-IF97 water and steam, in US units: psig, °F, Btu/lb and Btu/lb-°R."""

from collections.abc import Callable
from dataclasses import dataclass

import seuif97

from ...errors import InputError

ATMOSPHERE_PSIA = 14.696
MPA_PER_PSI = 0.006894757293168
KJ_PER_KG_PER_BTU_PER_LB = 2.326
RANKINE_AT_0_F = 459.67
_ENTROPY_SI_PER_US = 4.1868
_FIRST_ERROR_CODE = -999.0  # the library answers with codes such as -2100 instead of raising


@dataclass(frozen=True)
class Steam:
    """One state. `dryness` is 0 for water and 1 for dry or superheated steam."""

    pressure_psig: float
    temperature_f: float
    enthalpy_btu_per_lb: float
    entropy_btu_per_lb_r: float
    dryness: float


def _lookup(function: Callable[[float, float], float], pressure_psig: float, other: float) -> float:
    value = function((pressure_psig + ATMOSPHERE_PSIA) * MPA_PER_PSI, other)
    if not value > _FIRST_ERROR_CODE:
        raise InputError(f"This state of steam, at {pressure_psig:,.4g} psig, is outside the steam tables.")
    return value


def _fahrenheit(celsius: float) -> float:
    return celsius * 1.8 + 32


def saturated(pressure_psig: float, dryness: float = 1.0) -> Steam:
    """Boiling water, dry steam, or a mixture of the two."""
    return Steam(
        pressure_psig,
        _fahrenheit(_lookup(seuif97.px2t, pressure_psig, dryness)),
        _lookup(seuif97.px2h, pressure_psig, dryness) / KJ_PER_KG_PER_BTU_PER_LB,
        _lookup(seuif97.px2s, pressure_psig, dryness) / _ENTROPY_SI_PER_US,
        dryness,
    )


def boiling_point_f(pressure_psig: float) -> float:
    return _fahrenheit(_lookup(seuif97.px2t, pressure_psig, 1.0))


def at_temperature(pressure_psig: float, temperature_f: float) -> Steam:
    """Water below the boiling point, or superheated steam above it."""
    celsius = (temperature_f - 32) / 1.8
    return Steam(
        pressure_psig,
        temperature_f,
        _lookup(seuif97.pt2h, pressure_psig, celsius) / KJ_PER_KG_PER_BTU_PER_LB,
        _lookup(seuif97.pt2s, pressure_psig, celsius) / _ENTROPY_SI_PER_US,
        float(temperature_f > boiling_point_f(pressure_psig)),
    )


def at_enthalpy(pressure_psig: float, enthalpy_btu_per_lb: float) -> Steam:
    kj_per_kg = enthalpy_btu_per_lb * KJ_PER_KG_PER_BTU_PER_LB
    return Steam(
        pressure_psig,
        _fahrenheit(_lookup(seuif97.ph2t, pressure_psig, kj_per_kg)),
        enthalpy_btu_per_lb,
        _lookup(seuif97.ph2s, pressure_psig, kj_per_kg) / _ENTROPY_SI_PER_US,
        _lookup(seuif97.ph2x, pressure_psig, kj_per_kg),
    )


def ideal_drop_btu_per_lb(inlet: Steam, outlet_psig: float) -> float:
    """The work of an expansion at constant entropy."""
    outlet_kj_per_kg = _lookup(seuif97.ps2h, outlet_psig, inlet.entropy_btu_per_lb_r * _ENTROPY_SI_PER_US)
    return inlet.enthalpy_btu_per_lb - outlet_kj_per_kg / KJ_PER_KG_PER_BTU_PER_LB


def expand(inlet: Steam, outlet_psig: float, isentropic_efficiency: float) -> Steam:
    """The steam that leaves a turbine."""
    drop = isentropic_efficiency * ideal_drop_btu_per_lb(inlet, outlet_psig)
    return at_enthalpy(outlet_psig, inlet.enthalpy_btu_per_lb - drop)


def dry_steam(pressure_psig: float, temperature_f: float | None) -> Steam:
    """Steam at a temperature; saturated if there is none, or if it is not above the boiling point."""
    boiling = saturated(pressure_psig)
    if temperature_f is None or temperature_f <= boiling.temperature_f + 1e-6:
        return boiling
    return at_temperature(pressure_psig, temperature_f)


def water_btu_per_lb(temperature_f: float) -> float:
    """Saturated liquid, as it leaves a deaerator. The feed pump's work is counted with the auxiliaries."""
    return float(seuif97.tx2h((temperature_f - 32) / 1.8, 0.0)) / KJ_PER_KG_PER_BTU_PER_LB
