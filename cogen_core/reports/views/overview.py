"""The answer: who gains, by how much, and where the value comes from."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...finance.accounts import STAKEHOLDERS
from ...result import Outcome, Result, scalar
from ...scenario import PARTIES
from ...studies.backtest import Backtest
from ..audience import Audience, shown_to
from ..exhibits import formats
from ..exhibits.charts import PARTY_COLORS
from ..exhibits.formats import INVESTOR_MEASURES, Cell, money, number, usd
from ..exhibits.kinds import Card, Cards, Chart, Exhibit, Notes, Row, Table, Verdict
from ..exhibits.money_charts import CashSeries, cumulative_cash_chart, waterfall
from ..wording import as_sentence, listed, name_in_prose, name_with_verb, yes_or_no
from .backtest import case_notes, cases_charts, with_sureness
from .conditions import conditions_exhibits
from .statements import cash_lines, present_values, system_lines

_SMALLEST_GAIN_USD = 1.0  # less is rounding
_CASES_CHART_PX = 255  # what the verdict and the cards leave of a 1280 x 720 screen


def earns_allowed_return(result: Result, stakeholder: str) -> bool:
    """Whether it has capital in rate base. Its overall NPV is then zero by design, so its return is shown instead."""
    return result.accounts.in_rate_base(stakeholder) and result.outcome(stakeholder).invests


def _gains_in_words(result: Result, stakeholders: Sequence[str]) -> str:
    """The largest gain comes first."""
    clauses = []
    for name in sorted(stakeholders, key=lambda name: result.outcome(name).npv_usd, reverse=True):
        npv_usd = result.outcome(name).npv_usd
        if abs(npv_usd) >= _SMALLEST_GAIN_USD and not result.accounts.in_rate_base(name):
            verb = "gain" if npv_usd > 0 else "lose"
            clauses.append(f"{name_with_verb(name, verb)} {money(abs(npv_usd))}")
    if "utility" in stakeholders and earns_allowed_return(result, "utility"):
        clauses.append("the utility earns its allowed return")
    return listed(clauses) or "no one gains or loses"


def verdict(result: Result, audience: Audience = "planner") -> Verdict:
    """Who gains or loses how much, as NPV, and for the planner whether everyone would accept.

    It rests on one set of prices, so it is never green. `sure_verdict` can be.
    """
    plant = result.plant
    if not plant.rated_kw:
        return Verdict(
            "With no plant the host goes on buying power and raising heat, and no one gains or loses.",
            detail="The Sizing page finds the best plant for this site.",
        )
    shown = shown_to(audience, result.involved)
    gains = _gains_in_words(result, shown)
    objectors = [name_in_prose(name) for name in result.objectors if name in shown]
    if audience != "planner":
        headline = f"on these terms {gains}"
    elif objectors:
        headline = f"{listed(objectors)} would say no: {gains}"
    else:
        headline = f"everyone can accept these terms: {gains}"
    detail = (
        f"{plant.name}: {formats.size(plant.rated_kw)} for {money(result.capital_usd)}. "
        f"Gains are present values over {result.scenario.finance.life_years} years."
    )
    return Verdict(as_sentence(headline), tone="bad" if objectors else "plain", detail=detail)


def sure_verdict(backtest: Backtest, audience: Audience = "planner") -> Verdict:
    """The verdict, with how many outlooks and past years bear it out."""
    return with_sureness(verdict(backtest.base, audience), backtest, audience)


class HeadlineFigures(NamedTuple):
    """One stakeholder's entry in the top bar."""

    measure: str  # "NPV", or "return" for a stake in rate base
    figure: str
    basis: str  # "overall", or "allowed on equity"
    detail: str  # its ROI, its rate base, or for ratepayers which way their bills move


def _roi_in_words(investor: Outcome) -> str:
    if investor.irr is None:
        return investor.why_undefined("irr")
    if investor.other_irr is not None:
        return f"ROI {investor.irr:.1%} (not unique)"
    return f"ROI {investor.irr:.1%}"


def _bills_in_words(saving_usd: float) -> str:
    if round(saving_usd) == 0:
        return "the same bills"
    return "lower bills" if saving_usd > 0 else "higher bills"


def added_rate_base_usd(result: Result) -> float:
    """The utility's rate base in the plant, at its highest."""
    return float(result.accounts.rate_base.balance_usd.max())


def headline_figures(result: Result, name: str) -> HeadlineFigures:
    """A stakeholder's overall NPV and its ROI as investor. For a stake in rate base, its allowed return and size."""
    position = result.outcome(name)
    if earns_allowed_return(result, name):
        rate_base = f"rate base {money(added_rate_base_usd(result))}"
        return HeadlineFigures("return", f"{position.discount_rate:.1%}", "allowed on equity", rate_base)
    overall_npv = money(position.npv_usd, signed=True)
    if name == "ratepayers":
        return HeadlineFigures("NPV", overall_npv, "overall", _bills_in_words(position.npv_usd))
    investor = result.outcome(name, "investor")
    roi = _roi_in_words(investor)
    if investor.irr is not None:
        roi += " as investor"
    return HeadlineFigures("NPV", overall_npv, "overall", roi)


def _ratepayer_lines(result: Result) -> list[tuple[str, str]]:
    saving = result.outcome("ratepayers")
    first_year_usd = saving.flows_usd[result.years.index(1)]
    return [("First year", money(first_year_usd, signed=True)), ("Discounted at", f"{saving.discount_rate:.2%}")]


def _investor_lines(result: Result, name: str) -> list[tuple[str, str]]:
    investor = result.outcome(name, "investor")
    if not investor.has_cash:
        return [("As investor", "no stake")]
    view = "If unregulated" if result.accounts.in_rate_base(name) else "As investor"
    return [
        (f"{view}, NPV", money(investor.npv_usd, signed=True)),
        ("ROI", formats.outcome(investor, "irr").text),
        ("Payback", formats.outcome(investor, "payback_years").text),
        ("B/I", formats.outcome(investor, "benefit_investment_ratio").text),
    ]


def _card(result: Result, name: str) -> Card:
    position = result.outcome(name)
    if name == "ratepayers":
        caption = "Saving on bills, NPV"
        lines = _ratepayer_lines(result)
    else:
        caption = "Overall position, NPV"
        lines = _investor_lines(result, name)
    card = Card(STAKEHOLDERS[name], money(position.npv_usd, signed=True), caption, lines, PARTY_COLORS[name])

    if earns_allowed_return(result, name):
        allowed_return = f"{position.discount_rate:.1%}"
        return replace(card, figure=allowed_return, caption="Allowed return on rate base", status="Regulated")
    if result.accounts.in_rate_base(name):
        return replace(card, figure="No change", caption="Ratepayers take any gain", status="Regulated")
    if name in result.objectors:
        return replace(card, status="Objects", tone="bad")
    return replace(card, status="Accepts", tone="good")


def party_cards(result: Result, audience: Audience = "planner") -> Cards:
    """A card for each stakeholder, with its NPV and whether it accepts."""
    return Cards([_card(result, name) for name in shown_to(audience, result.involved)])


def _owner_cells(result: Result, party: str) -> dict[str, Cell]:
    """By row heading, the measures that only an owner has."""
    investor = result.outcome(party, "investor")
    cells = {"Net investment ($)": usd(investor.net_investment_usd)}
    for measure in INVESTOR_MEASURES:
        cells[f"As investor, {formats.measure_heading(measure)}"] = formats.outcome(investor, measure)
    cells["First-year debt coverage (×)"] = number(result.parties[party].debt_coverage, 2, otherwise="no debt")
    return cells


def party_table(result: Result, audience: Audience = "planner") -> Table:
    """Each stakeholder's measures: they run down and the stakeholders across, so that it fits a narrow page."""
    names = shown_to(audience, result.involved)
    owners = {name: _owner_cells(result, name) for name in names if name in PARTIES}
    rows: list[Row] = [["Overall position, NPV ($)", *(usd(result.outcome(name).npv_usd) for name in names)]]
    for heading in owners["industry"]:  # every audience sees the host
        rows.append([heading, *(owners[name][heading] if name in owners else "" for name in names)])
    rows.append(["Accepts these terms", *(yes_or_no(name not in result.objectors) for name in names)])
    note = (
        "As investor: its share of the venture after its own tax, as if unregulated. "
        "Overall position: that, plus the change in its ordinary business."
    )
    if "utility" in names and result.accounts.in_rate_base("utility"):
        note += " A regulated utility earns its allowed return, an NPV of zero; its ratepayers take the rest."
    columns = ["Measure", *(STAKEHOLDERS[name] for name in names)]
    return Table("Each party's result", columns, rows, note, strong=[0])


def cumulative_cash(result: Result, audience: Audience = "planner") -> Chart:
    """Each stakeholder's overall cash to date, in nominal dollars."""
    series = [
        CashSeries(STAKEHOLDERS[name], result.calendar_years, result.outcome(name).flows_usd, PARTY_COLORS[name])
        for name in shown_to(audience, result.involved)
    ]
    return cumulative_cash_chart("Cumulative cash, by party", series, "Overall position, after tax and not discounted.")


def _gains_then_costs(values_usd: dict[str, float]) -> dict[str, float]:
    """The largest of each comes first."""
    names = sorted(values_usd, key=lambda name: (values_usd[name] < 0, -abs(values_usd[name])))
    return {name: values_usd[name] for name in names}


def value_sources(result: Result, audience: Audience = "planner") -> Chart:
    """A waterfall of the system benefit. That rests on the utility's costs, so the counterpart gets the host's own."""
    accounts = result.accounts
    host_rate = scalar(accounts.measures("industry").discount_rate)
    if audience == "planner":
        lines = system_lines(accounts)
        title = "Where the value comes from"
        total_name = "System benefit"
        note = (
            f"Present values at the host's {host_rate:.1%}, whoever bears them. "
            "The parties' gains differ by tax, loans and their own rates."
        )
    else:
        lines = cash_lines(accounts, "industry")
        title = "Where the host's value comes from"
        total_name = "Overall position"
        note = f"Present values after tax, at the host's {host_rate:.1%}."
    steps_usd = _gains_then_costs(present_values(accounts, lines, host_rate))
    return waterfall(title, steps_usd, end=total_name, note=note)


def overview(result: Result) -> Sequence[Exhibit]:
    """The Overview page."""
    backtest = Backtest(result)
    exhibits: list[Exhibit] = [sure_verdict(backtest), party_cards(result)]
    exhibits += [replace(chart, height=_CASES_CHART_PX) for chart in cases_charts(backtest)]
    exhibits += conditions_exhibits(backtest)
    if result.plant.rated_kw:
        charts = (cumulative_cash(result), value_sources(result))
        exhibits += [replace(chart, height=290, half=True) for chart in charts]
    return [*exhibits, Notes(result.notes), case_notes(backtest)]
