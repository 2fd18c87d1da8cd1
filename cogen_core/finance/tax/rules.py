"""Applies the dated rules in data/tax_rules.json, and the scenario's overrides, to one kind of property."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...scenario.costs import CATEGORIES
from ...scenario.finance import TAX_RULES, Tax
from ...units import Array
from ..capital import only_in
from ..timeline import Number, Timeline
from .depreciation import schedule

DEPRECIABLE = 1 - only_in("land")
_BUILDINGS = only_in("general_buildings")
EQUIPMENT = DEPRECIABLE - _BUILDINGS


def _by_category(rates: dict[str, float]) -> Array:
    return np.array([rates.get(category, 0.0) for category in CATEGORIES])


@dataclass(frozen=True, eq=False)
class TaxTreatment:
    tax: Tax
    timeline: Timeline
    fuel: str
    steam_plant: bool  # steam and combined-cycle plant is recovered more slowly than engines and turbines
    sells_power: bool
    qualifies: Number = 1.0  # under PURPA, as 1 or 0
    exempt_use: bool = False  # leased to a tax-exempt party

    @property
    def rules(self) -> dict[str, Any]:
        rules: dict[str, Any] = TAX_RULES[self.tax.rules]
        return rules

    @property
    def basis_reduction(self) -> Number:
        return self.rules["basis_reduction"] if self.tax.basis_reduction is None else self.tax.basis_reduction

    @property
    def bonus(self) -> Number:
        """The rules' bonus goes with the rules' schedules: choosing another method elects out of it."""
        if self.exempt_use:
            return 0.0
        by_rules = self.rules["bonus"] * (self.tax.depreciation == "rules")
        return by_rules if self.tax.bonus is None else self.tax.bonus

    def utility_property(self, regulated: bool) -> Number:
        """1 or 0, by case: whether it is public utility property, with no bonus and no energy credit."""
        if regulated or not self.rules["status_sets_property_class"]:
            return float(regulated)
        return 1 - self.qualifies

    def credit_rates(self, regulated: bool) -> Array:
        """By category. Of the fuel and the retrofit credit, owners take the greater."""
        tax, rules = self.tax, self.rules
        if self.exempt_use:
            return np.zeros(len(CATEGORIES))
        if tax.credit_by_category:
            return np.array(tax.credit_by_category)
        if tax.credit_rate is not None:
            return tax.credit_rate * EQUIPMENT
        investment = _by_category(rules["investment_credit"])
        if self.fuel in rules["no_investment_credit_on_boilers_burning"]:
            investment *= 1 - only_in("boiler")
        energy = np.maximum(
            _by_category(rules["fuel_credit"].get(self.fuel, {})),
            _by_category(rules["retrofit_credit"].get(tax.retrofit, {})),
        )
        return np.asarray(investment + energy * (1 - self.utility_property(regulated)))

    def credit_timing(self, spending: tuple[float, ...]) -> Array:
        """The share of credits that arrives in each year."""
        timing, timeline = self.tax.credit_timing, self.timeline
        threshold = self.rules["progress_credits_past_years"]
        if timing == "construction" or (timing == "rules" and threshold is not None and len(spending) > threshold):
            return timeline.place(np.array(spending), 1 - len(spending))
        return timeline.at(0 if timing == "commissioning" else 1)

    def depreciation_usd(self, basis_usd: Array, regulated: bool, first_year: int = 1) -> Array:
        """Yearly deductions on a basis by category, for property put in service in `first_year`."""
        bonus, utility = self.bonus, self.utility_property(regulated)
        ordinary = bonus * self.timeline.at(first_year) + (1 - bonus) * self.equipment_schedule(False, first_year)
        shares = utility * self.equipment_schedule(True, first_year) + (1 - utility) * ordinary
        equipment_usd, buildings_usd = ((basis_usd @ each)[..., None] for each in (EQUIPMENT, _BUILDINGS))
        return np.asarray(equipment_usd * shares + buildings_usd * self.buildings_schedule(first_year))

    def equipment_schedule(self, utility_property: bool, first_year: int = 1) -> Array:
        """The share of the basis deducted in each year, before any bonus."""
        status = "utility" if utility_property else "selling" if self.sells_power else "own_use"
        return self._placed(
            self.rules["depreciation"][status]["steam" if self.steam_plant else "combustion"], first_year
        )

    def buildings_schedule(self, first_year: int = 1) -> Array:
        return self._placed(self.rules["general_buildings"], first_year)

    def _placed(self, by_rules: str | int, first_year: int) -> Array:
        """A whole number stands for straight line over that many years."""
        method = by_rules if self.tax.depreciation == "rules" else self.tax.depreciation
        if self.exempt_use:
            method = self.timeline.life_years
        if isinstance(method, int):
            shares = schedule("straight_line", method)
        elif method == "typed":
            shares = np.array(self.tax.schedule)
        else:
            typed_years = self.tax.depreciation_years if method == self.tax.depreciation else None
            shares = schedule(method, typed_years or self.timeline.life_years - first_year + 1)
        return self.timeline.place(shares, first_year)
