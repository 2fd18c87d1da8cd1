"""A grid of one measure's values, as a table in color."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from ...units import Array
from . import formats
from .charts import INK, Trace, plain
from .kinds import Row

_LOSS_TO_GAIN = ((0, "#E9A59B"), (0.5, "#FAFAF7"), (1, "#7DBFC9"))


def measure_grid(measure: str, values: Array, down: Sequence[str], across: Sequence[str]) -> pd.DataFrame:
    """A `Cell` for each value of a measure, shaped (down, across) and labeled both ways."""
    cells = [[formats.measure(measure, value) for value in row] for row in values]
    return pd.DataFrame(cells, index=list(down), columns=list(across))


def grid_rows(grid: pd.DataFrame) -> list[Row]:
    """A table's rows for a `measure_grid`, each led by its label."""
    return list(grid.itertuples(name=None))


def heat_map(grid: pd.DataFrame, middle: float, **more: Any) -> Trace:
    """A `measure_grid` in color: gains above `middle`, losses below. `middle` is in the cells' unit."""
    rows = grid.to_numpy()
    return {
        "type": "heatmap",
        "x": plain(grid.columns),
        "y": plain(grid.index),
        "z": [plain(cell.value for cell in row) for row in rows],
        "text": [[cell.text for cell in row] for row in rows],
        "texttemplate": "%{text}",
        "textfont": {"color": INK},
        "hovertemplate": "%{y}<br>%{x}<br>%{text}<extra></extra>",
        "colorscale": [list(stop) for stop in _LOSS_TO_GAIN],
        "zmid": middle,
        "showscale": False,
        "xgap": 2,
        "ygap": 2,
        **more,
    }
