"""A steam turbine behind an HRSG on the host's waste heat."""

from ...scenario.equipment import Equipment
from ...scenario.site import Site
from ...site.periods import Periods
from ..costs import LAWS, steam_plant_om_usd_per_mwh
from ..defaults import STEAM_AUXILIARY_SHARE, min_load
from ..design import Design
from ..steam.hrsg import HotGas, hrsg_for_turbine
from ..steam.process import delivery_notes, highest_header
from ..steam.turbine import BackPressureSection, CondensingSection
from .extraction import ExtractionTurbine

_FREE_HEAT_NOTE = "The waste heat is taken to be free, steady all year, and of no other use to the host."


def bottoming_cycle(equipment: Equipment, site: Site, periods: Periods) -> Design:
    """An extraction-condensing turbine that can condense all its steam. Its share of the waste gas sets its size."""
    gas = HotGas(
        flow_lb_per_h=equipment.waste_heat.flow_lb_per_h / equipment.units,
        temperature_f=equipment.waste_heat.temperature_f,
    )
    header = highest_header(site)
    hrsg = hrsg_for_turbine(gas, header, equipment.steam, equipment.hrsg, gas_path="equipment.waste_heat.temperature_f")
    section = BackPressureSection.of(hrsg.steam, header, equipment.steam)
    condensing = CondensingSection.of(section, equipment.steam)
    turbine = ExtractionTurbine(condensing, hrsg.steam_lb_per_h, condenser_share=1.0)
    boiler = LAWS["hrsg"].at(hrsg.heat_mmbtu_per_h)
    return Design(
        name=f"Bottoming cycle, {turbine.rated_kw:,.0f} kW",
        technology="steam",
        curve=turbine.curve(full_fuel_mmbtu_per_h=0.0, min_kw=min_load(equipment, "steam") * turbine.rated_kw),
        components=(boiler, *turbine.components()),
        om_usd_per_mwh=steam_plant_om_usd_per_mwh((boiler,), turbine.rated_kw),
        can_dump_heat=False,
        auxiliary_share=STEAM_AUXILIARY_SHARE,
        state_points=(*hrsg.state_points(), *turbine.state_points()),
        notes=(_FREE_HEAT_NOTE, *delivery_notes(site), *section.shortfall_notes()),
    )
