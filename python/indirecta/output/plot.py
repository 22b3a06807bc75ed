"""Draw plot data with Matplotlib."""

import math
import os
import re
import textwrap
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from indirecta.options import choose
from indirecta.output.atomic import replacing
from indirecta.output.fonts import legible
from indirecta.output.plot_data import PlotData

STYLE: dict[Any, Any] = {
    "text.parse_math": False,
    "axes.formatter.useoffset": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#E5E5E5",
    "font.size": 10,
}


def draw(
    data: PlotData, path: str | os.PathLike[str] | None = None, *, shown: bool = True
) -> Figure:
    """The figure; pyplot gets to show it unless it is saved or not to be `shown`."""
    panels = dict(list(data.marks.groupby("panel", sort=False))) or {"": data.marks}
    across = len(panels) if len(panels) <= 3 else 2 if len(panels) == 4 else 3
    down = math.ceil(len(panels) / across)
    size = (7.2, 4.6) if len(panels) == 1 else (3.3 * across + 1, 2.9 * down + 1.3)
    with mpl.rc_context(STYLE):
        figure = new_figure(size, shown and path is None)
        grid = figure.subplots(down, across, sharex=True, sharey=True, squeeze=False).ravel()
        handles: dict[str, list[Any]] = {}
        for axes, (name, marks) in zip(grid, panels.items(), strict=False):
            heading = [str(name), textwrap.fill(data.panel_notes.get(str(name), ""), 32)]
            axes.set_title("\n".join(filter(None, heading)), fontsize=10)
            _draw_panel(axes, marks, data, handles)
            _name_ages(axes, str(name), data, across)
        if data.reverse_x:
            grid[0].invert_xaxis()
        for place in range(len(panels), len(grid)):
            grid[place].remove()
            grid[place - across].tick_params(labelbottom=True)
        _label(figure, list(grid[: len(panels)]), across, data, handles)
        with legible(figure) if shown or path is not None else nullcontext():
            save_figure(figure, path)
    return figure


def save_figure(figure: Figure, path: str | os.PathLike[str] | None) -> None:
    if path is not None:
        kind = choose("plot format", Path(path).suffix[1:], ["png", "svg", "pdf", "jpg", "jpeg"])
        with replacing(path) as temporary:
            figure.savefig(temporary, format=kind, dpi=150)


def new_figure(size: tuple[float, float], shown: bool) -> Figure:
    if not shown:
        return Figure(figsize=size, layout="constrained")
    from matplotlib import pyplot

    figure = pyplot.figure(figsize=size, layout="constrained")
    if "inline" in mpl.get_backend():
        # A notebook shows the returned figure; left open, it would appear twice.
        pyplot.close(figure)
    return figure


def _draw_panel(
    axes: Axes, marks: pd.DataFrame, data: PlotData, handles: dict[str, list[Any]]
) -> None:
    series = marks.groupby(["layer", "series"], sort=False)
    if data.colours:
        for (_, name), part in series:
            drawn = _draw_series(axes, part, data.colours[str(name)])
            if axes is axes.figure.axes[0] or str(name) not in handles:
                handles.setdefault(str(name), []).append(drawn)
    elif len(marks):
        lines = [part[["x", "y"]].to_numpy() for _, part in series]
        opacity = float(np.clip(15 / len(lines), 0.03, 0.6))
        axes.add_collection(LineCollection(lines, color="#0072B2", alpha=opacity, linewidth=0.8))
        axes.autoscale_view()
    whole = bool(len(marks)) and np.ptp(data.marks["x"].to_numpy()) > 3
    axes.xaxis.set_major_locator(MaxNLocator("auto", integer=whole, steps=[1, 2, 5, 10]))
    if data.log_y and len(marks):
        axes.set_yscale("log")
        axes.yaxis.set_major_formatter("{x:g}")
        axes.yaxis.set_minor_formatter("")


def _name_ages(axes: Axes, panel: str, data: PlotData, across: int) -> None:
    if data.ticks is not None:
        is_long = (data.ticks["label"].str.len() + 2).sum() > 75 / across
        axes.set_xticks(data.ticks["x"], data.ticks["label"], rotation=90 * is_long, fontsize=9)
    if data.texts is None:
        return
    texts = data.texts[data.texts["panel"] == panel]
    for text in texts.to_dict("records"):
        colour = data.colours[text["series"]]
        axes.text(
            text["x"], text["y"], text["text"], color=colour, fontsize=7.5, ha="center", va="center"
        )
    leads = texts.dropna(subset="from_x")[["from_x", "from_y", "to_x", "to_y"]].to_numpy()
    axes.add_collection(
        LineCollection(list(leads.reshape(-1, 2, 2)), color="#999999", linewidth=0.5)
    )
    axes.update_datalim(texts[["x", "y"]].to_numpy())
    axes.autoscale_view()


def _draw_series(axes: Axes, part: pd.DataFrame, colour: str) -> Any:
    """Draw one series and return what stands for it in the legend."""
    kind = part["kind"].iloc[0]
    part = part if kind == "joined" else part.sort_values("x")
    x, y, lower, upper = (part[name].to_numpy() for name in ("x", "y", "lower", "upper"))
    total = [part[name].to_numpy() for name in ("total_lower", "total_upper")]
    has_total = np.isfinite(total[0]).any()
    if kind == "bars":
        width = 0.8 * (np.diff(x).min() if len(x) > 1 else 1)
        return axes.bar(x, y, width, color=colour, alpha=0.45)
    size = 5.5 if len(x) <= 100 else 2
    if kind == "reference":
        return axes.plot(x, y, "--", color=colour, linewidth=1)[0]
    if kind == "crosses":
        return axes.plot(
            x, y, "x", color=colour, markersize=max(size, 3), markeredgewidth=size / 5
        )[0]
    if kind == "line":
        if has_total:
            axes.fill_between(x, *total, color=colour, alpha=0.08, linewidth=0)
        if np.isfinite(lower).any():
            axes.fill_between(x, lower, upper, color=colour, alpha=0.15, linewidth=0)
        return axes.plot(x, y, color=colour, linewidth=1.8)[0]
    if has_total:
        axes.vlines(x, *total, color=colour, linewidth=4 if size > 2 else 1, alpha=0.15)
    axes.vlines(x, lower, upper, color=colour, linewidth=1 if size > 2 else 0.4, alpha=0.6)
    style = "o-" if kind == "joined" else "o"
    handle = axes.plot(x, y, style, color=colour, linewidth=1.2, markersize=size)[0]
    hollow = part["flagged"].to_numpy()
    axes.plot(x[hollow], y[hollow], "o", color=colour, markerfacecolor="white", markersize=size)
    return handle


def _label(
    figure: Figure, grid: list[Axes], across: int, data: PlotData, handles: dict[str, list[Any]]
) -> None:
    letters = int(figure.get_figwidth() * 10)
    # What stands in brackets stays on one line.
    parts = (
        [data.title] if len(data.title) <= letters else re.split(r" (?=\()", data.title, maxsplit=1)
    )
    title = "\n".join(textwrap.fill(part, letters) for part in parts)
    figure.suptitle(title, x=0.01, ha="left", fontsize=11.5)
    if data.subtitle:
        lines = [textwrap.fill(line, int(letters * 1.1)) for line in data.subtitle.splitlines()]
        grid[0].set_title("", loc="center")
        grid[0].set_title("\n".join(lines), loc="left", fontsize=9.5)
    for axes in grid[::across]:
        axes.set_ylabel(textwrap.fill(data.y_label, 48 if len(grid) == 1 else 32))
    for axes in grid[-across:]:
        axes.set_xlabel(textwrap.fill(data.x_label, letters // across))
    if data.caption:
        caption = textwrap.fill(data.caption, int(letters * 1.6))
        figure.supxlabel(caption, x=0.01, ha="left", fontsize=8.5, color="#555555")
    named = [name for name in data.colours if name.strip() and name in handles]
    if named:
        entries: list[Any] = [tuple(handles[name]) for name in named]
        # Matplotlib hides a label that starts with an underscore, so the texts are set after.
        legend = figure.legend(
            entries,
            ["series"] * len(named),
            loc="outside right center",
            frameon=False,
            fontsize=9,
        )
        for text, name in zip(legend.get_texts(), named, strict=True):
            text.set_text(textwrap.fill(name, 24))
