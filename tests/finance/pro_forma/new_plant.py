"""The combined cycle that the utility would otherwise build: one kW of it, year by year."""

from collections import Counter

from . import tax
from .rows import present_value

# IRS Publication 946, Table A-1.
MACRS_20_PERCENT = [3.75, 7.219, 6.677, 6.177, 5.713, 5.285, 4.888, 4.522, *[4.462, 4.461] * 6, 2.231]


def charge_by_year(scenario, lead_years):
    """$/kW-year. `lead_years` run from the dollars that costs are typed in to the first year of operation."""
    plant = scenario.market.utility_costs.new_plant
    utility = scenario.parties.utility
    growth = 1 + scenario.finance.inflation
    tax_rate = tax.tax_rate(utility)
    interest_rate = utility.debt_share * utility.debt_rate
    equity_rate = (1 - utility.debt_share) * utility.allowed_return

    capital = 0.0
    for years_to_go in (3, 2, 1):
        capital += plant.overnight_usd_per_kw / 3 * growth ** (lead_years - years_to_go)
        capital *= 1 + interest_rate + equity_rate

    book_depreciation = capital / plant.life_years
    rate_base = capital
    basis = capital
    cost = Counter()
    price_level = Counter()
    for year in range(1, plant.life_years + 1):
        cost[year] = book_depreciation + rate_base * (interest_rate + equity_rate / (1 - tax_rate))
        cost[year] += plant.local_tax_rate * capital
        price_level[year] = growth ** (lead_years + year - 1)
        tax_depreciation = capital * sum(MACRS_20_PERCENT[year - 1 : year]) / 100
        if year == plant.life_years:
            tax_depreciation = basis
        basis -= tax_depreciation
        rate_base -= book_depreciation + tax_rate * (tax_depreciation - book_depreciation)

    rate = equity_rate + interest_rate * (1 - tax_rate)
    real_charge = present_value(rate, cost) / present_value(rate, price_level) + plant.fixed_om_usd_per_kw_year
    years = range(1, scenario.finance.life_years + 1)
    return Counter({year: real_charge * growth ** (lead_years + year - 1) for year in years})
