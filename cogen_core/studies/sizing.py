"""Which technology, size and number of units suit the site."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from math import ceil
from typing import Any

import numpy as np

from ..errors import InputError
from ..evaluate import evaluate
from ..plant import CATALOG_UNITS, SCALABLE, CatalogUnit, Scalable
from ..plant.technologies import burns_solid_fuel
from ..result import Result, defined
from ..scenario import Scenario, value_at, with_values
from ..site.periods import Periods
from ..units import MMBTU_PER_KWH
from .levers import Lever, distinct, lever_of
from .objective import score

CURVE_POINTS = 9
PRICE_FACTORS = (0.7, 0.85, 1.0, 1.15, 1.3)
# The plant sizes tried, as multiples of the site's mean power or heat load, whichever is larger.
_SIZE_RANGE = (0.06, 2.0)
_HISTORICAL = "scalable_turbine"  # tried only where it is the kind chosen


@dataclass(frozen=True)
class Candidate:
    """`score` is the ranking measure, None where it does not exist. `edits` adopt it."""

    family: str
    name: str
    units: int
    rated_kw: float
    capital_usd: float
    score: float | None
    npv_usd: float
    all_accept: bool
    edits: dict[str, Any]


def _merit(candidate: Candidate) -> float:
    return -np.inf if candidate.score is None else candidate.score


@dataclass(frozen=True, eq=False)
class SizingStudy:
    curves: dict[Scalable, list[Candidate]] = field(default_factory=dict)
    others: list[Candidate] = field(default_factory=list)  # each curve's best size, in other numbers of units
    catalog: list[Candidate] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def tried(self) -> list[Candidate]:
        """Every plant that could run, in the order tried."""
        on_curves = [candidate for curve in self.curves.values() for candidate in curve]
        return [*on_curves, *self.others, *self.catalog]

    @property
    def best_first(self) -> list[Candidate]:
        """Every plant that could run, once each. Among equals, those of `ranking` come first."""
        plants = self.ranking
        for candidate in self.tried:
            if candidate not in plants:
                plants.append(candidate)
        return sorted(plants, key=_merit, reverse=True)

    @property
    def ranking(self) -> list[Candidate]:
        """The best size of each technology in each number of units, best first."""
        best = {(each.family, each.units): each for each in sorted(self.tried, key=_merit)}
        return sorted(best.values(), key=_merit, reverse=True)

    @property
    def best(self) -> Candidate | None:
        return next((each for each in self.ranking if each.score is not None), None)


def candidate_of(result: Result, family: str, edits: dict[str, Any]) -> Candidate:
    settings, plant = result.scenario.studies.sizing, result.plant
    value, npv_usd = (score(result.accounts, settings.party, objective) for objective in (settings.objective, "npv"))
    figures = plant.units, plant.rated_kw, result.capital_usd, defined(value), float(npv_usd.item())
    return Candidate(family, plant.name, *figures, not result.objectors, edits)


def _try(scenario: Scenario, family: str, technology: str, plants: Iterable[dict[str, Any]]) -> Iterator[Candidate]:
    """A quote is for one plant, so each takes its own cost. One that cannot work at this site is passed over."""
    common: dict[str, Any] = {"costs.installed_usd": None}
    if technology != "steam" and burns_solid_fuel(scenario.equipment):
        common |= {"equipment.fuel": "gas", "equipment.co_fired": []}
    for plant in plants:
        try:
            yield candidate_of(evaluate(with_values(scenario, plant | common)), family, plant | common)
        except InputError:
            continue


def _sized(technology: Scalable, total_kw: float, units: int | None = None) -> dict[str, Any]:
    units = units or ceil(total_kw / technology.most_kw - 1e-9)
    return {**technology.edits(float(f"{total_kw / units:.3g}")), "equipment.units": units}


def _site_range_kw(result: Result) -> tuple[float, float]:
    return size_range_kw(result.periods, result.plant.rated_kw)


def size_range_kw(periods: Periods, otherwise_kw: float = 0.0) -> tuple[float, float]:
    loads_kw = (periods.power_kw, periods.total_heat_mmbtu_per_h / MMBTU_PER_KWH)
    mean_kw = max(float(np.average(load, weights=periods.hours)) for load in loads_kw) or otherwise_kw or 1000
    return mean_kw * _SIZE_RANGE[0], mean_kw * _SIZE_RANGE[1]


def suitable_counts(unit: CatalogUnit, range_kw: tuple[float, float], most_units: int) -> list[int]:
    return [count for count in range(1, most_units + 1) if range_kw[0] / 2 <= count * unit.size_kw <= range_kw[1]]


def size_curve(result: Result, technology: Scalable, points: int = CURVE_POINTS) -> list[Candidate]:
    """Plants of rising size, each in the fewest units that reach it; or single units of the sizes typed."""
    scenario, settings = result.scenario, result.scenario.studies.sizing
    if settings.sizes_kw:
        fitting = [kw for kw in sorted(settings.sizes_kw) if technology.least_kw <= kw <= technology.most_kw]
        plants = [{**technology.edits(kw), "equipment.units": 1} for kw in fitting]
    else:
        least_kw, most_kw = _site_range_kw(result)
        least_kw, most_kw = max(least_kw, technology.least_kw), min(most_kw, technology.most_kw * settings.most_units)
        plants = [_sized(technology, kw) for kw in np.geomspace(least_kw, most_kw, points * (least_kw < most_kw))]
    return list(_try(scenario, technology.label, technology.technology, plants))


def _refined(result: Result, technology: Scalable, curve: list[Candidate], rounds: int) -> list[Candidate]:
    """Adds the sizes halfway to the best one's neighbors, unless the sizes to try were typed."""
    for _ in range(rounds * (not result.scenario.studies.sizing.sizes_kw)):
        at = curve.index(max(curve, key=_merit))
        beside = [each.rated_kw for each in curve[max(at - 1, 0) : at + 2] if each is not curve[at]]
        plants = [_sized(technology, (kw * curve[at].rated_kw) ** 0.5) for kw in beside]
        added = _try(result.scenario, technology.label, technology.technology, plants)
        curve = sorted([*curve, *added], key=lambda each: each.rated_kw)
    return curve


def _other_counts(result: Result, technology: Scalable, best: Candidate) -> Iterator[Candidate]:
    settings = result.scenario.studies.sizing
    counts = [units for units in range(1, settings.most_units + 1) if units != best.units]
    plants: list[dict[str, Any]]
    if settings.sizes_kw:
        plants = [{**technology.edits(kw), "equipment.units": units} for kw in settings.sizes_kw for units in counts]
    else:
        plants = [_sized(technology, best.rated_kw, units) for units in counts]
    fitting = [each for each in plants if technology.least_kw <= each["equipment.size_kw"] <= technology.most_kw]
    return _try(result.scenario, technology.label, technology.technology, fitting)


def technologies_for(result: Result) -> list[Scalable]:
    scenario = result.scenario
    chosen = [
        each for each in SCALABLE if all(value_at(scenario, path) == value for path, value in each.selectors.items())
    ]
    if scenario.studies.sizing.scope == "chosen":
        return chosen or [each for each in SCALABLE if each.technology == result.plant.technology][:1]
    return [each for each in SCALABLE if each.id != _HISTORICAL or each in chosen]


def size_plants(result: Result) -> SizingStudy:
    scenario, settings, sizing = result.scenario, result.scenario.studies.sizing, SizingStudy()
    for technology in technologies_for(result):
        if curve := size_curve(result, technology):
            sizing.curves[technology] = _refined(result, technology, curve, rounds=1)
    if sizing.curves:
        leader = max(sizing.curves, key=lambda each: max(map(_merit, sizing.curves[each])))
        sizing.curves[leader] = _refined(result, leader, sizing.curves[leader], rounds=2)
    for technology, curve in sizing.curves.items():
        sizing.others.extend(_other_counts(result, technology, max(curve, key=_merit)))

    if settings.scope == "all" or scenario.equipment.kind == "catalog":
        for unit in CATALOG_UNITS:
            counts = suitable_counts(unit, _site_range_kw(result), settings.most_units)
            plants = [{**unit.edits(), "equipment.units": units} for units in counts]
            if settings.scope == "all" or unit.technology == result.plant.technology:
                sizing.catalog.extend(_try(scenario, unit.name, unit.technology, plants))
    sizing.notes.extend(_notes(result, sizing))
    return sizing


def _notes(result: Result, sizing: SizingStudy) -> Iterator[str]:
    scenario, best = result.scenario, sizing.best
    if scenario.costs.installed_usd is not None:
        yield "The typed installed cost is for one plant only. These take their published costs, in today's dollars."
    if any(getattr(scenario.equipment, name) is not None for name in ("availability", "om_usd_per_mwh", "min_load")):
        yield "The availability, O&M or minimum load typed on the Equipment page applies to every plant here."
    if sizing.catalog and sizing.curves:
        yield "Catalog units are EPA's 2013 costs, indexed. Units of any size are 2025 estimates, which run higher."
    if any(best is curve[-1] for curve in sizing.curves.values()):
        yield "The best plant is the largest of its kind that was tried; a larger one may do better still."


def best_size_by_price(result: Result, technology: Scalable) -> dict[Lever, list[tuple[float, Candidate | None]]]:
    """The best plant of one technology at each of PRICE_FACTORS times the power, buy-back and fuel prices."""
    scenario = result.scenario

    def best_at(lever: Lever, price: float) -> Candidate | None:
        try:
            moved = evaluate(with_values(scenario, lever.edits(scenario, price)))
        except InputError:
            return None
        curve = size_curve(moved, technology)
        best = max(_refined(moved, technology, curve, rounds=2), key=_merit) if curve else None
        return best if best and best.score is not None else None

    levers = distinct([lever_of(result, key) for key in ("power_price", "buyback_price", "fuel_price")])
    return {
        lever: [(price := lever.clip(lever.value * factor), best_at(lever, price)) for factor in PRICE_FACTORS]
        for lever in levers
    }
