from functools import lru_cache

from cogen_core.reports.views.risk import risk_exhibits
from cogen_core.studies.cases import subjects_of
from cogen_core.studies.risk import assess_risk

from ._ui.choices import subject_choice, subject_of
from ._ui.form import Form
from ._ui.page import Block, Page, View

risk_of = lru_cache(maxsize=4)(assess_risk)


def controls(view: View, form: Form) -> None:
    form.choice(subject_choice(subjects_of(view.result), "Cash fan and drivers for"))
    form.fields("studies.risk")
    form.fold("Advanced", "studies.risk")


def results(view: View) -> list[Block]:
    return [*risk_exhibits(risk_of(view.result.scenario), subject_of(view, subjects_of(view.result)))]


PAGE = Page("/risk", "Risk", "dice-5", "Analyze", "How likely is a loss?", controls, results)
