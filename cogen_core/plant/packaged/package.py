"""An engine or a turbine as it is published, at full load and rating conditions."""

from dataclasses import dataclass, replace

from ...scenario.equipment import Equipment
from ..cost_curves import cost_curve
from ..plant import Technology


@dataclass(frozen=True, kw_only=True)
class PackagedUnit:
    """One unit with its heat recovery. Power is net, fuel is HHV, and money is in today's dollars."""

    name: str
    technology: Technology
    size_kw: float
    fuel_mmbtu_per_h: float
    hot_water_mmbtu_per_h: float  # its heat at a hot-water site
    steam_mmbtu_per_h: float  # its heat at a steam site
    cost_usd: float
    om_usd_per_mwh: float
    source: str
    exhaust_f: float
    exhaust_lb_per_h: float | None = None


def on_cost_basis(unit: PackagedUnit, equipment: Equipment) -> PackagedUnit:
    """The unit with its technology's fitted cost and O&M, unless the equipment keeps each source's own."""
    if not equipment.on_cost_curve:
        return unit
    curve = cost_curve(unit.technology)
    installed = curve.component(unit.size_kw)
    om_usd_per_mwh = curve.om_usd_per_mwh.at(unit.size_kw)
    return replace(unit, cost_usd=installed.cost_usd, om_usd_per_mwh=om_usd_per_mwh, source=installed.source)
