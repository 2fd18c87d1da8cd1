"""An engine or a turbine as it is published, at full load and rating conditions."""

from dataclasses import dataclass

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
