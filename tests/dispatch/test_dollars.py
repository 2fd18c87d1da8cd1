"""What the round plant's operation is worth, and when it pays to run, against arithmetic written out."""

from math import exp

import numpy as np
import pytest
from pytest import approx

from tests.dispatch.round_plant import ALL_YEAR, ROUND_PLANT, SITE_FIRST, level, rising, totals
from tests.helpers import run

ECONOMIC = {"operation.rule": "economic", "site.periods.0.heat_mmbtu_per_h": 0}  # its fuel costs $40/MWh at any load
UTILITY_COSTS = {
    "market.utility_costs.energy_usd_per_mwh": level(70),
    "market.utility_costs.capacity_usd_per_kw_year": level(80),
}


@pytest.mark.parametrize(("arrangement", "exported_kw"), [("sell_all", 1000), ("site_first", 1000 - 600)])
def test_only_exports_are_paid_but_the_utility_avoids_the_cost_of_all_output(arrangement, exported_kw):
    year = totals(UTILITY_COSTS | {"market.arrangement": arrangement, "market.contract_usd_per_kw_year": level(50)})
    assert year.export_capacity_usd == approx(exported_kw * 50)
    assert year.export_energy_usd == approx(exported_kw * 1000 * 0.060)
    assert year.avoided_capacity_usd == approx(1000 * 80)
    assert year.avoided_energy_usd == approx(1000 * 70)


def test_firm_capacity_is_output_in_the_peak_hours_of_june_to_september():
    months = range(1, 13)
    by_month = [{"power_kw": 100 * month, "fuel_mmbtu_per_h": 10, "heat_mmbtu_per_h": 0} for month in months]
    peak_shifts = {"equipment.vendor.by_period": by_month, "operation.third_shift": False, "operation.weekends": False}
    # The working days of 2025: July has Independence Day off, and September has Labor Day.
    firm_kw = (21 * 600 + 22 * 700 + 21 * 800 + 21 * 900) / (21 + 22 + 21 + 21)
    assert totals(ALL_YEAR | peak_shifts).firm_kw == approx(firm_kw)


def test_power_used_on_site_must_cover_fuel_and_om():
    """It costs $40 + $10 a MWh, and the retail rate passes that in the third year."""
    retail = {"tariff.energy_usd_per_mwh": rising(45, 0.1), "operation.export_limit_kw": 0}  # 45, 49.5, 54.45
    assert totals(ECONOMIC | SITE_FIRST | retail).onsite_mwh == approx([0, 0, 600])


def test_exports_must_cover_fuel_and_om_at_the_price_paid_whatever_the_utility_saves():
    contract = {"market.contract_usd_per_mwh": rising(45, 0.1)}  # 45, 49.5, 54.45, against $40 + $10
    assert totals(ECONOMIC | UTILITY_COSTS | contract).export_mwh == approx([0, 0, 1000])


@pytest.mark.parametrize(
    ("arrangement", "cost_usd_per_mwh"), [("sell_all", 40 + 10 + 0.2 * 100), ("site_first", (40 + 10) / 0.8)]
)
def test_auxiliaries_of_a_fifth_raise_the_price_at_which_exports_pay(arrangement, cost_usd_per_mwh):
    edits = ECONOMIC | {"market.arrangement": arrangement, "equipment.auxiliary_share": 0.2}
    just_under = totals(edits | {"market.contract_usd_per_mwh": level(cost_usd_per_mwh - 0.1)})
    just_over = totals(edits | {"market.contract_usd_per_mwh": level(cost_usd_per_mwh + 0.1)})
    assert not just_under.export_mwh.any()
    assert just_over.export_mwh.all()


def test_the_plant_shaves_the_peak_once_the_demand_rate_outgrows_its_loss_on_energy():
    """A kW for 1,000 hours loses $50 - $20 on energy. It saves 12 months at $2, then $2.40, then $2.88."""
    tariff = {"tariff.energy_usd_per_mwh": level(20), "tariff.demand_usd_per_kw_month": rising(2, 0.2)}
    year = totals(ECONOMIC | SITE_FIRST | tariff | {"operation.export_limit_kw": 0})
    assert year.onsite_mwh == approx([0, 0, 600])


def test_auxiliaries_are_bought_by_a_plant_that_sells_all():
    year = totals(UTILITY_COSTS | {"equipment.auxiliary_share": 0.05, "tariff.demand_usd_per_kw_month": level(10)})
    assert year.export_mwh == approx(1000)
    assert year.auxiliary_bill_usd == approx(50 * 100 + 50 * 10 * 12)
    assert year.auxiliary_cost_usd == approx(50 * 70)


def test_auxiliaries_are_fed_by_a_plant_that_serves_the_site():
    year = totals(UTILITY_COSTS | SITE_FIRST | {"equipment.auxiliary_share": 0.05})
    assert year.export_mwh == approx(1000 - 50 - 600)
    assert year.variable_om_usd == approx(1000 * 10)
    assert year.avoided_energy_usd == approx((1000 - 50) * 70)
    assert year.auxiliary_bill_usd == approx(0)
    assert year.auxiliary_cost_usd == approx(0)


def test_co_fired_fuels_cost_their_shares_each_on_its_own_trend():
    oil = {"equipment.co_fired": [{"fuel": "oil", "share": 0.25}], "market.oil_usd_per_mmbtu": rising(20, 0.1)}
    assert totals(oil).fuel_usd == approx([7500 * 4 + 2500 * oil_usd for oil_usd in (20, 22, 24.2)])


def test_the_hosts_heat_costs_its_own_fuel_and_premium_over_its_efficiency():
    boiler = {"site.boiler.fuel": "oil", "site.boiler.fuel_premium_usd_per_mmbtu": 2}
    year = totals(boiler | {"market.oil_usd_per_mmbtu": rising(20, 0.1), "site.periods.0.heat_mmbtu_per_h": 5})
    usd_per_mmbtu = (20 + 2) / 0.8 * np.array([1, 1.1, 1.21])
    assert year.boiler_saving_usd == approx(4000 * usd_per_mmbtu)
    assert year.boiler_alone_usd == approx(5000 * usd_per_mmbtu)
    assert year.heat_at_gas_price_usd == approx(4000 * 4)


def test_loads_grow_from_the_second_year():
    year = totals({"site.power_growth": 0.1, "site.heat_growth": -0.1})
    assert year.site_mwh == approx([600, 660, 726])
    assert year.useful_heat_mmbtu == approx([3000, 2700, 2430])


def test_standby_is_charged_on_rated_power_at_its_own_trend():
    year = totals(SITE_FIRST | {"tariff.standby_usd_per_kw_month": rising(2, 0.5)})
    assert year.backup_charges_usd == approx([1000 * 12 * usd for usd in (2, 3, 4.5)])


def test_back_up_rates_replace_the_retail_rates_in_an_outage():
    planned = {"equipment.availability": 0.9, "operation.forced_outage_share": 0}
    rates = {
        "tariff.demand_usd_per_kw_month": level(10),
        "tariff.backup_demand_usd_per_kw_month": level(14),
        "tariff.backup_energy_usd_per_mwh": rising(130, 0.1),
    }
    year = totals(SITE_FIRST | planned | rates)
    backup_mwh = 0.1 * 600
    months_hit = 12 * (1 - exp(-1 / 12))  # one outage a year
    assert year.bill_saving_usd == approx((600 - backup_mwh) * 100 + (12 - months_hit) * 600 * 10)
    assert year.backup_charges_usd == approx(
        [backup_mwh * (energy_usd - 100) + months_hit * 600 * (14 - 10) for energy_usd in (130, 143, 157.3)]
    )


def test_back_up_costs_the_utility_only_what_it_adds_to_its_usual_cost():
    costs = {
        "market.utility_costs.backup_energy_usd_per_mwh": level(95),
        "market.utility_costs.backup_capacity_usd_per_kw_year": level(12),
    }
    year = totals(SITE_FIRST | UTILITY_COSTS | costs | {"equipment.availability": 0.9})
    assert year.backup_cost_usd == approx(0.1 * 600 * (95 - 70) + 1000 * 12)
    assert year.avoided_capacity_usd == approx(0.9 * 1000 * 80)


def test_forced_outages_strike_each_unit_independently():
    """Two units at a site of 1,500 kW. Each is out for a tenth of the year: 876 hours, in four outages of 219."""
    forced = {"equipment.availability": 0.9, "operation.forced_outage_share": 1, "operation.forced_outage_hours": 219}
    site = {"equipment.units": 2, "site.periods.0.power_kw": 1500, "tariff.demand_usd_per_kw_month": level(10)}
    year = totals(SITE_FIRST | forced | site)
    backup_mwh = 2 * 0.9 * 0.1 * 500 + 0.1 * 0.1 * 1500
    months_hit = 12 * (1 - exp(-2 * 4 / 12))
    assert year.backup_mwh == approx(backup_mwh)
    assert year.bill_saving_usd == approx((1500 - backup_mwh) * 100 + 12 * 1500 * 10 - months_hit * 500 * 10)


def test_efficiency_and_savings_count_net_power_and_the_losses_spared_on_site():
    edits = {
        "equipment.auxiliary_share": 0.1,
        "site.boiler.fuel": "oil",
        "market.grid_heat_rate_btu_per_kwh": 9000,
    }
    year = run("campus", ROUND_PLANT | SITE_FIRST | edits).operation
    boiler_fuel_mmbtu = 3000 / 0.8
    grid_mwh = 300 + 600 / (1 - 0.042)  # exports, and the site's load before the grid's losses of 4.2%
    # eGRID's 1,757 lb a MWh for Indiana; 40 CFR 98, Table C-1 for oil and gas.
    co2_saved_kg = grid_mwh * 1757 * 0.45359237 + boiler_fuel_mmbtu * 73.96 - 10_000 * 53.06
    assert year.capacity_factor == approx(1000 / 8760)
    assert year.total_efficiency == approx((900 * 3.412142 + 3000) / 10_000)
    assert year.fuel_chargeable_btu_per_kwh == approx((10_000 - boiler_fuel_mmbtu) * 1e6 / 900_000)
    assert year.fuel_saved_mmbtu == approx(grid_mwh * 9 + boiler_fuel_mmbtu - 10_000)
    assert year.co2_saved_tonnes == approx(co2_saved_kg / 1000)


def test_carbon_is_counted_on_each_fuel_burned():
    edits = {"equipment.co_fired": [{"fuel": "oil", "share": 0.25}], "site.boiler.fuel": "coal"}
    co2_saved_kg = 1000 * 1757 * 0.45359237 + 3000 / 0.8 * 93.28 - 7500 * 53.06 - 2500 * 73.96
    assert run("campus", ROUND_PLANT | edits).operation.co2_saved_tonnes == approx(co2_saved_kg / 1000)


def test_heat_dumped_in_one_period_does_not_spare_the_boiler_in_another():
    periods = [{"hours": 1000, "heat_mmbtu_per_h": 3}, {"hours": 1000, "heat_mmbtu_per_h": 7}]
    year = run("campus", ROUND_PLANT | {"site.periods": periods}).operation
    assert year.dumped_heat_mmbtu == approx(1000 * (4 - 3))
    assert year.boiler_heat_mmbtu == approx(1000 * (7 - 4))


def test_the_first_shift_starts_with_the_peak_hours():
    one_shift = {"operation.second_shift": False, "operation.third_shift": False}
    rates = [{"tiers": [{"rate": 0.2}], "windows": [{"from_hour": 7, "to_hour": 15}]}, {"tiers": [{"rate": 0.05}]}]
    year = totals(ALL_YEAR | SITE_FIRST | one_shift | {"tariff.kind": "detailed", "tariff.energy_periods": rates})
    assert year.bill_saving_usd == approx(600 * 8 * 365 * 0.2)


def test_planned_and_forced_outages_add_up_to_the_downtime():
    year = totals({"equipment.availability": 0.8, "operation.forced_outage_share": 0.5})
    assert year.power_mwh == approx(0.8 * 1000)


def test_a_plant_that_sells_all_needs_no_back_up_and_its_auxiliaries_peak_at_full_output():
    edits = {
        "equipment.availability": 0.8,
        "equipment.auxiliary_share": 0.05,
        "tariff.demand_usd_per_kw_month": level(10),
        "tariff.standby_usd_per_kw_month": level(2),
        "market.utility_costs.backup_capacity_usd_per_kw_year": level(12),
    }
    year = totals(edits)
    assert year.auxiliary_bill_usd == approx(0.8 * 50 * 100 + 50 * 10 * 12)
    assert year.backup_charges_usd == approx(0)
    assert year.backup_cost_usd == approx(0)


def test_standby_takes_each_months_own_rate():
    february_only = {"tariff.standby_usd_per_kw_month.by_period": [0, 6, *[0] * 10]}
    assert totals(ALL_YEAR | SITE_FIRST | february_only).backup_charges_usd == approx(1000 * 6)


def test_only_the_steam_supplied_counts_toward_the_pressure_premium():
    """The plant meets 4,000 of the site's 5,000 MMBtu. A quarter of that is 200 psi above the rest."""
    headers = [{"pressure_psig": 250, "share": 0.25}, {"pressure_psig": 50, "share": 0.75}]
    year = totals({"site.medium": "steam", "site.headers": headers, "site.periods.0.heat_mmbtu_per_h": 5})
    assert year.high_pressure_heat == approx(1000 * 2)


def test_heat_at_the_gas_price_includes_delivery():
    assert totals({"market.gas_delivery_usd_per_mmbtu": 1}).heat_at_gas_price_usd == approx(3000 * (4 + 1))
