"""The boiler that the host would otherwise buy: COPE's incremental analysis."""

from dataclasses import dataclass

import numpy as np

from ..dispatch.inputs import DispatchInputs
from ..plant.costs import LAWS, price_level_of
from ..scenario import Scenario
from ..scenario.boiler import Boiler
from ..units import Array
from .amounts import default_local_tax_usd, local_tax_index, om_index
from .capital import construct, construction_terms, only_in, with_owners_costs
from .cash_line import LENDERS, OUTSIDE, TAX_AUTHORITY
from .closing import site_is_open
from .debt import borrow
from .ownership.asset import Asset
from .ownership.stakes import SOLE_OWNER, OperatingIncome, Stake, held_to_the_end
from .tax.income_tax import combined_rate, is_exempt
from .tax.rules import TaxTreatment
from .timeline import Number, Timeline, total


@dataclass(frozen=True, eq=False)
class NewBoiler:
    """The boiler as the host would have owned it."""

    cost_usd: Number  # with any owner's costs, before escalation
    installed_usd: float | None  # our estimate before owner's costs; None if the whole cost is typed
    credit_rate: Number
    asset: Asset
    stake: Stake


@dataclass(frozen=True, eq=False)
class AvoidedBoiler:
    """What each gains, in dollars by year, because the boiler is not bought. The first three add up to the fourth."""

    host_usd: Array
    lenders_usd: Array
    tax_authority_usd: Array
    system_usd: Array
    unbought: NewBoiler | None = None


def installed_boiler_cost_usd(inputs: DispatchInputs) -> float:
    """A boiler as large as the heat that the plant replaces, by Schweizer and Sieck's cost law, indexed."""
    peak_load_mmbtu_per_h = float(inputs.periods.total_heat_mmbtu_per_h.max())
    replaced_mmbtu_per_h = min(inputs.plant.rated_heat_mmbtu_per_h, peak_load_mmbtu_per_h)
    return LAWS["boiler"].at(replaced_mmbtu_per_h).cost_usd * price_level_of(inputs.equipment.dollars_of)


def default_boiler_cost_usd(boiler: Boiler, inputs: DispatchInputs) -> Number:
    """That estimate with its own owner's costs. A typed cost is taken to be the whole."""
    return with_owners_costs(installed_boiler_cost_usd(inputs), boiler.new_owners_share)


def avoided_boiler(scenario: Scenario, inputs: DispatchInputs, timeline: Timeline) -> AvoidedBoiler:
    """The reverse of owning the new boiler. All zero if the host needs none, or if there is no plant."""
    if not (scenario.site.boiler.new and inputs.plant.rated_kw):
        return AvoidedBoiler(timeline.zeros, timeline.zeros, timeline.zeros, timeline.zeros)
    boiler = _new_boiler(scenario, inputs, timeline)
    stake = boiler.stake
    spending_usd = boiler.asset.capital.spending_usd
    tax_usd = combined_rate(scenario.parties.industry) * stake.taxable_usd
    return AvoidedBoiler(
        host_usd=tax_usd - stake.before_tax_usd,
        lenders_usd=spending_usd - stake.ledger.net_usd(LENDERS),
        tax_authority_usd=-stake.ledger.net_usd(TAX_AUTHORITY) - tax_usd,
        system_usd=spending_usd - stake.operating_usd + stake.ledger.net_usd(OUTSIDE),
        unbought=boiler,
    )


def _new_boiler(scenario: Scenario, inputs: DispatchInputs, timeline: Timeline) -> NewBoiler:
    """It would have been built, borrowed on and depreciated as the plant is, within the host's own business."""
    boiler = scenario.site.boiler
    construction = construction_terms(scenario, includes_financing=True)  # however the plant's cost is entered
    cost_usd = default_boiler_cost_usd(boiler, inputs) if boiler.new_cost_usd is None else boiler.new_cost_usd
    capital = construct(cost_usd * only_in("boiler"), construction, timeline)
    treatment = TaxTreatment(scenario.finance.tax, timeline, boiler.fuel, steam_plant=True, sells_power=False)
    credit_rate = 0.0 if is_exempt(scenario.parties.industry) else boiler.new_credit_rate
    asset = Asset(
        capital=capital,
        loan=borrow(capital.total_usd, scenario.finance.debt, timeline),
        treatment=treatment,
        credit_timing=treatment.credit_timing(construction.spending),
        credits_claimed_usd=np.asarray(capital.basis_usd * credit_rate),
        salvage_usd=0.0,
    )
    om_usd = boiler.new_om_share * cost_usd * om_index(scenario)
    local_tax_usd = default_local_tax_usd(scenario.costs, capital.total_usd) * local_tax_index(scenario)
    upkeep_usd = timeline.place((om_usd + local_tax_usd) * site_is_open(scenario))
    operations = OperatingIncome(net_usd=-upkeep_usd, untaxed_usd=timeline.zeros)
    stake = held_to_the_end(asset, SOLE_OWNER, total(asset.credits_claimed_usd), operations)
    installed_usd = installed_boiler_cost_usd(inputs) if boiler.new_cost_usd is None else None
    return NewBoiler(cost_usd, installed_usd, credit_rate, asset, stake)
