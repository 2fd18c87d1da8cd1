"""Income tax, credits, depreciation and PURPA on the round deal, against the statute and arithmetic written out."""

import pytest
from pytest import approx

from tests.finance.round_deal import deal, flows_usd, owned_by, shares

RULES_OF_2026 = {"finance.tax.rules": "us-2026"}


def test_state_tax_is_deducted_from_federal_income():
    state_usd = 0.1 * 5000
    federal_usd = 0.2 * (5000 - state_usd)
    yearly_usd = 25_000 - state_usd - federal_usd
    assert flows_usd({"parties.third_party.state_tax_rate": 0.1}) == approx([-80_000, *[yearly_usd] * 4])


def test_the_weighted_cost_of_capital_counts_debt_after_tax():
    funding = {"discounting": "wacc", "discount_rate": 0.12, "debt_share": 0.4, "debt_rate": 0.05}
    result = deal({f"parties.third_party.{name}": value for name, value in funding.items()})
    rate = 0.6 * 0.12 + 0.4 * 0.05 * (1 - 0.2)
    npv_usd = -80_000 + sum(24_000 / (1 + rate) ** year for year in (1, 2, 3, 4))
    assert result.parties["third_party"].investor.npv_usd == approx(npv_usd)


def test_a_typed_credit_is_earned_on_neither_general_buildings_nor_land():
    split = {"costs.split": [0, 0, 0, 0.5, 0, 0, 0.3, 0.2]}
    first_year_usd = flows_usd(split | {"finance.tax.credit_rate": 0.1})[1]
    assert first_year_usd - flows_usd(split)[1] == approx(0.1 * 40_000)


@pytest.mark.parametrize(("full_years", "recaptured_share"), [(1, 0.8), (2, 0.6), (4, 0.2), (5, 0), (6, 0)])
def test_a_sale_recaptures_the_credit_and_restores_half_of_that_to_the_basis(full_years, recaptured_share):
    """The shares are those of 26 USC 50(a), and the basis follows 50(c)."""
    credit = {"finance.life_years": 8, "finance.tax.credit_rate": 0.1, "finance.tax.basis_reduction": 0.5}
    sale = {
        "finance.tax.credit_timing": "commissioning",
        "ownership.structure": "sale",
        "ownership.sale": {"buyer": "industry", "year": full_years, "price_usd": 70_000},
    }
    recaptured_usd = recaptured_share * 8000
    depreciation_usd = (80_000 - 8000 / 2) / 8
    basis_left_usd = (8 - full_years) * depreciation_usd + recaptured_usd / 2
    tax_usd = 0.2 * (25_000 - depreciation_usd + 70_000 - basis_left_usd)
    assert flows_usd(credit | sale)[full_years] == approx(25_000 + 70_000 - tax_usd - recaptured_usd)


@pytest.mark.parametrize(
    ("arrangement", "first_years"), [("site_first", [0.05, 0.095]), ("sell_all", [0.0375, 0.07219])]
)
def test_steam_plant_is_recovered_over_15_years_for_own_use_and_20_if_it_sells(arrangement, first_years):
    """The shares are those of the MACRS tables, under the half-year convention."""
    steam = {"equipment.vendor.technology": "steam", "site.periods.0.heat_mmbtu_per_h": 4, "finance.tax.bonus": 0}
    edits = RULES_OF_2026 | steam | {"market.arrangement": arrangement, "tariff.energy_usd_per_mwh.base": 60}
    income_usd = 60_000 + 4000 * 5 - 40_000 - 10_000
    assert flows_usd(edits)[1:3] == approx([income_usd - 0.2 * (income_usd - share * 80_000) for share in first_years])


def test_regulated_property_has_no_bonus_and_its_deferred_tax_comes_off_the_rate_base():
    utility = {"regulated": True, "allowed_return": 0.1, "debt_share": 0}
    edits = {f"parties.utility.{name}": value for name, value in utility.items()} | owned_by("utility")
    edits |= {
        "market.utility_costs.energy_usd_per_mwh": {"base": 60, "escalation": 0},  # just what it pays
        "finance.tax.bonus": 1,
        "finance.tax.depreciation": "sum_of_digits",  # 32,000, 24,000, 16,000 and 8,000, against 20,000 on the books
    }
    rate_bases_usd = [80_000, 60_000 - 0.2 * 12_000, 40_000 - 0.2 * 16_000, 20_000 - 0.2 * 12_000]
    requirements_usd = [20_000 + 0.1 * base_usd / (1 - 0.2) for base_usd in rate_bases_usd]
    assert deal(edits).ratepayers.flows_usd == approx([0, *(25_000 - usd for usd in requirements_usd)])


@pytest.mark.parametrize(
    ("heat_mmbtu_per_h", "fuel_mmbtu_per_h", "qualifies"),
    [
        (2, 11.4, True),  # heat is 37% of output; (3.412 + 2 / 2) / (0.9 * 11.4) = 43.0%
        (2, 11.7, False),  # 41.9%
        (0.4, 8.8, True),  # heat is 10% of output; (3.412 + 0.4 / 2) / (0.9 * 8.8) = 45.6%
        (0.4, 9.1, False),  # 44.1%
        (0.17, 8, False),  # 48.6%, but heat is 4.7% of output
    ],
)
def test_purpa_asks_for_42_5_percent_or_45_where_heat_is_under_15_percent(
    heat_mmbtu_per_h, fuel_mmbtu_per_h, qualifies
):
    """18 CFR 292.205(a)."""
    edits = {"site.periods.0.heat_mmbtu_per_h": heat_mmbtu_per_h, "equipment.vendor.fuel_mmbtu_per_h": fuel_mmbtu_per_h}
    assert deal(edits).summary()["qualifying_facility"] is qualifies


def test_construction_interest_that_is_deducted_is_not_also_depreciated():
    edits = {"costs.construction": {"interest_rate": 0.1, "deduct_interest": True}}
    assert flows_usd(edits) == approx([-88_000 + 0.2 * 8000, *[24_000] * 4])


def test_land_is_neither_depreciated_nor_written_off():
    yearly_usd = 25_000 - 0.2 * (25_000 - 60_000 / 4)
    assert flows_usd({"costs.split": [0, 0, 0, 0.75, 0, 0, 0, 0.25]}) == approx([-80_000, *[yearly_usd] * 4])


def test_a_plant_leased_to_a_tax_exempt_host_has_no_credit_and_no_bonus():
    edits = {
        "finance.tax.credit_rate": 0.1,
        "parties.industry.tax_exempt": True,
        "ownership.structure": "lease",
        "ownership.lease": {"lessee": "industry", "rent_usd_per_year": 30_000},
    }
    assert flows_usd(RULES_OF_2026 | edits) == approx([-80_000, *[30_000 - 0.2 * (30_000 - 20_000)] * 4])


def test_a_corporations_loss_uses_up_earnings_that_it_has_not_yet_paid_out():
    # Untaxed, and written off in year 2, it earns 25,000, -55,000, 25,000 and 25,000. The loan takes all its cash in
    # year 1, so when it has paid out 75,000 it has earned only 20,000.
    edits = {
        "ownership.structure": "corporation",
        "ownership.corporation": {"tax_rate": 0, "state_tax_rate": 0, "dividends_taxed": 1},
        "finance.debt": {"fraction": 0.5, "rate": 0, "term_years": 1},
        "finance.tax.depreciation": "typed",
        "finance.tax.schedule": [0, 1],
    }
    assert deal(edits).cash_flows("third_party").income_tax_usd.tolist() == approx([0, 0, 0, 0, -0.2 * 20_000])


def test_a_credit_that_flows_through_reaches_ratepayers_at_once_with_the_tax_on_it():
    regulated = owned_by("utility") | {"parties.utility.regulated": True, "parties.utility.credits": "flow_through"}
    with_credit_usd = deal(regulated | {"finance.tax.credit_rate": 0.1}).ratepayers.flows_usd[1]
    assert with_credit_usd - deal(regulated).ratepayers.flows_usd[1] == approx(8000 / (1 - 0.2))


def test_the_weighted_cost_of_capital_counts_state_tax_too():
    funding = {"discounting": "wacc", "discount_rate": 0.12, "debt_share": 0.4, "debt_rate": 0.05}
    edits = {f"parties.third_party.{name}": value for name, value in funding.items()}
    investor = deal(edits | {"parties.third_party.state_tax_rate": 0.1}).parties["third_party"].investor
    assert investor.discount_rate == approx(0.6 * 0.12 + 0.4 * 0.05 * (1 - 0.1) * (1 - 0.2))


def test_the_boiler_not_bought_would_have_been_recovered_over_15_years_as_the_hosts_own():
    """The host forgoes the deductions of the MACRS table: 5%, then 9.5%."""
    boiler = {"site.boiler.new": True, "site.boiler.new_cost_usd": 20_000, "site.boiler.new_om_share": 0}
    flows = flows_usd(RULES_OF_2026 | boiler | {"finance.tax.bonus": 0}, "industry")
    assert flows[:3] == approx([20_000, -0.2 * 1000, -0.2 * 1900])


def test_deducted_construction_interest_follows_the_interest_share():
    edits = {
        "costs.construction": {"interest_rate": 0.1, "deduct_interest": True},
        "ownership.third_party": shares(0.5) | {"interest": 0.75},
        "ownership.industry": shares(0.5) | {"interest": 0.25},
    }
    assert flows_usd(edits)[0] == approx(-0.5 * 88_000 + 0.2 * 0.75 * 8000)


def test_the_state_and_federal_tax_saved_on_construction_interest_reaches_ratepayers_at_once():
    edits = owned_by("utility") | {
        "costs.construction": {"interest_rate": 0.1, "deduct_interest": True},
        "parties.utility.regulated": True,
        "parties.utility.state_tax_rate": 0.1,
    }
    tax_rate = 0.1 + 0.2 * (1 - 0.1)
    assert deal(edits).ratepayers.flows_usd[0] == approx(tax_rate * 8000 / (1 - tax_rate))


def test_a_partner_that_buys_the_rest_keeps_back_only_that_parts_salvage():
    """Salvage is $8,000: $2,000 on the quarter that the host has, and $6,000 on what it buys for $45,000."""
    edits = {
        "costs.salvage_share": 0.1,
        "finance.tax.keep_salvage_in_basis": True,
        "ownership.industry": shares(0.25),
        "ownership.third_party": shares(0.75),
        "ownership.structure": "sale",
        "ownership.sale": {"buyer": "industry", "year": 2, "price_usd": 60_000},
    }
    depreciation_usd = (20_000 - 2000) / 4 + (45_000 - 6000) / 2
    assert flows_usd(edits, "industry")[3] == approx(25_000 - 0.2 * (25_000 - depreciation_usd))


def test_a_buyer_depreciates_buildings_from_the_year_after_the_sale():
    edits = {
        "costs.split": [0, 0, 0, 0.5, 0, 0, 0.5, 0],
        "ownership.structure": "sale",
        "ownership.sale": {"buyer": "industry", "year": 2, "price_usd": 78_000},
    }
    deducted_usd = 39_000 + 39_000 / 39  # the bonus on equipment, and a year of the buildings
    third_year_usd = 25_000 - 0.2 * (25_000 - deducted_usd)
    assert flows_usd(RULES_OF_2026 | edits, "industry")[:4] == approx([0, 0, -78_000, third_year_usd])


@pytest.mark.parametrize(("auxiliary_share", "qualifies"), [(0.01, True), (0.02, False)])
def test_purpa_counts_power_net_of_auxiliaries(auxiliary_share, qualifies):
    """(0.99 * 3.412 + 2 / 2) / (0.9 * 11.4) = 42.7%, and with 0.98 it is 42.3%."""
    edits = {
        "site.periods.0.heat_mmbtu_per_h": 2,
        "equipment.vendor.fuel_mmbtu_per_h": 11.4,
        "equipment.auxiliary_share": auxiliary_share,
    }
    assert deal(edits).summary()["qualifying_facility"] is qualifies


@pytest.mark.parametrize(
    ("exempt_party", "deducted_usd", "credit_usd"), [("utility", 20_000, 0), ("industry", 80_000 - 8000 / 2, 8000)]
)
def test_only_the_lessees_exemption_costs_the_owner_its_credit_and_bonus(exempt_party, deducted_usd, credit_usd):
    edits = {
        "finance.tax.credit_rate": 0.1,
        f"parties.{exempt_party}.tax_exempt": True,
        "ownership.structure": "lease",
        "ownership.lease": {"lessee": "utility", "rent_usd_per_year": 30_000},
    }
    assert flows_usd(RULES_OF_2026 | edits)[1] == approx(30_000 - 0.2 * (30_000 - deducted_usd) + credit_usd)
