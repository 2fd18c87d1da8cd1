"""Who is looking, and so what may be shown.

The counterpart sees no input marked private, and no result that would give one away: nothing of the utility's but its
shares and the capital that it puts in, nothing of its ratepayers', and no system benefit, which rests on its costs.
The price of exports is shown only where the host or an investor is paid it, and the basis of avoided cost never is.
Nothing is shown of what we think the host could do without the utility.
"""

from collections.abc import Iterable
from typing import Literal

from ..dispatch.dispatcher import utility_dispatches
from ..result import Result
from ..result.assumptions import avoided_cost_notes
from ..result.cautions import capacity_credit_notes
from ..scenario import Scenario, Spec, with_values
from ..scenario.idle_prices import HUB_PRICES
from ..scenario.specs import is_under

Audience = Literal["planner", "counterpart"]
AUDIENCES = {"planner": "Planner's view", "counterpart": "Counterpart's view"}
_PRIVATE_STAKEHOLDERS = ("utility", "ratepayers")
_EXPORT_TERMS = ("market.export_pricing", "market.contract_usd_per_mwh", "market.contract_usd_per_kw_year")


def shown_to(audience: Audience, stakeholders: Iterable[str]) -> tuple[str, ...]:
    """Those of the stakeholders whose results this audience may see, in the order given."""
    if audience == "planner":
        return tuple(stakeholders)
    return tuple(name for name in stakeholders if name not in _PRIVATE_STAKEHOLDERS)


def sees_venture(audience: Audience, result: Result) -> bool:
    """Whether this audience may see the venture's books, and the price of its exports.

    Where only the utility ever runs the plant, the books are its own, and the price is one that it pays itself.
    """
    return audience == "planner" or bool(shown_to(audience, result.operators))


def sees_lender(audience: Audience, result: Result) -> bool:
    """Whether it may see the loan's coverage, which gives away the borrowers' income. Under a lease that is rent."""
    return sees_venture(audience, result) or result.scenario.ownership.structure == "lease"


def objectors_shown_to(audience: Audience, result: Result) -> tuple[str, ...]:
    """Those who would refuse, as far as this audience may know."""
    objectors = result.objectors if sees_lender(audience, result) else result.objecting_stakeholders
    return shown_to(audience, objectors)


def _sees_hub_prices(audience: Audience, result: Result) -> bool:
    market = result.scenario.market
    is_paid_them = sees_venture(audience, result) and market.has_hub and market.export_pricing == "hub"
    return audience == "planner" or is_paid_them


def sees_savings_against_the_grid(audience: Audience, result: Result) -> bool:
    """Whether it may see the fuel and CO2 saved. Against the utility's new plant, they give away its heat rate."""
    return audience == "planner" or not result.scenario.market.on_new_plant_basis


def may_see(audience: Audience, spec: Spec, result: Result) -> bool:
    """Whether this audience may see an input's value."""
    if audience == "planner":
        return True
    if is_under(spec.path, HUB_PRICES):
        return _sees_hub_prices(audience, result)
    if is_under(spec.path, _EXPORT_TERMS):
        return sees_venture(audience, result)
    return not (spec.about.private or spec.about.study_setting)


def basis_of_options(audience: Audience, present: Result) -> Scenario:
    """The scenario whose structure is varied for this audience.

    A plant that the venture dispatches stays so for the counterpart, since the utility's dispatch shows its costs.
    """
    if audience == "planner" or utility_dispatches(present.scenario).any():
        return present.scenario
    return with_values(present.scenario, {"operation.dispatcher": "venture"})


def may_see_option(audience: Audience, option: Result, present: Result) -> bool:
    """Whether this audience may see its result under another structure than the present one.

    One without the utility is an estimate of the host's fallback. A partner's result gives away the price of exports.
    """
    if audience == "planner":
        return True
    gives_away_the_price = sees_venture(audience, option) and not sees_venture(audience, present)
    return "utility" in option.operators and not gives_away_the_price


def notes_for(audience: Audience, result: Result) -> tuple[str, ...]:
    """Those of a result's notes that this audience may read."""
    if audience == "planner":
        return result.notes
    private_notes = {note.text for note in (*result.deal_notes, *result.idle_notes) if note.private}
    private_notes.update(capacity_credit_notes(result.dispatch))
    if not _sees_hub_prices(audience, result):
        private_notes.update(avoided_cost_notes(result.dispatch))
    return tuple(note for note in result.notes if note not in private_notes)
