"""An hourly year of dispatch against oemof.solph with HiGHS, on the same problem."""

import time
import warnings
from dataclasses import astuple

import numpy as np
from oemof import solph
from pyomo.contrib.appsi.solvers import Highs

from cogen_core import load_scenario
from cogen_core.dispatch.conditions import Flows
from cogen_core.dispatch.fleet import Fleet
from cogen_core.dispatch.inputs import DispatchInputs
from cogen_core.dispatch.operate import operate_years
from cogen_core.dispatch.outages import Outages
from tests.dispatch.milp import gain_usd
from tests.helpers import metered_edits

from . import Row, median_seconds, within_seconds


def oemof_engine(curve, gas_bus, power_bus, heat_bus):
    """One engine, whose power (MW) and heat are straight lines in its fuel, from minimum load to full."""
    least_fuel, full_fuel = curve.fuel_mmbtu_per_h[:, 0]
    outputs = {power_bus: curve.power_kw[:, 0] / 1000, heat_bus: curve.heat_mmbtu_per_h[:, 0]}
    slopes = {}
    offsets = {}
    for bus, (least_output, full_output) in outputs.items():
        slopes[bus] = (full_output - least_output) / (full_fuel - least_fuel)
        offsets[bus] = full_output / full_fuel - slopes[bus]
    fuel = solph.Flow(nominal_capacity=full_fuel, minimum=least_fuel / full_fuel, nonconvex=solph.NonConvex())
    return solph.components.OffsetConverter(
        label="engine",
        inputs={gas_bus: fuel},
        outputs={bus: solph.Flow() for bus in outputs},
        conversion_factors=slopes,
        normed_offsets=offsets,
    )


def oemof_gain_usd(inputs):
    """The year's gain over having no plant, with one engine, a boiler, a heat dump, and the grid."""
    values = inputs.values(0)
    heat_load = inputs.periods.total_heat_mmbtu_per_h
    gas_bus = solph.Bus(label="gas")
    power_bus = solph.Bus(label="power")
    heat_bus = solph.Bus(label="heat")
    parts = solph.components
    system = solph.EnergySystem(timeindex=solph.create_time_index(2023), infer_last_interval=False)
    system.add(gas_bus, power_bus, heat_bus)
    system.add(
        parts.Source("fuel", outputs={gas_bus: solph.Flow(variable_costs=values.fuel_usd_per_mmbtu)}),
        parts.Source("boiler", outputs={heat_bus: solph.Flow(variable_costs=values.heat_usd_per_mmbtu)}),
        parts.Sink("site", inputs={heat_bus: solph.Flow(nominal_capacity=1, fix=heat_load)}),
        parts.Sink("dump", inputs={heat_bus: solph.Flow()}),
        parts.Sink("grid", inputs={power_bus: solph.Flow(variable_costs=-1000 * values.export_usd_per_kwh)}),
        oemof_engine(inputs.plant.curve, gas_bus, power_bus, heat_bus),
    )
    solver = Highs()
    solver.config.mip_gap = 1e-7
    least_cost_usd = solver.solve(solph.Model(system)).best_feasible_objective
    boiler_alone_usd = values.heat_usd_per_mmbtu @ heat_load
    return boiler_alone_usd - least_cost_usd


def against_oemof():
    one_engine = {
        "equipment": {"model": "engine_9341", "availability": 1, "derate": False},
        "market.hub": "pseg",
        "site.heat_scale": 0.4,
    }
    inputs = DispatchInputs.of(load_scenario("campus", metered_edits() | one_engine))
    years = np.arange(1)
    duty = inputs.duty(0)
    values = inputs.values(years)

    def ours():
        return Fleet(inputs.plant, Outages((1.0,), 0.0), duty).run(values, years)[0].flows

    ours_s = median_seconds(ours, repeats=21)
    first_year = Flows(*(by_year[0] for by_year in astuple(ours())))
    ours_usd = gain_usd(first_year, duty, inputs.values(0))

    start = time.perf_counter()
    with warnings.catch_warnings(action="ignore"):
        peer_usd = oemof_gain_usd(inputs)
    peer_s = time.perf_counter() - start

    ratio = peer_s / ours_s
    gap = abs(ours_usd / peer_usd - 1)
    measured = f"{ours_s * 1e3:.1f} ms: {ratio:,.0f}× oemof.solph, {peer_s:.0f} s; costs differ by {gap:.0e}"
    return Row("An hourly year of dispatch", "3,000× the peer's speed", measured, met=ratio >= 3000 and gap < 1e-6)


def steam_network():
    shares_by_psig = {400: 0.17, 150: 0.3, 30: 0.53}
    edits = {
        "site.headers": [{"pressure_psig": psig, "share": share} for psig, share in shares_by_psig.items()],
        "site.heat_scale": 12,
        "site.power_scale": 3,
        "operation.rule": "economic",
        "tariff.demand_usd_per_kw_month": 10,
    }
    scenario = load_scenario("three-header-steam", metered_edits() | edits)
    work = "A steam network's hourly year, with demand charges"
    return within_seconds(work, 2, lambda: operate_years(DispatchInputs.of(scenario), [0]))


def measure():
    yield against_oemof()
    yield steam_network()
