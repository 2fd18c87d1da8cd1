"""The plant as an engineer checks it: its energy balance, its state points and its cost."""

from ...dispatch.state_points import state_points_of
from ...result import Result
from ...units import KW_PER_MW, MMBTU_PER_KWH
from ..exhibits.charts import FAINT, FUEL, HEAT, INK, POWER, figure
from ..exhibits.formats import money, number, percent, size, usd
from ..exhibits.kinds import Card, Cards, Chart, Exhibit, Notes, Row, Table, Verdict
from .loads import duration_charts, week_charts

_IDLE = "does not run"
_LINK_COLORS = {POWER: "rgba(51,78,104,0.35)", HEAT: "rgba(230,159,0,0.4)", FUEL: "rgba(136,34,85,0.25)"}


def plant_cards(result: Result) -> Cards:
    plant, year = result.plant, result.operation
    cost = [("Total capital", money(result.capital_usd)), ("Per kW", f"${result.capital_usd / plant.rated_kw:,.0f}")]
    output = [
        ("Run hours", f"{year.run_hours:,.0f}"),
        ("Capacity factor", percent(year.capacity_factor, 0).text),
    ]
    met = percent(year.useful_heat_mmbtu / year.heat_demand_mmbtu if year.heat_demand_mmbtu else None, 0, "no load")
    savings = [("Site's heat met", met.text), ("CO2 saved", f"{year.co2_saved_tonnes:z,.0f} t")]
    return Cards(
        [
            Card("Plant", size(plant.rated_kw), plant.name, cost, FAINT),
            Card("Power made", f"{year.power_mwh:,.0f} MWh", "in the first year", output, POWER),
            Card("Total efficiency", percent(year.total_efficiency, 1, _IDLE).text, "on HHV fuel", savings, HEAT),
        ]
    )


def energy_flows(result: Result) -> list[tuple[str, str, float, str]]:
    """From, to, MMBtu in the first year, and a color. What enters the plant leaves it."""
    year, mmbtu_per_mwh = result.operation, KW_PER_MW * MMBTU_PER_KWH
    sold_mwh = year.power_mwh - year.onsite_mwh - year.auxiliary_mwh * result.dispatch.inputs.site_first
    outputs = [
        ("Power used on site", year.onsite_mwh * mmbtu_per_mwh, POWER),
        ("Power sold", sold_mwh * mmbtu_per_mwh, POWER),
        ("Auxiliaries", (year.power_mwh - year.onsite_mwh - sold_mwh) * mmbtu_per_mwh, POWER),
        ("Site's heat", year.useful_heat_mmbtu, HEAT),
        ("Heat dumped", year.dumped_heat_mmbtu, FAINT),
    ]
    spare = year.fuel_mmbtu - sum(mmbtu for _, mmbtu, _ in outputs)
    boiler_fuel = year.boiler_heat_mmbtu / result.scenario.site.boiler.efficiency
    flows = [
        ("Plant's fuel", "Plant", year.fuel_mmbtu, FUEL),
        ("Waste heat recovered", "Plant", -spare, FUEL),
        *(("Plant", name, mmbtu, color) for name, mmbtu, color in outputs),
        ("Plant", "Losses", spare, FAINT),
        ("Boiler fuel", "Host's boiler", boiler_fuel, FUEL),
        ("Host's boiler", "Site's heat", year.boiler_heat_mmbtu, HEAT),
        ("Host's boiler", "Losses", boiler_fuel - year.boiler_heat_mmbtu, FAINT),
    ]
    return [flow for flow in flows if flow[2] > 0.5]


def energy_sankey(result: Result) -> list[Chart]:
    flows = energy_flows(result)
    if not flows:
        return []
    colors = {name: color for source, target, _, color in flows for name in (source, target)}
    names = list(colors)
    through = [max(sum(flow[2] for flow in flows if flow[end] == name) for end in (0, 1)) for name in names]
    trace = {
        "type": "sankey",
        "arrangement": "fixed",
        "valueformat": ",.0f",
        "valuesuffix": " MMBtu",
        "textfont": {"color": INK, "size": 13, "shadow": "none"},
        "node": {
            "label": [f"{name} {mmbtu:,.0f}" for name, mmbtu in zip(names, through, strict=True)],
            "color": [INK if name in ("Plant", "Host's boiler") else colors[name] for name in names],
            "pad": 16,
            "thickness": 14,
            "line": {"width": 0},
        },
        "link": {
            "source": [names.index(flow[0]) for flow in flows],
            "target": [names.index(flow[1]) for flow in flows],
            "value": [flow[2] for flow in flows],
            "color": [_LINK_COLORS.get(flow[3], "rgba(139,150,163,0.25)") for flow in flows],
        },
    }
    rows = [(source, target, number(mmbtu)) for source, target, mmbtu, _ in flows]
    data = Table("Energy balance in the first year, MMBtu", ["From", "To", "Energy (MMBtu)"], rows)
    return [Chart(data, figure([trace], "", ""), 280)]


def operation_table(result: Result) -> Table:
    year = result.operation
    rows: list[Row] = [
        ("Power made (MWh)", number(year.power_mwh)),
        ("Used on site (MWh)", number(year.onsite_mwh)),
        ("Sold to the utility (MWh)", number(year.export_mwh)),
        ("Auxiliaries (MWh)", number(year.auxiliary_mwh)),
        ("Firm capacity (kW)", number(year.firm_kw)),
        ("Run hours (h)", number(year.run_hours)),
        ("Fuel, HHV (MMBtu)", number(year.fuel_mmbtu)),
        ("Heat used (MMBtu)", number(year.useful_heat_mmbtu)),
        ("Heat dumped (MMBtu)", number(year.dumped_heat_mmbtu)),
        ("Heat from the host's boiler (MMBtu)", number(year.boiler_heat_mmbtu)),
        ("Total efficiency (%)", percent(year.total_efficiency, otherwise=_IDLE)),
        ("Fuel chargeable to power (Btu/kWh)", number(year.fuel_chargeable_btu_per_kwh, otherwise=_IDLE)),
        ("Fuel saved against grid and boiler (MMBtu)", number(year.fuel_saved_mmbtu)),
        ("CO2 saved against grid and boiler (tonnes)", number(year.co2_saved_tonnes)),
    ]
    return Table("Operation in the first year", ["Result", "Value"], rows, half=True)


def cost_table(result: Result) -> Table:
    parts = result.plant.components
    rows: list[Row] = [(part.name, usd(part.cost_usd), part.source) for part in parts]
    adjustment_usd = result.capital_usd - result.plant.cost_usd
    if abs(adjustment_usd) >= 1:
        rows.append(("Quote, cost level, extras and construction", usd(adjustment_usd), "This scenario's inputs"))
    rows.append(("Total capital", usd(result.capital_usd), ""))
    return Table("What the plant costs", ["Part", "Cost ($)", "Source"], rows, strong=[len(rows) - 1], half=True)


def state_point_tables(result: Result) -> list[Table]:
    rows = [
        (
            point.name,
            number(point.pressure_psig, 1),
            number(point.temperature_f),
            number(point.flow_lb_per_h),
            number(point.enthalpy_btu_per_lb, 1, otherwise=""),
        )
        for point in state_points_of(result.dispatch)
    ]
    columns = ["Point", "Pressure (psig)", "Temperature (°F)", "Flow (lb/h)", "Enthalpy (Btu/lb)"]
    note = "Mean flows over the first year." if result.plant.network else "One unit at full load, before derating."
    return [Table("State points of the cycle", columns, rows, note)] * bool(rows)


def equipment_exhibits(result: Result, week: int) -> list[Exhibit]:
    if not result.plant.rated_kw:
        base_case = Verdict("The base case: the host buys all its power, and raises all its heat in its own boiler.")
        return [base_case, *energy_sankey(result)]
    return [
        plant_cards(result),
        *energy_sankey(result),
        *week_charts(result, week, with_plant=True),
        *duration_charts(result, with_plant=True),
        operation_table(result),
        cost_table(result),
        *state_point_tables(result),
        Notes(result.notes_by_topic["equipment"]),
    ]
