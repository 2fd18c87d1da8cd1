"""Credits, depreciation and income tax."""

import csv
import json
from collections import Counter
from pathlib import Path

from cogen_core.scenario.costs import CATEGORIES

from .rows import add, times, typed_or

NOT_EQUIPMENT = ("general_buildings", "land")
DATA = Path(__file__).parents[3] / "data"
RULES = json.loads((DATA / "tax_rules.json").read_text("utf-8"))
TABLES = {
    row["schedule"]: [float(percent) / 100 for percent in row["percent_by_year"].split()]
    for row in csv.DictReader((DATA / "depreciation.csv").read_text("utf-8").splitlines())
}


def is_exempt(taxpayer):
    return getattr(taxpayer, "tax_exempt", False)  # the corporation has no such input


def tax_rate(taxpayer):
    if is_exempt(taxpayer):
        return 0.0
    return taxpayer.state_tax_rate + taxpayer.tax_rate * (1 - taxpayer.state_tax_rate)


def income_tax(taxpayer, income):
    """The tax on a row of taxable income, as cash: a payment is negative."""
    cash = Counter()
    loss_carried = 0.0
    for year in sorted(income):
        taxable = income[year] - loss_carried
        if year > 0 and taxable < 0 and taxpayer.tax_losses != "used":
            loss_carried = -taxable if taxpayer.tax_losses == "carried" else 0.0
        else:
            loss_carried = 0.0
            cash[year] = -tax_rate(taxpayer) * taxable
    return cash


def straight_line(years):
    return [1 / years for _ in range(years)]


class Property:
    """How one piece of property is taxed. `use` and `kind` pick its class in the rules."""

    def __init__(self, scenario, use, kind, leased_to_exempt=False):
        self.scenario = scenario
        self.tax = scenario.finance.tax
        self.rules = RULES[self.tax.rules]
        self.use = use
        self.kind = kind
        self.leased_to_exempt = leased_to_exempt
        self.basis_reduction = typed_or(self.tax.basis_reduction, self.rules["basis_reduction"])

    def credit_rate(self, category):
        fuel = self.scenario.equipment.fuel
        if self.leased_to_exempt:
            return 0.0
        if self.tax.credit_by_category:
            return self.tax.credit_by_category[list(CATEGORIES).index(category)]
        if self.tax.credit_rate is not None:
            return 0.0 if category in NOT_EQUIPMENT else self.tax.credit_rate
        rate = self.rules["investment_credit"].get(category, 0.0)
        if category == "boiler" and fuel in self.rules["no_investment_credit_on_boilers_burning"]:
            rate = 0.0
        fuel_credit = self.rules["fuel_credit"].get(fuel, {}).get(category, 0.0)
        retrofit_credit = self.rules["retrofit_credit"].get(self.tax.retrofit, {}).get(category, 0.0)
        return rate if self.use == "utility" else rate + max(fuel_credit, retrofit_credit)

    def credits_by_year(self, credit, build):
        timing = self.tax.credit_timing
        if timing == "rules":
            past_years = self.rules["progress_credits_past_years"]
            timing = "construction" if past_years and len(build.progress) > past_years else "first_year"
        shares = {"construction": build.progress, "commissioning": {0: 1}, "first_year": {1: 1}}
        return times(credit, shares[timing])

    def schedule(self, category, years_left):
        """The share of a category's basis that is deducted in each year of ownership, from the first."""
        method = self.tax.depreciation
        period = typed_or(self.tax.depreciation_years, years_left)
        bonus = typed_or(self.tax.bonus, self.rules["bonus"] if method == "rules" else 0.0)
        if category in NOT_EQUIPMENT or self.use == "utility" or self.leased_to_exempt:
            bonus = 0.0
        if method == "rules":
            period = years_left
            equipment_method = self.rules["depreciation"][self.use][self.kind]
            method = self.rules["general_buildings"] if category == "general_buildings" else equipment_method
        if self.leased_to_exempt:
            shares = straight_line(years_left)
        elif isinstance(method, int):
            shares = straight_line(method)
        elif method == "straight_line":
            shares = straight_line(period)
        elif method == "sum_of_digits":
            shares = [digit / sum(range(period + 1)) for digit in range(period, 0, -1)]
        else:
            shares = self.tax.schedule if method == "typed" else TABLES[method]
        return add({1: bonus}, times(1 - bonus, dict(enumerate(shares, start=1))))


class Basis:
    """A tax basis by category, bought at the end of one year and depreciated until the end of another."""

    def __init__(self, taxed_as, by_category, salvage, bought_in, held_to):
        depreciable = {category: usd for category, usd in by_category.items() if category != "land"}
        self.land = by_category.get("land", 0.0)
        self.left = sum(depreciable.values())
        kept_back = max(salvage, 0) if taxed_as.tax.keep_salvage_in_basis else 0.0
        depreciated_share = 1 - kept_back / self.left if self.left > kept_back else 0.0
        self.depreciation = Counter()
        for category, usd in depreciable.items():
            shares = taxed_as.schedule(category, years_left=taxed_as.scenario.finance.life_years - bought_in)
            for year in range(bought_in + 1, held_to + 1):
                self.depreciation[year] += depreciated_share * usd * shares[year - bought_in]
        self.left -= self.depreciation.total()


def closing_deduction(scenario, salvage, left, land):
    """The basis that is set against salvage, or written off, at the end."""
    if scenario.finance.tax.write_off_basis:
        return left + min(land, max(salvage, 0))
    return min(left + land, max(salvage, 0))
