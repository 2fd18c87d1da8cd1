"""Draws exhibits on a page."""

from collections.abc import Sequence
from typing import Any

import dash_ag_grid as dag
import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

from cogen_core.reports.exhibits.charts import text
from cogen_core.reports.exhibits.formats import Cell, slug
from cogen_core.reports.exhibits.kinds import Card, Cards, Chart, Notes, Table, Verdict

from .page import Block, Progress
from .widgets import button, command, data, icon

# Dash puts a button on every graph that uploads it to Plotly's cloud. Customers' data must not leave.
GRAPH_CONFIG: Any = {"showSendToCloud": False, "displayModeBar": False, "responsive": True}
_ROW_PIXELS, _TALLEST_GRID_PIXELS = 26, 640
_SLIDE_PIXELS = 720  # the screen for which heights are given; a chart grows with a taller one
_TONE_ICONS = {"good": "check-circle-fill", "bad": "exclamation-triangle-fill", "plain": "info-circle-fill"}


def _said(item: Cell | str) -> str:
    return item.text if isinstance(item, Cell) else item


def _panel(table: Table, body: Component, scenario_name: str, half: bool, is_chart: bool) -> Component:
    file = f"{slug(scenario_name)}-{table.key}"
    exports = [button("CSV", "link", f"Download CSV: {table.title}", csv=table.csv(), file=file)]
    if is_chart:
        titles = {"title": text(table.title), "subtitle": text(scenario_name)}
        exports.append(button("PNG", "link", f"Download PNG: {table.title}", png=titles, file=file))
    head = html.Div([html.H2(table.title), *exports], className="panel-head")
    note = [html.P(table.note, className="help")] * bool(table.note)
    return html.Section([head, body, *note], id=f"panel-{table.key}", className="panel half" if half else "panel")


def _graph(chart: Chart, large: bool) -> Component:
    figure, share = chart.figure, chart.height / _SLIDE_PIXELS * (100 if large else 85)
    if large:
        figure = {**figure, "layout": {**figure["layout"], "font": {**figure["layout"]["font"], "size": 16}}}
    height = f"max({chart.height}px, {share:.0f}vh)"
    return dcc.Graph(id={"chart": chart.key}, figure=figure, config=GRAPH_CONFIG, style={"height": height})


def _plain_table(table: Table) -> Component:
    kinds = ["number" if numeric else "" for numeric in table.numeric_columns]
    head = [html.Th(name, className=kind, scope="col") for name, kind in zip(table.columns, kinds, strict=True)]
    head += [html.Th(html.Span("Action", className="visually-hidden"))] * bool(table.actions)
    rows = []
    for at, row in enumerate(table.rows):
        cells = [html.Td(_said(item), className=kind) for item, kind in zip(row, kinds, strict=True)]
        if table.actions:
            edits = table.actions[at]
            cells.append(html.Td(button("Use", "link", f"Use: {_said(row[0])}", edits=edits) if edits else ""))
        rows.append(html.Tr(cells, className="strong" if at in table.strong else ""))
    return html.Div(html.Table([html.Thead(html.Tr(head)), html.Tbody(rows)]), className="table-box", tabIndex=0)


def _grid(table: Table) -> Component:
    """Cells hold exact values, to sort by, and show the text beside them."""
    columns: list[dict[str, Any]] = []
    for at, (name, numeric) in enumerate(zip(table.columns, table.numeric_columns, strict=True)):
        longest = max(len(_said(row[at])) for row in (table.columns, *table.rows))
        column: dict[str, Any] = {
            "field": f"v{at}",
            "headerName": name,
            "valueFormatter": {"function": f"params.data.t{at}"},
        }
        column |= {"width": min(22 + 8 * longest, 330), "sortable": table.opens_new, "cellDataType": False}
        columns.append(column | ({"type": "rightAligned"} if numeric else {}) | ({} if at else {"pinned": "left"}))
    rows: list[dict[str, Any]] = []
    for index, row in enumerate(table.rows):
        rows.append({"strong": index in table.strong})
        for at, item in enumerate(row):
            rows[-1] |= {f"v{at}": item.value if isinstance(item, Cell) else item, f"t{at}": _said(item)}
    if table.opens_new:
        columns.append(
            {"field": "open", "headerName": "Scenario", "width": 90, "pinned": "right", "cellClass": "opens"}
        )
        for row_data, edits in zip(rows, table.actions, strict=True):
            row_data |= {"open": "Open", "command": command("new", edits=edits)}
    grid: Component = dag.AgGrid(
        id={"grid": table.key},
        columnDefs=columns,
        rowData=rows,
        rowClassRules={"strong": "params.data.strong"},
        dashGridOptions={
            "rowHeight": _ROW_PIXELS,
            "headerHeight": 30,
            "suppressMovableColumns": True,
            "animateRows": False,
        },
        style={"height": min(_ROW_PIXELS * len(rows) + 50, _TALLEST_GRID_PIXELS)},
    )
    return grid


def _card(card: Card) -> Component:
    status = [html.Span(card.status, className=f"status {card.tone}")] * bool(card.status)
    lines = [html.Div([html.Span(name), html.B(value)], className="line") for name, value in card.lines]
    body = [html.Div(card.figure, className="figure"), html.Div(card.caption, className="help"), *lines]
    head = html.Div([html.H2(card.title), *status], className="panel-head")
    return html.Div([head, *body], className="party-card", style={"borderTopColor": card.color})


def _verdict(verdict: Verdict) -> Component:
    words = html.Div([html.P(verdict.text, className="headline"), html.P(verdict.detail, className="help")])
    action = [button(verdict.action[0], "primary", edits=verdict.action[1])] if verdict.action else []
    return html.Div([icon(_TONE_ICONS[verdict.tone]), words, *action], className=f"verdict {verdict.tone}")


def _progress(progress: Progress) -> Component:
    bar = dbc.Progress(value=progress.done, max=max(progress.total, 1), label=progress.label, hide_label=True)
    cancel = button("Cancel the run", command=command("cancel"))
    said = html.P(f"{progress.label}: {progress.done:,} of {progress.total:,}", className="headline")
    return html.Div([html.Div([said, bar], **data(progress="")), cancel], className="verdict plain")


def draw(blocks: Sequence[Block], scenario_name: str, large: bool = False) -> list[Component]:
    drawn = []
    for block in blocks:
        match block:
            case Chart():
                drawn.append(_panel(block.data, _graph(block, large), scenario_name, block.half, is_chart=True))
            case Table():
                body = _grid(block) if block.scrolls else _plain_table(block)
                drawn.append(_panel(block, body, scenario_name, block.half, is_chart=False))
            case Verdict():
                drawn.append(_verdict(block))
            case Cards():
                drawn.append(html.Div([_card(card) for card in block.cards], className="cards"))
            case Notes() if block.lines:
                drawn.append(
                    html.Section([html.H2(block.title), html.Ul([html.Li(n) for n in block.lines])], className="notes")
                )
            case Progress():
                drawn.append(_progress(block))
    return drawn
