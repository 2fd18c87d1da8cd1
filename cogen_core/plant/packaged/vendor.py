"""A unit whose performance is typed in, for the whole year or period by period."""

import numpy as np

from ...errors import InputError
from ...scenario.equipment import TECHNOLOGIES, Equipment, UnitRating, Vendor
from ...scenario.fields import ASSUMPTION
from ...scenario.site import Site
from ...site.periods import Periods
from ...units import MMBTU_PER_KWH, MONTHS, Array
from ..costs import LAWS, boiler_components, steam_plant_om_usd_per_mwh
from ..design import Breathing, Design, column, part_load_share
from ..plant import Component, Curve
from ..technologies import DUCT_EFFICIENCY, TYPICAL, burns_solid_fuel, min_load, refuse_solid_fuel
from .catalog import class_package, gas_turbine_om_usd_per_mwh

_GAS_TURBINE_SHARE = 0.8  # of a combined cycle's power; an assumption


def vendor_unit(equipment: Equipment, site: Site, periods: Periods) -> Design:
    vendor, technology = equipment.vendor, equipment.vendor.technology
    if technology != "steam":
        refuse_solid_fuel(equipment)
    power, fuel, heat = _full_load(vendor, periods)
    load = column([min_load(equipment, technology), 1])
    half_fuel = TYPICAL[technology].half_load_fuel if vendor.half_load_fuel is None else vendor.half_load_fuel
    half_heat = half_fuel if vendor.half_load_heat is None else vendor.half_load_heat
    heat_share = part_load_share(load, half_heat)
    curve = Curve(
        load * power,
        part_load_share(load, half_fuel) * fuel,
        heat_share * heat,
        np.ones_like(load) * (power > 0) * vendor.duct_heat_mmbtu_per_h,
        1 / DUCT_EFFICIENCY if vendor.duct_heat_mmbtu_per_h else 0.0,
    )
    output = curve.power_kw * MMBTU_PER_KWH + curve.heat_mmbtu_per_h
    if heat_share[0, 0] < 0 or np.any((fuel > 0) & (output > curve.fuel_mmbtu_per_h * (1 + 1e-9))):
        raise InputError(
            "At minimum load this gives negative heat, or more power and heat than there is fuel.",
            "equipment.vendor.half_load_heat",
        )
    size_kw = float(power.max())
    cost_usd, om_usd_per_mwh = _estimate(equipment, size_kw, float(heat.max()))
    free = ("With no fuel typed, the unit is taken to run on free waste heat.",) if np.any(output > fuel + 1e-6) else ()
    air_share = _GAS_TURBINE_SHARE if technology == "combined_cycle" else 1.0
    return Design(
        f"{TECHNOLOGIES[technology]}, {size_kw:,.0f} kW (vendor's figures)",
        technology,
        curve,
        (Component("Estimate, until a quote is typed as the installed cost", cost_usd, ASSUMPTION),),
        om_usd_per_mwh,
        can_dump_heat=technology != "steam",
        breathing=None if vendor.by_period or technology == "steam" else Breathing(technology, air_share),
        solid_fuel=burns_solid_fuel(equipment),
        notes=free,
    )


def _checked(row: UnitRating, path: str) -> tuple[float, float, float]:
    output = row.power_kw * MMBTU_PER_KWH + row.heat_mmbtu_per_h
    if 0 < row.fuel_mmbtu_per_h < output:
        raise InputError(
            f"Power and heat come to {output:,.4g} MMBtu/h, more than the {row.fuel_mmbtu_per_h:,.4g} MMBtu/h of fuel.",
            f"{path}.fuel_mmbtu_per_h",
        )
    return row.power_kw, row.fuel_mmbtu_per_h, row.heat_mmbtu_per_h


def _full_load(vendor: Vendor, periods: Periods) -> Array:
    """Rows of power, fuel and heat, with one column or one for each period."""
    if not vendor.by_period:
        return column(_checked(vendor, "equipment.vendor"))
    path = "equipment.vendor.by_period"
    rows = np.array([_checked(row, f"{path}.{index}") for index, row in enumerate(vendor.by_period)])
    if periods.typed and len(rows) == len(periods):
        return rows.T
    if len(rows) == MONTHS:
        return np.array([periods.mean_of(figure[periods.calendar.month]) for figure in rows.T])
    typed = f", or {len(periods)} for the site's typed periods" if periods.typed else ""
    raise InputError(f"Give twelve rows from January{typed}; there are {len(rows)}.", path)


def _estimate(equipment: Equipment, size_kw: float, heat_mmbtu_per_h: float) -> tuple[float, float]:
    """Installed cost and O&M per MWh, from published plants of the same technology and size."""
    technology = equipment.vendor.technology
    burner_usd = LAWS["duct_burner"].at(size_kw).cost_usd if equipment.vendor.duct_heat_mmbtu_per_h else 0.0
    if technology == "steam":
        steam_mmbtu_per_h = heat_mmbtu_per_h + size_kw * MMBTU_PER_KWH
        boiler = boiler_components(steam_mmbtu_per_h, burns_solid_fuel(equipment))
        parts = (*boiler, LAWS["steam_turbine"].at(size_kw))
        om_usd_per_mwh = steam_plant_om_usd_per_mwh(boiler, size_kw)
    elif technology == "combined_cycle":
        gas_kw = _GAS_TURBINE_SHARE * size_kw
        parts = (
            LAWS["gas_turbine"].at(gas_kw),
            LAWS["hrsg"].at(heat_mmbtu_per_h + (size_kw - gas_kw) * MMBTU_PER_KWH),
            LAWS["steam_turbine"].at(size_kw - gas_kw),
        )
        om_usd_per_mwh = gas_turbine_om_usd_per_mwh(gas_kw)
    else:
        package = class_package("", technology, size_kw)
        return package.cost_usd + burner_usd, package.om_usd_per_mwh
    return sum(part.cost_usd for part in parts) + burner_usd, om_usd_per_mwh
