"""Overview's and Commission's verdicts where the host would build with no deal. All are for the planner alone."""

from typing import NamedTuple

from ...finance.accounts import ROUNDING_USD
from ...finance.cost_tests import COST_TESTS
from ...result import Result, scalar
from ...studies.deal import Baseline, Fallback
from ...studies.deal.bargain import principals
from ...studies.deal.fallback import without_a_deal
from ...studies.deal.options import accounts_with
from ..exhibits.formats import money
from ..wording import as_sentence, listed, name_in_prose, name_with_verb, would_say_no
from .deal_words import building_in_words, sentences, slow_payback_sentence

DECIDING_TESTS = ("total_resource", "ratepayer_impact")


class Margin(NamedTuple):
    """One cost test's NPV for the present terms and for the fallback, each against no project."""

    present_usd: float
    fallback_usd: float

    @property
    def npv_usd(self) -> float:
        """That of the present terms against the fallback."""
        return self.present_usd - self.fallback_usd


def margins_over_fallback(result: Result, fallback: Fallback | None) -> dict[str, Margin]:
    """By key of the deciding tests that apply. It is empty unless the fallback is known and has a plant."""
    if fallback is None or not fallback.chosen.rated_kw:
        return {}
    alone = accounts_with(without_a_deal(result.scenario), fallback.chosen.edits)
    names = DECIDING_TESTS if result.accounts.regulated else ("total_resource",)
    return {
        name: Margin(scalar(COST_TESTS[name](result.accounts).npv_usd), scalar(COST_TESTS[name](alone).npv_usd))
        for name in names
    }


def fallback_sentence(fallback: Fallback) -> str:
    """As in "With no deal, the host would build 28.0 MW behind its meter."."""
    course = building_in_words(fallback.chosen) if fallback.chosen.rated_kw else "build nothing"
    return f"With no deal, the host would {course}."


def fallback_figures(result: Result, baseline: Baseline) -> str:
    """What the fallback does to the two principals, against no project."""
    clauses = [
        f"{money(baseline.to_beat_usd[name], signed=True)} for {name_in_prose(name)}"
        for name in principals(result.accounts)
    ]
    return f"Against no project, that is {listed(clauses)}."


def standing_against_fallback(result: Result, baseline: Baseline) -> str:
    """Who would rather have the fallback, and by how much; or what each gains over it. The lender is left out."""
    objectors = baseline.objectors(result)
    surplus_usd = {name: usd.item() for name, usd in baseline.surpluses_usd(result.accounts).items()}
    if refusing := [name for name in objectors if name != "lender"]:
        short = [f"{name_with_verb(name, 'fall')} {money(-surplus_usd[name])} short" for name in refusing]
        return as_sentence(f"against the host's fallback, {would_say_no(refusing)}: {listed(short)}")
    gainers = [name for name in result.involved if surplus_usd[name] > ROUNDING_USD]
    gainers = [name for name in gainers if not result.accounts.in_rate_base(name)]
    gains = listed([f"{name_with_verb(name, 'gain')} {money(surplus_usd[name])}" for name in gainers])
    slow_payback = slow_payback_sentence(result.accounts)
    consent = "" if objectors or slow_payback else "everyone can accept these terms: "
    finding = as_sentence(f"against the host's fallback, {consent}{gains or 'no one gains or loses'}")
    return sentences(finding, slow_payback)
