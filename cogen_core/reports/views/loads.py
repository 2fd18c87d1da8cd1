"""The site's loads, and how the plant's output sits against them."""

from collections.abc import Mapping, Sequence
from datetime import datetime

import numpy as np

from ...result import Result
from ...site.periods import Periods
from ...units import KW_PER_MW, MONTHS, Array
from ..exhibits.charts import (
    FAINT,
    HEAT,
    INK,
    MONTH_NAMES,
    POWER,
    area,
    bars,
    figure,
    line,
    monthly_figure,
    series_table,
)
from ..exhibits.formats import Cell, money, number
from ..exhibits.kinds import Card, Cards, Chart, Exhibit, Notes, Row, Table

WEEKS = 52
_DURATION_POINTS = 120


def hours_by_month(periods: Periods) -> Array:
    """Shaped (month, period): how many of each period's hours fall in each month."""
    in_month = 1.0 * (periods.calendar.month == np.arange(MONTHS)[:, None])
    return periods.mean_of(in_month) * periods.hours


def site_cards(result: Result) -> Cards:
    periods, totals = result.periods, result.dispatch.totals
    heat, hours = periods.total_heat_mmbtu_per_h, periods.hours.sum()
    mwh, mmbtu = float(totals.site_mwh[0]), float(totals.heat_demand_mmbtu[0])
    power = [("Mean", f"{mwh * KW_PER_MW / hours:,.0f} kW"), ("Peak", f"{periods.power_kw.max():,.0f} kW")]
    warmth = [("Mean", f"{mmbtu / hours:,.1f} MMBtu/h"), ("Peak", f"{heat.max():,.1f} MMBtu/h")]
    bill_usd, boiler_usd = float(totals.bill_before_usd[0]), float(totals.boiler_alone_usd[0])
    costs = [("Power bill", money(bill_usd)), ("Boilers", money(boiler_usd))]
    return Cards(
        [
            Card("Power load", f"{mwh:,.0f} MWh", "a year", power, POWER),
            Card("Heat load", f"{mmbtu:,.0f} MMBtu", "a year, delivered", warmth, HEAT),
            Card("Energy cost with no plant", money(bill_usd + boiler_usd), "in the first year", costs, FAINT),
        ]
    )


def monthly_loads(result: Result) -> list[Chart]:
    periods, hours = result.periods, hours_by_month(result.periods)
    loads = (
        ("Power", "MWh", hours @ periods.power_kw / KW_PER_MW, POWER),
        ("Heat", "MMBtu", hours @ periods.total_heat_mmbtu_per_h, HEAT),
    )
    return [
        Chart(
            series_table(f"{name} load by month", "Month", MONTH_NAMES, {f"{name} ({unit})": values}),
            monthly_figure([bars(name, MONTH_NAMES, values, color)], unit),
            height=210,
            half=True,
        )
        for name, unit, values, color in loads
    ]


def _against_load(
    title: str, x_title: str, x: Sequence[object], unit: str, series: Mapping[str, Array], color: str
) -> Chart:
    """The first series is the load, drawn as a line; any other is the plant's output, shaded."""
    (load_name, load), *outputs = series.items()
    traces = [
        *(area(name, x, values, color) for name, values in outputs),
        line(load_name, x, load, INK if outputs else color),
    ]
    data = series_table(title, x_title or "Hour beginning", x, {f"{name} ({unit})": y for name, y in series.items()})
    x_axis = {} if x_title else {"tickformat": "%a", "dtick": 86_400_000, "hoverformat": "%a %b %-d, %H:00"}
    drawn = figure(traces, x_title, unit, hovermode="x unified", xaxis=x_axis, yaxis={"rangemode": "tozero"})
    return Chart(data, drawn, 240, half=True)


def _carriers(result: Result, with_plant: bool) -> list[tuple[str, str, dict[str, Array], str]]:
    periods, flows = result.periods, result.dispatch.all_up
    power, heat = {"Site load": periods.power_kw}, {"Site load": periods.total_heat_mmbtu_per_h}
    if with_plant:
        power["Plant output"], heat["Plant's heat used"] = flows.power_kw, flows.useful_heat_mmbtu_per_h
    return [("Power", "kW", power, POWER), ("Heat", "MMBtu/h", heat, HEAT)]


def week_charts(result: Result, week: int, with_plant: bool) -> list[Chart]:
    """A week of the first year, counted from 1, with every unit available. None where the periods are not hours."""
    if not result.periods.hourly:
        return []
    hours = slice((week - 1) * 168, week * 168)
    times = [str(each).replace("T", " ") for each in result.periods.calendar.timestamps()[hours]]
    start = datetime.fromisoformat(times[0])
    return [
        _against_load(
            f"{name}, week of {start:%B} {start.day}", "", times, unit, {k: v[hours] for k, v in series.items()}, color
        )
        for name, unit, series, color in _carriers(result, with_plant)
    ]


def duration_charts(result: Result, with_plant: bool) -> list[Chart]:
    """Hours ranked by load, each band of them with the plant's mean output in those same hours."""
    hours, charts = result.periods.hours, []
    edges = np.linspace(0, hours.sum(), _DURATION_POINTS + 1)
    for name, unit, series, color in _carriers(result, with_plant):
        order = np.argsort(-series["Site load"], kind="stable")
        elapsed = np.cumsum([0, *hours[order]])
        to_date = {key: np.interp(edges, elapsed, np.r_[0, np.cumsum((y * hours)[order])]) for key, y in series.items()}
        means = {key: np.diff(total) / np.diff(edges) for key, total in to_date.items()}
        x = ((edges[:-1] + edges[1:]) / 2).round().tolist()
        charts.append(
            _against_load(f"{name} load-duration curve", "Hours, from the highest load", x, unit, means, color)
        )
    return charts


def period_operation(result: Result) -> Table:
    """The first year, hour by hour or period by period, averaged over outages so that it adds up to the totals."""
    periods, dispatch = result.periods, result.dispatch
    flows, values = dispatch.expected, dispatch.inputs.values(0)
    columns = {
        "Length (h)": periods.hours,
        "Site power load (kW)": periods.power_kw,
        "Site heat load (MMBtu/h)": periods.total_heat_mmbtu_per_h,
        "Air temperature (°F)": periods.air_temp_f,
        "Buy-back price ($/MWh)": dispatch.inputs.prices.export_energy.year(0),
        "Fuel price ($/MMBtu)": values.fuel_usd_per_mmbtu,
        "Power with every unit available (kW)": dispatch.all_up.power_kw,
        "Power delivered (kW)": flows.power_kw,
        "Used on site (kW)": dispatch.onsite_kw,
        "Fuel, HHV (MMBtu/h)": flows.fuel_mmbtu_per_h,
        "Heat used (MMBtu/h)": flows.useful_heat_mmbtu_per_h,
        "Heat dumped (MMBtu/h)": flows.dumped_heat_mmbtu_per_h,
    }
    if periods.hourly:
        first, names = "Hour beginning", [str(each).replace("T", " ") for each in periods.calendar.timestamps()]
    elif periods.typed:
        first, names = "Period", [period.name for period in result.scenario.site.periods]
    else:
        first, names = "State", [str(state + 1) for state in range(len(periods))]
    numbers = np.column_stack(list(columns.values())).round(4).tolist()
    rows: list[Row] = [[name, *(Cell(value, "") for value in row)] for name, row in zip(names, numbers, strict=True)]
    return Table("Hourly operation", [first, *columns], rows, scrolls=True)


def site_exhibits(result: Result, week: int) -> list[Exhibit]:
    shape = week_charts(result, week, with_plant=False) or duration_charts(result, with_plant=False)
    return [site_cards(result), *monthly_loads(result), *shape, Notes(result.notes_by_topic["site"])]


def reading_preview(name: str, x: Sequence[str], values: Sequence[float]) -> Chart:
    """One series of an uploaded file, as it was understood."""
    trace = (
        bars(name, x, values, POWER)
        if len(x) <= 36 and len(set(x)) == len(x)  # bars for a repeated hour would stack
        else line(name, x, values, POWER) | {"line": {"width": 1, "color": POWER}}
    )
    data = Table(name, ["When", name], [(when, number(value, 3)) for when, value in zip(x, values, strict=True)])
    return Chart(data, figure([trace], "", name, xaxis={"hoverformat": ""}), 190, half=True)
