from cogen_core.reports.views.market import market_exhibits
from cogen_core.scenario.site import FUELS

from ._ui.form import Form
from ._ui.page import Page, View


def controls(view: View, form: Form) -> None:
    co_fired = [f"equipment.co_fired.{at}.fuel" for at, _ in enumerate(form.held("equipment.co_fired"))]
    burned = set(map(form.held, ("equipment.fuel", "site.boiler.fuel", *co_fired)))
    burned |= {"gas"} if form.held("terms.steam_pricing") == "gas_share" else set()
    form.skip(*(f"market.{fuel}_usd_per_mmbtu" for fuel in FUELS if fuel not in burned))
    detailed = form.held("tariff.kind") == "detailed"
    rates = ("tariff.energy_usd_per_mwh", "tariff.demand_usd_per_kw_month")
    form.skip(*(f"{rate}.{part}" for rate in rates for part in ("base", "by_period") if detailed))

    form.fields("market.hub", "market.on_peak_usd_per_mwh", "market.off_peak_usd_per_mwh")
    form.fields(*(f"market.{fuel}_usd_per_mmbtu" for fuel in FUELS if fuel in burned))
    form.fields("market.capacity_usd_per_kw_year", "market.power_trend.escalation")
    form.fields(*(f"market.{fuel}_usd_per_mmbtu.escalation" for fuel in FUELS if fuel in burned))
    form.heading("Selling the power")
    form.fields(
        "market.arrangement", "market.export_pricing", "market.contract_usd_per_mwh", "market.contract_usd_per_kw_year"
    )
    form.heading("Your own prices")
    loaded = form.held("market.file") if form.held("market.source") != "bundled" else ""
    form.file(
        "prices", "Upload prices or a forward curve", {"prices": "Hourly template", "forward": "Curve template"}, loaded
    )
    form.fields("market.source", "market.forward_first_year", "market.forward_extension")
    form.heading("The host's tariff")
    form.file("tariff", "Upload an OpenEI tariff", {}, form.held("tariff.file") if detailed else "")
    form.fields("tariff.kind", "tariff.name", *rates, "tariff.energy_periods", "tariff.demand_charges")
    form.fields("tariff.standby_usd_per_kw_month")
    form.heading("Advanced")
    form.fold("The utility's own costs", "market.utility_costs")
    form.fold("Prices and their trends", "market")
    form.fold("Other retail charges", "tariff")


PAGE = Page("/market", "Market", "graph-up", "Set up", "", controls, lambda view: market_exhibits(view.result))
