"""El-Dewieny, Farghal and Riad's plants on three steam headers."""

import numpy as np

from cogen_core.finance.measures import Measures
from cogen_core.finance.timeline import Timeline
from tests.helpers import run

from .checks import FITTED, PRINTED, Check, OutsideSource

# Their Table 2, alternative 3, in millions: the equity, ten years, and then the salvage.
PRINTED_FLOWS = [-10.81, 5.98, 3.61, 3.39, 3.20, 3.03, 2.82, 2.61, 2.41, 2.19, 2.03, 1.50]
DISCOUNT_RATE = 0.18


def measures_of_printed_flows():
    measures = Measures(np.array(PRINTED_FLOWS), DISCOUNT_RATE, Timeline(1, 10, 11))
    label = "Alternative 3, from its printed flows"
    yield Check(PRINTED, f"{label}: NPV", 5.51, measures.npv_usd[0], tolerance=0.02)
    yield Check(PRINTED, f"{label}: B/I", 1.51, measures.benefit_investment_ratio[0], tolerance=0.005)
    yield Check(PRINTED, f"{label}: ROI, %", 35, measures.irr[0] * 100, tolerance=0.5, decimals=1)


def example(name, power_mw, efficiency_percent, roi_percent):
    """An example beside the alternative that it imitates. Nothing here is tested."""
    result = run(f"three-header-{name}")
    year = result.operation
    host = result.parties["industry"].position

    def reported(figure, reference, ours, decimals=1):
        return Check(PRINTED, f"{name.title()}: {figure}", reference, ours, tolerance=None, decimals=decimals)

    yield reported("our rating beside their output, MW", power_mw, result.plant.rated_kw / 1000)
    yield reported("mean power, MW", power_mw, year.power_mwh / 8760)
    yield reported("total efficiency, %", efficiency_percent, year.total_efficiency * 100, decimals=0)
    yield reported("ROI, %", roi_percent, host.irr * 100)


def power_load():
    periods = run("three-header-fired").periods
    mean_kw = np.average(periods.power_kw, weights=periods.hours)
    deviation_kw = np.average((periods.power_kw - mean_kw) ** 2, weights=periods.hours) ** 0.5
    yield Check(FITTED, "Power load's mean, kW", 45_000, mean_kw, tolerance=0.01, decimals=0)
    yield Check(FITTED, "Its deviation, (high - low) / 6, kW", 10_000 / 6, deviation_kw, tolerance=0.01, decimals=0)


def checks():
    yield from measures_of_printed_flows()
    yield from example("steam", power_mw=37.0, efficiency_percent=85, roi_percent=45.5)
    yield from example("fired", power_mw=65.4, efficiency_percent=81, roi_percent=48.7)
    yield from power_load()


SOURCE = OutsideSource(
    name="El-Dewieny, Farghal and Riad",
    shows="Only that NPV, B/I and ROI follow from its printed cash flows. Its plants and returns are not reproduced.",
    citation=(
        "*An Optimization Scheme for the Economic Assessment of Cogeneration Systems*, Tables 1 and 2. Money is in "
        "millions of dollars, at 18%. The examples `three-header-steam` and `three-header-fired` imitate its "
        "alternatives 1 and 4."
    ),
    fed_in=(
        "For the first three rows, its printed cash flows of alternative 3, and nothing else. The examples take its "
        "loads, limits, prices and finance. Their low and high loads were backed out of its means and deviations, and "
        "the steam example's inlet steam and boilers are assumed."
    ),
    computed=(
        "The three measures of those flows. For the examples, everything from dispatch to the return, of which only "
        "the load's distribution is tested."
    ),
    checks=checks,
    differences=(
        "Its steam turbines' coefficients are not printed, so the steam example is made from their limits and IF97.",
        "Its duct burners give more heat than they burn, so the fired example is less efficient here, and earns far "
        "less.",
        "Its gas turbines read as 21.3 MW each, which the example uses, but its total of 65.4 MW is three of 21.8.",
    ),
)
