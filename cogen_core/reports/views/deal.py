"""The deal finder, shown: the best terms, each side's limit, and other ways to own the plant."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...finance.accounts import STAKEHOLDERS
from ...result import Result
from ...studies.deal import FAIR_RULE, DealMap, walk_away_prices
from ...studies.deal.structures import standard_structures
from ...studies.levers import Lever
from ..audience import Audience, basis_of_options, may_see_option, shown_to
from ..exhibits.formats import Cell, heading, money, setting, usd
from ..exhibits.kinds import Exhibit, Row, Table, Verdict
from ..wording import as_sentence, listed, name_in_prose, name_with_verb, who_objects
from .deal_map import deal_chart
from .overview import earns_allowed_return

_UNAFFECTED = Cell(0.0, "–")


def _term_in_words(lever: Lever, value: float) -> str:
    return f"{lever.label.lower()} at {lever.spec.show(value)}"


def deal_verdict(deal: DealMap) -> Verdict:
    """The fair deal and what each stakeholder gains by it, or how far short the nearest terms fall."""
    best = deal.best
    terms = listed([_term_in_words(deal.across, best.across), _term_in_words(deal.down, best.down)])
    if best.objectors:
        objectors = listed([name_in_prose(name) for name in best.objectors])
        return Verdict(
            f"No deal on this map suits everyone: at best, {objectors} would fall {money(best.shortfall_usd)} short.",
            tone="bad",
            detail=f"That is with {terms}. Try another plant on the Sizing page, or other terms.",
            action=("Use the nearest terms", best.edits),
        )
    gains = [f"{name_with_verb(name, 'gain')} {money(max(gain_usd, 0))}" for name, gain_usd in best.surplus_usd.items()]
    return Verdict(
        f"A fair deal: {terms}.",
        tone="good",
        detail=f"{as_sentence(listed(gains))} {FAIR_RULE}",
        action=("Use this deal", best.edits),
    )


def walk_away_table(result: Result) -> Table:
    """The first-year heat price at which each stakeholder's gain runs out."""
    lever, limits = walk_away_prices(result)
    rows: list[Row] = []
    for name, limit in limits.items():
        if limit.price is None:
            stance = "accepts at any price" if limit.accepts_now else "objects at any price"
            rows.append((STAKEHOLDERS[name], "", Cell(None, stance)))
        else:
            side = "at least" if limit.wants_higher else "at most"
            rows.append((STAKEHOLDERS[name], side, setting(lever.spec, limit.price)))
    note = f"In the first year, with all other terms as they are. The price is now {lever.spec.show(lever.value)}."
    return Table("Walk-away heat prices", ["Party", "Needs", heading(lever.spec)], rows, note)


def _gain(result: Result, stakeholder: str) -> Cell:
    if earns_allowed_return(result, stakeholder):
        return Cell(0.0, "allowed return")
    position = result.outcome(stakeholder)
    return usd(position.npv_usd, signed=True) if position.has_cash else _UNAFFECTED


def options_table(title: str, options: list[tuple[str, Result]], audience: Audience, first: list[Row]) -> Table:
    """Each stakeholder's overall NPV under each named option. `first` labels leading rows in which nothing changes."""
    involved = [name for name in STAKEHOLDERS if any(name in result.involved for _, result in options)]
    names = shown_to(audience, involved)
    columns = ["Option", *(f"{STAKEHOLDERS[name]} ($)" for name in names), "Verdict"]
    rows: list[Row] = [[*label, *(_UNAFFECTED for _ in names), ""] for label in first]
    for option, result in options:
        rows.append([option, *(_gain(result, name) for name in names), who_objects(result.objectors)])
    if audience != "planner":  # the verdict would say where the utility stands
        columns = columns[:-1]
        rows = [row[:-1] for row in rows]
    return Table(title, columns, rows, "Each party's overall position, as NPV.")


def structures_table(result: Result, audience: Audience = "planner") -> Table:
    """No project and each standard structure, with the present terms in bold: in a row of their own if need be."""
    options = []
    actions: list[Mapping[str, Any] | None] = [None]  # no project
    present_row = None
    for preset, preset_result in standard_structures(basis_of_options(audience, result)):
        if not (may_see_option(audience, preset_result, result) or preset.matches(result.scenario)):
            continue
        if present_row is None and preset.matches(result.scenario):
            present_row = len(actions)
        options.append((preset.name, preset_result))
        actions.append(preset.edits)
    if present_row is None:
        present_row = len(actions)
        options.append(("The present terms", result))
        actions.append(None)
    table = options_table("The standard structures, side by side", options, audience, first=[["No project"]])
    note = f"{table.note} All are at the present prices and loan."
    if basis_of_options(audience, result) is not result.scenario:
        note += " The venture dispatches each."
    return replace(table, note=note, strong=[present_row], actions=actions)


def deal_exhibits(deal: DealMap) -> list[Exhibit]:
    """The Deal page."""
    exhibits: list[Exhibit] = [deal_verdict(deal), deal_chart(deal)]
    if deal.result.operation.useful_heat_mmbtu:
        exhibits.append(walk_away_table(deal.result))
    return [*exhibits, structures_table(deal.result)]
