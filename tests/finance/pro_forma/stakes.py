"""Each party's stake in the venture, under the four structures."""

from collections import Counter

from cogen_core.scenario import PARTIES

from . import tax
from .project import Amortization, trend
from .rows import add, level_payment, minus, net, times, typed_or

RECAPTURE_YEARS = 5


def plant_as_property(project, regulated):
    scenario = project.scenario
    ownership = scenario.ownership
    use = "selling" if scenario.market.arrangement == "sell_all" else "own_use"
    if regulated or (tax.RULES[scenario.finance.tax.rules]["status_sets_property_class"] and not project.qualifies):
        use = "utility"
    kind = "steam" if project.plant.technology in ("steam", "combined_cycle") else "combustion"
    leased_to_exempt = ownership.structure == "lease" and getattr(scenario.parties, ownership.lease.lessee).tax_exempt
    return tax.Property(scenario, use, kind, leased_to_exempt)


def credits_claimed(project, party, regulated_party):
    """By category. A corporation earns them all, and passes them on with its cash."""
    ownership = project.scenario.ownership
    if ownership.structure == "corporation":
        share = getattr(ownership, party).capital
    elif getattr(project.scenario.parties, party).tax_exempt:
        own = getattr(ownership, party)
        is_sole_owner = own.capital == own.depreciation == own.interest == own.profit == 1
        share = 1.0 if is_sole_owner and project.scenario.finance.tax.rules != "us-1982" else 0.0
    else:
        share = getattr(ownership, party).profit
    taxed_as = plant_as_property(project, regulated=party == regulated_party)
    return {category: share * usd * taxed_as.credit_rate(category) for category, usd in project.build.cost.items()}


class Holding:
    """A party's stake. `cash` is its account before income tax, and `taxable` is the income that it brings."""

    def __init__(self, project, party, regulated_party=None):
        scenario = project.scenario
        ownership = scenario.ownership
        build = project.build
        self.project = project
        self.taxpayer = getattr(scenario.parties, party)
        shares = getattr(ownership, party)
        if ownership.structure == "corporation":
            shares = shares.even(shares.capital)
        self.shares = shares
        self.taxed_as = plant_as_property(project, regulated=party == regulated_party)
        self.operating_share = Counter(dict.fromkeys(project.years, shares.profit))

        sold_in = ownership.sale.year if ownership.structure == "sale" else None
        self.held_to = sold_in if sold_in and party != ownership.sale.buyer else project.life
        self.loan = Amortization(scenario.finance.debt, build.capital, called_in=sold_in)
        self.credit = sum(credits_claimed(project, party, regulated_party).values())
        all_credits = add(*(credits_claimed(project, owner, regulated_party) for owner in PARTIES))
        reduced_cost = add(build.cost, times(-self.taxed_as.basis_reduction, all_credits))
        basis = tax.Basis(self.taxed_as, reduced_cost, project.salvage, bought_in=0, held_to=self.held_to)
        self.basis_deducted = times(shares.depreciation, basis.depreciation)
        self.left = shares.depreciation * basis.left
        self.land = shares.depreciation * basis.land
        self.cash = {
            "rent": Counter(),
            "sale_and_salvage": Counter(),
            "capital": Counter({0: -shares.capital * build.capital}),
            "loan_drawn": Counter({0: shares.capital * self.loan.drawn}),
            "interest": times(-shares.interest, self.loan.interest),
            "principal": times(-shares.capital, add(self.loan.principal, self.loan.prepaid)),
            "tax_credits": self.taxed_as.credits_by_year(self.credit, build),
        }

        if ownership.structure == "lease":
            self._lease(ownership.lease, is_lessee=party == ownership.lease.lessee)
        if sold_in:
            price = typed_or(ownership.sale.price_usd, build.capital * (1 - sold_in / project.life))
            trade = self._buy if party == ownership.sale.buyer else self._sell
            trade(sold_in, price)
        else:
            self._wind_up(shares.capital, shares.depreciation)

        operations = {name: self.share_of(row) for name, row in project.operations.items()}
        self.cash |= operations
        self.income = add(net(operations), self.cash["rent"])
        self.deductions = add(self.basis_deducted, times(shares.interest, build.deducted_interest))
        self.taxable = add(self.income, self.cash["sale_and_salvage"], self.cash["interest"], minus(self.deductions))

    def share_of(self, operating_row):
        return Counter({year: self.operating_share[year] * usd for year, usd in operating_row.items()})

    def _lease(self, lease, is_lessee):
        project = self.project
        level_rent = project.build.capital * level_payment(lease.rate, project.life)
        rent = trend(
            project.scenario, typed_or(lease.rent_usd_per_year.base, level_rent), lease.rent_usd_per_year, project.years
        )
        self.whole_rent = rent
        leased_share = 1 if is_lessee else 0
        self.operating_share = Counter(dict.fromkeys(project.years, leased_share))
        self.cash["rent"] = times(self.shares.profit - leased_share, rent)

    def _sell(self, year, price):
        recaptured = self.credit * max(1 - year / RECAPTURE_YEARS, 0)
        self.cash["tax_credits"][year] -= recaptured
        self.cash["sale_and_salvage"][year] = self.shares.capital * price
        self.basis_deducted[year] += self.left + self.land + self.taxed_as.basis_reduction * recaptured
        for later_year in self.project.years[year:]:
            self.operating_share[later_year] = 0

    def _buy(self, year, price):
        project = self.project
        bought_share = 1 - self.shares.capital
        self.cash["capital"][year] = -bought_share * price
        by_category = times(bought_share * price / sum(project.build.cost.values()), project.build.cost)
        bought = tax.Basis(self.taxed_as, by_category, bought_share * project.salvage, year, held_to=project.life)
        self.basis_deducted.update(bought.depreciation)
        self.left += bought.left
        self.land += bought.land
        for later_year in project.years[year:]:
            self.operating_share[later_year] = 1
        self._wind_up(share_received=1, share_offset=1)

    def _wind_up(self, share_received, share_offset):
        project = self.project
        self.cash["sale_and_salvage"][project.last_year] = share_received * project.salvage
        deduction = tax.closing_deduction(project.scenario, share_offset * project.salvage, self.left, self.land)
        self.basis_deducted[project.last_year] += deduction

    def after_tax(self):
        ownership = self.project.scenario.ownership
        if ownership.structure != "corporation":
            return self.cash | {"income_tax": tax.income_tax(self.taxpayer, self.taxable)}
        company_tax = tax.income_tax(ownership.corporation, self.taxable)
        paid_as_dividends = dividends(add(net(self.cash), company_tax), earnings=add(self.taxable, company_tax))
        dividend_tax_rate = ownership.corporation.dividends_taxed * tax.tax_rate(self.taxpayer)
        return self.cash | {"income_tax": add(company_tax, times(-dividend_tax_rate, paid_as_dividends))}


def dividends(cash, earnings):
    """Cash paid out counts as a dividend once earnings cover it. Until then it is a return of capital."""
    by_year = Counter()
    retained_earnings = 0.0
    not_yet_counted = 0.0
    for year in sorted(add(cash, earnings)):
        retained_earnings += earnings[year]
        if year > 0:
            not_yet_counted += max(cash[year], 0)
        by_year[year] = min(not_yet_counted, max(retained_earnings, 0))
        retained_earnings -= by_year[year]
        not_yet_counted -= by_year[year]
    return by_year
