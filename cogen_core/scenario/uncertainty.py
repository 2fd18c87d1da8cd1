"""What the risk study varies, and by how much."""

from typing import Any

from .fields import PERCENT, Model, setting


def _swing(default: float, label: str, help: str, advanced: bool = False) -> Any:
    return setting(default, label, PERCENT, help, limits=(0, 0.6), slider=(0, 0.5), advanced=advanced)


def _link(default: float, label: str, help: str) -> Any:
    return setting(default, label, PERCENT, help, limits=(0, 1), slider=(0, 1), advanced=True)


class Risk(Model):
    """How uncertain prices, costs and loads are, and how they move together."""

    power_volatility: float = _swing(0.2, "Power price swing", "A typical year's surprise in wholesale power.")
    gas_volatility: float = _swing(0.25, "Gas price swing", "A typical year's surprise. Set 0 for a full hedge.")
    correlation: float = setting(
        0.8,
        "Power moves with gas",
        PERCENT,
        "The correlation of their surprises. High where gas plants set the power price.",
        limits=(-1, 1),
        slider=(0, 1),
    )
    cost_spread: float = _swing(0.15, "Installed cost spread", "One standard deviation around the estimate.")
    heat_spread: float = _swing(0.1, "Heat load spread", "One standard deviation, for the plant's whole life.")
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
        "Downtime spread",
        PERCENT,
        "One standard deviation, as a share of the hours out of service, for the plant's whole life.",
        limits=(0, 2),
        slider=(0, 1),
        advanced=True,
    )
    retail_link: float = _link(
        0.5, "Retail rate follows power", "The share of a wholesale move, in percent, that reaches the energy rate."
    )
    oil_link: float = _link(0.8, "Oil follows gas", "The share of a move in gas, in percent, that oil makes too.")
    solid_fuel_link: float = _link(
        0.3, "Coal and biomass follow gas", "The share of a move in gas, in percent, that they make too."
    )
    draws: int = setting(
        2000, "Draws", help="More draws steady the tails.", limits=(10, 50_000), slider=(1000, 10_000), advanced=True
    )
    seed: int = setting(1, "Seed", help="The same seed gives the same draws.", limits=(0, 2**31), advanced=True)
