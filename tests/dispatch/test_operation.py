from dataclasses import astuple

import numpy as np
import pytest

from cogen_core import InputError, load_scenario
from cogen_core.dispatch.inputs import DispatchInputs
from cogen_core.dispatch.operate import operate_years
from tests.helpers import metered_edits, run
from tests.plants import KINDS, random_plant

UNIT = {"power_kw": 1000, "fuel_mmbtu_per_h": 10, "heat_mmbtu_per_h": 4, "half_load_fuel": 0.6}
STEADY = {
    "site": {"source": "flat", "power_kw": 1500, "heat_mmbtu_per_h": 3},
    "equipment": {"kind": "vendor", "vendor": UNIT, "units": 2, "availability": 1, "derate": False},
}


@pytest.mark.parametrize(
    ("edits", "kw", "fuel", "dumped"),
    [
        ({"operation.rule": "full_load"}, 2000, 20, 5),
        ({"operation.rule": "full_load", "operation.export_limit_kw": 1000}, 1000, 10, 1),
        ({"operation.rule": "follow_power"}, 1500, 16, 3.4),
        ({"operation.rule": "follow_heat"}, 687.5, 7.5, 0),
        ({"operation.rule": "follow_heat", "site.heat_mmbtu_per_h": 1.5}, 0, 0, 0),  # below minimum load
    ],
)
def test_each_rule_at_a_steady_site(edits, kw, fuel, dumped):
    year = run("campus", STEADY | edits).operation
    assert (year.power_mwh / 8.76, year.fuel_mmbtu / 8760, year.dumped_heat_mmbtu / 8760) == pytest.approx(
        (kw, fuel, dumped)
    )


def test_efficiency_fuel_and_carbon_saved():
    year = run("campus", STEADY | {"operation.rule": "full_load"}).operation
    assert year.total_efficiency == pytest.approx((2 * 3.412142 + 3) / 20)
    assert year.fuel_chargeable_btu_per_kwh == pytest.approx((20 - 3.75) * 1e6 / 2000)
    assert year.fuel_saved_mmbtu == pytest.approx((2 * 8 + 3.75 - 20) * 8760)
    indiana = run("campus", STEADY | {"operation.rule": "full_load", "market.hub": "indiana"}).operation
    assert indiana.co2_saved_tonnes == pytest.approx((2 * 1757 * 0.45359237 - 16.25 * 53.06) * 8.76)


def test_outages_cost_output_back_up_power_and_demand_charges():
    tariff = {
        "energy_usd_per_mwh": 100,
        "demand_usd_per_kw_month": 10,
        "standby_usd_per_kw_month": 2,
        "backup_energy_usd_per_mwh": 130,
    }
    edits = {
        "operation": {"rule": "full_load", "forced_outage_share": 0},
        "market.arrangement": "site_first",
        "tariff": tariff,
    }
    dispatch = run("campus", STEADY | edits | {"equipment.availability": 0.95}).dispatch
    totals = dispatch.totals
    backup_mwh = 0.1 * 500 * 8.76  # one unit is out for a tenth of the year
    months_hit = 12 * (1 - np.exp(-2 / 12))
    assert (totals.power_mwh[0], totals.backup_mwh[0]) == pytest.approx((0.95 * 2000 * 8.76, backup_mwh))
    assert totals.backup_charges_usd[0] == pytest.approx(2000 * 2 * 12 + 30 * backup_mwh)
    assert dispatch.bills.after.total_usd[0].sum() == pytest.approx(100 * backup_mwh + months_hit * 500 * 10)


def test_heat_that_cannot_be_met_in_a_later_year_is_an_error():
    with pytest.raises(InputError, match=r"Year 16: .* cannot meet a heat load"):  # 3 * 1.1^15 is the first past 12
        run("campus", STEADY | {"site.heat_growth": 0.1, "site.boiler.capacity_mmbtu_per_h": 4})


def test_the_plant_responds_as_prices_move():
    edits = {"market.gas_usd_per_mmbtu": {"base": 3, "escalation": 0.2}}
    power_mwh = run("campus", edits).dispatch.totals.power_mwh
    assert power_mwh[-1] == 0 < power_mwh[5] < power_mwh[0]


@pytest.mark.parametrize("kind", KINDS)
def test_every_year_equals_that_year_dispatched_alone_on_all_its_hours(kind):
    """Folding alike hours is the only shortcut."""
    edits = random_plant(np.random.default_rng(3), kind) | {"market.arrangement": "site_first", "market.hub": "houston"}
    edits |= {"market.gas_usd_per_mmbtu.base": 5, "site.power_kw": 9000, "finance.life_years": 15}
    dispatch = run("campus", edits).dispatch

    def income_usd(totals, year):
        earned = totals.bill_saving_usd + totals.boiler_saving_usd + totals.export_energy_usd
        return (earned - totals.fuel_usd - totals.variable_om_usd)[year]

    for year in (0, 6, 14):
        exact = operate_years(dispatch.inputs, [year]).totals
        assert income_usd(dispatch.totals, year) == pytest.approx(income_usd(exact, 0), rel=1e-3)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("rule", ["economic", "follow_heat", "follow_power", "full_load"])
def test_every_hour_keeps_within_the_loads_and_limits(kind, rule):
    edits = random_plant(np.random.default_rng(len(rule)), kind) | metered_edits()
    edits |= {"operation.rule": rule, "operation.export_limit_kw": 500, "market.arrangement": "site_first"}
    dispatch = operate_years(inputs := DispatchInputs.of(load_scenario("campus", edits)), [0])
    flows = dispatch.all_up
    periods = inputs.periods
    most_export_kw = 0 if rule == "follow_power" else 500
    assert (flows.power_kw <= periods.power_kw + most_export_kw + 1e-3).all()
    assert (flows.useful_heat_mmbtu_per_h <= periods.total_heat_mmbtu_per_h + 1e-6).all()
    assert min(each.min() for each in astuple(flows)) >= -1e-9
    made = flows.power_kw * 0.003412142 + flows.useful_heat_mmbtu_per_h + flows.dumped_heat_mmbtu_per_h
    assert kind == "bottoming" or (made <= flows.fuel_mmbtu_per_h + 1e-6).all()
    assert flows.power_kw.any()
