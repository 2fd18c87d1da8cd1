"""The two case studies of EPRI's COPE. Each has one full printout, and a table of variations on it."""

from typing import NamedTuple

from cogen_core.finance import lines
from cogen_core.finance.utility_view import busbar_cost
from cogen_core.scenario.ownership import SHARE_KINDS
from tests.helpers import run

from .checks import FITTED, PRINTED, Check, OutsideSource, within

ARKANSAS = "arkansas-combined-cycle"
CAROLINA = "carolina-partnership"


class CopeMeasures(NamedTuple):
    npv_thousands: float
    roi_percent: float
    payback_years: float
    debt_coverage: float


def money(evidence, figure, thousands, ours_usd):
    return within(0.0005, evidence, figure, thousands, ours_usd / 1000)


def roi(evidence, figure, percent, party):
    return Check(evidence, f"{figure}, %", percent, party.investor.irr * 100, tolerance=0.1, decimals=1)


def measures(evidence, label, party, theirs):
    investor = party.investor
    yield money(evidence, f"{label}: NPV", theirs.npv_thousands, investor.npv_usd)
    yield roi(evidence, f"{label}: ROI", theirs.roi_percent, party)
    yield Check(evidence, f"{label}: payback, years", theirs.payback_years, investor.payback_years, tolerance=0.01)
    yield Check(evidence, f"{label}: debt coverage", theirs.debt_coverage, party.debt_coverage, tolerance=0.01)


def flows(evidence, label, result, party, thousands_by_year):
    ours_usd = dict(zip(result.years, result.parties[party].investor.flows_usd, strict=True))
    for year, thousands in thousands_by_year.items():
        yield money(evidence, f"{label}: after-tax flow, year {year}", thousands, ours_usd[year])


def arkansas_printout():
    result = run(ARKANSAS)
    stake = result.accounts.parties["third_party"].stake
    yield money(FITTED, "Arkansas: total capital, as its equity / 0.71", 38_773.9, result.capital_usd)
    yield money(FITTED, "Arkansas: equity", 27_529.45, (stake.investment_usd - stake.ledger[lines.LOAN_DRAWN]).sum())
    yield money(FITTED, "Arkansas: tax credits", 3838.61, stake.ledger[lines.TAX_CREDITS].sum())
    yield money(FITTED, "Arkansas: depreciation basis", 36_854.57, stake.basis_usd.item())
    their_flows = {-2: 767.72, -1: 1535.45, 0: -25_994.00, 1: 6098.97, 4: 6236.53, 7: 7944.11, 10: 10_296.53}
    yield from flows(FITTED, "Arkansas", result, "third_party", their_flows)
    yield from measures(FITTED, "Arkansas", result.parties["third_party"], CopeMeasures(7027.63, 28.5, 3.25, 3.41))


def arkansas_variations():
    """Table 4-4."""
    half_debt = run(ARKANSAS, {"finance.debt.fraction": 0.5}).parties["third_party"]
    yield from measures(PRINTED, "Arkansas, 50% debt", half_debt, CopeMeasures(8535, 34.3, 2.99, 1.98))
    for cents, npv_thousands in {6.76: -7504, 7.25: 1755, 7.41: 4468}.items():
        owner = run(ARKANSAS, {"market.contract_usd_per_mwh": cents * 10}).parties["third_party"]
        figure = f"Arkansas, power at {cents} cents: NPV"
        yield Check(PRINTED, figure, npv_thousands, owner.investor.npv_usd / 1000, tolerance=100, decimals=0)


def carolina_printout():
    result = run(CAROLINA)
    busbar = busbar_cost(result.accounts)
    their_flows = {-2: 219.49, -1: 365.81, 0: -5687.90, 1: 1817.66, 6: 1429.42, 11: 2276.25, 16: 6461.71}
    yield from flows(FITTED, "Carolina, utility", result, "utility", their_flows)
    yield money(FITTED, "Carolina, utility: NPV", 8470.97, result.parties["utility"].investor.npv_usd)
    yield money(FITTED, "Carolina: first-year revenue requirement", 4169.06, busbar.first_year_requirement_usd[0])
    yield Check(FITTED, "Carolina: levelized busbar cost", 47.30, busbar.levelized_usd_per_mwh[0], tolerance=None)


def carolina_with(industry_share, kinds):
    """Carolina, with the host holding that share of each of `kinds`, and the utility the rest."""
    edits = {}
    for kind in kinds:
        edits[f"ownership.industry.{kind}"] = industry_share
        edits[f"ownership.utility.{kind}"] = 1 - industry_share
    return run(CAROLINA, edits)


def carolina_industry_alone():
    """Table 4-8, run 1. Its measures are the printout's, scaled up."""
    result = carolina_with(1.0, SHARE_KINDS)
    busbar = busbar_cost(result.accounts)
    label = "Carolina, industry alone"
    yield from measures(FITTED, label, result.parties["industry"], CopeMeasures(21_177, 41.9, 2.48, 8.54))
    yield Check(FITTED, f"{label}: levelized cost of power", 81.2, busbar.levelized_usd_per_mwh[0], tolerance=0.1)
    yield Check(PRINTED, f"{label}: first-year cost of power", 67.3, busbar.first_year_usd_per_mwh[0], tolerance=None)


def carolina_partnership(evidence, share, industry, utility_roi_percent, busbar_mills):
    """One of runs 2 to 5 of Table 4-8."""
    result = carolina_with(share, ("interest", "profit"))
    ours_mills = busbar_cost(result.accounts).first_year_usd_per_mwh[0]
    label = f"Carolina, industry's interest and profit at {share:.0%}"
    yield from measures(evidence, label, result.parties["industry"], industry)
    yield roi(evidence, f"{label}: utility's ROI", utility_roi_percent, result.parties["utility"])
    yield Check(evidence, f"{label}: first-year busbar cost", busbar_mills, ours_mills, tolerance=0.02)


def checks():
    yield from arkansas_printout()
    yield from arkansas_variations()
    yield from carolina_printout()
    yield from carolina_industry_alone()
    # A share of 60% is the printout's own run.
    yield from carolina_partnership(FITTED, 0.60, CopeMeasures(12_706, 41.9, 2.48, 8.54), 41.9, 46.99)
    yield from carolina_partnership(PRINTED, 0.62, CopeMeasures(13_391, 43.7, 2.40, 8.59), 39.4, 48.65)
    yield from carolina_partnership(PRINTED, 0.65, CopeMeasures(14_417, 46.5, 2.29, 8.65), 35.8, 51.14)
    yield from carolina_partnership(PRINTED, 0.68, CopeMeasures(15_443, 49.6, 2.19, 8.70), 32.5, 53.62)


SOURCE = OutsideSource(
    name="EPRI's COPE",
    shows=(
        "The finance of one owner and of a partnership. Several inputs and three rules were recovered from its two "
        "printouts; its other runs then match with no more adjustment. Two busbar costs differ."
    ),
    citation=(
        "EPRI EM-3126-CCM (1983), section 4, as the examples `arkansas-combined-cycle` and `carolina-partnership`. "
        "Money is in thousands of dollars, and busbar cost in mills a kWh."
    ),
    fed_in=(
        "Its stated power, steam, fuel, cost, rates and shares. Its printouts' results gave the rest: the prices' "
        "unrounded digits and growth, first-year O&M and local tax, the yearly spending, the split by tax category and "
        "the depreciation tables. They also gave three rules that its text leaves out: spending falls at the start of "
        "a year, a tax loss is forfeited, and busbar cost is discounted at the pre-tax cost of capital, the first "
        "year's by a year. The rows marked printed are from Tables 4-4 and 4-8. They rest on those same inputs and "
        "rules, and change only the debt, the power price or the shares."
    ),
    computed=(
        "Construction interest, credits, depreciation, the loan, tax, each partner's flows and measures, and busbar "
        "cost. No equipment or dispatch is tested: the plant's output is typed."
    ),
    checks=checks,
    differences=(
        "The levelized busbar cost at 40/60 is printed as 47.30. The recovered rules give 47.19, for no known reason.",
        "With industry alone, Table 4-8 gives the buy-back price itself as the first year's cost. The engine discounts "
        "it by a year, as the partnership's printout does.",
        "Table 4-3 gives Arkansas's 50% debt a rate of 12%. Table 4-4 is headed 18.1%, which is used here.",
        "Arkansas's three other power prices are printed rounded, so their NPVs are held to 100.",
    ),
)
