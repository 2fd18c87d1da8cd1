"""Installed costs and O&M in today's dollars, from the cost index and each component's scale law."""

from dataclasses import dataclass
from math import inf, isnan

import numpy as np

from ..bundle import data_table
from ..cost_index import cpi_by_year
from ..scenario.fields import DOLLAR_YEAR
from ..units import HOURS_PER_YEAR, KW_PER_MW
from .plant import Component

# EPA, Catalog of CHP Technologies (2017), Table 4-2.
_STEAM_TURBINE_SIZES_KW = (500, 3000, 15_000)
_STEAM_TURBINE_OM_USD_PER_MWH = (10, 9, 6)
_STEAM_TURBINE_OM_DOLLAR_YEAR = 2014

_BOILER_OM_SHARE_PER_YEAR = 0.01  # of its installed cost; NREL REopt defaults


def in_todays_dollars(usd: float, dollar_year: int) -> float:
    """An earlier year's dollars, carried to `DOLLAR_YEAR` by CPI-U."""
    cpi = cpi_by_year()
    return usd * cpi[DOLLAR_YEAR] / cpi[dollar_year]


def price_level_of(dollars_of: str) -> float:
    """What a dollar of today is in the dollars of a study's year."""
    if dollars_of == "today":
        return 1.0
    return 1 / in_todays_dollars(1.0, int(dollars_of))


@dataclass(frozen=True)
class CostLaw:
    """Cost grows as a power of size, and in proportion past the largest size to which the law was fitted."""

    name: str
    reference_usd: float
    reference_size: float
    exponent: float
    source: str
    largest_size: float = inf

    def at(self, size: float) -> Component:
        """The component at a size: kW for a turbine or its duct burner, and MMBtu/h for the rest."""
        fitted_size = min(size, self.largest_size)
        fitted_usd = self.reference_usd * (fitted_size / self.reference_size) ** self.exponent
        scale_past_fit = max(size / self.largest_size, 1)
        return Component(self.name, fitted_usd * scale_past_fit, self.source)


def _read_cost_laws() -> dict[str, CostLaw]:
    laws = {}
    for row in data_table("component_costs.csv").to_dict("records"):
        laws[row["component"]] = CostLaw(
            name=row["name"],
            reference_usd=in_todays_dollars(float(row["reference_usd"]), row["dollar_year"]),
            reference_size=float(row["reference_size"]),
            exponent=float(row["exponent"]),
            source=row["source"],
            largest_size=inf if isnan(row["largest_size"]) else float(row["largest_size"]),
        )
    return laws


LAWS = _read_cost_laws()


def boiler_components(steam_mmbtu_per_h: float, solid_fuel: bool) -> tuple[Component, ...]:
    """A fired boiler, with the handling and emission control that solid fuel needs."""
    boiler = LAWS["boiler"].at(steam_mmbtu_per_h)
    if solid_fuel:
        return boiler, LAWS["solid_fuel"].at(steam_mmbtu_per_h)
    return (boiler,)


def steam_turbine_om_usd_per_mwh(size_kw: float) -> float:
    """Interpolated among the three turbines of EPA's catalog. It leaves out the boiler."""
    published_usd_per_mwh = float(np.interp(size_kw, _STEAM_TURBINE_SIZES_KW, _STEAM_TURBINE_OM_USD_PER_MWH))
    return in_todays_dollars(published_usd_per_mwh, _STEAM_TURBINE_OM_DOLLAR_YEAR)


def steam_plant_om_usd_per_mwh(boiler: tuple[Component, ...], size_kw: float) -> float:
    """The turbine's O&M, and the boiler's spread over a year at full load."""
    boiler_usd_per_year = _BOILER_OM_SHARE_PER_YEAR * sum(component.cost_usd for component in boiler)
    full_load_mwh_per_year = size_kw / KW_PER_MW * HOURS_PER_YEAR
    return steam_turbine_om_usd_per_mwh(size_kw) + boiler_usd_per_year / full_load_mwh_per_year
