"""The project lender's test, shown: its verdict, and each year's DSCR against the minimum."""

from typing import Any

import numpy as np

from ...result import Result, defined, scalar
from ..exhibits.charts import GAIN, INK, LOSS, bars, line, yearly_figure
from ..exhibits.formats import Cell, number, usd
from ..exhibits.kinds import Chart, Exhibit, Row, Table, Verdict

_LOAN_SHARE = "finance.debt.fraction"
_MOST_DSCR_DECIMALS = 5
_HALF_A_YEAR = 0.5  # so that the minimum's line spans the first and last bars


def has_lender(result: Result) -> bool:
    """Whether a project loan is drawn. None is with no plant, or for a stake in rate base."""
    return defined(result.lender.min_dscr) is not None


def worst_dscr_text(result: Result) -> str:
    """To two decimals, or to more where a DSCR that fails would read the same as the minimum."""
    dscr = scalar(result.lender.min_dscr)
    minimum = result.scenario.finance.debt.minimum_dscr
    decimals = 2
    while "lender" in result.objectors and round(dscr, decimals) >= minimum and decimals < _MOST_DSCR_DECIMALS:
        decimals += 1
    return f"{dscr:z.{decimals}f}"


def worst_calendar_year(result: Result) -> int:
    """That of the lowest DSCR. There must be a loan."""
    return result.calendar_years[result.years.index(int(scalar(result.lender.worst_year)))]


def coverage_in_words(result: Result) -> str:
    """As in "DSCR is 0.68 in 2026, its worst year, against a minimum of 1.30". There must be a loan."""
    minimum = result.scenario.finance.debt.minimum_dscr
    worst = f"{worst_dscr_text(result)} in {worst_calendar_year(result)}"
    return f"DSCR is {worst}, its worst year, against a minimum of {minimum:.2f}"


def smaller_loan(result: Result) -> tuple[str, dict[str, Any]] | None:
    """A verdict's action that cuts the loan to the largest that passes. None unless the lender objects."""
    if "lender" not in result.objectors:
        return None
    share = scalar(result.lender.loan_share_offered)
    label = f"Cut the loan to {share:.0%}" if share else "Do without the loan"
    return label, {_LOAN_SHARE: share}


def largest_loan_in_words(result: Result) -> str:
    """A sentence. There must be a loan now."""
    share = scalar(result.lender.loan_share_offered)
    if not share:
        return "Income in that year supports no loan."
    return f"The largest loan that meets it is {share:.0%} of capital, on the same rate and term."


def lender_verdict(result: Result) -> Verdict:
    """Whether the loan meets the minimum DSCR in every year, with the largest loan that does."""
    if not has_lender(result):
        return Verdict("No project loan is drawn, so there is no lender to satisfy.")
    detail = largest_loan_in_words(result)
    if "lender" in result.objectors:
        return Verdict(f"The lender would say no: {coverage_in_words(result)}.", "bad", detail, smaller_loan(result))
    return Verdict(f"The lender would lend: {coverage_in_words(result)}.", detail=detail)


def dscr_chart(result: Result) -> Chart:
    """A bar for each year with a payment due, against the minimum. There must be a loan."""
    lender = result.lender
    minimum = result.scenario.finance.debt.minimum_dscr
    is_due = ~np.isnan(lender.dscr.ravel())
    years = np.array(result.calendar_years)[is_due].tolist()
    dscrs = lender.dscr.ravel()[is_due]
    incomes_usd = lender.income_usd.ravel()[is_due]
    payments_usd = lender.debt_service_usd.ravel()[is_due]

    colors = [LOSS if dscr < minimum else GAIN for dscr in dscrs]
    ends = [years[0] - _HALF_A_YEAR, years[-1] + _HALF_A_YEAR]
    traces = [
        bars("DSCR", years, dscrs, colors, showlegend=False),
        line(f"Lender's minimum, {minimum:.2f}", ends, [minimum, minimum], INK, "dash", hoverinfo="skip"),
    ]
    rows: list[Row] = [
        [Cell(year, str(year)), usd(income_usd), usd(payment_usd), number(dscr, 2)]
        for year, income_usd, payment_usd, dscr in zip(years, incomes_usd, payments_usd, dscrs, strict=True)
    ]
    columns = ["Year", "Income ($)", "Interest and principal ($)", "DSCR (×)"]
    note = "The borrowers' operating income before income tax, over the project loan's interest and principal."
    if lender.covered_share.any():
        note += " The termination payment goes to the loan first, so only what it leaves owing is shown after that."
    drawn = yearly_figure(traces, years, "DSCR", showlegend=True, yaxis={"rangemode": "tozero"})
    return Chart(Table("Debt service coverage, by year", columns, rows, note), drawn, height=240)


def lender_exhibits(result: Result) -> list[Exhibit]:
    """The verdict and the chart. Nothing where there is no lender."""
    return [lender_verdict(result), dscr_chart(result)] if has_lender(result) else []
