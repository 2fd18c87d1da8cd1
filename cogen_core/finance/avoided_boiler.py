"""The boiler that the host would otherwise buy: COPE's incremental analysis."""

from dataclasses import dataclass

import numpy as np

from ..dispatch.inputs import DispatchInputs
from ..market.trends import price_index
from ..plant.costs import LAWS, price_level_of
from ..scenario import Scenario
from ..units import Array
from .capital import build, only_in
from .debt import borrow
from .ledger import open_years
from .ownership.stakes import Asset, Stake, held_to_the_end
from .ownership.structures import WHOLE
from .tax.income_tax import combined_rate, is_exempt
from .tax.rules import TaxTreatment
from .timeline import Timeline, total


@dataclass(frozen=True, eq=False)
class AvoidedBoiler:
    """What each gains, by year, because the boiler is not bought."""

    host_usd: Array
    lenders_usd: Array
    tax_usd: Array
    system_usd: Array
    unbought: tuple[Asset, Stake] | None = None  # the boiler as the host would have owned it


def default_boiler_cost_usd(inputs: DispatchInputs) -> float:
    replaced = min(inputs.plant.rated_heat_mmbtu_per_h, float(inputs.periods.total_heat_mmbtu_per_h.max()))
    return LAWS["boiler"].at(replaced).cost_usd * price_level_of(inputs.equipment.dollars_of)


def avoided_boiler(scenario: Scenario, inputs: DispatchInputs, timeline: Timeline) -> AvoidedBoiler:
    """It would have been built, borrowed on and depreciated as the plant is, within the host's own business."""
    boiler, costs, host = scenario.site.boiler, scenario.costs, scenario.parties.industry
    if not (boiler.new and inputs.plant.rated_kw):
        return AvoidedBoiler(*np.zeros((4, len(timeline.years))))
    cost_usd = default_boiler_cost_usd(inputs) if boiler.new_cost_usd is None else boiler.new_cost_usd
    capital = build(cost_usd * only_in("boiler"), costs.construction, timeline)
    treatment = TaxTreatment(scenario.finance.tax, timeline, boiler.fuel, steam_plant=True, sells_power=False)
    credits_usd = capital.basis_usd * boiler.new_credit_rate * (not is_exempt(host))
    loan = borrow(capital.total_usd, scenario.finance.debt, timeline)
    asset = Asset(capital, loan, treatment, treatment.credit_timing(costs.construction.spending), credits_usd, 0.0)
    om_index = price_index(scenario.operation.om_trend, timeline.life_years, scenario.market.price_lead_years)
    local_tax_index = price_index(costs.local_tax_usd_per_year, timeline.life_years, 0)
    upkeep_usd = open_years(scenario, timeline) * timeline.place(
        boiler.new_om_share * cost_usd * om_index + costs.local_tax_rate * capital.total_usd * local_tax_index
    )
    stake = held_to_the_end(asset, WHOLE, total(credits_usd), -upkeep_usd, regulated=False)
    tax_usd = combined_rate(host) * stake.taxable_usd
    return AvoidedBoiler(
        host_usd=tax_usd - stake.before_tax_usd,
        lenders_usd=-loan.lenders_usd - capital.lenders_usd(timeline),
        tax_usd=stake.credits_usd - tax_usd,
        system_usd=capital.spending_usd + upkeep_usd,
        unbought=(asset, stake),
    )
