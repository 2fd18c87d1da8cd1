"""A result as DataFrames, and as printed."""

import numpy as np
import pandas as pd
import pytest

from cogen_core import InputError, evaluate, load_scenario
from cogen_core.examples import example_names
from tests.deals import random_deal
from tests.dispatch.round_plant import ROUND_PLANT, level
from tests.helpers import metered_edits, metered_year, run

STAKEHOLDERS = ("utility", "industry", "third_party", "ratepayers")
SERVING_THE_SITE = {"market.arrangement": "site_first", "equipment.auxiliary_share": 0.04}
# Three engines of 1,000 kW that can run only at full load, and follow the site's load.
ENGINES = {
    "site.periods": [
        {"name": "Night", "hours": 1000, "power_kw": 500, "heat_mmbtu_per_h": 2},
        {"name": "Day", "hours": 2000, "power_kw": 2000, "heat_mmbtu_per_h": 20},
        {"name": "Peak", "hours": 500, "power_kw": 9000, "heat_mmbtu_per_h": 20},
    ],
    "equipment.vendor": {"power_kw": 1000, "fuel_mmbtu_per_h": 9, "heat_mmbtu_per_h": 4},
    "equipment.units": 3,
    "equipment.min_load": 1,
    "operation.rule": "follow_power",
}


def assert_hours_add_up_to_the_year(result):
    hourly = result.hourly()
    first_year = result.annual().loc[1]
    assert hourly.power_kw @ hourly.hours / 1000 == pytest.approx(first_year.power_mwh)
    assert hourly.onsite_kw @ hourly.hours / 1000 == pytest.approx(first_year.onsite_mwh)
    assert hourly.export_kw @ hourly.hours / 1000 == pytest.approx(first_year.export_mwh, abs=1e-6)
    sales_usd = (hourly.export_kw * hourly.export_price_usd_per_mwh) @ hourly.hours / 1000
    shares_usd = [result.cash_flows(party, view="investor").power_sales_usd[1] for party in result.parties]
    assert sales_usd == pytest.approx(sum(shares_usd), abs=0.01)
    assert hourly.fuel_mmbtu_per_h @ hourly.hours == pytest.approx(first_year.fuel_mmbtu)
    assert hourly.heat_used_mmbtu_per_h @ hourly.hours == pytest.approx(first_year.useful_heat_mmbtu)
    assert not hourly.isna().any(axis=None)


@pytest.mark.parametrize("example", example_names())
def test_every_examples_hours_add_up_to_its_year(example):
    result = run(example)
    assert_hours_add_up_to_the_year(result)
    hourly = result.hourly()
    assert hourly.units_running.between(0, result.plant.units + 1e-9).all()
    assert ((hourly.units_running > 0) == (hourly.power_kw > 1e-6)).all()


@pytest.mark.parametrize("edits", [SERVING_THE_SITE, {"site.closing_year": 0}, {"equipment.kind": "none"}])
def test_hours_add_up_with_auxiliaries_a_closed_site_or_no_plant(edits):
    assert_hours_add_up_to_the_year(run("campus", edits))


def test_a_metered_year_comes_back_on_its_own_hours():
    hourly = run("campus", metered_edits()).hourly()
    power_kw, heat_mmbtu_per_h = metered_year()
    assert list(hourly.index) == list(pd.date_range("2023-01-01", "2023-12-31 23:00", freq="h"))
    assert hourly.site_kw.to_numpy() == pytest.approx(power_kw)
    assert hourly.heat_load_mmbtu_per_h.to_numpy() == pytest.approx(heat_mmbtu_per_h)


def test_typed_periods_by_hand():
    hourly = run("dayton-engine", ENGINES).hourly()
    assert list(hourly.index) == ["Night", "Day", "Peak"]
    assert list(hourly.hours) == [1000, 2000, 500]
    assert list(hourly.units_running) == [0, 2, 3]
    assert list(hourly.power_kw) == pytest.approx([0, 2000, 3000])
    assert list(hourly.fuel_mmbtu_per_h) == pytest.approx([0, 18, 27])
    assert list(hourly.heat_used_mmbtu_per_h) == pytest.approx([0, 8, 12])


def test_units_running_is_the_mean_over_outages():
    hourly = run("dayton-engine", ENGINES | {"equipment.availability": 0.9}).hourly()
    assert hourly.units_running["Peak"] == pytest.approx(3 * 0.9)


def test_units_held_on_to_shave_a_peak_are_counted():
    """Units that run only at full load make their rating, so the count follows from the power."""
    edits = {
        "equipment": {"kind": "vendor", "units": 3, "min_load": 1},
        "equipment.vendor": {"technology": "engine", "power_kw": 1000, "fuel_mmbtu_per_h": 9, "heat_mmbtu_per_h": 0},
        "equipment.auxiliary_share": 0,
        "market.arrangement": "site_first",
        "market.gas_usd_per_mmbtu.base": 30,
        "tariff.demand_usd_per_kw_month.base": 40,
    }
    hourly = run("campus", metered_edits() | edits).hourly()
    assert 0 < (hourly.power_kw > 0).mean() < 0.5
    assert hourly.units_running.to_numpy() == pytest.approx(hourly.power_kw / 1000, rel=0.03)


def test_prices_by_hand():
    typed = {
        "market.on_peak_usd_per_mwh": 50,
        "market.off_peak_usd_per_mwh": 50,
        "market.power_trend.escalation": 0.02,
        "market.gas_usd_per_mmbtu": {"base": 4, "escalation": 0.03},
        "market.gas_delivery_usd_per_mmbtu": 1,
        "market.flat_gas": True,
        "market.price_lead_years": 0,
        "market.export_pricing": "contract",
        "market.contract_usd_per_mwh.base": 70,
        "costs.construction.spending": [0.5, 0.5],
    }
    result = run("campus", typed)
    annual = result.annual()
    assert list(annual.index) == list(range(-1, 26))
    assert list(annual.power_usd_per_mwh.loc[1:3]) == pytest.approx([50, 51, 52.02])
    assert list(annual.gas_usd_per_mmbtu.loc[1:3]) == pytest.approx([4, 4.12, 4.2436])
    assert list(annual.fuel_price_usd_per_mmbtu.loc[1:2]) == pytest.approx([5, 5.15])
    assert annual.export_price_usd_per_mwh[1] == pytest.approx(70)
    assert annual.loc[:0, ["gas_usd_per_mmbtu", "power_usd_per_mwh"]].isna().all(axis=None)
    assert result.hourly().fuel_price_usd_per_mmbtu.to_numpy() == pytest.approx(5)
    assert result.hourly().export_price_usd_per_mwh.to_numpy() == pytest.approx(70)


def test_the_hourly_fuel_price_is_that_of_the_fuels_burned():
    oil = {"equipment.co_fired": [{"fuel": "oil", "share": 0.25}], "market.oil_usd_per_mmbtu": level(20)}
    hourly = run("campus", ROUND_PLANT | oil).hourly()
    assert list(hourly.fuel_price_usd_per_mmbtu) == pytest.approx([0.75 * 4 + 0.25 * 20])


def test_cash_flows_give_copes_printed_flows():
    flows = run("arkansas-combined-cycle").cash_flows("third_party")
    assert list(flows.net_usd.loc[-2:1] / 1000) == pytest.approx([767.72, 1535.45, -25_994.00, 6098.97], rel=5e-4)
    assert flows.om_usd[1] / 1000 == pytest.approx(-2934.82, rel=5e-4)
    assert flows.local_tax_usd[1] / 1000 == pytest.approx(-81.23, rel=5e-4)


@pytest.mark.parametrize("seed", range(12))
def test_columns_add_up_to_the_position_and_discount_to_its_npv(seed):
    result = run("campus", random_deal(seed))
    for name in STAKEHOLDERS:
        flows = result.cash_flows(name)
        position = result.ratepayers if name == "ratepayers" else result.parties[name].position
        assert tuple(flows.index) == result.years
        assert flows.drop(columns="net_usd").sum(axis=1).to_numpy() == pytest.approx(flows.net_usd, abs=0.01)
        discounted_usd = flows.net_usd / (1 + position.discount_rate) ** flows.index.to_numpy(float)
        assert discounted_usd.sum() == pytest.approx(position.npv_usd, abs=0.01)
    paid_usd = -result.cash_flows("ratepayers").revenue_requirement_usd
    assert result.annual().revenue_requirement_usd.to_numpy() == pytest.approx(paid_usd)


def test_no_revenue_requirement_without_a_rate_base():
    assert not run("campus", {"parties.utility.regulated": False}).annual().revenue_requirement_usd.any()
    assert not run("campus", {"ownership.structure": "corporation"}).annual().revenue_requirement_usd.any()


@pytest.mark.parametrize("party", ["host", "Utility", "", None, ["utility"]])
def test_an_unknown_party_is_refused_with_the_choices(party):
    with pytest.raises(InputError, match=r"industry \(the host\)"):
        run().cash_flows(party)


def test_a_regulated_utility_as_investor_has_copes_printed_flows():
    flows = run("carolina-partnership").cash_flows("utility", view="investor")
    assert list(flows.net_usd.loc[-2:1] / 1000) == pytest.approx([219.49, 365.81, -5687.90, 1817.66], rel=5e-4)
    assert flows.drop(columns="net_usd").sum(axis=1).to_numpy() == pytest.approx(flows.net_usd, abs=0.01)


@pytest.mark.parametrize(("party", "view"), [("industry", "overall"), ("industry", None), ("ratepayers", "investor")])
def test_a_view_that_does_not_exist_is_refused(party, view):
    with pytest.raises(InputError, match="position"):
        run().cash_flows(party, view=view)


def test_a_notebook_users_slips_are_named():
    scenario = load_scenario("campus")
    with pytest.raises(InputError, match="load_scenario"):
        evaluate("campus")
    with pytest.raises(InputError, match="not a Scenario"):
        load_scenario(scenario, {"equipment.units": 1})
    with pytest.raises(InputError, match=r"site\.file.*not a DataFrame"):
        load_scenario("campus", {"site.file": pd.DataFrame({"kW": [1, 2]})})


def test_changing_a_frame_changes_no_result():
    result = run()
    for frame_of in (result.hourly, result.annual, lambda: result.cash_flows("industry")):
        before = frame_of().to_numpy(copy=True)
        changed = frame_of()
        changed.iloc[:, :] = -1.0
        assert np.array_equal(frame_of().to_numpy(), before, equal_nan=True)


def test_a_result_prints_in_a_few_lines():
    result = run("arkansas-combined-cycle")
    assert len(repr(result).splitlines()) <= 8
    assert len(str(result)) < 500
    assert "third_party     $7,02" in repr(result)
    assert len(repr(result.parties)) < 2500
