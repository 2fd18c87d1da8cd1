"""One unit as a kind of plant describes it, before the count of units, the weather and the user's overrides."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..units import Array
from .plant import Component, Curve, Technology
from .steam.network import Network
from .steam.state_point import StatePoint


@dataclass(frozen=True)
class Breathing:
    """The part of a unit that air temperature and altitude derate."""

    technology: Technology
    power_share: float = 1.0
    rating_air_f: float | None = None  # None for the technology's standard


@dataclass(frozen=True, eq=False)
class Design:
    name: str
    technology: Technology
    curve: Curve
    components: tuple[Component, ...]
    om_usd_per_mwh: float
    can_dump_heat: bool
    breathing: Breathing | None = None
    auxiliary_share: float = 0.0
    solid_fuel: bool = False
    state_points: tuple[StatePoint, ...] = ()
    notes: tuple[str, ...] = ()
    network: Network | None = None


def column(values: ArrayLike) -> Array:
    """Values by knot that hold in every period."""
    return np.asarray(values, dtype=float).reshape(-1, 1)


def part_load_share(load: Array, half_load_share: float) -> Array:
    """The straight line through half and full load, as a share of the full-load figure."""
    return 1 - 2 * (1 - half_load_share) * (1 - load)


def load_at_share(share: Array, half_load_share: float) -> Array:
    """The inverse of `part_load_share`."""
    return 1 - (1 - share) / (2 * (1 - half_load_share))
