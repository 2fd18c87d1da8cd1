"""One scenario's results, as plain numbers. A measure that does not exist is None."""

import math
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .dispatch.operate import Dispatch
from .dispatch.performance import Performance, performance_of
from .finance.accounts import STAKEHOLDERS, Accounts, View
from .finance.avoided_boiler import default_boiler_cost_usd
from .finance.measures import Measures, solve_together
from .finance.timeline import Number
from .finance.utility_view import busbar_cost, hub_margin
from .plant.plant import Plant
from .scenario import PARTIES, Scenario
from .site.periods import Periods

_PLANT_FIGURES = ("availability", "om_usd_per_mwh", "auxiliary_share", "min_load")


def scalar(value: Number) -> float:
    """A single case's value."""
    return float(np.asarray(value).item()) + 0.0


def defined(value: Number) -> float | None:
    number = scalar(value)
    return None if math.isnan(number) else number


@dataclass(frozen=True)
class Outcome:
    """The measures of one series of after-tax flows, which has a value for each of `Result.years`."""

    flows_usd: tuple[float, ...]
    discount_rate: float
    npv_usd: float
    net_investment_usd: float
    invests: bool
    irr: float | None
    other_irr: float | None  # a second root between -50% and 100%, to be flagged beside the first
    payback_years: float | None
    benefit_investment_ratio: float | None
    npv_per_dollar: float | None

    @classmethod
    def of(cls, measures: Measures) -> "Outcome":
        optional = ("irr", "other_irr", "payback_years", "benefit_investment_ratio", "npv_per_dollar")
        return cls(
            tuple(measures.flows_usd.ravel().tolist()),
            scalar(measures.discount_rate),
            round(scalar(measures.npv_usd), 4) + 0.0,  # so that an exact zero does not read as a loss
            scalar(measures.net_investment_usd),
            bool(measures.invests.item()),
            *(defined(getattr(measures, name)) for name in optional),
        )

    def why_undefined(self, measure: str) -> str:
        """The words to show in place of a measure that is None."""
        if not self.invests:
            return "no investment"
        if measure == "irr":
            return "no rate of return"
        return "never pays back" if self.net_investment_usd > 0 else "invests later"


@dataclass(frozen=True)
class PartyResult:
    investor: Outcome  # its share of the venture, as if unregulated
    position: Outcome  # with the change in its ordinary business; for a regulated utility, its rate base instead
    debt_coverage: float | None
    accepts: bool


@dataclass(frozen=True, eq=False)
class Result:
    """`years`, `parties`, `ratepayers`, `operation`, `notes` and `summary()` are stable; the rest is internal."""

    scenario: Scenario
    dispatch: Dispatch
    accounts: Accounts

    @property
    def plant(self) -> Plant:
        return self.dispatch.inputs.plant

    @property
    def periods(self) -> Periods:
        return self.dispatch.inputs.periods

    @property
    def years(self) -> tuple[int, ...]:
        """Year 0 ends with construction."""
        return tuple(int(year) for year in self.accounts.timeline.years)

    @property
    def capital_usd(self) -> float:
        return scalar(self.accounts.venture.capital.total_usd)

    @cached_property
    def operation(self) -> Performance:
        return performance_of(self.dispatch)

    @cached_property
    def parties(self) -> dict[str, PartyResult]:
        accounts = self.accounts
        solve_together([each for account in accounts.parties.values() for each in (account.investor, account.position)])
        return {
            name: PartyResult(
                Outcome.of(account.investor),
                Outcome.of(account.position),
                defined(accounts.debt_coverage(name)),
                bool(accounts.accepts(name).item()),
            )
            for name, account in accounts.parties.items()
        }

    @cached_property
    def ratepayers(self) -> Outcome:
        """All zero where the utility is not regulated."""
        return Outcome.of(self.accounts.ratepayers)

    def outcome(self, stakeholder: str, view: View = "position") -> Outcome:
        """A party's or the ratepayers' measures. Ratepayers invest nothing, so both views give their position."""
        if stakeholder == "ratepayers":
            return self.ratepayers
        party = self.parties[stakeholder]
        return party.investor if view == "investor" else party.position

    @cached_property
    def involved(self) -> tuple[str, ...]:
        """The stakeholders worth showing: utility and host, an investor with a stake, and ratepayers if regulated."""
        investor = self.accounts.parties["third_party"]
        shown = {"third_party": investor.position.flows_usd.any(), "ratepayers": self.accounts.regulated}
        return tuple(name for name in STAKEHOLDERS if shown.get(name, True))

    @cached_property
    def objectors(self) -> tuple[str, ...]:
        return tuple(name for name in self.involved if not self.accounts.accepts(name).item())

    @property
    def qualifying_facility(self) -> bool:
        return bool(scalar(self.accounts.venture.treatment.qualifies))

    @cached_property
    def in_effect(self) -> dict[str, float]:
        """The figure that stands behind each blank input, by path."""
        inputs, venture, plant = self.dispatch.inputs, self.accounts.venture, self.plant
        return {
            **inputs.prices.in_effect,
            **inputs.rates.in_effect,
            **{f"equipment.{name}": getattr(plant, name) for name in _PLANT_FIGURES},
            "site.elevation_ft": self.periods.elevation_ft,
            "site.boiler.new_cost_usd": default_boiler_cost_usd(inputs),
            "costs.installed_usd": plant.cost_usd,
            "costs.local_tax_usd_per_year.base": self.scenario.costs.local_tax_rate * self.capital_usd,
            "finance.tax.bonus": scalar(venture.treatment.bonus),
            "finance.tax.basis_reduction": scalar(venture.treatment.basis_reduction),
            "ownership.lease.rent_usd_per_year.base": scalar(venture.first_rent_usd),
            "ownership.sale.price_usd": scalar(venture.sale_price_usd),
        }

    @cached_property
    def notes_by_topic(self) -> dict[str, tuple[str, ...]]:
        """Estimates and assumptions behind the figures, under "site", "equipment", "market" and "ownership"."""
        inputs = self.dispatch.inputs
        uses_tariff = inputs.site_first or bool(self.plant.auxiliary_share)
        idle = bool(self.plant.rated_kw) and not self.operation.power_mwh
        return {
            "site": self.periods.notes,
            "equipment": self.plant.notes + ("The plant never runs in its first year.",) * idle,
            "market": inputs.prices.notes + inputs.rates.notes * uses_tariff,
            "ownership": self._ownership_notes(),
        }

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(note for notes in self.notes_by_topic.values() for note in notes)

    def _ownership_notes(self) -> tuple[str, ...]:
        accounts, treatment = self.accounts, self.accounts.venture.treatment
        notes = [f"Tax rules are planning defaults. {treatment.rules['as_of']}."]
        if self.qualifying_facility and not all(test.passed.all() for test in accounts.purpa):
            notes.append("The plant is taken as a certified qualifying facility, though it fails a PURPA test.")
        if accounts.regulated and not accounts.in_rate_base("utility"):
            notes.append("The utility holds its shares of the corporation as an affiliate would, outside rate base.")
        if treatment.exempt_use:
            notes.append(
                "Leased to a tax-exempt party, the plant earns no credit and is depreciated in a straight line."
            )
        return tuple(notes)

    def summary(self) -> dict[str, Any]:
        """What `cogen run --json` prints."""
        accounts, first = self.accounts, self.accounts.timeline.column(1)
        margin_usd, margin_return = hub_margin(accounts)
        return {
            "name": self.scenario.name,
            "plant": {
                "name": self.plant.name,
                "units": self.plant.units,
                "rated_kw": self.plant.rated_kw,
                "capital_usd": self.capital_usd,
            },
            "operation": asdict(self.operation),
            "parties": {name: _party_summary(self.parties[name]) for name in PARTIES},
            "ratepayers": {"npv_usd": self.ratepayers.npv_usd, "accepts": "ratepayers" not in self.objectors},
            "utility": {
                **{f"busbar_{name}": defined(value) for name, value in vars(busbar_cost(accounts)).items()},
                "first_year_margin_usd": scalar(margin_usd[..., first]),
                "first_year_return": defined(margin_return[..., first]),
            },
            "qualifying_facility": self.qualifying_facility,
            "notes": list(self.notes),
        }


def _party_summary(party: PartyResult) -> dict[str, Any]:
    names = ("npv_usd", "irr", "other_irr", "payback_years", "benefit_investment_ratio", "net_investment_usd")
    return {
        **{name: getattr(party.investor, name) for name in names},
        "debt_coverage": party.debt_coverage,
        "position_npv_usd": party.position.npv_usd,
        "position_irr": party.position.irr,
        "accepts": party.accepts,
    }
