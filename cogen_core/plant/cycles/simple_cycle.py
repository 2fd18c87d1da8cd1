"""A computed gas turbine whose HRSG raises steam straight for the site."""

import numpy as np

from ...scenario.equipment import Equipment
from ...scenario.site import Site
from ...site.periods import Periods
from ..defaults import GAS_TURBINE_AUXILIARY_SHARE, min_load
from ..design import Design
from ..packaged.gas_turbine_costs import gas_turbine_om_usd_per_mwh
from ..part_load import at_knots, part_load_share
from ..plant import Curve
from ..steam.process import delivery_notes
from .gas_turbine_train import GAS_TURBINE_HALF_LOAD_FUEL, gas_turbine_train, train_derating


def simple_cycle(equipment: Equipment, site: Site, periods: Periods) -> Design:
    """A gas turbine and its HRSG. The duct burner's full heat can be had at any load."""
    size_kw = equipment.size_kw
    train = gas_turbine_train(
        equipment, site, size_kw=size_kw, duct_firing=equipment.duct_firing, feeds_steam_turbine=False
    )
    load = at_knots([min_load(equipment, "gas_turbine"), 1])
    fuel_share = part_load_share(load, GAS_TURBINE_HALF_LOAD_FUEL)
    curve = Curve(
        power_kw=load * size_kw,
        fuel_mmbtu_per_h=fuel_share * train.turbine.fuel_mmbtu_per_h,
        heat_mmbtu_per_h=fuel_share * train.duct.unfired.heat_mmbtu_per_h,
        extra_heat_mmbtu_per_h=np.full_like(load, train.duct.heat_mmbtu_per_h),
        extra_fuel_per_mmbtu=train.duct.fuel_per_mmbtu,
    )
    return Design(
        name=f"Gas turbine with HRSG, {size_kw:,.0f} kW",
        technology="gas_turbine",
        curve=curve,
        components=(*train.turbine_components(equipment), *train.burner_components()),
        om_usd_per_mwh=gas_turbine_om_usd_per_mwh(equipment, size_kw),
        can_dump_heat=True,
        derating=train_derating(equipment.gas_turbine),
        auxiliary_share=GAS_TURBINE_AUXILIARY_SHARE,
        state_points=train.state_points(),
        notes=(*delivery_notes(site), *train.cost_notes(equipment)),
    )
