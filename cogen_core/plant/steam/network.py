"""A steam network as the coefficients of its linear program.

Headers are balanced in heat, counted from the feedwater, so spray water needs no variable of its own.
"""

from dataclasses import dataclass

from .process import Process
from .properties import Steam

LB_PER_KLB = 1000.0


@dataclass(frozen=True)
class BoilerStep:
    """One straight piece of a boiler's fuel curve."""

    boiler: int
    most_mmbtu_per_h: float  # of heat in steam
    efficiency: float


@dataclass(frozen=True)
class Outlet:
    """A way out of a turbine. A condenser's heat is negative: its cold condensate is warmed from the lowest header."""

    header: int
    steam: Steam
    shaft_kwh_per_klb: float  # from the turbine's inlet to here
    heat_mmbtu_per_klb: float
    most_klb_per_h: float
    condenses: bool = False

    def name(self, turbine: int) -> str:
        return f"Turbine {turbine + 1} to " + ("the condenser" if self.condenses else f"header {self.header + 1}")


@dataclass(frozen=True)
class Machine:
    """Power is the outlets' shaft work less a fixed loss (El-Dewieny, Farghal and Riad, equation 1)."""

    inlet_header: int | None  # None for the boilers' main
    inlet: Steam
    inlet_mmbtu_per_klb: float
    most_inlet_klb_per_h: float
    outlets: tuple[Outlet, ...]  # the exhaust is last
    least_exhaust_klb_per_h: float
    least_kw: float
    most_kw: float
    loss_kw: float


@dataclass(frozen=True, eq=False)
class Network:
    """Let-down valves join the main to each header in `falling_order`, and have no limit."""

    main: Steam
    headers: tuple[Process, ...]  # in the site's order
    falling_order: tuple[int, ...]
    boiler_steps: tuple[BoilerStep, ...]
    turbines: tuple[Machine, ...]

    @property
    def boiler_mmbtu_per_h(self) -> float:
        return sum(step.most_mmbtu_per_h for step in self.boiler_steps)
