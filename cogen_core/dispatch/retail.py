"""What the plant does to the host's bill, with standby and back-up charges for its outages."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..market.retail.bill import Bill, Readings, price_readings
from ..market.trends import PricePath, typed_base
from ..units import KW_PER_MW, MONTHS, Array, Indices
from .inputs import DispatchInputs
from .outages import exposed_months
from .totals import Meters


@dataclass(frozen=True, eq=False)
class Bills:
    """`after` is at the ordinary tariff, outages included. What the venture pays beyond it is by year."""

    before: Bill
    after: Bill
    backup_charges_usd: Array


def backup_energy_premium_usd(inputs: DispatchInputs, years: Indices, backup_mwh: Array) -> Array:
    """The back-up energy rate's excess over the retail rate, on power bought during outages (COPE, section 3)."""
    tariff = inputs.tariff
    rate = typed_base(tariff.backup_energy_usd_per_mwh, inputs.periods, "tariff.backup_energy_usd_per_mwh")
    if rate is None:
        return np.zeros(len(years))
    backup = PricePath(rate[None], inputs.index(tariff.backup_energy_usd_per_mwh))
    return backup.worth(years, backup_mwh) - inputs.retail_usd_per_kwh.worth(years, backup_mwh) * KW_PER_MW


def _monthly_rate(inputs: DispatchInputs, name: str, years: Sequence[int]) -> Array | None:
    """A $/kW-month rate of the tariff, shaped (year, month)."""
    price, months = getattr(inputs.tariff, name), inputs.rates.months
    base = typed_base(price, inputs.periods, f"tariff.{name}")
    if base is None:
        return None
    by_month = np.full(MONTHS, np.average(base, weights=inputs.periods.hours))
    by_month[months.month] = months.energy_kwh(base) / months.energy_kwh(np.ones_like(base))
    return np.outer(inputs.index(price)[list(years)], by_month)


def _outage_readings(inputs: DispatchInputs, meters: Meters) -> Readings:
    """The meter with a unit out in each exposed month. A ratchet carries those peaks into the others."""
    is_exposed = exposed_months(inputs.operation)
    by_register = is_exposed[inputs.rates.demand.month]
    return replace(
        meters.in_outage,
        demand_kw=np.where(by_register, meters.in_outage.demand_kw, meters.after.demand_kw),
        month_peak_kw=np.where(is_exposed, meters.in_outage.month_peak_kw, meters.after.month_peak_kw),
    )


def bills_of(inputs: DispatchInputs, years: Sequence[int], meters: Meters, outage_chance: float) -> Bills:
    tariff = inputs.tariff
    rows = list(years)
    bill_for = partial(
        price_readings,
        inputs.rates,
        energy_index=inputs.index(tariff.energy_usd_per_mwh)[rows],
        demand_index=inputs.index(tariff.demand_usd_per_kw_month)[rows],
        rider_usd_per_kwh=inputs.retail_rider_usd_per_kwh[rows],
    )
    before = bill_for(meters.before)
    if not inputs.touches_the_bill:
        return Bills(before, before, np.zeros(len(years)))
    normal = bill_for(meters.after)
    outage_readings = _outage_readings(inputs, meters)
    in_outage = bill_for(outage_readings)
    parts = zip(vars(normal).values(), vars(in_outage).values(), strict=True)
    after = Bill(*(usual + outage_chance * (raised - usual) for usual, raised in parts))
    charges_usd = np.zeros(len(years))
    if inputs.site_first:
        if (standby := _monthly_rate(inputs, "standby_usd_per_kw_month", years)) is not None:
            charges_usd += inputs.plant.rated_kw * standby.sum(axis=1)
        if (backup := _monthly_rate(inputs, "backup_demand_usd_per_kw_month", years)) is not None:
            rise_kw = outage_readings.month_peak_kw - meters.after.month_peak_kw
            charges_usd += outage_chance * (backup * rise_kw - in_outage.demand_usd + normal.demand_usd).sum(axis=1)
    return Bills(before, after, charges_usd)
