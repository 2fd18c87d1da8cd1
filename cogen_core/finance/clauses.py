"""What the host owes if it takes less heat than it contracted for, or closes."""

from dataclasses import replace

import numpy as np

from ..dispatch.totals import Totals
from ..scenario import Scenario
from ..units import Array
from .capital import book_value_usd
from .operating_years import OperatingYears
from .timeline import Number

_NEXT_TO_NOTHING = 0.001  # as a share of the host's heat load


def contract_heat_mmbtu(scenario: Scenario, years: OperatingYears) -> Number:
    """The yearly quantity of the heat contract: as typed, or else what the plant delivers in its first year."""
    typed_mmbtu = scenario.terms.contract_heat_mmbtu
    return years.planned.useful_heat_mmbtu[..., :1] if typed_mmbtu is None else typed_mmbtu


def heat_shortfall_mmbtu(scenario: Scenario, years: OperatingYears) -> Array:
    """By operating year, how far the host's own load is below the minimum take.

    It is the load that counts, not what is delivered: the host never pays because the plant chose not to run.
    After a closing, a termination payment has bought out its own share of the contract.
    """
    minimum_mmbtu = scenario.terms.minimum_take_share * contract_heat_mmbtu(scenario, years)
    bought_out_share = scenario.terms.termination_share * (1 - years.site_open)
    return np.asarray(np.maximum(minimum_mmbtu - years.totals.heat_demand_mmbtu, 0) * (1 - bought_out_share))


def heat_that_sets_the_price(years: OperatingYears) -> Totals:
    """The heat whose mean price a shortfall pays: what the plant would have delivered to an open site.

    In a year when that is next to nothing, it is the host's whole load.
    """
    planned = years.planned
    whole_load = replace(
        planned,
        useful_heat_mmbtu=planned.heat_demand_mmbtu,
        boiler_saving_usd=planned.boiler_alone_usd,
        heat_at_gas_price_usd=planned.heat_demand_at_gas_price_usd,
        high_pressure_heat=np.zeros_like(planned.high_pressure_heat),
    )
    return planned.where(planned.useful_heat_mmbtu > _NEXT_TO_NOTHING * planned.heat_demand_mmbtu, whole_load)


def termination_payment_usd(scenario: Scenario, capital_usd: Array) -> Number:
    """By operating year: a share of book value, at the end of the last year open, or of year 1 if there is none."""
    closing_year = scenario.site.closing_year
    if closing_year is None:
        return 0.0
    life_years = scenario.finance.life_years
    unrecovered_usd = book_value_usd(capital_usd, np.minimum(closing_year, life_years), life_years)
    is_due = np.arange(1, life_years + 1) == np.maximum(closing_year, 1)
    return np.where(is_due, scenario.terms.termination_share * unrecovered_usd, 0.0)
