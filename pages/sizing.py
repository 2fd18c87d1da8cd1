from functools import lru_cache

from cogen_core import Scenario, evaluate
from cogen_core.reports.views.sizing import best_size_exhibits, sizing_exhibits
from cogen_core.studies.sizing import SizingStudy, size_plants, technologies_for

from ._ui.form import Form
from ._ui.page import Block, Choice, Page, View

_STUDY = Choice("sizing", "Show", {"ranking": "The best plant", "prices": "How the best size moves with prices"})


@lru_cache(maxsize=8)
def _sizing(scenario: Scenario) -> SizingStudy:
    return size_plants(evaluate(scenario))


def _technology(view: View) -> Choice:
    return Choice("technology", "Technology", {each.id: each.label for each in technologies_for(view.result)})


def controls(view: View, form: Form) -> None:
    if form.choice(_STUDY) == "prices" and technologies_for(view.result):
        form.choice(_technology(view))
    form.fields("studies.sizing.party", "market.arrangement", "studies.sizing")
    form.fold("Advanced", "studies.sizing")


def results(view: View) -> list[Block]:
    result, technologies = view.result, technologies_for(view.result)
    if _STUDY.of(view) == "prices" and technologies:
        picked = _technology(view).of(view)
        return [*best_size_exhibits(result, next(each for each in technologies if each.id == picked))]
    return [*sizing_exhibits(result, _sizing(result.scenario))]


PAGE = Page("/sizing", "Sizing", "rulers", "Analyze", "Which equipment, and how big?", controls, results)
