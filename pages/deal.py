"""Deal: a map of two terms, showing where every party accepts."""

from cogen_core.reports.views.deal import deal_exhibits
from cogen_core.scenario import PARTIES
from cogen_core.studies.deal import deal_map, negotiable_terms
from cogen_core.studies.levers import heat_term_path, lever_of

from ._ui.blocks import Block
from ._ui.choices import lever_choice
from ._ui.form import Form
from ._ui.page import Page
from ._ui.view import Choice, PageView


def _across_choice(view: PageView) -> Choice:
    return lever_choice("deal-across", "Across", negotiable_terms(view.result))


def _up_choice(view: PageView) -> Choice:
    terms = negotiable_terms(view.result)
    return lever_choice("deal-up", "Up", terms, first=terms[1].key)  # the first term goes across


def _acceptance_fold(form: Form, stakeholder: str) -> None:
    title = f"What the {PARTIES[stakeholder].lower()} accepts" if stakeholder in PARTIES else "What ratepayers accept"
    form.fold(title, f"parties.{stakeholder}.minimum_npv_usd", f"parties.{stakeholder}.discount_rate")


def _controls(view: PageView, form: Form) -> None:
    result = view.result
    form.choice(_across_choice(view))
    form.choice(_up_choice(view))

    form.heading("The present terms")
    form.fields("ownership.utility", "ownership.third_party", heat_term_path(result.scenario))
    form.fields("terms.power_discount", "market.contract_usd_per_mwh")

    form.heading("Advanced")
    for stakeholder in result.involved:
        if not result.accounts.in_rate_base(stakeholder):  # a stake in rate base earns its allowed return on any terms
            _acceptance_fold(form, stakeholder)


def _results(view: PageView) -> list[Block]:
    across = lever_of(view.result, _across_choice(view).picked(view))
    up = lever_of(view.result, _up_choice(view).picked(view))
    return list(deal_exhibits(deal_map(view.result, across, up)))


PAGE = Page(
    path="/deal",
    name="Deal",
    icon="people",
    group="Analyze",
    summary="The terms that every party can accept.",
    question="On what terms does everyone come out ahead?",
    controls=_controls,
    results=_results,
)
