"""The most that a plant may cost and still pay back in time, against the power price (Schweizer and Sieck)."""

from dataclasses import dataclass

import numpy as np

from ...finance.accounts import Accounts
from ...result import Result
from ...scenario import with_values
from ...units import Array
from ..cases import Subject, roots_in_batch
from ..levers import Lever, lever_of
from .goal import Goal

PAYBACK_YEARS = (2, 3, 5, 7, 10)
_POWER_PRICE_FACTORS = (0.5, 0.75, 1.0, 1.25, 1.5, 2.0)


@dataclass(frozen=True, eq=False)
class AllowableCost:
    """The highest installed cost for each of PAYBACK_YEARS at each power price, in the two levers' units."""

    power: Lever
    cost: Lever
    power_prices: list[float]
    allowable: Array  # (payback, power price); NaN where even a free plant would not pay back


def allowable_cost(result: Result, subject: Subject) -> AllowableCost:
    """Schweizer and Sieck's chart, on the subject's after-tax cash, from half to twice the present power price."""
    scenario = result.scenario
    power = lever_of(result, "power_price")
    cost = lever_of(result, "installed_cost")
    goals = [Goal(subject, "payback_years", years) for years in PAYBACK_YEARS]

    def excesses_usd(accounts: Accounts) -> list[Array]:
        return [goal.excess_usd(accounts) for goal in goals]

    prices = sorted({power.clip(power.value * factor) for factor in _POWER_PRICE_FACTORS})
    costs_by_price = []
    for price in prices:
        at_price = with_values(scenario, power.edits(scenario, price))
        costs_by_price.append(roots_in_batch(at_price, cost, cost.limits, excesses_usd, readings=len(goals)))
    return AllowableCost(power, cost, prices, np.array(costs_by_price).T)
