"""Dispatches every operating year at its own prices and loads."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from ..errors import InputError
from ..market.retail.bill import Readings, stack_years
from ..units import Array, Indices, Mask
from .conditions import Flows
from .fleet import Fleet, OutageState
from .inputs import DispatchInputs
from .outages import Outages, outages_of
from .retail import Bills, backup_energy_premium_usd, bills_of
from .totals import Blend, Meters, Totals

# Years are dispatched together in blocks of about this many periods for each unit, which bounds the memory in use.
_BLOCK_PERIODS = 240_000
_BLOCKS_WHEN_LOADS_GROW = 4  # every year then has its own candidates


@dataclass(frozen=True, eq=False)
class Dispatch:
    """The plant's operation. The flows are the first year's, by period."""

    inputs: DispatchInputs
    totals: Totals
    bills: Bills
    all_up: Flows  # with every unit available
    expected: Flows  # averaged over outages
    onsite_kw: Array  # the part of the expected power that the site uses


@lru_cache(maxsize=16)
def operate(inputs: DispatchInputs) -> Dispatch:
    folded = operate_years(inputs.folded(), range(inputs.years))
    unfold = folded.inputs.periods.unfold
    all_up, expected = (Flows(*map(unfold, vars(each).values())) for each in (folded.all_up, folded.expected))
    return replace(folded, inputs=inputs, all_up=all_up, expected=expected, onsite_kw=unfold(folded.onsite_kw))


def yearly_totals(inputs: DispatchInputs) -> Totals:
    """The totals alone. They are small, so many fit, and none pushes a whole dispatch out of its cache."""
    return _cached_totals(replace(inputs))  # a bare copy, or the key would keep the caller's hourly arrays alive


@lru_cache(maxsize=1024)
def _cached_totals(inputs: DispatchInputs) -> Totals:
    return operate_years(inputs.folded(), range(inputs.years)).totals  # `folded` works on a copy too


def totals_under(inputs: DispatchInputs, is_utility: Mask) -> Totals:
    """With the utility dispatching in the years and cases marked, and the venture in the rest."""
    if is_utility.ndim == 1:
        return yearly_totals(inputs.dispatched_by(is_utility))
    every_year = np.ones(inputs.years, dtype=bool)
    by_utility = yearly_totals(inputs.dispatched_by(every_year))
    by_venture = yearly_totals(inputs.dispatched_by(~every_year))
    return by_utility.where(is_utility, by_venture)


def operate_years(inputs: DispatchInputs, years: Sequence[int]) -> Dispatch:
    """Uncached, and only for the operating years listed, counted from 0."""
    outages = outages_of(inputs.plant.units, inputs.plant.availability, inputs.operation)
    rows: list[dict[str, Array]] = []
    meters: list[Meters] = []
    for blend in (_network_blends if inputs.plant.network else _fleet_blends)(inputs, outages, years):
        if not rows:
            all_up, expected = (_first_year(each) for each in (blend.states[0].flows, blend.flows))
            onsite_kw = blend.onsite_kw[0].copy()
        premium_usd = backup_energy_premium_usd(inputs, blend.years, blend.backup_mwh)
        row = {**blend.quantities(), **blend.dollars(), "backup_charges_usd": premium_usd}
        rows.append({name: values + np.zeros(len(blend.years)) for name, values in row.items()})
        meters.append(blend.meters())

    readings: list[Readings] = [stack_years(each) for each in zip(*meters, strict=True)]
    bills = bills_of(inputs, years, Meters(*readings), outages.month_chance)
    saving_usd = (bills.before.total_usd - bills.after.total_usd).sum(axis=1)
    columns = {name: np.concatenate([row[name] for row in rows]) for name in rows[0]}
    columns["backup_charges_usd"] += bills.backup_charges_usd
    totals = Totals(
        **columns,
        bill_before_usd=bills.before.total_usd.sum(axis=1),
        bill_saving_usd=saving_usd * inputs.site_first,
        auxiliary_bill_usd=-saving_usd * (not inputs.site_first),
    )
    return Dispatch(inputs, totals, bills, all_up, expected, onsite_kw)


def _first_year(flows: Flows) -> Flows:
    """Copied, so that a cached result does not keep the other years alive."""
    return Flows(*(values[0].copy() for values in vars(flows).values()))


def _blocks(inputs: DispatchInputs, years: Sequence[int]) -> list[Indices]:
    size = _BLOCK_PERIODS // (len(inputs.periods) * (inputs.plant.units + 1))
    size = max(size // _BLOCKS_WHEN_LOADS_GROW if inputs.loads_grow else size, 1)
    return np.array_split(np.array(years), -(-len(years) // size))


def _fleet_blends(inputs: DispatchInputs, outages: Outages, years: Sequence[int]) -> Iterator[Blend]:
    fleet = None
    for block in _blocks(inputs, years):
        duty, values = inputs.duty(block), inputs.values(block)
        fleet = fleet if fleet and fleet.duty is duty else Fleet(inputs.plant, outages, duty)
        yield Blend(fleet.run(values, block), inputs, block, duty, values)


def _network_blends(inputs: DispatchInputs, outages: Outages, years: Sequence[int]) -> Iterator[Blend]:
    """A network is solved a year at a time, each from the last one's solution."""
    from .network.fleet import NetworkFleet  # loads the LP solver only for those who need it

    assert inputs.plant.network
    fleet = NetworkFleet(inputs.plant.network, inputs.plant.availability, outages)

    def run(year: int) -> list[OutageState]:
        try:
            return fleet.run(inputs.duty(year), inputs.values(year))
        except InputError as error:
            raise InputError(f"Year {year + 1}: {error.problems[0].message}", error.problems[0].path) from None

    for block in _blocks(inputs, years):
        states = [_stacked(each) for each in zip(*map(run, block.tolist()), strict=True)]
        yield Blend(states, inputs, block, inputs.duty(block), inputs.values(block))


def _stacked(by_year: Sequence[OutageState]) -> OutageState:
    columns = zip(*(vars(state.flows).values() for state in by_year), strict=True)
    return replace(
        by_year[0], flows=Flows(*map(np.array, columns)), firm_kw=np.array([each.firm_kw for each in by_year])
    )
