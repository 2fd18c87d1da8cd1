"""The tests of a qualifying cogeneration facility (18 CFR 292.205), on the first year's operation."""

from dataclasses import dataclass

import numpy as np

from ...dispatch.inputs import DispatchInputs
from ...dispatch.totals import Totals
from ...plant.technologies import lhv_per_hhv
from ...scenario import Scenario
from ...scenario.finance import TAX_RULES
from ...units import KW_PER_MW, MMBTU_PER_KWH, Array
from ..timeline import Number, ratio

_HOST_USE_PRESUMED_UP_TO_KW = 5000


@dataclass(frozen=True, eq=False)
class PurpaTest:
    """Fractions. `value` is NaN for a plant that does not run."""

    name: str
    value: Array
    limit: Number
    is_maximum: bool = False

    @property
    def margin(self) -> Array:
        return self.limit - self.value if self.is_maximum else self.value - self.limit

    @property
    def passed(self) -> np.typing.NDArray[np.bool_]:
        return self.margin >= -1e-9


def purpa_tests(scenario: Scenario, inputs: DispatchInputs, totals: Totals) -> list[PurpaTest]:
    """Those that apply to this plant under the chosen rules."""
    rules = TAX_RULES[scenario.finance.tax.rules]
    mmbtu_per_mwh = KW_PER_MW * MMBTU_PER_KWH
    power = (totals.power_mwh - totals.auxiliary_mwh)[..., :1] * mmbtu_per_mwh
    heat, fuel = totals.useful_heat_mmbtu[..., :1], totals.fuel_mmbtu[..., :1]
    heat_share = ratio(heat, heat + power)
    tests = []
    # A bottoming cycle burns nothing of its own, and has neither an operating nor an efficiency standard.
    if fuel.any() or not power.any():
        tests.append(PurpaTest("Useful heat, as a share of output", heat_share, 0.05))
        if lhv_share := lhv_per_hhv(inputs.equipment):  # only gas and oil count
            efficiency = ratio(power + heat / 2, fuel * lhv_share)
            limit = np.where(heat_share < 0.15, 0.45, 0.425)
            tests.append(PurpaTest("Power plus half the heat, over fuel (LHV)", efficiency, limit))
    if rules["host_use_test"] and inputs.plant.rated_kw > _HOST_USE_PRESUMED_UP_TO_KW:
        used = ratio(heat + totals.onsite_mwh[..., :1] * mmbtu_per_mwh, heat + power)
        tests.append(PurpaTest("Output used by the host", used, 0.5))
    if (cap := rules["utility_ownership_cap"]) is not None:
        owned = np.atleast_1d(scenario.ownership.utility.capital)
        tests.append(PurpaTest("Utility's share of ownership", owned, cap, is_maximum=True))
    return tests


def qualifies(scenario: Scenario, tests: list[PurpaTest]) -> Number:
    """1 or 0, by case."""
    status = scenario.finance.tax.qualifying_facility
    passed: Number = float(status != "no")
    for test in tests if status == "test" else ():
        passed = np.where(test.passed, passed, 0.0)
    return passed


def what_status_changes(scenario: Scenario) -> str:
    if TAX_RULES[scenario.finance.tax.rules]["status_sets_property_class"]:
        return (
            "A qualifying facility earns energy credits and five-year depreciation. Any other is public utility "
            "property: no energy credits, and 10 or 15 years."
        )
    return (
        "The status changes no tax here. It obliges the utility to buy the plant's power and supply back-up, though "
        "above 20 MW in MISO, PJM, ISO-NE, NYISO and ERCOT the utility may be relieved of buying."
    )
