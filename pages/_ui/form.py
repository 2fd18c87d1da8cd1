"""Builds a page's controls from the inputs' own descriptions."""

import hashlib
from collections.abc import Callable, Iterable
from math import floor, log10
from typing import Any

import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

from cogen_core.reports.exhibits.formats import on_screen
from cogen_core.scenario import Spec, children, describe, leaf_path
from cogen_core.scenario.fields import ASSUMPTION, Trend
from cogen_core.scenario.shares import STAKE_PATHS
from cogen_core.scenario.site import Spread
from cogen_core.scenario.typed import to_form
from cogen_core.studies.levers import stake_spec

from .drafts import ADD, REMOVE, held_at
from .page import Choice, View
from .widgets import button, command, data, icon, upload

_SLIDER_STEPS = 100


def _id(part: str, key: str) -> str:
    return f"{part}-{key.replace('.', '-')}"


class Form:
    """Collects controls in order. The browser rebuilds them only when `shape` changes; otherwise it just sets `props`,
    so that a slider or a box keeps its focus."""

    def __init__(self, view: View, open_folds: Iterable[str] = (), brief: bool = False) -> None:
        self.view, self._open, self._brief = view, set(open_folds), brief
        self.children: list[Component] = []
        self.props: dict[str, dict[str, Any]] = {}
        self.placed: set[str] = set()
        self._shape: list[Any] = []

    @property
    def shape(self) -> str:
        return hashlib.sha1(repr(self._shape).encode(), usedforsecurity=False).hexdigest()

    def held(self, path: str) -> Any:
        return held_at(self.view.state.data, path)

    def add(self, component: Component) -> None:
        """Anything whose props never change."""
        self._shape.append(repr(component))
        self.children.append(component)

    def heading(self, text: str) -> None:
        self.add(html.H2(text))

    def hint(self, text: str) -> None:
        self.add(html.P(text, className="help"))

    def buttons(self, *buttons: Component, stacked: bool = False) -> None:
        self.add(html.Div(list(buttons), className="buttons stacked" if stacked else "buttons"))

    def link(self, label: str, path: str) -> None:
        self.add(
            dcc.Link([label, " ", icon("arrow-right")], href=path, className="btn btn-sm btn-outline-secondary next")
        )

    def file(self, kind: str, label: str, templates: dict[str, str], loaded: str = "") -> None:
        self.add(
            upload(
                kind, [icon("upload"), f" {label}", html.Small(f"Loaded: {loaded}" if loaded else "or drop it here")]
            )
        )
        links = [button(text, "link", command=command("template", kind=name)) for name, text in templates.items()]
        if templates:
            self.buttons(button("Paste cells", "link", command=command("paste", kind=kind)), *links)

    def skip(self, *paths: str) -> None:
        """Leaves out inputs that can do nothing in this scenario, or that another page shows."""
        self.placed.update(paths)

    def fields(self, *paths: str) -> None:
        """Single inputs, and for a group those of its inputs that are not advanced."""
        for path in paths:
            spec = stake_spec(path) if path in STAKE_PATHS else describe(leaf_path(path))
            self._place(spec, everything=False, key=path if path in STAKE_PATHS else spec.path)

    def fold(self, title: str, *paths: str) -> None:
        """Whatever is not yet shown under these paths, behind a button."""
        if any(self._has_inputs(describe(path)) for path in paths):
            self.folded(title, paths, lambda: self._place_all(paths))

    def _place_all(self, paths: Iterable[str]) -> None:
        for path in paths:
            self._place(describe(path), everything=True)

    def folded(self, title: str, paths: tuple[str, ...], fill: Callable[[], object]) -> None:
        """Its controls are built only while it is open, or holds a problem."""
        flagged = [each.path for each in self.view.state.problems if each.path not in self.placed]
        is_open = paths[0] in self._open or any(f"{at}.".startswith(f"{path}.") for at in flagged for path in paths)
        self._shape.append((title, is_open))
        outer, self.children = self.children, []
        if is_open:
            fill()
        self.placed.update(paths)
        attributes: dict[str, Any] = {"aria-expanded": str(is_open).lower(), **data(fold=paths[0])}
        label: list[Any] = [icon("chevron-down" if is_open else "chevron-right"), f" {title}"]
        toggle = html.Button(label, id=_id("fold", paths[0]), type="button", className="fold", **attributes)
        self.children = [*outer, toggle, html.Div(self.children, className="folded")]

    def _wanted(self, spec: Spec) -> bool:
        relevant = all(self.held(path) in values for path, values in spec.about.when.items())
        return relevant and spec.path not in self.placed and not spec.about.stored

    def _has_inputs(self, spec: Spec) -> bool:
        return self._wanted(spec) and (spec.kind != "group" or any(map(self._has_inputs, children(spec.path))))

    def _place(self, spec: Spec, everything: bool, key: str = "") -> None:
        if key not in STAKE_PATHS and not self._wanted(spec):
            return
        if spec.kind == "groups":
            self._items(spec)
        elif spec.kind != "group":
            self._field(spec, key or spec.path)
        else:
            nested = [each for each in children(spec.path) if everything or not each.about.advanced]
            for child in nested:
                titled = child.kind == "group" and not isinstance(child.default, Trend | Spread)
                if titled and everything:
                    self.fold(child.about.label, child.path)
                else:
                    self._place(child, everything)

    def _items(self, spec: Spec) -> None:
        items = self.held(spec.path)
        for index in range(len(items) if isinstance(items, list | tuple) else 0):
            item = describe(f"{spec.path}.{index}")
            name = self.held(f"{item.path}.name") if item.model and "name" in item.model.model_fields else ""

            def fill(item: Spec = item, index: int = index) -> None:
                self._place(item, everything=True)
                self.buttons(button(f"Remove {item.about.label.lower()}", "link", edits={spec.path: {REMOVE: index}}))

            self.folded(item.about.label + f": {name}" * bool(name), (item.path,), fill)
        self.placed.add(spec.path)
        self.buttons(
            button([icon("plus"), f" Add: {spec.about.label.lower()}"], "link", edits={spec.path: {ADD: None}})
        )

    def _live(self, make: Callable[..., Component], id: str, changing: dict[str, Any], **fixed: Any) -> Component:
        self.props[id] = changing
        self._shape.append((id, fixed))
        return make(id=id, **changing, **fixed)

    def box(self, key: str, value: str, placeholder: str = "", invalid: bool = False, **fixed: Any) -> Component:
        changing = {"value": value, "placeholder": placeholder, "invalid": invalid}
        return self._live(dbc.Input, _id("in", key), changing, type="text", size="sm", autoComplete="off", **fixed)

    def _field(self, spec: Spec, key: str) -> None:
        self.placed.update({key} - STAKE_PATHS.keys())  # a stake's four separate shares are still to be shown
        about, value, state = spec.about, self.held(spec.path), self.view.state
        problem = next((each.message for each in state.problems if f"{each.path}.".startswith(f"{spec.path}.")), "")
        standing = state.result.in_effect.get(spec.path) if state.result and value is None else None
        label = html.Label(about.label, htmlFor=_id("in", key))
        if spec.kind == "flag":
            parts = [self._live(dbc.Switch, _id("in", key), {"value": value is True}, label=about.label)]
        elif spec.kind == "choice":
            parts = [label, self._select(key, value, about.choices, bool(problem))]
        elif spec.kind in ("number", "integer"):
            hint = "" if standing is None else to_form(spec, float(f"{standing:.4g}"))
            box = self.box(key, to_form(spec, value), hint, bool(problem))
            parts = [html.Div([label, box, html.Span(about.unit, className="unit")], className="number")]
            parts += self._slider(spec, key, standing if value is None else value)
        else:
            label.children += f" ({about.unit})" * bool(about.unit)
            parts = [label, self.box(key, to_form(spec, value), invalid=bool(problem))]
        words = about.help + f" Blank: {about.blank}." * bool(about.blank and spec.optional)
        source = "The default is an assumption." if about.source == ASSUMPTION else f"Source: {about.source}."
        parts.append(self._live(html.Div, _id("problem", key), {"children": problem}, className="problem"))
        parts += [] if self._brief else [html.Div(words, className="help", title=source)]
        self._shape.append(about.label)
        self.children.append(html.Div(parts, id=_id("field", key), className="field", **data(path=key)))

    def _select(self, key: str, value: Any, choices: Any, invalid: bool = False) -> Component:
        options = [{"label": label, "value": name} for name, label in choices.items()]
        return self._live(dbc.Select, _id("in", key), {"value": value, "invalid": invalid}, options=options, size="sm")

    def _range(self, key: str, label: str, value: float, low: float, high: float, step: float) -> Component:
        slider = self._live(
            dbc.Input, _id("slider", key), {"value": value, "min": low, "max": high}, type="range", step=step
        )
        return html.Label([html.Span(f"{label}, slider", className="visually-hidden"), slider], className="slider")

    def _slider(self, spec: Spec, key: str, value: Any) -> list[Component]:
        if not spec.about.slider:
            return []
        low, high = (round(on_screen(spec, end), 9) for end in spec.about.slider)
        step = 1 if spec.kind == "integer" else 10 ** floor(log10((high - low) / _SLIDER_STEPS) + 0.31)
        shown = on_screen(spec, value) if isinstance(value, int | float) else low
        return [self._range(key, spec.about.label, shown, min(low, floor(shown / step) * step), max(high, shown), step)]

    def _option(self, name: str, parts: list[Component], help: str = "") -> None:
        self._shape.append((name, help))
        parts += [html.Div(help, className="help")] * bool(help)
        self.children.append(html.Div(parts, id=_id("field", name), className="field", **data(option=name)))

    def choice(self, choice: Choice) -> str:
        picked = choice.of(self.view)
        label = html.Label(choice.label, htmlFor=_id("in", choice.name))
        self._option(choice.name, [label, self._select(choice.name, picked, choice.choices)], choice.help)
        return picked

    def checkbox(self, name: str, label: str, checked: bool) -> None:
        self._option(name, [self._live(dbc.Checkbox, _id("in", name), {"value": checked}, label=label)])

    def number_option(self, name: str, label: str, unit: str, value: str, help: str, most: int | None = None) -> None:
        """With `most`, a whole number from 1, with a slider."""
        row = [html.Label(label, htmlFor=_id("in", name)), self.box(name, value), html.Span(unit, className="unit")]
        slider = [self._range(name, label, int(value), 1, most, 1)] if most else []
        self._option(name, [html.Div(row, className="number"), *slider], help)

    def row(self, key: str, component: Component) -> None:
        """A row made of this form's own boxes. `key` must change whenever anything else in it does."""
        self._shape.append(key)
        self.children.append(component)
