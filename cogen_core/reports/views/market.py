"""Prices against the plant's own costs, and the host's bill."""

import numpy as np

from ...finance.timeline import ratio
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
)
from ..exhibits.formats import money, usd
from ..exhibits.kinds import Card, Cards, Chart, Exhibit, Notes, Row, Table
from .loads import hours_by_month

_BTU_PER_KWH_PER_MMBTU_PER_MWH = 1000.0


def _monthly_mean(result: Result, by_period: Array) -> Array:
    hours = hours_by_month(result.periods)
    return ratio(hours @ by_period, hours.sum(axis=1))


def _yearly_mean(result: Result, by_period: Array) -> float:
    return float(np.average(by_period, weights=result.periods.hours))


def _full_load_per_mwh(result: Result) -> tuple[Array, Array]:
    """By month, the MMBtu of fuel and of heat for each MWh at full load."""
    curve, shape = result.plant.curve, result.periods.hours.shape
    power_kw, fuel, heat = (
        _monthly_mean(result, np.broadcast_to(knots[-1], shape))
        for knots in (curve.power_kw, curve.fuel_mmbtu_per_h, curve.heat_mmbtu_per_h)
    )
    return ratio(fuel, power_kw / KW_PER_MW), ratio(heat, power_kw / KW_PER_MW)


def spread_charts(result: Result) -> list[Chart]:
    inputs = result.dispatch.inputs
    values = inputs.values(0)
    power, fuel, heat = (
        _monthly_mean(result, prices)
        for prices in (inputs.prices.export_energy.year(0), values.fuel_usd_per_mmbtu, values.heat_usd_per_mmbtu)
    )
    fuel_per_mwh, heat_per_mwh = _full_load_per_mwh(result)
    spreads = {"Power alone": power - fuel_per_mwh * fuel}
    spreads["With all heat used"] = spreads["Power alone"] + heat_per_mwh * heat
    rates = {
        "Market": ratio(power, fuel),
        "Plant": fuel_per_mwh,
        "Net of heat": fuel_per_mwh - heat_per_mwh / result.scenario.site.boiler.efficiency,
    }
    rates = {name: each * _BTU_PER_KWH_PER_MMBTU_PER_MWH for name, each in rates.items()}
    spread_traces = [
        bars(n, MONTH_NAMES, y, color) for (n, y), color in zip(spreads.items(), (POWER, HEAT), strict=True)
    ]
    styles = ((GAIN, "solid"), (INK, "dash"), (HEAT, "dash"))
    rate_traces = [line(n, MONTH_NAMES, y, *style) for (n, y), style in zip(rates.items(), styles, strict=True)]
    spread_data = series_table(
        "Spark spread by month",
        "Month",
        MONTH_NAMES,
        {f"{name} ($/MWh)": y for name, y in spreads.items()},
        "The buy-back price less the fuel for a MWh at full load, before O&M.",
    )
    rate_data = series_table(
        "Implied heat rate by month",
        "Month",
        MONTH_NAMES,
        {f"{name} (Btu/kWh)": y for name, y in rates.items()},
        "Selling power covers fuel where the market's rate is above the plant's.",
    )
    return [
        Chart(spread_data, monthly_figure(spread_traces, "$/MWh"), 230, half=True),
        Chart(rate_data, monthly_figure(rate_traces, "Btu/kWh", yaxis={"rangemode": "tozero"}), 230, half=True),
    ]


def price_paths(result: Result) -> list[Chart]:
    inputs = result.dispatch.inputs
    years, prices = range(inputs.years), inputs.prices
    power = {"Hub": [_yearly_mean(result, prices.hub_energy.year(year)) for year in years]}
    if result.scenario.market.export_pricing == "contract":
        power["Contract"] = [_yearly_mean(result, prices.export_energy.year(year)) for year in years]
    totals = result.dispatch.totals
    if totals.site_mwh.all():
        power["Retail, all in"] = (totals.bill_before_usd / totals.site_mwh).tolist()
    fuels = dict.fromkeys([*(name for name, _ in inputs.fuel_shares), result.scenario.site.boiler.fuel])
    fuel = {name.title(): [_yearly_mean(result, prices.fuels[name].year(year)) for year in years] for name in fuels}
    x, charts = [year + 1 for year in years], []
    for title, unit, series, colors in (
        ("Power prices by year", "$/MWh", power, (POWER, GAIN, FAINT)),
        ("Delivered fuel price by year", "$/MMBtu", fuel, (FUEL, HEAT, FAINT, INK)),
    ):
        mode = "lines" if len(x) > 1 else "markers"
        traces = [line(name, x, y, color, mode=mode) for (name, y), color in zip(series.items(), colors, strict=False)]
        data = series_table(title, "Year", x, {f"{name} ({unit})": y for name, y in series.items()})
        drawn = figure(traces, "Year", unit, hovermode="x unified", yaxis={"rangemode": "tozero"}, showlegend=True)
        charts.append(Chart(data, drawn, 230, half=True))
    return charts


def bill_chart(result: Result) -> Chart:
    bills = result.dispatch.bills
    series = {"Without the plant": bills.before.total_usd[0], "With the plant": bills.after.total_usd[0]}
    scale, unit = money_scale(series["Without the plant"])
    traces = [
        bars(n, MONTH_NAMES, y / scale, color) for (n, y), color in zip(series.items(), (FAINT, POWER), strict=True)
    ]
    columns = {
        f"{when}, {part.removesuffix('_usd')} ($)": getattr(bill, part)[0]
        for when, bill in (("Without", bills.before), ("With", bills.after))
        for part in ("energy_usd", "demand_usd", "fixed_usd", "total_usd")
    }
    note = (
        "The fall is the host's saving and the utility's lost revenue. Standby is billed to the venture."
        if result.dispatch.inputs.site_first
        else "All the plant's power is sold, so the host still buys all of its own, and any auxiliary power."
    )
    data = series_table("The host's power bill by month", "Month", MONTH_NAMES, columns, note)
    return Chart(data, monthly_figure(traces, unit), 230, half=True)


def bill_table(result: Result) -> Table:
    bills = result.dispatch.bills
    parts = {"Energy": "energy_usd", "Demand": "demand_usd", "Fixed and minimum": "fixed_usd", "Total": "total_usd"}
    rows: list[Row] = [
        (name, *(usd(float(getattr(bill, part)[0].sum())) for bill in (bills.before, bills.after)))
        for name, part in parts.items()
    ]
    rows.append(("Standby and back-up, paid by the venture", usd(0), usd(float(bills.backup_charges_usd[0]))))
    return Table("The first year's bill", ["Charge", "No plant ($)", "With it ($)"], rows, strong=[3], half=True)


def market_cards(result: Result) -> Cards:
    inputs, totals = result.dispatch.inputs, result.dispatch.totals
    prices, values = inputs.prices, inputs.values(0)
    capacity = [("Capacity", f"${_yearly_mean(result, prices.export_capacity.year(0)):,.0f}/kW-yr")]
    heat = [("Host's cost of heat", f"${_yearly_mean(result, values.heat_usd_per_mmbtu):,.2f}/MMBtu")]
    retail = f"${totals.bill_before_usd[0] / totals.site_mwh[0]:,.2f}/MWh" if totals.site_mwh[0] else "No load"
    buyback, fuel = _yearly_mean(result, prices.export_energy.year(0)), _yearly_mean(result, values.fuel_usd_per_mmbtu)
    return Cards(
        [
            Card("Buy-back price", f"${buyback:,.2f}/MWh", "first-year mean", capacity, POWER),
            Card("Plant's fuel", f"${fuel:,.2f}/MMBtu", "delivered, first-year mean", heat, FUEL),
            Card("Retail price", retail, "all charges", [("Yearly bill", money(totals.bill_before_usd[0]))], FAINT),
        ]
    )


def market_exhibits(result: Result) -> list[Exhibit]:
    tariff_notes = result.dispatch.inputs.rates.notes
    return [
        market_cards(result),
        *(spread_charts(result) if result.plant.rated_kw else ()),
        *price_paths(result),
        *((bill_chart(result), bill_table(result)) if result.dispatch.totals.bill_before_usd[0] else ()),
        Notes(list(dict.fromkeys((*result.notes_by_topic["market"], *tariff_notes)))),
    ]
