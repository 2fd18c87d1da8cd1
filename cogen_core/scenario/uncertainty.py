"""What the risk study varies, and by how much."""

from typing import Any

from .fields import PERCENT, Model, setting

# The shares of a move that other prices make, where power does not follow gas and none is typed. Assumptions.
RETAIL_LINK = 0.5
OIL_LINK = 0.8
SOLID_FUEL_LINK = 0.3


def _swing(default: float, label: str, help: str, advanced: bool = False) -> Any:
    return setting(default, label, PERCENT, help, limits=(0, 0.6), slider=(0, 0.5), advanced=advanced)


def _link(label: str, help: str, *, on_given_prices: float) -> Any:
    blank = f"none where power follows gas, and otherwise {on_given_prices:.0%}"
    return setting(None, label, PERCENT, help, limits=(0, 1), slider=(0, 1), blank=blank, advanced=True)


def _spread_deviation(label: str, help: str, *, blank: str) -> Any:
    source = "The hub's past years"
    return setting(None, label, "$/MWh", help, limits=(0, 100), slider=(0, 20), blank=blank, source=source)


class Risk(Model):
    """How uncertain prices, costs and loads are, and how they move together."""

    power_volatility: float = _swing(0.2, "Power price swing", "A typical year's surprise in wholesale power.")
    gas_volatility: float = _swing(
        0.25, "Gas price swing", "A typical year's surprise. On the outlook, power follows it."
    )
    spread_swing_usd_per_mwh: float | None = _spread_deviation(
        "Spread's yearly swing",
        "One standard deviation of power's spread over gas, from year to year.",
        blank="that of the hub's past years",
    )
    spread_error_usd_per_mwh: float | None = _spread_deviation(
        "Spread's lasting error",
        "One standard deviation of its mean, for the plant's whole life. Raise it to allow for a change in the market.",
        blank="the error of a mean of so few years",
    )
    new_plant_cost_spread: float = _swing(
        0.15, "Combined cycle's cost error", "One standard deviation around the cost of the plant that is avoided."
    )
    correlation: float = setting(
        0.8,
        "Power moves with gas",
        PERCENT,
        "The correlation of their surprises. High where gas plants set the power price.",
        limits=(-1, 1),
        slider=(0, 1),
    )
    cost_spread: float = _swing(0.15, "Installed cost error", "One standard deviation around the estimate.")
    heat_spread: float = _swing(0.1, "Heat load error", "One standard deviation, for the plant's whole life.")
    closing_chance: float = setting(
        0.01,
        "Chance that the host closes",
        PERCENT,
        "In each year. 1% a year is about one in five over 25 years.",
        limits=(0, 1),
        slider=(0, 0.1),
    )
    capacity_volatility: float = _swing(
        0.3, "Capacity price swing", "A typical year's surprise, unrelated to power and gas.", advanced=True
    )
    persistence: float = setting(
        0.8,
        "Surprises last",
        PERCENT,
        "The share of a price's gap from its forecast that is still there a year later.",
        limits=(0, 0.95),
        slider=(0, 0.95),
        advanced=True,
    )
    downtime_spread: float = setting(
        0.5,
        "Downtime error",
        PERCENT,
        "One standard deviation, as a share of the hours out of service, for the plant's whole life.",
        limits=(0, 2),
        slider=(0, 1),
        advanced=True,
    )
    retail_link: float | None = _link(
        "Retail rate follows power",
        "The share of a wholesale move, in percent, that reaches the energy rate.",
        on_given_prices=RETAIL_LINK,
    )
    oil_link: float | None = _link(
        "Oil follows gas", "The share of a move in gas, in percent, that oil makes too.", on_given_prices=OIL_LINK
    )
    solid_fuel_link: float | None = _link(
        "Coal and biomass follow gas",
        "The share of a move in gas, in percent, that they make too.",
        on_given_prices=SOLID_FUEL_LINK,
    )
    draws: int = setting(
        2000, "Draws", help="More draws steady the tails.", limits=(10, 50_000), slider=(1000, 10_000), advanced=True
    )
    seed: int = setting(1, "Seed", help="The same seed gives the same draws.", limits=(0, 2**31), advanced=True)
