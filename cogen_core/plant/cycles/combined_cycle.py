"""A computed gas turbine whose HRSG feeds a steam turbine.

The typed size is the two turbines' together. Every flow is in proportion to the gas turbine's size, so a train of
1 kW shows how the size divides between them.
"""

import numpy as np

from ...scenario.equipment import Equipment
from ...scenario.site import Site
from ...site.periods import Periods
from ...units import MMBTU_PER_KWH
from ..costs import LAWS, steam_turbine_om_usd_per_mwh
from ..defaults import DEFAULTS, GAS_TURBINE_AUXILIARY_SHARE, STEAM_AUXILIARY_SHARE, min_load
from ..design import NO_DUMP_NOTE, Design
from ..packaged.gas_turbine_costs import gas_turbine_om_usd_per_mwh, with_balance_of_plant
from ..part_load import at_knots, load_at_share, part_load_share
from ..plant import Component, Curve
from ..steam.process import delivery_notes
from ..steam.state_point import StatePoint
from ..steam.turbine import BackPressureSection, CondensingSection
from .extraction import ExtractionTurbine
from .gas_turbine_train import GAS_TURBINE_HALF_LOAD_FUEL, GasTurbineTrain, gas_turbine_train, train_derating


def back_pressure_combined_cycle(equipment: Equipment, site: Site, periods: Periods) -> Design:
    """A combined cycle whose steam all goes on to the site. It is rated with any duct burner full on."""
    duct_firing = equipment.duct_firing
    one_kw = gas_turbine_train(equipment, site, size_kw=1.0, duct_firing=duct_firing, feeds_steam_turbine=True)
    hrsg = one_kw.duct.fired
    section = BackPressureSection.of(hrsg.steam, hrsg.header, equipment.steam)
    steam_kw_per_gas_kw = hrsg.steam_lb_per_h * section.shaft_kwh_per_lb * section.generator_efficiency
    gas_kw = equipment.size_kw / (1 + steam_kw_per_gas_kw)
    steam_kw = equipment.size_kw - gas_kw

    train = gas_turbine_train(equipment, site, size_kw=gas_kw, duct_firing=duct_firing, feeds_steam_turbine=True)
    return _combined_design(
        equipment,
        site,
        turbine_type="Back-pressure",
        train=train,
        section=section,
        curve=_back_pressure_curve(equipment, train, steam_kw, section.generator_efficiency),
        steam_components=(LAWS["steam_turbine"].at(steam_kw),),
        steam_points=section.outlet_points(train.duct.fired.steam_lb_per_h),
    )


def condensing_combined_cycle(equipment: Equipment, site: Site, periods: Periods) -> Design:
    """A combined cycle with an extraction-condensing turbine, and no duct burner."""
    condenser_share = equipment.steam.condenser_share
    one_kw = gas_turbine_train(equipment, site, size_kw=1.0, duct_firing=0.0, feeds_steam_turbine=True)
    hrsg = one_kw.duct.unfired
    section = BackPressureSection.of(hrsg.steam, hrsg.header, equipment.steam)
    condensing = CondensingSection.of(section, equipment.steam)
    steam_kw_per_gas_kw = ExtractionTurbine(condensing, hrsg.steam_lb_per_h, condenser_share).rated_kw
    gas_kw = equipment.size_kw / (1 + steam_kw_per_gas_kw)

    train = gas_turbine_train(equipment, site, size_kw=gas_kw, duct_firing=0.0, feeds_steam_turbine=True)
    turbine = ExtractionTurbine(condensing, train.duct.unfired.steam_lb_per_h, condenser_share)
    curve = turbine.curve(
        full_fuel_mmbtu_per_h=train.turbine.fuel_mmbtu_per_h,
        min_throttle_share=part_load_share(min_load(equipment, "combined_cycle"), GAS_TURBINE_HALF_LOAD_FUEL),
        gas_kw_at_no_steam=gas_kw * load_at_share(0.0, GAS_TURBINE_HALF_LOAD_FUEL),
        gas_kw_at_full_steam=gas_kw,
    )
    return _combined_design(
        equipment,
        site,
        turbine_type="Extraction-condensing",
        train=train,
        section=section,
        curve=curve,
        steam_components=turbine.components(),
        steam_points=turbine.state_points(),
    )


def _back_pressure_curve(
    equipment: Equipment, train: GasTurbineTrain, rated_steam_kw: float, generator_efficiency: float
) -> Curve:
    """With a burner, the last knot sends fired steam through the steam turbine. Before it, fired steam bypasses it."""
    min_gas_load = min_load(equipment, "combined_cycle")
    if equipment.duct_firing:
        gas_load = at_knots([min_gas_load, 1, 1])
        burner_load = at_knots([0, 0, 1])
    else:
        gas_load = at_knots([min_gas_load, 1])
        burner_load = at_knots([0, 0])

    duct = train.duct
    fuel_share = part_load_share(gas_load, GAS_TURBINE_HALF_LOAD_FUEL)
    raised_mmbtu_per_h = fuel_share * duct.unfired.heat_mmbtu_per_h + burner_load * duct.heat_mmbtu_per_h
    throttle_share = raised_mmbtu_per_h / duct.fired.heat_mmbtu_per_h
    steam_load = load_at_share(throttle_share, DEFAULTS["steam"].half_load_fuel)
    steam_kw = np.maximum(steam_load, 0) * rated_steam_kw
    shaft_mmbtu_per_h = steam_kw * MMBTU_PER_KWH / generator_efficiency
    return Curve(
        power_kw=gas_load * train.turbine.size_kw + steam_kw,
        fuel_mmbtu_per_h=fuel_share * train.turbine.fuel_mmbtu_per_h + burner_load * duct.fuel_mmbtu_per_h,
        heat_mmbtu_per_h=raised_mmbtu_per_h - shaft_mmbtu_per_h,
        extra_heat_mmbtu_per_h=(1 - burner_load) * duct.heat_mmbtu_per_h,
        extra_fuel_per_mmbtu=duct.fuel_per_mmbtu,
    )


def _combined_design(
    equipment: Equipment,
    site: Site,
    *,
    turbine_type: str,
    train: GasTurbineTrain,
    section: BackPressureSection,
    curve: Curve,
    steam_components: tuple[Component, ...],
    steam_points: tuple[StatePoint, ...],
) -> Design:
    """O&M and auxiliaries are each turbine's own, weighted by its share of the power."""
    gas_kw = train.turbine.size_kw
    steam_kw = equipment.size_kw - gas_kw
    gas_share = gas_kw / equipment.size_kw
    steam_share = 1 - gas_share
    gas_om_usd_per_mwh = gas_turbine_om_usd_per_mwh(equipment, gas_kw)
    steam_om_usd_per_mwh = steam_turbine_om_usd_per_mwh(steam_kw)
    turbines = (*train.turbine_components(equipment), *steam_components)
    return Design(
        name=f"{turbine_type} combined cycle, {gas_kw:,.0f} + {steam_kw:,.0f} kW",
        technology="combined_cycle",
        curve=curve,
        components=(*with_balance_of_plant(equipment, equipment.size_kw, turbines), *train.burner_components()),
        om_usd_per_mwh=gas_share * gas_om_usd_per_mwh + steam_share * steam_om_usd_per_mwh,
        can_dump_heat=False,
        derating=train_derating(equipment.gas_turbine, gas_share),
        auxiliary_share=gas_share * GAS_TURBINE_AUXILIARY_SHARE + steam_share * STEAM_AUXILIARY_SHARE,
        state_points=(*train.state_points(), *steam_points),
        notes=(NO_DUMP_NOTE, *delivery_notes(site), *section.shortfall_notes(), *train.cost_notes(equipment)),
    )
