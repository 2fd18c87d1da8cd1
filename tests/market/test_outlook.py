"""The outlook, past years and the calendar, against arithmetic on the published figures.

EIA's Annual Energy Outlook 2026 has East North Central's power plants paying, in 2025 dollars per MMBtu:

    year        2028  2029  2030  2050
    reference   3.54  3.75  4.15  3.94
    high        5.47  6.31  6.71
    low         2.80  2.85  3.00

Indiana Hub's gas has been $0.39 above that, and its power 6.6 times its gas plus $17.3.
"""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from cogen_core import InputError, Scenario, evaluate
from cogen_core.bundle import data_table
from cogen_core.scenario import with_values
from cogen_core.scenario.market import HUBS

THREE_YEARS = {"site.state": "IN", "finance.life_years": 3, "finance.debt.fraction": 0}
INFLATION = 1.025 ** np.array([3, 4, 5])  # from 2025 to 2028, 2029 and 2030
REFERENCE_GAS = np.array([3.54, 3.75, 4.15]) + 0.39


def run(edits=None):
    return evaluate(with_values(Scenario(), THREE_YEARS | (edits or {})))


def yearly(column, edits=None):
    return run(edits).annual().loc[1:, column].to_numpy()


def gas(edits=None):
    return yearly("gas_usd_per_mmbtu", edits)


def power(edits=None):
    return yearly("power_usd_per_mwh", edits)


@pytest.mark.parametrize(
    ("case", "published"),
    [("reference", [3.54, 3.75, 4.15]), ("high_gas", [5.47, 6.31, 6.71]), ("low_gas", [2.80, 2.85, 3.00])],
)
def test_gas_is_the_regions_plus_the_basis_and_power_follows_it(case, published):
    real_gas = np.array(published) + 0.39
    assert gas({"market.outlook": case}) == approx(real_gas * INFLATION)
    assert power({"market.outlook": case}) == approx((6.6 * real_gas + 17.3) * INFLATION)


def test_the_real_price_of_2050_holds_after_it():
    assert gas({"finance.first_year": 2050, "finance.inflation": 0}) == approx([3.94 + 0.39] * 3)


def test_boston_takes_henry_hubs_outlook_since_its_regions_falls_below_that():
    henry_hub = gas({"site.state": "AK", "finance.inflation": 0})
    assert gas({"site.state": "MA", "finance.inflation": 0}) == approx(henry_hub + 1.31)


@pytest.mark.parametrize(
    ("edits", "real_gas"),
    [
        ({"market.gas_usd_per_mmbtu": 6}, np.full(3, 6)),
        ({"market.gas_scale": 1.5}, 1.5 * REFERENCE_GAS),
        ({"market.gas_usd_per_mmbtu.profile": [1, 2]}, REFERENCE_GAS * [1, 2, 2]),
    ],
)
def test_however_gas_is_moved_power_moves_with_it(edits, real_gas):
    assert gas(edits) == approx(real_gas * INFLATION)
    assert power(edits) == approx((6.6 * real_gas + 17.3) * INFLATION)


def test_a_typed_spread_and_heat_rate_replace_the_hubs():
    edits = {"market.spread_usd_per_mwh": -2, "market.heat_rate_mmbtu_per_mwh": 9}
    assert power(edits) == approx((9 * REFERENCE_GAS - 2) * INFLATION)


def test_typed_power_follows_neither_gas_nor_the_outlook():
    typed = {"market.on_peak_usd_per_mwh": 50, "market.off_peak_usd_per_mwh": 50}
    assert power(typed | {"market.gas_usd_per_mmbtu": 9, "market.outlook": "high_gas"}) == approx(50 * INFLATION)


def test_off_peak_hours_still_follow_gas_when_only_the_peak_is_typed():
    def sunday_night_and_monday_noon(edits):
        prices = run({"market.on_peak_usd_per_mwh": 80} | edits).hourly().export_price_usd_per_mwh
        return prices[["2025-03-09 02:00", "2025-03-10 12:00"]].to_numpy()

    ratios = sunday_night_and_monday_noon({"market.gas_scale": 2}) / sunday_night_and_monday_noon({})
    assert ratios == approx([(6.6 * 2 * 3.93 + 17.3) / (6.6 * 3.93 + 17.3), 1])


def test_a_forward_curve_wins_and_the_outlook_goes_on_past_its_end():
    months = 18  # to June 2029
    curve = {"start_year": 2028, "on_peak_usd_per_mwh": [70] * months, "gas_usd_per_mmbtu": [5] * months}
    edits = {"market.source": "forward", "market.forward": curve}
    assert gas(edits)[[0, 2]] == approx([5, REFERENCE_GAS[2] * INFLATION[2]])
    assert power(edits)[[0, 2]] == approx([70, (6.6 * REFERENCE_GAS[2] + 17.3) * INFLATION[2]])
    assert 4.5 < gas(edits)[1] < 5


def test_power_follows_a_curve_that_quotes_only_gas():
    edits = {"market.source": "forward", "market.forward": {"start_year": 2028, "gas_usd_per_mmbtu": [5] * 36}}
    assert power(edits) == approx(6.6 * 5 + 17.3 * INFLATION)


def test_a_past_year_is_brought_to_todays_dollars_and_then_keeps_its_real_value():
    """CPI-U was 292.65 in 2022, and 321.94 in 2025. The means here are plain, and the engine's are weighted by days."""
    months = data_table("hub_history.csv").query("hub == 'indiana' and year == 2022")
    edits = {"market.price_year": 2022}
    assert power(edits) == approx(months.power_usd_per_mwh.mean() * 321.94 / 292.65 * INFLATION, rel=0.005)
    assert gas(edits) == approx(months.gas_usd_per_mmbtu.mean() * 321.94 / 292.65 * INFLATION, rel=0.005)


def test_winter_storm_uri_is_not_taken_to_recur():
    result = run({"site.state": "TX", "market.price_year": 2021})
    assert result.annual().power_usd_per_mwh.max() < 70  # with February's $1,483 it would be about $200
    assert any("Uri" in note for note in result.notes)


def test_an_hourly_file_is_in_its_own_years_dollars_and_meets_that_years_gas():
    upload = {"market.source": "hourly", "market.hourly": {"year": 2022, "usd_per_mwh": [100 * 292.65 / 321.94] * 8760}}
    assert power(upload) == approx(100 * INFLATION)
    assert gas(upload) == approx(gas({"market.price_year": 2022}))


@pytest.mark.parametrize("hub", [hub for hub in HUBS if hub != "none"])
def test_every_hub_runs_on_the_outlook_and_on_its_history(hub):
    for edits in ({}, {"market.source": "bundled"}):
        first_year = run({"site.state": "", "market.hub": hub, "finance.life_years": 1} | edits).annual().loc[1]
        assert 20 < first_year.power_usd_per_mwh < 110
        assert 1.5 < first_year.gas_usd_per_mmbtu < 9


def test_the_dearest_hours_of_a_month_take_the_published_share_of_its_mean():
    """The top tenth of Indiana's summer peak hours: 5% at 1.625 times the mean, 4% at 2.462 and 1% at 5.9."""
    july = run().hourly().export_price_usd_per_mwh["2025-07"]
    is_peak = (july.index.day_of_week < 5) & (july.index.hour >= 7) & (july.index.hour < 23) & (july.index.day != 4)
    over_mean = np.sort(july[is_peak] / july[is_peak].mean())
    top_tenth = over_mean[-round(len(over_mean) / 10) :]
    assert top_tenth.mean() == approx((5 * 1.625 + 4 * 2.462 + 5.9) / 10, rel=0.01)


@pytest.mark.parametrize(("state", "name"), [("IN", "indiana_2021"), ("TX", "houston_2022"), ("CA", "np15_2021")])
def test_hours_are_about_as_far_apart_as_a_real_years(state, name, samples):
    """Measured by what an option to sell at each month's mean price is worth, which is what dispatch earns on."""
    file = samples.parent / "figures" / f"hourly_prices_{name}.csv"
    if not file.exists():
        pytest.skip("The third-party hourly prices are not beside the sample files.")

    def option_value(prices):
        over_mean = prices / prices.groupby(prices.index.month).transform("mean")
        return (over_mean - 1).clip(lower=0).mean()

    real = pd.read_csv(file, index_col=0, parse_dates=True).usd_per_mwh
    ours = run({"site.state": state}).hourly().export_price_usd_per_mwh
    assert 2 / 3 < option_value(ours) / option_value(real) < 3 / 2


def test_one_inflation_rate_carries_every_line():
    """So in real terms nothing moves with it, though it is four points apart."""
    site_first = {"market.arrangement": "site_first", "market.carbon_usd_per_tonne": 20, "operation.rule": "full_load"}
    flat = run(site_first | {"finance.inflation": 0})
    inflated = run(site_first | {"finance.inflation": 0.04})
    index = 1.04 ** np.array([3, 4, 5])
    host_lines = ["fuel_usd", "carbon_usd", "om_usd", "standby_usd", "heat_sales_usd", "bill_saving_usd"]
    utility_lines = ["avoided_energy_usd", "avoided_losses_usd"]
    for party, lines in (("industry", host_lines), ("ratepayers", utility_lines)):
        real = flat.cash_flows(party).loc[1:, lines]
        assert real.abs().min(axis=None) > 0
        expected = real.mul(index, axis=0).to_numpy()
        # Past auctions of capacity are in several years' dollars, and losses are also on capacity.
        assert inflated.cash_flows(party).loc[1:, lines].to_numpy() == approx(expected, rel=0.005)


@pytest.mark.parametrize(
    ("edits", "first_year"),
    [
        ({}, 2028),
        ({"finance.first_year": 2031}, 2031),
        ({"finance.first_year": 2031, "market.price_lead_years": 2}, 2027),
        ({"finance.first_year": None, "market.price_year": 2023}, 2023),
        ({"market.source": "forward", "market.forward_first_year": 2027}, 2027),
        ({"market.source": "forward", "finance.first_year": None}, 2026),
    ],
)
def test_year_one_falls_in_the_first_year_of_operation_unless_something_wins_over_it(edits, first_year):
    curve = {"start_year": 2025, "start_month": 7, "gas_usd_per_mmbtu": [4] * 12}
    years = run({"market.forward": curve} | edits).annual().calendar_year
    assert years.to_dict() == {year: first_year + year - 1 for year in range(4)}


@pytest.mark.parametrize(
    ("edits", "words"),
    [
        ({"finance.first_year": 2020}, "The outlook starts in 2025"),
        ({"market.price_year": 2012}, "Indiana Hub has bundled prices for 2019 to 2025, not 2012"),
        (
            {"market.source": "forward", "market.forward": {"start_year": 2030, "gas_usd_per_mmbtu": [4] * 12}},
            "finance.first_year: The forward curve's first whole year is 2030",
        ),
        ({"site.state": "Indiana"}, "State cannot be 'Indiana'. Did you mean IN\\? The choices are AL, AK"),
    ],
)
def test_a_year_or_a_state_that_cannot_be_had_is_refused(edits, words):
    with pytest.raises(InputError, match=words):
        run(edits)


def test_the_spreads_follow_from_the_bundled_history_and_their_errors_are_not_understated():
    """The stated errors are up to two points above these, which hold the heat rate fixed as each year is left out."""
    months = data_table("hub_history.csv").query("not (year == 2021 and month == 2)")
    years = months.groupby(["hub", "year"])[["power_usd_per_mwh", "gas_usd_per_mmbtu"]].mean()
    cpi = data_table("cost_index.csv", "year")["index"]
    real = years.div(cpi / cpi[2025], level="year", axis=0)
    for hub, fit in data_table("hub_outlook.csv", "hub").iterrows():
        power, gas = real.loc[hub].to_numpy().T
        spreads = power - 6.6 * gas
        from_the_other_years = (spreads.sum() - spreads) / (len(spreads) - 1)
        miss_pct = 100 * np.mean(np.abs(from_the_other_years - spreads) / power)
        assert fit.spread_usd2025_per_mwh == approx(spreads.mean(), abs=0.2), hub
        assert fit.error_pct >= round(miss_pct), hub


def test_a_project_that_started_in_a_past_year_meets_that_years_own_prices():
    months = data_table("hub_history.csv").query("hub == 'indiana' and year == 2020")
    edits = {"market.price_year": 2020, "finance.first_year": 2020}
    assert power(edits)[0] == approx(months.power_usd_per_mwh.mean(), rel=0.005)
