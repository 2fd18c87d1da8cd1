"""One cost basis: the curves against the published costs, and against real projects."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from cogen_core import evaluate
from cogen_core.bundle import DATA
from cogen_core.dispatch.inputs import DispatchInputs
from cogen_core.plant import CATALOG_UNITS
from cogen_core.plant.cost_curves import cost_curve
from cogen_core.scenario import Scenario, with_values

CPI_2013_TO_2025 = 321.94 / 232.96
STEAM_SITE = {
    "site.source": "periods",
    "site.medium": "steam",
    "site.periods": [{"hours": 8760, "power_kw": 20_000, "heat_mmbtu_per_h": 100}],
}
SIZES_KW = {"engine": (35, 9341), "gas_turbine": (2000, 44_488), "microturbine": (28, 1000)}


def scenario_of(equipment):
    return with_values(Scenario(), STEAM_SITE | {"equipment": equipment})


def plant_of(**equipment):
    return DispatchInputs.of(scenario_of(equipment)).plant


def published_usd_per_kw(technology):
    catalog = pd.concat(pd.read_csv(DATA / name) for name in ("epa_catalog.csv", "epa_microturbines.csv"))
    catalog = catalog[catalog.technology == technology]
    classes = pd.read_csv(DATA / "size_classes.csv")
    classes = classes[classes.technology == technology]
    sizes_kw = [*catalog.net_kw, *classes.from_kw, classes.to_kw.iloc[-1]]
    costs = [*catalog.installed_usd_per_kw * CPI_2013_TO_2025, *classes.usd_per_kw_at_from]
    return sizes_kw, np.array([*costs, classes.usd_per_kw_at_to.iloc[-1]])


@pytest.mark.parametrize(
    ("technology", "typical_percent", "worst_percent"),
    [("engine", 6, 14), ("gas_turbine", 4, 9), ("microturbine", 6, 11)],
)
def test_a_curve_misses_the_published_costs_by_what_the_manual_says(technology, typical_percent, worst_percent):
    sizes_kw, published = published_usd_per_kw(technology)
    fit = cost_curve(technology).usd_per_kw
    errors = np.array([fit.at(kw) for kw in sizes_kw]) / published - 1
    assert fit.typical_error == approx(np.sqrt(np.mean(errors**2)))
    assert round(100 * fit.typical_error) == typical_percent
    assert round(100 * abs(errors).max()) == worst_percent
    assert np.log1p(errors).mean() == approx(0, abs=1e-9)  # neither dear nor cheap on the whole


@pytest.mark.parametrize("technology", SIZES_KW)
def test_a_larger_unit_costs_more_in_all_and_smoothly_less_per_kw(technology):
    curve = cost_curve(technology)
    sizes_kw = np.geomspace(*SIZES_KW[technology], 600)  # each about 1% larger than the last
    for fit in (curve.usd_per_kw, curve.om_usd_per_mwh):
        steps = np.diff(np.log([fit.at(kw) for kw in sizes_kw]))
        assert steps.max() <= 0
        assert steps.min() > -0.005
    assert (np.diff([curve.component(kw).cost_usd for kw in np.geomspace(10, 500_000, 600)]) > 0).all()


@pytest.mark.parametrize("unit", CATALOG_UNITS, ids=lambda unit: unit.id)
def test_a_unit_costs_the_same_however_it_is_described(unit):
    catalog = plant_of(kind="catalog", model=unit.id)
    vendor = {"technology": unit.technology, "power_kw": unit.size_kw, "fuel_mmbtu_per_h": unit.size_kw / 100}
    others = [
        plant_of(kind="size_class", technology=unit.technology, size_kw=unit.size_kw),
        plant_of(kind="vendor", vendor=vendor | {"heat_mmbtu_per_h": 0}),
    ]
    if unit.technology == "gas_turbine":
        others.append(plant_of(kind="brayton", size_kw=unit.size_kw))
    for other in others:
        assert (other.cost_usd, other.om_usd_per_mwh) == approx((catalog.cost_usd, catalog.om_usd_per_mwh))


@pytest.mark.parametrize("size_kw", [5000, 20_000, 44_000, 100_000])
def test_no_combined_cycle_is_cheaper_than_a_gas_turbine_of_its_size(size_kw):
    packaged = plant_of(kind="size_class", technology="gas_turbine", size_kw=size_kw)
    vendor = {"technology": "combined_cycle", "power_kw": size_kw, "fuel_mmbtu_per_h": size_kw / 100}
    for plant in (
        plant_of(kind="combined_cycle", size_kw=size_kw),
        plant_of(kind="combined_condensing", size_kw=size_kw),
        plant_of(kind="vendor", vendor=vendor),
    ):
        assert plant.cost_usd >= packaged.cost_usd - 0.01


def test_each_source_keeps_its_own_figure_if_asked():
    catalog = plant_of(kind="catalog", model="engine_9341", cost_basis="source")
    assert catalog.cost_usd == approx(1433 * 9341 * CPI_2013_TO_2025)
    size_class = plant_of(kind="size_class", technology="engine", size_kw=3000, cost_basis="source")
    assert (size_class.cost_usd, size_class.om_usd_per_mwh) == approx((2490 * 3000, 15))


def test_a_large_turbines_efficiency_runs_from_its_class_to_the_lm6000s():
    def efficiency(size_kw):
        curve = plant_of(kind="size_class", technology="gas_turbine", size_kw=size_kw, derate=False).curve
        return size_kw * 3412.142e-6 / curve.fuel_mmbtu_per_h.max()

    assert efficiency(25_001) == approx(0.332, abs=1e-4)
    assert 0.34 < efficiency(35_000) < 0.355
    assert [efficiency(44_488), efficiency(60_000)] == approx([0.3596, 0.3596], abs=1e-4)


@pytest.mark.parametrize(
    ("equipment", "real_usd_per_kw", "percent_off"),
    [
        pytest.param({"model": "gas_turbine_20336"}, 2680, -5, id="Eight Flags"),
        pytest.param({"kind": "combined_cycle", "size_kw": 34_000}, 2350, -6, id="Dearborn"),
        pytest.param({"kind": "size_class", "technology": "gas_turbine", "size_kw": 16_000}, 4170, -34, id="Clemson"),
        pytest.param({"model": "engine_9341", "units": 2}, 2500, -5, id="Farmington"),
    ],
)
def test_real_projects_differ_from_our_estimate_by_what_the_manual_says(equipment, real_usd_per_kw, percent_off):
    result = evaluate(with_values(scenario_of(equipment), {"finance.inflation": 0}))
    assert round(100 * (result.capital_usd / result.plant.rated_kw / real_usd_per_kw - 1)) == percent_off


def test_mayers_turbine_carries_a_warning():
    assert "1983" in plant_of(kind="scalable_turbine").notes[0]
