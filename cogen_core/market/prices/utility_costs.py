"""The utility's own marginal costs: what the plant saves it, and what backing the plant up costs it (COPE)."""

from dataclasses import dataclass

from ...scenario.fields import Trend
from ...scenario.market import UtilityCosts
from ..trends import PriceHorizon, PricePath


@dataclass(frozen=True, eq=False)
class MarginalCosts:
    """Energy in $/MWh, and capacity in $/kW-year."""

    energy: PricePath
    capacity: PricePath
    backup_energy: PricePath
    backup_capacity: PricePath


def marginal_costs(
    typed: UtilityCosts, horizon: PriceHorizon, *, hub_energy: PricePath, hub_capacity: PricePath
) -> MarginalCosts:
    """Each cost as typed. Left blank, supply costs what it does at the hub, and back-up costs nothing more."""
    energy = horizon.typed_or(
        typed.energy_usd_per_mwh,
        "market.utility_costs.energy_usd_per_mwh",
        otherwise=hub_energy,
    )
    capacity = horizon.typed_or(
        typed.capacity_usd_per_kw_year,
        "market.utility_costs.capacity_usd_per_kw_year",
        otherwise=hub_capacity,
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
