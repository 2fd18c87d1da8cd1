"""The one index of past prices, which restates both equipment costs and market history."""

from functools import cache

from .bundle import data_table


@cache
def cpi_by_year() -> dict[int, float]:
    """BLS CPI-U, with 1982 to 1984 at 100. Before 2004 it has only the years of the published studies."""
    return {int(row["year"]): float(row["index"]) for row in data_table("cost_index.csv").to_dict("records")}
