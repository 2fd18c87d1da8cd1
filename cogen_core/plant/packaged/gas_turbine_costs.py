"""The costs of a gas turbine that is not a published unit: a computed one, or that of a combined cycle."""

from ...scenario.equipment import Equipment
from ...scenario.fields import ASSUMPTION
from ..cost_curves import cost_curve
from ..costs import LAWS
from ..plant import Component
from .catalog import catalog_turbine_om_usd_per_mwh


def gas_turbine_components(equipment: Equipment, size_kw: float, raised_mmbtu_per_h: float) -> tuple[Component, ...]:
    """The turbine and its unfired HRSG: as a packaged turbine of its size, or else each by its own law."""
    if equipment.on_cost_curve:
        return (cost_curve("gas_turbine").component(size_kw),)
    return LAWS["gas_turbine"].at(size_kw), LAWS["hrsg"].at(raised_mmbtu_per_h)


def gas_turbine_om_usd_per_mwh(equipment: Equipment, size_kw: float) -> float:
    """Its variable O&M in today's dollars, on the equipment's cost basis."""
    if equipment.on_cost_curve:
        return cost_curve("gas_turbine").om_usd_per_mwh.at(size_kw)
    return catalog_turbine_om_usd_per_mwh(size_kw)


def largest_costed_kw(equipment: Equipment) -> float:
    """The size past which its cost per kW falls no further."""
    if equipment.on_cost_curve:
        return cost_curve("gas_turbine").usd_per_kw.most_kw
    return LAWS["gas_turbine"].largest_size


def with_balance_of_plant(
    equipment: Equipment, size_kw: float, components: tuple[Component, ...]
) -> tuple[Component, ...]:
    """A combined cycle's parts, brought up on the curve to the cost of one gas turbine of its whole size.

    The steam turbine's law has no balance of plant, and would make the more complex plant the cheaper.
    """
    if not equipment.on_cost_curve:
        return components
    packaged_usd = cost_curve("gas_turbine").component(size_kw).cost_usd
    shortfall_usd = packaged_usd - sum(component.cost_usd for component in components)
    if shortfall_usd <= 0:
        return components
    source = f"{ASSUMPTION}: no cheaper than a gas turbine of the same size"
    return *components, Component("Balance of plant", shortfall_usd, source)
