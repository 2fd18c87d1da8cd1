"""Output in hot or thin air, after EPA's Catalog of CHP Technologies (2017)."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..units import Array
from .plant import Curve

_ENGINE_RATING_AIR_F = 77.0
_ENGINE_RATING_ELEVATION_FT = 1000.0
_ENGINE_LOSS_PER_F = 0.001
_ENGINE_LOSS_PER_1000_FT = 0.04

_ISO_AIR_F = 59.0
_TURBINE_LOSS_PER_1000_FT = 0.033
# The published points are 40, 59 and 100 °F. The hot slope is carried on; the generator caps the gain in the cold.
_TURBINE_AIR_F = (40.0, 59.0, 100.0, 141.0)
_TURBINE_POWER = (1.07, 1.0, 0.80, 0.60)
_TURBINE_EFFICIENCY = (1.02, 1.0, 0.92, 0.84)


@dataclass(frozen=True, eq=False)
class CorrectionFactors:
    """Power and fuel in each period, as shares of their ratings."""

    power: Array
    fuel: Array


# From each period's air temperature in °F, and the site's elevation in feet.
AmbientCorrection = Callable[[Array, float], CorrectionFactors]


@dataclass(frozen=True)
class AmbientDerating:
    """How air temperature and elevation change a unit's output."""

    correction: AmbientCorrection
    prime_mover_share: float = 1.0  # of the power; the rest is a steam turbine's


def engine_correction(air_f: Array, elevation_ft: float) -> CorrectionFactors:
    """An engine loses power above its rating's temperature and elevation, and keeps its efficiency."""
    excess_f = np.maximum(air_f - _ENGINE_RATING_AIR_F, 0)
    excess_ft = max(elevation_ft - _ENGINE_RATING_ELEVATION_FT, 0)
    temperature_factor = 1 - _ENGINE_LOSS_PER_F * excess_f
    elevation_factor = 1 - _ENGINE_LOSS_PER_1000_FT * excess_ft / 1000
    power = temperature_factor * elevation_factor
    return CorrectionFactors(power=power, fuel=power)


def gas_turbine_correction(air_f: Array, elevation_ft: float, rating_air_f: float = _ISO_AIR_F) -> CorrectionFactors:
    """A gas turbine loses power and efficiency in air hotter than its rating's, and power above sea level."""

    def relative_to_rating(published: tuple[float, ...]) -> Array:
        at_site = np.interp(air_f, _TURBINE_AIR_F, published)
        at_rating = float(np.interp(rating_air_f, _TURBINE_AIR_F, published))
        return at_site / at_rating

    elevation_factor = 1 - _TURBINE_LOSS_PER_1000_FT * max(elevation_ft, 0) / 1000
    power = relative_to_rating(_TURBINE_POWER) * elevation_factor
    efficiency = relative_to_rating(_TURBINE_EFFICIENCY)
    return CorrectionFactors(power=power, fuel=power / efficiency)


def derated(curve: Curve, derating: AmbientDerating, air_f: Array, elevation_ft: float) -> Curve:
    """The curve in each period's air. Heat, and any steam turbine's power, move with the fuel."""
    factors = derating.correction(air_f, elevation_ft)
    if np.ptp(factors.power) == 0:  # one column then serves every period, which is faster to dispatch
        factors = CorrectionFactors(power=factors.power[:1], fuel=factors.fuel[:1])
    steam_turbine_share = 1 - derating.prime_mover_share
    power_factor = derating.prime_mover_share * factors.power + steam_turbine_share * factors.fuel
    return replace(
        curve,
        power_kw=curve.power_kw * power_factor,
        fuel_mmbtu_per_h=curve.fuel_mmbtu_per_h * factors.fuel,
        heat_mmbtu_per_h=curve.heat_mmbtu_per_h * factors.fuel,
        extra_heat_mmbtu_per_h=curve.extra_heat_mmbtu_per_h * factors.fuel,
    )
