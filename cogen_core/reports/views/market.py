"""Prices against the plant's own costs, and the host's bill."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ...finance.timeline import ratio
from ...market.retail.bill import Bill
from ...result import Result
from ...units import KW_PER_MW, Array
from ..exhibits.charts import (
    FAINT,
    FUEL,
    GAIN,
    HEAT,
    INK,
    MONTH_NAMES,
    POWER,
    bars,
    figure,
    line,
    money_scale,
    monthly_figure,
    series_table,
    with_unit,
)
from ..exhibits.formats import money, usd
from ..exhibits.kinds import Card, Cards, Chart, Exhibit, Notes, Row, Table
from .inputs import fuels_burned
from .loads import hours_by_month

_BTU_PER_KWH_PER_MMBTU_PER_MWH = 1000.0
_CHART_PIXELS = 230
_CHARGE_LABELS = {"energy": "Energy", "demand": "Demand", "fixed": "Fixed and minimum", "total": "Total"}


@dataclass(frozen=True, eq=False)
class _MonthlyMeans:
    """For each month of the first year: its prices, and the plant's fuel and heat for each MWh at full load."""

    power_usd_per_mwh: Array
    fuel_usd_per_mmbtu: Array
    heat_usd_per_mmbtu: Array
    fuel_mmbtu_per_mwh: Array
    heat_mmbtu_per_mwh: Array


def _monthly_means(result: Result) -> _MonthlyMeans:
    hours = hours_by_month(result.periods)

    def mean(by_period: Array) -> Array:
        return ratio(hours @ np.broadcast_to(by_period, result.periods.hours.shape), hours.sum(axis=1))

    inputs = result.dispatch.inputs
    values = inputs.values(0)
    curve = result.plant.curve  # whose last point is full load
    full_load_mw = mean(curve.power_kw[-1]) / KW_PER_MW
    return _MonthlyMeans(
        power_usd_per_mwh=mean(inputs.prices.export_energy.year(0)),
        fuel_usd_per_mmbtu=mean(values.fuel_usd_per_mmbtu),
        heat_usd_per_mmbtu=mean(values.heat_usd_per_mmbtu),
        fuel_mmbtu_per_mwh=ratio(mean(curve.fuel_mmbtu_per_h[-1]), full_load_mw),
        heat_mmbtu_per_mwh=ratio(mean(curve.heat_mmbtu_per_h[-1]), full_load_mw),
    )


def _spark_spread_chart(months: _MonthlyMeans) -> Chart:
    spread_usd_per_mwh = months.power_usd_per_mwh - months.fuel_mmbtu_per_mwh * months.fuel_usd_per_mmbtu
    heat_credit_usd_per_mwh = months.heat_mmbtu_per_mwh * months.heat_usd_per_mmbtu
    spreads = {"Power alone": spread_usd_per_mwh, "With all heat used": spread_usd_per_mwh + heat_credit_usd_per_mwh}
    traces = [bars(name, MONTH_NAMES, spreads[name], color) for name, color in zip(spreads, (POWER, HEAT), strict=True)]
    note = "The buy-back price less the fuel for a MWh at full load, before O&M."
    table = series_table("Spark spread by month", "Month", MONTH_NAMES, with_unit(spreads, "$/MWh"), note)
    return Chart(table, monthly_figure(traces, "$/MWh"), _CHART_PIXELS, half=True)


def _heat_rate_chart(months: _MonthlyMeans, boiler_efficiency: float) -> Chart:
    boiler_fuel_saved_mmbtu_per_mwh = months.heat_mmbtu_per_mwh / boiler_efficiency
    mmbtu_per_mwh = {
        "Market": ratio(months.power_usd_per_mwh, months.fuel_usd_per_mmbtu),
        "Plant": months.fuel_mmbtu_per_mwh,
        "Net of heat": months.fuel_mmbtu_per_mwh - boiler_fuel_saved_mmbtu_per_mwh,
    }
    btu_per_kwh = {name: rates * _BTU_PER_KWH_PER_MMBTU_PER_MWH for name, rates in mmbtu_per_mwh.items()}
    traces = [
        line("Market", MONTH_NAMES, btu_per_kwh["Market"], GAIN),
        line("Plant", MONTH_NAMES, btu_per_kwh["Plant"], INK, "dash"),
        line("Net of heat", MONTH_NAMES, btu_per_kwh["Net of heat"], HEAT, "dash"),
    ]
    note = "Selling power covers fuel where the market's rate is above the plant's."
    table = series_table("Implied heat rate by month", "Month", MONTH_NAMES, with_unit(btu_per_kwh, "Btu/kWh"), note)
    return Chart(table, monthly_figure(traces, "Btu/kWh", yaxis={"rangemode": "tozero"}), _CHART_PIXELS, half=True)


def _yearly_price_chart(
    result: Result, title: str, unit: str, prices: Mapping[str, Sequence[float]], colors: Sequence[str]
) -> Chart:
    years = range(1, result.dispatch.inputs.years + 1)
    mode = "lines" if len(years) > 1 else "markers"
    traces = [line(name, years, prices[name], color, mode=mode) for name, color in zip(prices, colors, strict=False)]
    drawn = figure(traces, "Year", unit, hovermode="x unified", yaxis={"rangemode": "tozero"}, showlegend=True)
    return Chart(series_table(title, "Year", years, with_unit(prices, unit)), drawn, _CHART_PIXELS, half=True)


def _power_price_chart(result: Result) -> Chart:
    prices = result.dispatch.inputs.prices
    years = range(result.dispatch.inputs.years)
    totals = result.dispatch.totals
    usd_per_mwh = {"Hub": [result.periods.annual_mean(prices.hub_energy.year(year)) for year in years]}
    if result.scenario.market.export_pricing == "contract":
        usd_per_mwh["Contract"] = [result.periods.annual_mean(prices.export_energy.year(year)) for year in years]
    if totals.site_mwh.all():
        usd_per_mwh["Retail, all in"] = (totals.bill_before_usd / totals.site_mwh).tolist()
    return _yearly_price_chart(result, "Power prices by year", "$/MWh", usd_per_mwh, colors=(POWER, GAIN, FAINT))


def _fuel_price_chart(result: Result) -> Chart:
    inputs = result.dispatch.inputs
    usd_per_mmbtu = {}
    for fuel in fuels_burned(result):
        price = inputs.prices.fuels[fuel]
        usd_per_mmbtu[fuel.title()] = [result.periods.annual_mean(price.year(year)) for year in range(inputs.years)]
    colors = (FUEL, HEAT, FAINT, INK)
    return _yearly_price_chart(result, "Delivered fuel price by year", "$/MMBtu", usd_per_mmbtu, colors)


def _first_year_charges(bill: Bill) -> dict[str, Array]:
    """Dollars by month, under the keys of `_CHARGE_LABELS`."""
    return {
        "energy": bill.energy_usd[0],
        "demand": bill.demand_usd[0],
        "fixed": bill.fixed_usd[0],
        "total": bill.total_usd[0],
    }


def _bill_chart(result: Result) -> Chart:
    without_usd = _first_year_charges(result.dispatch.bills.before)
    with_usd = _first_year_charges(result.dispatch.bills.after)
    scale = money_scale(without_usd["total"])
    traces = [
        bars("Without the plant", MONTH_NAMES, without_usd["total"] / scale.divisor, FAINT),
        bars("With the plant", MONTH_NAMES, with_usd["total"] / scale.divisor, POWER),
    ]
    columns = {f"Without, {charge} ($)": by_month for charge, by_month in without_usd.items()}
    columns |= {f"With, {charge} ($)": by_month for charge, by_month in with_usd.items()}
    if result.dispatch.inputs.site_first:
        note = "The fall is the host's saving and the utility's lost revenue. Standby is billed to the venture."
    else:
        note = "All the plant's power is sold, so the host still buys all of its own, and any auxiliary power."
    table = series_table("The host's power bill by month", "Month", MONTH_NAMES, columns, note)
    return Chart(table, monthly_figure(traces, scale.title), _CHART_PIXELS, half=True)


def _bill_table(result: Result) -> Table:
    bills = result.dispatch.bills
    without_usd = _first_year_charges(bills.before)
    with_usd = _first_year_charges(bills.after)
    rows: list[Row] = [
        (label, usd(float(without_usd[charge].sum())), usd(float(with_usd[charge].sum())))
        for charge, label in _CHARGE_LABELS.items()
    ]
    total_row = len(rows) - 1
    rows.append(("Standby and back-up, paid by the venture", usd(0), usd(float(bills.backup_charges_usd[0]))))
    columns = ["Charge", "No plant ($)", "With it ($)"]
    return Table("The first year's bill", columns, rows, strong=[total_row], half=True)


def _market_cards(result: Result) -> Cards:
    prices = result.dispatch.inputs.prices
    values = result.dispatch.inputs.values(0)
    buyback = f"${result.periods.annual_mean(prices.export_energy.year(0)):,.2f}/MWh"
    capacity = f"${result.periods.annual_mean(prices.export_capacity.year(0)):,.0f}/kW-yr"
    fuel = f"${result.periods.annual_mean(values.fuel_usd_per_mmbtu):,.2f}/MMBtu"
    heat = f"${result.periods.annual_mean(values.heat_usd_per_mmbtu):,.2f}/MMBtu"
    bill_usd = result.dispatch.totals.bill_before_usd[0]
    site_mwh = result.dispatch.totals.site_mwh[0]
    retail = f"${bill_usd / site_mwh:,.2f}/MWh" if site_mwh else "No load"
    return Cards(
        [
            Card("Buy-back price", buyback, "first-year mean", [("Capacity", capacity)], POWER),
            Card("Plant's fuel", fuel, "delivered, first-year mean", [("Host's cost of heat", heat)], FUEL),
            Card("Retail price", retail, "all charges", [("Yearly bill", money(bill_usd))], FAINT),
        ]
    )


def market_exhibits(result: Result) -> list[Exhibit]:
    """The Market page."""
    exhibits: list[Exhibit] = [_market_cards(result)]
    if result.plant.rated_kw:
        months = _monthly_means(result)
        exhibits += [_spark_spread_chart(months), _heat_rate_chart(months, result.scenario.site.boiler.efficiency)]
    exhibits += [_power_price_chart(result), _fuel_price_chart(result)]
    if result.dispatch.totals.bill_before_usd[0]:
        exhibits += [_bill_chart(result), _bill_table(result)]
    notes = [*result.notes_by_topic["market"], *result.dispatch.inputs.rates.notes]
    distinct_notes = list(dict.fromkeys(notes))
    return [*exhibits, Notes(distinct_notes)]
