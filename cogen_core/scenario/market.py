"""Wholesale power, fuel and capacity prices, and how the plant's power is sold."""

from typing import Any, Literal, Self

from pydantic import model_validator

from ..bundle import data_table
from ..errors import InputError
from .fields import (
    CALENDAR_YEAR,
    CAPACITY_LIMITS,
    DOLLAR_YEAR,
    ENERGY_LIMITS,
    PERCENT,
    Model,
    PeriodPrice,
    Price,
    Trend,
    setting,
)
from .series import ForwardCurve, HourlyPrices
from .utility_costs import UtilityCosts

HUBS = {row["hub"]: f"{row['name']} ({row['market']})" for row in data_table("hubs.csv").to_dict("records")}
HOME_STATES = data_table("hubs.csv", "hub")["state"].to_dict()
NO_HUB = "none"
OUTLOOKS = {"reference": "Reference", "high_gas": "High gas prices", "low_gas": "Low gas prices"}
# For each fuel, the input of Market that prices it.
_FUEL_PRICE_INPUTS = {
    "gas": "gas_usd_per_mmbtu",
    "oil": "oil_usd_per_mmbtu",
    "coal": "coal_usd_per_mmbtu",
    "biomass": "biomass_usd_per_mmbtu",
}
_HUB_DATA = "The hub's bundled prices"
_CONTRACT = {"market.export_pricing": ("contract",)}
_FORWARD = {"market.source": ("forward",)}
_NO_PRICE_FILE = {"market.source": ("outlook", "bundled")}
_FITTED = "Our fit to the hub's history"


def _other_fuel(label: str, usd_per_mmbtu: float) -> Any:
    return setting(
        Price(base=usd_per_mmbtu),
        label,
        "$/MMBtu",
        "Delivered, HHV.",
        limits=(0, 500),
        slider=(0, 30),
        advanced=True,
    )


class Market(Model):
    """Where prices come from, how they grow, and what the utility pays for the plant's power."""

    hub: str = setting(
        "indiana", "Hub", help="Sets wholesale prices and peak hours. Picking a state sets it.", choices=HUBS
    )
    source: Literal["outlook", "bundled", "hourly", "forward"] = setting(
        "outlook",
        "Prices from",
        help="The outlook is our estimate: EIA's gas, with power following it. A past year is history.",
        choices={
            "outlook": "The outlook",
            "bundled": "The hub's past year",
            "hourly": "An hourly price file",
            "forward": "A forward curve",
        },
    )
    outlook: Literal["reference", "high_gas", "low_gas"] = setting(
        "reference",
        "Gas outlook",
        help="EIA's baseline, and its cases of low and high oil and gas supply.",
        choices=OUTLOOKS,
        source="EIA, Annual Energy Outlook 2026",
    )
    spread_usd_per_mwh: float | None = setting(
        None,
        "Power's spread over gas",
        "$/MWh",
        f"The hub's power price less its heat rate times gas, in {DOLLAR_YEAR} dollars. A verdict often turns on it.",
        limits=(-200, 1000),
        slider=(0, 50),
        blank="the mean of the hub's past years",
        source=_FITTED,
    )
    heat_rate_mmbtu_per_mwh: float | None = setting(
        None,
        "Hub's heat rate",
        "MMBtu/MWh",
        "How far power rises with each $1 of gas. The spread was fitted at the blank value, so change both together.",
        limits=(0, 30),
        slider=(5, 11),
        blank="that of all hubs together",
        source=_FITTED,
        advanced=True,
    )
    price_year: int | None = setting(
        None,
        "Past year of prices",
        CALENDAR_YEAR,
        "Runs the project as if that year's prices lasted, in place of the outlook. Most hubs have 2018 to 2025.",
        limits=(2000, 2100),
        blank="the outlook, or else the latest year",
        advanced=True,
    )
    price_data: Literal["eight_years", "two_years"] = setting(
        "eight_years",
        "Bundled history",
        help="The shorter set is kept so that older scenarios give the same figures.",
        choices={
            "eight_years": "2018 to 2025, with a real spread of hours",
            "two_years": "2024 and 2025, with smooth hours",
        },
        advanced=True,
    )
    file: str = setting("", "Price file", help="Hourly prices or a forward curve, read once.", most=4096, stored=True)
    node: str = setting("", "Price node", help="Which node of the price file to read.", most=200, stored=True)
    hourly: HourlyPrices | None = setting(None, "Hourly prices", stored=True)
    forward: ForwardCurve | None = setting(None, "Forward curve", stored=True)
    forward_first_year: int | None = setting(
        None,
        "First year on the curve",
        CALENDAR_YEAR,
        "In place of the project's first year of operation.",
        limits=(1950, 2100),
        blank="the first year of operation, or with none the curve's first whole year",
        advanced=True,
        when=_FORWARD,
    )
    forward_extension: float | None = setting(
        None,
        "Growth past the curve's end",
        PERCENT,
        "Yearly, for each month's last quoted price.",
        limits=(-0.5, 1),
        slider=(-0.02, 0.08),
        blank="the outlook takes over",
        source="Malguarnera and Razban use 2%",
        when=_FORWARD,
    )
    on_peak_usd_per_mwh: float | None = setting(
        None,
        "On-peak power",
        "$/MWh",
        "Yearly mean; the hub's monthly and hourly shape is kept. Once typed, it no longer follows gas.",
        limits=ENERGY_LIMITS,
        slider=(0, 200),
        blank="the hub's",
        source=_HUB_DATA,
        when=_NO_PRICE_FILE,
    )
    off_peak_usd_per_mwh: float | None = setting(
        None,
        "Off-peak power",
        "$/MWh",
        "Yearly mean over nights, weekends and holidays.",
        limits=ENERGY_LIMITS,
        slider=(0, 200),
        blank="the hub's",
        source=_HUB_DATA,
        when=_NO_PRICE_FILE,
    )
    power_scale: float = setting(
        1.0, "Wholesale power price level", PERCENT, "Scales every hub power price.", limits=(0, 50), slider=(0.5, 2)
    )
    power_trend: Trend = setting(Trend(), "Wholesale power")
    gas_usd_per_mmbtu: Price = setting(
        Price(),
        "Gas price",
        "$/MMBtu",
        "Yearly mean paid by the hub's power plants, in place of the outlook; the monthly shape is kept.",
        limits=(0, 500),
        slider=(1, 15),
        blank="the hub's",
        source=_HUB_DATA,
    )
    gas_scale: float = setting(
        1.0,
        "Gas price level",
        PERCENT,
        "Scales the hub's gas in every year. In the outlook, power follows it.",
        limits=(0, 50),
        slider=(0.5, 2),
    )
    gas_premium_usd_per_mmbtu: float | None = setting(
        None,
        "State's gas premium",
        "$/MMBtu",
        "What power plants in the site's state pay above those at the hub.",
        limits=(-20, 100),
        blank="the state's",
        source="EIA's prices to power plants, median of 2018 to 2023",
        advanced=True,
    )
    gas_delivery_usd_per_mmbtu: float = setting(
        0.75,
        "Gas delivery charge",
        "$/MMBtu",
        "Local transport to the site, on top of the gas price.",
        limits=(0, 100),
        slider=(0, 6),
    )
    flat_gas: bool = setting(
        False, "Gas costs the same all year", help="As under a fixed-price contract.", advanced=True
    )
    oil_usd_per_mmbtu: Price = _other_fuel("Oil price", 18.0)
    coal_usd_per_mmbtu: Price = _other_fuel("Coal price", 3.5)
    biomass_usd_per_mmbtu: Price = _other_fuel("Biomass price", 3.0)
    capacity_usd_per_kw_year: PeriodPrice = setting(
        PeriodPrice(),
        "Capacity price",
        "$/kW-yr",
        "Paid on firm exports only.",
        limits=CAPACITY_LIMITS,
        slider=(0, 250),
        blank="mean of the last three auctions; with no market, the state's cost of new capacity",
        source=_HUB_DATA,
    )
    price_lead_years: float | None = setting(
        None,
        "Years from prices to operation",
        "years",
        "Escalation before year 1, in place of the first year of operation. At 0, prices are year 1's.",
        limits=(0, 20),
        blank="from the first year of operation",
        advanced=True,
    )
    arrangement: Literal["sell_all", "site_first"] = setting(
        "sell_all",
        "The plant's power",
        help="Serving the site cuts the host's bill, and the utility's revenue.",
        choices={"sell_all": "Is all sold to the utility", "site_first": "Serves the site first"},
    )
    export_pricing: Literal["hub", "contract"] = setting(
        "hub",
        "The utility pays",
        help=(
            "For power and capacity that reach the grid. What it pays itself moves neither its own nor ratepayers' "
            "NPV, but a merchant's project lender counts it as income."
        ),
        choices={"hub": "Wholesale prices", "contract": "Contract prices"},
    )
    contract_usd_per_mwh: PeriodPrice = setting(
        PeriodPrice(base=60.0),
        "Contract power price",
        "$/MWh",
        "The buy-back rate.",
        limits=ENERGY_LIMITS,
        slider=(0, 200),
        when=_CONTRACT,
    )
    contract_usd_per_kw_year: PeriodPrice = setting(
        PeriodPrice(base=0.0),
        "Contract capacity price",
        "$/kW-yr",
        "Paid on firm exports.",
        limits=CAPACITY_LIMITS,
        slider=(0, 250),
        when=_CONTRACT,
    )
    carbon_usd_per_tonne: Price = setting(
        Price(),
        "Carbon price",
        "$/tonne",
        "On the CO2 of fuel burned. Any part beyond the state's present program also raises power prices.",
        limits=(0, 2000),
        slider=(0, 200),
        blank="the state's program, if it has one",
        source="The programs' auctions of 2025",
    )
    carbon_covers: Literal["automatic", "all", "large_units"] = setting(
        "automatic",
        "The carbon price covers",
        help="The Northeast's program spares boilers and units under 25 MW.",
        choices={
            "automatic": "As the state's program does; any more, all fuel",
            "all": "All fuel",
            "large_units": "Only units of 25 MW or more",
        },
        advanced=True,
    )
    grid_co2_lb_per_mwh: float | None = setting(
        None,
        "Grid's marginal CO2",
        "lb/MWh",
        "Of the power displaced. It sets the CO2 saved, and how far a carbon price raises power.",
        limits=(0, 4000),
        blank="the state's",
        source="EPA eGRID2023, non-baseload rate",
        advanced=True,
    )
    grid_loss_share: float | None = setting(
        None,
        "Grid losses",
        PERCENT,
        "The share of generation lost on its way to the site.",
        limits=(0, 0.3),
        slider=(0, 0.1),
        blank="the state's",
        source="EPA eGRID2023",
        advanced=True,
    )
    grid_heat_rate_btu_per_kwh: float = setting(
        8000.0,
        "Grid's marginal heat rate",
        "Btu/kWh",
        "Used only to report the fuel saved.",
        limits=(0, 30_000),
        advanced=True,
    )
    utility_costs: UtilityCosts = setting(UtilityCosts(), "Utility's own costs", private=True)

    @property
    def active_forward(self) -> ForwardCurve | None:
        """The forward curve, if prices come from it. A loaded curve is kept while another source is chosen."""
        return self.forward if self.source == "forward" else None

    @property
    def gas_curve(self) -> ForwardCurve | None:
        """The forward curve, if prices come from it and it quotes gas."""
        curve = self.active_forward
        return curve if curve and curve.gas_usd_per_mmbtu else None

    @property
    def active_hourly(self) -> HourlyPrices | None:
        """The uploaded hourly prices, if prices come from them."""
        return self.hourly if self.source == "hourly" else None

    @property
    def has_hub(self) -> bool:
        """Whether there is a wholesale market to take prices from."""
        return self.hub != NO_HUB

    @property
    def uses_short_history(self) -> bool:
        """Whether past years come from the older set: two years, smooth hours, and its own retail averages."""
        return self.price_data == "two_years"

    @property
    def on_new_plant_basis(self) -> bool:
        """Whether avoided cost is a new combined cycle's: by choice, or for want of a hub."""
        return self.utility_costs.basis == "new_plant" or not self.has_hub

    @property
    def uses_hub_prices(self) -> bool:
        """Whether the hub prices exports or is the basis of avoided cost. If not, only a new plant and contracts do."""
        return self.has_hub and (self.export_pricing == "hub" or not self.on_new_plant_basis)

    @property
    def uses_outlook(self) -> bool:
        """Whether the outlook supplies the prices that are neither typed nor loaded. If not, a past year does."""
        if not self.has_hub:
            return True  # there is no history
        if self.price_year is not None:
            return False
        if self.source == "forward":
            return self.forward_extension is None
        return self.source == "outlook"

    @property
    def gas_is_outlook(self) -> bool:
        """Whether gas follows the outlook in every year, with no typed price or forward curve in its place."""
        return self.uses_outlook and self.gas_usd_per_mmbtu.base is None and not self.gas_curve

    @property
    def power_follows_gas(self) -> bool:
        """Whether the hub's power is its heat rate times gas plus its spread, in some hours at least."""
        has_typed_means = self.on_peak_usd_per_mwh is not None and self.off_peak_usd_per_mwh is not None
        is_typed = has_typed_means and not self.active_forward
        return self.uses_outlook and self.has_hub and not is_typed and not self.active_hourly

    def fuel_price(self, fuel: str) -> Price:
        """The input that prices one of FUELS, in $/MMBtu HHV. Gas is before delivery, and the others are delivered."""
        price: Price = getattr(self, _FUEL_PRICE_INPUTS[fuel])
        return price

    @staticmethod
    def fuel_price_path(fuel: str) -> str:
        """The dotted path of `fuel_price(fuel)`, such as `market.gas_usd_per_mmbtu`."""
        return f"market.{_FUEL_PRICE_INPUTS[fuel]}"

    @model_validator(mode="after")
    def _source_is_loaded(self) -> Self:
        loaded = {"hourly": self.hourly, "forward": self.forward}
        if self.source in loaded and loaded[self.source] is None:
            raise InputError("No such price file has been loaded yet. Upload one first.", "source")
        return self
