"""One technology's results against plant size, searched more closely round its best."""

from collections.abc import Iterable
from math import ceil

import numpy as np

from ...plant import Scalable
from ...result import Result
from ..other_plants import Edits, SizeRange, size_range_kw
from .candidates import Candidate, best_of, try_plants

CURVE_POINTS = 9
_SLACK_UNITS = 1e-9  # so that rounding does not add a unit to a plant of exactly the largest size


def site_sizes(result: Result) -> SizeRange:
    """The plant sizes that suit the site's loads; or, where it has none, the plant now chosen."""
    return size_range_kw(result.periods, result.plant.rated_kw)


def _plant(technology: Scalable, unit_kw: float, units: int) -> Edits:
    return {**technology.edits(unit_kw), "equipment.units": units}


def _unit_kw(total_kw: float, units: int) -> float:
    """To three significant digits, as a planner would type it."""
    return float(f"{total_kw / units:.3g}")


def in_fewest_units(technology: Scalable, total_kw: float) -> Edits:
    """The edits that choose a plant of that size."""
    units = ceil(total_kw / technology.most_kw - _SLACK_UNITS)
    return _plant(technology, _unit_kw(total_kw, units), units)


def _is_made(technology: Scalable, unit_kw: float) -> bool:
    return technology.least_kw <= unit_kw <= technology.most_kw


def _try(result: Result, technology: Scalable, plants: Iterable[Edits]) -> list[Candidate]:
    return try_plants(result.scenario, technology.label, technology.technology, plants)


def sizes_on_curve_kw(result: Result, technology: Scalable, points: int) -> list[float]:
    """Rising plant sizes that suit the site; or the sizes typed, of those in which one unit is made."""
    settings = result.scenario.studies.sizing
    if settings.sizes_kw:
        return [unit_kw for unit_kw in sorted(settings.sizes_kw) if _is_made(technology, unit_kw)]
    site = site_sizes(result)
    least_kw = max(site.least_kw, technology.least_kw)
    most_kw = min(site.most_kw, technology.most_kw * settings.most_units)
    return list(np.geomspace(least_kw, most_kw, points).tolist()) if least_kw < most_kw else []


def size_curve(result: Result, technology: Scalable, points: int = CURVE_POINTS) -> list[Candidate]:
    """Plants of rising size, each in the fewest units that reach it; or single units of the sizes typed."""
    sizes_kw = sizes_on_curve_kw(result, technology, points)
    if result.scenario.studies.sizing.sizes_kw:
        return _try(result, technology, [_plant(technology, unit_kw, units=1) for unit_kw in sizes_kw])
    return _try(result, technology, [in_fewest_units(technology, total_kw) for total_kw in sizes_kw])


def refined(result: Result, technology: Scalable, curve: list[Candidate], rounds: int) -> list[Candidate]:
    """Each round adds the sizes halfway to the best one's neighbors, on a log scale. Typed sizes are left alone."""
    if result.scenario.studies.sizing.sizes_kw:
        return curve
    for _ in range(rounds):
        best = best_of(curve)
        place = curve.index(best)
        neighbors = [curve[beside] for beside in (place - 1, place + 1) if 0 <= beside < len(curve)]
        halfway_kw = [(neighbor.rated_kw * best.rated_kw) ** 0.5 for neighbor in neighbors]
        added = _try(result, technology, [in_fewest_units(technology, total_kw) for total_kw in halfway_kw])
        curve = sorted([*curve, *added], key=lambda candidate: candidate.rated_kw)
    return curve


def in_other_counts(result: Result, technology: Scalable, best: Candidate) -> list[Candidate]:
    """The best plant's total size split among each other number of units; or each typed size in those numbers."""
    settings = result.scenario.studies.sizing
    counts = [units for units in range(1, settings.most_units + 1) if units != best.units]
    if settings.sizes_kw:
        layouts = [(unit_kw, units) for unit_kw in settings.sizes_kw for units in counts]
    else:
        layouts = [(_unit_kw(best.rated_kw, units), units) for units in counts]
    plants = [_plant(technology, unit_kw, units) for unit_kw, units in layouts if _is_made(technology, unit_kw)]
    return _try(result, technology, plants)
