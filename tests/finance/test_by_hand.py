"""The engine against plain arithmetic, written here year by year with no code in common."""

import numpy as np
import pytest

from cogen_core import InputError, load_scenario
from cogen_core.finance.lines import TAX_CREDITS
from cogen_core.finance.measures import Measures
from cogen_core.finance.timeline import Timeline
from cogen_core.scenario.ownership import SHARE_KINDS
from tests.helpers import run

# A $1,000,000 plant that clears $400,000 a year for four years, written off evenly and taxed at 25%.
SMALL = {
    "site.periods": [{"hours": 1000, "power_kw": 0, "heat_mmbtu_per_h": 0}],
    "equipment.vendor": {"power_kw": 1000, "fuel_mmbtu_per_h": 0, "heat_mmbtu_per_h": 0},
    "equipment.om_usd_per_mwh": 0,
    "market.on_peak_usd_per_mwh": 400,
    "market.off_peak_usd_per_mwh": 400,
    "market.capacity_usd_per_kw_year.base": 0,
    "costs": {"installed_usd": 1e6, "local_tax_rate": 0, "split": [0, 0, 0, 1, 0, 0, 0, 0]},
    "finance": {"life_years": 4, "debt": {"fraction": 0, "term_years": 4}},
    "finance.tax": {"rules": "custom", "depreciation": "straight_line"},
    **{f"parties.{party}.tax_rate": 0.25 for party in ("utility", "industry", "third_party")},
}


def flows(edits, party="utility", view="investor"):
    result = run("dayton-engine", SMALL | edits)
    return [
        round(usd / 1000, 4)
        for usd in (result.ratepayers if party == "ratepayers" else getattr(result.parties[party], view)).flows_usd
    ]


@pytest.mark.parametrize(
    ("losses", "taxes"),
    [("used", [-150, 100, 100, 100]), ("carried", [0, 0, 50, 100]), ("forfeited", [0, 100, 100, 100])],
)
def test_tax_losses(losses, taxes):
    assert flows({"finance.tax.bonus": 1, "parties.utility.tax_losses": losses}) == [
        -1000,
        *(400 - tax for tax in taxes),
    ]


@pytest.mark.parametrize(
    ("repayment", "principal"), [("equal_principal", [250] * 4), ("rising_principal", [100, 200, 300, 400])]
)
def test_repayment(repayment, principal):
    interest = [0.1 * (1000 - sum(principal[:year])) for year in range(4)]
    expected = [400 - paid - due - 0.25 * (150 - due) for paid, due in zip(principal, interest, strict=True)]
    assert flows({"finance.debt": {"fraction": 1, "rate": 0.1, "term_years": 4, "repayment": repayment}}) == [
        0,
        *expected,
    ]


def test_a_sinking_fund_costs_the_interest_and_a_level_deposit():
    debt = {"fraction": 1, "rate": 0.1, "term_years": 4, "repayment": "sinking_fund", "fund_rate": 0.05}
    deposit = 1000 * 0.05 / (1.05**4 - 1)
    assert flows({"finance.debt": debt, "parties.utility.tax_rate": 0})[1:] == pytest.approx(
        [300 - deposit] * 4, abs=1e-3
    )


def test_a_lease():
    lease = {"ownership.structure": "lease", "ownership.lease.rent_usd_per_year": 330_000}
    assert flows(lease) == [-1000, *[330 - 0.25 * 80] * 4]
    assert flows(lease, "industry") == [0, *[70 * 0.75] * 4]


def test_a_sale_taxes_the_gain_and_starts_a_new_basis():
    sale = {"ownership.structure": "sale", "ownership.sale": {"buyer": "industry", "year": 2, "price_usd": 700_000}}
    assert flows(sale) == [-1000, 362.5, 362.5 + 700 - 0.25 * 200, 0, 0]
    assert flows(sale, "industry") == [0, 0, -700, *[400 - 0.25 * 50] * 2]


def test_a_corporation_is_taxed_and_then_its_dividends_are():
    corporation = {
        "ownership.structure": "corporation",
        "ownership.corporation": {"tax_rate": 0.2, "state_tax_rate": 0},
    }
    assert flows(corporation) == [-1000, *[400 - 30 - 0.25 * 0.35 * 120] * 4]


def test_a_tax_exempt_owner_has_no_tax_and_is_paid_its_credit():
    assert flows({"parties.utility.tax_exempt": True, "finance.tax.credit_rate": 0.3}) == [-1000, 700, 400, 400, 400]


def test_ratepayers_get_the_income_and_pay_the_revenue_requirement():
    utility = {"regulated": True, "allowed_return": 0.12, "debt_share": 0.5, "debt_rate": 0.06}
    edits = {f"parties.utility.{name}": value for name, value in utility.items()} | {"finance.tax.bonus": 1}
    requirement = [250 + base * (0.5 * 0.06 + 0.5 * 0.12 / 0.75) for base in (1000, 750, 500, 250)]
    assert flows(edits, "ratepayers") == pytest.approx([0, *(400 - each for each in requirement)])


@pytest.mark.parametrize("seed", range(20))
def test_carolina_with_debt_tax_and_shares_that_no_paper_prints(seed):
    random = np.random.default_rng(seed)
    debt, rate, tax, *shares = random.uniform(0.02, [0.9, 0.2, 0.6, 1, 1, 1, 1])
    term, (capital, depreciation, interest, profit) = int(random.integers(1, 21)), shares
    edits = {"finance.debt": {"fraction": debt, "rate": rate, "term_years": term}, "parties.industry.tax_rate": tax}
    for kind, share in zip(SHARE_KINDS, shares, strict=True):
        edits |= {f"ownership.industry.{kind}": share, f"ownership.utility.{kind}": 1 - share}

    spending = (0.15, 0.25, 0.60)
    total = sum(15_984_000 * part * 1.09**year * 1.18 ** (3 - year) for year, part in enumerate(spending))
    credits = total * (0.1 * 0.89 + 0.1 * 0.67)
    expected = [profit * credits * part for part in spending]
    expected[-1] -= capital * total * (1 - debt)
    owed, payment = debt * total, debt * total * rate / (1 - (1 + rate) ** -term)
    for year, written_off in enumerate([0.15, 0.22, 0.21, 0.21, 0.21] + [0] * 15):
        power = 10_127.9 * 8760 * (0.06725973 if year < 15 else 0.25894979)
        income = power + (8760 * (166.1 * 5.92173 - 253.3 * 2.379873) - 920_000) * 1.11**year - 610_380 * 1.09**year
        due = owed * rate
        owed -= (principal := payment - due if year < term else 0)
        taxable = profit * income - interest * due - depreciation * written_off * (0.92 * total - credits / 2)
        expected.append(profit * income - interest * due - capital * principal - tax * max(taxable, 0))
    assert run("carolina-partnership", edits).parties["industry"].investor.flows_usd == pytest.approx(expected, abs=1)


@pytest.mark.parametrize(
    ("series", "irr", "other", "payback"),
    [
        ((-100, 230, -132), 0.2, 0.1, 100 / 230),
        ((-50, -100, 600, 300, -100), 1.854, np.nan, 1.25),
        ((-100, 30, 30), -0.282, np.nan, np.nan),
        ((0, 30, 30), np.nan, np.nan, np.nan),
        ((-100, -30), np.nan, np.nan, np.nan),
    ],
)
def test_rates_of_return(series, irr, other, payback):
    measures = Measures(np.array(series, float), 0.1, Timeline(1, len(series) - 1, len(series) - 1))
    found = (measures.irr[0], measures.other_irr[0], measures.payback_years[0])
    assert found == pytest.approx((irr, other, payback), abs=5e-4, nan_ok=True)


def test_the_purpa_tests_and_what_failing_one_costs_under_the_1982_rules():
    passing = run(
        "carolina-partnership", {"finance.tax.qualifying_facility": "test", "finance.tax.depreciation": "rules"}
    )
    owned = {"ownership.utility.capital": 0.51, "ownership.industry.capital": 0.49}
    failing = run(
        "carolina-partnership",
        {"finance.tax.qualifying_facility": "test", "finance.tax.depreciation": "rules", **owned},
    )
    assert [test.margin.item() for test in passing.accounts.purpa] == pytest.approx(
        [166.1 / 200.658 - 0.05, 0.1], abs=1e-4
    )
    assert (passing.qualifying_facility, failing.qualifying_facility) == (True, False)
    credits = [each.accounts.venture.whole.ledger[TAX_CREDITS].sum() / each.capital_usd for each in (passing, failing)]
    assert credits == pytest.approx([0.156, 0.089])
    efficiency = run("arkansas-combined-cycle").accounts.purpa[1]
    assert efficiency.value.item() == pytest.approx((55.2 * 3.412142 + 173.8 / 2) / (589.4 * 0.9))


@pytest.mark.parametrize(
    ("edits", "words"),
    [
        ({"ownership.utility.profit": 0.6}, "profit shares add up to 110%"),
        ({"finance.debt.term_years": 30}, "longer than the project's 25"),
        ({"ownership.structure": "sale", "ownership.sale.year": 25}, "before the project ends"),
        ({"costs.construction.spending": [0.5, 0.4]}, "add up to 90%"),
    ],
)
def test_impossible_terms_are_refused_in_a_planners_words(edits, words):
    with pytest.raises(InputError, match=words):
        load_scenario("campus", edits)


def test_the_host_is_credited_with_the_boiler_that_it_need_not_buy():
    boiler = {"site.boiler": {"new": True, "new_cost_usd": 200_000, "new_om_share": 0.05}}
    assert flows(boiler, "industry", "position") == [200, *[10 - 0.25 * (10 + 50)] * 4]
    default_usd = run("process-plant-topping", {"site.boiler.new_cost_usd": None}).accounts.boiler.system_usd[0]
    assert default_usd == pytest.approx(2_450_000 * (148.849 / 120) ** 0.85, rel=1e-3)  # in dollars of 1978
