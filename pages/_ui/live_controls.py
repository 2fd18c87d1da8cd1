"""Boxes, lists and sliders that the browser updates in place, so that one in use keeps its focus."""

import hashlib
from collections.abc import Callable, Mapping
from typing import Any

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from .widgets import screen_reader_text


def element_id(part: str, key: str) -> str:
    """The HTML id of one part of a field, such as `in-costs-scale` for the box of `costs.scale`."""
    return f"{part}-{key.replace('.', '-')}"


def fingerprint(value: object) -> str:
    """Short text that changes whenever the value's repr does."""
    return hashlib.sha1(repr(value).encode(), usedforsecurity=False).hexdigest()


class LiveControls:
    """Makes one form's controls, and keeps apart what the browser can set in place from what it cannot.

    The browser rebuilds the form only when `shape` changes. Otherwise it just sets `props` on each control.
    """

    def __init__(self) -> None:
        self.props: dict[str, dict[str, Any]] = {}  # by the control's id
        self._fixed: list[object] = []

    @property
    def shape(self) -> str:
        """A fingerprint of everything in the form but `props`."""
        return fingerprint(self._fixed)

    def rebuild_on_change(self, *facts: object) -> None:
        """Makes these part of the form's shape."""
        self._fixed.append(facts)

    def _make(self, kind: Callable[..., Component], id: str, props: dict[str, Any], **fixed: Any) -> Component:
        self.props[id] = props
        self.rebuild_on_change(id, fixed)
        return kind(id=id, **props, **fixed)

    def box(self, key: str, text: str, *, placeholder: str = "", invalid: bool = False) -> Component:
        """A box for text. Numbers use it too, so that they can be typed with commas."""
        props = {"value": text, "placeholder": placeholder, "invalid": invalid}
        return self._make(dbc.Input, element_id("in", key), props, type="text", size="sm", autoComplete="off")

    def select(self, key: str, value: Any, choices: Mapping[str, str], *, invalid: bool = False) -> Component:
        """A drop-down list. `choices` maps each value to its label."""
        options = [{"label": label, "value": name} for name, label in choices.items()]
        props = {"value": value, "invalid": invalid}
        # An empty value selects the list's placeholder, so that takes the empty choice's label.
        placeholder = choices.get("", "")
        return self._make(dbc.Select, element_id("in", key), props, options=options, placeholder=placeholder, size="sm")

    def switch(self, key: str, label: str, is_on: bool) -> Component:
        """An on-or-off input, with its label."""
        return self._make(dbc.Switch, element_id("in", key), {"value": is_on}, label=label)

    def checkbox(self, key: str, label: str, checked: bool) -> Component:
        """A box to tick, with its label."""
        return self._make(dbc.Checkbox, element_id("in", key), {"value": checked}, label=label)

    def slider(self, key: str, label: str, *, value: float, low: float, high: float, step: float) -> Component:
        """A slider for the box that has the same key. Its numbers are in the unit shown on screen."""
        props = {"value": value, "min": low, "max": high}
        slider = self._make(dbc.Input, element_id("slider", key), props, type="range", step=step)
        return html.Label([screen_reader_text(f"{label}, slider"), slider], className="slider")

    def problem(self, key: str, message: str) -> Component:
        """The line under a control that says what is wrong with it. It is empty when nothing is."""
        return self._make(html.Div, element_id("problem", key), {"children": message}, className="problem")

    def caution(self, key: str, message: str) -> Component:
        """The line under a control that says why its value does nothing. It is empty when the value counts."""
        return self._make(html.Div, element_id("caution", key), {"children": message}, className="caution")
