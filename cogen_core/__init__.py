"""Cogen Planner's engine.

    scenario = cogen_core.load_scenario("campus")
    result = cogen_core.evaluate(scenario)
    plants = cogen_core.size(scenario).to_frame()

The names below are the whole public interface. Every submodule is internal, and may change.
"""

from .errors import InputError
from .evaluate import evaluate
from .loading import load_scenario, save_scenario
from .public.backtest import backtest
from .public.breakeven import breakeven
from .public.deal import deal
from .public.risk import risk
from .public.screen import screen
from .public.size import size
from .public.tornado import tornado
from .result import Result
from .scenario import Scenario

__all__ = [
    "InputError",
    "Result",
    "Scenario",
    "backtest",
    "breakeven",
    "deal",
    "evaluate",
    "load_scenario",
    "risk",
    "save_scenario",
    "screen",
    "size",
    "tornado",
]
