"""Inputs of the plants that are computed from their thermodynamic cycle."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import Field, model_validator

from ..errors import InputError
from .fields import PERCENT, Amount, Conditions, Model, setting

_SCHWEIZER = "Schweizer and Sieck"


def for_kinds(*kinds: str) -> Conditions:
    """The `when` of an input that only these kinds of plant read."""
    return {"equipment.kind": kinds}


class SteamCycle(Model):
    """A Rankine cycle's steam conditions and efficiencies."""

    inlet_psig: float | None = setting(
        None,
        "Turbine inlet pressure",
        "psig",
        "Higher pressure makes more power from the same process steam.",
        limits=(15, 2400),
        slider=(200, 1800),
        blank="a standard pressure to suit the site",
    )
    inlet_f: float | None = setting(
        None,
        "Turbine inlet temperature",
        "°F",
        "Too little superheat leaves the turbine's exit wet.",
        limits=(250, 1150),
        slider=(500, 1050),
        blank="standard for the pressure",
    )
    turbine_efficiency: float = setting(
        0.75,
        "Steam turbine efficiency",
        PERCENT,
        "Isentropic. EPA's units run from 53% at 500 kW to 78% at 15 MW.",
        limits=(0.2, 0.95),
        slider=(0.5, 0.9),
        advanced=True,
    )
    generator_efficiency: float = setting(
        0.96,
        "Steam turbine's generator efficiency",
        PERCENT,
        "With gears and bearings, at full load.",
        limits=(0.7, 1),
        source="EPA, Catalog of CHP Technologies (2017)",
        advanced=True,
    )
    boiler_efficiency: float | None = setting(
        None,
        "Plant's boiler efficiency",
        PERCENT,
        "Heat in steam per unit of fuel (HHV).",
        limits=(0.3, 0.95),
        slider=(0.6, 0.9),
        blank="typical of the fuel",
        advanced=True,
        when=for_kinds("steam_topping", "steam_extraction"),
    )
    condenser_share: float = setting(
        0.5,
        "Condenser size",
        PERCENT,
        "The most of the full steam flow that can pass on to the condenser.",
        limits=(0.1, 1),
        slider=(0.1, 1),
        when=for_kinds("steam_extraction", "combined_condensing"),
    )
    condenser_psia: float = setting(
        1.5,
        "Condenser pressure",
        "psia",
        "Absolute: 1.5 psia is about 3 inches of mercury.",
        limits=(0.3, 14),
        advanced=True,
        when=for_kinds("steam_extraction", "combined_condensing", "bottoming", "steam_network"),
    )


class GasCycle(Model):
    """A gas turbine, as its Brayton cycle."""

    pressure_ratio: float = setting(
        16.0, "Pressure ratio", "×", "Across the compressor.", limits=(2, 45), slider=(5, 30)
    )
    firing_f: float = setting(
        2050.0, "Firing temperature", "°F", "Gas entering the turbine.", limits=(1000, 2900), slider=(1600, 2500)
    )
    air_f: float = setting(
        59.0,
        "Rating air temperature",
        "°F",
        "The unit makes its stated size in this air.",
        limits=(-20, 120),
        source="ISO rating conditions",
        advanced=True,
    )
    compressor_efficiency: float = setting(
        0.85, "Compressor efficiency", PERCENT, "Isentropic.", limits=(0.5, 1), slider=(0.75, 0.92), advanced=True
    )
    turbine_efficiency: float = setting(
        0.87, "Expander efficiency", PERCENT, "Isentropic.", limits=(0.5, 1), slider=(0.75, 0.92), advanced=True
    )
    pressure_loss: float = setting(
        0.05, "Pressure loss", PERCENT, "In the inlet, combustor and exhaust together.", limits=(0, 0.2), advanced=True
    )
    generator_efficiency: float = setting(
        0.96, "Gas turbine's generator efficiency", PERCENT, "With gears and bearings.", limits=(0.7, 1), advanced=True
    )


class HeatRecovery(Model):
    """The heat recovery steam generator (HRSG) in a stream of hot gas."""

    pinch_f: float = setting(
        40.0, "Pinch", "°F", "The least that the gas is hotter than the water.", limits=(5, 300), source=_SCHWEIZER
    )
    approach_f: float = setting(
        50.0,
        "Superheater approach",
        "°F",
        "The least that the entering gas is hotter than the steam.",
        limits=(5, 300),
        source=_SCHWEIZER,
    )
    min_stack_f: float = setting(
        250.0, "Lowest stack temperature", "°F", "Keeps acids from condensing.", limits=(100, 800), source=_SCHWEIZER
    )


class WasteHeat(Model):
    """The hot gas from the site's own process that drives a bottoming cycle."""

    flow_lb_per_h: float = setting(
        300_000.0,
        "Waste gas flow",
        "lb/h",
        "From the host's process, steady all year, and shared among the units.",
        limits=(1000, 1e8),
        slider=(20_000, 2_000_000),
    )
    temperature_f: float = setting(
        1100.0, "Waste gas temperature", "°F", "Entering the boiler.", limits=(300, 2500), slider=(600, 1800)
    )


class NetworkBoiler(Model):
    """One boiler of a steam network, with an efficiency for each step of its load."""

    capacity_klb_per_h: float = setting(
        100.0, "Steam capacity", "klb/h", "Thousands of pounds an hour, at the turbine inlet.", limits=(0.1, 1e4)
    )
    efficiencies: tuple[Annotated[float, Field(ge=0.3, le=0.95)], ...] = setting(
        (),
        "Efficiency of each step",
        PERCENT,
        "For the steam added in up to four equal steps of load, lowest first. Empty for the fuel's typical figure.",
        most=4,
    )

    @model_validator(mode="after")
    def _steps_grow_dearer(self) -> Self:
        if any(later > earlier for earlier, later in pairwise(self.efficiencies)):
            raise InputError("No step of load can be more efficient than the one before it.", "efficiencies")
        return self


class NetworkTurbine(Model):
    """One turbine of a steam network, and the headers that it lies between."""

    max_kw: float = setting(3000.0, "Rating", "kW", "The generator's limit.", limits=(10, 1e6))
    min_kw: float = setting(500.0, "Least power", "kW", "Below this the turbine is off.", limits=(0, 1e6))
    inlet_header: int | None = setting(
        None, "Fed from header", help="Its number on the Site page.", limits=(1, 3), blank="the plant's boilers"
    )
    max_inlet_klb_per_h: float = setting(100.0, "Most inlet steam", "klb/h", "Through the throttle.", limits=(0.1, 1e4))
    max_header_klb_per_h: tuple[Amount, ...] = setting(
        (),
        "Most steam to each header",
        "klb/h",
        "In the order of the Site page, with 0 for no outlet. Empty for an outlet to every lower header.",
        most=3,
    )
    max_condenser_klb_per_h: float = setting(
        0.0, "Most steam to the condenser", "klb/h", "0 for a back-pressure turbine.", limits=(0, 1e4)
    )
    min_exhaust_klb_per_h: float = setting(
        5.0, "Least exhaust steam", "klb/h", "Cools the last stages while the turbine runs.", limits=(0, 1e4)
    )

    @model_validator(mode="after")
    def _limits_are_in_order(self) -> Self:
        if self.min_kw > self.max_kw:
            raise InputError("A turbine's least power cannot be above its rating.", "min_kw")
        return self


class SteamNetwork(Model):
    """Boilers and turbines that serve the site's headers together."""

    boilers: tuple[NetworkBoiler, ...] = setting((NetworkBoiler(),), "Boiler", help="Up to six.", most=6)
    turbines: tuple[NetworkTurbine, ...] = setting((NetworkTurbine(),), "Turbine", help="Up to four.", most=4)

    @model_validator(mode="after")
    def _is_a_plant(self) -> Self:
        if not self.boilers:
            raise InputError("A steam network needs at least one boiler.", "boilers")
        if not self.turbines:
            raise InputError("A steam network needs at least one turbine.", "turbines")
        return self
