"""One point of a cycle, as an engineer checks it."""

from dataclasses import dataclass

ATMOSPHERIC_PSIG = 0.0


@dataclass(frozen=True)
class StatePoint:
    """A stream's state and flow. Only water and steam have an enthalpy."""

    name: str
    pressure_psig: float
    temperature_f: float
    flow_lb_per_h: float
    enthalpy_btu_per_lb: float | None = None
