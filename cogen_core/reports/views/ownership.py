"""Who owns what, on which terms, and what that means for the utility and under PURPA."""

from ...finance.accounts import STAKEHOLDERS
from ...finance.tax.purpa import what_status_changes
from ...finance.utility_view import busbar_cost, hub_margin
from ...result import Result, defined, scalar
from ...scenario import PARTIES, Scenario, describe
from ...scenario.ownership import SHARE_KINDS
from ...studies.levers import lever_of, own_heat_cost_usd_per_mmbtu
from ..audience import Audience, shown_to
from ..exhibits.charts import INK, PARTY_COLORS, bars, figure, money_scale, tinted
from ..exhibits.formats import listed, money, number, percent, usd
from ..exhibits.kinds import Chart, Exhibit, Notes, Row, Table
from .overview import party_table, position_of, the, verdict


def ownership_in_words(scenario: Scenario) -> str:
    ownership = scenario.ownership
    held = {name: share for name in PARTIES if (share := ownership.shares(name).capital)}
    owners = listed([the(name) + f" {share * 100:.4g}%" * (len(held) > 1) for name, share in held.items()])
    return {
        "partnership": f"Owned by {owners}",
        "corporation": f"A separate company, owned by {owners}",
        "lease": f"Owned by {owners}, and leased to {the(ownership.lease.lessee)}",
        "sale": f"Owned by {owners}, and sold to {the(ownership.sale.buyer)} after year {ownership.sale.year}",
    }[ownership.structure]


def terms_table(result: Result) -> Table:
    """Fit for any audience."""
    scenario, debt = result.scenario, result.scenario.finance.debt
    rows = [("Plant", result.plant.name), ("Total capital", money(result.capital_usd))]
    rows.append(("Ownership", ownership_in_words(scenario)))
    shares = {kind: [getattr(scenario.ownership.shares(name), kind) for name in PARTIES] for kind in SHARE_KINDS}
    for kind, held in shares.items():
        if held != shares["capital"] and scenario.ownership.structure != "corporation":
            parts = [f"{the(name)} {share * 100:.4g}%" for name, share in zip(PARTIES, held, strict=True) if share]
            rows.append((f"{kind.title()} goes to", listed(parts)))
    if own := own_heat_cost_usd_per_mmbtu(result):
        price = lever_of(result, "heat_price").value
        rows.append(("Heat price", f"${price:,.2f}/MMBtu at first, against the host's own ${own:,.2f}"))
    power = describe("market.arrangement").show(scenario.market.arrangement)
    if result.dispatch.inputs.site_first:
        power += f", at {scenario.terms.power_discount:.0%} off the bill saving"
    rows.append(("The plant's power", f"{power}; the utility pays {scenario.market.export_pricing} prices"))
    loan = f"{debt.fraction:.0%} of capital at {debt.rate:.2%} for {debt.term_years} years"
    rows += [("Project loan", loan if debt.fraction else "No loan"), ("Life", f"{scenario.finance.life_years} years")]
    return Table("The terms", ["Term", "Proposed"], rows)


def npv_chart(result: Result, audience: Audience = "planner") -> Chart:
    names = shown_to(audience, result.involved)
    labels, colors = [STAKEHOLDERS[name] for name in names], [PARTY_COLORS[name] for name in names]
    series: dict[str, list[float | None]] = {
        "As investor": [result.parties[name].investor.npv_usd if name in PARTIES else None for name in names],
        "Overall position": [position_of(result, name).npv_usd for name in names],
    }
    scale, unit = money_scale(value or 0 for values in series.values() for value in values)
    traces = []
    for (name, values), opacity in zip(series.items(), (0.4, 1), strict=True):
        said = ["" if value is None else money(value) for value in values]
        style = {
            "textfont": {"color": INK},
            "text": said,
            "textposition": "outside",
            "cliponaxis": False,
            "hoverinfo": "name+text",
        }
        traces.append(
            bars(
                name,
                labels,
                [None if value is None else value / scale for value in values],
                [tinted(each, opacity) for each in colors],
                **style,
            )
        )
    rows: list[Row] = [
        (label, *(usd(values[at], otherwise="") for values in series.values())) for at, label in enumerate(labels)
    ]
    data = Table("NPV by party: as investor (pale) and overall (solid)", ["Party", *(f"{n} ($)" for n in series)], rows)
    return Chart(
        data, figure(traces, "", f"NPV, {unit}", showlegend=False, margin={"l": 10, "r": 10, "t": 24, "b": 24}), 220
    )


def utility_table(result: Result) -> Table:
    accounts, first = result.accounts, result.years.index(1)
    busbar, (margin_usd, margin_return) = busbar_cost(accounts), hub_margin(accounts)
    idle = "supplies no power"
    rows: list[Row] = [
        ("Busbar cost, first year ($/MWh)", number(defined(busbar.first_year_usd_per_mwh), 2, otherwise=idle)),
        ("Busbar cost, levelized ($/MWh)", number(defined(busbar.levelized_usd_per_mwh), 2, otherwise=idle)),
        ("Busbar revenue requirement, first year ($)", usd(scalar(busbar.first_year_requirement_usd))),
        ("Retail revenue lost, net, first year ($)", usd(scalar(accounts.ledger.lost_retail_usd[..., first]))),
        ("Margin against the hub, first year ($)", usd(scalar(margin_usd[..., first]))),
        ("Return on that margin (%)", percent(defined(margin_return[..., first]), otherwise="no stake")),
    ]
    if accounts.in_rate_base("utility"):
        rows.insert(0, ("Added to rate base ($)", usd(float(accounts.rate_base.balance_usd.max()))))
    note = "A dollar a MWh is a mill a kWh. The margin is before income tax."
    return Table("The plant as the utility's resource", ["Figure", "Value"], rows, note, half=True)


def purpa_table(result: Result) -> Table:
    rows = [
        (
            test.name,
            percent(defined(test.value), otherwise="idle"),
            percent(scalar(test.limit)),
            number(defined(test.margin * 100), 1, " passes" if test.passed.all() else " fails", "fails"),
        )
        for test in result.accounts.purpa
    ]
    title = f"PURPA: {'a' if result.qualifying_facility else 'not a'} qualifying facility"
    columns = ["Test", "Plant (%)", "Limit (%)", "Margin (points)"]
    return Table(title, columns, rows, what_status_changes(result.scenario), half=True)


def ownership_exhibits(result: Result) -> list[Exhibit]:
    if not result.plant.rated_kw:
        return [verdict(result)]
    said = verdict(result)
    return [
        type(said)(said.text, said.tone, f"{ownership_in_words(result.scenario)}."),
        npv_chart(result),
        party_table(result),
        utility_table(result),
        purpa_table(result),
        Notes(result.notes_by_topic["ownership"]),
    ]
