"""Construction: escalation, short-term interest and the cost of each tax category (COPE, section 3)."""

from dataclasses import dataclass

import numpy as np

from ..plant.plant import Plant
from ..scenario.costs import CATEGORIES, Construction, Costs
from ..units import Array
from .timeline import Number, Timeline, total


@dataclass(frozen=True, eq=False)
class Capital:
    """What building something costs. Short-term lenders pay for it, and are repaid with interest when it is done."""

    spending_usd: Array  # by year, escalated
    interest_usd: Array  # by year, added to what is owed
    deductible_interest_usd: Array  # by year
    total_usd: Array  # with interest: what owners and the project loan fund at the end of construction
    basis_usd: Array  # by category, before any reduction for credits


def only_in(category: str) -> Array:
    """1 in one tax category, and 0 in the other seven."""
    return np.array([name == category for name in CATEGORIES], dtype=float)


def plant_cost_usd(costs: Costs, plant: Plant) -> Number:
    """The installed cost as estimated or quoted, at the scenario's cost level, without extras or financing."""
    if not plant.rated_kw:
        return 0.0
    installed_usd = plant.cost_usd if costs.installed_usd is None else costs.installed_usd
    return installed_usd * costs.scale


def cost_by_category_usd(costs: Costs, plant: Plant) -> Array:
    """The installed cost with its extras, in each of the eight tax categories, before escalation."""
    split = np.array(costs.split or plant.cost_split, dtype=float)
    by_category_usd: Array = plant_cost_usd(costs, plant) * split
    if not plant.rated_kw:
        return by_category_usd
    for extra in costs.extras:
        extra_usd = extra.usd + extra.usd_per_kw * plant.rated_kw
        by_category_usd = by_category_usd + extra_usd * only_in(extra.category)
    return by_category_usd


def construct(estimate_usd: Array, construction: Construction, timeline: Timeline) -> Capital:
    """The cost of building, from an estimate by tax category (COPE, section 3).

    Each year's share of the estimate is spent at that year's start, and bears interest until construction ends.
    """
    # These four are by year of construction, for each dollar of the estimate.
    years_elapsed = np.arange(float(timeline.construction_years))
    spent = np.array(construction.spending) * (1 + construction.escalation) ** (construction.lead_years + years_elapsed)
    growth = 1 + construction.interest_rate
    owed_at_year_end = np.cumsum(spent * growth**-years_elapsed, axis=-1) * growth ** (years_elapsed + 1)
    interest = owed_at_year_end * construction.interest_rate / growth

    owed_at_completion = owed_at_year_end[..., -1:]
    whole_estimate_usd = total(estimate_usd)
    interest_usd = whole_estimate_usd * timeline.place(interest, timeline.first_year)
    if construction.deduct_interest:
        deductible_interest_usd = interest_usd
        basis_usd = estimate_usd * total(spent)
    else:
        deductible_interest_usd = timeline.zeros
        basis_usd = estimate_usd * owed_at_completion
    return Capital(
        spending_usd=whole_estimate_usd * timeline.place(spent, timeline.first_year),
        interest_usd=interest_usd,
        deductible_interest_usd=deductible_interest_usd,
        total_usd=whole_estimate_usd * owed_at_completion,
        basis_usd=basis_usd,
    )
