"""The heat price at which each stakeholder would leave the table."""

from dataclasses import dataclass
from math import isnan

from ...finance.accounts import ROUNDING_USD, STAKEHOLDERS, accepted
from ...result import Result
from ..cases import roots_in_batch
from ..levers import Lever, lever_of
from .surplus import every_surplus_usd, read_surpluses_usd


@dataclass(frozen=True)
class WalkAway:
    """The heat price at which a stakeholder's gain runs out, all else as it is. None if it does so at no price.

    The fields are keys of the JSON.
    """

    price: float | None
    wants_higher: bool
    accepts_now: bool


def walk_away_prices(result: Result) -> tuple[Lever, dict[str, WalkAway]]:
    """The heat price's lever, and each stakeholder's limit in its unit. A stake in rate base has no limit."""
    heat_price = lever_of(result, "heat_price")
    lowest, highest = heat_price.limits
    ends = (max(lowest, 0), highest)
    at_ends_usd = read_surpluses_usd(result.scenario, {heat_price: ends})
    prices = roots_in_batch(result.scenario, heat_price, ends, every_surplus_usd, readings=len(STAKEHOLDERS))
    limits = {}
    for stakeholder, price in zip(STAKEHOLDERS, prices.tolist(), strict=True):
        if stakeholder not in result.involved or result.accounts.in_rate_base(stakeholder):
            continue
        at_lowest_usd, at_highest_usd = at_ends_usd[stakeholder].tolist()
        changes_its_answer = accepted(at_lowest_usd) != accepted(at_highest_usd)
        limits[stakeholder] = WalkAway(
            price=price if changes_its_answer and not isnan(price) else None,
            wants_higher=at_highest_usd > at_lowest_usd + ROUNDING_USD,
            accepts_now=stakeholder not in result.objectors,
        )
    return heat_price, limits
