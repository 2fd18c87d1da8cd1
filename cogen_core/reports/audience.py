"""Who is looking, and so what may be shown.

The counterpart sees no input marked private, and no result that would give one away: nothing of the utility's but its
shares and the capital that it puts in, nothing of its ratepayers', and no system benefit, which rests on its costs.
"""

from collections.abc import Iterable
from typing import Literal

from ..result import Result
from ..scenario import Spec

Audience = Literal["planner", "counterpart"]
AUDIENCES = {"planner": "Planner's view", "counterpart": "Counterpart's view"}
_PRIVATE_STAKEHOLDERS = ("utility", "ratepayers")


def shown_to(audience: Audience, stakeholders: Iterable[str]) -> tuple[str, ...]:
    """Those of the stakeholders whose results this audience may see, in the order given."""
    if audience == "planner":
        return tuple(stakeholders)
    return tuple(name for name in stakeholders if name not in _PRIVATE_STAKEHOLDERS)


def may_see(audience: Audience, spec: Spec) -> bool:
    """Whether this audience may see an input's value."""
    if audience == "planner":
        return True
    return not (spec.about.private or spec.about.study_setting)


def sees_venture(audience: Audience, result: Result) -> bool:
    """Whether this audience may see the venture's books, and the price of its exports.

    Where only the utility ever runs the plant, the books are its own, and the price is its avoided cost.
    """
    return audience == "planner" or bool(shown_to(audience, result.operators))


def notes_for(audience: Audience, result: Result) -> tuple[str, ...]:
    """Those of a result's notes that this audience may read."""
    if audience == "planner":
        return result.notes
    private_notes = {idle.text for idle in result.idle_notes if idle.private}
    return tuple(note for note in result.notes if note not in private_notes)
