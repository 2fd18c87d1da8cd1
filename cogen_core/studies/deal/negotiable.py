"""The terms that the parties can bargain over."""

from ...result import Result
from ...scenario.shares import STAKE_PATHS
from ..levers import Lever, can_act, lever_of, own_heat_cost_usd_per_mmbtu

_TERMS = (
    *STAKE_PATHS,
    "heat_price",
    "terms.power_discount",
    "terms.site_lease_usd_per_year.base",
    "terms.bill_discount",
    "market.contract_usd_per_mwh.base",
    "market.contract_usd_per_kw_year.base",
    "ownership.utility.profit",
    "ownership.utility.depreciation",
    "ownership.lease.rate",
    "ownership.sale.price_usd",
    "finance.debt.fraction",
)


def negotiable_terms(result: Result) -> list[Lever]:
    """Those that apply. The map's usual axes come first: the utility's share, and the heat price or else the loan.

    With no plant only the bill discount moves money, and the share is there to give the map a second axis.
    """
    if not result.plant.rated_kw:
        return [lever_of(result, key) for key in ("ownership.utility", "terms.bill_discount")]
    sells_heat = bool(own_heat_cost_usd_per_mmbtu(result))
    usual_axes = ("ownership.utility", "heat_price" if sells_heat else "finance.debt.fraction")
    others = [key for key in _TERMS if key not in usual_axes]
    return [lever_of(result, key) for key in (*usual_axes, *others) if can_act(key, result.scenario)]
