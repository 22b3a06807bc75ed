"""Draw an analysis's plot with Matplotlib: a ranking or a map here, and others as a result's."""

import os
import textwrap
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.path import Path

from indirecta.analysis.result import Analysis
from indirecta.labels.languages import Words
from indirecta.output.fonts import legible
from indirecta.output.plot import STYLE, draw, new_figure, save_figure
from indirecta.report.area_plots import AreaPlot
from indirecta.report.figures import analysis_plot_data

_INK = "#1c2733"


def draw_analysis(
    analysis: Analysis,
    name: str | None,
    where: Mapping[str, Any] | None,
    path: str | os.PathLike[str] | None,
) -> Figure:
    data = analysis_plot_data(analysis, name, where)
    if isinstance(data, AreaPlot):
        return _draw_areas(Words(analysis.language), data, path)
    return draw(data, path)


def _draw_areas(words: Words, data: AreaPlot, path: str | os.PathLike[str] | None) -> Figure:
    is_map = data.kind == "map"
    across, down = np.ptp(data.marks[["x", "y"]].to_numpy(), axis=0)
    height = np.clip(1.1 + 5.4 * down / max(across, 1), 3.5, 8) if is_map else 2.2 + 0.19 * down
    with mpl.rc_context(STYLE):
        figure = new_figure((7.2, height), path is None)
        axes = figure.subplots()
        handles = _map(axes, data) if is_map else _ranking(axes, data, words)
        figure.suptitle(textwrap.fill(data.title, 72), x=0.01, ha="left", fontsize=11.5)
        figure.legend(
            handles.values(),
            [textwrap.fill(name, 20) for name in handles],
            loc="outside right center",
            frameon=False,
            fontsize=9,
        )
        caption = textwrap.fill(data.caption, 110)
        figure.supxlabel(caption, x=0.01, ha="left", fontsize=8.5, color="#555555")
        with legible(figure):
            save_figure(figure, path)
    return figure


def _ranking(axes: Axes, data: AreaPlot, words: Words) -> dict[str, Any]:
    handles: dict[str, Any] = {}
    for name, colour in data.colours.items():
        own = data.marks[data.marks["series"] == name]
        axes.hlines(own["y"], own["lower"], own["upper"], color=colour)
        handles[name] = axes.plot(own["x"], own["y"], "o", color=colour, markersize=5)[0]
    for whole in data.lines["x"]:
        handles[data.line] = axes.axvline(whole, color=_INK, linewidth=1.2)
    names = [name if len(name) <= 36 else f"{name[:35]}…" for name in data.marks["name"]]
    axes.set_yticks(data.marks["y"], names, fontsize=9)
    axes.set_ylim(data.marks["y"].min() - 1, 1)
    axes.grid(False, axis="y")
    axes.xaxis.set_major_formatter(lambda value, _: words.digits(f"{round(value, 9):g}"))
    return handles


def _map(axes: Axes, data: AreaPlot) -> dict[str, Any]:
    corners, shape, ring = (data.marks[c].to_numpy() for c in (["x", "y"], "shape", "ring"))
    closed = [
        Path(np.vstack([own, own[:1]]), closed=True)
        for own in np.split(corners, np.flatnonzero(np.diff(ring)) + 1)
    ]
    firsts = np.flatnonzero(np.diff(shape, prepend=-1))
    bounds = [*ring[firsts], len(closed)]
    paths = [Path.make_compound_path(*closed[a:b]) for a, b in pairwise(bounds)]
    fills = data.marks["series"].iloc[firsts].map(data.colours).tolist()
    axes.add_collection(
        PathCollection(paths, facecolors=fills, edgecolors="#566370", linewidth=0.3)
    )
    lines = list(data.lines.to_numpy().reshape(-1, 2, 2))
    # A dark line on a pale one shows on every shade.
    for colour, width in (("white", 1.3), (_INK, 0.5)):
        axes.add_collection(LineCollection(lines, color=colour, linewidth=width))
    axes.autoscale_view()
    axes.set_aspect("equal")
    axes.set_axis_off()
    handles = {
        name: Patch(facecolor=colour, edgecolor="#566370") for name, colour in data.colours.items()
    }
    hatched = Patch(facecolor="white", edgecolor=_INK, hatch="////")
    return handles | ({data.line: hatched} if lines else {})
