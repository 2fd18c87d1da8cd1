"""What the plant's power saves the utility: its avoided cost."""

from typing import Any, Literal

from .costs import LOCAL_TAX_RATE
from .fields import CAPACITY_LIMITS, ENERGY_LIMITS, MAX_YEARS, PERCENT, Model, PeriodPrice, Price, setting

_ATB = "NREL Annual Technology Baseline 2025, moderate case for 2028, in 2025 dollars"

# A new combined cycle's overnight cost. The range is from NREL's Annual Technology Baseline 2025, moderate case, to
# the high-cost case of its ReEDS model.
NEW_PLANT_USD_PER_KW = 1794.0
NEW_PLANT_LOW_USD_PER_KW = 1359.0
NEW_PLANT_HIGH_USD_PER_KW = 2111.0


def _marginal_cost(label: str, unit: str, help: str, *, limits: tuple[float, float], blank: str) -> Any:
    return setting(
        PeriodPrice(),
        label,
        unit,
        help + " Its escalation applies only to a typed value.",
        limits=limits,
        blank=blank,
        advanced=True,
    )


class NewPlant(Model):
    """The combined cycle that the utility would otherwise build."""

    overnight_usd_per_kw: float = setting(
        NEW_PLANT_USD_PER_KW,
        "Overnight cost",
        "$/kW",
        "With owner's costs, and before construction financing. "
        f"The published range is ${NEW_PLANT_LOW_USD_PER_KW:,.0f} to ${NEW_PLANT_HIGH_USD_PER_KW:,.0f}.",
        limits=(0, 50_000),
        slider=(1000, 3500),
        source=f"{_ATB}, with the 32% near-term premium of NREL's ReEDS",
        finance_only=True,
    )
    fixed_om_usd_per_kw_year: float = setting(
        37.2, "Fixed O&M", "$/kW-yr", limits=(0, 1000), source=_ATB, finance_only=True, advanced=True
    )
    om_usd_per_mwh: float = setting(2.36, "Variable O&M", "$/MWh", limits=(0, 500), source=_ATB, advanced=True)
    heat_rate_mmbtu_per_mwh: float = setting(
        6.295, "Heat rate", "MMBtu/MWh", "HHV.", limits=(0, 30), slider=(6, 10), source=_ATB, advanced=True
    )
    local_tax_rate: float = setting(
        LOCAL_TAX_RATE,
        "Local tax and insurance rate",
        PERCENT,
        "Yearly, of its total capital.",
        limits=(0, 0.5),
        source="Malguarnera and Razban",
        finance_only=True,
        advanced=True,
    )
    life_years: int = setting(
        25,
        "Life",
        "years",
        "Over which its capital is recovered.",
        limits=(1, MAX_YEARS),
        finance_only=True,
        advanced=True,
    )


class UtilityCosts(Model):
    """The basis of avoided cost, COPE's four marginal costs in its place, and what the network is spared."""

    basis: Literal["hub", "new_plant"] = setting(
        "hub",
        "Avoided cost",
        help="A utility that must add supply values a plant against what it would otherwise build.",
        choices={"hub": "Buying at the hub", "new_plant": "Building a combined cycle"},
    )
    new_plant: NewPlant = setting(NewPlant(), "New combined cycle", names_members=True)
    energy_usd_per_mwh: PeriodPrice = _marginal_cost(
        "Marginal energy cost",
        "$/MWh",
        "What the utility saves on each MWh that the plant makes.",
        limits=ENERGY_LIMITS,
        blank="the hub's or the new plant's",
    )
    capacity_usd_per_kw_year: PeriodPrice = _marginal_cost(
        "Marginal capacity cost",
        "$/kW-yr",
        "What it saves on each firm kW.",
        limits=CAPACITY_LIMITS,
        blank="the hub's or the new plant's",
    )
    backup_energy_usd_per_mwh: PeriodPrice = _marginal_cost(
        "Marginal back-up energy cost",
        "$/MWh",
        "Its cost of power during an outage.",
        limits=ENERGY_LIMITS,
        blank="the marginal energy cost",
    )
    backup_capacity_usd_per_kw_year: PeriodPrice = _marginal_cost(
        "Marginal back-up capacity cost",
        "$/kW-yr",
        "Its cost of standing ready, per kW backed up.",
        limits=CAPACITY_LIMITS,
        blank="nothing extra",
    )
    credit_losses: bool = setting(
        True,
        "Count avoided losses",
        help="Power that meets the site's own load does not cross the grid, whoever buys it.",
    )
    network_usd_per_kw_year: Price = setting(
        Price(base=0.0),
        "Avoided network cost",
        "$/kW-yr",
        "On each firm kW, and only where the plant puts off an upgrade. New York's utilities file $15 to $199.",
        limits=CAPACITY_LIMITS,
        slider=(0, 200),
        source="Zero unless the site relieves a constraint; the range is from New York DPS staff, December 2025",
        finance_only=True,
    )
