"""One scenario's results, as plain numbers and DataFrames."""

from .outcome import NPV_DECIMALS, Outcome, defined, scalar, show_usd
from .result import Result

__all__ = ["NPV_DECIMALS", "Outcome", "Result", "defined", "scalar", "show_usd"]
