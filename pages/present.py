from dataclasses import replace

from dash import dcc

from cogen_core.reports.audience import AUDIENCES, Audience
from cogen_core.reports.views import equipment, loads, overview, risk
from cogen_core.reports.views.comparison import MOST_COMPARED
from cogen_core.reports.views.deal import options_table, structures_table
from cogen_core.reports.views.ownership import terms_table
from cogen_core.studies.levers import heat_term_path

from ._ui.form import Form
from ._ui.page import Block, Choice, Page, View
from ._ui.shell import EXPORTS
from ._ui.widgets import button, command
from .compare import compared
from .risk import risk_of

_SLIDES = {
    "site": "The site",
    "plant": "The plant",
    "options": "The options",
    "gains": "Who gains what",
    "risks": "The risks",
}
_SLIDE = Choice("slide", "Slide", _SLIDES)
# The safe view comes first, since this page is opened in front of the customer.
_AUDIENCE = Choice("audience", "Audience", dict(reversed(AUDIENCES.items())))


def _audience(view: View) -> Audience:
    return "planner" if _AUDIENCE.of(view) == "planner" else "counterpart"


def controls(view: View, form: Form) -> None:
    slide, audience = _SLIDE.of(view), _audience(view)
    form.buttons(
        *(button(label, pressed=name == slide, options={"slide": name}, slide="") for name, label in _SLIDES.items()),
        stacked=True,
    )
    form.fields(
        "ownership.utility", heat_term_path(view.result.scenario), "terms.power_discount", "market.contract_usd_per_mwh"
    )
    form.choice(_AUDIENCE)
    exports = [
        button(label, "link", command=command("export", what=what, audience=audience))
        for what, label in EXPORTS.items()
    ]
    form.folded("Take home", ("exports",), lambda: form.buttons(*exports, stacked=True))
    leave = dcc.Link("Leave", href="/", className=f"btn btn-sm btn-outline-secondary leave-{audience}")
    form.buttons(button("Full screen", fullscreen=""), leave)
    form.hint("Arrow keys step through.")


def _options(view: View) -> list[Block]:
    """The scenarios ticked on Compare, but never one for another site: that would be another customer's."""
    result, audience = view.result, _audience(view)
    options = [(label, each) for label, each in compared(view).items() if each.scenario.site == result.scenario.site]
    if len(options) > 1:
        return [options_table("The options, side by side", options[:MOST_COMPARED], audience, [["No project"]])]
    return [structures_table(result, audience)]


def results(view: View) -> list[Block]:
    result, audience, slide = view.result, _audience(view), _SLIDE.of(view)
    if slide == "site":
        return [loads.site_cards(result), *(replace(each, height=450) for each in loads.monthly_loads(result))]
    if slide == "plant":
        cards = [equipment.plant_cards(result)] if result.plant.rated_kw else [overview.verdict(result, audience)]
        return [*cards, *(replace(each, height=430) for each in equipment.energy_sankey(result))]
    if slide == "options":
        return [*_options(view), terms_table(result)]
    if slide == "gains":
        cash = replace(overview.cumulative_cash(result, audience), height=260)
        return [overview.verdict(result, audience), overview.party_cards(result, audience), cash]
    study = risk_of(result.scenario)
    spread = replace(risk.distribution_chart(study, audience), half=False)
    return [risk.risk_verdict(study, audience), risk.risk_table(study, audience), spread]


PAGE = Page("/present", "Present", "easel", "Share", "", controls, results, full_screen=True)
