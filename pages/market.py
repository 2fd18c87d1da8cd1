"""Market: wholesale power and fuel prices, how the power is sold, and the host's retail tariff."""

from cogen_core.reports.views.market import market_exhibits
from cogen_core.scenario.market import Market
from cogen_core.scenario.site import FUELS

from ._ui.blocks import Block
from ._ui.form import Form
from ._ui.page import Page
from ._ui.view import PageView

_PRICE_TEMPLATES = {"prices": "Hourly template", "forward": "Curve template"}
_SIMPLE_RATES = ("tariff.energy_usd_per_mwh", "tariff.demand_usd_per_kw_month")


def _fuels_that_matter(view: PageView) -> set[str]:
    """Those that the plant or the host's boiler burns, and gas if the price of heat follows it."""
    fuels = {view.held("equipment.fuel"), view.held("site.boiler.fuel")}
    for index in range(len(view.held("equipment.co_fired"))):
        fuels.add(view.held(f"equipment.co_fired.{index}.fuel"))
    if view.held("terms.steam_pricing") == "gas_share":
        fuels.add("gas")
    return fuels


def _wholesale_prices(view: PageView, form: Form) -> None:
    fuels = _fuels_that_matter(view)
    fuel_price_paths = []
    for fuel in FUELS:
        path = Market.fuel_price_path(fuel)
        if fuel in fuels:
            fuel_price_paths.append(path)
        else:
            form.skip(path)
    form.fields("market.hub", "market.on_peak_usd_per_mwh", "market.off_peak_usd_per_mwh")
    form.fields(*fuel_price_paths)
    form.fields("market.capacity_usd_per_kw_year", "market.power_trend.escalation")
    for path in fuel_price_paths:
        form.fields(f"{path}.escalation")


def _own_prices(view: PageView, form: Form) -> None:
    price_file = view.held("market.file") if view.held("market.source") != "bundled" else ""
    form.file("prices", "Upload prices or a forward curve", templates=_PRICE_TEMPLATES, loaded=price_file)
    form.fields("market.source", "market.forward_first_year", "market.forward_extension")


def _tariff(view: PageView, form: Form) -> None:
    tariff_file = ""
    if view.held("tariff.kind") == "detailed":
        tariff_file = view.held("tariff.file")
        for rate in _SIMPLE_RATES:  # a detailed tariff has its own rates, and takes only their trends from these
            form.skip(f"{rate}.base", f"{rate}.by_period")
    form.file("tariff", "Upload an OpenEI tariff", loaded=tariff_file)
    form.fields("tariff.kind", "tariff.name", *_SIMPLE_RATES, "tariff.energy_periods", "tariff.demand_charges")
    form.fields("tariff.standby_usd_per_kw_month")


def _controls(view: PageView, form: Form) -> None:
    _wholesale_prices(view, form)

    form.heading("Selling the power")
    form.fields("market.arrangement", "market.export_pricing")
    form.fields("market.contract_usd_per_mwh", "market.contract_usd_per_kw_year")

    form.heading("Your own prices")
    _own_prices(view, form)

    form.heading("The host's tariff")
    _tariff(view, form)

    form.heading("Advanced")
    form.fold("The utility's own costs", "market.utility_costs")
    form.fold("Prices and their trends", "market")
    form.fold("Other retail charges", "tariff")


def _results(view: PageView) -> list[Block]:
    return list(market_exhibits(view.result))


PAGE = Page(
    path="/market",
    name="Market",
    icon="graph-up",
    group="Set up",
    summary="Power and fuel prices, and the host's tariff.",
    controls=_controls,
    results=_results,
)
