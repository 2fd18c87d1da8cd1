"""The deal finder, shown."""

import numpy as np

from ...finance.accounts import STAKEHOLDERS
from ...result import Result
from ...scenario import Scenario
from ...studies.deal.structures import standard_structures
from ...studies.deal.terms import FAIR_RULE, DealMap, accepted, walk_away_prices
from ...studies.levers import Lever
from ..audience import Audience, shown_to
from ..exhibits.charts import INK, PARTY_COLORS, adopting, figure, plain, points, text, tinted
from ..exhibits.formats import Cell, heading, listed, money, on_screen, setting, usd
from ..exhibits.kinds import Chart, Exhibit, Row, Table, Verdict
from .overview import position_of, sentence, the, verb

_ALL_ACCEPT, _SEVERAL = "#4FA9B6", "#D9DDE3"
_TINT = 0.3


def _terms_in_words(deal: DealMap) -> str:
    pairs = ((deal.across, deal.best.across), (deal.down, deal.best.down))
    return listed([f"{lever.label.lower()} at {lever.spec.show(value)}" for lever, value in pairs])


def deal_verdict(deal: DealMap) -> Verdict:
    best, terms = deal.best, _terms_in_words(deal)
    if best.objectors:
        who = listed([the(name) for name in best.objectors])
        return Verdict(
            f"No deal on this map suits everyone: at best, {who} would fall {money(best.shortfall_usd)} short.",
            "bad",
            f"That is with {terms}. Try another plant on the Sizing page, or other terms.",
            ("Use the nearest terms", best.edits),
        )
    gains = listed([f"{verb(name, 'gain')} {money(max(value, 0))}" for name, value in best.surplus_usd.items()])
    return Verdict(f"A fair deal: {terms}.", "good", f"{sentence(gains)} {FAIR_RULE}", ("Use this deal", best.edits))


def _said(objectors: list[str]) -> str:
    if not objectors:
        return "Everyone accepts"
    return listed([STAKEHOLDERS[name] for name in objectors]) + (
        " objects" if objectors != ["ratepayers"] and len(objectors) == 1 else " object"
    )


def deal_chart(deal: DealMap) -> Chart:
    names, scenario = list(deal.surplus_usd), deal.result.scenario
    objects = np.array([~accepted(usd) for usd in deal.surplus_usd.values()])
    # Zone 0 is agreement, then one zone for each lone objector, and the last for several.
    zones = np.where(objects.sum(axis=0) > 1, len(names) + 1, (objects.argmax(axis=0) + 1) * objects.any(axis=0))
    legend = [
        ("Everyone accepts", _ALL_ACCEPT),
        *((_said([name]), tinted(PARTY_COLORS[name], _TINT)) for name in names),
    ]
    legend.append(("Several object", _SEVERAL))
    codes = np.tensordot(2 ** np.arange(len(names)), objects, 1)
    words = {
        code: _said([name for bit, name in enumerate(names) if code >> bit & 1]) for code in np.unique(codes).tolist()
    }
    said = np.where(deal.possible, np.vectorize(words.get)(codes), "Not possible")
    x, y = on_screen(deal.across.spec, deal.across_values), on_screen(deal.down.spec, deal.down_values)
    hover = f"{text(heading(deal.across.spec))}: %{{x}}<br>{text(heading(deal.down.spec))}: %{{y}}<br>%{{text}}"
    shading = {
        "type": "heatmap",
        "x": plain(x),
        "y": plain(y),
        "z": np.where(deal.possible, zones.astype(object), np.array(None)).tolist(),
        "text": said.tolist(),
        "hovertemplate": f"{hover}<extra></extra>",
        "hoverongaps": False,
        "zmin": -0.5,
        "zmax": len(legend) - 0.5,
        "colorscale": [[(at + edge) / len(legend), color] for at, (_, color) in enumerate(legend) for edge in (0, 1)],
        "showscale": False,
        "showlegend": False,
    }
    present = np.unique(zones[deal.possible])
    keys = [
        points(name, [None], [None], color, "square", 15) for at, (name, color) in enumerate(legend) if at in present
    ]

    def mark(name: str, across: float, down: float, symbol: str, size: int) -> dict[str, object]:
        where = [on_screen(deal.across.spec, across)], [on_screen(deal.down.spec, down)]
        return points(name, *where, INK, symbol, size, cliponaxis=False)

    best = mark("Nearest" if deal.best.objectors else "Suggested", deal.best.across, deal.best.down, "star", 18)
    marks = [
        mark("Now", deal.across.value, deal.down.value, "circle", 12),
        best | {"customdata": adopting([deal.best.edits])},
    ]
    meta = {
        "columns": _clicks(scenario, deal.across, deal.across_values),
        "rows": _clicks(scenario, deal.down, deal.down_values),
    }
    grids = [*np.meshgrid(x, y), *(usd.round() for usd in deal.surplus_usd.values())]
    numbers = np.column_stack([grid[deal.possible] for grid in grids]).round(6).tolist()
    rows = [
        [*(Cell(value, "") for value in row), who]
        for row, who in zip(numbers, said[deal.possible].tolist(), strict=True)
    ]
    columns = [
        heading(deal.across.spec),
        heading(deal.down.spec),
        *(f"{STAKEHOLDERS[n]} gain ($)" for n in names),
        "Verdict",
    ]
    data = Table("Which terms everyone would accept", columns, rows, "Click a point to use those terms.")
    drawn = figure(
        [shading, *keys, *marks],
        columns[0],
        columns[1],
        meta=meta,
        xaxis={"showgrid": False},
        yaxis={"showgrid": False},
    )
    return Chart(data, drawn, 370)


def _clicks(scenario: Scenario, lever: Lever, values: np.typing.NDArray[np.float64]) -> list[dict[str, object]]:
    """A stake is sent by name, so that two of them on one map are each set in the light of the other."""
    is_stake = lever.key != lever.spec.path and lever.key.startswith("ownership.")
    return [{lever.key: round(value, 9)} if is_stake else lever.edits(scenario, value) for value in values.tolist()]


def walk_away_table(result: Result) -> Table:
    lever, found = walk_away_prices(result)
    rows: list[Row] = []
    for name, limit in found.items():
        always = f"{'accepts' if limit.accepts_now else 'objects'} at any price"
        side = "" if limit.price is None else "at least" if limit.wants_higher else "at most"
        rows.append((STAKEHOLDERS[name], side, setting(lever.spec, limit.price, always)))
    note = f"In the first year, with all other terms as they are. The price is now {lever.spec.show(lever.value)}."
    return Table("Walk-away heat prices", ["Party", "Needs", heading(lever.spec)], rows, note)


def options_table(title: str, options: list[tuple[str, Result]], audience: Audience, first: list[Row]) -> Table:
    """Each party's overall NPV under each option."""
    involved = [name for name in STAKEHOLDERS if any(name in result.involved for _, result in options)]
    names = shown_to(audience, involved)

    def gain(result: Result, name: str) -> Cell | str:
        position = position_of(result, name)
        if result.accounts.in_rate_base(name) and position.invests:
            return Cell(0.0, "allowed return")
        return usd(position.npv_usd, signed=True) if any(position.flows_usd) else Cell(0.0, "–")

    def verdict(result: Result) -> list[str]:
        return [_said(list(result.objectors))] * (audience == "planner")

    rows = [[*row, *[Cell(0.0, "–")] * len(names), *[""] * (audience == "planner")] for row in first]
    rows += [[label, *(gain(result, name) for name in names), *verdict(result)] for label, result in options]
    columns = ["Option", *(f"{STAKEHOLDERS[name]} ($)" for name in names), *["Verdict"] * (audience == "planner")]
    return Table(title, columns, rows, "Each party's overall position, as NPV.")


def structures_table(result: Result, audience: Audience = "planner") -> Table:
    found = standard_structures(result.scenario)
    matched = [at for at, (preset, _) in enumerate(found) if preset.matches(result.scenario)]
    options = [(preset.name, each) for preset, each in found] + [("The present terms", result)] * (not matched)
    table = options_table("The standard structures, side by side", options, audience, [["No project"]])
    actions = [None, *(preset.edits for preset, _ in found), *[None] * (not matched)]
    note = f"{table.note} All are at the present prices and loan."
    return Table(table.title, table.columns, table.rows, note, [(matched or [len(found)])[0] + 1], actions)


def deal_exhibits(deal: DealMap) -> list[Exhibit]:
    result = deal.result
    sells_heat = bool(result.operation.useful_heat_mmbtu)
    return [
        deal_verdict(deal),
        deal_chart(deal),
        *([walk_away_table(result)] if sells_heat else []),
        structures_table(result),
    ]
