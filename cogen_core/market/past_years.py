"""The past years for which a hub's prices are bundled, and the one that a scenario takes."""

from functools import cache

from ..bundle import data_table
from ..errors import InputError
from ..scenario.market import Market
from ..site.hubs import hub_of


@cache
def _years_in(file_name: str, hub_key: str) -> tuple[int, ...]:
    table = data_table(file_name)
    return tuple(sorted(table.loc[table["hub"] == hub_key, "year"].unique().tolist()))


def price_years(hub_key: str) -> tuple[int, ...]:
    """The years of a hub's history, the earliest first. There are none where there is no hub."""
    return _years_in("hub_history.csv", hub_key)


def short_set_years(market: Market) -> tuple[int, ...]:
    """The years that come from the shorter set of history, if the scenario chooses that and it has the hub."""
    return _years_in("hub_prices.csv", market.hub) if market.uses_short_history else ()


def past_year_of(market: Market) -> int:
    """The year chosen. With none, that of an hourly price file, so that gas matches it; or else the latest."""
    known_years = price_years(market.hub)
    if market.price_year is not None:
        if market.price_year not in known_years:
            hub_name = hub_of(market.hub).name
            raise InputError(
                f"{hub_name} has bundled prices for {known_years[0]} to {known_years[-1]}, not {market.price_year}.",
                "market.price_year",
            )
        return market.price_year
    if short_years := short_set_years(market):
        return short_years[-1]
    if market.active_hourly and market.active_hourly.year in known_years:
        return market.active_hourly.year
    return known_years[-1]
