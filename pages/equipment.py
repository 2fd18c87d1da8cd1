"""Equipment: the plant, its cost, and the rule that it runs by."""

from cogen_core.reports.views.equipment import equipment_exhibits

from ._ui.blocks import Block
from ._ui.choices import picked_week, week_slider
from ._ui.form import Form
from ._ui.page import Page
from ._ui.view import PageView


def _controls(view: PageView, form: Form) -> None:
    form.fields("equipment")
    if view.held("equipment.kind") == "none":
        return
    form.fields("operation", "costs.scale", "costs.owners_share")
    week_slider(view, form)

    form.heading("Advanced")
    form.fold("Performance", "equipment")
    form.fold("Limits and outages", "operation")
    form.fold("Costs and construction", "costs")


def _results(view: PageView) -> list[Block]:
    return list(equipment_exhibits(view.result, picked_week(view)))


PAGE = Page(
    path="/equipment",
    name="Equipment",
    icon="gear-wide-connected",
    group="Set up",
    summary="The plant, what it costs, and how it runs.",
    controls=_controls,
    results=_results,
)
