"""The books of the whole project: the three parties, ratepayers, lenders and the tax authority."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ..dispatch.inputs import DispatchInputs
from ..dispatch.totals import Totals
from ..scenario import PARTIES, Scenario
from ..units import Array
from .account import Account, in_rate_base
from .avoided_boiler import AvoidedBoiler, avoided_boiler
from .capital import build, cost_by_category_usd, plant_cost_usd
from .ledger import Ledger, build_ledger
from .measures import Measures
from .ownership.rate_base import RateBase
from .ownership.structures import Venture
from .tax.purpa import PurpaTest, purpa_tests, qualifies
from .tax.rules import TaxTreatment
from .timeline import Timeline, net, ratio, total

View = Literal["investor", "position"]
VIEWS = {"investor": "As investor", "position": "Overall position"}
ROUNDING_USD = 1.0  # a loss smaller than this is none
STAKEHOLDERS = {**PARTIES, "ratepayers": "Ratepayers"}


@dataclass(frozen=True, eq=False)
class Accounts:
    scenario: Scenario
    timeline: Timeline
    venture: Venture  # as if no owner were regulated
    boiler: AvoidedBoiler
    purpa: list[PurpaTest]

    @property
    def ledger(self) -> Ledger:
        return self.venture.ledger

    @property
    def regulated(self) -> bool:
        return self.scenario.parties.utility.regulated

    def in_rate_base(self, stakeholder: str) -> bool:
        """Whether its stake is regulated property, which earns the allowed return and no more."""
        return stakeholder == "utility" and in_rate_base(self.scenario)

    @property
    def rate_base(self) -> RateBase:
        """Also for a merchant utility, whose busbar cost needs it."""
        return self.parties["utility"].rate_base

    @cached_property
    def parties(self) -> dict[str, Account]:
        return {party: Account(party, self.scenario, self.timeline, self.venture, self.boiler) for party in PARTIES}

    @property
    def interest_for_others_usd(self) -> Array:
        """A regulated utility does not draw on the project loan, but bears any interest beyond its capital share."""
        shares = self.scenario.ownership.utility
        return (shares.interest - shares.capital) * self.venture.asset.loan.interest_usd

    @cached_property
    def ratepayers(self) -> Measures:
        flows_usd = self.ledger.utility_business_usd * self.regulated
        if self.in_rate_base("utility"):
            base = self.rate_base
            costs_usd = [self.interest_for_others_usd, base.revenue_requirement_usd]
            flows_usd = net([flows_usd, base.stake.income_usd], costs_usd)
        return Measures(flows_usd, self.scenario.parties.ratepayers.discount_rate, self.timeline)

    def measures(self, stakeholder: str, view: View = "position") -> Measures:
        if stakeholder == "ratepayers":
            return self.ratepayers
        found: Measures = getattr(self.parties[stakeholder], view)
        return found

    def surplus_usd(self, stakeholder: str) -> Array:
        """By case, how far its position's NPV is above the least that it accepts. It objects below minus a dollar."""
        by_construction = self.in_rate_base(stakeholder)
        unaffected = stakeholder == "ratepayers" and not self.regulated
        if by_construction or unaffected:
            return np.zeros_like(self.ratepayers.npv_usd)
        npv_usd = self.measures(stakeholder).npv_usd
        return np.asarray(npv_usd - np.ravel(getattr(self.scenario.parties, stakeholder).minimum_npv_usd))

    def accepts(self, stakeholder: str) -> np.typing.NDArray[np.bool_]:
        return self.surplus_usd(stakeholder) >= -ROUNDING_USD

    def debt_coverage(self, party: str) -> Array:
        """COPE's: first-year operating income less straight-line capital recovery, over first-year interest."""
        stake, first = self.parties[party].stake, self.timeline.at(1)
        income_usd = total((stake.operating_share * self.ledger.operating_income_usd + stake.rent_usd) * first)
        recovery_usd = total(stake.investment_usd * self.timeline.at(0)) / self.timeline.life_years
        return ratio(income_usd - recovery_usd, total(stake.interest_usd * first)).ravel()

    def debt_service_usd(self, party: str | None = None) -> Array:
        """Interest and principal as scheduled, without the balance that a sale pays off."""
        stake = self.parties[party].stake if party else self.venture.whole
        share = self.scenario.ownership.shares(party).capital if party else 1.0
        return stake.interest_usd + stake.principal_usd - share * self.venture.asset.loan.prepaid_usd

    def dscr(self, party: str | None = None) -> Array:
        """The lender's, by year: cash from operations over debt service. NaN with no service."""
        stake = self.parties[party].stake if party else self.venture.whole
        return ratio(stake.operating_usd + stake.rent_usd, self.debt_service_usd(party))

    @cached_property
    def lenders_usd(self) -> Array:
        asset = self.venture.asset
        flows_usd = asset.capital.lenders_usd(self.timeline) + asset.loan.lenders_usd + self.boiler.lenders_usd
        if self.in_rate_base("utility"):
            undrawn_usd = self.scenario.ownership.utility.capital * asset.loan.lenders_usd
            flows_usd = flows_usd - undrawn_usd + self.rate_base.lenders_usd
        return flows_usd

    @cached_property
    def tax_authority_usd(self) -> Array:
        flows_usd = self.boiler.tax_usd
        for name, account in self.parties.items():
            if self.in_rate_base(name):
                flows_usd = flows_usd + self.rate_base.tax_paid_usd
            else:
                flows_usd = flows_usd + account.tax_usd + account.business_tax_usd - account.stake.credits_usd
        return flows_usd

    @cached_property
    def system_lines_usd(self) -> dict[str, Array]:
        """Where the project's value comes from, by year: real costs and savings, whoever bears them."""
        ledger = self.ledger
        return {
            "Power avoided": ledger.avoided_energy_usd,
            "Capacity avoided": ledger.avoided_capacity_usd,
            "Boiler fuel avoided": ledger.boiler_saving_usd,
            "New boiler avoided": self.boiler.system_usd,
            "Salvage": self.venture.whole.proceeds_usd,
            "Capital": -self.venture.capital.spending_usd,
            "Fuel": -ledger.fuel_usd,
            "O&M and administration": -ledger.om_usd - ledger.administration_usd,
            "Auxiliary and back-up power": -ledger.cost_to_serve_usd,
            "Local tax and insurance": -ledger.local_tax_usd,
        }

    @property
    def system_benefit_usd(self) -> Array:
        return np.asarray(sum(self.system_lines_usd.values()))


def compute_accounts(scenario: Scenario, inputs: DispatchInputs, totals: Totals) -> Accounts:
    """The finance stage. The scenario and the totals may both carry a batch of cases."""
    timeline, plant, ownership = Timeline.of(scenario), inputs.plant, scenario.ownership
    capital = build(cost_by_category_usd(scenario.costs, plant), scenario.costs.construction, timeline)
    plant_usd = plant_cost_usd(scenario.costs, plant)
    ledger = build_ledger(scenario, totals, timeline, plant_usd, capital.total_usd, bool(plant.rated_kw))
    tests = purpa_tests(scenario, inputs, totals)
    treatment = TaxTreatment(
        scenario.finance.tax,
        timeline,
        fuel=max(inputs.fuel_shares, key=lambda each: each[1])[0],
        steam_plant=plant.technology in ("steam", "combined_cycle"),
        sells_power=not inputs.site_first,
        qualifies=qualifies(scenario, tests),
        exempt_use=ownership.structure == "lease" and scenario.parties.of(ownership.lease.lessee).tax_exempt,
    )
    venture = Venture(scenario, capital, treatment, ledger, bool(plant.rated_kw))
    return Accounts(scenario, timeline, venture, avoided_boiler(scenario, inputs, timeline), tests)
