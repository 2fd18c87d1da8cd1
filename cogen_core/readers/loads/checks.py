"""Whether a load makes sense, before it is believed."""

import numpy as np

from ...errors import InputError
from ..findings import Findings
from ..tables.dates import HOUR
from ..timestamps.clock import time_label
from ..timestamps.intervals import Intervals, missing_hours
from .channels import Role

_LARGEST_LOAD = 1e9  # kW or MMBtu/h, or a month's kWh or MMBtu
_SPIKE_RATIO = 10  # to the 99th percentile
_SUSPECT_IDLE_HOURS = 24


def check_load(series: Intervals, role: Role, findings: Findings) -> None:
    """Refuses a load that no site has, and notes gaps, spikes and a dead meter."""
    highest = series.values.max()
    if highest > _LARGEST_LOAD:
        raise InputError(f"The {role} reaches {highest:.3g}, far past any site's. Check its unit.")
    if series.monthly:
        return
    _note_gaps(series, role, findings)
    _note_spike(series, role, findings)
    if role == "power":
        _note_idle_meter(series, findings)


def _note_gaps(series: Intervals, role: Role, findings: Findings) -> None:
    missing = missing_hours(series)
    if missing.hours:
        findings.note(
            f"The {role} has gaps of {missing.hours:,.6g} hours in all, the first at {time_label(missing.first)}. "
            "Totals leave them out. In the year, short gaps are bridged and long ones take the same hours of the "
            "nearest week."
        )


def _note_spike(series: Intervals, role: Role, findings: Findings) -> None:
    highest = series.values.max()
    usual_high = np.percentile(series.values, 99)
    if usual_high > 0 and highest > _SPIKE_RATIO * usual_high:
        when = time_label(series.start[series.values.argmax()])
        findings.note(f"The {role} spikes to {highest:,.6g} at {when}. It is kept; check that it is real.")


def _note_idle_meter(power: Intervals, findings: Findings) -> None:
    idle_hours = float(power.seconds[power.values == 0].sum()) / HOUR
    if idle_hours >= _SUSPECT_IDLE_HOURS:
        findings.note(f"Power is zero for {idle_hours:,.0f} hours. They are kept; check that the meter was working.")
