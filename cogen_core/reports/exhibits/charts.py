"""The house style of charts, as plain Plotly dicts. Any text passed in is escaped."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from math import isfinite
from typing import Any

import orjson

from .formats import Cell, money, number, usd
from .kinds import Chart, Table

Trace = dict[str, Any]

# After Okabe and Ito, whose palette is safe for color-blind readers. A party's color is used for nothing else.
PARTY_COLORS = {"utility": "#0072B2", "industry": "#D55E00", "third_party": "#009E73", "ratepayers": "#AA5C9B"}
SERIES_COLORS = ("#334E68", "#E69F00", "#56B4E9", "#882255", "#999933", "#8B96A3", "#44AA99", "#CC6677", "#332288")
INK, FAINT, GAIN, LOSS = "#1F2933", "#8B96A3", "#2A7F8E", "#B5473C"
POWER, HEAT, FUEL = SERIES_COLORS[0], SERIES_COLORS[1], SERIES_COLORS[3]
MONTH_NAMES = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
DIVERGING = ((0, "#E9A59B"), (0.5, "#FAFAF7"), (1, "#7DBFC9"))


def text(words: str) -> str:
    """Plotly reads tags in any label."""
    return escape(words, quote=False)


def plain(values: Iterable[Any]) -> list[Any]:
    """JSON-ready, with gaps where there is no number."""
    return [
        text(each) if isinstance(each, str) else float(f"{each:.7g}") if each is not None and isfinite(each) else None
        for each in values
    ]


def _channels(color: str) -> list[int]:
    return [int(color[at : at + 2], 16) for at in (1, 3, 5)]


def tinted(color: str, strength: float) -> str:
    """Mixed with white."""
    return "#" + "".join(f"{round(255 - strength * (255 - channel)):02X}" for channel in _channels(color))


def money_scale(values: Iterable[float]) -> tuple[float, str]:
    """The divisor and the unit that suit an axis of dollars."""
    largest = max((abs(each) for each in values if isfinite(each)), default=0)
    return (1e6, "$ millions") if largest >= 2e6 else (1e3, "$ thousands")


def line(name: str, x: Iterable[Any], y: Iterable[Any], color: str, dash: str = "solid", **more: Any) -> Trace:
    style = {"color": color, "width": 2.5, "dash": dash}
    return {"type": "scatter", "mode": "lines", "name": text(name), "x": plain(x), "y": plain(y), "line": style, **more}


def area(name: str, x: Iterable[Any], y: Iterable[Any], color: str, fill: str = "tozeroy") -> Trace:
    rgb = ",".join(map(str, _channels(color)))
    return line(name, x, y, color, fill=fill, fillcolor=f"rgba({rgb},0.3)") | {"line": {"color": color, "width": 0.5}}


def points(
    name: str, x: Iterable[Any], y: Iterable[Any], color: str, symbol: str, size: int = 10, **more: Any
) -> Trace:
    marker = {"color": color, "symbol": symbol, "size": size, "line": {"color": "white", "width": 1}}
    return {
        "type": "scatter",
        "mode": "markers",
        "name": text(name),
        "x": plain(x),
        "y": plain(y),
        "marker": marker,
    } | more


def bars(name: str, x: Iterable[Any], y: Iterable[Any], color: str | Sequence[str], **more: Any) -> Trace:
    return {"type": "bar", "name": text(name), "x": plain(x), "y": plain(y), "marker": {"color": color}, **more}


def adopting(edits: Iterable[Mapping[str, Any]]) -> list[str]:
    """A trace's `customdata`: clicking a point on a page makes its edits."""
    return [orjson.dumps(each).decode() for each in edits]


def rule(axis: str, at: float, dash: str = "dot") -> dict[str, Any]:
    """A line right across the plot, at a value of the "x" or the "y" axis."""
    other = "y" if axis == "x" else "x"
    ends = {f"{axis}0": at, f"{axis}1": at, f"{other}0": 0, f"{other}1": 1, f"{other}ref": "paper"}
    return {"type": "line", **ends, "line": {"color": INK, "width": 1.5, "dash": dash}}


def figure(traces: Sequence[Trace], x_title: str, y_title: str, **layout: Any) -> dict[str, Any]:
    def axis(title: str, name: str) -> dict[str, Any]:
        style = {"gridcolor": "#E8EBEF", "zerolinecolor": FAINT, "automargin": True, "fixedrange": True}
        numbers = {"separatethousands": True, "exponentformat": "none", "hoverformat": ",.4~r"}
        named = {"title": {"text": text(title), "standoff": 8, "font": {"size": 13}}} if title else {}
        return {**named, **style, **numbers, "ticklabelstandoff": 3, **layout.pop(name, {})}

    axes = {"xaxis": axis(x_title, "xaxis"), "yaxis": axis(y_title, "yaxis")}
    common = {
        "font": {"family": "system-ui, sans-serif", "size": 13, "color": INK},
        "margin": {"l": 10, "r": 14, "t": 8, "b": 10},
        "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom", "traceorder": "normal"},
        "showlegend": sum(trace.get("showlegend", True) for trace in traces) > 1,
        "hoverlabel": {"namelength": -1},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
    }
    return {"data": list(traces), "layout": {**common, **axes, **layout}}


def series_table(
    title: str, x_heading: str, x: Sequence[Any], series: Mapping[str, Iterable[float]], note: str = ""
) -> Table:
    """The data behind a chart. The series' names carry their units."""
    first = [each if isinstance(each, str) else number(each) for each in x]
    columns: list[list[Cell]] = [[number(value, 2) for value in values] for values in series.values()]
    return Table(title, [x_heading, *series], list(zip(first, *columns, strict=True)), note)


def monthly_figure(traces: Sequence[Trace], y_title: str, **layout: Any) -> dict[str, Any]:
    initials = {"tickvals": MONTH_NAMES, "ticktext": [name[0] for name in MONTH_NAMES], "showgrid": False}
    return figure(traces, "", y_title, xaxis=initials, **layout)


def money_lines(title: str, series: Mapping[str, tuple[Sequence[int], Sequence[float], str]], note: str = "") -> Chart:
    """Dollars by project year. Each series has its own years, its values and its color."""
    scale, unit = money_scale(value for _, values, _ in series.values() for value in values)
    traces = [line(name, x, [each / scale for each in y], color) for name, (x, y, color) in series.items()]
    years = sorted({year for x, _, _ in series.values() for year in x})
    by_year = {f"{name} ($)": dict(zip(x, y, strict=True)) for name, (x, y, _) in series.items()}
    columns = {name: [values.get(year, float("nan")) for year in years] for name, values in by_year.items()}
    drawn = figure(traces, "Year (0 ends construction)", unit, hovermode="x unified", showlegend=True)
    return Chart(series_table(title, "Year", years, columns, note), drawn)


def waterfall(
    title: str, steps: Mapping[str, float], end: str, note: str = "", start: tuple[str, float] | None = None
) -> Chart:
    """From a starting total, or from nothing, by steps in dollars to their sum."""
    level = start[1] if start else 0.0
    rows = [(start[0], 0.0, start[1], INK)] if start else []
    for name, step in steps.items():
        rows.append((name, level, step, GAIN if step >= 0 else LOSS))
        level += step
    names, bases, sizes, colors = zip(*rows, (end, 0.0, level, INK), strict=True)
    edges = [*bases, *(base + size for base, size in zip(bases, sizes, strict=True))]
    scale, unit = money_scale(edges)
    labels = [money(size, signed=color != INK) for size, color in zip(sizes, colors, strict=True)]
    labels = [f"{name}  {label}" for name, label in zip(names, labels, strict=True)]
    style = {"orientation": "h", "hoverinfo": "y", "base": plain(base / scale for base in bases)}
    trace = bars("", [size / scale for size in sizes], labels, colors, **style)
    drawn = figure([trace], unit, "", yaxis={"autorange": "reversed", "type": "category", "tickfont": {"size": 12}})
    table = Table(title, ["Item", "Present value ($)"], [(n, usd(s)) for n, s in zip(names, sizes, strict=True)], note)
    return Chart(table, drawn, max(300, 26 * len(names) + 60))


def heat_map(x: Sequence[str], y: Sequence[str], cells: Sequence[Sequence[Cell]], middle: float, **more: Any) -> Trace:
    """A table in color: gains above `middle`, losses below."""
    return {
        "type": "heatmap",
        "x": plain(x),
        "y": plain(y),
        "z": [plain(cell.value for cell in row) for row in cells],
        "text": [[cell.text for cell in row] for row in cells],
        "texttemplate": "%{text}",
        "textfont": {"color": INK},
        "hovertemplate": "%{y}<br>%{x}<br>%{text}<extra></extra>",
        "colorscale": [list(stop) for stop in DIVERGING],
        "zmid": middle,
        "showscale": False,
        "xgap": 2,
        "ygap": 2,
        **more,
    }
