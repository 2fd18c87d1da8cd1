"""The Market and Site pages: their figures against the bundled tables, and what their forms show."""

import calendar

import pandas as pd
import plotly.graph_objects as go
import pytest

from cogen_core.bundle import DATA
from cogen_core.reports.exhibits.formats import text_of
from cogen_core.reports.exhibits.kinds import Cards, Chart, tables_of
from cogen_core.reports.views.inputs import inputs_table, key_assumptions
from cogen_core.reports.views.market import market_exhibits
from cogen_core.reports.views.state_facts import ownership_warnings, state_table, state_warnings
from cogen_core.scenario.market import HUBS
from tests.helpers import run
from tests.serving import Tab, components, in_process

HOST = "steam-host"
REAL = "real 2025 dollars"
NEW_PLANT = {"market.utility_costs.basis": "new_plant"}
CONTRACT = {"market.export_pricing": "contract"}
CURVE = {
    "market.source": "forward",
    "market.forward": {"start_year": 2029, "on_peak_usd_per_mwh": [80] * 24, "gas_usd_per_mmbtu": [5] * 24},
    "finance.first_year": 2029,
}


def table(title, edits=None):
    return next(each for each in tables_of(market_exhibits(run(HOST, edits))) if each.title.startswith(title))


def by_year(title, edits=None):
    frame = table(title, edits).rows.frame.set_index("Year")
    return frame.rename(columns=lambda heading: heading.partition(" (")[0])


def words_of(shown):
    return {text_of(row[0]): [text_of(item) for item in row[1:]] for row in shown.rows}


def form_at(app, path, *groups, example=HOST):
    """The paths on show, in order, and each control's properties."""
    tab = Tab(in_process(app), example)
    tab.path = path
    tab.draft["edits"] = list(groups)
    answer = tab.call("controls")
    paths = [each["props"]["data-path"] for each in components(answer["controls"]) if "data-path" in each["props"]]
    return paths, answer["status"]["props"]


def test_history_is_in_real_dollars_and_runs_into_the_three_cases():
    months = pd.read_csv(DATA / "hub_history.csv", comment="#").query("hub == 'indiana' and year == 2022")
    days = [calendar.monthrange(2022, month)[1] for month in range(1, 13)]
    index = 292.65 / 321.94  # BLS CPI-U, 2022 over 2025
    power = by_year("Power at")
    gas = by_year("Gas at")
    assert power["History"][2022] == pytest.approx((months["power_usd_per_mwh"] * days).sum() / 365 / index)
    assert list(power) == ["History", "Reference", "High gas", "Low gas"]
    assert (power["History"].last_valid_index(), power["Reference"].first_valid_index()) == (2025, 2026)
    assert power["High gas"][2040] == pytest.approx(6.6 * gas["High gas"][2040] + 17.3)
    assert all(REAL in heading for heading in table("Power at").columns[1:])


def test_the_past_spreads_average_to_the_one_in_use():
    spreads = by_year("The spread")
    assert spreads["That year's"].mean() == pytest.approx(17.3, abs=0.1)
    assert set(spreads["In use"]) == {17.3}


@pytest.mark.parametrize(
    ("edits", "title", "name", "real_price"),
    [
        ({"market.gas_usd_per_mmbtu": 6}, "Gas at", "This scenario", 6),
        ({"market.gas_usd_per_mmbtu": 6}, "Power at", "This scenario", 6.6 * 6 + 17.3),
        (CURVE, "Power at", "This scenario", 80 / 1.025**5),
        ({"market.export_pricing": "contract", "market.contract_usd_per_mwh": 70}, "Power at", "Contract", 70),
        (NEW_PLANT | {"market.gas_usd_per_mmbtu": 6}, "Power at", "New plant", 6.295 * 6 + 2.36),
    ],
)
def test_the_scenarios_own_price_is_drawn_where_it_differs(edits, title, name, real_price):
    assert by_year(title, edits)[name][2030] == pytest.approx(real_price)


@pytest.mark.parametrize(
    ("edits", "words"),
    [
        ({}, "Prices come from our outlook for Indiana Hub, on EIA's reference gas case."),
        ({"market.price_year": 2024}, "Prices come from one past year: 2024 at Indiana Hub."),
        ({"market.gas_usd_per_mmbtu": 6}, "our outlook, following gas; gas from the figures typed"),
        ({"market.gas_scale": 1.2}, "Gas is scaled to 120%."),
        (CURVE, "Prices come from your forward curve, and past its end from our outlook."),
        (NEW_PLANT, "exports comes from our outlook for Indiana Hub, on EIA's reference gas case. Avoided cost is a"),
        (NEW_PLANT | CONTRACT, "the cost of a new combined cycle; gas from our outlook"),
    ],
)
def test_the_first_sentence_names_the_source_and_the_outlooks_error(edits, words):
    verdict = market_exhibits(run(HOST, edits))[0]
    assert words in verdict.text
    assert "our estimate" in verdict.detail
    assert "13%" in verdict.detail


def test_avoided_cost_adds_up_and_prices_capacity_as_the_card_does_with_no_hub():
    result = run(HOST, {"site.state": "AK"})
    avoided = table("The utility's avoided cost", {"site.state": "AK"})
    *parts_usd, total_usd = [row[2].value for row in avoided.rows]
    assert sum(parts_usd) == pytest.approx(total_usd)
    assert avoided.rows[-1][3].value == pytest.approx(total_usd / result.annual()["power_mwh"][1])
    cards = next(each for each in market_exhibits(result) if isinstance(each, Cards)).cards
    capacity = dict(cards[0].lines)["Capacity"]
    assert capacity != "$0/kW-yr"
    assert capacity in avoided.rows[1][1]


def test_carbon_is_shown_apart_from_fuel():
    def fuel_card(usd_per_tonne):
        exhibits = market_exhibits(run(HOST, {"market.carbon_usd_per_tonne": usd_per_tonne, "finance.inflation": 0}))
        return next(each for each in exhibits if isinstance(each, Cards)).cards[1]

    assert fuel_card(100).figure == fuel_card(0).figure
    assert dict(fuel_card(100).lines)["Carbon, on top"] == "$5.31/MMBtu"  # 53.06 kg a MMBtu
    assert "Carbon, on top" not in dict(fuel_card(0).lines)


@pytest.mark.parametrize("hub", HUBS)
def test_every_hub_has_valid_charts(hub):
    result = run(
        HOST, {"market.hub": hub, "equipment.kind": "none", "finance.life_years": 1, "finance.debt.fraction": 0}
    )
    charts = [each for each in market_exhibits(result) if isinstance(each, Chart)]
    assert all(go.Figure(chart.figure).data for chart in charts[:3])
    assert charts[0].title.startswith("Gas" if hub == "none" else "Power")
    assert state_table(result).rows


def test_the_states_facts_say_what_is_typed():
    facts = words_of(state_table(run(HOST, {"site.state": "CA", "market.grid_loss_share": 0.07})))
    assert facts["Hub"][0] == "NP15"
    assert facts["State tax"][0] == "8.84%"
    assert facts["Carbon price"][0] == "$28/tonne"
    assert facts["Grid losses"][:2] == ["7%", "This scenario's"]


@pytest.mark.parametrize(
    ("state", "words"), [("FL", "poor stand-in"), ("HI", "no wholesale hub"), ("NY", "rate base"), ("OR", "poorly")]
)
def test_a_state_carries_its_warning(state, words):
    assert words in " ".join(state_warnings(run(HOST, {"site.state": state})))


def test_ownership_warns_only_of_a_stake_in_rate_base():
    assert ownership_warnings(run(HOST, {"site.state": "NY"}))
    assert not ownership_warnings(run(HOST, {"site.state": "NY", "parties.utility.regulated": False}))


@pytest.mark.parametrize("order", [list, reversed])
def test_a_hub_given_with_a_state_wins_in_either_order(app, order):
    group = dict(order([("site.state", {"$typed": "TX"}), ("market.hub", "spp-south")]))
    _, props = form_at(app, "/site", group)
    assert (props["in-site-state"]["value"], props["in-market-hub"]["value"]) == ("TX", "spp-south")


def test_an_idle_input_is_hidden_unless_it_was_typed(app):
    paths, _ = form_at(app, "/market")
    assert paths[:5] == ["site.state", "market.hub", "market.source", "market.outlook", "market.spread_usd_per_mwh"]
    assert "market.spread_usd_per_mwh" in form_at(app, "/market", NEW_PLANT)[0]
    assert "market.spread_usd_per_mwh" not in form_at(app, "/market", NEW_PLANT | CONTRACT)[0]
    _, props = form_at(app, "/market", {"market.spread_usd_per_mwh": 20}, NEW_PLANT | CONTRACT)
    assert props["caution-market-spread_usd_per_mwh"]["children"].startswith("No effect, because")


def test_a_past_year_is_in_plain_view_and_in_step_with_the_source(app):
    assert "market.price_year" not in form_at(app, "/market")[0]
    assert "market.price_year" in form_at(app, "/market", {"market.price_year": 2024})[0]
    typed = {"market.price_year": {"$typed": "2024"}}
    assert form_at(app, "/market", typed)[1]["in-market-source"]["value"] == "bundled"
    assert "market.price_year" not in form_at(app, "/market", typed, {"market.source": {"$typed": "outlook"}})[0]


def test_a_new_site_starts_in_a_state_on_the_outlook(tab):
    tab.command("start")
    tab.path = "/market"
    props = tab.call("controls")["status"]["props"]
    assert (props["in-site-state"]["value"], props["in-market-source"]["value"]) == ("IN", "outlook")


def test_key_assumptions_give_the_figures_in_effect_and_leave_out_the_idle():
    listed = words_of(key_assumptions(run(HOST), "planner"))
    assert listed["State"][0] == "Indiana"
    assert listed["Power's spread over gas"][0].startswith("$17.3/MWh")
    assert {"First year of operation", "Inflation", "Gas outlook", "Avoided cost", "Carbon price"} <= set(listed)
    assert "Avoided cost" not in words_of(key_assumptions(run(HOST), "counterpart"))

    on_history = words_of(key_assumptions(run("campus"), "planner"))
    assert on_history["State"][0].startswith("New York")
    assert on_history["Past year of prices"][0].startswith("2025")
    assert "Gas outlook" not in on_history
    assert "market.outlook" not in [row[-1] for row in inputs_table(run("campus"), "planner").rows]
