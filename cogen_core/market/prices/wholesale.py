"""Gathers every wholesale price that a project meets, for each period of each operating year."""

from dataclasses import dataclass
from functools import lru_cache

from ...scenario.fields import Trend
from ...scenario.market import Market
from ...site.calendar import Calendar
from ...site.periods import Periods
from ...site.places import Place
from ...units import Array
from ..inflation import ProjectCalendar
from ..past_years import past_year_of
from ..trends import PriceHorizon, PricePath
from .capacity import capacity_in_effect, hub_capacity_price
from .carbon import CarbonPrice, carbon_price
from .fuels import delivered_fuel_prices, gas_charge_index, gas_in_effect, hub_gas_price
from .outlook import heat_rate_mmbtu_per_mwh, hub_model, require_outlook_years, spread_usd_per_mwh
from .power import hub_power_price, power_in_effect
from .utility_costs import marginal_costs, new_plant_energy_cost


@dataclass(frozen=True, eq=False)
class Prices:
    """Energy in $/MWh, capacity in $/kW-year, and delivered fuel in $/MMBtu HHV, all in nominal dollars.

    A new plant's fixed cost depends on the utility's financing, so finance adds it. Here such a capacity price is zero.
    """

    hub_energy: PricePath  # with no hub, the new plant's running cost
    hub_gas: PricePath  # before the state's premium and delivery
    # What the utility pays for exports.
    export_energy: PricePath
    export_capacity: PricePath
    # What it saves on the plant's output: its avoided cost.
    marginal_energy: PricePath
    marginal_capacity: PricePath
    new_plant_energy: PricePath  # a new combined cycle's running cost, whether or not that is the avoided cost
    # What it spends to cover the plant's outages.
    backup_energy: PricePath
    backup_capacity: PricePath
    fuels: dict[str, PricePath]  # before carbon
    carbon: CarbonPrice
    carbon_rider_usd_per_mwh: Array  # by year: how far a new carbon price raises power, wholesale and retail
    in_effect: dict[str, float]  # the figures behind blank inputs, by path


@lru_cache(maxsize=8)
def build_prices(market: Market, place: Place, periods: Periods, project: ProjectCalendar) -> Prices:
    """The market's inputs as prices for the site's periods, over the project's operating years."""
    require_outlook_years(market, project)
    horizon = PriceHorizon(periods, project)
    carbon = carbon_price(market, place, project)
    carbon_rider_usd_per_mwh = carbon.on_grid_usd_per_mwh(place.marginal_co2_lb_per_mwh)

    hourly_gas = hub_gas_price(market, periods.calendar, project)
    hub_gas = hourly_gas.over(periods)
    state_gas = hub_gas.plus(place.gas_premium_usd_per_mmbtu * gas_charge_index(market, project))
    new_plant_energy = new_plant_energy_cost(market.utility_costs.new_plant, state_gas, carbon, project)

    hub_energy = new_plant_energy
    hub_capacity = horizon.flat(0.0, Trend())
    if market.has_hub:
        hub_capacity = hub_capacity_price(market, place, horizon)
        hourly_power = hub_power_price(market, periods.calendar, project, hourly_gas)
        hub_energy = hourly_power.over(periods).plus(carbon_rider_usd_per_mwh)

    if market.on_new_plant_basis:
        supply_energy = new_plant_energy
        supply_capacity = horizon.flat(0.0, Trend())
    else:
        supply_energy = hub_energy
        supply_capacity = hub_capacity
    utility = marginal_costs(market.utility_costs, horizon, energy=supply_energy, capacity=supply_capacity)

    # The basis sets only what the utility saves, so a partner's price tells nothing of its costs.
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
        new_plant_energy=new_plant_energy,
        backup_energy=utility.backup_energy,
        backup_capacity=utility.backup_capacity,
        fuels=delivered_fuel_prices(market, horizon, state_gas),
        carbon=carbon,
        carbon_rider_usd_per_mwh=carbon_rider_usd_per_mwh,
        in_effect={
            **_in_effect(market, place, periods.calendar, project, hourly_gas),
            "market.carbon_usd_per_tonne.base": carbon.base_usd_per_tonne,
        },
    )


def _in_effect(
    market: Market, place: Place, calendar: Calendar, project: ProjectCalendar, hourly_gas: PricePath
) -> dict[str, float]:
    figures = {
        **place.in_effect,
        **gas_in_effect(market, calendar, project),
        "market.price_lead_years": project.lead_years,
    }
    if market.has_hub:
        figures |= power_in_effect(market, calendar, project, hourly_gas)
        figures |= capacity_in_effect(market, place, project)
        figures["market.spread_usd_per_mwh"] = spread_usd_per_mwh(market)
        figures["market.heat_rate_mmbtu_per_mwh"] = heat_rate_mmbtu_per_mwh(market)
    if market.power_follows_gas:
        history = hub_model(market.hub)
        figures["studies.risk.spread_swing_usd_per_mwh"] = history.spread_sd_usd2025_per_mwh
        figures["studies.risk.spread_error_usd_per_mwh"] = history.mean_spread_error_usd2025_per_mwh
    if not market.uses_outlook:
        figures["market.price_year"] = past_year_of(market)
    if market.active_forward:
        figures["market.forward_first_year"] = project.first_year
    return figures
