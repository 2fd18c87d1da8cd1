"""The steam at a turbine's throttle: as typed, or at standard conditions that suit the site."""

from math import inf

import numpy as np

from ...errors import InputError
from ...scenario.equipment_cycles import SteamCycle
from .process import SteamHeader
from .properties import Steam, boiling_point_f, dry_steam

INLET_PRESSURE_PATH = "equipment.steam.inlet_psig"
INLET_TEMPERATURE_PATH = "equipment.steam.inlet_f"

# Each standard pressure, and below it the temperature that goes with it.
_STANDARD_PSIG = (150.0, 250.0, 400.0, 600.0, 850.0, 1250.0, 1450.0, 1800.0, 2400.0)
_STANDARD_F = (500.0, 550.0, 650.0, 750.0, 825.0, 900.0, 950.0, 1000.0, 1050.0)
# Assumptions, for a pressure left blank.
_PREFERRED_MIN_PSIG = 600.0
_PREFERRED_MULTIPLE_OF_HEADER = 3.0
_PREFERRED_SUPERHEAT_F = 200.0
_ROUNDING_F = 1.0  # a typed boiling point is often rounded down


def throttle_steam(cycle: SteamCycle, header: SteamHeader, max_steam_f: float = inf) -> Steam:
    """The steam that enters a turbine. Blank inputs are chosen within `max_steam_f`, the heat source's limit."""
    pressure_psig = cycle.inlet_psig
    if pressure_psig is None:
        pressure_psig = _standard_pressure_psig(header.pressure_psig, max_steam_f)
    if pressure_psig <= header.pressure_psig:
        raise InputError(
            f"The turbine's inlet, at {pressure_psig:,.0f} psig, must be above its exhaust to the site, at "
            f"{header.pressure_psig:,.0f} psig.",
            INLET_PRESSURE_PATH,
        )

    if cycle.inlet_f is None:
        standard_f = float(np.interp(pressure_psig, _STANDARD_PSIG, _STANDARD_F))
        return dry_steam(pressure_psig, min(standard_f, max_steam_f))
    steam = dry_steam(pressure_psig, cycle.inlet_f)
    if cycle.inlet_f < steam.temperature_f - _ROUNDING_F:
        raise InputError(
            f"Water boils at {steam.temperature_f:,.0f} °F at {pressure_psig:,.0f} psig, so at {cycle.inlet_f:,.0f} °F "
            "there is no steam to drive the turbine.",
            INLET_TEMPERATURE_PATH,
        )
    return steam


def _standard_pressure_psig(header_psig: float, max_steam_f: float) -> float:
    """The first standard pressure well above the header's, or the highest that the heat source can superheat."""
    above_header = [psig for psig in _STANDARD_PSIG if psig > header_psig]
    superheated = [psig for psig in above_header if boiling_point_f(psig) + _PREFERRED_SUPERHEAT_F <= max_steam_f]
    if not superheated:
        return above_header[0]
    preferred_psig = max(_PREFERRED_MIN_PSIG, _PREFERRED_MULTIPLE_OF_HEADER * header_psig)
    for psig in superheated:
        if psig >= preferred_psig:
            return psig
    return superheated[-1]
