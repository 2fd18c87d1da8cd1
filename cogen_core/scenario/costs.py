"""What the plant costs to build and to keep, apart from fuel and variable O&M."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from ..errors import InputError
from .fields import PERCENT, SHARES_ROUNDING, Fraction, Model, Price, setting

CATEGORIES = {
    "fuel_handling": "Fuel handling",
    "boiler": "Boiler",
    "pollution_control": "Pollution control",
    "turbine_generator": "Turbines and generators",
    "heat_distribution": "Heat distribution",
    "special_buildings": "Special buildings",
    "general_buildings": "General buildings",
    "land": "Land and other non-depreciable cost",
}
CATEGORY_ORDER = (
    "fuel handling, boiler, pollution control, turbines, heat distribution, special buildings, general buildings, land"
)


def require_whole(shares: tuple[float, ...], what: str, path: str) -> None:
    """Refuses shares that do not add up to 100%."""
    if abs(sum(shares) - 1) > SHARES_ROUNDING:
        raise InputError(f"{what} add up to {sum(shares) * 100:.6g}%, not 100%.", path)


class ExtraCost(Model):
    """A capital cost beyond the plant's own, such as its interconnection."""

    name: str = setting("Interconnection", "Name", most=100)
    usd: float = setting(0.0, "Amount", "$", limits=(0, 1e10))
    usd_per_kw: float = setting(0.0, "Plus, per kW", "$/kW", limits=(0, 1e5))
    category: str = setting("turbine_generator", "Tax category", choices=CATEGORIES)


class Construction(Model):
    """When the capital is spent, and what that adds to it before the plant runs."""

    spending: tuple[Fraction, ...] = setting(
        (1.0,), "Spending by year", PERCENT, "One share for each year of construction, spent at its start.", most=10
    )
    lead_years: float = setting(
        0.0, "Years from estimate to start", "years", "Costs escalate over this wait too.", limits=(0, 20)
    )
    escalation: float = setting(
        0.0, "Cost escalation", PERCENT, "Yearly, until the money is spent.", limits=(-0.2, 1), usual_change=0.01
    )
    interest_rate: float = setting(
        0.0,
        "Construction interest",
        PERCENT,
        "Catalog costs already include it.",
        limits=(0, 1),
        source="EPA, Catalog of CHP Technologies (2017)",
    )
    deduct_interest: bool = setting(
        False, "Deduct that interest", help="Otherwise it is capitalized, and earns credits and depreciation."
    )

    @model_validator(mode="after")
    def _all_is_spent(self) -> Self:
        require_whole(self.spending, "The years' shares of spending", "spending")
        return self


class Costs(Model):
    """The plant's capital cost and its fixed yearly costs."""

    installed_usd: float | None = setting(
        None,
        "Installed cost",
        "$",
        "A quote for the whole plant.",
        limits=(0, 1e11),
        blank="the equipment's own",
        source="Each component's, as the Equipment page lists",
        advanced=True,
    )
    scale: float = setting(
        1.0,
        "Installed cost level",
        PERCENT,
        "Real projects have cost from $1,800 to $3,200 a kW.",
        limits=(0, 50),
        slider=(0.5, 2),
    )
    split: tuple[Annotated[float, Field(ge=0, le=1)], ...] = setting(
        (),
        "Split by tax category",
        PERCENT,
        f"Empty for the technology's own, or eight shares: {CATEGORY_ORDER}.",
        most=8,
        advanced=True,
    )
    extras: tuple[ExtraCost, ...] = setting((), "Extra cost", help="Not scaled with the plant.", most=20, advanced=True)
    construction: Construction = setting(Construction(), "Construction", advanced=True)
    fixed_om_usd_per_year: float = setting(
        0.0, "Fixed O&M", "$/yr", "Staff and contracts beyond variable O&M.", limits=(0, 1e10), advanced=True
    )
    fixed_om_share: float = setting(
        0.0,
        "Fixed O&M, as a share of cost",
        PERCENT,
        "Yearly, of the installed cost without extras.",
        limits=(0, 1),
        advanced=True,
    )
    administration_share: float = setting(
        0.0, "Administration", PERCENT, "As a share of all O&M.", limits=(0, 5), advanced=True
    )
    local_tax_rate: float = setting(
        0.015,
        "Local tax and insurance rate",
        PERCENT,
        "Yearly, of total capital.",
        limits=(0, 0.5),
        slider=(0, 0.05),
        source="Malguarnera and Razban",
        advanced=True,
    )
    local_tax_usd_per_year: Price = setting(
        Price(escalation=0.0),
        "Local tax and insurance",
        "$/yr",
        "In place of the rate. Its escalation applies to either.",
        limits=(0, 1e10),
        blank="from the rate",
        advanced=True,
    )
    salvage_share: float = setting(
        0.0,
        "Salvage",
        PERCENT,
        "Of total capital, received at the end. Negative for a removal cost.",
        limits=(-1, 1),
        advanced=True,
    )
    salvage_next_year: bool = setting(False, "Salvage arrives a year after the end", advanced=True)

    @model_validator(mode="after")
    def _split_is_whole(self) -> Self:
        if self.split:
            if len(self.split) != len(CATEGORIES):
                raise InputError(f"Give eight shares ({CATEGORY_ORDER}); there are {len(self.split)}.", "split")
            require_whole(self.split, "The categories' shares", "split")
        return self
