"""A plot as an image inside the page. Its title and legend are text, so they wrap on a phone."""

import base64
import io
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import matplotlib as mpl

from indirecta.labels.languages import Words
from indirecta.output.plot import STYLE, draw
from indirecta.output.plot_data import LIMITS, PlotData

_SVG: dict[Any, Any] = {"svg.fonttype": "none", "svg.hashsalt": "indirecta", "font.size": 10.5}
_NO_METADATA = dict.fromkeys(["Date", "Creator", "Format", "Type"])


@dataclass(frozen=True)
class Image:
    """`legend` has each series' name, its colour, and whether it has points and a line."""

    title: str
    caption: str
    description: str
    uri: str
    legend: list[tuple[str, str, bool, bool]]


def image(words: Words, data: PlotData, alike: Sequence[PlotData] = ()) -> Image:
    """A plot shares its vertical scale with those `alike`."""
    figure = draw(replace(data, title="", caption=""), shown=False)
    figure.legends.clear()
    # Fixed margins line the plots up with each other, and spare a second drawing.
    figure.set_layout_engine(None)
    figure.set_size_inches(4.8, 3.3)
    axes = figure.axes[0]
    axes.set_title("")
    axes.set_position((0.135, 0.15, 0.84, 0.82))
    for other in alike:
        heights = other.marks[["y", *LIMITS]].stack().dropna()
        axes.update_datalim([(0, heights.min()), (0, heights.max())], updatex=False)
    axes.autoscale_view()
    axes.locator_params(axis="x" if data.log_y else "both", nbins=6)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(lambda value, _: words.digits(f"{round(value, 9):g}"))
    file = io.BytesIO()
    with mpl.rc_context(STYLE | _SVG):
        figure.savefig(file, format="svg", metadata=_NO_METADATA)
    legend = []
    for name, colour in data.colours.items():
        kinds = set(data.marks["kind"][data.marks["series"] == name])
        legend += [(name, colour, kinds != {"line"}, kinds != {"points"})] * bool(name)
    return Image(
        data.title,
        data.caption,
        words("plot.description", y=data.y_label, x=data.x_label),
        "data:image/svg+xml;base64," + base64.b64encode(file.getvalue()).decode(),
        legend,
    )
