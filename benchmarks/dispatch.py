"""An hourly year of dispatch against oemof.solph with HiGHS, on the same problem."""

import time
import warnings

import numpy as np
from oemof import solph
from pyomo.contrib.appsi.solvers import Highs

from cogen_core import load_scenario
from cogen_core.dispatch.fleet import Fleet
from cogen_core.dispatch.inputs import DispatchInputs
from cogen_core.dispatch.operate import operate_years
from cogen_core.dispatch.outages import Outages
from tests.dispatch.milp import gain_usd
from tests.helpers import metered_edits

from . import Row, seconds, within_seconds


def oemof_gain_usd(inputs):
    """One engine with a minimum load and part-load curves, a boiler, a heat dump, and the grid."""
    values, heat_load, curve = inputs.values(0), inputs.periods.total_heat_mmbtu_per_h, inputs.plant.curve
    mw, fuel, heat = curve.power_kw[:, 0] / 1000, curve.fuel_mmbtu_per_h[:, 0], curve.heat_mmbtu_per_h[:, 0]
    system = solph.EnergySystem(timeindex=solph.create_time_index(2023), infer_last_interval=False)
    gas, power, warmth = (solph.Bus(label=name) for name in ("gas", "power", "heat"))
    slopes = {bus: np.diff(output)[0] / np.diff(fuel)[0] for bus, output in ((power, mw), (warmth, heat))}
    offsets = {bus: output[1] / fuel[1] - slopes[bus] for bus, output in ((power, mw), (warmth, heat))}
    burned = solph.Flow(nominal_capacity=fuel[1], minimum=fuel[0] / fuel[1], nonconvex=solph.NonConvex())
    parts = solph.components
    system.add(
        *(gas, power, warmth),
        parts.Source("fuel", outputs={gas: solph.Flow(variable_costs=values.fuel_usd_per_mmbtu)}),
        parts.Source("boiler", outputs={warmth: solph.Flow(variable_costs=values.heat_usd_per_mmbtu)}),
        parts.Sink("site", inputs={warmth: solph.Flow(nominal_capacity=1, fix=heat_load)}),
        parts.Sink("dump", inputs={warmth: solph.Flow()}),
        parts.Sink("grid", inputs={power: solph.Flow(variable_costs=-1000 * values.export_usd_per_kwh)}),
        parts.OffsetConverter(
            label="engine",
            inputs={gas: burned},
            outputs={power: solph.Flow(), warmth: solph.Flow()},
            conversion_factors=slopes,
            normed_offsets=offsets,
        ),
    )
    solver = Highs()
    solver.config.mip_gap = 1e-7
    return values.heat_usd_per_mmbtu @ heat_load - solver.solve(solph.Model(system)).best_feasible_objective


def measure():
    one_engine = {"equipment": {"model": "engine_9341", "availability": 1, "derate": False}, "market.hub": "pseg"}
    inputs = DispatchInputs.of(load_scenario("campus", metered_edits() | one_engine | {"site.heat_scale": 0.4}))
    duty, values, years = inputs.duty(0), inputs.values(np.arange(1)), np.arange(1)

    def ours():
        return Fleet(inputs.plant, Outages((1.0,), 0.0), duty).run(values, years)[0].flows

    ours_s, start = seconds(ours, 21), time.perf_counter()
    with warnings.catch_warnings(action="ignore"):
        peer_usd = oemof_gain_usd(inputs)
    peer_s, flows = time.perf_counter() - start, ours()
    gap = abs(gain_usd(type(flows)(*(each[0] for each in vars(flows).values())), duty, inputs.values(0)) / peer_usd - 1)
    measured = f"{ours_s * 1e3:.1f} ms: {peer_s / ours_s:,.0f}× oemof.solph, {peer_s:.0f} s; costs differ by {gap:.0e}"
    yield Row("An hourly year of dispatch", "3,000× the peer's speed", measured, peer_s / ours_s >= 3000 and gap < 1e-6)

    headers = [{"pressure_psig": psig, "share": share} for psig, share in ((400, 0.17), (150, 0.3), (30, 0.53))]
    hourly = {"site.headers": headers, "site.heat_scale": 12, "site.power_scale": 3, "operation.rule": "economic"}
    network = load_scenario("three-header-steam", metered_edits() | hourly | {"tariff.demand_usd_per_kw_month": 10})
    yield within_seconds(
        "A steam network's hourly year, with demand charges", 2, lambda: operate_years(DispatchInputs.of(network), [0])
    )
