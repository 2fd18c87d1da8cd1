"""Mayer's gas turbine at a Buffalo hospital."""

from cogen_core.studies.sizing import size_plants
from tests.helpers import run

from .checks import FITTED, PRINTED, RECOMPUTED, Check, OutsideSource, within

HOURS_IN_A_MONTH = 720  # as the thesis counts them


def close(evidence, figure, reference, ours, decimals):
    return within(0.0005, evidence, figure, reference, ours, decimals)


def checks():
    result = run("buffalo-hospital")
    host = result.parties["industry"].position
    untaxed_host = run("buffalo-hospital", {"parties.industry.tax_rate": 0}).parties["industry"].position
    best_kw = size_plants(result).best.rated_kw
    best_by_npv_kw = size_plants(run("buffalo-hospital", {"studies.sizing.objective": "npv"})).best.rated_kw
    monthly_heat_mmbtu = result.plant.rated_heat_mmbtu_per_h * HOURS_IN_A_MONTH

    yield close(PRINTED, "Best size by NPV per dollar, printed as 1.17 MW, kW", 1170.1, best_kw, decimals=1)
    yield close(RECOMPUTED, "Best size by NPV alone, the largest tried, kW", 1872.2, best_by_npv_kw, decimals=1)
    yield close(PRINTED, "Turbine cost", 950_404, result.plant.cost_usd, decimals=0)
    yield close(PRINTED, "Net outlay", 869_405, host.net_investment_usd, decimals=0)
    yield close(PRINTED, "Power a month, MWh", 842.5, result.operation.power_mwh / 12, decimals=1)
    yield close(PRINTED, "Heat made a month, MMBtu", 7057.95, monthly_heat_mmbtu, decimals=2)
    yield Check(FITTED, "ROI at 46% tax, %", 31.1, host.irr * 100, tolerance=0.15)
    yield Check(FITTED, "ROI at no tax, %", 44.0, untaxed_host.irr * 100, tolerance=0.15)


SOURCE = OutsideSource(
    name="Mayer",
    shows="The best size, cost and output at one of its five sites. Its two returns need an escalation chosen to fit.",
    citation=(
        "*Cogeneration System Size Optimization and Return on Investment Study* (MIT, 1983), Table 4-1 and Appendix B, "
        "as the example `buffalo-hospital`. Money is in dollars."
    ),
    fed_in=(
        "Its monthly loads, prices, tax and eleven sizes; its turbine's equations are built into the engine. It prints "
        "no escalation: 4% was chosen because it gives both returns (3% and 5% give 29.9 and 32.1% after tax). It "
        "prints no discount rate either: 15% is assumed, and 10 or 20% picks the same size."
    ),
    computed="The turbine's cost and heat, each month's dispatch, the best of the eleven sizes, and the returns.",
    checks=checks,
    differences=(
        "Its program rounds a return up to the next 0.1%.",
        "Its equation 3.2 leaves out a factor of 1.171 that its program has. The engine follows the program.",
        "Its other four sites' loads are given only as charts.",
    ),
)
