"""One evaluation, and finance in a batch, against NREL's SAM."""

import numpy as np
from PySAM import Utilityrate5

from cogen_core import evaluate, load_scenario
from cogen_core.evaluate import evaluate_cases
from cogen_core.scenario import PARTIES
from cogen_core.scenario.ownership import SHARE_KINDS
from tests.helpers import metered_edits
from tests.sam import Case, single_owner

from . import Row, seconds

THIRDS = {f"ownership.{party}.{kind}": 1 / 3 for party in PARTIES for kind in SHARE_KINDS}


def bills_model(result):
    model = Utilityrate5.default("CustomGenerationProfileCommercial")
    values = {"analysis_period": 25, "system_use_lifetime_output": 0, "degradation": [0]}
    for name, value in (values | {"gen": result.dispatch.expected.power_kw, "load": result.periods.power_kw}).items():
        model.value(name, value.tolist() if isinstance(value, np.ndarray) else value)
    return model


def measure():
    scenario = load_scenario("campus", THIRDS)
    owner, bills = single_owner(Case(years=25)), bills_model(evaluate(scenario))
    owner_s, bills_s = seconds(owner.execute, 9), seconds(bills.execute, 9)
    peer = f"SAM's Singleowner and Utilityrate5, {(owner_s + bills_s) * 1e3:.0f} ms"
    metered = load_scenario("campus", THIRDS | metered_edits())
    for work, each in (("One full evaluation", scenario), ("The same on a metered year", metered)):
        ours_s = seconds(lambda each=each: evaluate(each).summary(), 15)
        ratio = (owner_s + bills_s) / ours_s
        yield Row(work, "3× the peer's speed", f"{ours_s * 1e3:.0f} ms: {ratio:.1f}× {peer}", ratio >= 3)

    random, cases = np.random.default_rng(1), 10_000
    ranges = {"costs.scale": (0.7, 1.5), "terms.steam_discount": (0, 0.4), "finance.debt.rate": (0.03, 0.1)}
    columns = {path: random.uniform(*ends, cases) for path, ends in ranges.items()}

    def batch():
        accounts = evaluate_cases(scenario, columns)
        positions = [accounts.measures(name).npv_usd for name in (*PARTIES, "ratepayers")]
        return positions, [(each.investor.npv_usd, each.investor.irr) for each in accounts.parties.values()]

    case_s = seconds(batch) / cases
    measured = f"{case_s * 1e6:.0f} µs a case: {owner_s / case_s:,.0f}× Singleowner, {owner_s * 1e3:.0f} ms"
    yield Row("Finance, in a batch of 10,000", "500× the peer's speed", measured, owner_s / case_s >= 500)
