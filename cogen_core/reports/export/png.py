"""Draws a chart as a slide-sized PNG with no browser. It knows the parts of Plotly that the report's charts use."""

import io
from html import unescape
from textwrap import shorten
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from ..exhibits.charts import FAINT, INK, Trace
from ..exhibits.kinds import Chart

SLIDE_PIXELS = (1600, 900)
_DPI = 150
_DASHES = {"solid": "-", "dash": "--", "dot": ":"}
_SYMBOLS = {"circle": "o", "square": "s", "diamond": "D", "star": "*"}


def _literal(words: str) -> str:
    """Matplotlib reads text between dollar signs as mathematics."""
    return unescape(words).replace("$", r"\$")


def _numbers(values: Any) -> np.typing.NDArray[np.float64]:
    return np.array(values, dtype=float)


def _scatter(axes: Axes, trace: Trace) -> None:
    x, y, label = _numbers(trace["x"]), _numbers(trace["y"]), _literal(trace["name"])
    if trace["mode"] == "markers":
        marker = trace["marker"]
        style = {"color": marker["color"], "markersize": marker["size"] * 0.8, "markeredgecolor": "white"}
        axes.plot(x, y, _SYMBOLS[marker["symbol"]], label=label, clip_on=False, zorder=5, **style)
    else:
        axes.plot(x, y, _DASHES[trace["line"]["dash"]], color=trace["line"]["color"], linewidth=2.5, label=label)


def _bars(axes: Axes, trace: Trace) -> None:
    style = {"color": trace["marker"]["color"], "alpha": trace.get("opacity", 1), "label": _literal(trace["name"])}
    if trace.get("orientation") != "h":
        x = _numbers(trace["x"])
        axes.bar(x, _numbers(trace["y"]), 0.9 * np.diff(x).min(initial=np.ptp(x) or 1), **style)
        return
    rows = range(len(trace["y"]))
    axes.barh(rows, np.nan_to_num(_numbers(trace["x"])), left=_numbers(trace.get("base", 0)), **style)
    axes.set_yticks(rows, [_literal(name) for name in trace["y"]])
    axes.set_ylim(len(rows) - 0.4, -0.6)
    axes.grid(axis="y", visible=False)
    axes.use_sticky_edges = False


def _heat_map(axes: Axes, trace: Trace) -> None:
    colors = LinearSegmentedColormap.from_list("", [tuple(stop) for stop in trace["colorscale"]])
    axes.pcolormesh(trace["x"], trace["y"], _numbers(trace["z"]), cmap=colors, vmin=trace["zmin"], vmax=trace["zmax"])
    axes.grid(visible=False)


def slide_png(chart: Chart, scenario_name: str) -> bytes:
    traces, layout = chart.figure["data"], chart.figure["layout"]
    names = [name for trace in traces if trace.get("orientation") == "h" for name in trace["y"]]
    left = min(0.03 + 0.0094 * max(map(len, names)), 0.55) if names else 0.09
    slide = Figure(figsize=(SLIDE_PIXELS[0] / _DPI, SLIDE_PIXELS[1] / _DPI), dpi=_DPI)
    slide.text(0.02, 0.94, chart.title, size=18, weight="bold", color=INK, parse_math=False)
    slide.text(0.02, 0.89, shorten(scenario_name, 100) or scenario_name[:100], size=13, color=INK, parse_math=False)
    axes = slide.add_axes((left, 0.12, 0.97 - left, 0.64 if layout["showlegend"] else 0.72))
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[["left", "bottom"]].set_color(FAINT)
    axes.tick_params(labelsize=13)
    axes.grid(color="#E8EBEF")
    axes.set_axisbelow(True)
    for trace in traces:
        {"scatter": _scatter, "bar": _bars, "heatmap": _heat_map}[trace["type"]](axes, trace)
    for shape in layout.get("shapes", ()):
        draw, at = (axes.axvline, shape["x0"]) if "yref" in shape else (axes.axhline, shape["y0"])
        draw(at, color=INK, linewidth=1.2, linestyle=_DASHES[shape["line"]["dash"]])
    axes.set_xlabel(_literal(layout["xaxis"].get("title", {}).get("text", "")), size=14)
    axes.set_ylabel(_literal(layout["yaxis"].get("title", {}).get("text", "")), size=14)
    if layout["showlegend"]:
        axes.legend(
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncols=6,
            frameon=False,
            fontsize=13,
            columnspacing=0.8,
            handletextpad=0.3,
        )
    image = io.BytesIO()
    slide.savefig(image, format="png", metadata={"Software": None}, pil_kwargs={"compress_level": 1})
    return image.getvalue()
