"""Small pieces of a page. The scripts in assets/ act on their data attributes."""

from collections.abc import Mapping
from typing import Any

import orjson
from dash import dcc, html
from dash.development.base_component import Component


def data_attributes(**values: Any) -> dict[str, Any]:
    """Keyword arguments that give a component HTML data attributes. Anything but text becomes JSON."""
    attributes = {}
    for name, value in values.items():
        if value is not None:
            attributes[f"data-{name}"] = value if isinstance(value, str) else orjson.dumps(value).decode()
    return attributes


def aria_attributes(**values: str | bool) -> dict[str, Any]:
    """Keyword arguments that describe a component to a screen reader."""
    attributes = {}
    for name, value in values.items():
        attributes[f"aria-{name}"] = str(value).lower() if isinstance(value, bool) else value
    return attributes


def icon(name: str) -> Component:
    """One of the Bootstrap Icons, which a screen reader passes over."""
    return html.I(className=f"bi bi-{name}", **aria_attributes(hidden=True))


def screen_reader_text(text: str) -> Component:
    """Words that are read out, but not shown."""
    return html.Span(text, className="visually-hidden")


def button(
    label: Any, *, style: str = "outline-secondary", name: str = "", pressed: bool | None = None, **actions: Any
) -> Component:
    """A button in one of Bootstrap's styles. `name` is read out where the label says too little.

    `actions` say what a click does: `edits` to the scenario, `options` to pick, a `command` for the server, or
    one of the others in assets/controls.js.
    """
    attributes = data_attributes(**actions)
    if name:
        attributes |= aria_attributes(label=name)
        attributes["title"] = name
    if pressed is not None:
        attributes |= aria_attributes(pressed=pressed)
    return html.Button(label, type="button", className=f"btn btn-sm btn-{style}", **attributes)


def command(name: str, **arguments: Any) -> Mapping[str, Any]:
    """What a button sends to the server. commands/__init__.py lists the names."""
    return {"name": name, **arguments}


def upload(kind: str, label: Any, *, class_name: str = "dropzone", multiple: bool = True) -> Component:
    """A button that takes files, chosen or dropped, and sends them with the `read` command."""
    chooser = html.Button(label, type="button", className=class_name)
    return dcc.Upload(chooser, id={"upload": kind}, multiple=multiple)
