"""The answer: who gains, by how much, and where the value comes from."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from ...finance.accounts import STAKEHOLDERS
from ...result import Outcome, Result, scalar
from ...scenario import PARTIES
from ..audience import Audience, shown_to
from ..exhibits import formats
from ..exhibits.charts import PARTY_COLORS, money_lines, waterfall
from ..exhibits.formats import listed, money, number, usd
from ..exhibits.kinds import Card, Cards, Chart, Exhibit, Notes, Row, Table, Verdict
from .statements import cash_lines, present_values

_INVESTOR_MEASURES = ("npv_usd", "irr", "payback_years", "benefit_investment_ratio")


def the(name: str) -> str:
    return "ratepayers" if name == "ratepayers" else f"the {STAKEHOLDERS[name].lower()}"


def verb(name: str, stem: str) -> str:
    return f"{the(name)} {stem}{'' if name == 'ratepayers' else 's'}"


def sentence(words: str) -> str:
    return f"{words[:1].upper()}{words[1:]}."


def position_of(result: Result, name: str) -> Outcome:
    return result.ratepayers if name == "ratepayers" else result.parties[name].position


def _earns_allowed_return(result: Result, name: str) -> bool:
    return result.accounts.in_rate_base(name)


def plant_in_words(result: Result) -> str:
    plant = result.plant
    return f"{plant.name}: {formats.size(plant.rated_kw)} for {money(result.capital_usd)}."


def verdict(result: Result, audience: Audience = "planner") -> Verdict:
    if not result.plant.rated_kw:
        said_of_none = "With no plant the host goes on buying power and raising heat, and no one gains or loses."
        return Verdict(said_of_none, detail="The Sizing page finds the best plant for this site.")
    shown = shown_to(audience, result.involved)
    npv_usd = {name: position_of(result, name).npv_usd for name in shown}
    outcomes = [
        f"{verb(name, 'gain' if value > 0 else 'lose')} {money(abs(value))}"
        for name, value in sorted(npv_usd.items(), key=lambda each: -each[1])
        if abs(value) >= 1 and not _earns_allowed_return(result, name)
    ]
    if "utility" in shown and _earns_allowed_return(result, "utility") and result.parties["utility"].position.invests:
        outcomes.append("the utility earns its allowed return")
    said, objectors = listed(outcomes) or "no one gains or loses", [name for name in result.objectors if name in shown]
    detail = f"{plant_in_words(result)} Gains are present values over {result.scenario.finance.life_years} years."
    if audience != "planner":
        return Verdict(sentence(f"on these terms {said}"), "bad" if objectors else "good", detail)
    if objectors:
        return Verdict(sentence(f"{listed([the(name) for name in objectors])} would say no: {said}"), "bad", detail)
    return Verdict(sentence(f"everyone can accept these terms: {said}"), "good", detail)


def headline_figures(result: Result, name: str) -> tuple[str, str, str]:
    """A stakeholder's NPV, which NPV that is, and its ROI as investor. A regulated utility's overall NPV is zero."""
    position = position_of(result, name)
    if name == "ratepayers":
        bills = {1: "lower bills", 0: "the same bills", -1: "higher bills"}[int(np.sign(round(position.npv_usd)))]
        return money(position.npv_usd, signed=True), "overall", bills
    investor = result.parties[name].investor
    if _earns_allowed_return(result, name) and position.invests:
        return (
            money(investor.npv_usd, signed=True),
            "as investor",
            f"{_roi(investor)}; allowed {position.discount_rate:.1%}",
        )
    return money(position.npv_usd, signed=True), "overall", _roi(investor) + " as investor" * (investor.irr is not None)


def _roi(investor: Outcome) -> str:
    if investor.irr is None:
        return investor.why_undefined("irr")
    return f"ROI {investor.irr:.1%}{' (not unique)' * (investor.other_irr is not None)}"


def _card(result: Result, name: str) -> Card:
    position, accepts = position_of(result, name), name not in result.objectors
    figure, caption = money(position.npv_usd, signed=True), "Overall position, NPV"
    lines = [("Discounted at", f"{position.discount_rate:.2%}")]
    if name == "ratepayers":
        caption = "Saving on bills, NPV"
        lines.insert(0, ("First year", money(position.flows_usd[result.years.index(1)], signed=True)))
    elif any((investor := result.parties[name].investor).flows_usd):
        lines = [
            ("As investor, NPV", money(investor.npv_usd, signed=True)),
            ("ROI", formats.outcome(investor, "irr").text),
            ("Payback", formats.outcome(investor, "payback_years").text),
            ("B/I", formats.outcome(investor, "benefit_investment_ratio").text),
        ]
    else:
        lines = [("As investor", "no stake")]
    status = "Accepts" if accepts else "Objects"
    if _earns_allowed_return(result, name):
        figure = f"{position.discount_rate:.1%}" if position.invests else "No change"
        caption, status = "Allowed return on rate base" if position.invests else "Ratepayers take any gain", "Regulated"
    tone = "plain" if status == "Regulated" else "good" if accepts else "bad"
    return Card(STAKEHOLDERS[name], figure, caption, lines, PARTY_COLORS[name], status, tone)  # type: ignore[arg-type]


def party_cards(result: Result, audience: Audience = "planner") -> Cards:
    return Cards([_card(result, name) for name in shown_to(audience, result.involved)])


def party_table(result: Result, audience: Audience = "planner") -> Table:
    """Measures down and parties across, so that it fits a narrow page."""
    names = shown_to(audience, result.involved)
    owners = [result.parties[name] if name in PARTIES else None for name in names]
    rows: list[Row] = [["Overall position, NPV ($)", *(usd(position_of(result, name).npv_usd) for name in names)]]
    rows.append(["Net investment ($)", *(usd(each.investor.net_investment_usd) if each else "" for each in owners)])
    for measure in _INVESTOR_MEASURES:
        cells = (formats.outcome(each.investor, measure) if each else "" for each in owners)
        rows.append([f"As investor, {formats.measure_heading(measure)}", *cells])
    coverage = (number(each.debt_coverage, 2, otherwise="no debt") if each else "" for each in owners)
    rows.append(["First-year debt coverage (×)", *coverage])
    rows.append(["Accepts these terms", *("no" if name in result.objectors else "yes" for name in names)])
    note = (
        "As investor: its share of the venture after its own tax, as if unregulated. "
        "Overall position: that, plus the change in its ordinary business."
    )
    if "utility" in names and result.accounts.in_rate_base("utility"):
        note += " A regulated utility earns its allowed return, an NPV of zero; its ratepayers take the rest."
    return Table("Each party's result", ["Measure", *(STAKEHOLDERS[name] for name in names)], rows, note, strong=[0])


def cumulative_cash(result: Result, audience: Audience = "planner") -> Chart:
    series = {
        STAKEHOLDERS[name]: (result.years, list(accumulate(position_of(result, name).flows_usd)), PARTY_COLORS[name])
        for name in shown_to(audience, result.involved)
    }
    return money_lines("Cumulative cash, by party", series, "Overall position, after tax and not discounted.")


def value_sources(result: Result, audience: Audience = "planner") -> Chart:
    """The whole system's, or for the counterpart the host's own, since the system's rests on the utility's costs."""
    accounts, rate = result.accounts, scalar(result.accounts.measures("industry").discount_rate)
    if audience == "planner":
        lines, title, end = accounts.system_lines_usd, "Where the value comes from", "System benefit"
        note = (
            f"Present values at the host's {rate:.1%}, whoever bears them. The parties' gains differ by tax, loans and "
            "their own rates."
        )
    else:
        lines, title, end = cash_lines(accounts, "industry"), "Where the host's value comes from", "Overall position"
        note = f"Present values after tax, at the host's {rate:.1%}."
    steps = sorted(present_values(accounts, lines, rate).items(), key=lambda each: (each[1] < 0, -abs(each[1])))
    return waterfall(title, dict(steps), end, note)


def overview(result: Result, audience: Audience = "planner") -> Sequence[Exhibit]:
    charts = [cumulative_cash(result, audience), value_sources(result, audience)]
    return [
        verdict(result, audience),
        party_cards(result, audience),
        *(Chart(chart.data, chart.figure, 290, half=True) for chart in charts if result.plant.rated_kw),
        Notes(result.notes),
    ]
