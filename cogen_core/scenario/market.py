"""Wholesale power, fuel and capacity prices, and how the plant's power is sold."""

from typing import Any, Literal, Self

from pydantic import model_validator

from ..bundle import data_table
from ..errors import InputError
from .fields import CALENDAR_YEAR, PERCENT, Model, PeriodPrice, Price, Trend, setting
from .series import ForwardCurve, HourlyPrices

HUBS = {row["hub"]: f"{row['name']} ({row['market']})" for row in data_table("hubs.csv").to_dict("records")}
REOPT_2025 = "NREL REopt defaults (2025)"
POWER_ESCALATION = 0.0166
FUEL_ESCALATION = 0.0348
ENERGY_LIMITS = (-1000, 10_000)
CAPACITY_LIMITS = (0, 10_000)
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
_BUNDLED = {"market.source": ("bundled",)}


def _other_fuel(label: str, usd_per_mmbtu: float) -> Any:
    return setting(
        Price(base=usd_per_mmbtu, escalation=FUEL_ESCALATION),
        label,
        "$/MMBtu",
        "Delivered, HHV.",
        limits=(0, 500),
        slider=(0, 30),
        advanced=True,
    )


def _utility_cost(label: str, unit: str, help: str, *, limits: tuple[float, float], blank: str) -> Any:
    return setting(
        PeriodPrice(escalation=POWER_ESCALATION),
        label,
        unit,
        help + " Its escalation applies only to a typed value.",
        limits=limits,
        blank=blank,
    )


class UtilityCosts(Model):
    """COPE's four marginal costs."""

    energy_usd_per_mwh: PeriodPrice = _utility_cost(
        "Marginal energy cost",
        "$/MWh",
        "What the utility saves on each MWh that the plant makes.",
        limits=ENERGY_LIMITS,
        blank="the hub price",
    )
    capacity_usd_per_kw_year: PeriodPrice = _utility_cost(
        "Marginal capacity cost",
        "$/kW-yr",
        "What it saves on each firm kW.",
        limits=CAPACITY_LIMITS,
        blank="the capacity price",
    )
    backup_energy_usd_per_mwh: PeriodPrice = _utility_cost(
        "Marginal back-up energy cost",
        "$/MWh",
        "Its cost of power during an outage.",
        limits=ENERGY_LIMITS,
        blank="the marginal energy cost",
    )
    backup_capacity_usd_per_kw_year: PeriodPrice = _utility_cost(
        "Marginal back-up capacity cost",
        "$/kW-yr",
        "Its cost of standing ready, per kW backed up.",
        limits=CAPACITY_LIMITS,
        blank="nothing extra",
    )


class Market(Model):
    """Where prices come from, how they grow, and what the utility pays for the plant's power."""

    hub: str = setting(
        "hudson-valley", "Hub", help="Sets prices, peak hours, weather and grid emissions.", choices=HUBS
    )
    source: Literal["bundled", "hourly", "forward"] = setting(
        "bundled",
        "Prices from",
        help="Bundled prices are history, not a forecast.",
        choices={"bundled": "The hub's past year", "hourly": "An hourly price file", "forward": "A forward curve"},
    )
    price_year: int | None = setting(
        None,
        "Year of bundled prices",
        CALENDAR_YEAR,
        "All hubs have 2024; six have 2025.",
        limits=(2000, 2100),
        blank="the latest",
        advanced=True,
    )
    file: str = setting("", "Price file", help="Hourly prices or a forward curve, read once.", most=4096, stored=True)
    node: str = setting("", "Price node", help="Which node of the price file to read.", most=200, stored=True)
    hourly: HourlyPrices | None = setting(None, "Hourly prices", stored=True)
    forward: ForwardCurve | None = setting(None, "Forward curve", stored=True)
    forward_first_year: int | None = setting(
        None,
        "First year of operation",
        CALENDAR_YEAR,
        "Where on the curve the project starts.",
        limits=(1950, 2100),
        blank="the curve's first whole year",
        when=_FORWARD,
    )
    forward_extension: float = setting(
        0.02,
        "Growth past the curve's end",
        PERCENT,
        "Yearly, for each month's last quoted price.",
        limits=(-0.5, 1),
        slider=(-0.02, 0.08),
        source="Malguarnera and Razban",
        when=_FORWARD,
    )
    on_peak_usd_per_mwh: float | None = setting(
        None,
        "On-peak power",
        "$/MWh",
        "Yearly mean; the hub's monthly and hourly shape is kept.",
        limits=ENERGY_LIMITS,
        slider=(0, 200),
        blank="the hub's",
        source=_HUB_DATA,
        when=_BUNDLED,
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
        when=_BUNDLED,
    )
    power_scale: float = setting(
        1.0, "Wholesale power price level", PERCENT, "Scales every hub power price.", limits=(0, 50), slider=(0.5, 2)
    )
    power_trend: Trend = setting(Trend(escalation=POWER_ESCALATION), "Wholesale power", source=REOPT_2025)
    gas_usd_per_mmbtu: Price = setting(
        Price(escalation=FUEL_ESCALATION),
        "Gas price",
        "$/MMBtu",
        "Yearly mean paid by the state's power plants; the monthly shape is kept.",
        limits=(0, 500),
        slider=(1, 15),
        blank="the hub's",
        source=f"{_HUB_DATA}; escalation from {REOPT_2025}",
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
        PeriodPrice(escalation=POWER_ESCALATION),
        "Capacity price",
        "$/kW-yr",
        "Paid on firm exports only.",
        limits=CAPACITY_LIMITS,
        slider=(0, 250),
        blank="mean of the hub's last three auctions",
        source=_HUB_DATA,
    )
    price_lead_years: float = setting(
        0.0,
        "Years from prices to operation",
        "years",
        "Escalation before year 1. At 0, prices are year 1's.",
        limits=(0, 20),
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
        help="For power and capacity that reach the grid.",
        choices={"hub": "Hub prices", "contract": "Contract prices"},
    )
    contract_usd_per_mwh: PeriodPrice = setting(
        PeriodPrice(base=60.0, escalation=POWER_ESCALATION),
        "Contract power price",
        "$/MWh",
        "The buy-back rate.",
        limits=ENERGY_LIMITS,
        slider=(0, 200),
        when=_CONTRACT,
    )
    contract_usd_per_kw_year: PeriodPrice = setting(
        PeriodPrice(base=0.0, escalation=POWER_ESCALATION),
        "Contract capacity price",
        "$/kW-yr",
        "Paid on firm exports.",
        limits=CAPACITY_LIMITS,
        slider=(0, 250),
        when=_CONTRACT,
    )
    grid_heat_rate_btu_per_kwh: float = setting(
        8000.0,
        "Grid's marginal heat rate",
        "Btu/kWh",
        "Used only to report the fuel saved.",
        limits=(0, 30_000),
        advanced=True,
    )
    utility_costs: UtilityCosts = setting(UtilityCosts(), "Utility's own costs", advanced=True, private=True)

    @property
    def active_forward(self) -> ForwardCurve | None:
        """The forward curve, if prices come from it. A loaded curve is kept while another source is chosen."""
        return self.forward if self.source == "forward" else None

    @property
    def active_hourly(self) -> HourlyPrices | None:
        """The uploaded hourly prices, if prices come from them."""
        return self.hourly if self.source == "hourly" else None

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
