"""Typed outage months, on the round plant. It covers the site's 600 kW, so an outage costs a month $6,000."""

import pytest
from pytest import approx

from cogen_core import InputError
from tests.helpers import run

from .round_plant import ALL_YEAR, ROUND_PLANT, SITE_FIRST, level, totals

DEMAND_ONLY = SITE_FIRST | {
    "equipment.availability": 0.95,
    "tariff.energy_usd_per_mwh": level(0),
    "tariff.demand_usd_per_kw_month": level(10),
}
MONTH_USD = 600 * 10


@pytest.mark.parametrize("site", [ALL_YEAR, {"site.periods.0.hours": 8760}], ids=["hours", "one period"])
@pytest.mark.parametrize("months", [[2], [1, 7, 12], [3, 3], list(range(1, 13))])
def test_only_the_typed_months_are_billed_for_an_outage(site, months):
    saving_usd = totals(DEMAND_ONLY | site | {"operation.outage_months": months}).bill_saving_usd
    assert saving_usd == approx([(12 - len(set(months))) * MONTH_USD] * 3)


def test_a_ratchet_carries_an_outage_into_later_months():
    charge = {"periods": [{"tiers": [{"rate": 10}]}], "ratchet_share": 0.5, "ratchet_lookback_months": 4}
    ratchet = {
        "tariff.kind": "detailed",
        "tariff.demand_charges": [charge],
        "tariff.energy_periods": [{"tiers": [{"rate": 0}]}],
    }
    saving_usd = totals(DEMAND_ONLY | ALL_YEAR | ratchet | {"operation.outage_months": [3]}).bill_saving_usd
    assert saving_usd[0] == approx((12 - 1 - 4 * 0.5) * MONTH_USD)


def test_a_back_up_rate_is_paid_in_the_typed_months_alone():
    edits = {"operation.outage_months": [1, 7], "tariff.backup_demand_usd_per_kw_month": level(14)}
    assert totals(DEMAND_ONLY | ALL_YEAR | edits).backup_charges_usd[0] == approx(2 * 600 * (14 - 10))


def test_dispatch_does_not_shave_a_peak_that_an_outage_will_set():
    # Running at 600 kW loses $10/MWh, or under $4,500 a month, which only the $6,000 of demand charge repays.
    cheap_power = {"tariff.energy_usd_per_mwh": level(20), "market.contract_usd_per_mwh": level(0)}
    edits = {"operation.rule": "economic", "equipment.vendor.half_load_heat": 0.5, "operation.outage_months": [1, 2]}
    power_kw = run("campus", ROUND_PLANT | ALL_YEAR | DEMAND_ONLY | cheap_power | edits).hourly().power_kw
    assert power_kw.groupby(power_kw.index.month).mean().tolist() == approx([0, 0, *[0.95 * 600] * 10])


def test_a_plant_that_is_never_out_has_no_outage_and_says_so():
    edits = {"operation.outage_months": [1], "equipment.availability": 1}
    result = run("campus", ROUND_PLANT | ALL_YEAR | DEMAND_ONLY | edits)
    assert result.dispatch.totals.bill_saving_usd[0] == approx(12 * MONTH_USD)
    assert any("Months with an outage" in note for note in result.notes)


def test_there_is_no_thirteenth_month():
    with pytest.raises(InputError, match="outage"):
        totals({"operation.outage_months": [13]})
