from cogen_core.reports.views.overview import overview
from cogen_core.studies.levers import fuel_price_path, heat_term_path, lever_of

from ._ui.form import Form
from ._ui.page import Page, View
from ._ui.widgets import button, command


def controls(view: View, form: Form) -> None:
    scenario = view.result.scenario
    power_path = lever_of(view.result, "power_price").spec.path
    form.fields("ownership.utility", heat_term_path(scenario), power_path, fuel_price_path(scenario))
    form.fields("costs.scale", "finance.debt.fraction")
    form.hint(scenario.description)
    form.buttons(button("Start on your own site", "primary", command=command("start", page="/site")))
    form.fold("Edit the description", "description")


PAGE = Page("/", "Overview", "house", "", "", controls, lambda view: overview(view.result))
