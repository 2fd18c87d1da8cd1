"""Wholesale power, capacity and fuel prices for every period of every operating year."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...scenario.fields import PeriodPrice, Price
from ...scenario.market import Market
from ...site.calendar import shift_to_year
from ...site.hubs import hub_of
from ...site.periods import Periods
from ...units import Array
from ..trends import PricePath, price_index, profile_of, typed_base
from .forward import first_operating_year, monthly_prices, yearly_prices
from .history import capacity_usd_per_kw_year, hub_year, shaped_hours


@dataclass(frozen=True, eq=False)
class Prices:
    """Energy in $/MWh, capacity in $/kW-year, and delivered fuel in $/MMBtu."""

    hub_energy: PricePath
    export_energy: PricePath
    export_capacity: PricePath
    marginal_energy: PricePath
    marginal_capacity: PricePath
    backup_energy: PricePath
    backup_capacity: PricePath
    fuels: dict[str, PricePath]
    in_effect: dict[str, float]  # the figures behind blank inputs, by path
    notes: tuple[str, ...]


def typed_or(price: PeriodPrice, path: str, otherwise: PricePath, periods: Periods, lead_years: float) -> PricePath:
    """A price as typed, with its own trend, or else another one."""
    base = typed_base(price, periods, path)
    if base is None:
        return otherwise
    return PricePath(base[None], price_index(price, len(otherwise.index), lead_years))


@lru_cache(maxsize=8)
def build_prices(market: Market, periods: Periods, years: int) -> Prices:
    def typed(path: str, otherwise: PricePath) -> PricePath:
        group = market.utility_costs if "." in path else market
        price = getattr(group, path.rpartition(".")[2])
        return typed_or(price, f"market.{path}", otherwise, periods, market.price_lead_years)

    def flat(price: Price) -> PricePath:
        return PricePath(np.full((1, len(periods)), price.base), price_index(price, years, market.price_lead_years))

    power, gas = _hub_power(market, periods, years), _gas(market, periods, years)
    capacity = _capacity(market, periods, years)
    contract = market.export_pricing == "contract"
    marginal_energy = typed("utility_costs.energy_usd_per_mwh", power)
    return Prices(
        hub_energy=power,
        export_energy=typed("contract_usd_per_mwh", power) if contract else power,
        export_capacity=typed("contract_usd_per_kw_year", capacity) if contract else capacity,
        marginal_energy=marginal_energy,
        marginal_capacity=typed("utility_costs.capacity_usd_per_kw_year", capacity),
        backup_energy=typed("utility_costs.backup_energy_usd_per_mwh", marginal_energy),
        backup_capacity=typed("utility_costs.backup_capacity_usd_per_kw_year", flat(Price(base=0.0))),
        fuels={
            "gas": gas,
            "oil": flat(market.oil_usd_per_mmbtu),
            "coal": flat(market.coal_usd_per_mmbtu),
            "biomass": flat(market.biomass_usd_per_mmbtu),
        },
        in_effect=_hub_figures(market, periods),
        notes=_notes(market, periods),
    )


def _hub_figures(market: Market, periods: Periods) -> dict[str, float]:
    hub = hub_of(market.hub)
    history, on_peak = hub_year(hub, market.price_year, periods.calendar), hub.on_peak(periods.calendar)
    figures = {
        "market.price_year": history.year,
        "market.on_peak_usd_per_mwh": float(history.power_usd_per_mwh[on_peak].mean()),
        "market.off_peak_usd_per_mwh": float(history.power_usd_per_mwh[~on_peak].mean()),
        "market.gas_usd_per_mmbtu.base": float(history.gas_usd_per_mmbtu.mean()),
        "market.capacity_usd_per_kw_year.base": capacity_usd_per_kw_year(market.hub),
    }
    if curve := market.active_forward:
        figures["market.forward_first_year"] = first_operating_year(market, curve)
        if curve.gas_usd_per_mmbtu:
            figures["market.gas_usd_per_mmbtu.base"] = float(_forward_gas(market, periods, 1).mean())
        if curve.capacity_usd_per_kw_year:
            first_year = yearly_prices(curve.capacity_usd_per_kw_year, market, curve, 1)
            figures["market.capacity_usd_per_kw_year.base"] = float(first_year[0])
    return figures


def _with_mean(prices: Array, mean: float | None, of: Array) -> Array:
    """Prices scaled so that `of`, their first year, has the typed mean."""
    if mean is None:
        return prices
    return np.asarray(prices * (mean / of.mean()) if of.mean() > 0 else prices + (mean - of.mean()))


def _hub_power(market: Market, periods: Periods, years: int) -> PricePath:
    hub, calendar = hub_of(market.hub), periods.calendar
    curve = market.active_forward
    if curve and (curve.on_peak_usd_per_mwh or curve.off_peak_usd_per_mwh):
        off_peak = curve.off_peak_usd_per_mwh or curve.on_peak_usd_per_mwh
        on_peak = curve.on_peak_usd_per_mwh or off_peak
        means = np.stack([monthly_prices(quotes, market, curve, years) for quotes in (off_peak, on_peak)], axis=-1)
        index = profile_of(market.power_trend, years) * market.power_scale
        return PricePath(periods.mean_of(shaped_hours(hub, calendar, means)), index)
    hourly = hub_year(hub, market.price_year, calendar).power_usd_per_mwh.copy()
    if market.source == "bundled":
        peak = hub.on_peak(calendar)
        for hours, mean in ((peak, market.on_peak_usd_per_mwh), (~peak, market.off_peak_usd_per_mwh)):
            hourly[hours] = _with_mean(hourly[hours], mean, of=hourly[hours])
    elif market.source == "hourly" and market.hourly:
        uploaded = shift_to_year(np.array(market.hourly.usd_per_mwh, dtype=float), market.hourly.year, calendar.year)
        hourly = np.where(np.isnan(uploaded), hourly, uploaded)
    index = price_index(market.power_trend, years, market.price_lead_years) * market.power_scale
    return PricePath(periods.mean_of(hourly)[None], index)


def _forward_gas(market: Market, periods: Periods, years: int) -> Array:
    assert market.forward
    return monthly_prices(market.forward.gas_usd_per_mmbtu, market, market.forward, years)[:, periods.calendar.month]


def _gas(market: Market, periods: Periods, years: int) -> PricePath:
    price, curve = market.gas_usd_per_mmbtu, market.active_forward
    if curve and curve.gas_usd_per_mmbtu:
        hourly, index = _forward_gas(market, periods, years), profile_of(price, years)
        delivery = market.gas_delivery_usd_per_mmbtu * (1 + market.forward_extension) ** np.arange(years)[:, None]
    else:
        hourly = hub_year(hub_of(market.hub), market.price_year, periods.calendar).gas_usd_per_mmbtu[None]
        index = price_index(price, years, market.price_lead_years)
        delivery = np.full((1, 1), market.gas_delivery_usd_per_mmbtu)
    if market.flat_gas:
        hourly = np.broadcast_to(hourly.mean(axis=1, keepdims=True), hourly.shape)
    return PricePath(periods.mean_of(_with_mean(hourly, price.base, of=hourly[0]) + delivery), index)


def _capacity(market: Market, periods: Periods, years: int) -> PricePath:
    price, curve = market.capacity_usd_per_kw_year, market.active_forward
    if curve and curve.capacity_usd_per_kw_year and not price.by_period:
        yearly = yearly_prices(curve.capacity_usd_per_kw_year, market, curve, years)
        yearly = _with_mean(yearly, price.base, of=yearly[:1])
        return PricePath(np.ones((1, len(periods))), yearly * profile_of(price, years))
    base = np.full((1, len(periods)), capacity_usd_per_kw_year(market.hub))
    auctions = PricePath(base, price_index(price, years, market.price_lead_years))
    return typed_or(price, "market.capacity_usd_per_kw_year", auctions, periods, market.price_lead_years)


def _notes(market: Market, periods: Periods) -> tuple[str, ...]:
    hub = hub_of(market.hub)
    history = hub_year(hub, market.price_year, periods.calendar)
    bundled = f"{hub.name}'s prices of {history.year} ({history.basis})"
    if market.source == "hourly" and market.hourly:
        missing = market.hourly.usd_per_mwh.count(None)
        return market.hourly.notes + (f"{missing:,} hours with no uploaded price use {bundled}.",) * bool(missing)
    if curve := market.active_forward:
        columns = {
            "power": curve.on_peak_usd_per_mwh + curve.off_peak_usd_per_mwh,
            "gas": curve.gas_usd_per_mmbtu,
            "capacity": curve.capacity_usd_per_kw_year,
        }
        absent = " or ".join(name for name, quotes in columns.items() if not quotes)
        notes = [
            f"Past its end the forward curve grows {market.forward_extension:.1%} a year; escalators are not used."
        ]
        notes += [f"It has no {absent} prices, so the hub's bundled ones stand in, escalated."] * bool(absent)
        one_sided = bool(curve.on_peak_usd_per_mwh) != bool(curve.off_peak_usd_per_mwh)
        notes += ["It has one power price, used for on- and off-peak alike."] * one_sided
        return (*curve.notes, *notes)
    hub_matters = market.export_pricing == "hub" or market.utility_costs.energy_usd_per_mwh.base is None
    if hub_matters and None in (market.on_peak_usd_per_mwh, market.off_peak_usd_per_mwh):
        return (f"Power starts from {bundled}. That is history, not a forecast.",)
    return ()
