import numpy as np
import pytest

from cogen_core import InputError
from cogen_core.examples import example_names
from cogen_core.finance.lines import HEAT_SALES
from cogen_core.scenario import PARTIES
from cogen_core.studies.cases import Subject, read_measure
from cogen_core.studies.levers import HEADLINES, can_act, lever_of, levers_of
from tests.helpers import rerun, run


@pytest.mark.parametrize("example", example_names())
def test_a_headline_set_to_a_value_reads_back_as_that_value(example):
    result = run(example)
    assert_headlines_read_back(result)


def assert_headlines_read_back(result):
    for key in HEADLINES:
        if not can_act(key, result.scenario):
            continue
        lever = lever_of(result, key)
        moved = rerun(result, lever.edits(result.scenario, lever.value * 1.1))
        assert lever_of(moved, key).value == pytest.approx(lever.value * 1.1, rel=1e-9), key


@pytest.mark.parametrize("example", ["campus", "carolina-partnership"])
def test_setting_any_lever_to_its_present_value_changes_nothing(example):
    result = run(example)
    for lever in levers_of(result):
        again = rerun(result, lever.edits(result.scenario, lever.value))
        for name in result.involved:
            expected = result.accounts.measures(name).npv_usd
            assert again.accounts.measures(name).npv_usd == pytest.approx(expected, abs=1), lever.key


@pytest.mark.parametrize("pricing", ["discount", "gas_share", "fixed"])
def test_the_heat_price_is_first_year_sales_over_heat(pricing):
    result = run("campus", {"terms.steam_pricing": pricing})
    sales_usd = result.accounts.ledger[HEAT_SALES][result.years.index(1)]
    assert lever_of(result, "heat_price").value == pytest.approx(sales_usd / result.operation.useful_heat_mmbtu)


def test_the_host_takes_what_the_others_leave():
    result = run()
    for key, share in (("ownership.utility", 0.4), ("ownership.third_party", 0.25), ("ownership.utility", 0.9)):
        result = rerun(result, lever_of(result, key).edits(result.scenario, share))
    assert [result.scenario.ownership.shares(name).profit for name in PARTIES] == [0.9, 0, 0.1]


def test_prices_by_period_are_scaled_together():
    by_month = [50.0] * 6 + [70.0] * 6
    result = run("campus", {"market.export_pricing": "contract", "market.contract_usd_per_mwh.by_period": by_month})
    edits = lever_of(result, "power_price").edits(result.scenario, 90)
    assert edits == {"market.contract_usd_per_mwh.by_period": [75.0] * 6 + [105.0] * 6}


def test_a_value_past_an_inputs_limit_has_no_result():
    result = run()
    lever = lever_of(result, "finance.debt.fraction")
    assert np.isnan(read_measure(result.scenario, {lever: [0.5, 1.2]}, Subject("industry"), "npv_usd")).tolist() == [
        0,
        1,
    ]


@pytest.mark.parametrize(
    ("key", "words"),
    [("fuel_prise", "Did you mean fuel_price"), ("market.hub", "not a number"), ("site.closing_year", "is blank")],
)
def test_what_cannot_be_varied_is_refused(key, words):
    with pytest.raises(InputError, match=words):
        lever_of(run(), key)


ON_THE_OUTLOOK = {
    "indiana": {},
    "a program that spares boilers": {"site.state": "NY", "market.arrangement": "site_first"},
    "no hub": {"site.state": "AK"},
    "a new carbon price": {"market.carbon_usd_per_tonne": 50, "market.arrangement": "site_first"},
    "typed and scaled gas": {"market.gas_usd_per_mmbtu": 5, "market.gas_scale": 1.2},
}


@pytest.mark.parametrize("edits", ON_THE_OUTLOOK.values(), ids=ON_THE_OUTLOOK)
def test_on_the_outlook_no_price_jumps_at_its_present_value(edits):
    result = run("steam-host", edits | {"finance.life_years": 5, "finance.debt.term_years": 5})
    assert_headlines_read_back(result)
    for lever in levers_of(result):
        if lever.spec.path.startswith("market."):
            again = rerun(result, lever.edits(result.scenario, lever.value))
            for name in result.involved:
                expected = result.accounts.measures(name).npv_usd
                assert again.accounts.measures(name).npv_usd == pytest.approx(expected, abs=1), lever.key


@pytest.mark.parametrize("key", ["fuel_price", "market.gas_usd_per_mmbtu"])
def test_a_dollar_on_the_outlooks_gas_moves_every_year_and_power_by_the_heat_rate(key):
    result = run("steam-host")
    gas = lever_of(result, key)
    moved = rerun(result, gas.edits(result.scenario, gas.value + 1))
    assert moved.scenario.market.gas_is_outlook
    rise_usd_per_mwh = lever_of(moved, "wholesale_price").value - lever_of(result, "wholesale_price").value
    assert rise_usd_per_mwh == pytest.approx(6.6)


def test_the_levers_prices_are_in_the_same_dollars():
    result = run("steam-host")
    power, gas, spread = (lever_of(result, key).value for key in ("wholesale_price", "fuel_price", "spread"))
    assert power == pytest.approx(6.6 * gas + spread)


@pytest.mark.parametrize(
    ("key", "edits", "words"),
    [
        (
            "wholesale_price",
            {"market.utility_costs.basis": "new_plant", "market.export_pricing": "contract"},
            "Vary new_plant_cost",
        ),
        ("capacity_price", {"site.state": "HI"}, "Vary new_plant_cost"),
        ("spread", {"site.state": "HI"}, "Vary new_plant_cost"),
        ("spread", {"market.price_year": 2024}, "from a past year"),
        ("new_plant_cost", {}, "is the hub's"),
        ("market.on_peak_usd_per_mwh", {}, "off the outlook"),
    ],
)
def test_a_lever_that_would_do_nothing_or_jump_is_refused_and_not_offered(key, edits, words):
    result = run("steam-host", edits)
    assert key not in [lever.key for lever in levers_of(result)]
    with pytest.raises(InputError, match=words):
        lever_of(result, key)
