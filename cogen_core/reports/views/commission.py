"""The case for the commission. It rests on the utility's own costs, so none of it is for the counterpart."""

from dataclasses import replace

from ...finance.accounts import ROUNDING_USD
from ...finance.cost_tests import COST_TEST_LABELS
from ...finance.measures import utility_wacc
from ...result import Result, scalar
from ...studies.deal import Fallback
from ..exhibits.charts import (
    INK,
    PARTY_COLORS,
    bars,
    line,
    money_scale,
    series_table,
    tinted,
    vertical_rule,
    with_unit,
    yearly_figure,
)
from ..exhibits.formats import money
from ..exhibits.kinds import Chart, Exhibit, Verdict
from ..exhibits.money_charts import waterfall
from ..wording import as_sentence, listed
from .against_fallback import DECIDING_TESTS, Margin, fallback_sentence, margins_over_fallback
from .commission_costs import (
    bill_chart,
    has_revenue_requirement,
    levelized_chart,
    levelized_table,
    requirement_chart,
    supplies_power,
    yearly_table,
)
from .commission_tests import (
    Tests,
    cautions,
    cost_tests_table,
    passes,
    present_values_usd,
    row_tables,
    tests_that_apply,
)
from .ratepayers import break_even_clause, calendar_year

_LEAD_CHART_PX = 260  # what the verdict and the five tests leave of a 1280 x 720 screen
_NOTHING_TO_FILE = Verdict(
    "With no plant and no discount on the host's bill, there is nothing to put to a commission.",
    detail="The Sizing page finds the best plant for this site.",
)


def has_a_case(result: Result) -> bool:
    """Whether anything changes: there is a plant, or the host's bill is discounted."""
    return bool(result.plant.rated_kw) or result.outcome("industry").has_cash


def _tests_in_words(tests: Tests) -> str:
    """As in "passes the total resource test but fails the ratepayer impact test"."""
    deciding = {COST_TEST_LABELS[name].lower(): tests[name] for name in DECIDING_TESTS if name in tests}
    labels_by_verb = {
        "passes": [label for label, test in deciding.items() if passes(test)],
        "fails": [label for label, test in deciding.items() if not passes(test)],
    }
    clauses = [
        f"{verb} the {listed(labels)} {'tests' if len(labels) > 1 else 'test'}"
        for verb, labels in labels_by_verb.items()
        if labels
    ]
    return " but ".join(clauses)


def _ratepayers_in_words(result: Result) -> str:
    if not result.accounts.regulated:
        return "a merchant utility has no ratepayers to pay for it"
    return break_even_clause(result) or "ratepayers' bills do not move"


def _margins_in_words(margins: dict[str, Margin]) -> str:
    """Ratepayers come first, since a retention rate is made for them."""
    clauses = [
        f"{COST_TEST_LABELS[name].lower()} is {money(margin.npv_usd, signed=True)} "
        f"({money(margin.present_usd, signed=True)} against its {money(margin.fallback_usd, signed=True)})"
        for name, margin in reversed(margins.items())
    ]
    return f"Against the host's fallback, {listed(clauses)}."


def commission_verdict(result: Result, tests: Tests, fallback: Fallback | None = None) -> Verdict:
    """Whether it passes the two tests that decide, and when ratepayers break even; and the same against a fallback.

    It rests on one set of prices, so it is never green.
    """
    subject = "the project"
    if not result.plant.rated_kw:  # a transfer, which the total resource test does not see
        subject = "with no plant, the discount on the host's bill"
        tests = {name: test for name, test in tests.items() if name != "total_resource"}
    deciding = {name: tests[name] for name in DECIDING_TESTS if name in tests}
    finding = _tests_in_words(deciding) or "only moves money to the host"
    findings = f"{subject} {finding}; {_ratepayers_in_words(result)}"

    npvs = [
        f"{COST_TEST_LABELS[name].lower()} {money(scalar(test.npv_usd), signed=True)}"
        for name, test in deciding.items()
    ]
    rate = utility_wacc(result.scenario.parties.utility)
    detail = f"NPV at the utility's {rate:.2%}, on this scenario's prices: {listed(npvs)}. " if npvs else ""
    if fallback is None:
        detail += "The tests count from no project, and the Deal page from the host's fallback."
    else:
        detail += f"The tests count from no project. {fallback_sentence(fallback)} That is our estimate."
    if fallback and (margins := margins_over_fallback(result, fallback)):
        if result.accounts.regulated and result.ratepayers.discount_rate != rate:  # as on Deal and the top bar
            own = money(result.ratepayers.npv_usd, signed=True)
            in_fallback = money(fallback.to_beat_usd["ratepayers"], signed=True)
            detail += f" At their own {result.ratepayers.discount_rate:.2%}, ratepayers have {own}"
            detail += f" against the fallback's {in_fallback}."
        beats_it = all(margin.npv_usd > -ROUNDING_USD for margin in margins.values())
        from_no_project = as_sentence(f"against no project, {findings}")
        return Verdict(f"{_margins_in_words(margins)}\n{from_no_project}", "plain" if beats_it else "bad", detail)
    return Verdict(as_sentence(findings), "plain" if all(map(passes, deciding.values())) else "bad", detail)


def break_even_chart(result: Result) -> Chart:
    """Ratepayers' saving in each year, and to date both plain and discounted."""
    years = result.calendar_years
    impact = result.rate_impact
    color = PARTY_COLORS["ratepayers"]
    saving_usd = impact.ratepayers.flows_usd
    discounted = f"To date, discounted at {result.ratepayers.discount_rate:.2%}"
    series_usd = {
        "In the year": saving_usd,
        "To date": impact.plain.to_date_usd,
        discounted: impact.discounted.to_date_usd,
    }
    scale = money_scale(impact.plain.to_date_usd)
    traces = [
        bars("In the year", years, saving_usd / scale.divisor, tinted(color, 0.45)),
        line("To date", years, impact.plain.to_date_usd / scale.divisor, color),
        line(discounted, years, impact.discounted.to_date_usd / scale.divisor, INK, dash="dash"),
    ]
    drawn = yearly_figure(traces, years, scale.title, hovermode="x unified", yaxis={"nticks": 8})
    if impact.plain.break_even_year:
        year = calendar_year(result, impact.plain.break_even_year)
        beside_the_rule = {"x": year, "xanchor": "right", "xshift": -3, "yref": "paper", "y": 1, "showarrow": False}
        drawn["layout"]["shapes"] = [vertical_rule(year)]
        drawn["layout"]["annotations"] = [{"text": f"Even in {year}", **beside_the_rule}]
    npv = money(result.ratepayers.npv_usd, signed=True)
    note = f"A bar below zero is a year of higher bills. The dashed line ends at their NPV, {npv}."
    data = series_table("Ratepayers' saving on bills", "Year", years, with_unit(series_usd, "$"), note)
    return Chart(data, drawn, _LEAD_CHART_PX)


def _lead_charts(result: Result, tests: Tests) -> list[Exhibit]:
    """The one chart that shows why: ratepayers' saving, or where their bills do not move, the total resource test."""
    if result.ratepayers.has_cash:
        return [break_even_chart(result)]
    if not result.plant.rated_kw:
        return []
    test = tests["total_resource"]
    note = f"Present values at the utility's {scalar(test.discount_rate):.2%}, whoever bears them."
    return [waterfall("The total resource test", present_values_usd(test), end="NPV", note=note)]


def _case(result: Result, tests: Tests, fallback: Fallback | None) -> list[Exhibit]:
    table = cost_tests_table(tests, margins_over_fallback(result, fallback))
    return [commission_verdict(result, tests, fallback), *_lead_charts(result, tests), table]


def commission_exhibits(result: Result, fallback: Fallback | None = None) -> list[Exhibit]:
    """The Commission page, with the host's fallback where that is known."""
    if not has_a_case(result):
        return [_NOTHING_TO_FILE]
    tests = tests_that_apply(result)
    exhibits = _case(result, tests, fallback)
    exhibits.append(cautions(result, tests))
    if supplies_power(result):
        exhibits.append(levelized_chart(result))
    if has_revenue_requirement(result):
        exhibits.append(requirement_chart(result))
    if result.ratepayers.has_cash:
        exhibits.append(bill_chart(result))
    details = row_tables(tests)
    if supplies_power(result):
        details.append(levelized_table(result))
    exhibits += [replace(table, half=True) for table in details]
    if result.ratepayers.has_cash:
        exhibits.append(yearly_table(result))
    return exhibits


def commission_section(result: Result, fallback: Fallback | None = None) -> dict[str, list[Exhibit]]:
    """The planner's brief's section, under its heading. There is none if nothing changes."""
    if not has_a_case(result):
        return {}
    tests = tests_that_apply(result)
    exhibits = _case(result, tests, fallback)
    if supplies_power(result):
        exhibits.append(levelized_chart(result).data)
    if result.ratepayers.has_cash:
        exhibits.append(yearly_table(result))
    return {"Case for the commission": [*exhibits, cautions(result, tests)]}
