from dataclasses import replace
from functools import lru_cache

from dash import html

from cogen_core import InputError, Scenario, evaluate
from cogen_core.finance.measures import MEASURES
from cogen_core.reports.exhibits.formats import MEASURE_UNITS
from cogen_core.reports.views import sensitivity as shown
from cogen_core.scenario import describe
from cogen_core.scenario.typed import from_form, to_form
from cogen_core.studies.breakeven import QUESTIONS, USUAL_TARGETS, Goal, break_even
from cogen_core.studies.cases import Subject, subjects_of
from cogen_core.studies.levers import lever_of, levers_of
from cogen_core.studies.sensitivity import TORNADO_MEASURES, Tornado, realistic_range, swings_of, tornado

from ._ui.choices import lever_choice, subject_choice, subject_of
from ._ui.drafts import ADD, IF_EMPTY, REMOVE, UNIT
from ._ui.form import Form
from ._ui.page import Block, Choice, Page, View
from ._ui.widgets import button, data, icon

_STUDIES = {
    "tornado": "Tornado: what matters most",
    "breakeven": "Break-even: what would have to be true",
    "spider": "Spider chart",
    "two_way": "Two inputs together",
    "combinations": "Low, middle and high together",
}
_STUDY = Choice("study", "Study", _STUDIES)
_MEASURE = Choice("measure", "Measure", {name: MEASURES[name] for name in TORNADO_MEASURES})
_SWINGS = "studies.swings"


@lru_cache(maxsize=8)
def tornado_of(scenario: Scenario, subject: Subject, with_private: bool = True) -> Tornado:
    return tornado(evaluate(scenario), subject, with_private)


def _inputs(view: View) -> dict[str, Choice]:
    levers = levers_of(view.result)
    listed = (
        ("across", "Across", "power_price"),
        ("down", "Down", "fuel_price"),
        ("solve", "Also solve for", "heat_price"),
    )
    return {name: lever_choice(name, label, levers, first) for name, label, first in listed}


def _target(view: View, measure: str) -> tuple[str, object]:
    """As typed, and as a value."""
    spec = describe("studies.swings.0.low")
    spec = replace(spec, about=replace(spec.about, unit=MEASURE_UNITS[measure]))
    typed = str(view.options.get(f"target-{measure}") or to_form(spec, USUAL_TARGETS[measure]))
    return typed, from_form(spec, typed)


def _ranges(view: View, form: Form, subject: Subject) -> None:
    swings = swings_of(view.result, subject)
    # The usual inputs become the scenario's own list when first edited.
    before = {_SWINGS: {IF_EMPTY: [{"input": swing.input} for swing in swings]}}
    form.hint("Type over a low or a high value. A blank takes the realistic one shown, which is an assumption.")
    for at, swing in enumerate(swings):
        try:
            lever = lever_of(view.result, swing.input)
        except InputError:
            lever = None
        title = f"{lever.label}, {lever.spec.about.unit}" if lever else f"{swing.input} (no longer applies)"
        boxes = []
        for end, usual in zip(("low", "high"), realistic_range(lever), strict=True) if lever else ():
            assert lever
            path = f"{_SWINGS}.{at}.{end}"
            box = form.box(path, to_form(lever.spec, form.held(path)), to_form(lever.spec, float(f"{usual:.4g}")))
            label = html.Span(f"{title}, {end}", className="visually-hidden")
            boxes.append(
                html.Label([label, box], **data(path=path, extra={UNIT: lever.spec.about.unit}, before=before))
            )
        remove = button(icon("x-lg"), "link", f"Remove {title}", before=before, edits={_SWINGS: {REMOVE: at}})
        form.row(title, html.Div([html.Span(title), *boxes, remove], className="range"))
    others = [lever for lever in levers_of(view.result) if lever.key not in {swing.input for swing in swings}]
    added = form.choice(lever_choice("added", "Another input", others))
    form.buttons(
        button("Add it", before=before, edits={_SWINGS: {ADD: {"input": added}}}),
        button("Back to the usual ones", "link", edits={_SWINGS: []}),
    )


def controls(view: View, form: Form) -> None:
    study, subjects = form.choice(_STUDY), subjects_of(view.result)
    form.choice(subject_choice(subjects))
    measure = form.choice(_MEASURE)
    if study == "breakeven":
        form.number_option(f"target-{measure}", "Target", MEASURE_UNITS[measure], _target(view, measure)[0], "")
        form.choice(_inputs(view)["solve"])
        return
    for name in ("across", "down") if study == "two_way" else ():
        form.choice(_inputs(view)[name])
    form.folded("Inputs and their ranges", (_SWINGS,), lambda: _ranges(view, form, subject_of(view, subjects)))


def _break_even(view: View, subject: Subject, measure: str) -> list[Block]:
    result, (typed, target) = view.result, _target(view, measure)
    if not isinstance(target, int | float):
        raise InputError(f"The target must be a number, not {typed!r}.")
    goal = Goal(subject, measure, target)
    levers = [lever_of(result, key) for key in dict.fromkeys((*QUESTIONS, _inputs(view)["solve"].of(view)))]
    answers = [(QUESTIONS.get(lever.key, "Your own"), break_even(result, lever, goal)) for lever in levers]
    return [shown.break_even_table(result, goal, answers), shown.allowable_cost_chart(result, subject)]


def results(view: View) -> list[Block]:
    result, measure, study = view.result, _MEASURE.of(view), _STUDY.of(view)
    subject = subject_of(view, subjects_of(result))
    if study == "breakeven":
        return _break_even(view, subject, measure)
    if study == "two_way":
        across, down = (lever_of(result, _inputs(view)[name].of(view)) for name in ("across", "down"))
        return [*shown.two_way_exhibits(result, across, down, subject, measure)]
    if study == "combinations":
        return [*shown.combination_exhibits(result, subject, measure)]
    bars = tornado_of(result.scenario, subject)
    return [
        *(shown.spider_exhibits(result, bars, measure) if study == "spider" else shown.tornado_exhibits(bars, measure))
    ]


PAGE = Page("/sensitivity", "Sensitivity", "tornado", "Analyze", "How far can the inputs move?", controls, results)
