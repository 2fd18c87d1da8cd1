"""How a result moves with its inputs: one at a time, two together, and three together."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from ..errors import InputError
from ..result import Result
from ..scenario import applies, describe
from ..scenario.studies import Swing
from ..units import Array
from .cases import Subject, read_cases, read_measure
from .levers import Lever, distinct, fuel_price_path, lever_of

TORNADO_MEASURES = ("npv_usd", "irr", "benefit_investment_ratio", "payback_years")
SPIDER_CHANGES = (-0.4, -0.2, 0.0, 0.2, 0.4)
_LEVELS = ("Low", "Middle", "High")

# Realistic ranges, all assumptions: as shares of the present value, or as steps from it.
_SHARES = {
    "power_price": (-0.25, 0.25),
    "wholesale_price": (-0.25, 0.25),
    "fuel_price": (-0.3, 0.3),
    "installed_cost": (-0.15, 0.3),
    "capacity_price": (-0.5, 0.5),
    "heat_price": (-0.15, 0.15),
    "site.heat_scale": (-0.2, 0.2),
    "equipment.om_usd_per_mwh": (-0.25, 0.25),
}
_STEPS = {
    "equipment.availability": (-0.05, 0.02),
    "site.boiler.efficiency": (-0.05, 0.05),
    "finance.life_years": (-5, 5),
    "finance.debt.fraction": (-0.2, 0.2),
    "finance.debt.rate": (-0.015, 0.015),
}
_STEPS_BY_NAME = {
    "escalation": 0.01,
    "discount_rate": 0.02,
    "tax_rate": 0.07,
    "power_growth": 0.01,
    "heat_growth": 0.01,
}
_USUAL_SHARE = 0.2


def realistic_range(lever: Lever) -> tuple[float, float]:
    step = _STEPS_BY_NAME.get(lever.key.rpartition(".")[2])
    if lever.key in _STEPS or step:
        low, high = (-step, step) if step else _STEPS[lever.key]
    elif lever.value:
        low, high = (abs(lever.value) * share for share in _SHARES.get(lever.key, (-_USUAL_SHARE, _USUAL_SHARE)))
    else:
        high = _USUAL_SHARE * (lever.sensible_range[1] - lever.sensible_range[0])
        low = -high
    if lever.is_whole:
        low, high = min(low, -1), max(high, 1)
    return lever.clip(lever.value + low), lever.clip(lever.value + high)


def usual_inputs(result: Result, subject: Subject) -> list[str]:
    scenario = result.scenario
    power_trend = (
        "market.contract_usd_per_mwh" if scenario.market.export_pricing == "contract" else "market.power_trend"
    )
    keys = [
        *_SHARES,
        *_STEPS,
        ("tariff.energy_usd_per_mwh" if result.dispatch.inputs.site_first else power_trend) + ".escalation",
        fuel_price_path(scenario).replace(".base", ".escalation"),
        f"parties.{subject.party}.discount_rate",
    ]
    usable = [key for key in keys if "." not in key or applies(describe(key), scenario)]
    return [lever.key for lever in distinct([lever_of(result, key) for key in usable])]


def swings_of(result: Result, subject: Subject) -> Sequence[Swing]:
    return result.scenario.studies.swings or [Swing(input=key) for key in usual_inputs(result, subject)]


def range_of(lever: Lever, swing: Swing) -> tuple[float, float]:
    low, high = realistic_range(lever)
    return low if swing.low is None else swing.low, high if swing.high is None else swing.high


@dataclass(frozen=True, eq=False)
class Bar:
    """`measures` has each measure at the low value and at the high: NaN where it does not exist, or cannot be run."""

    lever: Lever
    low: float
    high: float
    measures: dict[str, Array]

    def at_low(self, measure: str) -> float:
        """The measure with the input at its low value."""
        return float(self.measures[measure][0])

    def at_high(self, measure: str) -> float:
        """The measure with the input at its high value."""
        return float(self.measures[measure][1])


@dataclass(frozen=True, eq=False)
class Tornado:
    subject: Subject
    base: dict[str, float]
    bars: list[Bar]
    skipped: list[str]

    def widest_first(self, measure: str) -> list[Bar]:
        def width(bar: Bar) -> float:
            known = [value for value in (*bar.measures[measure], self.base[measure]) if not np.isnan(value)]
            return float(max(known, default=0) - min(known, default=0))

        return sorted(self.bars, key=width, reverse=True)


def tornado(result: Result, subject: Subject, with_private: bool = True) -> Tornado:
    bars, skipped = [], []
    for swing in swings_of(result, subject):
        try:
            lever = lever_of(result, swing.input)
        except InputError as error:
            skipped.append(str(error))
            continue
        if lever.spec.about.private and not with_private:
            continue
        ends = range_of(lever, swing)
        readings = read_cases(
            result.scenario,
            {lever: ends},
            lambda accounts: [getattr(subject.measures(accounts), name) for name in TORNADO_MEASURES],
            len(TORNADO_MEASURES),
        )
        bars.append(Bar(lever, *ends, dict(zip(TORNADO_MEASURES, readings, strict=True))))
        skipped += [
            f"{lever.label} cannot be {lever.spec.show(end)} in this scenario."
            for end, npv_usd in zip(ends, readings[0], strict=True)
            if np.isnan(npv_usd)
        ]
    base = {name: getattr(subject.measures(result.accounts), name).item() for name in TORNADO_MEASURES}
    return Tornado(subject, base, bars, skipped)


def spider(result: Result, levers: Sequence[Lever], subject: Subject, measure: str) -> dict[Lever, Array]:
    """The measure with each lever changed in turn by each of SPIDER_CHANGES. A lever at zero cannot be so changed."""
    factors = 1 + np.array(SPIDER_CHANGES)
    return {
        lever: read_measure(result.scenario, {lever: lever.value * factors}, subject, measure)
        for lever in levers
        if lever.value and not lever.is_whole
    }


@dataclass(frozen=True, eq=False)
class TwoWay:
    across: Lever
    down: Lever
    across_values: list[float]
    down_values: list[float]
    measure: Array  # (down, across)


def two_way(result: Result, across: Lever, down: Lever, subject: Subject, measure: str) -> TwoWay:
    if across.spec.path == down.spec.path:
        raise InputError("Choose two different inputs.")
    axes = []
    for lever in (across, down):
        low, high = _typed_or_realistic(result, lever)
        steps = (low, (low + lever.value) / 2, lever.value, (lever.value + high) / 2, high)
        axes.append(sorted({lever.clip(step) for step in steps}))
    columns, rows = np.meshgrid(*axes)
    values = read_measure(result.scenario, {across: columns, down: rows}, subject, measure)
    return TwoWay(across, down, axes[0], axes[1], values.reshape(rows.shape))


@dataclass(frozen=True, eq=False)
class Combinations:
    """Every mix of the low, middle and high power price, fuel price and installed cost."""

    levers: list[Lever]
    levels: list[tuple[str, ...]]
    values: Array  # (case, lever)
    measure: Array


def combinations(result: Result, subject: Subject, measure: str) -> Combinations:
    levers = [lever_of(result, key) for key in ("power_price", "fuel_price", "installed_cost")]
    triples = [(ends[0], lever.value, ends[1]) for lever in levers for ends in [_typed_or_realistic(result, lever)]]
    values = np.array(list(product(*triples)))
    measured = read_measure(result.scenario, dict(zip(levers, values.T, strict=True)), subject, measure)
    return Combinations(levers, list(product(_LEVELS, repeat=len(levers))), values, measured)


def _typed_or_realistic(result: Result, lever: Lever) -> tuple[float, float]:
    return range_of(lever, next((each for each in result.scenario.studies.swings if each.input == lever.key), Swing()))
