"""Overview: the verdict, beside the few inputs that move it most."""

from cogen_core.reports.views.overview import overview
from cogen_core.studies.levers import fuel_price_path, heat_term_path, lever_of

from ._ui.blocks import Block
from ._ui.form import Form
from ._ui.page import Page
from ._ui.view import PageView
from ._ui.widgets import button, command


def _controls(view: PageView, form: Form) -> None:
    scenario = view.result.scenario
    power_price_path = lever_of(view.result, "power_price").spec.path
    form.fields("ownership.utility", heat_term_path(scenario), power_price_path, fuel_price_path(scenario))
    form.fields("costs.scale", "finance.debt.fraction")
    form.hint(scenario.description)
    form.buttons(button("Start on your own site", style="primary", command=command("start", page="/site")))
    form.fold("Edit the description", "description")


def _results(view: PageView) -> list[Block]:
    return list(overview(view.result))


PAGE = Page(
    path="/",
    name="Overview",
    icon="house",
    summary="Whether the project pays, and for whom.",
    controls=_controls,
    results=_results,
)
