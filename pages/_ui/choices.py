"""Options that several pages share."""

from collections.abc import Iterable

from cogen_core.reports.views.loads import WEEKS
from cogen_core.studies.cases import Subject
from cogen_core.studies.levers import Lever

from .form import Form
from .page import Choice, View

_USUAL_WEEK = 3


def subject_choice(subjects: Iterable[Subject], label: str = "Whose result") -> Choice:
    help = "The overall position adds the change in a party's own business to its result as investor."
    return Choice("subject", label, {subject.key: subject.label for subject in subjects}, help)


def subject_of(view: View, subjects: list[Subject]) -> Subject:
    picked = subject_choice(subjects).of(view)
    return next(subject for subject in subjects if subject.key == picked)


def lever_choice(name: str, label: str, levers: Iterable[Lever], first: str = "") -> Choice:
    ordered = sorted(levers, key=lambda lever: lever.key != first)
    return Choice(name, label, {lever.key: lever.label for lever in ordered})


def week_of(view: View) -> int:
    typed = str(view.options.get("week", "")).strip()
    return min(max(int(typed), 1), WEEKS) if typed.isdecimal() and len(typed) < 9 else _USUAL_WEEK


def week_slider(view: View, form: Form) -> None:
    if view.state.result and view.result.periods.hourly:
        form.number_option("week", "Week shown", f"of {WEEKS}", str(week_of(view)), "Changes only the charts.", WEEKS)
