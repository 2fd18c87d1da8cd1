"""One point of a cycle, as an engineer checks it."""

from dataclasses import dataclass


@dataclass(frozen=True)
class StatePoint:
    name: str
    pressure_psig: float
    temperature_f: float
    flow_lb_per_h: float
    enthalpy_btu_per_lb: float | None = None
