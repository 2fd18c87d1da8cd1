"""What becomes of the plant when the site closes: it runs for power alone in the years when that pays, or stops."""

from dataclasses import replace

import numpy as np

from ..dispatch.dispatcher import utility_dispatches
from ..dispatch.totals import TOTAL_NAMES, Totals
from ..plant.plant import Plant
from ..scenario import Scenario
from ..units import Array, Mask
from .amounts import operating_ledger
from .cash_line import HOST, UTILITY, VENTURE
from .operating_years import OperatingYears
from .timeline import Timeline


def site_is_open(scenario: Scenario) -> Mask:
    """By operating year, and by case if the year of closing is a column of cases."""
    life_years = scenario.finance.life_years
    closing_year = scenario.site.closing_year
    return np.arange(1, life_years + 1) <= (life_years if closing_year is None else closing_year)


def may_run_for_power_alone(scenario: Scenario, plant: Plant) -> bool:
    """Whether any case has a year in which the site is closed and the plant is allowed to run."""
    return bool(plant.rated_kw) and scenario.operation.runs_after_closing and not site_is_open(scenario).all()


def operating_years(
    scenario: Scenario, plant: Plant, planned: Totals, power_only: Totals | None, capital_usd: Array
) -> OperatingYears:
    """`power_only` is the plant's dispatch with the site closed, or None if it then stops."""
    is_open = site_is_open(scenario)
    has_plant = bool(plant.rated_kw)
    if is_open.all():
        site_open = np.ones(scenario.finance.life_years)
        return OperatingYears(planned, planned, site_open, in_service=site_open * has_plant)

    nothing = Totals(**dict.fromkeys(TOTAL_NAMES, np.zeros(scenario.finance.life_years)))
    after_closing = nothing
    runs_on = np.zeros_like(is_open)
    if power_only is not None:
        power_only = replace(power_only, bill_before_usd=nothing.bill_before_usd)  # not even a fixed charge
        runs_on = _covers_its_costs(scenario, plant, power_only, capital_usd)
        after_closing = power_only.where(runs_on, nothing)
    return OperatingYears(
        planned=planned,
        totals=planned.where(is_open, after_closing),
        site_open=is_open.astype(float),
        in_service=(is_open | runs_on).astype(float) * has_plant,
    )


def _covers_its_costs(scenario: Scenario, plant: Plant, power_only: Totals, capital_usd: Array) -> Mask:
    """By operating year, whether a year in service gains its dispatcher anything. Standing idle costs nothing."""
    timeline = Timeline.of(scenario)
    every_year = np.ones(timeline.life_years)
    running = OperatingYears(power_only, power_only, site_open=0 * every_year, in_service=every_year)
    ledger = operating_ledger(scenario, plant, running, capital_usd, timeline)
    ledger = ledger.only(lambda line: not line.touches(HOST))  # what the host owes, it owes either way
    to_venture_usd = timeline.in_life(ledger.net_usd(VENTURE))
    to_utility_usd = to_venture_usd + timeline.in_life(ledger.net_usd(UTILITY))
    return np.where(utility_dispatches(scenario), to_utility_usd, to_venture_usd) > 0
