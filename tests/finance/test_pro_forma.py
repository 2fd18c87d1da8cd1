"""Holds the engine to a second pro forma, to the cent, on random deals in which many terms act together."""

import math
from random import Random

import pytest

from cogen_core.scenario import PARTIES
from tests.deals import random_deal
from tests.helpers import run

from .pro_forma import measures
from .pro_forma.lender import dscr_by_year
from .pro_forma.positions import Books
from .pro_forma.project import Project
from .pro_forma.rows import net, present_value

DEALS = range(120)
A_CENT = 0.01
TRENDS = (
    "operation.om_trend",
    "terms.steam_usd_per_mmbtu",
    "costs.local_tax_usd_per_year",
    "ownership.lease.rent_usd_per_year",
)
STEAM_SITE = {
    "site.medium": "steam",
    "site.headers": [{"pressure_psig": 150, "share": 0.4}, {"pressure_psig": 30, "share": 0.6}],
    "equipment.units": 1,
}
PLANTS = (
    {},
    {"equipment.units": 3, "equipment.dollars_of": "2013"},
    STEAM_SITE | {"equipment.kind": "combined_cycle", "equipment.size_kw": 15_000},
    STEAM_SITE | {"equipment.kind": "steam_topping", "equipment.size_kw": 2500, "equipment.fuel": "coal"},
)

# Terms that chance seldom brings together. Each set is laid over several random deals.
LEASE_TO_EXEMPT = {
    "ownership.structure": "lease",
    "ownership.lease.lessee": "industry",
    "parties.industry.tax_exempt": True,
}
SALE_BY_THE_RULES = {"ownership.structure": "sale", "finance.tax.depreciation": "rules"}
SALE_TO_RATE_BASE = SALE_BY_THE_RULES | {"ownership.sale.buyer": "utility", "parties.utility.regulated": True}
RUNS_ON = {"site.closing_year": 1, "operation.runs_after_closing": True, "market.power_scale": 1.6}
RARE_TERMS = {
    "lease to an exempt host, with bonus": LEASE_TO_EXEMPT | {"finance.tax.bonus": 0.6},
    "lease to an exempt host, with typed credits": LEASE_TO_EXEMPT
    | {"finance.tax.credit_rate": None, "finance.tax.credit_by_category": [0.1, 0.2] * 4},
    "a closing, with power dear enough to run on": RUNS_ON,
    "a closing, with the loan covered": RUNS_ON | {"terms.termination_share": 1.0, "finance.debt.fraction": 0.5},
    "sale with a sinking fund": {"ownership.structure": "sale", "finance.debt.repayment": "sinking_fund"},
    "sale under custom rules": SALE_BY_THE_RULES | {"finance.tax.rules": "custom"},
    "sale into rate base, 2026": SALE_TO_RATE_BASE | {"finance.tax.rules": "us-2026"},
    "sale into rate base, 1982": SALE_TO_RATE_BASE | {"finance.tax.rules": "us-1982"},
}


def varied_deal(seed):
    """A random deal, with values too for the inputs that `random_deal` leaves alone or varies little."""
    random = Random(seed)
    edits = random_deal(seed)
    uniform = random.uniform

    def pick(*options):
        return random.choice(options)

    edits |= pick(*PLANTS) | {
        "site.boiler.new_cost_usd": pick(None, 5e6),
        "site.boiler.new_om_share": uniform(0, 0.03),
        "market.price_lead_years": pick(0, uniform(0, 3)),
        "terms.steam_gas_share": uniform(0.5, 1.5),
        "terms.pressure_premium": uniform(0, 0.1),
        "costs.installed_usd": pick(None, 2.5e7),
        "costs.scale": uniform(0.4, 1.2),
        "costs.split": pick([], edits["costs.split"], edits["costs.split"]),
        "costs.extras": [{"usd": 4e5, "usd_per_kw": 30, "category": pick("land", "boiler", "general_buildings")}],
        "costs.fixed_om_usd_per_year": uniform(0, 2e5),
        "costs.local_tax_rate": uniform(0, 0.03),
        "costs.salvage_share": pick(0.95, *[edits["costs.salvage_share"]] * 7),
        "finance.debt.fund_rate": uniform(0, 0.08),
        "finance.tax.rules": pick("us-2026", "us-2026", "us-1982", "us-1982", "us-1982", "custom"),
        "finance.tax.credit_rate": pick(None, edits["finance.tax.credit_rate"]),
        "finance.tax.basis_reduction": pick(None, uniform(0, 1)),
        "finance.tax.depreciation": pick("typed", "macrs_7", *[edits["finance.tax.depreciation"]] * 8),
        "finance.tax.depreciation_years": pick(None, random.randint(1, 35)),
        "finance.tax.schedule": [0.5, 0.3, 0.2],
        "finance.tax.retrofit": pick("no", "electric", "thermal"),
        "finance.tax.qualifying_facility": pick("test", "yes", "no"),
        "ownership.corporation.tax_rate": uniform(0, 0.5),
        "ownership.corporation.state_tax_rate": uniform(0, 0.1),
        "ownership.corporation.dividends_taxed": uniform(0, 1),
        "ownership.lease.rate": uniform(0, 0.15),
        "ownership.sale.year": pick(1, *[edits["ownership.sale.year"]] * 4),
        "parties.utility.allowed_return": uniform(0.05, 0.15),
        "parties.utility.first_year_charge_rate": pick(None, uniform(0.1, 0.3)),
        "parties.utility.levelized_charge_rate": pick(None, uniform(0.1, 0.3)),
        "parties.ratepayers.discount_rate": edits["parties.ratepayers.discount_rate"] and uniform(0, 0.1),
        "parties.ratepayers.minimum_npv_usd": uniform(-1e7, 1e7),
    }
    if edits["finance.tax.credit_rate"] is None:
        edits["finance.tax.credit_by_category"] = pick([], [], [], [uniform(0, 0.2) for _ in range(8)])
    for path in TRENDS:
        edits |= {f"{path}.escalation": uniform(0, 0.05), f"{path}.profile": pick([], [1.1, 0.8, 1.3])}
    for party in PARTIES:
        edits |= {
            f"parties.{party}.state_tax_rate": uniform(0, 0.12),
            f"parties.{party}.discount_rate": uniform(0.03, 0.2),
            f"parties.{party}.debt_share": uniform(0, 0.8),
            f"parties.{party}.debt_rate": uniform(0.02, 0.1),
            f"parties.{party}.minimum_npv_usd": uniform(-1e7, 1e7),
        }
    if edits.get("finance.first_year") and not edits["market.price_lead_years"]:
        edits["market.price_lead_years"] = None  # so that the first year sets the lead
        edits[f"{pick(*TRENDS)}.escalation"] = None
    edits["site.boiler.new_owners_share"] = uniform(0, 0.4)
    edits["market.utility_costs.new_plant.local_tax_rate"] = uniform(0, 0.03)
    return edits


def assert_same_rows(frame, account, whose):
    """A row or a year that only one side has must be zero."""
    columns = frame.to_dict()
    rows = {f"{name}_usd": row for name, row in account.items()}
    for name in columns.keys() | rows.keys():
        engine = columns.get(name, {})
        expected = rows.get(name, {})
        for year in sorted(engine.keys() | expected.keys()):
            gap_usd = engine.get(year, 0) - expected.get(year, 0)
            assert abs(gap_usd) < A_CENT, (whose, name, year)


def assert_same_figures(engine, expected, whose):
    for name, figure in expected.items():
        tolerance = {"abs": A_CENT} if name.endswith("_usd") else {}
        assert engine[name] == pytest.approx(figure, **tolerance), (whose, name)


def assert_same_outcome(outcome, rate, account, whose):
    flows = net(account)
    expected = measures.outcome(rate, flows)
    assert_same_figures({name: getattr(outcome, name) for name in expected}, expected, whose)
    buys_in_later = any(usd < -A_CENT for year, usd in account["capital"].items() if year > 0)
    assert outcome.invests == (expected["net_investment_usd"] > A_CENT or buys_in_later), whose
    if outcome.irr is not None:
        step = 1e-6 * (1 + outcome.irr)
        assert present_value(outcome.irr - step, flows) * present_value(outcome.irr + step, flows) <= 0, whose


def assert_same_cash(result, books):
    for view, accounts in {"investor": books.investor, "position": books.position}.items():
        for party, account in accounts.items():
            assert_same_rows(result.cash_flows(party, view=view), account | {"net": net(account)}, (party, view))
    expected = {"system_benefit": books.system_benefit}
    if books.in_rate_base:
        expected["revenue_requirement"] = books.shareholders["revenue_requirement"]
    assert_same_rows(result.annual()[["system_benefit_usd", "revenue_requirement_usd"]], expected, "annual")


def assert_same_measures(result, books):
    for party, reported in result.parties.items():
        inputs = getattr(result.scenario.parties, party)
        rate = measures.discount_rate(inputs)
        assert_same_outcome(reported.investor, rate, books.investor[party], (party, "investor"))
        assert reported.debt_coverage == pytest.approx(measures.debt_coverage(books.stakes[party])), party
        if party == "utility" and books.in_rate_base:
            assert_same_outcome(reported.position, inputs.allowed_return, books.shareholders, "shareholders")
            assert reported.accepts
        else:
            assert_same_outcome(reported.position, rate, books.position[party], (party, "position"))
            assert reported.accepts == (reported.position.npv_usd >= inputs.minimum_npv_usd), party


def assert_same_summary(result, books):
    summary = result.summary()
    assert summary["plant"]["capital_usd"] == pytest.approx(books.project.build.capital, abs=A_CENT)
    assert_same_figures(summary["utility"], measures.busbar_cost(books) | measures.hub_margin(books), "utility")
    if result.scenario.parties.utility.regulated:
        ratepayers = result.scenario.parties.ratepayers
        npv_usd = present_value(measures.ratepayers_rate(result.scenario.parties), net(books.position["ratepayers"]))
        assert result.ratepayers.npv_usd == pytest.approx(npv_usd, abs=A_CENT)
        assert summary["ratepayers"]["accepts"] == (npv_usd >= ratepayers.minimum_npv_usd)


def assert_same_lender(result, books):
    expected = dscr_by_year(books)
    by_year = zip(result.years, result.lender.dscr.ravel(), strict=True)
    assert {year: dscr for year, dscr in by_year if not math.isnan(dscr)} == pytest.approx(expected, abs=1e-9)
    lender = result.summary()["lender"]
    assert lender["min_dscr"] == pytest.approx(min(expected.values(), default=None), abs=1e-9)
    assert lender["accepts"] == all(dscr >= result.scenario.finance.debt.minimum_dscr for dscr in expected.values())


def assert_agreement(edits):
    result = run("campus", edits)
    books = Books(Project(result))
    assert_same_cash(result, books)
    assert_same_measures(result, books)
    assert_same_summary(result, books)
    assert_same_lender(result, books)


@pytest.mark.parametrize("seed", DEALS)
def test_the_engine_agrees_on_a_random_deal(seed):
    assert_agreement(varied_deal(seed))


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("terms", RARE_TERMS)
def test_the_engine_agrees_where_rare_terms_meet(terms, seed):
    assert_agreement(varied_deal(seed) | RARE_TERMS[terms])
