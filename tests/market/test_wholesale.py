"""Power, capacity and fuel prices, read from what the round plant earns and pays, against arithmetic written out."""

from datetime import date, timedelta

import pytest
from pytest import approx

from tests.dispatch.round_plant import ALL_YEAR, SITE_FIRST, level, rising, totals

AT_HUB = {"market.export_pricing": "hub"}
MARCH_PEAK = {"site.periods.0.month": 3, "site.periods.0.time_of_day": "on_peak"}


def power_usd_per_mwh(edits):
    """By year. The plant exports 1,000 MWh."""
    return totals(edits).export_energy_usd / 1000


def capacity_usd_per_kw_year(edits):
    """By year. The plant exports 1,000 firm kW."""
    return totals(edits).export_capacity_usd / 1000


def gas_usd_per_mmbtu(edits):
    """By year. The plant burns 10,000 MMBtu."""
    return totals(edits).fuel_usd / 10_000


def forward(**curve):
    """Edits that price March's peak hours from a curve, which grows by a tenth a year past its end."""
    source = {"market.source": "forward", "market.forward": {"start_year": 2030, **curve}}
    return AT_HUB | MARCH_PEAK | source | {"market.forward_extension": 0.1}


def test_prices_escalate_over_the_years_before_operation():
    edits = {"market.contract_usd_per_mwh": rising(100, 0.1), "market.price_lead_years": 2}
    assert power_usd_per_mwh(edits) == approx([121, 133.1, 146.41])


def test_a_profile_multiplies_the_escalated_price_and_its_last_value_carries_on():
    price = {"base": 100, "escalation": 0.1, "profile": [0.5, 2]}
    assert power_usd_per_mwh({"market.contract_usd_per_mwh": price}) == approx([100 * 0.5, 110 * 2, 121 * 2])


def test_twelve_typed_prices_run_from_january():
    monthly = {"market.contract_usd_per_mwh.by_period": [10 * month for month in range(1, 13)]}
    assert power_usd_per_mwh(MARCH_PEAK | monthly) == approx(30)


@pytest.mark.parametrize(
    ("price_year", "time_of_day", "power_usd", "gas_usd"),
    [(2024, "on_peak", 26.20, 1.81), (2024, "off_peak", 19.98, 1.81), (2025, "on_peak", 42.58, 3.80)],
)
def test_a_months_prices_are_the_bundled_means(price_year, time_of_day, power_usd, gas_usd):
    """Indiana's rows for March, in data/hub_prices.csv."""
    march = {"site.periods.0.month": 3, "site.periods.0.time_of_day": time_of_day, "market.price_year": price_year}
    bundled_gas = {"market.gas_usd_per_mmbtu.base": None, "market.flat_gas": False}
    assert power_usd_per_mwh(AT_HUB | march) == approx(power_usd)
    assert gas_usd_per_mmbtu(march | bundled_gas) == approx(gas_usd)


def test_the_latest_bundled_year_is_the_default():
    assert power_usd_per_mwh(AT_HUB | MARCH_PEAK) == approx(42.58)  # Indiana's, in March 2025


def test_typed_peak_prices_are_yearly_means_that_the_level_and_the_trend_multiply():
    typed = {"market.on_peak_usd_per_mwh": 80, "market.off_peak_usd_per_mwh": 30}
    moved = {"market.power_scale": 1.5, "market.power_trend.escalation": 0.1}
    on_peak_hours = (261 - 6) * 16  # the weekdays of 2025, less six holidays
    first_year_usd = 1.5 * (on_peak_hours * 80 + (8760 - on_peak_hours) * 30)
    year = totals(ALL_YEAR | AT_HUB | typed | moved)
    assert year.export_energy_usd == approx([first_year_usd * growth for growth in (1, 1.1, 1.21)])


def test_gas_is_delivered_at_a_charge_that_escalates_with_it():
    gas = {"market.gas_usd_per_mmbtu": rising(4, 0.1), "market.gas_delivery_usd_per_mmbtu": 1}
    assert gas_usd_per_mmbtu(gas) == approx([5, 5.5, 6.05])


def test_blank_capacity_is_the_mean_of_the_last_three_auctions():
    auctions = {"market.hub": "aep-dayton", "market.capacity_usd_per_kw_year": rising(None, 0.1)}
    mean_usd = (120.15 + 121.71 + 118.62) / 3  # PJM's for 2026/27 to 2028/29, in data/capacity_prices.csv
    assert capacity_usd_per_kw_year(AT_HUB | auctions) == approx([mean_usd * growth for growth in (1, 1.1, 1.21)])


def test_a_contract_sets_what_is_paid_and_the_hub_what_the_utility_avoids():
    capacity = {"market.capacity_usd_per_kw_year": level(80), "market.contract_usd_per_kw_year": level(50)}
    year = totals(capacity | {"market.on_peak_usd_per_mwh": 45, "market.off_peak_usd_per_mwh": 45})
    assert year.export_capacity_usd == approx(1000 * 50)
    assert year.export_energy_usd == approx(1000 * 60)
    assert year.avoided_capacity_usd == approx(1000 * 80)
    assert year.avoided_energy_usd == approx(1000 * 45)


def test_back_up_power_costs_the_utility_nothing_extra_unless_typed():
    own_cost = {"market.utility_costs.energy_usd_per_mwh": level(200), "equipment.availability": 0.9}
    year = totals(SITE_FIRST | own_cost)
    assert year.backup_mwh == approx(60)
    assert year.backup_cost_usd == approx(0)


def test_a_curve_that_starts_in_october_is_read_from_its_first_whole_year():
    quotes = list(range(1, 28))  # October 2030 is 1, so March 2031 is 6 and March 2032 is 18
    edits = forward(start_month=10, on_peak_usd_per_mwh=quotes, off_peak_usd_per_mwh=[500] * 27)
    assert power_usd_per_mwh(edits) == approx([6, 18, 18 * 1.1])


def test_a_curve_takes_the_price_level_but_no_escalator():
    edits = forward(on_peak_usd_per_mwh=[50] * 36) | {"market.power_trend.escalation": 0.2, "market.power_scale": 2}
    assert power_usd_per_mwh(edits) == approx([100, 100, 100])


def test_a_later_first_year_moves_power_and_capacity_along_the_curve():
    edits = forward(on_peak_usd_per_mwh=[50] * 12 + [60] * 12 + [70] * 12, capacity_usd_per_kw_year=[10, 20, 30])
    edits |= {"market.forward_first_year": 2031, "market.capacity_usd_per_kw_year.base": None}
    assert power_usd_per_mwh(edits) == approx([60, 70, 77])
    assert capacity_usd_per_kw_year(edits) == approx([20, 30, 33])


def test_a_typed_gas_price_scales_the_curve_and_delivery_grows_at_the_curves_extension():
    gas = {"market.gas_usd_per_mmbtu": rising(6, 0.2), "market.gas_delivery_usd_per_mmbtu": 1}
    edits = forward(gas_usd_per_mmbtu=[3] * 12 + [4] * 12) | gas
    assert gas_usd_per_mmbtu(edits) == approx([2 * 3 + 1, 2 * 4 + 1.1, 2 * 4.4 + 1.21])


def test_a_curves_off_peak_hours_take_its_off_peak_price():
    edits = forward(on_peak_usd_per_mwh=[50] * 36, off_peak_usd_per_mwh=[30] * 36)
    assert power_usd_per_mwh(edits | {"site.periods.0.time_of_day": "off_peak"}) == approx(30)


def test_a_typed_fuel_escalates_over_the_years_before_operation():
    oil = {"equipment.fuel": "oil", "market.oil_usd_per_mmbtu": rising(20, 0.1), "market.price_lead_years": 1}
    assert totals(oil).fuel_usd == approx([10_000 * usd for usd in (22, 24.2, 26.62)])


def uploaded(year, usd_per_mwh):
    """Edits that price March's peak hours from a year of hourly prices."""
    prices = {"market.source": "hourly", "market.hourly": {"year": year, "usd_per_mwh": usd_per_mwh}}
    return AT_HUB | MARCH_PEAK | prices


def test_another_years_prices_are_moved_so_that_weekdays_agree():
    days_of_2023 = [date(2023, 1, 1) + timedelta(days) for days in range(365)]
    hourly = [80 if day.weekday() < 5 else 10 for day in days_of_2023 for _ in range(24)]
    assert power_usd_per_mwh(uploaded(2023, hourly)) == approx(80)


def test_hours_that_an_upload_lacks_take_the_bundled_price():
    january_only = [80 if hour < 31 * 24 else None for hour in range(8760)]
    assert power_usd_per_mwh(uploaded(2025, january_only)) == approx(42.58)  # Indiana's, in March 2025


def test_a_months_mean_is_spread_by_its_seasons_shape_with_holidays_as_weekends():
    """The plant runs only in the third shift of December 2025, which has 22 working days, and 9 others with Christmas.

    The shapes are Indiana's for winter, in data/hub_shapes.csv, summed over the hours from 23:00 to 7:00 or all day.
    """
    weekday_night = 0.88 + 0.9 + 0.78 + 0.81 + 0.8 + 0.85 + 0.95 + 1.16
    weekend_night = 0.79 + 0.84 + 0.86 + 0.77 + 0.76 + 0.79 + 0.81 + 0.9
    weekend_all_day = 22.32
    off_peak_usd = 44.66 * (22 * 8 + 9 * 24)  # for a MW in every off-peak hour, at December's bundled mean
    night_share = (22 * weekday_night + 9 * weekend_night) / (22 * weekday_night + 9 * weekend_all_day)

    idle = {"power_kw": 0, "fuel_mmbtu_per_h": 0, "heat_mmbtu_per_h": 0}
    running = {"power_kw": 1000, "fuel_mmbtu_per_h": 10, "heat_mmbtu_per_h": 4}
    december_nights = {
        "equipment.vendor.by_period": [*[idle] * 11, running],
        "operation.first_shift": False,
        "operation.second_shift": False,
    }
    assert totals(ALL_YEAR | AT_HUB | december_nights).export_energy_usd == approx(night_share * off_peak_usd)


def test_a_capacity_curve_takes_a_typed_base_and_profile_but_no_escalator():
    edits = forward(on_peak_usd_per_mwh=[50] * 36, capacity_usd_per_kw_year=[10, 20, 30])
    edits |= {"market.capacity_usd_per_kw_year": {"base": 40, "escalation": 0.2, "profile": [1, 0.5]}}
    assert capacity_usd_per_kw_year(edits) == approx([4 * 10, 4 * 20 * 0.5, 4 * 30 * 0.5])
