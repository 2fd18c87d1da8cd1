"""What would have to be true: the value of an input at which a measure reaches a target."""

from .allowable import PAYBACK_YEARS, AllowableCost, allowable_cost
from .goal import USUAL_TARGETS, Goal
from .search import QUESTIONS, BreakEven, break_even, usual_questions

__all__ = [
    "PAYBACK_YEARS",
    "QUESTIONS",
    "USUAL_TARGETS",
    "AllowableCost",
    "BreakEven",
    "Goal",
    "allowable_cost",
    "break_even",
    "usual_questions",
]
