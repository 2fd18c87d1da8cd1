import pytest

from cogen_core.reports.views.overview import overview
from cogen_core.studies.conditions import conditions_for_a_yes, present_shortfalls_usd
from tests.helpers import rerun, run

NO_HELP = {
    "site.boiler.new": False,
    "market.capacity_usd_per_kw_year.base": None,
    "market.utility_costs.network_usd_per_kw_year": 0,
}


def by_name(result):
    return {condition.name: condition for condition in conditions_for_a_yes(result)}


@pytest.mark.parametrize(
    ("example", "edits", "names"),
    [
        ("steam-host", NO_HELP, {"installed_cost", "spread", "capacity_value", "network_cost"}),
        ("steam-host", NO_HELP | {"operation.rule": "economic"}, {"installed_cost", "spread"}),
        ("steam-host", {"terms.steam_discount": -1, "costs.scale": 0.5}, {"heat_price"}),
        ("campus", {"market.price_year": 2024}, {"installed_cost", "wholesale_price", "capacity_value"}),
        ("dayton-engine", {}, {"boiler_due"}),
    ],
)
def test_each_condition_is_enough_and_only_just(example, edits, names):
    result = run(example, edits)
    conditions = conditions_for_a_yes(result)
    solved = [condition for condition in conditions if condition.edits]
    assert names <= {condition.name for condition in solved}
    for condition in solved:
        changed = rerun(result, condition.edits)
        assert changed.objectors == (() if condition.lender_accepts else ("lender",)), condition.name
        if remedy := condition.remedy:
            two_digits = 2 * 10**-remedy.decimals
            short = condition.needed - two_digits if remedy.rise_helps else condition.needed + two_digits
            assert rerun(result, remedy.lever.edits(result.scenario, short)).objecting_stakeholders, condition.name
    distances = [condition.distance for condition in solved if condition.distance is not None]
    assert distances == sorted(distances)
    assert conditions[: len(solved)] == solved


def test_distance_is_the_share_of_the_way_to_the_best_realistic_value():
    """Indiana's spread averaged $17.3/MWh and reached $33.2. Installed cost is taken to fall by 15% at most."""
    conditions = by_name(run("steam-host", NO_HELP))
    spread = conditions["spread"]
    assert spread.distance == pytest.approx((spread.needed - 17.3) / (33.2 - 17.3))
    cost = conditions["installed_cost"]
    assert cost.distance == pytest.approx((1 - cost.edits["costs.scale"]) / 0.15)
    assert (spread.is_realistic, cost.is_realistic) == (True, False)


def test_a_boilers_saving_reaches_ratepayers_through_the_heat_price():
    without = run("steam-host", NO_HELP | {"terms.steam_discount": 0, "site.boiler.new_cost_usd": 2e8})
    boiler = by_name(without)["boiler_due"]
    assert "ratepayers" in rerun(without, {"site.boiler.new": True}).objectors
    assert boiler.edits["terms.steam_discount"] < 0
    assert not rerun(without, boiler.edits).objectors


def test_what_cannot_do_it_alone_says_how_much_it_helps():
    """Avoided network cost is the ratepayers' gain, and does nothing for a host that loses too."""
    result = run("campus", {"market.price_year": 2024})
    network = by_name(result)["network_cost"]
    at_its_highest = rerun(result, {"market.utility_costs.network_usd_per_kw_year": 199})
    assert (network.needed, network.edits, at_its_highest.objecting_stakeholders) == (None, None, ("industry",))
    assert network.closes_usd == pytest.approx({"industry": 0, "ratepayers": -result.ratepayers.npv_usd})
    assert network.best_help_usd == pytest.approx(-result.ratepayers.npv_usd)
    assert present_shortfalls_usd(at_its_highest) == pytest.approx({"industry": -result.outcome("industry").npv_usd})


def test_overview_shows_the_conditions_only_for_a_no():
    def titles(result):
        return [getattr(exhibit, "title", "") for exhibit in overview(result)]

    assert "What would have to be true" in titles(run("campus", {"market.price_year": 2024}))
    assert "What would have to be true" not in titles(run("campus"))
