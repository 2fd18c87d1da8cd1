"""The frame round every page: navigation, the scenario's name and menu, and each party's live result."""

from collections.abc import Sequence
from datetime import datetime
from itertools import groupby
from typing import Any

import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

from cogen_core import Result
from cogen_core.examples import example_names, load_example
from cogen_core.finance.accounts import STAKEHOLDERS
from cogen_core.library import Library, Revision
from cogen_core.reports.exhibits.charts import PARTY_COLORS
from cogen_core.reports.views.overview import headline_figures
from cogen_core.scenario.files import MOST_BYTES

from .drafts import EXAMPLE
from .page import Page
from .widgets import button, command, data, icon, upload

EXPORTS = {
    "brief": "Brief (HTML, prints to PDF)",
    "workbook": "Workbook with live formulas",
    "hourly": "Hourly operation (CSV)",
    "archive": "Everything, with slides (ZIP)",
}
_STORES = ("draft", "options", "folds", "command", "reply", "status", "shapes", "shown")
_MOST_DELETED_LISTED = 20


def _navigation(pages: Sequence[Page]) -> Component:
    items: list[Component] = [html.Div([icon("lightning-charge-fill"), " Cogen Planner"], className="brand")]
    for group, members in groupby(pages, key=lambda page: page.group):
        items += [html.Div(group, className="group")] * bool(group)
        items += [dbc.NavLink([icon(page.icon), page.name], href=page.path, active="exact") for page in members]
    return html.Nav(items, id="navigation")


def _menu() -> Component:
    def item(label: str, name: str, **arguments: Any) -> Component:
        return html.Button(label, type="button", className="dropdown-item", **data(command=command(name, **arguments)))

    items = [
        item("New site", "start", page="/site"),
        item("Duplicate", "duplicate"),
        item("Delete", "delete"),
        html.Hr(className="dropdown-divider"),
        upload("scenario", "Open a scenario file…", "dropdown-item"),
        item("Save as a scenario file", "export", what="scenario"),
        html.Hr(className="dropdown-divider"),
        *(item(label, "export", what=what) for what, label in EXPORTS.items()),
    ]
    summary = html.Summary("File", className="btn btn-sm btn-outline-secondary dropdown-toggle")
    return html.Details([summary, html.Div(items, className="dropdown-menu show")], id="menu")


def _top_bar() -> Component:
    name = dbc.Input(id="in-name", type="text", size="sm", autoComplete="off")
    named: dict[str, Any] = {"aria-label": "Open another scenario"}
    tools = [
        html.Select(id="switcher", className="form-select form-select-sm", **named),
        _menu(),
        button(icon("arrow-counterclockwise"), "outline-secondary", "Undo", command=command("undo")),
        button(icon("arrow-clockwise"), "outline-secondary", "Redo", command=command("redo")),
        html.Span(id="saved", role="status"),
    ]
    label = html.Label([html.Span("Scenario's name", className="visually-hidden"), name], **data(path="name"))
    return html.Header(
        [html.Div([label, html.Div(tools, className="tools")], className="scenario"), html.Div(id="scoreboard")]
    )


def layout(pages: Sequence[Page]) -> Component:
    panes = [
        html.Aside(id="controls"),
        html.Main([html.Div(id="banner", role="alert"), html.Div(id="results")], tabIndex=0),
    ]
    return html.Div(
        [
            dcc.Location(id="url"),
            *(dcc.Store(id=name) for name in _STORES),
            dcc.Interval(id="tick", interval=1000, disabled=True),
            dcc.Download(id="download"),
            _navigation(pages),
            _top_bar(),
            *panes,
            dbc.Modal(id="dialog", size="xl", scrollable=True, fade=False, labelledby="dialog-title"),
            html.Div(id="toast", role="status"),
        ],
        id="shell",
        **data(limit=MOST_BYTES, pages={page.path: [page.name, page.full_screen] for page in pages}),
    )


def scoreboard(result: Result | None) -> list[Component]:
    if result is None:
        return []
    scores: list[Component] = []
    for name in result.involved:
        figure, which, detail = headline_figures(result, name)
        mark = [icon("x-circle-fill"), html.Span(" objects", className="objects")] * (name in result.objectors)
        parts = [
            html.Div([f"{STAKEHOLDERS[name]} NPV ", *mark], className="who"),
            html.Div([html.B(figure), f" {which}"]),
            html.Div(detail),
        ]
        scores.append(html.Div(parts, className="score", style={"borderColor": PARTY_COLORS[name]}))
    return scores


def entry_label(head: Revision) -> str:
    saved = datetime.fromtimestamp(head.saved_at)
    return f"{head.name} · {saved:%b} {saved.day}, {saved:%H:%M}"


def example_labels() -> dict[str, str]:
    return {EXAMPLE + name: load_example(name).name for name in example_names()}


def switcher_groups(library: Library) -> dict[str, dict[str, str]]:
    return {
        "Saved": {head.entry: entry_label(head) for head in library.heads()},
        "Examples": example_labels(),
        "Deleted: choose one to restore it": {
            head.entry: entry_label(head) for head in library.heads(deleted=True)[:_MOST_DELETED_LISTED]
        },
    }


def switcher(groups: dict[str, dict[str, str]]) -> list[Component]:
    listed = [
        html.Optgroup([html.Option(label, value=key) for key, label in labels.items()], label=title)
        for title, labels in groups.items()
        if labels
    ]
    return [html.Option("Open…", value=""), *listed]
