"""The fixed cost of the combined cycle that the utility would otherwise build, as a yearly charge on each kW."""

from dataclasses import replace

import numpy as np

from ..dispatch.totals import Totals
from ..market.inflation import project_calendar
from ..scenario import Scenario
from ..scenario.costs import Construction, Costs
from ..scenario.finance import Debt, Tax
from ..scenario.ownership import Ownership, Shares
from ..units import Array
from .capital import Capital, ConstructionTerms, construct, only_in
from .measures import pre_tax_wacc, utility_wacc
from .ownership.rate_base import rate_base_of
from .ownership.stakes import SOLE_OWNER, OperatingIncome
from .ownership.venture import Venture
from .tax.rules import TaxTreatment
from .timeline import Number, Timeline

# An assumption. It is not the project's own schedule, or a slower project would seem to avoid a dearer plant.
_SPENDING_BY_YEAR = (1 / 3, 1 / 3, 1 / 3)

# The utility owns all of it, with no project loan, credit or salvage, and depreciates it for tax over 20 years.
UTILITY_ALONE = Ownership(utility=SOLE_OWNER, industry=Shares.even(0.0))
_COSTS = Costs(construction=Construction(spending=_SPENDING_BY_YEAR))
_NO_LOAN = Debt(fraction=0.0)
_TAX = Tax(depreciation="macrs_20", credit_rate=0.0)


def new_plant_charge_usd_per_kw_year(scenario: Scenario) -> Array:
    """By operating year, what one kW costs ratepayers: its revenue requirement, local tax and fixed O&M."""
    timeline = _own_timeline(scenario, construction_years=len(_SPENDING_BY_YEAR))
    capital = _capital_per_kw(scenario, _own_construction(scenario), timeline)
    carrying_cost_usd = _revenue_requirement_usd(scenario, capital, timeline)
    return _charge(scenario, capital, carrying_cost_usd, timeline, utility_wacc(scenario.parties.utility))


def new_plant_resource_cost_usd_per_kw_year(scenario: Scenario, construction: ConstructionTerms, rate: Number) -> Array:
    """By operating year, what one kW uses up, with no income tax or loan: its capital, local tax and fixed O&M.

    It is built on the project's own terms of construction, so that neither plant gains by how it is financed.
    """
    timeline = _own_timeline(scenario, construction_years=len(construction.spending))
    capital = _capital_per_kw(scenario, construction, timeline)
    return _charge(scenario, capital, capital.spending_usd, timeline, rate)


def with_new_plant_capacity(totals: Totals, scenario: Scenario, charge_usd_per_kw_year: Array) -> Totals:
    """The totals with firm power valued at that charge, unless its cost is typed. With no hub, it is paid that too."""
    market = scenario.market
    if market.utility_costs.capacity_usd_per_kw_year.is_blank:
        totals = replace(totals, avoided_capacity_usd=totals.firm_kw * charge_usd_per_kw_year)
    if market.export_pricing == "hub" and not market.has_hub:
        totals = replace(totals, export_capacity_usd=totals.firm_export_kw * charge_usd_per_kw_year)
    return totals


def _own_timeline(scenario: Scenario, construction_years: int) -> Timeline:
    life_years = scenario.market.utility_costs.new_plant.life_years
    return Timeline(construction_years, life_years, last_year=life_years)


def _charge(scenario: Scenario, capital: Capital, carrying_cost_usd: Array, timeline: Timeline, rate: Number) -> Array:
    """A charge that rises with inflation, and over the plant's own life is worth its costs at that discount rate."""
    new_plant = scenario.market.utility_costs.new_plant
    calendar = project_calendar(scenario)
    local_tax_usd = new_plant.local_tax_rate * capital.total_usd * timeline.operating
    present_cost_usd = timeline.present_value(carrying_cost_usd + local_tax_usd, rate)
    base_dollar_a_year = timeline.place(replace(calendar, years=timeline.life_years).inflation_index)
    real_charge_usd = present_cost_usd / timeline.present_value(base_dollar_a_year, rate)
    return np.asarray((real_charge_usd + new_plant.fixed_om_usd_per_kw_year) * calendar.inflation_index)


def _own_construction(scenario: Scenario) -> ConstructionTerms:
    """It starts to run when the project would, and until then bears the utility's own cost of capital (AFUDC)."""
    calendar = project_calendar(scenario)
    return ConstructionTerms(
        spending=_SPENDING_BY_YEAR,
        lead_years=calendar.lead_years - len(_SPENDING_BY_YEAR),
        escalation=calendar.inflation,
        interest_rate=pre_tax_wacc(scenario.parties.utility),
        holds_last_years_interest=False,
        deduct_interest=False,
    )


def _capital_per_kw(scenario: Scenario, construction: ConstructionTerms, timeline: Timeline) -> Capital:
    overnight_usd = scenario.market.utility_costs.new_plant.overnight_usd_per_kw
    return construct(overnight_usd * only_in("turbine_generator"), construction, timeline)


def _revenue_requirement_usd(scenario: Scenario, capital: Capital, timeline: Timeline) -> Array:
    finance = scenario.finance.model_copy(update={"debt": _NO_LOAN})
    venture = Venture(
        scenario=scenario.model_copy(update={"ownership": UTILITY_ALONE, "costs": _COSTS, "finance": finance}),
        capital=capital,
        treatment=TaxTreatment(_TAX, timeline, fuel="gas", steam_plant=True, sells_power=True),
        operations=OperatingIncome(net_usd=timeline.zeros, untaxed_usd=timeline.zeros),
        has_plant=True,
    )
    return rate_base_of(venture).revenue_requirement_usd
