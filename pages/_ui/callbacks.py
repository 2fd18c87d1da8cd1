"""The three server callbacks, which every page shares: its controls, its results, and commands."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import Any

from dash import ALL, ClientsideFunction, Dash, Input, Output, State, dcc, html, no_update
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from cogen_core import InputError
from cogen_core.library import Revision
from cogen_core.reports.exhibits.kinds import Verdict

from . import scenario_commands, shell, upload_commands
from .blocks import draw
from .drafts import Draft
from .form import Form
from .page import Page, Progress, View
from .reply import Reply, Request
from .widgets import button, command
from .workspace import Workspace

COMMANDS: dict[str, Callable[[Request], Reply]] = {
    "resume": scenario_commands.resume,
    "open": scenario_commands.open_scenario,
    "duplicate": scenario_commands.duplicate,
    "start": scenario_commands.start,
    "new": scenario_commands.new,
    "delete": scenario_commands.delete,
    "undo": scenario_commands.undo,
    "redo": scenario_commands.redo,
    "export": scenario_commands.export,
    "paste": upload_commands.paste,
    "template": upload_commands.template,
    "read": upload_commands.read,
    "screen": upload_commands.screen,
    "cancel": upload_commands.cancel,
}
_FORKED = "Another tab changed this scenario first. Your edits here are saved as a separate one, and both are kept."


def _alert(*parts: Any, tone: str = "danger") -> Component:
    return html.Div(list(parts), className=f"alert alert-{tone}")


def _banner(view: View, page: Page, forked: bool, failure: str) -> list[Component]:
    alerts = [_alert(f"Not saved. {failure}")] * bool(failure) + [_alert(_FORKED, tone="warning")] * forked
    if problems := view.state.problems:
        said = "An input needs putting right." if page.full_screen else " ".join(each.message for each in problems)
        stale = html.B(" The results shown are from before this edit.") if view.state.result else ""
        alerts.append(_alert(html.Span([said, stale]), button("Undo it", "outline-danger", command=command("undo"))))
    return alerts


def _form(view: View, page: Page, folds: Sequence[str]) -> Form:
    form = Form(view, folds, brief=page.full_screen)
    form.add(html.H1(page.name))
    if page.question:
        form.hint(page.question)
    try:
        page.controls(view, form)
    except InputError as error:
        form.hint(str(error))
    return form


def register(app: Dash, pages: Sequence[Page], workspace: Workspace) -> None:
    by_path = {page.path: page for page in pages}

    def view_of(sent: Any, path: Any, options: Any) -> tuple[View, Page]:
        if not sent:
            raise PreventUpdate
        draft = Draft.parse(sent)
        view = View(workspace, draft, workspace.state(draft), options if isinstance(options, dict) else {})
        return view, by_path.get(str(path), pages[0])

    asked = Input("draft", "data"), Input("url", "pathname"), Input("options", "data")
    frame = [Output(name, "children") for name in ("controls", "switcher", "scoreboard", "banner")]

    @app.callback(
        *frame,
        Output("shapes", "data"),
        Output("status", "data"),
        *asked,
        Input("folds", "data"),
        State("shapes", "data"),
    )
    def show_controls(sent: Any, path: Any, options: Any, folds: Any, old_shapes: Any) -> tuple[Any, ...]:
        try:
            view, page = view_of(sent, path, options)
        except InputError as error:
            return no_update, no_update, [], _alert(str(error)), no_update, no_update
        saved, forked, failure, groups = None, False, "", {"Examples": shell.example_labels()}
        try:
            saved, forked = workspace.save(view.draft), workspace.has_forked(view.draft)
            groups = shell.switcher_groups(workspace.library)
        except InputError as error:
            failure = str(error)
        form = _form(view, page, [str(each) for each in folds or ()])
        # Other customers' names and the utility's own figures stay out of a page that a counterpart may be watching.
        groups, scored = ({}, None) if page.full_screen else (groups, view.state.result)
        shapes, old = {"controls": form.shape, "switcher": str(hash(repr(groups)))}, old_shapes or {}
        status = {
            "writer": view.draft.writer,
            "step": len(view.draft.edits),
            "saved": "Not saved"
            if failure or view.state.problems
            else "Saved"
            if isinstance(saved, Revision)
            else "Example",
            "entry": saved.entry if isinstance(saved, Revision) else "",
            "stale": bool(view.state.problems),
            "rebuilt": shapes["controls"] != old.get("controls"),
            "props": {**form.props, "in-name": {"value": form.held("name")}},
        }
        return (
            form.children if status["rebuilt"] else no_update,
            shell.switcher(groups) if shapes["switcher"] != old.get("switcher") else no_update,
            shell.scoreboard(scored),
            _banner(view, page, forked, failure),
            shapes if shapes != old else no_update,
            status,
        )

    @app.callback(
        Output("results", "children"),
        Output("tick", "disabled"),
        Output("shown", "data"),
        *asked,
        Input("tick", "n_intervals"),
    )
    def show_results(sent: Any, path: Any, options: Any, _tick: Any) -> tuple[Any, ...]:
        try:
            view, page = view_of(sent, path, options)
            blocks, name = page.results(view), view.result.scenario.name
        except InputError as error:
            return draw([Verdict(" ".join(each.message for each in error.problems), "bad")], ""), True, {"step": None}
        running = any(isinstance(block, Progress) for block in blocks)
        return draw(blocks, name, page.full_screen), not running, {"step": len(view.draft.edits)}

    answers = (
        Output("reply", "data"),
        Output("dialog", "children"),
        Output("dialog", "is_open"),
        Output("download", "data"),
    )

    @app.callback(*answers, Input("command", "data"), prevent_initial_call=True)
    def obey(sent: Any) -> tuple[Any, ...]:
        if not isinstance(sent, dict) or str(sent.get("name")) not in COMMANDS:
            raise PreventUpdate
        try:
            reply, failed = COMMANDS[sent["name"]](Request(workspace, sent)), False
        except InputError as error:
            reply, failed = Reply(str(error)), True
        told = {
            "message": reply.message,
            "failed": failed,
            "draft": reply.draft and asdict(reply.draft),
            "options": reply.options,
        }
        dialog = (no_update, no_update) if reply.dialog is None else (reply.dialog, bool(reply.dialog))
        file = dcc.send_bytes(reply.download[1], reply.download[0]) if reply.download else no_update  # type: ignore[attr-defined, no-untyped-call]
        return told | {"number": sent.get("number")}, *dialog, file

    in_browser: dict[str, list[Any]] = {
        "turned": [Input("url", "pathname")],
        "replied": [Input("reply", "data")],
        "updated": [Input("status", "data")],
        "shown": [Input("shown", "data")],
        "chartClicked": [Input({"chart": ALL}, "clickData"), State({"chart": ALL}, "figure")],
        "gridClicked": [Input({"grid": ALL}, "cellClicked"), State({"grid": ALL}, "rowData")],
        "uploaded": [Input({"upload": ALL}, "contents"), State({"upload": ALL}, "filename")],
    }
    for name, dependencies in in_browser.items():
        app.clientside_callback(ClientsideFunction("cogen", name), *dependencies)  # type: ignore[no-untyped-call]
