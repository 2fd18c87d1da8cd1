"""Phrases that the Deal page's exhibits share. All are for the planner alone."""

from math import isinf

from ...finance.accounts import Accounts
from ...scenario import Scenario
from ...studies.deal import Alternative, Baseline, Offer, OfferSearch
from ...studies.deal.fallback import DEVELOPER
from ...studies.deal.surplus import slow_host_payback_years
from ..exhibits.formats import size

_MOST_YEAR_DECIMALS = 4


def sentences(*parts: str) -> str:
    """Joined, with the empty ones left out."""
    return " ".join(part for part in parts if part)


def building_in_words(alternative: Alternative) -> str:
    """What the host does, as in "build 28.0 MW behind its meter". There must be a plant."""
    verb = "let a developer build" if alternative.name == DEVELOPER else "build"
    use = "behind its meter" if alternative.arrangement == "site_first" else "to sell power"
    return f"{verb} {size(alternative.rated_kw)} {use}"


def baseline_in_words(baseline: Baseline) -> str:
    """Either "the fallback" or, where that is the same thing, "no project"."""
    return "the fallback" if baseline.has_plant else "no project"


def counted_from(baseline: Baseline) -> str:
    """A sentence that says what gains count from."""
    if baseline.fallback is None:
        return "Gains count from no project."
    if not baseline.has_plant:
        return "Gains count from the fallback, which is no project."
    return f"Gains count from the fallback: the host would {building_in_words(baseline.fallback.chosen)}."


def payback_against_limit(years: float | None, scenario: Scenario) -> str:
    """For one beyond the host's limit, as in "pays back in 5.7 years, against a limit of 5 (simple payback)"."""
    if years is None or isinf(years):
        return "never pays back"
    limit_years = scenario.parties.industry.longest_payback_years
    decimals = 1
    while round(years, decimals) <= limit_years and decimals < _MOST_YEAR_DECIMALS:
        decimals += 1
    return f"pays back in {years:.{decimals}f} years, against a limit of {limit_years:g} (simple payback)"


def slow_payback_sentence(accounts: Accounts) -> str:
    """Empty unless the host puts in capital that it would wait too long to recover."""
    years = slow_host_payback_years(accounts)
    if years is None:
        return ""
    return f"But the host's capital {payback_against_limit(years, accounts.scenario)}."


def offer_titles(search: OfferSearch) -> dict[str, Offer]:
    """The offers by their numbered titles; or with none, the nearest miss."""
    if search.nearest:
        return {f"Nearest: {search.nearest.name}": search.nearest}
    return {f"Offer {number}: {offer.name}": offer for number, offer in enumerate(search.offers, start=1)}
