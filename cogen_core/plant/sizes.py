"""The equipment that sizing and screening studies choose among, each with the edits that select it."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..scenario.equipment import KINDS, TECHNOLOGIES
from .packaged.catalog import CATALOG, class_range_kw
from .packaged.published import SCALABLE_RANGE_KW
from .plant import Technology


@dataclass(frozen=True)
class CatalogUnit:
    id: str
    name: str
    technology: Technology
    size_kw: float

    def edits(self) -> dict[str, object]:
        return {"equipment.kind": "catalog", "equipment.model": self.id}


@dataclass(frozen=True, eq=False)
class Scalable:
    """A technology whose units come in any size from `least_kw` to `most_kw`."""

    id: str
    label: str
    technology: Technology
    least_kw: float
    most_kw: float
    selectors: Mapping[str, object]

    def edits(self, size_kw: float) -> dict[str, object]:
        return {**self.selectors, "equipment.size_kw": float(size_kw)}


def _size_class(technology: Technology) -> Scalable:
    selectors = {"equipment.kind": "size_class", "equipment.technology": technology}
    return Scalable(technology, TECHNOLOGIES[technology], technology, *class_range_kw(technology), selectors)


def _kind(kind: str, technology: Technology, least_kw: float, most_kw: float) -> Scalable:
    return Scalable(kind, KINDS[kind], technology, least_kw, most_kw, {"equipment.kind": kind})


CATALOG_UNITS = tuple(CatalogUnit(model, unit.name, unit.technology, unit.size_kw) for model, unit in CATALOG.items())
SCALABLE = (
    _size_class("engine"),
    _size_class("gas_turbine"),
    _size_class("microturbine"),
    _kind("steam_topping", "steam", 500, 50_000),
    _kind("steam_extraction", "steam", 2000, 100_000),
    _kind("brayton", "gas_turbine", 3000, 50_000),
    _kind("combined_cycle", "combined_cycle", 5000, 100_000),
    _kind("combined_condensing", "combined_cycle", 5000, 100_000),
    _kind("scalable_turbine", "gas_turbine", *SCALABLE_RANGE_KW),
)
