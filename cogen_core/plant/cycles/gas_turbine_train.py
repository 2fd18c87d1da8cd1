"""A computed gas turbine with its HRSG and duct burner, which simple and combined cycles share."""

from dataclasses import dataclass
from functools import partial

from ...scenario.equipment import Equipment
from ...scenario.equipment_cycles import GasCycle
from ...scenario.site import Site
from ..costs import LAWS
from ..defaults import DEFAULTS
from ..derating import AmbientDerating, gas_turbine_correction
from ..fuels import lhv_per_hhv, refuse_solid_fuel
from ..packaged.gas_turbine_costs import gas_turbine_components, largest_costed_kw
from ..plant import Component
from ..steam.duct_burner import DuctFiring, fire_duct
from ..steam.hrsg import hrsg_for_turbine, unfired_hrsg
from ..steam.process import highest_header
from ..steam.state_point import StatePoint
from .brayton import FIRING_TEMPERATURE_PATH, GasTurbine, gas_turbine

GAS_TURBINE_HALF_LOAD_FUEL = DEFAULTS["gas_turbine"].half_load_fuel  # unfired steam falls in step with it


@dataclass(frozen=True)
class GasTurbineTrain:
    """A gas turbine at full load, and its HRSG with the duct burner off and full on."""

    turbine: GasTurbine
    duct: DuctFiring

    def turbine_components(self, equipment: Equipment) -> tuple[Component, ...]:
        """The costs of the turbine and the HRSG."""
        return gas_turbine_components(equipment, self.turbine.size_kw, self.duct.unfired.heat_mmbtu_per_h)

    def burner_components(self) -> tuple[Component, ...]:
        """The cost of the duct burner, if there is one."""
        if not self.duct.fuel_mmbtu_per_h:
            return ()
        return (LAWS["duct_burner"].at(self.turbine.size_kw),)

    def cost_notes(self, equipment: Equipment) -> tuple[str, ...]:
        """A note if the turbine is larger than any to which its cost was fitted."""
        largest_kw = largest_costed_kw(equipment)
        if self.turbine.size_kw <= largest_kw:
            return ()
        return (f"Published costs end at {largest_kw:,.0f} kW, so this gas turbine is given that size's cost per kW.",)

    def state_points(self) -> tuple[StatePoint, ...]:
        """From the air to the steam raised, with the burner full on."""
        return *self.turbine.state_points, *self.duct.fired.state_points()


def gas_turbine_train(
    equipment: Equipment, site: Site, *, size_kw: float, duct_firing: float, feeds_steam_turbine: bool
) -> GasTurbineTrain:
    """A train that raises either throttle steam or the site's own. `duct_firing` is a share of the unfired heat."""
    refuse_solid_fuel(equipment)
    turbine = gas_turbine(equipment.gas_turbine, size_kw, lhv_per_hhv(equipment))
    header = highest_header(site)
    if feeds_steam_turbine:
        hrsg = hrsg_for_turbine(turbine.exhaust, header, equipment.steam, equipment.hrsg, FIRING_TEMPERATURE_PATH)
    else:
        hrsg = unfired_hrsg(turbine.exhaust, header.steam, header, equipment.hrsg, FIRING_TEMPERATURE_PATH)
    return GasTurbineTrain(turbine, fire_duct(hrsg, duct_firing, equipment.hrsg, lhv_per_hhv(equipment)))


def train_derating(cycle: GasCycle, gas_turbine_share: float = 1.0) -> AmbientDerating:
    """The derating of a unit rated in the cycle's own air, whose gas turbine makes this share of its power."""
    correction = partial(gas_turbine_correction, rating_air_f=cycle.air_f)
    return AmbientDerating(correction, prime_mover_share=gas_turbine_share)
