"""The lender's say, wherever a verdict is given."""

import pytest

from cogen_core.reports.views.lender import dscr_chart, lender_exhibits, lender_verdict
from tests.helpers import rerun, run

LOAN = "finance.debt.fraction"
TOO_LARGE = {LOAN: 0.9, "finance.debt.term_years": 7}


def test_the_verdict_names_the_worst_year_and_offers_the_largest_loan_that_passes():
    result = run("campus", TOO_LARGE)
    verdict = lender_verdict(result)
    worst_row = min(dscr_chart(result).data.rows, key=lambda row: row[-1].value)
    assert f"DSCR is 0.68 in {worst_row[0].text}" in verdict.text
    assert verdict.tone == "bad"

    _, edits = verdict.action
    assert "lender" not in rerun(result, edits).objectors
    assert "lender" in rerun(result, {LOAN: edits[LOAN] + 0.01}).objectors
    assert lender_verdict(rerun(result, edits)).action is None


def test_a_year_without_income_supports_no_loan():
    result = run("campus", {"site.closing_year": 3})
    assert lender_verdict(result).action == ("Do without the loan", {LOAN: 0})


def test_a_narrow_miss_does_not_read_as_the_minimum():
    dscr = run("campus").summary()["lender"]["min_dscr"]
    minimum = round(dscr, 2)
    share = run("campus").scenario.finance.debt.fraction * dscr / (minimum - 0.002)
    result = run("campus", {LOAN: share, "finance.debt.minimum_dscr": minimum})
    assert f"DSCR is {minimum - 0.002:.3f} in" in lender_verdict(result).text


@pytest.mark.parametrize("edits", [{LOAN: 0}, {"equipment.kind": "none"}])
def test_with_no_loan_there_is_nothing_to_show(edits):
    assert lender_exhibits(run("campus", edits)) == []
