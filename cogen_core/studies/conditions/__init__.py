"""What would have to be true for everyone to accept, and the point at which the first of them would object."""

from .remedies import Remedy, avoided_cost_remedy
from .study import Condition, conditions_for_a_yes, present_shortfalls_usd
from .threshold import Threshold, threshold_of

__all__ = [
    "Condition",
    "Remedy",
    "Threshold",
    "avoided_cost_remedy",
    "conditions_for_a_yes",
    "present_shortfalls_usd",
    "threshold_of",
]
