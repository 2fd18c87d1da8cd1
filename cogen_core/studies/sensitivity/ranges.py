"""Which inputs are varied, and how far, where the user has not said. Every range here is an assumption."""

from collections.abc import Sequence

from ...result import Result
from ...scenario.studies import Swing
from ..cases import Subject
from ..levers import Lever, can_act, distinct, fuel_path, lever_of

# The usual inputs, each with its change downward and upward: as a share of its present value...
_RELATIVE_CHANGES = {
    "power_price": (-0.25, 0.25),
    "wholesale_price": (-0.25, 0.25),
    "fuel_price": (-0.3, 0.3),
    "installed_cost": (-0.15, 0.3),
    "capacity_price": (-0.5, 0.5),
    "heat_price": (-0.15, 0.15),
    "site.heat_scale": (-0.2, 0.2),
    "equipment.om_usd_per_mwh": (-0.25, 0.25),
}
# ...or in its own unit.
_ABSOLUTE_CHANGES = {
    "equipment.availability": (-0.05, 0.02),
    "site.boiler.efficiency": (-0.05, 0.05),
    "finance.life_years": (-5, 5),
    "finance.debt.fraction": (-0.2, 0.2),
    "finance.debt.rate": (-0.015, 0.015),
}
_OTHER_CHANGE = 0.2  # of any other input's value; or of its sensible range, where that value is zero


def realistic_range(lever: Lever) -> tuple[float, float]:
    """A low and a high value to try, in the lever's unit and within its limits."""
    down, up = _realistic_changes(lever)
    if lever.is_whole:
        down = min(down, -1)
        up = max(up, 1)
    return lever.clip(lever.value + down), lever.clip(lever.value + up)


def _realistic_changes(lever: Lever) -> tuple[float, float]:
    if lever.past_changes:
        return lever.past_changes
    usual_change = lever.spec.about.usual_change
    if usual_change is not None:
        return -usual_change, usual_change
    if lever.key in _ABSOLUTE_CHANGES:
        return _ABSOLUTE_CHANGES[lever.key]
    if lever.value:
        share_down, share_up = _RELATIVE_CHANGES.get(lever.key, (-_OTHER_CHANGE, _OTHER_CHANGE))
        return abs(lever.value) * share_down, abs(lever.value) * share_up
    low, high = lever.sensible_range
    change = _OTHER_CHANGE * (high - low)
    return -change, change


def _power_escalation_path(result: Result) -> str:
    """That of the price at which the plant's power is first used."""
    if result.dispatch.inputs.site_first:
        return "tariff.energy_usd_per_mwh.escalation"
    if result.scenario.market.export_pricing == "contract":
        return "market.contract_usd_per_mwh.escalation"
    return "market.power_trend.escalation"


def _usual_levers(result: Result, subject: Subject) -> list[Lever]:
    keys = [
        *_RELATIVE_CHANGES,
        *_ABSOLUTE_CHANGES,
        _power_escalation_path(result),
        f"{fuel_path(result.scenario)}.escalation",
        f"parties.{subject.party}.discount_rate",
    ]
    return distinct(lever_of(result, key) for key in keys if can_act(key, result.scenario))


def swings_of(result: Result, subject: Subject) -> Sequence[Swing]:
    """The tornado's inputs: the scenario's own list, or else the usual ones with their ends left blank."""
    return result.scenario.studies.swings or [Swing(input=lever.key) for lever in _usual_levers(result, subject)]


def range_of(lever: Lever, swing: Swing) -> tuple[float, float]:
    """The swing's low and high value, with a realistic one for an end left blank."""
    realistic_low, realistic_high = realistic_range(lever)
    low = realistic_low if swing.low is None else swing.low
    high = realistic_high if swing.high is None else swing.high
    return low, high


def tornado_range(result: Result, lever: Lever) -> tuple[float, float]:
    """The low and high value that the tornado would give the lever, so that the other studies agree with it."""
    for swing in result.scenario.studies.swings:
        if swing.input == lever.key:
            return range_of(lever, swing)
    return realistic_range(lever)
