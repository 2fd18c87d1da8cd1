from cogen_core.reports.views.loads import site_exhibits

from ._ui.choices import week_of, week_slider
from ._ui.form import Form
from ._ui.page import Page, View


def controls(view: View, form: Form) -> None:
    source = form.held("site.source")
    loaded = form.held("site.file") if source == "metered" else ""
    form.file("loads", "Upload a meter file or bills", {"loads": "Template", "bills": "Bills template"}, loaded)
    form.fields("site.source", "site.template", "site.power_kw", "site.heat_mmbtu_per_h")
    form.fields("site.monthly_mwh", "site.monthly_mmbtu", "site.periods", "site.power_states_kw", "site.medium")
    form.fields("site.headers" if source == "states" else "site.headers.0.pressure_psig", "market.hub")
    form.link("Find the best plant for this site", "/sizing")
    if form.held("site.boiler.heat_cost_usd_per_mmbtu.base") is None:
        form.fields("site.boiler.efficiency")
    week_slider(view, form)
    form.heading("Advanced")
    form.fold("The host's boiler", "site.boiler")
    if form.held("site.medium") == "steam":
        form.fold("Steam headers", "site.headers", "site.feedwater_f")
    form.skip("site.headers")
    form.fold("Growth, scale and calendar", "site")


PAGE = Page("/site", "Site", "building", "Set up", "", controls, lambda view: site_exhibits(view.result, week_of(view)))
