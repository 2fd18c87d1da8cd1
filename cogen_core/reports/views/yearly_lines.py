"""A chart of prices by calendar year: history running into an outlook, each line labelled at its end."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from ...market.inflation import ProjectCalendar
from ...units import Array
from ..exhibits.charts import FAINT, Trace, calendar_axis, figure, line, text, translucent
from ..exhibits.kinds import Chart, Table

_CHART_PIXELS = 245
_LABEL_COLOR = "#52606D"  # FAINT is too pale to read
_LABEL_GAP = 0.075  # the least between two labels, as a share of the axis
_HEADROOM = 1.1  # for the label over the highest past year
_CHARACTER_PIXELS = 7.5


@dataclass(frozen=True, eq=False)
class YearlyLine:
    """A price in each of some calendar years. A strong line is one that the scenario uses."""

    name: str
    years: Sequence[int]
    values: Array
    color: str
    strong: bool = False


def _trace(yearly: YearlyLine, *, with_markers: bool = False) -> Trace:
    style = {"color": yearly.color, "width": 3.5 if yearly.strong else 1.5}
    mode = "lines+markers" if with_markers or len(yearly.years) == 1 else "lines"
    return line(yearly.name, yearly.years, yearly.values, yearly.color, line=style, mode=mode, marker={"size": 5})


def _bridge(history: YearlyLine, case: YearlyLine) -> Trace:
    """From the last past year to a case's first."""
    years = [history.years[-1], case.years[0]]
    values = [history.values[-1], case.values[0]]
    style = {"color": case.color, "width": 1.5, "dash": "dot"}
    return line("", years, values, case.color, line=style, hoverinfo="skip")


def _label(yearly: YearlyLine, year: float, height: float, **placing: Any) -> dict[str, Any]:
    words = f"<b>{text(yearly.name)}</b>" if yearly.strong else text(yearly.name)
    font = {"color": _LABEL_COLOR if yearly.color == FAINT else yearly.color, "size": 12}
    return {"text": words, "x": year, "y": height, "font": font, "showarrow": False, "xanchor": "left", **placing}


def _end_labels(lines: Sequence[YearlyLine], gap: float) -> list[dict[str, Any]]:
    """Each beside its line's last point, but raised clear of any label below that ends in the same year."""
    labels = []
    free_from: dict[int, float] = {}
    for yearly in sorted(lines, key=lambda each: float(each.values[-1])):
        last_year = yearly.years[-1]
        last_value = float(yearly.values[-1])
        height = max(last_value, free_from.get(last_year, last_value))
        free_from[last_year] = height + gap
        labels.append(_label(yearly, last_year, height, xshift=2))
    return labels


def _project_band(first_year: int, last_year: int) -> dict[str, Any]:
    span = {"x0": first_year - 0.5, "x1": last_year + 0.5, "yref": "paper", "y0": 0, "y1": 1}
    return {"type": "rect", **span, "layer": "below", "fillcolor": translucent(FAINT, 0.13), "line": {"width": 0}}


def _project_label(first_year: int, last_year: int) -> dict[str, Any]:
    words = f"Plant runs {first_year}–{last_year}" if last_year > first_year else f"Plant runs in {first_year}"
    above_the_band = {"x": first_year - 0.5, "xanchor": "left", "yref": "paper", "y": 1, "yanchor": "bottom"}
    return {"text": words, **above_the_band, "font": {"size": 12, "color": _LABEL_COLOR}, "showarrow": False}


def yearly_lines_chart(
    title: str,
    unit: str,
    *,
    history: YearlyLine,
    cases: Sequence[YearlyLine],
    own: Sequence[YearlyLine],
    project: ProjectCalendar,
    note: str,
    half: bool = True,
) -> Chart:
    """The project's years are shaded. `history` may have no years, and `own` are the scenario's other prices."""
    ahead = [*cases, *own]
    lines = [history, *ahead] if history.years else ahead
    lowest = min(0.0, *(float(yearly.values.min()) for yearly in lines))
    highest = max(1.0, *(float(yearly.values.max()) for yearly in lines)) * _HEADROOM
    first_year = min(project.first_year, *(yearly.years[0] for yearly in lines))
    last_year = max(yearly.years[-1] for yearly in lines)

    traces = [_trace(yearly) for yearly in ahead]
    labels = _end_labels(ahead, gap=_LABEL_GAP * (highest - lowest))
    if history.years:
        traces = [_trace(history, with_markers=True), *(_bridge(history, case) for case in cases), *traces]
        labels.append(_label(history, history.years[0], float(history.values.max()), yanchor="bottom"))
    closing_year = project.year_of(project.years)
    label_pixels = round(_CHARACTER_PIXELS * max(len(yearly.name) for yearly in ahead))
    drawn = figure(
        traces,
        "",
        unit,
        hovermode="x unified",
        xaxis={
            **calendar_axis(first_year, last_year),
            "range": [first_year - 0.5, last_year + 0.5],
            "showgrid": False,
            "tickangle": 0,
        },
        yaxis={"range": [lowest, highest]},
        shapes=[_project_band(project.first_year, closing_year)],
        annotations=[*labels, _project_label(project.first_year, closing_year)],
        showlegend=False,
        margin={"l": 10, "r": label_pixels, "t": 20, "b": 10},
    )
    columns = {f"{yearly.name} ({unit})": pd.Series(yearly.values, index=list(yearly.years)) for yearly in lines}
    by_year = pd.DataFrame(columns).sort_index().rename_axis("Year").reset_index()
    return Chart(Table.from_frame(title, by_year, note), drawn, _CHART_PIXELS, half=half)
