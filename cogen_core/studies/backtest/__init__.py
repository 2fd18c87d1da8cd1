"""How sure the verdict is: the project under each outlook, and as if each past year's real prices lasted."""

from .notes import backtest_notes
from .study import Backtest, PriceCase, Tally
from .typed_values import typed_values
from .wording import spread_history, sureness, sureness_alone, tally_in_words, tally_opening, why_untested

__all__ = [
    "Backtest",
    "PriceCase",
    "Tally",
    "backtest_notes",
    "spread_history",
    "sureness",
    "sureness_alone",
    "tally_in_words",
    "tally_opening",
    "typed_values",
    "why_untested",
]
