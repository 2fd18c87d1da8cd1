"""The host's bill, and what dispatch takes a kWh off it to be worth, against arithmetic written out."""

import pytest
from pytest import approx

from tests.dispatch.round_plant import ALL_YEAR, SITE_FIRST, level, rising, totals

DETAILED = ALL_YEAR | {"tariff.kind": "detailed", "tariff.energy_periods": [{"tiers": [{"rate": 0.1}]}]}
YEARLY_KWH = 600 * 8760


def test_energy_and_demand_escalate_each_at_its_own_rate():
    rates = {"tariff.energy_usd_per_mwh": rising(100, 0.1), "tariff.demand_usd_per_kw_month": rising(10, 0.5)}
    bills_usd = [600 * 100 + 600 * 12 * 10, 600 * 110 + 600 * 12 * 15, 600 * 121 + 600 * 12 * 22.5]
    assert totals(rates).bill_before_usd == approx(bills_usd)


@pytest.mark.parametrize(
    ("charges", "first_year_usd"),
    [
        ({"tariff.fixed_usd_per_month": 1000, "tariff.fixed_usd_per_day": 10}, YEARLY_KWH * 0.1 + 12_000 + 3650),
        ({"tariff.minimum_usd_per_month": 50_000}, 12 * 50_000),
        ({"tariff.minimum_usd_per_year": 700_000}, 700_000),
    ],
)
def test_fixed_and_minimum_charges_follow_the_energy_rates_trend_and_the_price_level(charges, first_year_usd):
    moved = {"tariff.energy_usd_per_mwh.escalation": 0.1, "tariff.scale": 2}
    year = totals(DETAILED | charges | moved)
    assert year.bill_before_usd == approx([2 * first_year_usd * growth for growth in (1, 1.1, 1.21)])


@pytest.mark.parametrize(("customer_class", "average_usd_per_mwh"), [("industrial", 79.9), ("commercial", 126.2)])
def test_blank_rates_give_the_states_average_price_at_a_load_factor_of_70_percent(customer_class, average_usd_per_mwh):
    """EIA's averages for Indiana, in data/hubs.csv. A quarter of the bill is for demand."""
    blank = {"tariff.energy_usd_per_mwh": level(None), "tariff.demand_usd_per_kw_month": level(None)}
    site = {"site.periods.0.hours": 0.7 * 8760, "tariff.customer_class": customer_class}
    mwh = 0.6 * 0.7 * 8760
    assert totals(blank | site).bill_before_usd == approx(mwh * average_usd_per_mwh)

    energy_only = blank | site | {"tariff.demand_usd_per_kw_month": level(0)}
    assert totals(energy_only).bill_before_usd == approx(0.75 * mwh * average_usd_per_mwh)


def test_a_window_may_run_past_midnight():
    night = {"tiers": [{"rate": 0.04}], "windows": [{"from_hour": 22, "to_hour": 6}]}
    year = totals(DETAILED | {"tariff.energy_periods": [{"tiers": [{"rate": 0.1}]}, night]})
    assert year.bill_before_usd == approx(600 * 365 * (8 * 0.04 + 16 * 0.1))


@pytest.mark.parametrize(
    ("rates", "scale", "onsite_mwh"),
    [
        ({"tariff.energy_usd_per_mwh": level(30)}, 1.6, 0),  # $48
        ({"tariff.energy_usd_per_mwh": level(30)}, 1.7, 600),  # $51
        ({"tariff.energy_usd_per_mwh": level(0), "tariff.demand_usd_per_kw_month": level(2.5)}, 1.6, 0),
        ({"tariff.energy_usd_per_mwh": level(0), "tariff.demand_usd_per_kw_month": level(2.5)}, 1.7, 600),
    ],
)
def test_dispatch_sees_the_retail_price_level(rates, scale, onsite_mwh):
    """A kW for 1,000 hours costs $50 in fuel and O&M, and saves $30 before the level."""
    economic = {"operation.rule": "economic", "operation.export_limit_kw": 0, "site.periods.0.heat_mmbtu_per_h": 0}
    assert totals(SITE_FIRST | economic | rates | {"tariff.scale": scale}).onsite_mwh == approx(onsite_mwh)
