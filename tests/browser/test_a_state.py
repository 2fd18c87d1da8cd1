"""Picking a state and an outlook, in a real browser."""

from cogen_core.examples import OPENING_EXAMPLE
from cogen_core.reports.exhibits.formats import money
from tests.helpers import run


def boxes(planner, *keys):
    return [planner.control(key).input_value() for key in keys]


def test_a_state_and_an_outlook_are_picked_and_undone(newcomer):
    planner = newcomer
    opening_scores = planner.text("#scoreboard")
    planner.go("Ownership")
    planner.click("Host: hurdle rate and tax")
    planner.go("Site")
    planner.click("The state's other facts")
    place = ("site.state", "market.hub", "site.time_zone")
    assert boxes(planner, *place) == ["IN", "indiana", "America/Indiana/Indianapolis"]
    assert planner.page.locator(".cautions").count() == 0

    planner.choose("site.state", "NY")
    assert boxes(planner, *place) == ["NY", "hudson-valley", "America/New_York"]
    assert "cannot put generation in rate base" in planner.text(".cautions")
    planner.go("Ownership")
    assert boxes(planner, "parties.industry.state_tax_rate") == ["7.25"]
    assert "cannot put generation in rate base" in planner.text(".cautions")

    planner.go("Market")
    planner.choose("market.outlook", "high_gas")
    assert "our outlook for Hudson Valley (Zone G), on EIA's high-price gas case" in planner.text(".verdict")
    engine = run(OPENING_EXAMPLE, {"site.state": "NY", "market.outlook": "high_gas"})
    assert money(engine.ratepayers.npv_usd) in planner.text("#scoreboard")

    planner.choose("market.source", "bundled")
    planner.type("market.price_year", 2022)
    assert "one past year: 2022" in planner.text(".verdict")
    planner.choose("market.source", "outlook")
    assert money(engine.ratepayers.npv_usd) in planner.text("#scoreboard")

    planner.go("Site")
    for _ in range(5):
        planner.click("Undo", "header")
    assert boxes(planner, *place) == ["IN", "indiana", "America/Indiana/Indianapolis"]
    assert planner.text("#scoreboard") == opening_scores
    planner.go("Ownership")
    assert boxes(planner, "parties.industry.state_tax_rate") == ["4.9"]
