"""The utility's own marginal costs: what the plant saves it, and what backing the plant up costs it (COPE)."""

from dataclasses import dataclass

from ...scenario.fields import Trend
from ...scenario.utility_costs import NewPlant, UtilityCosts
from ..inflation import ProjectCalendar
from ..trends import PriceHorizon, PricePath
from .carbon import LARGE_UNIT_KW, CarbonPrice


@dataclass(frozen=True, eq=False)
class MarginalCosts:
    """Energy in $/MWh, and capacity in $/kW-year."""

    energy: PricePath
    capacity: PricePath
    backup_energy: PricePath
    backup_capacity: PricePath


def new_plant_energy_cost(
    new_plant: NewPlant, state_gas: PricePath, carbon: CarbonPrice, project: ProjectCalendar
) -> PricePath:
    """$/MWh of fuel, carbon and variable O&M. It takes gas straight from the pipeline, with no local delivery."""
    fuel = state_gas.plus(carbon.on_unit_usd_per_mmbtu("gas", LARGE_UNIT_KW))
    return fuel.times(new_plant.heat_rate_mmbtu_per_mwh).plus(new_plant.om_usd_per_mwh * project.inflation_index)


def marginal_costs(
    typed: UtilityCosts, horizon: PriceHorizon, *, energy: PricePath, capacity: PricePath
) -> MarginalCosts:
    """Each cost as typed. Left blank, supply costs what is given, and back-up costs nothing more."""
    energy = horizon.typed_or(
        typed.energy_usd_per_mwh,
        "market.utility_costs.energy_usd_per_mwh",
        otherwise=energy,
    )
    capacity = horizon.typed_or(
        typed.capacity_usd_per_kw_year,
        "market.utility_costs.capacity_usd_per_kw_year",
        otherwise=capacity,
    )
    backup_energy = horizon.typed_or(
        typed.backup_energy_usd_per_mwh,
        "market.utility_costs.backup_energy_usd_per_mwh",
        otherwise=energy,
    )
    backup_capacity = horizon.typed_or(
        typed.backup_capacity_usd_per_kw_year,
        "market.utility_costs.backup_capacity_usd_per_kw_year",
        otherwise=horizon.flat(0.0, Trend()),
    )
    return MarginalCosts(energy, capacity, backup_energy, backup_capacity)
