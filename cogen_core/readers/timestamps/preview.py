"""A series thinned for the small chart that shows what was read."""

import numpy as np

from ...units import Array, Indices
from ..reading import PreviewCurve
from .intervals import Intervals

_MOST_POINTS = 1500
_SIGNIFICANT_DIGITS = 6


def preview_of(series: Intervals) -> PreviewCurve:
    """At most 1,500 points, labelled to the minute, or by month for a monthly series."""
    shown = series.only(_rows_to_show(series.values))
    times = np.datetime_as_string(shown.start.astype("datetime64[s]"), unit="M" if series.monthly else "m")
    values = [float(f"{value:.{_SIGNIFICANT_DIGITS}g}") for value in shown.values]
    return PreviewCurve(times.tolist(), values)


def _rows_to_show(values: Array) -> Indices:
    """Each stretch keeps its lowest and highest point, so that spikes still show."""
    rows = np.arange(len(values))
    if len(rows) <= _MOST_POINTS:
        return rows
    extremes = []
    for stretch in np.array_split(rows, _MOST_POINTS // 2):
        extremes.append(stretch[values[stretch].argmin()])
        extremes.append(stretch[values[stretch].argmax()])
    return np.unique(extremes)
