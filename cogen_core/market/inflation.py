"""The project's one calendar, and the one inflation rate that carries every figure from its own dollar year."""

from dataclasses import dataclass

import numpy as np

from ..cost_index import cpi_by_year
from ..errors import InputError
from ..scenario import Scenario
from ..scenario.fields import DOLLAR_YEAR, Trend
from ..scenario.market import Market
from ..units import Array, Indices
from .past_years import past_year_of


def profile_of(trend: Trend, years: int) -> Array:
    """The typed multiplier of each operating year. The last one carries on, and with none typed all are 1."""
    multipliers = np.array(trend.profile or (1.0,))
    last = len(multipliers) - 1
    return multipliers[np.minimum(np.arange(years), last)]


def price_level(year: int, inflation: float) -> float:
    """What a dollar of DOLLAR_YEAR is in another year's dollars: by CPI-U, or by inflation where that has none."""
    cpi = cpi_by_year()
    known_year = min((known for known in cpi if known >= year), default=DOLLAR_YEAR)
    return float(cpi[known_year] / cpi[DOLLAR_YEAR] * (1 + inflation) ** (year - known_year))


@dataclass(frozen=True)
class ProjectCalendar:
    """When the plant runs, and how far prices and costs are carried to get there."""

    first_year: int  # of operation
    years: int  # of operation
    inflation: float
    lead_years: float  # of escalation, from base figures to the first year
    restates: bool  # whether another year's prices are first brought to DOLLAR_YEAR; if not, they are bases as they are

    @property
    def operating_years(self) -> Indices:
        """The calendar year of each year of operation."""
        return self.first_year + np.arange(self.years)

    def year_of(self, project_year: int) -> int:
        """The calendar year of a project year. Year 1 is the first of operation, and year 0 ends construction."""
        return self.first_year + project_year - 1

    def escalation(self, typed: float | None) -> float:
        """A yearly rate of growth: as typed, or else inflation."""
        return self.inflation if typed is None else typed

    def index(self, trend: Trend) -> Array:
        """The multiplier on a base figure in each operating year."""
        starts_in_the_past = self.restates and self.first_year < DOLLAR_YEAR
        if starts_in_the_past and trend.escalation is None:
            return self.outlook_index * profile_of(trend, self.years)
        return self._growth(trend, self.lead_years)

    def index_from_first_year(self, trend: Trend) -> Array:
        """The multiplier in each operating year on a figure that is given for the first."""
        return self._growth(trend, lead_years=0)

    @property
    def inflation_index(self) -> Array:
        """The multiplier in each operating year on a base figure that keeps its real value."""
        return self.index(Trend())

    @property
    def outlook_index(self) -> Array:
        """What a dollar of DOLLAR_YEAR is in each operating year, whatever lead the other prices are given."""
        return np.array([price_level(year, self.inflation) for year in self.operating_years.tolist()])

    def to_base(self, dollar_year: int) -> float:
        """The multiplier that makes a base figure of one in another year's dollars."""
        return 1 / price_level(dollar_year, self.inflation) if self.restates else 1.0

    def _growth(self, trend: Trend, lead_years: float) -> Array:
        years_from_base = np.arange(self.years) + lead_years
        growth: Array = (1 + self.escalation(trend.escalation)) ** years_from_base
        return growth * profile_of(trend, self.years)


def project_calendar(scenario: Scenario) -> ProjectCalendar:
    """A first year on a forward curve, or a typed lead, wins over the first year of operation.

    With a typed lead, or no first year, each price starts from its own year's figure as it stands.
    """
    market = scenario.market
    finance = scenario.finance
    if finance.first_year is not None and market.price_lead_years is None:
        first_year = _first_year_on_curve(market, finance.first_year) or finance.first_year
        lead_years = first_year - DOLLAR_YEAR
        return ProjectCalendar(first_year, finance.life_years, finance.inflation, lead_years, restates=True)

    typed_lead_years = market.price_lead_years or 0.0
    first_year = _first_year_on_curve(market, None) or _year_of_prices(scenario) + round(typed_lead_years)
    return ProjectCalendar(first_year, finance.life_years, finance.inflation, typed_lead_years, restates=False)


def _first_year_on_curve(market: Market, first_year: int | None) -> int | None:
    """None with no forward curve. With no year given for it, the project starts in its first whole year."""
    curve = market.active_forward
    if curve is None:
        return None
    first_whole_year = curve.start_year if curve.start_month == 1 else curve.start_year + 1
    chosen_year = market.forward_first_year or first_year or first_whole_year
    if chosen_year < first_whole_year:
        path = "market.forward_first_year" if market.forward_first_year else "finance.first_year"
        raise InputError(f"The forward curve's first whole year is {first_whole_year}.", path)
    return chosen_year


def _year_of_prices(scenario: Scenario) -> int:
    market = scenario.market
    if market.uses_outlook:
        return DOLLAR_YEAR
    if scenario.finance.first_year is None and scenario.finance.dollar_year:
        return scenario.finance.dollar_year
    if market.active_hourly:
        return market.active_hourly.year
    return past_year_of(market)
