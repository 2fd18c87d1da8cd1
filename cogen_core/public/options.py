"""Checks the options that the studies share. Each has the name and the values of its command-line flag."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..errors import InputError, suggestion
from ..finance.accounts import STAKEHOLDERS, VIEWS
from ..result import Result
from ..scenario import Scenario, with_values
from ..scenario.studies import OBJECTIVES
from ..studies.cases import Subject

MEASURE_OPTIONS = {"npv": "npv_usd", "roi": "irr", "bi": "benefit_investment_ratio", "payback": "payback_years"}
RANKING_PARTIES = ("all", *STAKEHOLDERS)


def check_choice(option: str, value: object, choices: Collection[str]) -> None:
    """Refuses a value that is not one of the choices, and offers the nearest."""
    if not isinstance(value, str) or value not in choices:
        nearest = suggestion(str(value), choices)
        raise InputError(f"{option} cannot be {value!r}.{nearest} The choices are {', '.join(choices)}.")


def check_input_name(option: str, name: object) -> None:
    """Refuses what could not be any input's name. Whether there is such an input depends on the scenario."""
    if not isinstance(name, str) or not name:
        raise InputError(f"{option} must be an input's name, such as fuel_price, not {name!r}.")


def input_list(option: str | Sequence[str] | None) -> list[str]:
    """The `input` option, which is one string or several, as a list. Empty where it was left out."""
    if option is None:
        return []
    entries = list(option) if isinstance(option, list | tuple) else [option]
    if not entries:
        raise InputError("input is an empty list. Name an input, or leave it out for the usual ones.")
    for entry in entries:
        check_input_name("input", entry)
    return [str(entry) for entry in entries]


def measure_named(option: str) -> str:
    """The engine's name for the `measure` option: "irr" for "roi"."""
    check_choice("measure", option, MEASURE_OPTIONS)
    return MEASURE_OPTIONS[option]


def subject_named(result: Result, party: str | None, view: str | None) -> Subject:
    """Whose result to follow: by default the largest owner's, in the view that the party is judged on."""
    if party is not None:
        check_choice("party", party, STAKEHOLDERS)
    subject = Subject.usual(result, party)
    if view is None:
        return subject
    check_choice("view", view, VIEWS)
    return replace(subject, view="investor" if view == "investor" else "position")


def with_options(scenario: Scenario, options: Mapping[str, Any]) -> Scenario:
    """The scenario with options put in at their paths. One that is None leaves the scenario's own setting."""
    return with_values(scenario, {path: value for path, value in options.items() if value is not None})


def with_ranking(scenario: Scenario, party: str | None, objective: str | None) -> Scenario:
    """The scenario, set to rank plants for that party by that objective."""
    if party is not None:
        check_choice("party", party, RANKING_PARTIES)
    if objective is not None:
        check_choice("objective", objective, OBJECTIVES)
    return with_options(scenario, {"studies.sizing.party": party, "studies.sizing.objective": objective})
