"""A plant in round numbers, for tests that write their arithmetic out.

It runs flat out for 1,000 hours a year, for three years, and sells all its power. No price escalates.

    makes    1,000 kW and 1,000 MWh, with 4,000 MMBtu of heat, from 10,000 MMBtu of gas
    the site takes 600 kW and 600 MWh, and 3,000 MMBtu of heat
    prices   exports $60/MWh; retail $100/MWh; gas $4/MMBtu, so the host's own heat is $5; O&M $10/MWh
"""

from tests.helpers import run


def level(base):
    """A price that does not escalate."""
    return {"base": base, "escalation": 0}


def rising(base, escalation):
    """A first-year price and its yearly growth."""
    return {"base": base, "escalation": escalation}


ROUND_PLANT = {
    "site": {
        "source": "periods",
        "periods": [{"hours": 1000, "power_kw": 600, "heat_mmbtu_per_h": 3}],
        "calendar_year": 2025,
        "boiler": {"efficiency": 0.8},
    },
    "equipment": {
        "kind": "vendor",
        "vendor": {"power_kw": 1000, "fuel_mmbtu_per_h": 10, "heat_mmbtu_per_h": 4, "half_load_fuel": 0.5},
        "om_usd_per_mwh": 10,
        "availability": 1,
        "derate": False,
    },
    "operation": {"rule": "full_load", "om_trend": {"escalation": 0}},
    "market": {
        "hub": "indiana",
        "source": "bundled",
        "power_trend": {"escalation": 0},
        "capacity_usd_per_kw_year": level(0),
        "gas_usd_per_mmbtu": level(4),
        "gas_delivery_usd_per_mmbtu": 0,
        "flat_gas": True,
        "arrangement": "sell_all",
        "export_pricing": "contract",
        "contract_usd_per_mwh": level(60),
        "contract_usd_per_kw_year": level(0),
    },
    "tariff": {
        "energy_usd_per_mwh": level(100),
        "demand_usd_per_kw_month": level(0),
        "standby_usd_per_kw_month": level(0),
    },
    "finance": {"life_years": 3, "debt": {"fraction": 0}},
}
SITE_FIRST = {"market.arrangement": "site_first"}
ALL_YEAR = {"site.source": "flat", "site.power_kw": 600, "site.heat_mmbtu_per_h": 3}  # the 8,760 hours of 2025


def totals(edits):
    """The round plant's quantities and dollars, each with a value for every operating year."""
    return run("campus", ROUND_PLANT | edits).dispatch.totals
