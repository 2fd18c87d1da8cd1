"""Notes on the inputs that the user has set, and that the other settings leave with no effect."""

from collections import defaultdict

from ..scenario import Scenario, describe
from ..scenario.fields import Trend
from ..scenario.idle import idle_inputs, why_idle
from ..scenario.idle_prices import unused_quotes
from ..scenario.idle_rule import Reason, no_effect
from .note import Note

# By an input's own path, or else by its section.
_TOPICS = {
    "site": "site",
    "equipment": "equipment",
    "operation": "equipment",
    "costs": "equipment",
    "market": "market",
    "tariff": "market",
    "finance.first_year": "market",
    "finance.dollar_year": "market",
    "finance.inflation": "market",
    "finance": "ownership",
    "ownership": "ownership",
    "terms": "ownership",
    "parties": "ownership",
}


def idle_notes(scenario: Scenario) -> list[Note]:
    """At most two a topic: one that anyone may read, and one for the planner alone. Neither gives a figure."""
    paths_by_cause: dict[tuple[str, bool, Reason], list[str]] = defaultdict(list)
    for path, reason in idle_inputs(scenario).items():
        section, _, _ = path.partition(".")
        topic = _TOPICS.get(path) or _TOPICS[section]
        private = reason.private or describe(path).about.private
        paths_by_cause[topic, private, reason].append(path)

    clauses_by_note: dict[tuple[str, bool], list[tuple[str, Reason]]] = defaultdict(list)
    for (topic, private, reason), paths in paths_by_cause.items():
        clauses_by_note[topic, private].append((_names(scenario, paths, reason), reason))
    for column, reason in unused_quotes(scenario):
        clauses_by_note["market", reason.private].append((f"the forward curve's {column} prices", reason))
    return [Note(topic, _sentence(clauses), private) for (topic, private), clauses in clauses_by_note.items()]


def _sentence(clauses: list[tuple[str, Reason]]) -> str:
    """Each clause is the names of some inputs, and why they are idle."""
    opening = no_effect(reason for _, reason in clauses)
    return f"{opening} here: {'; '.join(f'{names}, because {reason.words}' for names, reason in clauses)}."


def _names(scenario: Scenario, paths: list[str], reason: Reason) -> str:
    """Several inputs of a group that is idle as a whole go by the group's name."""
    paths_by_group: dict[str, list[str]] = defaultdict(list)
    for path in paths:
        group_path, _, _ = path.rpartition(".")
        paths_by_group[group_path].append(path)

    names = []
    for group_path, members in paths_by_group.items():
        group = describe(group_path)
        if len(members) == 1 or why_idle(scenario, group_path) != reason:
            names += [f"“{describe(path).full_label}”" for path in members]
        elif isinstance(group.default, Trend):
            names.append(f"“{group.full_label}”")
        else:
            names.append(f"the “{group.full_label}” inputs")
    if len(names) == 1:
        return names[0]
    return f"{', '.join(names[:-1])} and {names[-1]}"
