from cogen_core.reports.views.deal import deal_exhibits
from cogen_core.scenario import PARTIES
from cogen_core.studies.deal.terms import deal_map, negotiable_terms
from cogen_core.studies.levers import heat_term_path, lever_of

from ._ui.choices import lever_choice
from ._ui.form import Form
from ._ui.page import Block, Choice, Page, View


def _axes(view: View) -> list[Choice]:
    terms = negotiable_terms(view.result)
    return [lever_choice("deal-across", "Across", terms), lever_choice("deal-up", "Up", terms, terms[1].key)]


def controls(view: View, form: Form) -> None:
    for axis in _axes(view):
        form.choice(axis)
    form.heading("The present terms")
    form.fields("ownership.utility", "ownership.third_party", heat_term_path(view.result.scenario))
    form.fields("terms.power_discount", "market.contract_usd_per_mwh")
    form.heading("Advanced")
    for name in view.result.involved:
        if not view.result.accounts.in_rate_base(name):
            label = f"the {PARTIES[name].lower()} accepts" if name in PARTIES else "ratepayers accept"
            form.fold(f"What {label}", f"parties.{name}.minimum_npv_usd", f"parties.{name}.discount_rate")


def results(view: View) -> list[Block]:
    across, up = (lever_of(view.result, axis.of(view)) for axis in _axes(view))
    return [*deal_exhibits(deal_map(view.result, across, up))]


PAGE = Page("/deal", "Deal", "people", "Analyze", "On what terms does everyone come out ahead?", controls, results)
