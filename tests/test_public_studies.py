"""The studies as Python functions: the command's own answer, a frame that agrees with it, and plain refusals."""

import inspect
import json
import math
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import cogen_core
from cogen_core import InputError, backtest, breakeven, deal, evaluate, load_scenario, risk, screen, size, tornado
from cogen_core.cli import main

STUDIES = [size, tornado, breakeven, deal, risk, screen, backtest]
CUSTOMERS = """Name,Mean power (kW),Mean heat (MMBtu/h)
Small works,"2,500",12
Unmetered works,unknown,20
Large works,9000,35
"""


@pytest.fixture(scope="module")
def campus():
    return load_scenario("campus")


@pytest.fixture
def customers(tmp_path):
    file = tmp_path / "customers.csv"
    file.write_text(CUSTOMERS, encoding="utf-8")
    return file


def printed_json(capsys, *words):
    assert main([*map(str, words), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def is_plain(value):
    if type(value) is dict:
        return all(type(key) is str and is_plain(item) for key, item in value.items())
    if type(value) is list:
        return all(map(is_plain, value))
    if type(value) is float:
        return math.isfinite(value)
    return value is None or type(value) in (str, int, bool)


def position_npv_usd(edits, party="industry"):
    return evaluate(load_scenario("campus", edits)).outcome(party).npv_usd


@pytest.mark.parametrize(
    ("study", "options"),
    [
        (size, {"party": "ratepayers", "objective": "roi"}),
        (tornado, {"input": "fuel_price=3:7", "party": "utility", "view": "position", "measure": "payback"}),
        (breakeven, {"input": "capacity_price", "measure": "bi", "target": 2}),
        (deal, {"across": "ownership.third_party", "down": "ownership.utility"}),
        (risk, {"draws": 50, "seed": 0}),
        (screen, {"party": "industry", "objective": "npv_per_dollar"}),
        *((study, {}) for study in STUDIES),
    ],
)
def test_a_summary_is_the_commands_json_and_a_result_has_two_public_methods(study, options, capsys):
    example = "campus" if options else "buffalo-hospital"
    result = study(load_scenario(example), **options)
    flags = [f"--{name}={value}" for name, value in options.items()]
    assert result.summary() == printed_json(capsys, study.__name__, example, *flags)
    assert is_plain(result.summary())
    assert [name for name in dir(result) if not name.startswith("_")] == ["summary", "to_frame"]
    assert 1 < len(repr(result).splitlines()) <= 7
    assert len(repr(result)) < 600

    frame = result.to_frame()
    assert frame.index.is_unique
    assert all(frame.index.names)
    assert set(frame.dtypes.astype(str)) <= {"float64", "int64", "bool", "str"}


@pytest.mark.parametrize("study", STUDIES)
def test_options_are_keywords_only(study):
    _scenario, *options = inspect.signature(study).parameters.values()
    assert {option.kind for option in options} <= {inspect.Parameter.KEYWORD_ONLY}


def test_changing_a_summary_or_a_frame_leaves_the_result_alone(campus):
    result = risk(campus, draws=20)
    before = result.summary()
    result.summary()["position"]["industry"]["drivers"].clear()
    frame = result.to_frame()
    frame.loc[:, "all_accept"] = False
    assert result.summary() == before


def test_the_size_frame_has_every_plant_with_the_best_first(campus):
    result = size(campus, party="industry", objective="roi")
    frame = result.to_frame()
    summary = result.summary()
    assert frame.loc[1, "name"] == summary["best"]["name"]
    assert frame.loc[1, "npv_usd"] == pytest.approx(position_npv_usd(summary["best"]["edits"]))
    assert frame.irr.dropna().is_monotonic_decreasing
    on_curves = [plant for curve in summary["curves"].values() for plant in curve]
    assert {plant["npv_usd"] for plant in summary["ranking"] + on_curves} <= set(frame.npv_usd)


def test_a_frame_with_no_rows_keeps_its_columns():
    too_small = load_scenario("buffalo-hospital", {"studies.sizing.sizes_kw": [1]})
    result = size(too_small)
    assert result.to_frame().empty
    assert result.to_frame().npv_usd.dtype == float
    assert "No plant" in repr(result)


def test_the_tornado_frame_has_plain_runs_at_each_end(campus):
    frame = tornado(campus, input=["finance.debt.rate", "fuel_price=3:7"], party="industry").to_frame()
    assert list(frame.index) == ["fuel_price", "finance.debt.rate"]
    assert list(frame.unit) == ["$/MMBtu", "fraction"]
    fuel = frame.loc["fuel_price"]
    assert (fuel.low_value, fuel.high_value) == (3, 7)
    assert fuel.low_npv_usd == pytest.approx(position_npv_usd({"market.gas_usd_per_mmbtu": 3}))
    assert fuel.base_npv_usd == pytest.approx(position_npv_usd({}))
    assert fuel.high_npv_usd == pytest.approx(position_npv_usd({"market.gas_usd_per_mmbtu": 7}))


def test_an_end_that_cannot_be_run_is_nan_and_is_noted(campus):
    result = tornado(campus, input="finance.life_years=20:1e300")
    assert math.isnan(result.to_frame().high_npv_usd.item())
    assert "Project life cannot be" in result.summary()["notes"][0]
    assert "could not be run" in repr(result)


def test_the_breakeven_frame_has_a_value_or_a_reason(campus):
    frame = breakeven(campus, input=("fuel_price", "capacity_price"), target=np.int64(1000)).to_frame()
    price = frame.breakeven_value["fuel_price"]
    assert position_npv_usd({"market.gas_usd_per_mmbtu": price}) == pytest.approx(1000, abs=1)
    assert list(frame.breakeven_value.isna()) == list(frame.reason.notna()) == [False, True]


def test_a_row_of_the_deal_frame_is_a_plain_run_at_its_index(campus):
    frame = deal(campus, across="finance.debt.fraction", down="costs.scale").to_frame()
    assert len(frame) == 51 * 51
    point = frame.index[700]
    edits = dict(zip(frame.index.names, point, strict=True))
    assert frame.industry_surplus_usd[point] == pytest.approx(position_npv_usd(edits))
    assert frame.ratepayers_surplus_usd[point] == pytest.approx(position_npv_usd(edits, "ratepayers"))


def test_the_risk_frame_gives_the_summarys_statistics(campus):
    result = risk(campus, draws=np.int64(200), seed=3)
    frame = result.to_frame()
    summary = result.summary()
    assert len(frame) == summary["draws"] == 200
    assert frame.all_accept.mean() == summary["chance_all_gain"]
    for view in ("position", "investor"):
        for party, exposure in summary[view].items():
            npv_usd = frame[f"{party}_{view}_npv_usd"]
            assert npv_usd.quantile(0.1) == pytest.approx(exposure["p10_usd"], abs=0.01)
            assert (npv_usd < 0).mean() == exposure["chance_of_loss"]


def test_the_screen_frame_has_each_unit_at_each_hub(campus):
    result = screen(campus)
    by_hub = result.to_frame().npv_usd.unstack("hub")
    assert by_hub.to_dict("index") == result.summary()["scores"]


def test_customers_are_ranked_with_a_bad_row_last(campus, customers, capsys):
    result = screen(campus, customers=customers, hints={"decimal": "point"})
    assert result.summary() == printed_json(capsys, "screen", "campus", "--customers", customers, "--decimal", "point")
    frame = result.to_frame()
    assert list(frame.index) == ["Large works", "Small works", "Unmetered works"]
    assert list(frame.npv_usd.isna()) == list(frame.problem.notna()) == [False, False, True]
    assert "could not be run: 1" in repr(result)


def test_hints_reach_the_file_of_customers(campus, customers):
    (small_works,) = [
        customer
        for customer in screen(campus, customers=customers, hints={"decimal": "comma"}).summary()["customers"]
        if customer["name"] == "Small works"
    ]
    assert small_works["edits"]["site.power_kw"] == pytest.approx(2.5)
    with pytest.raises(InputError, match="Did you mean decimal"):
        screen(campus, customers=customers, hints={"decimals": "point"})
    with pytest.raises(InputError, match="takes one file"):
        screen(campus, customers=f"{customers},{customers}")


@pytest.mark.parametrize("study", STUDIES)
@pytest.mark.parametrize("given", ["campus", None, {}])
def test_only_a_scenario_is_studied(study, given):
    with pytest.raises(InputError, match="takes a Scenario"):
        study(given)


@pytest.mark.parametrize(
    ("study", "options", "message"),
    [
        (size, {"party": "utilty"}, "party cannot be 'utilty'. Did you mean utility?"),
        (size, {"objective": "irr"}, "objective cannot be 'irr'"),
        (screen, {"party": ["utility"]}, "party cannot be"),
        (screen, {"hints": {"decimal": "comma"}}, "none was given"),
        (screen, {"customers": "nowhere.csv"}, "Cannot read nowhere.csv"),
        (screen, {"customers": ""}, "blank"),
        (screen, {"customers": pd.DataFrame()}, "not a DataFrame"),
        (screen, {"customers": "nowhere.csv", "hints": "comma"}, "hints must be a dict"),
        (tornado, {"party": "all"}, "party cannot be 'all'"),
        (tornado, {"view": ""}, "view cannot be ''"),
        (tornado, {"measure": "npv_usd"}, "measure cannot be 'npv_usd'"),
        (tornado, {"input": "fuel_prise"}, "Did you mean fuel_price?"),
        (tornado, {"input": "fuel_price=3"}, "NAME=LOW:HIGH"),
        (tornado, {"input": "fuel_price=nan:7"}, "must be a number"),
        (tornado, {"input": []}, "empty list"),
        (tornado, {"input": [3]}, "must be an input's name"),
        (breakeven, {"input": "market.hub"}, "not a number"),
        (breakeven, {"input": "fuel_price=3:7"}, "no range"),
        (breakeven, {"target": math.nan}, "target is out of range"),
        (breakeven, {"target": 10**400}, "target is out of range"),
        (breakeven, {"target": "20%"}, "target must be a number"),
        (breakeven, {"target": True}, "target must be a number"),
        (breakeven, {"measure": "payback", "target": 0}, "target is out of range"),
        (deal, {"across": "heat_prize"}, "Did you mean heat_price?"),
        (deal, {"across": "heat_price", "down": "heat_price"}, "two different terms"),
        (deal, {"down": ""}, "down must be an input's name"),
        (risk, {"draws": 0}, "Draws must be from"),
        (risk, {"draws": 10**30}, "Draws must be from"),
        (risk, {"draws": 100.5}, "draws must be a whole number"),
        (risk, {"seed": -1}, "Seed must be from"),
        (risk, {"seed": True}, "seed must be a whole number"),
    ],
)
def test_a_bad_option_is_refused_by_name(study, options, message, campus):
    with pytest.raises(InputError) as refusal:
        study(campus, **options)
    assert message in str(refusal.value)


def test_importing_the_engine_loads_nothing_that_draws():
    program = "import sys, cogen_core; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert cogen_core.size.__module__ in loaded
    assert not {"dash", "matplotlib", "plotly", "cogen_core.reports"} & set(loaded)


def test_naming_the_usual_term_of_the_other_axis_turns_the_map():
    summary = cogen_core.deal(cogen_core.load_scenario("dayton-engine"), across="heat_price").summary()
    assert (summary["across"]["input"], summary["down"]["input"]) == ("heat_price", "ownership.utility")


def test_sizing_says_so_when_no_plant_pays_or_the_party_has_no_stake(capsys):
    assert "No plant pays" in repr(cogen_core.size(cogen_core.load_scenario("campus", {"market.hub": "houston"})))
    assert "has no stake" in repr(cogen_core.size(cogen_core.load_scenario("campus"), party="third_party"))
    assert main(["size", "campus", "--party", "third_party"]) == 0
    assert "has no stake" in capsys.readouterr().out
