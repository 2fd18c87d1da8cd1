"""A hub's past prices running into the outlook's three cases, with the scenario's own. All are in real dollars."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...market.inflation import price_level
from ...market.past_years import past_year_of, price_years
from ...market.prices.history import STORM_YEAR, past_months, yearly_mean
from ...market.prices.outlook import (
    FIRST_OUTLOOK_YEAR,
    heat_rate_mmbtu_per_mwh,
    power_from_gas_usd_per_mwh,
    real_gas_usd_per_mmbtu,
    spread_usd_per_mwh,
)
from ...market.trends import PricePath
from ...result import Result
from ...scenario import describe
from ...scenario.fields import DOLLAR_YEAR
from ...units import Array, Indices
from ..exhibits.charts import FAINT, FUEL, GAIN, INK, POWER, bars, figure, line, series_table, tinted
from ..exhibits.kinds import Chart
from .price_sources import gas_is_used, hub_power_is_used
from .yearly_lines import YearlyLine, yearly_lines_chart

_CASE_LABELS = {"reference": "Reference", "high_gas": "High gas", "low_gas": "Low gas"}
_REAL = f"real {DOLLAR_YEAR} dollars"
_OWN = "This scenario"
_SAME_PRICE_TOLERANCE = 0.002  # closer than this, two lines can't be told apart
_FEWEST_OUTLOOK_YEARS = 10
_SPREAD_CHART_PIXELS = 230


@dataclass(frozen=True, eq=False)
class _PastYears:
    """A hub's yearly means, in real dollars. There are none where there is no hub."""

    years: Sequence[int]
    power_usd_per_mwh: Array
    gas_usd_per_mmbtu: Array


def _price_levels(result: Result, years: Sequence[int]) -> Array:
    return np.array([price_level(year, result.scenario.finance.inflation) for year in years])


def _past_years(result: Result) -> _PastYears:
    hub_key = result.scenario.market.hub
    years = price_years(hub_key)
    power_usd_per_mwh = [yearly_mean(past_months(hub_key, year).power_usd_per_mwh, year) for year in years]
    gas_usd_per_mmbtu = [yearly_mean(past_months(hub_key, year).gas_usd_per_mmbtu, year) for year in years]
    levels = _price_levels(result, years)
    return _PastYears(years, power_usd_per_mwh / levels, gas_usd_per_mmbtu / levels)


def nominal_means(result: Result, price: PricePath) -> Array:
    """A price's mean over the site's hours in each operating year, in that year's dollars."""
    hours = result.periods.hours
    return price.worth(np.arange(result.dispatch.inputs.years), hours / hours.sum())


def _own_line(result: Result, name: str, price: PricePath, color: str) -> YearlyLine:
    years = result.dispatch.inputs.project.operating_years.tolist()
    return YearlyLine(name, years, nominal_means(result, price) / _price_levels(result, years), color, strong=True)


def _outlook_years(result: Result) -> Indices:
    """From where history ends, to the project's last year."""
    project = result.dispatch.inputs.project
    past_years = price_years(result.scenario.market.hub)
    first_year = max(FIRST_OUTLOOK_YEAR, past_years[-1] + 1) if past_years else FIRST_OUTLOOK_YEAR
    last_year = max(project.year_of(project.years), first_year + _FEWEST_OUTLOOK_YEARS)
    return np.arange(first_year, last_year + 1)


def _gas_by_case(result: Result, years: Indices) -> dict[str, Array]:
    return {case: real_gas_usd_per_mmbtu(result.scenario.market.hub, case, years) for case in _CASE_LABELS}


def _power_by_case(result: Result, years: Indices) -> dict[str, Array]:
    market = result.scenario.market
    return {case: power_from_gas_usd_per_mwh(market, gas) for case, gas in _gas_by_case(result, years).items()}


def _is_the_chosen_case(result: Result, own: YearlyLine, by_case: Mapping[str, Array]) -> bool:
    """`by_case` covers the operating years."""
    market = result.scenario.market
    return market.uses_outlook and np.allclose(own.values, by_case[market.outlook], rtol=_SAME_PRICE_TOLERANCE)


def _case_lines(result: Result, by_case: Mapping[str, Array], color: str, *, is_in_use: bool) -> list[YearlyLine]:
    """`is_in_use` says whether the chosen case is the scenario's price as it stands."""
    market = result.scenario.market
    years = _outlook_years(result).tolist()
    lines = []
    for case, label in _CASE_LABELS.items():
        is_chosen = market.uses_outlook and case == market.outlook
        is_strong = is_chosen and is_in_use
        lines.append(YearlyLine(label, years, by_case[case], color if is_chosen else FAINT, strong=is_strong))
    return lines


def _own_power_lines(result: Result) -> list[YearlyLine]:
    """The prices at which the plant's energy is really valued and paid for."""
    market = result.scenario.market
    prices = result.dispatch.inputs.prices
    lines = []
    if hub_power_is_used(result):
        lines.append(_own_line(result, _OWN, prices.hub_energy, GAIN))
    if not market.utility_costs.energy_usd_per_mwh.is_blank:
        lines.append(_own_line(result, "Avoided cost", prices.marginal_energy, POWER))
    elif market.on_new_plant_basis:
        color = POWER if hub_power_is_used(result) else GAIN
        lines.append(_own_line(result, "New plant", prices.marginal_energy, color))
    if market.export_pricing == "contract":
        lines.append(_own_line(result, "Contract", prices.export_energy, FUEL))
    return lines


def power_outlook_chart(result: Result) -> Chart:
    """The hub's yearly mean price of power. It needs a hub."""
    inputs = result.dispatch.inputs
    past = _past_years(result)
    while_running = _power_by_case(result, inputs.project.operating_years)
    own_lines = _own_power_lines(result)
    differing = [own for own in own_lines if not _is_the_chosen_case(result, own, while_running)]
    by_case = _power_by_case(result, _outlook_years(result))
    note = "Yearly means over all hours. The three cases are our estimate."
    if inputs.prices.carbon_rider_usd_per_mwh.any():
        note += " They hold no new carbon price."
    if inputs.market.on_new_plant_basis:
        hubs_part = (
            "Exports are paid the hub's price" if hub_power_is_used(result) else "The hub is only for comparison"
        )
        note = f"{hubs_part}. The new plant's line is its running cost, without its capital."
    return yearly_lines_chart(
        f"Power at {inputs.place.hub.name}",
        f"$/MWh, {_REAL}",
        history=YearlyLine("History", past.years, past.power_usd_per_mwh, INK),
        cases=_case_lines(result, by_case, POWER, is_in_use=len(differing) < len(own_lines)),
        own=differing,
        project=inputs.project,
        note=note,
    )


def gas_outlook_chart(result: Result) -> Chart:
    """The yearly mean price of gas to the hub's power plants. With no hub it is Henry Hub's, and has no history."""
    inputs = result.dispatch.inputs
    past = _past_years(result)
    own = _own_line(result, _OWN, inputs.prices.hub_gas, GAIN)
    is_the_case = _is_the_chosen_case(result, own, _gas_by_case(result, inputs.project.operating_years))
    own_lines = [own] if gas_is_used(result) and not is_the_case else []
    if not inputs.market.has_hub:  # the state's premium is then most of the price
        own_lines.append(_own_line(result, "At the site", inputs.prices.fuels["gas"], POWER))
    premium = describe("market.gas_premium_usd_per_mmbtu").show(inputs.place.gas_premium_usd_per_mmbtu)
    added = f"delivery and the state's premium of {premium}" if inputs.place.gas_premium_usd_per_mmbtu else "delivery"
    title = f"Gas at {inputs.place.hub.name}" if inputs.market.has_hub else "Gas at Henry Hub, and at the site"
    return yearly_lines_chart(
        title,
        f"$/MMBtu, {_REAL}",
        history=YearlyLine("History", past.years, past.gas_usd_per_mmbtu, INK),
        cases=_case_lines(result, _gas_by_case(result, _outlook_years(result)), FUEL, is_in_use=is_the_case),
        own=own_lines,
        project=inputs.project,
        note=f"The cases are from EIA's Annual Energy Outlook 2026, before {added}.",
        half=inputs.market.has_hub,
    )


def spread_chart(result: Result) -> Chart:
    """Each past year's spread of power over gas, beside the outlook's. It needs a hub."""
    market = result.scenario.market
    past = _past_years(result)
    heat_rate = heat_rate_mmbtu_per_mwh(market)
    past_usd_per_mwh = past.power_usd_per_mwh - heat_rate * past.gas_usd_per_mmbtu
    outlook_usd_per_mwh = spread_usd_per_mwh(market)
    whose = "In use" if market.power_follows_gas else "Outlook"

    note = f"Power less {heat_rate:g} MMBtu/MWh times gas. A verdict often turns on it."
    year_in_use = None if market.uses_outlook else past_year_of(market)
    if year_in_use:
        note += f" The dark bar is this scenario's past year, {year_in_use}."
    if STORM_YEAR in past.years:
        note += f" February {STORM_YEAR}'s storm is left out."
    colors = [POWER if year == year_in_use else tinted(POWER, 0.4) for year in past.years]
    span = [past.years[0] - 0.5, past.years[-1] + 0.5]
    figures = {"texttemplate": "%{y:.1f}", "textposition": "inside", "insidetextanchor": "start", "textangle": 0}
    traces = [
        bars("Past year", past.years, past_usd_per_mwh, colors, **figures),
        line(whose, span, [outlook_usd_per_mwh] * 2, GAIN, "dash", hoverinfo="skip"),
    ]
    label: dict[str, Any] = {
        "text": f"<b>{whose}<br>{outlook_usd_per_mwh:,.1f}</b>",
        "font": {"color": GAIN},
        "xref": "paper",
        "x": 1,
        "xanchor": "left",
        "y": outlook_usd_per_mwh,
        "showarrow": False,
    }
    drawn = figure(
        traces,
        "",
        f"$/MWh, {_REAL}",
        xaxis={"range": span, "dtick": 1, "tickformat": "d", "hoverformat": "d", "showgrid": False, "tickangle": 0},
        annotations=[label],
        showlegend=False,
        margin={"l": 10, "r": 62, "t": 8, "b": 10},
    )
    columns = {
        f"That year's ($/MWh, {_REAL})": past_usd_per_mwh,
        f"{whose} ($/MWh, {_REAL})": np.full(len(past.years), outlook_usd_per_mwh),
    }
    table = series_table("The spread in past years", "Year", past.years, columns, note)
    return Chart(table, drawn, _SPREAD_CHART_PIXELS, half=True)
