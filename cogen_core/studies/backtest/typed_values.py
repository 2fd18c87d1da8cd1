"""The typed values of one place on which a verdict rests. They stay as typed when the site moves."""

from ...result import Result
from ...scenario import value_at
from ...scenario.fields import PeriodPrice
from ...scenario.idle import why_idle
from ...site.hubs import hub_of
from .study import Backtest

_CAPACITY_PRICES = {
    "market.capacity_usd_per_kw_year": "capacity",
    "market.utility_costs.capacity_usd_per_kw_year": "the utility's marginal capacity",
}


def typed_values(backtest: Backtest) -> str:
    """A sentence for the planner alone, since it names the utility's own costs. Empty if none is in effect."""
    result = backtest.base
    scenario = result.scenario
    if not result.plant.rated_kw or backtest.past_dollar_year:
        return ""
    phrases = []
    for path, name in _CAPACITY_PRICES.items():
        price: PeriodPrice = value_at(scenario, path)
        if not price.is_blank and not why_idle(scenario, path):
            typed = "by period" if price.by_period else f"at ${price.base:,.0f}/kW-yr"
            phrases.append(f"{name} {typed}")
    if phrases:
        phrases = [f"{' and '.join(phrases)}, where {_untyped_capacity(result)}"]
    if network_usd_per_kw_year := scenario.market.utility_costs.network_usd_per_kw_year.base:
        phrases.append(f"network relief at ${network_usd_per_kw_year:,.0f}/kW-yr")
    return f"It rests on typed values: {', and '.join(phrases)}." if phrases else ""


def _untyped_capacity(result: Result) -> str:
    """What capacity would be worth with nothing typed, as in "Houston Hub's is $0"."""
    market = result.scenario.market
    source = hub_of(market.hub).name
    path = "market.capacity_usd_per_kw_year.base"
    if market.on_new_plant_basis and not market.utility_costs.capacity_usd_per_kw_year.is_blank:
        source = "a new combined cycle"
        path = "market.utility_costs.capacity_usd_per_kw_year.base"
    elif market.active_forward and market.active_forward.capacity_usd_per_kw_year:
        source = "the forward curve"
    return f"{source}'s is ${result.in_effect[path]:,.0f}"
