"""Files from the browser: shown as they were understood, open to correction, and applied only on request."""

import base64
import binascii
import secrets
from collections.abc import Sequence
from typing import Any

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from cogen_core import InputError, readers
from cogen_core.readers import Ambiguous, Hints, Question, Upload, read_customers, read_files
from cogen_core.reports.exhibits.kinds import Notes, Table, Verdict
from cogen_core.reports.views.loads import reading_preview
from cogen_core.scenario import validate
from cogen_core.scenario.fields import Model
from cogen_core.scenario.files import from_json
from cogen_core.scenario.series import Series

from .blocks import draw
from .page import Block
from .reply import Reply, Request
from .scenario_commands import good_result, start_new
from .widgets import button, command, data

_TITLES = {"loads": "Loads", "prices": "Prices", "tariff": "Tariff", "customers": "Customers"}
_EXPIRED = "That upload is no longer held. Upload the file again."


def _dialog(title: str, body: Sequence[Component], *actions: Component) -> list[Component]:
    return [
        dbc.ModalHeader(dbc.ModalTitle(title, id="dialog-title")),
        dbc.ModalBody(html.Div(list(body), className="blocks", tabIndex=0)),
        dbc.ModalFooter([button("Cancel", close=""), *actions]),
    ]


def _kind(request: Request) -> str:
    if request.text("kind") not in _TITLES:
        raise InputError("There is no such kind of file.")
    return request.text("kind")


def _sent_files(request: Request) -> list[tuple[str, bytes]]:
    if "pasted" in request.arguments:
        return [("Pasted cells", request.text("pasted").encode(errors="replace"))]
    try:
        return [
            (str(name), base64.b64decode(content.partition(",")[2])) for name, content in request.arguments["files"]
        ]
    except (KeyError, TypeError, ValueError, AttributeError, binascii.Error):
        raise InputError("The upload did not arrive whole. Try again.") from None


def paste(request: Request) -> Reply:
    kind = _kind(request)
    label = html.Label(
        "Copy the cells in your spreadsheet, with their headings, and paste them here.", htmlFor="pasted"
    )
    box = html.Div([label, dbc.Textarea(id="pasted", rows=12)], className="panel")
    return Reply(
        dialog=_dialog(
            f"{_TITLES[kind]}: paste cells",
            [box],
            button("Read", "primary", command=command("read", kind=kind, paste=True)),
        )
    )


def template(request: Request) -> Reply:
    return Reply(download=readers.template(request.text("kind")))


def read(request: Request) -> Reply:
    """A new upload, or with `key` an earlier one, read again with the user's corrections."""
    if request.text("kind") == "scenario":
        name, content = _sent_files(request)[0]
        return start_new(request, validate(from_json(content, name)), f"Opened {name}.")
    kind, uploads, key = _kind(request), request.workspace.uploads, request.text("key")
    if not key:
        uploads.put(key := secrets.token_hex(8), [Upload(*file) for file in _sent_files(request)])
    if (files := uploads.get(key)) is None:
        raise InputError(_EXPIRED)
    sent = request.arguments.get("hints")
    hints = {str(name): str(value) for name, value in sent.items() if value} if isinstance(sent, dict) else {}
    again = command("read", kind=kind, key=key, hints=hints)
    title = f"{_TITLES[kind]}: {', '.join(file.name for file in files[:3])}{' and more' * (len(files) > 3)}"
    try:
        blocks, questions, action = (_customers if kind == "customers" else _reading)(request, files, hints, key)
    except Ambiguous as error:
        body = [
            *draw([Verdict("This file can be read in more than one way.", detail=str(error))], ""),
            _questions(error.questions, again),
        ]
        return Reply(dialog=_dialog(title, body))
    except InputError as error:
        retry = [button("Undo my corrections", command={**again, "hints": {}})] * bool(hints)
        return Reply(
            dialog=_dialog(title, draw([Verdict(str(error), "bad", "Your scenario has not been changed.")], ""), *retry)
        )
    drawn = draw(blocks, "upload")
    return Reply(
        dialog=_dialog(title, [drawn[0], *[_questions(questions, again)] * bool(questions), *drawn[1:]], action)
    )


def _questions(questions: Sequence[Question], again: Any) -> Component:
    fields = []
    for question in questions:
        options = [{"label": label, "value": value} for value, label in question.options.items()]
        select = dbc.Select(options, question.current, id=f"hint-{question.hint}", placeholder="Choose…", size="sm")
        fields.append(html.Div([html.Label(question.label, htmlFor=select.id), select], **data(hint=question.hint)))
    parts = [html.H2("Correct anything that is wrong"), html.Div(fields, className="questions")]
    return html.Section(parts, className="panel half", **data(again=again))


def _json_ready(value: Any, request: Request) -> Any:
    if isinstance(value, Series):
        return request.workspace.library.keep_series(value)
    if isinstance(value, list | tuple):
        return [_json_ready(each, request) for each in value]
    if isinstance(value, dict):
        return {name: _json_ready(each, request) for name, each in value.items()}
    return value.model_dump(mode="json") if isinstance(value, Model) else value


def _reading(
    request: Request, files: list[Upload], hints: dict[str, str], key: str
) -> tuple[list[Block], Sequence[Question], Component]:
    result = request.workspace.state(request.draft).result
    if result is None:
        raise InputError("Put right or undo the flagged input first.")
    reading = read_files(files, Hints.parse(hints), result.scenario, request.text("kind"))
    blocks: list[Block] = [
        Table("What was understood", ["Item", "Reading"], reading.facts, half=bool(reading.questions)),
        Notes(reading.notes, "What was assumed, repaired or not applied"),
        *(reading_preview(name, *series) for name, series in reading.preview.items()),
    ]
    edits = _json_ready(reading.edits(), request)
    return blocks, reading.questions, button("Apply to the scenario", "primary", edits=edits, close="")


def _customers(
    request: Request, files: list[Upload], hints: dict[str, str], key: str
) -> tuple[list[Block], Sequence[Question], Component]:
    scenario = good_result(request).scenario
    customers = [customer for file in files for customer in read_customers(file, Hints.parse(hints), scenario)]
    request.workspace.uploads.put(f"customers {key}", customers)
    problems = [f"Row {each.row}, {each.name}: {each.problem}" for each in customers if each.problem]
    said = Verdict(f"{len(customers) - len(problems):,} of {len(customers):,} customers can be screened.")
    return (
        [said, Notes(problems[:50], "Rows that cannot")],
        (),
        button("Rank them", "primary", command=command("screen", key=key)),
    )


def screen(request: Request) -> Reply:
    """Ranks the customers just read, or those of the last run again on the present scenario."""
    workspace = request.workspace
    last = workspace.jobs.get(request.arguments.get("job"))
    customers = (
        workspace.uploads.get(f"customers {request.text('key')}") if request.text("key") else last and last.customers
    )
    if not customers:
        raise InputError(_EXPIRED)
    if last:
        last.cancelled.set()
    return Reply(
        options={"job": workspace.jobs.start(good_result(request).scenario, customers), "screen": "customers"},
        dialog=[],
    )


def cancel(request: Request) -> Reply:
    if job := request.workspace.jobs.get(request.arguments.get("job")):
        job.cancelled.set()
    return Reply("Stopping. The customers done so far will be shown.")
