"""The sentences that say how sure a verdict is. The pages and the JSON share them."""

from ...market.prices.outlook import hub_model
from ...scenario.market import OUTLOOKS
from ...site.hubs import hub_of
from ..conditions import Threshold
from .study import Backtest, Tally

_NUMBERS = ("none", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


def _count(number: int) -> str:
    return _NUMBERS[number] if number < len(_NUMBERS) else str(number)


def tally_in_words(tally: Tally) -> str:
    """As in "two of three outlooks and five of eight past years"."""
    outlooks = f"{_count(tally.outlooks_paying)} of {_count(tally.outlooks)} outlooks"
    if not tally.past_years:
        return outlooks
    return f"{outlooks} and {_count(tally.past_years_paying)} of {_count(tally.past_years)} past years"


def sureness(backtest: Backtest) -> str:
    """To follow the scenario's own result: how many cases pay, and the break-even; or why the cases are no test."""
    return _sureness(backtest, "That is on your own prices.")


def sureness_alone(backtest: Backtest) -> str:
    """The same, where the scenario's own result has not been given."""
    base = backtest.base
    own_result = "does not pay" if base.objecting_stakeholders else "pays"
    how_sure = _sureness(backtest, f"On your own prices it {own_result}.")
    return f"The lender would refuse the loan. {how_sure}" if "lender" in base.objectors else how_sure


def tally_opening(backtest: Backtest, on_which_prices: str = "", names_lender: bool = True) -> str:
    """The words before "pays in". The lender decides once, before any prices turn out, so it is in no count."""
    if names_lender and "lender" in backtest.base.objectors:
        return f"{on_which_prices}, the lender aside, it" if on_which_prices else "The lender aside, it"
    return f"{on_which_prices} it" if on_which_prices else "It"


def _sureness(backtest: Backtest, on_own_prices: str) -> str:
    involved = backtest.base.involved
    if not backtest.is_a_test_for(involved):
        return why_untested(backtest)
    opening = tally_opening(backtest, f"{on_own_prices} On ours instead" if backtest.own_case(involved) else "")
    pays = f"{opening} pays in {tally_in_words(backtest.tally(involved))}"
    if backtest.breakeven is None:
        return f"{pays}."
    outlook = OUTLOOKS[backtest.breakeven_outlook].lower().removesuffix(" prices")
    where = f" on the {outlook} outlook" if backtest.breakeven_edits else ""
    return f"{pays}, and {_breakeven_in_words(backtest.breakeven)}{where}."


def why_untested(backtest: Backtest) -> str:
    """For a backtest that is no test of its scenario."""
    if not backtest.base.plant.rated_kw:
        return "There is no plant to test."
    if year := backtest.past_dollar_year:
        return f"This study is in the dollars of {year}, so today's outlooks and recent years are no test of it."
    return "The hub's power and gas prices make no difference to this project, so outlooks and past years are no test."


def spread_history(backtest: Backtest) -> str:
    """What to hold the break-even against. Empty if there is none."""
    if backtest.breakeven is None:
        return ""
    remedy = backtest.breakeven.remedy
    show = remedy.lever.spec.show
    low, high = remedy.realistic
    market = backtest.base.scenario.market
    if market.on_new_plant_basis:
        return f"That plant is taken at {show(remedy.lever.value)}; published costs are {show(low)} to {show(high)}."
    mean = show(hub_model(market.hub).spread_usd2025_per_mwh)
    return f"The spread at {hub_of(market.hub).name} has averaged {mean}, with years from {show(low)} to {show(high)}."


def _breakeven_in_words(threshold: Threshold) -> str:
    lever = threshold.remedy.lever
    is_spread = lever.key == "spread"
    if threshold.finding == "never":
        return f"no {'spread' if is_spread else 'cost of a new combined cycle'} alone would satisfy everyone"
    if threshold.finding == "always":
        lowest, _ = threshold.remedy.searched
        return f"would pay even {_at(lever.spec.show(lowest), is_spread)}"
    return f"breaks even {_at(lever.spec.show(threshold.value), is_spread)}"


def _at(value: str, is_spread: bool) -> str:
    return f"at a spread of {value}" if is_spread else f"against a new combined cycle at {value}"
