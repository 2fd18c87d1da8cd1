"""The tables that a new kind, technology or fuel must join."""

from typing import get_args

import pytest

from cogen_core import load_scenario
from cogen_core.dispatch.inputs import DispatchInputs
from cogen_core.plant.build import DESIGNERS
from cogen_core.plant.defaults import DEFAULTS, SOLID_FUEL_COST_SPLIT
from cogen_core.plant.fuels import main_fuel
from cogen_core.plant.plant import Technology
from cogen_core.scenario.boiler import FUELS
from cogen_core.scenario.equipment import KINDS, TECHNOLOGIES


def plant_of(equipment):
    return DispatchInputs.of(load_scenario("campus", {"equipment": equipment})).plant


def test_every_kind_has_a_designer():
    assert {*DESIGNERS, "none"} == set(KINDS)


def test_every_technology_has_defaults():
    assert set(DEFAULTS) == set(get_args(Technology)) == {*TECHNOLOGIES, "none"}


def test_every_cost_split_is_whole():
    for split in (SOLID_FUEL_COST_SPLIT, *(defaults.cost_split for defaults in DEFAULTS.values())):
        assert sum(split) == pytest.approx(1)


@pytest.mark.parametrize("technology", TECHNOLOGIES)
def test_a_vendors_unit_of_any_technology_has_a_cost(technology):
    assert plant_of({"kind": "vendor", "vendor": {"technology": technology}}).cost_usd > 0


@pytest.mark.parametrize("fuel", FUELS)
def test_a_boiler_burns_any_fuel(fuel):
    assert plant_of({"kind": "steam_topping", "fuel": fuel}).curve.fuel_mmbtu_per_h.min() > 0


def test_a_fuel_named_twice_counts_twice_toward_the_main_fuel():
    co_fired = [{"fuel": "gas", "share": 0.3}, {"fuel": "gas", "share": 0.3}]
    equipment = load_scenario("carolina-partnership", {"equipment.co_fired": co_fired}).equipment
    assert (equipment.fuel, main_fuel(equipment)) == ("coal", "gas")
