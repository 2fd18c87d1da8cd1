"""Overview: the verdict, beside the few inputs that move it most."""

from cogen_core import Result
from cogen_core.reports.views.overview import overview
from cogen_core.scenario.idle import why_idle
from cogen_core.studies.levers import avoided_cost_key, fuel_price_path, heat_term_path, lever_of, power_key

from ._ui.blocks import Block
from ._ui.form import Form
from ._ui.page import Page
from ._ui.view import PageView
from ._ui.widgets import button, command


def _power_paths(result: Result) -> list[str]:
    """What sets the worth of the plant's power: avoided cost, and any retail or contract price that it meets first."""
    keys = dict.fromkeys((avoided_cost_key(result.scenario), power_key(result.scenario)))
    return [lever_of(result, key).spec.path for key in keys if key]


def _controls(view: PageView, form: Form) -> None:
    scenario = view.result.scenario

    def unless_idle(*paths: str) -> None:
        form.fields(*(path for path in paths if not why_idle(scenario, path)))

    form.buttons(button("Start on your own site", style="primary", command=command("start", page="/site")))
    if scenario.market.on_new_plant_basis:
        form.hint("Power is valued against a new combined cycle, at:")
    unless_idle(*_power_paths(view.result), "market.outlook", fuel_price_path(scenario), "costs.scale")
    form.fields("ownership.utility")
    unless_idle(heat_term_path(scenario), "finance.debt.fraction")
    form.hint(scenario.description)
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
