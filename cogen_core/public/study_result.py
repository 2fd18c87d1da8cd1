"""What every study gives back, and the pieces that their frames and printed forms share."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from math import isnan
from typing import Any

import orjson
import pandas as pd

from ..finance.measures import MEASURES
from ..result import show_usd
from ..scenario import Scenario, describe
from ..scenario.fields import PERCENT
from ..studies.levers import Lever
from ..studies.objective import OBJECTIVE_MEASURES

MOST_LISTED = 4  # so that a result prints in a few lines

_MEASURE_FORMATS: dict[str, Callable[[float], str]] = {
    "npv_usd": show_usd,
    "irr": "{:.1%}".format,
    "benefit_investment_ratio": "{:.2f}".format,
    "payback_years": "{:.1f} years".format,
    "npv_per_dollar": "{:.2f}".format,
}


class StudyResult(ABC):
    """A study's answer. `summary()` and `to_frame()` are all that is public.

    The other attributes start with an underscore, though `commands.py` reads them to draw its exhibits.
    """

    def summary(self) -> dict[str, Any]:
        """What the command prints with --json, in plain Python types. A measure that does not exist is None."""
        plain: dict[str, Any] = orjson.loads(orjson.dumps(self._summary(), option=orjson.OPT_SERIALIZE_NUMPY))
        return plain

    @abstractmethod
    def to_frame(self) -> pd.DataFrame:
        """The study's table. Rates are fractions, and a measure that does not exist is NaN."""

    def __repr__(self) -> str:
        return "\n  ".join(self._lines())

    @abstractmethod
    def _summary(self) -> dict[str, Any]:
        """The summary, which may still hold arrays, dataclasses and NaN."""

    @abstractmethod
    def _lines(self) -> list[str]:
        """A title, and the main findings in a few lines."""


def show_measure(measure: str, value: float | None) -> str:
    """One of MEASURES as text, with its unit."""
    if value is None or isnan(value):
        return "none"
    return _MEASURE_FORMATS[measure](value)


def unit_of(lever: Lever) -> str:
    """The unit of an input's values in a frame, where a percentage is given as a fraction."""
    unit = lever.spec.about.unit
    return "fraction" if unit == PERCENT else unit


def objective_measure(scenario: Scenario) -> str:
    """The measure that plants are ranked by, which is also its column's name."""
    return OBJECTIVE_MEASURES[scenario.studies.sizing.objective]


def ranking_summary(scenario: Scenario) -> dict[str, str]:
    """For whom and by what plants are ranked, as the options spell it."""
    settings = scenario.studies.sizing
    return {"party": settings.party, "objective": settings.objective}


def ranking_title(scenario: Scenario) -> str:
    """The same in words, such as "NPV (Host)"."""
    party = describe("studies.sizing.party").show(scenario.studies.sizing.party)
    return f"{MEASURES[objective_measure(scenario)]} ({party})"
