from cogen_core.reports.views.equipment import equipment_exhibits

from ._ui.choices import week_of, week_slider
from ._ui.form import Form
from ._ui.page import Page, View


def controls(view: View, form: Form) -> None:
    form.fields("equipment")
    if form.held("equipment.kind") == "none":
        return
    form.fields("operation", "costs.scale")
    week_slider(view, form)
    form.heading("Advanced")
    form.fold("Performance", "equipment")
    form.fold("Limits and outages", "operation")
    form.fold("Costs and construction", "costs")


PAGE = Page(
    "/equipment",
    "Equipment",
    "gear-wide-connected",
    "Set up",
    "",
    controls,
    lambda view: equipment_exhibits(view.result, week_of(view)),
)
