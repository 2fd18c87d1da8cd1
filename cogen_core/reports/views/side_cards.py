"""The card of each side to a deal: its one figure, a few lines on it, and whether it accepts."""

from dataclasses import replace

from ...finance.accounts import ROUNDING_USD, SIDES, STAKEHOLDERS
from ...finance.measures import pre_tax_wacc
from ...result import Result, scalar
from ...studies.deal import FROM_NO_PROJECT, Baseline
from ..exhibits import formats
from ..exhibits.charts import INK, PARTY_COLORS
from ..exhibits.formats import money
from ..exhibits.kinds import Card
from .lender import worst_calendar_year, worst_dscr_text
from .ratepayers import calendar_year


def side_color(name: str) -> str:
    """The lender is no party, and has no color of its own."""
    return PARTY_COLORS.get(name, INK)


def kept_from_credits_usd(result: Result) -> float:
    """The NPV of a stake in rate base: the time value of normalized credits, which its shareholders keep."""
    npv_usd = result.outcome("utility").npv_usd
    return npv_usd if abs(npv_usd) >= ROUNDING_USD else 0.0


def _ratepayer_lines(result: Result) -> list[tuple[str, str]]:
    saving = result.outcome("ratepayers")
    first_year_usd = saving.flows_usd[result.years.index(1)]
    lines = [("First year", money(first_year_usd, signed=True))]
    if years_paying_more := result.rate_impact.years_paying_more:
        lines += [("Years of higher bills", str(len(years_paying_more))), ("Break even", _break_even_text(result))]
    return [*lines, ("Discounted at", f"{saving.discount_rate:.2%}")]


def _break_even_text(result: Result) -> str:
    """The year from which their plain running total stays ahead."""
    running_total = result.rate_impact.plain
    if not running_total.years_behind:
        return "never behind"
    year = running_total.break_even_year
    return "never" if year is None else str(calendar_year(result, year))


def _rate_base_card(result: Result) -> Card:
    utility = result.scenario.parties.utility
    investor = result.outcome("utility", "investor")
    lines = [
        ("Return on rate base", f"{scalar(pre_tax_wacc(utility)):.1%}"),
        ("If unregulated, NPV", money(investor.npv_usd, signed=True)),
        ("If unregulated, ROI", formats.outcome(investor, "irr").text),
    ]
    if kept_usd := kept_from_credits_usd(result):
        lines.insert(1, ("Credits' timing, NPV", money(kept_usd, signed=True)))
    figure = f"{utility.allowed_return:.1%}"
    return Card("Utility", figure, "Allowed return on equity", lines, PARTY_COLORS["utility"], status="Regulated")


def _objecting_lender_card(result: Result) -> Card:
    debt = result.scenario.finance.debt
    lines = [
        ("Minimum", f"{debt.minimum_dscr:.2f}"),
        ("Loan now", f"{debt.fraction:.0%}"),
        ("Largest loan", f"{result.lender.loan_share_offered.item():.0%}"),
    ]
    caption = f"Lowest DSCR, in {worst_calendar_year(result)}"
    return Card(SIDES["lender"], worst_dscr_text(result), caption, lines, side_color("lender"), "Objects", "bad")


def _investor_lines(result: Result, name: str) -> list[tuple[str, str]]:
    investor = result.outcome(name, "investor")
    if not investor.has_cash:
        return [("As investor", "no stake")]
    view = "If unregulated" if result.accounts.in_rate_base(name) else "As investor"
    return [
        (f"{view}, NPV", money(investor.npv_usd, signed=True)),
        ("ROI", formats.outcome(investor, "irr").text),
        ("Equity payback, after tax", formats.outcome(investor, "payback_years").text),
        ("B/I", formats.outcome(investor, "benefit_investment_ratio").text),
    ]


def over_fallback(result: Result, name: str, baseline: Baseline) -> str:
    """A stakeholder's NPV less that in the fallback, as signed money."""
    return money(result.outcome(name).npv_usd - baseline.to_beat_usd[name], signed=True)


def side_card(result: Result, name: str, baseline: Baseline = FROM_NO_PROJECT) -> Card:
    """That of one of SIDES. The lender has one only where it objects. Its status counts from the baseline."""
    if name == "lender":
        return _objecting_lender_card(result)
    position = result.outcome(name)
    in_rate_base = result.accounts.in_rate_base(name)
    if in_rate_base and position.invests:
        return _rate_base_card(result)
    if name == "ratepayers":
        caption = "Saving on bills, NPV"
        lines = _ratepayer_lines(result)
    else:
        caption = "Overall position, NPV"
        lines = _investor_lines(result, name)
    card = Card(STAKEHOLDERS[name], money(position.npv_usd, signed=True), caption, lines, PARTY_COLORS[name])

    if in_rate_base:
        return replace(card, figure="No change", caption="Ratepayers take any gain or loss", status="Regulated")
    if baseline.has_plant:
        lines = [("Against the fallback", over_fallback(result, name, baseline)), *lines]
        card = replace(card, caption="NPV against no project", lines=lines)
        if name in baseline.objectors(result):
            return replace(card, status="Prefers fallback", tone="bad")
        return replace(card, status="Accepts vs fallback", tone="good")
    if name in result.objectors:
        return replace(card, status="Objects", tone="bad")
    return replace(card, status="Accepts", tone="good")
