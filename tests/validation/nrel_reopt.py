"""Two demand ratchets and a CHP plant's payback, from REopt.jl's own tests."""

import numpy as np

from tests.finance.round_deal import owned_by
from tests.helpers import run

from .checks import PRINTED, RECOMPUTED, Check, OutsideSource

BASE_KW = 100.0
MONTHLY_PEAKS_KW = [200, 100, 100, 400, 100, 500, 100, 100, 100, 100, 100, 300]
MONTHLY_USD_PER_KW = [10, 10, 20, 50, 20, 10, 20, 20, 20, 20, 20, 5]

# The payback case: test/scenarios/chp_payback.json, with the engine's defaults from data/chp/chp_defaults.json.
MONTHLY_KWH = [921984, 884352, 912576, 921984, 950208, 903168, 1025472, 978432, 1072512, 1044288, 987840, 950208]
MONTHLY_HOURS = [24 * days for days in (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)]
OUTAGE_MONTHS = [1, 2, 3, 5, 6, 7, 9, 10, 11]
OUTAGE_HOURS = 48
SIZE_KW = 1104
KWH_PER_MMBTU = 293.07107
FUEL_MMBTU_PER_H = SIZE_KW / 0.385 / KWH_PER_MMBTU
PAYBACK_CASE = {
    "site": {
        "source": "periods",
        "periods": [
            {"month": month, "hours": hours, "power_kw": kwh / hours, "heat_mmbtu_per_h": 43_000 * 0.8 / 8760}
            for month, (hours, kwh) in enumerate(zip(MONTHLY_HOURS, MONTHLY_KWH, strict=True), start=1)
        ],
        "medium": "hot_water",
        "boiler": {"efficiency": 0.8, "om_usd_per_mmbtu": 0},
    },
    "equipment": {
        "kind": "vendor",
        "vendor": {
            "power_kw": SIZE_KW,
            "fuel_mmbtu_per_h": FUEL_MMBTU_PER_H,
            "heat_mmbtu_per_h": 0.4015 * FUEL_MMBTU_PER_H,
        },
        "om_usd_per_mwh": 16,
        "availability": 1 - len(OUTAGE_MONTHS) * OUTAGE_HOURS / 8760,
        "auxiliary_share": 0,
        "derate": False,
    },
    "operation.forced_outage_share": 1,  # so that outages left to chance are nine of 48 hours too
    "operation.om_trend.escalation": 0.025,
    "market.arrangement": "site_first",
    "market.price_lead_years": 1,  # REopt escalates from year 0
    "market.gas_usd_per_mmbtu": {"base": 10.55, "escalation": 0.015},
    "market.gas_delivery_usd_per_mmbtu": 0,
    "market.flat_gas": True,
    "tariff.energy_usd_per_mwh": {"base": 78.8, "escalation": 0.017},
    "tariff.demand_usd_per_kw_month": {"base": 21.487, "escalation": 0.017},
    "tariff.standby_usd_per_kw_month.base": 0,
    "costs.installed_usd": 2752.9 * SIZE_KW,
    "costs.split": [0, 0, 0, 1, 0, 0, 0, 0],
    "costs.local_tax_rate": 0,
    "finance.debt.fraction": 0,
    "finance.tax": {"credit_rate": 0.3, "basis_reduction": 0.5, "depreciation": "macrs_5", "bonus": 0.8},
    "parties.industry.tax_rate": 0.26,
    "parties.industry.state_tax_rate": 0,
    **owned_by("industry"),
}


def demand_charges_usd(**ratchet):
    """A year's demand charges under a 75% ratchet."""
    hourly_kw = np.full(8760, BASE_KW)
    an_hour_in_each_month = np.arange(12) * 730 + 300
    hourly_kw[an_hour_in_each_month] = MONTHLY_PEAKS_KW
    periods = [
        {"tiers": [{"rate": rate}], "windows": [{"months": [month]}]}
        for month, rate in enumerate(MONTHLY_USD_PER_KW, start=1)
    ]
    edits = {
        "site.source": "metered",
        "site.metered": {"year": 2022, "electric_kw": hourly_kw.tolist()},
        "tariff.kind": "detailed",
        "tariff.demand_charges": [{"periods": periods, "ratchet_share": 0.75, **ratchet}],
    }
    return run("campus", edits).dispatch.bills.before.demand_usd[0].sum()


def payback_years(outage_months):
    """The host's, after tax."""
    result = run("campus", PAYBACK_CASE | {"operation.outage_months": outage_months})
    return result.parties["industry"].position.payback_years


def checks():
    named_months_usd = demand_charges_usd(ratchet_months=[1, 4, 12])
    last_six_usd = demand_charges_usd(ratchet_lookback_months=6)
    yield Check(RECOMPUTED, "75% of January, April and December", 74_500, named_months_usd, tolerance=0.01, decimals=0)
    yield Check(RECOMPUTED, "75% of the last six months", 79_375, last_six_usd, tolerance=0.01, decimals=0)
    yield Check(PRINTED, "CHP payback, years", 8.31, payback_years(OUTAGE_MONTHS), tolerance=0.02)
    yield Check(PRINTED, "The same, with our random outages", 8.31, payback_years([]), tolerance=None)


SOURCE = OutsideSource(
    name="NREL's REopt",
    shows=(
        "Two demand ratchets, and one engine's after-tax payback behind the meter, against what REopt's own tests "
        "expect. REopt itself is not run."
    ),
    citation=(
        "REopt.jl's test of lookback demand charges, in dollars a year. It lists each month's billed peak and rate, "
        "and these are the sums of their products. Its test of CHP pro forma metrics (`chp_payback.json`) gives the "
        "payback and its tolerance."
    ),
    fed_in=(
        "Its loads, rates and ratchets. For the payback, also its 1,104 kW engine, cost, prices, escalation and tax, "
        "and its nine months with a 48-hour outage."
    ),
    computed="Each month's billed demand and the year's charges; dispatch, the bill saving, tax and the payback.",
    checks=checks,
    differences=(
        "With the same nine outages falling at random, some share a month and spare another, so the plant saves "
        "more in demand charges and pays back sooner. Type the months where a maintenance plan is known.",
    ),
)
