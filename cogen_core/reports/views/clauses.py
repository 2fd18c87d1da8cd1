"""What each clause of the contract is worth, over the risk study's futures. For the planner only."""

from collections.abc import Mapping
from typing import Any

from ...finance.accounts import ROUNDING_USD, STAKEHOLDERS
from ...studies.risk import ClauseWorth, RiskStudy
from ..exhibits.formats import usd
from ..exhibits.kinds import Row, Table

_COLUMNS = (
    "Clause",
    "Party",
    "Worth ($)",
    "Mean without ($)",
    "Mean with ($)",
    "P10 without ($)",
    "P10 with ($)",
)


def _clause_in_words(worth: ClauseWorth) -> str:
    """As in "Minimum take of 80%, if added"."""
    size = "" if isinstance(worth.value, bool) else f" of {100 * worth.value:g}%"
    return f"{worth.clause.label}{size}, {'in force' if worth.in_force else 'if added'}"


def _rows(worth: ClauseWorth) -> list[Row]:
    """One for each party whom it touches."""
    clause = _clause_in_words(worth)
    rows: list[Row] = [
        [
            clause,
            STAKEHOLDERS[name],
            usd(effect.worth_usd, signed=True),
            usd(effect.mean_without_usd),
            usd(effect.mean_with_usd),
            usd(effect.p10_without_usd),
            usd(effect.p10_with_usd),
        ]
        for name, effect in worth.effects.items()
        if abs(effect.worth_usd) >= ROUNDING_USD
    ]
    return rows or [[clause, "No one", usd(0.0), "", "", "", ""]]


def clause_tables(study: RiskStudy) -> list[Table]:
    """Each party's NPV with and without each clause, and an action to add one that is missing. Empty with no plant."""
    rows: list[Row] = []
    actions: list[Mapping[str, Any] | None] = []
    for worth in study.clauses:
        for position, row in enumerate(_rows(worth)):
            rows.append(row)
            actions.append(worth.edits if position == 0 else None)
    note = (
        "Overall NPV in the same futures, one clause at a time. Its worth is the change in the mean. "
        "Running on is making power alone after the host closes. A host that closes is taken to pay all that it owes."
    )
    if any(not worth.in_force and not isinstance(worth.value, bool) for worth in study.clauses):
        note += " The size of a clause not yet added is our assumption."
    return [Table("What each clause is worth", _COLUMNS, rows, note, actions=actions)] if rows else []
