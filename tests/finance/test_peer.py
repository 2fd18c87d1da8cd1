import importlib.util

import pytest

from cogen_core import evaluate
from cogen_core.scenario import validate
from cogen_core.scenario.format_1 import to_format_2
from tests.conftest import unavailable
from tests.sam import random_case, scenario_of, single_owner


def test_flows_and_npv_match_a_live_sam_to_a_dollar():
    if not importlib.util.find_spec("PySAM"):
        unavailable("PySAM is not installed (the peers extra)")
    for case in map(random_case, range(100)):
        (peer := single_owner(case)).execute()
        ours = evaluate(validate(to_format_2(scenario_of(case)))).parties["third_party"].investor
        assert ours.flows_usd == pytest.approx(peer.Outputs.cf_project_return_aftertax, abs=1), case
        assert ours.npv_usd == pytest.approx(peer.Outputs.project_return_aftertax_npv, abs=1), case
