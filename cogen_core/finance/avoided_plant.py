"""The fixed cost of the combined cycle that the utility would otherwise build, as a yearly charge on each kW."""

from dataclasses import replace

import numpy as np

from ..dispatch.totals import Totals
from ..market.inflation import ProjectCalendar, project_calendar
from ..scenario import Scenario
from ..scenario.costs import Construction, Costs
from ..scenario.finance import Debt, Tax
from ..scenario.ownership import Ownership, Shares
from ..units import Array
from .capital import Capital, ConstructionTerms, construct, only_in
from .measures import after_tax_wacc, pre_tax_wacc
from .ownership.rate_base import rate_base_of
from .ownership.stakes import SOLE_OWNER, OperatingIncome
from .ownership.venture import Venture
from .tax.rules import TaxTreatment
from .timeline import Timeline

# An assumption. It is not the project's own schedule, or a slower project would seem to avoid a dearer plant.
_SPENDING_BY_YEAR = (1 / 3, 1 / 3, 1 / 3)

# The utility owns all of it, with no project loan, credit or salvage, and depreciates it for tax over 20 years.
_OWNERSHIP = Ownership(utility=SOLE_OWNER, industry=Shares.even(0.0))
_COSTS = Costs(construction=Construction(spending=_SPENDING_BY_YEAR))
_NO_LOAN = Debt(fraction=0.0)
_TAX = Tax(depreciation="macrs_20", credit_rate=0.0)


def new_plant_charge_usd_per_kw_year(scenario: Scenario) -> Array:
    """By operating year: its carrying cost and fixed O&M, level in real terms, and so rising with inflation."""
    calendar = project_calendar(scenario)
    fixed_om_usd = scenario.market.utility_costs.new_plant.fixed_om_usd_per_kw_year
    return np.asarray((_real_carrying_cost_usd(scenario, calendar) + fixed_om_usd) * calendar.inflation_index)


def with_new_plant_capacity(totals: Totals, scenario: Scenario, charge_usd_per_kw_year: Array) -> Totals:
    """The totals with firm power valued at that charge, but where a marginal cost or a contract price is typed."""
    market = scenario.market
    if market.utility_costs.capacity_usd_per_kw_year.is_blank:
        totals = replace(totals, avoided_capacity_usd=totals.firm_kw * charge_usd_per_kw_year)
    if market.export_pricing != "contract":
        totals = replace(totals, export_capacity_usd=totals.firm_export_kw * charge_usd_per_kw_year)
    return totals


def _real_carrying_cost_usd(scenario: Scenario, calendar: ProjectCalendar) -> Array:
    """The yearly sum, in base dollars, that is worth as much as one kW's revenue requirement and local tax.

    Both run over the new plant's own life, and are discounted at the utility's after-tax weighted cost of capital.
    """
    utility = scenario.parties.utility
    new_plant = scenario.market.utility_costs.new_plant
    life_years = new_plant.life_years
    own_calendar = replace(calendar, years=life_years)
    timeline = Timeline(len(_SPENDING_BY_YEAR), life_years, last_year=life_years)
    capital = _capital_per_kw(scenario, calendar, timeline)

    local_tax_usd = new_plant.local_tax_rate * capital.total_usd * timeline.between(1, life_years)
    carrying_cost_usd = _revenue_requirement_usd(scenario, capital, timeline) + local_tax_usd

    rate = after_tax_wacc(utility, utility.allowed_return)
    base_dollar_a_year = timeline.place(own_calendar.inflation_index)
    return timeline.present_value(carrying_cost_usd, rate) / timeline.present_value(base_dollar_a_year, rate)


def _capital_per_kw(scenario: Scenario, calendar: ProjectCalendar, timeline: Timeline) -> Capital:
    """It starts to run when the project would, and until then bears the utility's own cost of capital (AFUDC)."""
    terms = ConstructionTerms(
        spending=_SPENDING_BY_YEAR,
        lead_years=calendar.lead_years - timeline.construction_years,
        escalation=calendar.inflation,
        interest_rate=pre_tax_wacc(scenario.parties.utility),
        holds_last_years_interest=False,
        deduct_interest=False,
    )
    overnight_usd = scenario.market.utility_costs.new_plant.overnight_usd_per_kw
    return construct(overnight_usd * only_in("turbine_generator"), terms, timeline)


def _revenue_requirement_usd(scenario: Scenario, capital: Capital, timeline: Timeline) -> Array:
    finance = scenario.finance.model_copy(update={"debt": _NO_LOAN})
    venture = Venture(
        scenario=scenario.model_copy(update={"ownership": _OWNERSHIP, "costs": _COSTS, "finance": finance}),
        capital=capital,
        treatment=TaxTreatment(_TAX, timeline, fuel="gas", steam_plant=True, sells_power=True),
        operations=OperatingIncome(net_usd=timeline.zeros, untaxed_usd=timeline.zeros),
        has_plant=True,
    )
    return rate_base_of(venture).revenue_requirement_usd
