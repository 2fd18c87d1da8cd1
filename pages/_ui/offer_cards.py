"""Draws the offers on the Deal page: the button that asks for them, and a card for each."""

from collections.abc import Mapping

from dash import html
from dash.development.base_component import Component

from cogen_core import Scenario
from cogen_core.reports.views.deal_offers import ShownOffer, ShownSearch, offers_table
from cogen_core.scenario import with_values

from .blocks import csv_button, verdict_box
from .tables import draw_table
from .widgets import button, command

OFFERS_OPTION = "deal-offers"  # true while the tab wants offers
STOP_OFFERS = {OFFERS_OPTION: False}


def offers_prompt() -> Component:
    """The one button, with what it does."""
    find = button("Find the best offers", style="primary", options={OFFERS_OPTION: True}, reveal=".offer-cards")
    detail = "It tries other plants, sizes, owners and terms, a bill discount with no plant among them."
    return verdict_box("What could the utility offer instead?", detail, tone="plain", action=find)


def _lines(values: Mapping[str, str], class_name: str) -> Component:
    lines = [html.Div([html.Span(label), html.B(value)], className="line") for label, value in values.items()]
    return html.Div(lines, className=class_name)


def _card(card: ShownOffer, scenario: Scenario, *, is_nearest_miss: bool) -> Component:
    edits = card.offer.edits
    head: list[Component] = [html.H2(card.title)]
    if with_values(scenario, edits) == scenario:
        head.append(html.Span("In use", className="status good"))
    adopt_style = "outline-secondary" if card.offer.objectors else "primary"
    buttons = [button("Adopt", style=adopt_style, name=f"Adopt: {card.title}", edits=edits)]
    if not is_nearest_miss:  # that holds the host exactly at its fallback, so its term sheet would give ours away
        term_sheet = command("export", what="term_sheet", edits=edits, label=card.offer.name)
        buttons.append(button("Term sheet", name=f"Term sheet: {card.title}", command=term_sheet))
    cautions = [html.P(caution, className="caution") for caution in card.cautions]
    parts = [
        html.Div(head, className="panel-head"),
        _lines(card.facts, "facts"),
        draw_table(card.gains),
        _lines(card.tests, "tests"),
        html.Div([*cautions, html.P(card.reminder, className="help")]),
        html.Div(buttons, className="actions"),
    ]
    return html.Div(parts, className="party-card offer-card")


def draw_offers(shown: ShownSearch, scenario: Scenario) -> list[Component]:
    """The verdict, with the buttons that act on every offer, above the cards."""
    buttons = []
    if shown.search.offers:
        buttons.append(button("Send to Compare", command=command("compare_offers", page="/compare")))
    if shown.cards:
        buttons.append(csv_button(offers_table(shown), scenario.name))
    buttons.append(button("Hide", style="link", name="Hide the offers", options=STOP_OFFERS))
    verdict = shown.verdict
    drawn = [
        verdict_box(verdict.text, verdict.detail, tone=verdict.tone, action=html.Span(buttons, className="actions"))
    ]
    if shown.cards:
        cards = [_card(card, scenario, is_nearest_miss=card.offer is shown.search.nearest) for card in shown.cards]
        drawn.append(html.Div(cards, className="offer-cards"))
    return drawn
