"""One scenario's results, as plain numbers and DataFrames."""

from .outcome import Outcome, defined, scalar
from .result import Result

__all__ = ["Outcome", "Result", "defined", "scalar"]
