"""The two demand ratchets of REopt.jl's own tests."""

import numpy as np

from tests.helpers import run

from .checks import RECOMPUTED, Check, OutsideSource

BASE_KW = 100.0
MONTHLY_PEAKS_KW = [200, 100, 100, 400, 100, 500, 100, 100, 100, 100, 100, 300]
MONTHLY_USD_PER_KW = [10, 10, 20, 50, 20, 10, 20, 20, 20, 20, 20, 5]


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


def checks():
    named_months_usd = demand_charges_usd(ratchet_months=[1, 4, 12])
    last_six_usd = demand_charges_usd(ratchet_lookback_months=6)
    yield Check(RECOMPUTED, "75% of January, April and December", 74_500, named_months_usd, tolerance=0.01, decimals=0)
    yield Check(RECOMPUTED, "75% of the last six months", 79_375, last_six_usd, tolerance=0.01, decimals=0)


SOURCE = OutsideSource(
    name="NREL's REopt",
    shows="Two demand ratchets, against the peaks that REopt's own tests expect. REopt itself is not run.",
    citation=(
        "REopt.jl's test of lookback demand charges, in dollars a year. It lists each month's billed peak and rate, "
        "and these are the sums of their products."
    ),
    fed_in="Its load, monthly rates and ratchets.",
    computed="Each month's billed demand, and the year's charges.",
    checks=checks,
)
