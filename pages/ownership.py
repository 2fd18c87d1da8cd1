from cogen_core.finance.accounts import STAKEHOLDERS
from cogen_core.reports.views.ownership import ownership_exhibits
from cogen_core.scenario import PARTIES
from cogen_core.scenario.shares import STAKE_PATHS
from cogen_core.studies.deal.structures import presets

from ._ui.form import Form
from ._ui.page import Page, View
from ._ui.widgets import button


def controls(view: View, form: Form) -> None:
    if view.state.result:
        scenario = view.result.scenario
        form.buttons(
            *(button(each.name, pressed=each.matches(scenario), edits=each.edits) for each in presets(scenario)),
            stacked=True,
        )
    form.fields(
        *STAKE_PATHS, "terms", "ownership.structure", "ownership.lease", "ownership.sale", "parties.utility.regulated"
    )
    form.heading("Loan and tax")
    form.fields("finance.life_years", "finance.debt", "finance.tax.rules")
    form.heading("Advanced")
    for name, label in PARTIES.items():
        form.fold(f"{label}: four separate shares", f"ownership.{name}")
    for name, label in STAKEHOLDERS.items():
        form.fold(f"{label}: {'discount rate' if name == 'ratepayers' else 'hurdle rate and tax'}", f"parties.{name}")
    form.fold("Credits and depreciation", "finance.tax")
    form.fold("Repayment and other terms", "finance", "terms", "ownership")


PAGE = Page(
    "/ownership", "Ownership", "pie-chart", "Set up", "", controls, lambda view: ownership_exhibits(view.result)
)
