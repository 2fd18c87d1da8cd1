"""Each study at its full size. The times include evaluating the scenario."""

from cogen_core import backtest, evaluate, load_scenario
from cogen_core.plant import scalable_technologies
from cogen_core.reports.export.handover import Handover
from cogen_core.studies.cases import Subject
from cogen_core.studies.deal import deal_map, find_offers, negotiable_terms
from cogen_core.studies.risk import assess_risk
from cogen_core.studies.screening import screen_customers
from cogen_core.studies.sensitivity import tornado
from cogen_core.studies.sizing import size_curve
from tests.helpers import random_customers, run

from . import THIRDS, Row, seconds_once, within_seconds


def screening(scenario):
    thousand_s = seconds_once(lambda: screen_customers(scenario, random_customers(1000)))
    quarter_s = seconds_once(lambda: screen_customers(scenario, random_customers(250)))
    measured = f"{thousand_s:.0f} s; {quarter_s:.0f} s for 250"
    return Row("1,000 customers against the catalog", "60 s, in proportion", measured, met=thousand_s <= 60)


def measure():
    scenario = load_scenario("campus", THIRDS | {"studies.risk.draws": 10_000})
    two_terms = negotiable_terms(evaluate(scenario))[:2]

    def map_of_deals():
        return deal_map(evaluate(scenario), *two_terms)

    def hosts_tornado():
        return tornado(evaluate(scenario), Subject("industry"))

    def curve_of_sizes():
        return size_curve(evaluate(scenario), scalable_technologies(on_cost_curve=True)[0], 40)

    # Each study is as large as its row says.
    assert map_of_deals().all_accept.size >= 50 * 50
    assert len(hosts_tornado().bars) == 15
    assert len(curve_of_sizes()) == 40

    yield within_seconds("A 50 by 50 deal map", 0.3, map_of_deals)
    yield within_seconds("A tornado of 15 inputs", 1, hosts_tornado)
    yield within_seconds("A size curve of 40 points", 1, curve_of_sizes)
    yield within_seconds("10,000 risk draws", 3, lambda: assess_risk(scenario), repeats=3)
    yield within_seconds("The whole report", 3, lambda: Handover(run()).files(), repeats=3)
    yield screening(scenario)

    on_the_outlook = load_scenario("steam-host", {"studies.risk.draws": 10_000})
    yield within_seconds("The fallback and the best offers", 5, lambda: find_offers(on_the_outlook), repeats=3)
    yield within_seconds("A back-test on the outlook", 1, lambda: backtest(on_the_outlook).summary())
    yield within_seconds("10,000 risk draws on the outlook", 3, lambda: assess_risk(on_the_outlook), repeats=3)
