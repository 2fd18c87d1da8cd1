"""Who owns what, on which terms, and what that means for the utility and under PURPA."""

from dataclasses import replace

from ...finance.accounts import STAKEHOLDERS
from ...finance.tax.purpa import what_status_changes
from ...finance.utility_view import busbar_cost, hub_margin, lost_retail_usd
from ...result import Result, defined, scalar
from ...scenario import PARTIES, describe
from ...studies.levers import dollar_year_of, lever_of, own_heat_cost_usd_per_mmbtu
from ..exhibits.charts import INK, PARTY_COLORS, AxisScale, Trace, bars, figure, measure_scale, tinted
from ..exhibits.formats import money, number, percent, usd
from ..exhibits.kinds import Chart, Exhibit, Notes, Row, Table
from .overview import added_rate_base_usd, party_table, verdict
from .term_words import loan_in_words, ownership_in_words, special_allocations

_PALE = 0.4  # the strength of a party's color, as investor


def _power_terms_in_words(result: Result) -> str:
    scenario = result.scenario
    arrangement = describe("market.arrangement").show(scenario.market.arrangement)
    if result.dispatch.inputs.site_first:
        arrangement += f", at {scenario.terms.power_discount:.0%} off the bill saving"
    market = scenario.market
    if market.on_new_plant_basis and market.export_pricing == "hub":
        return f"{arrangement}; the utility pays its avoided cost"
    return f"{arrangement}; the utility pays {market.export_pricing} prices"


def terms_table(result: Result) -> Table:
    """The proposed terms in words, fit for any audience."""
    scenario = result.scenario
    rows: list[Row] = [
        ("Plant", result.plant.name),
        ("Total capital", money(result.capital_usd)),
        ("Ownership", ownership_in_words(result)),
        *((f"{kind.title()} goes to", who) for kind, who in special_allocations(scenario).items()),
    ]
    own_usd_per_mmbtu = own_heat_cost_usd_per_mmbtu(result)
    if own_usd_per_mmbtu:
        price_usd_per_mmbtu = lever_of(result, "heat_price").value
        heat_terms = f"${price_usd_per_mmbtu:,.2f}/MMBtu at first, against the host's own ${own_usd_per_mmbtu:,.2f}"
        dollar_year = dollar_year_of(result)
        rows.append(("Heat price", f"{heat_terms}, in {dollar_year} dollars" if dollar_year else heat_terms))
    rows += [
        ("The plant's power", _power_terms_in_words(result)),
        ("Project loan", loan_in_words(result)),
        ("Life", f"{scenario.finance.life_years} years, from {result.first_year}"),
    ]
    return Table("The terms", ["Term", "Proposed"], rows)


def _npv_bars(name: str, npv_usd: dict[str, float | None], scale: AxisScale, strength: float) -> Trace:
    """A bar for each stakeholder, in its own color."""
    return bars(
        name,
        x=[STAKEHOLDERS[stakeholder] for stakeholder in npv_usd],
        y=scale.scaled(npv_usd.values()),
        color=[tinted(PARTY_COLORS[stakeholder], strength) for stakeholder in npv_usd],
        text=[usd(value, otherwise="").text for value in npv_usd.values()],
        textfont={"color": INK},
        textposition="outside",
        cliponaxis=False,
        hoverinfo="name+text",
    )


def _npv_chart(result: Result) -> Chart:
    investor_usd: dict[str, float | None] = {}
    overall_usd: dict[str, float | None] = {}
    rows: list[Row] = []
    for name in result.involved:
        investor_usd[name] = result.outcome(name, "investor").npv_usd if name in PARTIES else None
        overall_usd[name] = result.outcome(name).npv_usd
        rows.append((STAKEHOLDERS[name], usd(investor_usd[name], otherwise=""), usd(overall_usd[name])))
    columns = ["Party", "As investor ($)", "Overall position ($)"]
    table = Table("NPV by party: as investor (pale) and overall (solid)", columns, rows)

    scale = measure_scale("npv_usd", [*investor_usd.values(), *overall_usd.values()])
    traces = [
        _npv_bars("As investor", investor_usd, scale, strength=_PALE),
        _npv_bars("Overall position", overall_usd, scale, strength=1),
    ]
    room_for_labels = {"l": 10, "r": 10, "t": 24, "b": 24}
    return Chart(table, figure(traces, "", scale.title, showlegend=False, margin=room_for_labels), height=220)


def _utility_table(result: Result) -> Table:
    accounts = result.accounts
    first_year = result.years.index(1)
    busbar = busbar_cost(accounts)
    margin_usd, margin_return = hub_margin(accounts)
    idle = "supplies no power"
    rows: list[Row] = []
    if accounts.in_rate_base("utility"):
        rows.append(("Added to rate base ($)", usd(added_rate_base_usd(result))))
    rows += [
        ("Busbar cost, first year ($/MWh)", number(defined(busbar.first_year_usd_per_mwh), 2, otherwise=idle)),
        ("Busbar cost, levelized ($/MWh)", number(defined(busbar.levelized_usd_per_mwh), 2, otherwise=idle)),
        ("Busbar revenue requirement, first year ($)", usd(scalar(busbar.first_year_requirement_usd))),
        ("Retail revenue lost, net, first year ($)", usd(scalar(lost_retail_usd(accounts)[..., first_year]))),
        ("Margin against the hub, first year ($)", usd(scalar(margin_usd[..., first_year]))),
        ("Return on that margin (%)", percent(defined(margin_return[..., first_year]), otherwise="no stake")),
    ]
    note = f"The first year is {result.first_year}. A dollar a MWh is a mill a kWh. The margin is before income tax."
    return Table("The plant as the utility's resource", ["Figure", "Value"], rows, note, half=True)


def _purpa_table(result: Result) -> Table:
    rows: list[Row] = []
    for test in result.accounts.purpa:
        ruling = " passes" if test.passed.all() else " fails"
        margin_points = number(defined(test.margin * 100), 1, suffix=ruling, otherwise="fails")
        plant_value = percent(defined(test.value), otherwise="idle")
        rows.append((test.name, plant_value, percent(scalar(test.limit)), margin_points))
    title = "PURPA: a qualifying facility" if result.qualifying_facility else "PURPA: not a qualifying facility"
    columns = ["Test", "Plant (%)", "Limit (%)", "Margin (points)"]
    return Table(title, columns, rows, what_status_changes(result.scenario), half=True)


def ownership_exhibits(result: Result) -> list[Exhibit]:
    """The Ownership page."""
    if not result.plant.rated_kw:
        return [verdict(result)]
    return [
        replace(verdict(result), detail=f"{ownership_in_words(result)}."),
        _npv_chart(result),
        party_table(result),
        _utility_table(result),
        _purpa_table(result),
        Notes(result.notes_by_topic["ownership"]),
    ]
