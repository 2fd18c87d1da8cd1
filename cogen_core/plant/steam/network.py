"""A steam network as the coefficients of its linear program.

Headers are balanced in heat, counted from the feedwater, so spray water needs no variable of its own. Boilers, headers
and turbines are known by their index from zero, and shown to the user by their number from one.
"""

from dataclasses import dataclass

from .process import SteamHeader
from .properties import Steam


@dataclass(frozen=True)
class BoilerStep:
    """One straight piece of a boiler's fuel curve."""

    boiler: int
    most_mmbtu_per_h: float  # of heat in steam
    efficiency: float  # HHV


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
        """The outlet's label, given the index of its turbine."""
        destination = "the condenser" if self.condenses else f"header {self.header + 1}"
        return f"Turbine {turbine + 1} to {destination}"


@dataclass(frozen=True)
class TurbineCharacteristic:
    """Power is the outlets' shaft work less a fixed loss (El-Dewieny, Farghal and Riad, equation 1)."""

    inlet_header: int | None  # None for the boilers' main
    inlet: Steam
    inlet_mmbtu_per_klb: float
    most_inlet_klb_per_h: float
    outlets: tuple[Outlet, ...]  # by falling pressure
    least_exhaust_klb_per_h: float
    least_kw: float
    most_kw: float
    loss_kw: float

    @property
    def exhaust(self) -> Outlet:
        """The outlet at the lowest pressure."""
        return self.outlets[-1]


@dataclass(frozen=True, eq=False)
class Network:
    """Let-down valves join the main to each header in `falling_order`, and have no limit."""

    main: Steam  # as the boilers raise it
    headers: tuple[SteamHeader, ...]  # in the site's order
    falling_order: tuple[int, ...]  # the headers, from the highest pressure
    boiler_steps: tuple[BoilerStep, ...]
    turbines: tuple[TurbineCharacteristic, ...]

    @property
    def boiler_mmbtu_per_h(self) -> float:
        """The most heat that all the boilers put into steam."""
        return sum(step.most_mmbtu_per_h for step in self.boiler_steps)

    @property
    def rated_kw(self) -> float:
        """The sum of the generators' ratings."""
        return sum(turbine.most_kw for turbine in self.turbines)
