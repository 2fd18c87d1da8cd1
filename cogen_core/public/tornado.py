"""`cogen tornado`, as a function."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

import pandas as pd

from ..errors import InputError
from ..evaluate import check_scenario, evaluate
from ..finance.measures import MEASURES
from ..result import Result
from ..scenario import Scenario
from ..studies import sensitivity
from ..studies.levers import dollar_year_of, lever_of
from ..studies.sensitivity import TORNADO_MEASURES, Bar, Tornado
from .options import input_list, measure_named, subject_named, with_options
from .study_result import MOST_LISTED, StudyResult, show_measure, unit_of


@dataclass(frozen=True, eq=False, repr=False)
class TornadoResult(StudyResult):
    """One party's measures, with each input at its low and its high value."""

    _base: Result
    _study: Tornado
    _measure: str

    @property
    def _bars(self) -> list[Bar]:
        return self._study.widest_first(self._measure)

    def to_frame(self) -> pd.DataFrame:
        """A row for each `input`, widest first: its low, base and high value, and every measure at each."""
        bars = self._bars
        columns = {
            "label": pd.Series([bar.lever.label for bar in bars], dtype="str"),
            "unit": pd.Series([unit_of(bar.lever) for bar in bars], dtype="str"),
            "low_value": pd.Series([bar.low for bar in bars], dtype=float),
            "base_value": pd.Series([bar.lever.value for bar in bars], dtype=float),
            "high_value": pd.Series([bar.high for bar in bars], dtype=float),
        }
        for measure in TORNADO_MEASURES:
            columns[f"low_{measure}"] = pd.Series([bar.at_low(measure) for bar in bars], dtype=float)
            columns[f"base_{measure}"] = pd.Series([self._study.base[measure]] * len(bars), dtype=float)
            columns[f"high_{measure}"] = pd.Series([bar.at_high(measure) for bar in bars], dtype=float)
        return pd.DataFrame(columns).set_axis(pd.Index([bar.lever.key for bar in bars], dtype="str", name="input"))

    def _summary(self) -> dict[str, Any]:
        study = self._study
        bars = [self._bar_summary(bar) for bar in self._bars]
        return {
            **asdict(study.subject),
            "dollar_year": dollar_year_of(self._base),
            "base": study.base,
            "bars": bars,
            "notes": study.skipped,
        }

    def _bar_summary(self, bar: Bar) -> dict[str, Any]:
        lever = bar.lever
        scenario = self._base.scenario
        at_low = {measure: bar.at_low(measure) for measure in TORNADO_MEASURES}
        at_high = {measure: bar.at_high(measure) for measure in TORNADO_MEASURES}
        return {
            "input": lever.key,
            "label": lever.label,
            "value": lever.value,
            "low": {"value": bar.low, "edits": lever.edits(scenario, bar.low), **at_low},
            "high": {"value": bar.high, "edits": lever.edits(scenario, bar.high), **at_high},
        }

    def _lines(self) -> list[str]:
        study = self._study
        measure = self._measure
        now = show_measure(measure, study.base[measure])
        lines = [f"Tornado of {MEASURES[measure]} ({study.subject.label}), now {now}"]
        for bar in self._bars[:MOST_LISTED]:
            at_low = show_measure(measure, bar.at_low(measure))
            at_high = show_measure(measure, bar.at_high(measure))
            lines.append(f"{bar.lever.label}: {at_low} to {at_high}")
        if len(study.bars) > MOST_LISTED:
            lines.append(f"and {len(study.bars) - MOST_LISTED} more")
        if study.skipped:
            lines.append("Some values could not be run: see the summary's notes")
        return lines


def tornado(
    scenario: Scenario,
    *,
    input: str | Sequence[str] | None = None,
    party: str | None = None,
    view: str | None = None,
    measure: str = "npv",
) -> TornadoResult:
    """Varies inputs one at a time, and follows one party's result. Raises InputError.

    `input` is "NAME" or "NAME=LOW:HIGH", or a list of them; left out, the scenario's own list or the usual inputs.
    `party` is by default the largest owner. `view` is "position" or "investor". `measure` is "npv", "roi", "bi" or
    "payback", and sets the order of the bars.
    """
    check_scenario(scenario)
    ordered_by = measure_named(measure)
    swings = [_swing(text) for text in input_list(input)]
    base = evaluate(with_options(scenario, {"studies.swings": swings or None}))
    for swing in swings:
        lever_of(base, swing["input"])  # a mistake here is an error, not a bar left out
    study = sensitivity.tornado(base, subject_named(base, party, view))
    return TornadoResult(base, study, ordered_by)


def _swing(text: str) -> dict[str, Any]:
    """NAME or NAME=LOW:HIGH, as an item of `studies.swings`. A blank end takes its realistic value."""
    name, _, ends = text.partition("=")
    low, colon, high = ends.partition(":")
    if ends and not colon:
        raise InputError(f"--input takes NAME or NAME=LOW:HIGH, not {text!r}.")
    return {"input": name, "low": low or None, "high": high or None}
