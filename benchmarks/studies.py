import time

from cogen_core import evaluate, load_scenario
from cogen_core.plant import SCALABLE
from cogen_core.reports.export.handover import Handover
from cogen_core.studies.cases import Subject
from cogen_core.studies.deal.terms import deal_map, negotiable_terms
from cogen_core.studies.risk import assess_risk
from cogen_core.studies.screening import screen_customers
from cogen_core.studies.sensitivity import tornado
from cogen_core.studies.sizing import size_curve
from tests.helpers import random_customers, run

from . import Row, within_seconds
from .engine import THIRDS


def measure():
    scenario = load_scenario("campus", THIRDS | {"studies.risk.draws": 10_000})
    result = evaluate(scenario)
    terms, host = negotiable_terms(result)[:2], Subject("industry")
    assert (len(tornado(result, host).bars), len(size_curve(result, SCALABLE[0], 40))) == (15, 40)
    assert deal_map(result, *terms).all_accept.size >= 2500
    yield within_seconds("A 50 by 50 deal map", 0.3, lambda: deal_map(evaluate(scenario), *terms))
    yield within_seconds("A tornado of 15 inputs", 1, lambda: tornado(evaluate(scenario), host))
    yield within_seconds("A size curve of 40 points", 1, lambda: size_curve(evaluate(scenario), SCALABLE[0], 40))
    yield within_seconds("10,000 risk draws", 3, lambda: assess_risk(scenario), 3)
    yield within_seconds("The whole report", 3, lambda: Handover(run()).files(), 3)
    taken = {}
    for count in (1000, 250):
        start = time.perf_counter()
        screen_customers(scenario, random_customers(count))
        taken[count] = time.perf_counter() - start
    measured = f"{taken[1000]:.0f} s; {taken[250]:.0f} s for 250"
    yield Row("1,000 customers against the catalog", "60 s, in proportion", measured, taken[1000] <= 60)
