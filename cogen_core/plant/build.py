"""Turns the equipment inputs into a Plant. A new kind needs a label in `scenario.equipment` and a line here."""

from collections.abc import Callable
from dataclasses import replace

from ..scenario.equipment import Equipment
from ..scenario.site import Site
from ..site.periods import Periods
from .costs import price_level_of
from .cycles.gas_cycles import back_pressure_combined_cycle, brayton_cycle, condensing_combined_cycle
from .cycles.steam_cycles import bottoming_cycle, extraction_cycle, topping_cycle
from .derating import derated
from .design import Design, column
from .network.design import steam_network
from .packaged.published import catalog_unit, scalable_turbine, size_class_unit
from .packaged.vendor import vendor_unit
from .plant import Curve, Plant
from .technologies import TYPICAL, cost_split, min_load

DESIGNERS: dict[str, Callable[[Equipment, Site, Periods], Design]] = {
    "catalog": catalog_unit,
    "size_class": size_class_unit,
    "scalable_turbine": scalable_turbine,
    "vendor": vendor_unit,
    "steam_topping": topping_cycle,
    "steam_extraction": extraction_cycle,
    "bottoming": bottoming_cycle,
    "brayton": brayton_cycle,
    "combined_cycle": back_pressure_combined_cycle,
    "combined_condensing": condensing_combined_cycle,
    "steam_network": steam_network,
}

_NOTHING = column([0, 0])
_NO_PLANT = Plant(
    name="No plant",
    technology="none",
    units=1,
    rated_kw=0.0,
    rated_heat_mmbtu_per_h=0.0,
    curve=Curve(_NOTHING, _NOTHING, _NOTHING, _NOTHING),
    components=(),
    cost_split=TYPICAL["none"].cost_split,
    om_usd_per_mwh=0.0,
    availability=1.0,
    auxiliary_share=0.0,
    min_load=0.0,
    can_dump_heat=True,
)


def _typed_or(typed: float | None, own: float) -> float:
    return own if typed is None else typed


def build_plant(equipment: Equipment, site: Site, periods: Periods) -> Plant:
    if equipment.kind == "none":
        return _NO_PLANT
    design = DESIGNERS[equipment.kind](equipment, site, periods)
    copies = 1 if design.network else equipment.units
    units = len(design.network.turbines) if design.network else copies
    curve = rated = design.curve
    if equipment.derate and design.breathing:
        curve = derated(rated, design.breathing, periods.air_temp_f, periods.elevation_ft)
    price_level = price_level_of(equipment.dollars_of)
    return Plant(
        name=design.name if copies == 1 else f"{copies} × {design.name}",
        technology=design.technology,
        units=units,
        rated_kw=units * float(rated.power_kw.max()),
        rated_heat_mmbtu_per_h=units * float((rated.heat_mmbtu_per_h + rated.extra_heat_mmbtu_per_h).max()),
        curve=curve,
        components=tuple(replace(part, cost_usd=copies * price_level * part.cost_usd) for part in design.components),
        cost_split=cost_split(design.technology, design.solid_fuel),
        om_usd_per_mwh=_typed_or(equipment.om_usd_per_mwh, price_level * design.om_usd_per_mwh),
        availability=_typed_or(equipment.availability, TYPICAL[design.technology].availability),
        auxiliary_share=_typed_or(equipment.auxiliary_share, design.auxiliary_share),
        min_load=min_load(equipment, design.technology),
        can_dump_heat=design.can_dump_heat,
        state_points=design.state_points,
        notes=design.notes,
        network=design.network,
    )
