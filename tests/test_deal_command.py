"""`cogen deal` and `deal()`: the fallback, the offers, and that their edits replay."""

import json

import pytest

from cogen_core import InputError, deal, evaluate, load_scenario
from cogen_core.cli import main
from cogen_core.public import deal as public_deal
from tests.helpers import FEW_PLANTS

PATIENT_HOST = FEW_PLANTS | {"parties.industry.longest_payback_years": 8}
NO_OFFER = FEW_PLANTS | {"market.price_year": 2024}


def printed(capsys, command, example, settings, *flags):
    values = {path: value if isinstance(value, str) else json.dumps(value) for path, value in settings.items()}
    assert main([command, example, *(f"--set={path}={value}" for path, value in values.items()), *flags]) == 0
    return capsys.readouterr().out


def positions_usd(run_summary):
    parties = {name: party["position_npv_usd"] for name, party in run_summary["parties"].items()}
    return parties | {"ratepayers": run_summary["ratepayers"]["npv_usd"]}


@pytest.mark.parametrize(
    ("example", "settings"),
    [("campus", PATIENT_HOST), ("campus", NO_OFFER), ("steam-host", {"studies.sizing.most_units": 1})],
)
def test_all_edits_replay_in_python_and_on_the_command_line(example, settings, capsys):
    summary = json.loads(printed(capsys, "deal", example, settings, "--json"))
    proposals = summary["offers"] or [summary["nearest"]]
    assert summary["fallback"] in summary["alternatives"]
    for option in [*summary["alternatives"], *proposals]:
        edits = settings | option["edits"]
        expected_usd = pytest.approx(option["position_npv_usd"], abs=0.01)
        assert positions_usd(evaluate(load_scenario(example, edits)).summary()) == expected_usd, option["name"]
        assert positions_usd(json.loads(printed(capsys, "run", example, edits, "--json"))) == expected_usd


def test_with_no_offer_the_nearest_says_who_falls_short_and_by_how_much():
    summary = deal(load_scenario("campus", NO_OFFER)).summary()
    nearest = summary["nearest"]
    assert (summary["offers"], nearest["objectors"]) == ([], ["ratepayers"])
    assert nearest["shortfall_usd"] == pytest.approx(-nearest["position_npv_usd"]["ratepayers"])


def test_the_baseline_moves_the_map_by_the_fallback_and_leaves_the_offers_alone():
    scenario = load_scenario("campus", PATIENT_HOST)
    usual = deal(scenario)
    from_nothing = deal(scenario, baseline="no_project")
    gaps_usd = from_nothing.to_frame().industry_surplus_usd - usual.to_frame().industry_surplus_usd
    assert gaps_usd.to_numpy() == pytest.approx(usual.summary()["fallback"]["position_npv_usd"]["industry"])
    assert usual.summary()["offers"] == from_nothing.summary()["offers"] != []
    assert (usual.summary()["baseline"], from_nothing.summary()["baseline"]) == ("fallback", "no_project")
    with pytest.raises(InputError, match="Did you mean no_project"):
        deal(scenario, baseline="no-project")


def test_the_frame_needs_no_search_for_offers(monkeypatch):
    monkeypatch.delattr(public_deal, "find_offers")
    assert len(deal(load_scenario("campus", PATIENT_HOST)).to_frame()) == 51 * 51


def test_terms_that_the_lender_would_refuse_make_no_deal():
    heavy_loan = {"finance.debt.fraction": 0.9, "finance.debt.term_years": 7, "parties.utility.regulated": False}
    summary = deal(load_scenario("campus", FEW_PLANTS | heavy_loan)).summary()
    assert not summary["deal_exists"]
    assert summary["suggested"]["lender_accepts"] is False
    assert summary["suggested"]["edits"]  # programs written for earlier releases read them
    assert "lender" in summary["suggested"]["objectors"]


def test_the_fallback_and_the_offers_are_printed_first(capsys):
    text = printed(capsys, "deal", "campus", PATIENT_HOST)
    assert text.startswith("With no deal, the host would build")
    assert text.index("Offer 1") < text.index("Walk-away")


def test_a_host_held_back_only_by_its_payback_limit_is_flagged(capsys):
    (held_back,) = (
        alternative
        for alternative in deal(load_scenario("campus", NO_OFFER)).summary()["alternatives"]
        if "behind its meter" in alternative["name"]
    )
    text = " ".join(printed(capsys, "deal", "campus", NO_OFFER).split())
    assert f"costing ratepayers ${-held_back['position_npv_usd']['ratepayers'] / 1e6:.0f}M" in text
    assert f"That pays back in {held_back['payback_years']:.1f} years, against a limit of 5 (simple payback)." in text
