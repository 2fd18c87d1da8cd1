"""Steam turbines behind a fired boiler."""

import numpy as np

from ...scenario.equipment import Equipment
from ...scenario.site import Site
from ...site.periods import Periods
from ...units import MMBTU_PER_KWH
from ..costs import LAWS, boiler_components, steam_plant_om_usd_per_mwh
from ..defaults import DEFAULTS, STEAM_AUXILIARY_SHARE, min_load, typed_or
from ..design import NO_DUMP_NOTE, Design
from ..fuels import burns_solid_fuel, typical_boiler_efficiency
from ..part_load import at_knots, part_load_share
from ..plant import Component, Curve
from ..steam.process import delivery_notes, highest_header, steam_point
from ..steam.state_point import StatePoint
from ..steam.throttle import throttle_steam
from ..steam.turbine import BackPressureSection, CondensingSection
from .extraction import ExtractionTurbine


def topping_cycle(equipment: Equipment, site: Site, periods: Periods) -> Design:
    """A boiler and a back-pressure turbine (Schweizer and Sieck, equations B2 to B4)."""
    section = _back_pressure_section(equipment, site)
    throttle_lb_per_h = equipment.size_kw / section.generator_efficiency / section.shaft_kwh_per_lb

    load = at_knots([min_load(equipment, "steam"), 1])
    power_kw = load * equipment.size_kw
    throttle_share = part_load_share(load, DEFAULTS["steam"].half_load_fuel)
    raised_mmbtu_per_h = throttle_share * throttle_lb_per_h * section.inlet_mmbtu_per_lb
    shaft_mmbtu_per_h = power_kw * MMBTU_PER_KWH / section.generator_efficiency
    curve = Curve(
        power_kw=power_kw,
        fuel_mmbtu_per_h=raised_mmbtu_per_h / _boiler_efficiency(equipment),
        heat_mmbtu_per_h=raised_mmbtu_per_h - shaft_mmbtu_per_h,
        extra_heat_mmbtu_per_h=np.zeros_like(load),
    )
    return _boiler_plant_design(
        equipment,
        site,
        turbine_type="Back-pressure",
        section=section,
        throttle_lb_per_h=throttle_lb_per_h,
        curve=curve,
        turbine_components=(LAWS["steam_turbine"].at(equipment.size_kw),),
        turbine_points=section.outlet_points(throttle_lb_per_h),
    )


def extraction_cycle(equipment: Equipment, site: Site, periods: Periods) -> Design:
    """A boiler and an extraction-condensing turbine."""
    section = _back_pressure_section(equipment, site)
    condensing = CondensingSection.of(section, equipment.steam)
    condenser_share = equipment.steam.condenser_share
    kwh_per_lb = ExtractionTurbine(condensing, throttle_lb_per_h=1.0, condenser_share=condenser_share).rated_kw
    throttle_lb_per_h = equipment.size_kw / kwh_per_lb

    turbine = ExtractionTurbine(condensing, throttle_lb_per_h, condenser_share)
    raised_mmbtu_per_h = throttle_lb_per_h * section.inlet_mmbtu_per_lb
    curve = turbine.curve(
        full_fuel_mmbtu_per_h=raised_mmbtu_per_h / _boiler_efficiency(equipment),
        min_kw=min_load(equipment, "steam") * turbine.rated_kw,
    )
    return _boiler_plant_design(
        equipment,
        site,
        turbine_type="Extraction-condensing",
        section=section,
        throttle_lb_per_h=throttle_lb_per_h,
        curve=curve,
        turbine_components=turbine.components(),
        turbine_points=turbine.state_points(),
    )


def _back_pressure_section(equipment: Equipment, site: Site) -> BackPressureSection:
    header = highest_header(site)
    inlet = throttle_steam(equipment.steam, header)
    return BackPressureSection.of(inlet, header, equipment.steam)


def _boiler_efficiency(equipment: Equipment) -> float:
    return typed_or(equipment.steam.boiler_efficiency, typical_boiler_efficiency(equipment))


def _boiler_plant_design(
    equipment: Equipment,
    site: Site,
    *,
    turbine_type: str,
    section: BackPressureSection,
    throttle_lb_per_h: float,
    curve: Curve,
    turbine_components: tuple[Component, ...],
    turbine_points: tuple[StatePoint, ...],
) -> Design:
    """The turbine, with a boiler sized for its full throttle flow."""
    solid_fuel = burns_solid_fuel(equipment)
    boiler = boiler_components(throttle_lb_per_h * section.inlet_mmbtu_per_lb, solid_fuel)
    return Design(
        name=f"{turbine_type} steam turbine, {equipment.size_kw:,.0f} kW",
        technology="steam",
        curve=curve,
        components=(*boiler, *turbine_components),
        om_usd_per_mwh=steam_plant_om_usd_per_mwh(boiler, equipment.size_kw),
        can_dump_heat=False,
        auxiliary_share=STEAM_AUXILIARY_SHARE,
        solid_fuel=solid_fuel,
        state_points=(
            section.header.feedwater_point("Feedwater", section.inlet.pressure_psig, throttle_lb_per_h),
            steam_point("Steam raised", section.inlet, throttle_lb_per_h),
            *turbine_points,
        ),
        notes=(NO_DUMP_NOTE, *delivery_notes(site), *section.shortfall_notes()),
    )
