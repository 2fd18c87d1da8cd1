"""Published engines and turbines: EPA's catalog units, and REopt's size classes for units of any size."""

from dataclasses import dataclass
from math import log
from typing import cast

import numpy as np

from ...bundle import data_rows
from ...scenario.equipment import MODELS
from ...units import MMBTU_PER_KWH
from ..costs import in_todays_dollars
from ..plant import Technology


@dataclass(frozen=True)
class Package:
    """One unit with its heat recovery, at full load and rating conditions, in today's dollars."""

    name: str
    technology: Technology
    size_kw: float
    fuel_mmbtu_per_h: float
    hot_water_mmbtu_per_h: float
    steam_mmbtu_per_h: float
    cost_usd: float
    om_usd_per_mwh: float
    source: str
    exhaust_f: float
    exhaust_lb_per_h: float | None = None


CATALOG = {
    model: Package(
        name,
        cast(Technology, row["technology"]),
        float(row["net_kw"]),
        float(row["fuel_mmbtu_per_h"]),
        float(row["heat_mmbtu_per_h"]),
        float(row["steam_mmbtu_per_h"]),
        in_todays_dollars(float(row["installed_usd_per_kw"]) * float(row["net_kw"]), int(row["dollar_year"])),
        in_todays_dollars(float(row["om_usd_per_mwh"]), int(row["dollar_year"])),
        f"{row['source']}, indexed from {row['dollar_year']}",
        float(row["exhaust_f"]),
        float(row["exhaust_lb_per_h"]),
    )
    for (model, name), row in zip(MODELS.items(), data_rows("epa_catalog.csv"), strict=True)
}
_MICROTURBINE_EXHAUST_F = 535.0  # EPA's 200 and 1,000 kW units


def _classes(technology: Technology) -> list[dict[str, str]]:
    return [row for row in data_rows("size_classes.csv") if row["technology"] == technology]


def class_range_kw(technology: Technology) -> tuple[float, float]:
    rows = _classes(technology)
    return float(rows[0]["from_kw"]), float(rows[-1]["to_kw"])


def nearest_model(technology: Technology, size_kw: float) -> Package:
    alike = [unit for unit in CATALOG.values() if unit.technology == technology]
    return min(alike, key=lambda unit: abs(log(unit.size_kw / size_kw)))


def gas_turbine_om_usd_per_mwh(size_kw: float) -> float:
    turbines = [unit for unit in CATALOG.values() if unit.technology == "gas_turbine"]
    return float(np.interp(size_kw, [unit.size_kw for unit in turbines], [unit.om_usd_per_mwh for unit in turbines]))


def class_package(name: str, technology: Technology, size_kw: float) -> Package:
    """A unit with its class's efficiencies, and a cost per kW between those at the class's ends."""
    rows = _classes(technology)
    row = next((row for row in rows if size_kw < float(row["to_kw"])), rows[-1])
    ends_kw = float(row["from_kw"]), float(row["to_kw"])
    usd_per_kw = float(np.interp(size_kw, ends_kw, (float(row["usd_per_kw_at_from"]), float(row["usd_per_kw_at_to"]))))
    fuel = size_kw * MMBTU_PER_KWH / float(row["electric_efficiency"])
    return Package(
        name,
        technology,
        size_kw,
        fuel,
        fuel * float(row["hot_water_efficiency"]),
        fuel * float(row["steam_efficiency"]),
        in_todays_dollars(usd_per_kw * size_kw, int(row["dollar_year"])),
        in_todays_dollars(float(row["om_usd_per_mwh"]), int(row["dollar_year"])),
        row["source"],
        _MICROTURBINE_EXHAUST_F if technology == "microturbine" else nearest_model(technology, size_kw).exhaust_f,
    )
