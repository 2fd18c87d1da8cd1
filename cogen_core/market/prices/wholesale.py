"""Gathers every wholesale price that a project meets, for each period of each operating year."""

from dataclasses import dataclass
from functools import lru_cache

from ...scenario.market import Market
from ...site.calendar import Calendar
from ...site.periods import Periods
from ..trends import PriceHorizon, PricePath
from .capacity import capacity_in_effect, hub_capacity_price
from .forward import first_operating_year
from .fuels import delivered_fuel_prices, gas_in_effect, hub_gas_price
from .history import past_prices
from .notes import price_notes
from .power import hub_power_price, power_in_effect
from .utility_costs import marginal_costs


@dataclass(frozen=True, eq=False)
class Prices:
    """Energy in $/MWh, capacity in $/kW-year, and delivered fuel in $/MMBtu HHV, all in nominal dollars."""

    hub_energy: PricePath
    hub_gas: PricePath  # before delivery
    # What the utility pays for exports.
    export_energy: PricePath
    export_capacity: PricePath
    # What it saves on the plant's output: its avoided cost.
    marginal_energy: PricePath
    marginal_capacity: PricePath
    # What it spends to cover the plant's outages.
    backup_energy: PricePath
    backup_capacity: PricePath
    fuels: dict[str, PricePath]
    in_effect: dict[str, float]  # the figures behind blank inputs, by path
    notes: tuple[str, ...]


@lru_cache(maxsize=8)
def build_prices(market: Market, periods: Periods, years: int) -> Prices:
    """The market's inputs as prices for the site's periods, over so many operating years."""
    horizon = PriceHorizon(periods, years, lead_years=market.price_lead_years)
    hub_energy = hub_power_price(market, horizon)
    hub_gas = hub_gas_price(market, horizon)
    fuels = delivered_fuel_prices(market, horizon, hub_gas)
    hub_capacity = hub_capacity_price(market, horizon)
    utility = marginal_costs(market.utility_costs, horizon, hub_energy=hub_energy, hub_capacity=hub_capacity)

    export_energy = hub_energy
    export_capacity = hub_capacity
    if market.export_pricing == "contract":
        export_energy = horizon.typed_or(
            market.contract_usd_per_mwh, "market.contract_usd_per_mwh", otherwise=hub_energy
        )
        export_capacity = horizon.typed_or(
            market.contract_usd_per_kw_year, "market.contract_usd_per_kw_year", otherwise=hub_capacity
        )

    return Prices(
        hub_energy=hub_energy,
        hub_gas=hub_gas,
        export_energy=export_energy,
        export_capacity=export_capacity,
        marginal_energy=utility.energy,
        marginal_capacity=utility.capacity,
        backup_energy=utility.backup_energy,
        backup_capacity=utility.backup_capacity,
        fuels=fuels,
        in_effect=_in_effect(market, periods.calendar),
        notes=price_notes(market, periods.calendar),
    )


def _in_effect(market: Market, calendar: Calendar) -> dict[str, float]:
    figures = {
        "market.price_year": past_prices(market, calendar).year,
        **power_in_effect(market, calendar),
        **gas_in_effect(market, calendar),
        **capacity_in_effect(market),
    }
    if market.active_forward:
        figures["market.forward_first_year"] = first_operating_year(market, market.active_forward)
    return figures
