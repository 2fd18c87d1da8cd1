"""Each cost and term of the round deal, and who bears it, against arithmetic written out."""

import pytest
from pytest import approx

from tests.dispatch.round_plant import SITE_FIRST, level, rising
from tests.finance.round_deal import UNTAXED, deal, flows_usd, shares


def test_the_host_keeps_its_discounts_and_is_taxed_on_them():
    edits = SITE_FIRST | {"terms.power_discount": 0.1, "terms.steam_discount": 0.2}
    kept_usd = 0.1 * 600 * 100 + 0.2 * 3000 * 5
    assert flows_usd(edits, "industry") == approx([0, *[kept_usd * (1 - 0.2)] * 4])

    income_usd = 400 * 60 + 0.9 * 600 * 100 + 0.8 * 3000 * 5 - 40_000 - 10_000
    assert flows_usd(edits) == approx([-80_000, *[income_usd - 0.2 * (income_usd - 20_000)] * 4])


def test_ratepayers_bear_the_lost_retail_revenue_and_discount_at_their_own_rate():
    edits = {
        "parties.utility.regulated": True,
        "parties.ratepayers.discount_rate": 0.05,
        "market.utility_costs.energy_usd_per_mwh": level(70),
        "tariff.standby_usd_per_kw_month": level(0.5),
    }
    yearly_usd = 1000 * 70 - 400 * 60 - 600 * 100 + 1000 * 0.5 * 12
    ratepayers = deal(SITE_FIRST | edits).ratepayers
    assert ratepayers.flows_usd == approx([0, *[yearly_usd] * 4])
    assert ratepayers.npv_usd == approx(sum(yearly_usd / 1.05**year for year in (1, 2, 3, 4)))


def test_administration_is_a_share_of_fixed_and_variable_om():
    costs = {"costs.fixed_om_usd_per_year": 2000, "costs.fixed_om_share": 0.05, "costs.administration_share": 0.25}
    om_usd = [(10_000 + 2000 + 0.05 * 80_000) * growth for growth in (1, 1.1, 1.21, 1.331)]
    flows = flows_usd(UNTAXED | costs | {"operation.om_trend.escalation": 0.1})
    assert flows[1:] == approx([60_000 + 15_000 - 40_000 - 1.25 * usd for usd in om_usd])


def test_a_site_runs_through_its_closing_year():
    assert flows_usd(UNTAXED | {"site.closing_year": 2}) == approx([-80_000, 25_000, 25_000, 0, 0])


def test_costs_escalate_from_the_estimate_to_the_day_they_are_spent():
    construction = {"spending": [0.25, 0.75], "lead_years": 2, "escalation": 0.1, "interest_rate": 0.05}
    capital_usd = 20_000 * 1.1**2 * 1.05**2 + 60_000 * 1.1**3 * 1.05
    assert flows_usd({"costs.construction": construction})[:2] == approx([0, -capital_usd])


def test_extra_costs_are_added_after_the_cost_level():
    edits = {"costs.scale": 1.5, "costs.extras": [{"usd": 5000, "usd_per_kw": 20}]}
    assert flows_usd(edits)[0] == approx(-(1.5 * 80_000 + 5000 + 20 * 1000))


def test_salvage_follows_the_capital_share():
    partners = {
        "ownership.third_party": shares(0.5) | {"capital": 0.75},
        "ownership.industry": shares(0.5) | {"capital": 0.25},
    }
    flows = flows_usd(UNTAXED | partners | {"costs.salvage_share": 0.1})
    assert flows == approx([-60_000, 12_500, 12_500, 12_500, 12_500 + 0.75 * 8000])


def test_a_level_rent_repays_the_capital_at_the_lease_rate():
    lease = {"ownership.structure": "lease", "ownership.lease": {"lessee": "industry", "rate": 0.1}}
    rent_usd = 80_000 * 0.1 / (1 - 1.1**-4)
    assert flows_usd(UNTAXED | lease) == approx([-80_000, *[rent_usd] * 4])


def test_a_sale_is_at_book_value_unless_priced():
    sale = {"ownership.structure": "sale", "ownership.sale": {"buyer": "industry", "year": 3}}
    book_usd = 80_000 - 3 * 20_000  # so there is no gain to tax
    assert flows_usd(sale) == approx([-80_000, 24_000, 24_000, 24_000 + book_usd, 0])


def test_the_boiler_not_bought_spares_the_host_its_om_and_local_tax():
    boiler = {"site.boiler.new": True, "site.boiler.new_cost_usd": 20_000, "site.boiler.new_om_share": 0.05}
    local_tax = {"costs.local_tax_rate": 0.02, "costs.local_tax_usd_per_year": rising(None, 0.1)}
    spared_usd = [1000 + 400 * growth for growth in (1, 1.1, 1.21, 1.331)]
    assert flows_usd(UNTAXED | boiler | local_tax, "industry") == approx([20_000, *spared_usd])


def test_heat_may_be_priced_as_a_share_of_gas():
    terms = {"terms.steam_pricing": "gas_share", "terms.steam_gas_share": 0.9}
    assert flows_usd(UNTAXED | terms, "industry")[1] == approx(3000 * 5 - 3000 * 0.9 * 4)


def test_steam_is_dearer_by_its_pressure_above_the_lowest_header():
    """The plant meets 4,000 of the site's 5,000 MMBtu. A quarter of that is 200 psi above the rest."""
    site = {
        "site.medium": "steam",
        "site.headers": [{"pressure_psig": 250, "share": 0.25}, {"pressure_psig": 50, "share": 0.75}],
        "site.periods.0.heat_mmbtu_per_h": 5,
        "site.boiler.pressure_premium": 0.1,
    }
    terms = {"terms.steam_pricing": "fixed", "terms.steam_usd_per_mmbtu": level(3), "terms.pressure_premium": 0.05}
    saved_usd = 3000 * 5 + 1000 * 5 * 1.2
    paid_usd = 3000 * 3 + 1000 * 3 * 1.1
    assert flows_usd(UNTAXED | site | terms, "industry")[1] == approx(saved_usd - paid_usd)


def test_rent_and_local_tax_are_typed_for_the_first_year_whatever_the_lead_on_prices():
    edits = {
        "market.price_lead_years": 2,
        "costs.local_tax_usd_per_year": rising(1000, 0.5),
        "ownership.structure": "lease",
        "ownership.lease": {"lessee": "industry", "rent_usd_per_year": rising(20_000, 0.1)},
    }
    assert flows_usd(UNTAXED | edits, "industry")[1:3] == approx([25_000 - 20_000 - 1000, 25_000 - 22_000 - 1500])


def test_a_partner_buys_and_depreciates_only_the_part_that_it_does_not_own():
    edits = {
        "ownership.industry": shares(0.25),
        "ownership.third_party": shares(0.75),
        "ownership.structure": "sale",
        "ownership.sale": {"buyer": "industry", "year": 2, "price_usd": 60_000},
    }
    depreciation_usd = 0.25 * 20_000 + 45_000 / 2
    as_sole_owner_usd = 25_000 - 0.2 * (25_000 - depreciation_usd)
    assert flows_usd(edits, "industry") == approx([-20_000, 6000, 6000 - 45_000, as_sole_owner_usd, as_sole_owner_usd])


@pytest.mark.parametrize(("minimum_usd", "accepts"), [(15_900, True), (16_100, False)])
def test_a_party_accepts_no_less_than_its_minimum(minimum_usd, accepts):
    """Undiscounted, the deal is worth 4 * 24,000 - 80,000 = 16,000."""
    edits = {"parties.third_party.discount_rate": 0, "parties.third_party.minimum_npv_usd": minimum_usd}
    assert deal(edits).parties["third_party"].accepts is accepts


def test_the_venture_pays_for_standby_and_the_utility_deducts_its_cost_of_back_up():
    """The plant is out for a tenth of the time, so it serves 540 MWh, exports 360, and needs 60 of back-up."""
    edits = SITE_FIRST | {
        "equipment.availability": 0.9,
        "tariff.standby_usd_per_kw_month": level(0.5),
        "market.utility_costs.energy_usd_per_mwh": level(70),
        "market.utility_costs.backup_energy_usd_per_mwh": level(95),
    }
    standby_usd = 1000 * 0.5 * 12
    power_usd = 540 * 100 + 360 * 60
    utility_usd = 900 * 70 - power_usd + standby_usd - 60 * (95 - 70)
    income_usd = power_usd + 0.9 * (15_000 - 40_000 - 10_000) - standby_usd
    assert flows_usd(edits, "utility")[1] == approx(utility_usd * (1 - 0.2))
    assert flows_usd(edits, "third_party")[1] == approx(income_usd - 0.2 * (income_usd - 20_000))
    assert flows_usd(edits, "industry")[1] == approx(0)


def test_an_outright_heat_price_escalates_over_the_years_before_operation():
    terms = {"terms.steam_pricing": "fixed", "terms.steam_usd_per_mmbtu": rising(3, 0.1), "market.price_lead_years": 2}
    assert flows_usd(UNTAXED | terms, "industry")[1:3] == approx([3000 * (5 - 3.63), 3000 * (5 - 3.993)])


def test_a_sale_ends_the_interest_on_a_loan_with_a_sinking_fund():
    """At the sale the fund holds two deposits and a year's earnings on the first. The seller repays the rest."""
    edits = {
        "finance.debt": {"fraction": 0.5, "rate": 0.1, "term_years": 4, "repayment": "sinking_fund", "fund_rate": 0.05},
        "ownership.structure": "sale",
        "ownership.sale": {"buyer": "industry", "year": 2, "price_usd": 50_000},
    }
    deposit_usd = 40_000 * 0.05 / (1.05**4 - 1)
    yearly_usd = 25_000 - 4000 - deposit_usd
    repaid_usd = 40_000 - 2.05 * deposit_usd
    assert flows_usd(UNTAXED | edits) == approx([-40_000, yearly_usd, yearly_usd + 50_000 - repaid_usd, 0, 0])


def test_blank_local_tax_is_a_rate_on_total_capital_both_as_paid_and_as_shown():
    result = deal(UNTAXED | {"costs.local_tax_rate": 0.02, "costs.construction": {"interest_rate": 0.1}})
    local_tax_usd = 0.02 * 88_000
    assert result.parties["third_party"].position.flows_usd[1] == approx(25_000 - local_tax_usd)
    assert result.in_effect["costs.local_tax_usd_per_year.base"] == approx(local_tax_usd)
