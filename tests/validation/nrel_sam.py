"""NREL's System Advisor Model, as recorded on one case. tests/finance/test_peer.py runs it live."""

from cogen_core import evaluate
from cogen_core.scenario import validate
from cogen_core.scenario.format_1 import to_format_2
from tests.sam import SAM_CASE, scenario_of

from .checks import RECOMPUTED, Check, OutsideSource


def checks():
    owner = evaluate(validate(to_format_2(scenario_of(SAM_CASE)))).parties["third_party"].investor
    yield Check(RECOMPUTED, "NPV", 23_032_995.96, owner.npv_usd, tolerance=0.01)
    yield Check(RECOMPUTED, "ROI of SAM's cash flows, %", 35.1506, owner.irr * 100, tolerance=0.00005, decimals=4)


SOURCE = OutsideSource(
    name="NREL's SAM",
    shows="One owner's loan, tax and measures, against another program's output on cases of our own making.",
    citation=(
        "The System Advisor Model's single-owner model, in dollars. These figures are its output, not a publication's. "
        "With the `peers` extra, the tests also match a live SAM's flows and NPV to a dollar on 100 seeded random "
        "cases."
    ),
    fed_in=(
        "The same 10 MW plant, prices, loan and tax to both programs (`tests/sam.py`). SAM's reserves, fees, insurance "
        "and state tax are set to zero."
    ),
    computed="Revenue, costs, the loan, the credit, depreciation, tax and the measures. There is no heat or dispatch.",
    checks=checks,
    differences=("SAM's own search for the ROI stops at 35.1505%.",),
)
