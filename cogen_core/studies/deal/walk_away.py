"""The heat price at which each stakeholder, and any lender, would leave the table."""

from dataclasses import dataclass
from math import isnan

from ...finance.accounts import ROUNDING_USD, Accounts, accepted
from ...finance.lender import Lender
from ...result import Result, defined
from ...units import Array
from ..cases import read_cases, roots_in_batch
from ..levers import Lever, lever_of
from .surplus import FROM_NO_PROJECT, Baseline


@dataclass(frozen=True)
class WalkAway:
    """The heat price at which a side's gain or coverage runs out, all else as it is. None if it does so at no price.

    The fields are keys of the JSON.
    """

    price: float | None
    wants_higher: bool
    accepts_now: bool


def walk_away_prices(result: Result, baseline: Baseline = FROM_NO_PROJECT) -> tuple[Lever, dict[str, WalkAway]]:
    """The heat price's lever, and each side's limit in its unit. A stake in rate base has no limit."""
    sides = [name for name in result.involved if not result.accounts.in_rate_base(name)]
    if defined(result.lender.min_dscr) is not None:
        sides.append("lender")

    def read_room_usd(accounts: Accounts) -> list[Array]:
        """The lender's room is its worst year's income beyond what its minimum DSCR calls for."""
        room_usd = baseline.surpluses_usd(accounts)
        if "lender" in sides:
            room_usd["lender"] = Lender(accounts).headroom_usd.min(axis=-1)
        return [room_usd[side] for side in sides]

    heat_price = lever_of(result, "heat_price")
    lowest, highest = heat_price.limits
    ends = (max(lowest, 0), highest)
    at_ends_usd = read_cases(result.scenario, {heat_price: ends}, read_room_usd, readings=len(sides))
    prices = roots_in_batch(result.scenario, heat_price, ends, read_room_usd, readings=len(sides))
    objectors = baseline.objectors(result)
    limits = {}
    for side, price, (at_lowest_usd, at_highest_usd) in zip(sides, prices.tolist(), at_ends_usd.tolist(), strict=True):
        changes_its_answer = accepted(at_lowest_usd) != accepted(at_highest_usd)
        limits[side] = WalkAway(
            price=price if changes_its_answer and not isnan(price) else None,
            wants_higher=at_highest_usd > at_lowest_usd + ROUNDING_USD,
            accepts_now=side not in objectors,
        )
    return heat_price, limits
