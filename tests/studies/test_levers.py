import numpy as np
import pytest

from cogen_core import InputError
from cogen_core.examples import example_names
from cogen_core.finance.lines import HEAT_SALES
from cogen_core.scenario import PARTIES
from cogen_core.studies.cases import Subject, read_measure
from cogen_core.studies.levers import HEADLINES, lever_of, levers_of
from tests.helpers import rerun, run


@pytest.mark.parametrize("example", example_names())
def test_a_headline_set_to_a_value_reads_back_as_that_value(example):
    result = run(example)
    for key in HEADLINES:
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
