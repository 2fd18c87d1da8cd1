"""The heat that a packaged unit gives a site: its published figure, lowered for steam above its rating."""

from dataclasses import dataclass

from ...scenario.equipment import Equipment
from ...scenario.equipment_cycles import HeatRecovery
from ...scenario.site import Site
from ..defaults import DEFAULTS
from ..fuels import lhv_per_hhv
from ..steam.duct_burner import fire_duct
from ..steam.hrsg import HotGas, Hrsg, unfired_hrsg
from ..steam.process import SteamHeader, highest_header, steam_point
from ..steam.properties import Steam, saturated_steam
from ..steam.state_point import ATMOSPHERIC_PSIG, StatePoint
from .package import PackagedUnit

_RATING_PSIG = 150.0  # the saturated steam for which EPA gives its turbines' heat
_NOTED_SHARE_OF_RATING = 0.995  # heat below this is pointed out
_DEFAULT_LIMITS = HeatRecovery()  # a packaged unit's HRSG has no inputs of its own


@dataclass(frozen=True)
class UsefulHeat:
    """One unit's unfired heat at full load, with notes on why it is less than the headline figure."""

    mmbtu_per_h: float
    notes: tuple[str, ...] = ()


def useful_heat(unit: PackagedUnit, site: Site) -> UsefulHeat:
    """The heat in the form that the site uses. Steam is scaled by our HRSG's heat at the site and at the rating."""
    if site.medium == "hot_water":
        return UsefulHeat(unit.hot_water_mmbtu_per_h)
    if not unit.steam_mmbtu_per_h:
        return UsefulHeat(0.0, ("A unit this small makes only hot water, so it gives this steam site no heat.",))

    notes = []
    if DEFAULTS[unit.technology].has_jacket_heat:
        exhaust_share = unit.steam_mmbtu_per_h / unit.hot_water_mmbtu_per_h
        notes.append(
            f"Only the engine's exhaust can raise steam: {exhaust_share:.0%} of the heat that it gives as hot water."
        )

    header = highest_header(site)
    at_site = _hrsg_per_lb(unit, header.steam, header)
    at_rating = _hrsg_per_lb(unit, saturated_steam(_RATING_PSIG), header)
    share_of_rating = min(at_site.heat_mmbtu_per_h / at_rating.heat_mmbtu_per_h, 1.0)
    if share_of_rating < _NOTED_SHARE_OF_RATING:
        notes.append(
            f"Steam at {header.pressure_psig:,.0f} psig and {header.steam.temperature_f:,.0f} °F leaves the "
            f"stack hotter than the rated {_RATING_PSIG:.0f} psig does, so heat is {1 - share_of_rating:.0%} lower."
        )
    return UsefulHeat(unit.steam_mmbtu_per_h * share_of_rating, tuple(notes))


def refuse_overheated_duct(unit: PackagedUnit, equipment: Equipment, site: Site) -> None:
    """Raises an InputError if the typed duct firing would heat this unit's exhaust past the duct's limit."""
    header = highest_header(site)
    unfired = _hrsg_per_lb(unit, header.steam, header)
    fire_duct(unfired, equipment.duct_firing, _DEFAULT_LIMITS, lhv_per_hhv(equipment))


def heat_recovery_points(unit: PackagedUnit, site: Site, heat_mmbtu_per_h: float) -> tuple[StatePoint, ...]:
    """The exhaust, if its flow is published, and the feedwater and steam at a steam site."""
    points = []
    if unit.exhaust_lb_per_h:
        points.append(StatePoint("Exhaust gas", ATMOSPHERIC_PSIG, unit.exhaust_f, unit.exhaust_lb_per_h))
    if site.medium == "steam" and heat_mmbtu_per_h:
        header = highest_header(site)
        steam_lb_per_h = header.flow_lb_per_h(header.steam, heat_mmbtu_per_h)
        points.append(header.feedwater_point("Feedwater", header.pressure_psig, steam_lb_per_h))
        points.append(steam_point("Steam to the site", header.steam, steam_lb_per_h))
    return tuple(points)


def _hrsg_per_lb(unit: PackagedUnit, steam: Steam, header: SteamHeader) -> Hrsg:
    """An HRSG on one pound of the unit's exhaust an hour. Only its temperatures and ratios are used."""
    exhaust = HotGas(flow_lb_per_h=1.0, temperature_f=unit.exhaust_f)
    return unfired_hrsg(exhaust, steam, header, _DEFAULT_LIMITS, header.path)
