"""One index restates both equipment costs and past prices."""

import pytest

from cogen_core.market.inflation import price_level
from cogen_core.plant.costs import price_level_of

CPI_2025 = 321.94


@pytest.mark.parametrize(("year", "cpi"), [(1978, 65.2), (1983, 99.6), (2013, 232.96), (2014, 236.74)])
def test_costs_and_prices_are_restated_by_the_same_published_index(year, cpi):
    assert price_level_of(str(year)) == pytest.approx(cpi / CPI_2025)
    assert price_level(year, inflation=0.1) == pytest.approx(cpi / CPI_2025)


def test_the_chained_years_are_near_the_published_index():
    assert price_level(2004, inflation=0.1) == pytest.approx(188.9 / CPI_2025, rel=0.003)


def test_a_year_that_the_index_lacks_is_reached_by_inflation():
    assert price_level(1982, inflation=0.1) == pytest.approx(99.6 / CPI_2025 / 1.1)
    assert price_level(2027, inflation=0.1) == pytest.approx(1.1**2)
