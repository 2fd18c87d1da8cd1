"""One year's loads, limits and prices, worked out from a scenario's typed inputs with none of the engine's code.

It covers what the MILP's random problems use: typed periods in the first quarter of 2025 at an eastern hub, a contract
price for exports, gas at one price all year, and tariffs without tiers.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np

FIRST_QUARTER = [datetime(2025, 1, 1) + timedelta(hours=hour) for hour in range(90 * 24)]


@dataclass(frozen=True)
class TypedDuty:
    """Loads by period, and the limits on the plant."""

    hours: np.ndarray
    site_kw: np.ndarray
    site_first: bool
    heat_mmbtu_per_h: np.ndarray  # a row for each header
    delivered_share: float  # of gross power
    export_limit_kw: float
    boiler_mmbtu_per_h: float
    may_dump_heat: bool


@dataclass(frozen=True)
class BilledPeak:
    """Periods billed together on their highest import."""

    periods: list[int]
    usd_per_kw: float
    ratchet_share: float
    remembers: list[int]  # the peaks, by position, that its ratchet looks back on


@dataclass(frozen=True)
class TypedValues:
    """What a unit of each flow is worth, by period. Power is as delivered, and net of O&M and auxiliaries."""

    onsite_usd_per_kwh: np.ndarray
    export_usd_per_kwh: np.ndarray
    fuel_usd_per_mmbtu: np.ndarray
    heat_usd_per_mmbtu: np.ndarray
    demand_windows: list[BilledPeak]


def is_on_peak(time):
    """Weekdays from 7:00 to 23:00, but for New Year's Day."""
    return time.weekday() < 5 and 7 <= time.hour < 23 and (time.month, time.day) != (1, 1)


def times_of(period):
    """The calendar hours whose rates a typed period takes."""
    on_peak = period.time_of_day == "on_peak"
    return [time for time in FIRST_QUARTER if time.month == period.month and is_on_peak(time) == on_peak]


def applies(rate_period, time):
    """A rate period has one window on weekdays, or none and so takes any hour."""
    if not rate_period.windows:
        return True
    (window,) = rate_period.windows
    return time.weekday() < 5 and window.from_hour <= time.hour < window.to_hour


class TypedYear:
    """An operating year, counted from 1. The plant gives only its auxiliaries' share and whether it can dump heat."""

    def __init__(self, scenario, plant, year):
        self.scenario = scenario
        self.plant = plant
        self.year = year
        self.periods = scenario.site.periods
        self.site_first = scenario.market.arrangement == "site_first"

    def duty(self):
        """Loads grow from the second year on."""
        site = self.scenario.site
        operation = self.scenario.operation
        first_site_kw = np.array([period.power_kw for period in self.periods])
        first_heat = np.array([period.heat_mmbtu_per_h for period in self.periods])
        heat_mmbtu_per_h = first_heat * (1 + site.heat_growth) ** (self.year - 1)
        return TypedDuty(
            hours=np.array([period.hours for period in self.periods]),
            site_kw=first_site_kw * (1 + site.power_growth) ** (self.year - 1),
            site_first=self.site_first,
            heat_mmbtu_per_h=np.array([header.share * heat_mmbtu_per_h for header in site.headers]),
            delivered_share=1 - self.plant.auxiliary_share if self.site_first else 1,
            export_limit_kw=np.inf if operation.export_limit_kw is None else operation.export_limit_kw,
            boiler_mmbtu_per_h=site.boiler.capacity_mmbtu_per_h or np.inf,
            may_dump_heat=operation.dump_heat and self.plant.can_dump_heat,
        )

    def values(self):
        """A plant that serves the site feeds its own auxiliaries. One that sells all buys them at the retail rate."""
        equipment = self.scenario.equipment
        contract = self.scenario.market.contract_usd_per_mwh
        contract_usd_per_kwh = np.array(contract.by_period) / 1000 * self.growth(contract)
        retail_usd_per_kwh = self.retail_usd_per_kwh()
        billed_peaks = self.billed_peaks()
        if self.scenario.operation.dispatcher == "utility":  # it pays both prices, and the demand charges, to itself
            avoided = self.scenario.market.utility_costs.energy_usd_per_mwh
            contract_usd_per_kwh = retail_usd_per_kwh = np.array(avoided.by_period) / 1000 * self.growth(avoided)
            billed_peaks = []

        om_usd_per_gross_kwh = equipment.om_usd_per_mwh / 1000 * self.growth(self.scenario.operation.om_trend)
        if self.site_first:
            running_usd_per_kwh = om_usd_per_gross_kwh / (1 - self.plant.auxiliary_share)
        else:
            running_usd_per_kwh = om_usd_per_gross_kwh + self.plant.auxiliary_share * retail_usd_per_kwh

        main_share = 1 - sum(other.share for other in equipment.co_fired)
        fuel_usd_per_mmbtu = main_share * self.delivered_usd_per_mmbtu(equipment.fuel)
        for other in equipment.co_fired:
            fuel_usd_per_mmbtu += other.share * self.delivered_usd_per_mmbtu(other.fuel)

        return TypedValues(
            onsite_usd_per_kwh=retail_usd_per_kwh - running_usd_per_kwh,
            export_usd_per_kwh=contract_usd_per_kwh - running_usd_per_kwh,
            fuel_usd_per_mmbtu=np.full(len(self.periods), fuel_usd_per_mmbtu),
            heat_usd_per_mmbtu=np.full(len(self.periods), self.heat_usd_per_mmbtu()),
            demand_windows=billed_peaks,
        )

    def growth(self, trend):
        """This year's multiple of a typed price."""
        return (1 + trend.escalation) ** (self.year - 1 + self.scenario.market.price_lead_years)

    def fuel_price(self, fuel):
        market = self.scenario.market
        return {"gas": market.gas_usd_per_mmbtu, "oil": market.oil_usd_per_mmbtu}[fuel]

    def delivered_usd_per_mmbtu(self, fuel):
        price = self.fuel_price(fuel)
        delivery_usd_per_mmbtu = self.scenario.market.gas_delivery_usd_per_mmbtu if fuel == "gas" else 0
        return (price.base + delivery_usd_per_mmbtu) * self.growth(price)

    def heat_usd_per_mmbtu(self):
        """The host's own cost of heat, as a mean over the headers."""
        site = self.scenario.site
        boiler = site.boiler
        typed_cost = boiler.heat_cost_usd_per_mmbtu
        if typed_cost.base is None:
            premium = boiler.fuel_premium_usd_per_mmbtu * self.growth(self.fuel_price(boiler.fuel))
            usd_per_mmbtu = (self.delivered_usd_per_mmbtu(boiler.fuel) + premium) / boiler.efficiency
        else:
            usd_per_mmbtu = typed_cost.base * self.growth(typed_cost)
        if site.medium != "steam":
            return usd_per_mmbtu
        lowest_psig = min(header.pressure_psig for header in site.headers)
        mean_psig = sum(header.share * header.pressure_psig for header in site.headers)
        return usd_per_mmbtu * (1 + boiler.pressure_premium * (mean_psig - lowest_psig) / 100)

    def retail_usd_per_kwh(self):
        """By period. Under time-of-use rates, the mean over its hours of the first rate that applies."""
        tariff = self.scenario.tariff

        def rate_at(time):
            return next(rate.tiers[0].rate for rate in tariff.energy_periods if applies(rate, time))

        if tariff.kind == "simple":
            usd_per_kwh = np.array(tariff.energy_usd_per_mwh.by_period) / 1000
        else:
            usd_per_kwh = np.array([np.mean([rate_at(time) for time in times_of(period)]) for period in self.periods])
        return usd_per_kwh * tariff.scale * self.growth(tariff.energy_usd_per_mwh)

    def billed_peaks(self):
        """One for each charge in each month. A ratchet looks back on all of its charge's months."""
        tariff = self.scenario.tariff
        months = sorted({period.month for period in self.periods})
        peaks = []
        for charge in tariff.demand_charges:
            (rate_period,) = charge.periods
            usd_per_kw = rate_period.tiers[0].rate * tariff.scale * self.growth(tariff.demand_usd_per_kw_month)
            own_peaks = list(range(len(peaks), len(peaks) + len(months)))
            for month in months:
                billed_periods = [
                    number
                    for number, period in enumerate(self.periods)
                    if period.month == month and any(applies(rate_period, time) for time in times_of(period))
                ]
                peaks.append(BilledPeak(billed_periods, usd_per_kw, charge.ratchet_share, own_peaks))
        return peaks
