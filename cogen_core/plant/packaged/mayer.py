"""The scalable gas turbine of Mayer, Cogeneration System Size Optimization and Return on Investment Study (1983)."""

from dataclasses import replace
from math import exp, log

import numpy as np

from ...errors import InputError
from ...scenario.equipment import Equipment
from ...scenario.site import Site
from ...site.periods import Periods
from ...units import KW_PER_MW, MMBTU_PER_KWH, Array
from ..costs import in_todays_dollars
from ..defaults import min_load
from ..design import Design
from ..part_load import at_knots
from .catalog import typical_exhaust_f
from .design import packaged_design
from .gas_turbine_costs import gas_turbine_om_usd_per_mwh
from .package import PackagedUnit

# The sizes for which we use the equations.
MIN_SIZE_KW = 100.0
MAX_SIZE_KW = 50_000.0

# Equation 3.1.
_COST_AT_1_KW_USD_PER_KW = 1660
_COST_FALL_USD_PER_KW = 120  # for each unit of ln(kW)
_DOLLAR_YEAR = 1983
# Equation 3.2: Pickel's fit, scaled to match an Allison turbine.
_EFFICIENCY_INTERCEPT = 1.3964
_EFFICIENCY_SLOPE = 0.14479  # for each unit of ln(MW)
_ALLISON_FACTOR = 1.171
# Equation 3.3: b and A, of the Allison 501-KB's line of fuel against output.
_FUEL_LINE_SLOPE = 2.70
_FUEL_LINE_INTERCEPT_KW = 3398.0
# Equation 3.5.
_GEARBOX_AND_GENERATOR_EFFICIENCY = 0.96 * 0.98
# Equation 3.7.
_MIN_LOAD = 0.2
# Equation 3.10.
_BOILER_EFFICIENCY = 0.80
_SHARE_AFTER_TURBINE_LOSSES = 0.97

MAYER_WARNING = (
    "Warning: Mayer's turbine is a fit of 1983. Its cost and efficiency flatter it against today's equipment, "
    "so use it to follow his study, and not to choose a plant."
)

_TRIAL_LOADS = 33  # evenly spaced, from which the knots are chosen
_MAX_FUEL_ERROR = 0.005  # of the straight lines between knots


def scalable_turbine(equipment: Equipment, site: Site, periods: Periods) -> Design:
    """The design by Mayer's equations 3.1 to 3.10. O&M and the exhaust's temperature are today's turbines'."""
    size_kw = equipment.size_kw
    lowest_load = min_load(equipment, "gas_turbine")
    if not MIN_SIZE_KW <= size_kw <= MAX_SIZE_KW:
        raise InputError(
            f"Mayer's equations are used from {MIN_SIZE_KW:,.0f} to {MAX_SIZE_KW:,.0f} kW.", "equipment.size_kw"
        )
    if lowest_load < _MIN_LOAD:
        raise InputError(f"Mayer's part-load equation holds down to {_MIN_LOAD:.0%}.", "equipment.min_load")

    load = _knot_loads(size_kw, lowest_load)
    fuel_mmbtu_per_h = _fuel_mmbtu_per_h(size_kw, load)
    heat_mmbtu_per_h = _heat_mmbtu_per_h(load * size_kw, fuel_mmbtu_per_h)
    full_fuel_mmbtu_per_h = float(fuel_mmbtu_per_h[-1])
    full_heat_mmbtu_per_h = float(heat_mmbtu_per_h[-1])
    unit = PackagedUnit(
        name=f"Scalable gas turbine, {size_kw:,.0f} kW",
        technology="gas_turbine",
        size_kw=size_kw,
        fuel_mmbtu_per_h=full_fuel_mmbtu_per_h,
        hot_water_mmbtu_per_h=full_heat_mmbtu_per_h,
        steam_mmbtu_per_h=full_heat_mmbtu_per_h,
        cost_usd=in_todays_dollars(_installed_usd_per_kw(size_kw) * size_kw, _DOLLAR_YEAR),
        om_usd_per_mwh=gas_turbine_om_usd_per_mwh(equipment, size_kw),
        source=f"Mayer (1983), equation 3.1, indexed from {_DOLLAR_YEAR}",
        exhaust_f=typical_exhaust_f("gas_turbine", size_kw),
    )
    design = packaged_design(
        unit,
        equipment,
        site,
        load=at_knots(load),
        fuel_share=at_knots(fuel_mmbtu_per_h / full_fuel_mmbtu_per_h),
        heat_share=at_knots(heat_mmbtu_per_h / full_heat_mmbtu_per_h),
    )
    return replace(design, notes=(MAYER_WARNING, *design.notes))


def _installed_usd_per_kw(size_kw: float) -> float:
    """Equation 3.1, in the thesis's dollars."""
    return _COST_AT_1_KW_USD_PER_KW - _COST_FALL_USD_PER_KW * log(size_kw)


def _rated_efficiency(size_kw: float) -> float:
    """Equation 3.2: power for each unit of fuel, at full load."""
    size_mw = size_kw / KW_PER_MW
    return _ALLISON_FACTOR / (1 + exp(_EFFICIENCY_INTERCEPT - _EFFICIENCY_SLOPE * log(size_mw)))


def _part_load_efficiency(size_kw: float, load: Array) -> Array:
    """Equation 3.3: power for each unit of fuel, at a share of full load."""
    fuel_line_at_full_load_kw = _FUEL_LINE_INTERCEPT_KW + _FUEL_LINE_SLOPE * size_kw
    fuel_line_at_load_kw = _FUEL_LINE_INTERCEPT_KW + _FUEL_LINE_SLOPE * size_kw * load
    fuel_line_ratio = fuel_line_at_full_load_kw / fuel_line_at_load_kw
    no_load_fuel_share = 1 - _FUEL_LINE_SLOPE * _rated_efficiency(size_kw)
    return (1 - no_load_fuel_share * fuel_line_ratio) / _FUEL_LINE_SLOPE


def _fuel_mmbtu_per_h(size_kw: float, load: Array) -> Array:
    """Equations 3.8 and 3.9."""
    power_kw = load * size_kw
    return power_kw * MMBTU_PER_KWH / _part_load_efficiency(size_kw, load)


def _heat_mmbtu_per_h(power_kw: Array, fuel_mmbtu_per_h: Array) -> Array:
    """Equations 3.5 and 3.10: the boiler recovers part of the fuel that does not turn the shaft."""
    shaft_mmbtu_per_h = power_kw * MMBTU_PER_KWH / _GEARBOX_AND_GENERATOR_EFFICIENCY
    return (fuel_mmbtu_per_h - shaft_mmbtu_per_h) * _BOILER_EFFICIENCY * _SHARE_AFTER_TURBINE_LOSSES


def _knot_loads(size_kw: float, lowest_load: float) -> Array:
    """Loads between which straight lines follow the fuel curve; each new one goes where the error is largest."""
    loads = np.linspace(lowest_load, 1, _TRIAL_LOADS)
    exact_fuel = _fuel_mmbtu_per_h(size_kw, loads)
    knots = [0, _TRIAL_LOADS - 1]
    while True:
        straight_line_fuel = np.interp(loads, loads[knots], exact_fuel[knots])
        error = np.abs(straight_line_fuel / exact_fuel - 1)
        if error.max() <= _MAX_FUEL_ERROR:
            return loads[knots]
        knots = sorted([*knots, int(error.argmax())])
