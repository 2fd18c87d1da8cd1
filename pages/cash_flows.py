from cogen_core.finance.accounts import STAKEHOLDERS
from cogen_core.reports.views.statements import VENTURE, statements_for, system_statement, yearly_cash_chart
from cogen_core.studies.levers import heat_term_path

from ._ui.form import Form
from ._ui.page import Block, Choice, Page, View

_SYSTEM = "system"


def _account(view: View) -> Choice:
    parties = {name: STAKEHOLDERS[name] for name in view.result.involved}
    return Choice("account", "Whose cash", {VENTURE: "The venture", **parties, _SYSTEM: "Everyone: the system benefit"})


def controls(view: View, form: Form) -> None:
    form.choice(_account(view))
    form.fields("ownership.utility", heat_term_path(view.result.scenario), "finance.debt", "finance.life_years")


def results(view: View) -> list[Block]:
    name = _account(view).of(view)
    if name == _SYSTEM:
        return [system_statement(view.result)]
    return [yearly_cash_chart(view.result, name), *statements_for(view.result, name)]


PAGE = Page("/cash-flows", "Cash flows", "table", "Analyze", "Every dollar, year by year.", controls, results)
