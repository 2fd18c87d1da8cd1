"""Coverage, returns, busbar cost and the margin against the hub on the round deal, against arithmetic written out."""

from pytest import approx

from cogen_core.finance.coverage import debt_service_coverage
from tests.dispatch.round_plant import level
from tests.finance.round_deal import UNTAXED, deal, owned_by, shares

# $40,000, repaid at $10,000 a year. Interest is $4,000 in the first year, and $3,000 in the second.
LOAN = {"finance.debt": {"fraction": 0.5, "rate": 0.1, "term_years": 4, "repayment": "equal_principal"}}
OVERHEADS = {"costs.administration_share": 0.25, "costs.local_tax_usd_per_year": level(1000)}
SOLD = {"ownership.structure": "sale", "ownership.sale": {"buyer": "industry", "year": 2, "price_usd": 50_000}}
# The utility owns the plant, and saves $10,000 a year more on its power than it pays.
UTILITY_OWNED = owned_by("utility") | {"market.utility_costs.energy_usd_per_mwh": level(70)}


def test_copes_debt_coverage_is_before_administration_and_local_tax():
    assert deal(LOAN | OVERHEADS).parties["third_party"].debt_coverage == approx((25_000 - 80_000 / 4) / 4000)


def test_a_partners_dscr_leaves_out_the_balance_that_a_sale_repays():
    partners = {
        "ownership.third_party": shares(0.5) | {"capital": 0.75},
        "ownership.utility": shares(0.5) | {"capital": 0.25},
    }
    dscr = debt_service_coverage(deal(LOAN | SOLD | partners).accounts, "third_party")
    assert dscr[1:3] == approx([0.5 * 25_000 / (0.75 * 10_000 + 0.5 * interest_usd) for interest_usd in (4000, 3000)])


def test_the_margin_against_the_hub_bears_overheads_but_production_cost_does_not():
    utility = deal(UTILITY_OWNED | LOAN | OVERHEADS).summary()["utility"]
    margin_usd = 25_000 - 2500 - 1000 + 10_000 - 14_000
    assert utility["first_year_margin_usd"] == approx(margin_usd)
    assert utility["first_year_return"] == approx(margin_usd / (40_000 + 10_000 + 14_000))


def test_a_lessors_margin_against_the_hub_has_the_rent_in_place_of_operating_income():
    lease = {"ownership.structure": "lease", "ownership.lease": {"lessee": "industry", "rent_usd_per_year": 30_000}}
    utility = deal(UTILITY_OWNED | LOAN | lease).summary()["utility"]
    assert utility["first_year_margin_usd"] == approx(30_000 + 10_000 - 14_000)


def test_the_proceeds_of_a_sale_come_off_the_busbar_cost():
    """The utility buys the power for $60,000 a year throughout, and has the plant's income until it sells."""
    funding = {"parties.utility.allowed_return": 0.1, "parties.utility.debt_share": 0}
    costs_usd = {
        1: 60_000 - 25_000 + 0.1 * 80_000 + 20_000,
        2: 60_000 - 25_000 + 0.1 * 60_000 + 60_000 - 50_000,  # the book value left, less the price
        3: 60_000,
        4: 60_000,
    }
    present_usd = sum(usd / 1.1**year for year, usd in costs_usd.items())
    present_mwh = sum(1000 / 1.1**year for year in costs_usd)
    utility = deal(UTILITY_OWNED | UNTAXED | funding | SOLD).summary()["utility"]
    assert utility["busbar_levelized_usd_per_mwh"] == approx(present_usd / present_mwh)


def test_a_hosts_return_on_its_position_counts_the_discount_that_it_keeps():
    """Over a life of one year, $20,000 brings back $25,000, of which $3,000 is the host's discount on heat."""
    one_year = {"costs.installed_usd": 20_000, "finance.life_years": 1, "finance.debt.term_years": 1}
    edits = owned_by("industry") | UNTAXED | one_year | {"terms.steam_discount": 0.2}
    host = deal(edits).summary()["parties"]["industry"]
    assert host["irr"] == approx(22_000 / 20_000 - 1)
    assert host["position_irr"] == approx(25_000 / 20_000 - 1)
