"""A result's plot, in the page's language and with an earlier one behind it."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.app.sources import Link
from indirecta.app.typing_in import text_of
from indirecta.app.workspace import Workspace
from indirecta.output.annotations import with_ages_named
from indirecta.output.plot_data import LIMITS, PlotData, plot_data
from indirecta.report.images import Image, image
from indirecta.report.translated_plot import translated_plot
from indirecta.results.result import Result

_GREY = "#9AA3AB"
_MOST_AREAS_LISTED = 2000


def areas(result: Result) -> dict[str, dict[str, Any]]:
    """Each population's name, and the `where` that picks it."""
    labels = result.table[result.by].drop_duplicates().iloc[:_MOST_AREAS_LISTED]
    rows = labels.to_dict("records") if len(labels) > 1 and result.by else []
    return {", ".join(map(str, row.values())): {str(k): v for k, v in row.items()} for row in rows}


def plotted_columns(result: Result) -> list[str]:
    x = result.chart.layers[0].x
    table = result.table if x in result.table else pd.DataFrame()
    return [
        name
        for name in table
        if table[name].dtype.kind == "f"
        and name not in (x, *result.by)
        and not name.endswith(("_se", "_lower", "_upper"))
        and table[name].notna().any()
    ]


def shown_plot(space: Workspace, result: Result) -> PlotData:
    y = space.shown.get("y")
    y = y if y in plotted_columns(result) else None
    data = plot_data(result, y=y, where=areas(result).get(space.shown.get("area", "")))
    data = replace(data, texts=with_ages_named(data, result).texts)
    return translated_plot(space.texts.report, result, data, space.texts("some_areas"), y)


def kept_plot(space: Workspace) -> PlotData | None:
    """The present plot, with a title that says which choices gave it."""
    result = space.answer()[1].value
    if not isinstance(result, Result):
        return None
    texts = space.texts
    usual = [str(result.settings[name]) for name in ("method", "family") if name in result.settings]
    others = [
        f"{texts.argument(name)}{texts.report.colon}{text_of(value, texts)}"
        for name, value in space.arguments.items()
        if name != "by" and not isinstance(value, Link) and value not in usual
    ]
    return replace(shown_plot(space, result), title=" · ".join(usual + others) or result.function)


def images(space: Workspace, data: PlotData, kept: PlotData | None = None) -> list[Image]:
    """One for each panel, so that they stack on a phone."""
    if kept and data.colours and (kept.x_label, kept.y_label) == (data.x_label, data.y_label):
        data = _with_kept(data, kept, space.texts("kept", what=kept.title))
    # The page writes the vertical label above the plots, where it can wrap.
    panels = [
        replace(
            data,
            y_label="",
            marks=marks,
            title=str(name),
            colours={s: c for s, c in data.colours.items() if s in set(marks["series"])},
        )
        for name, marks in data.marks.groupby("panel", sort=False)
    ]
    words = space.texts.report
    said = words("plot.description", y=data.y_label, x=data.x_label)
    drawn = [image(words, panel, panels if panels[1:] else ()) for panel in panels]
    return [replace(one, description=said) for one in drawn]


def _with_kept(data: PlotData, kept: PlotData, name: str) -> PlotData:
    old = kept.marks[kept.marks["panel"].isin(data.marks["panel"])]
    # Each old series stays a line of its own, under the one name.
    layer = -1 - old.groupby(["layer", "series"]).ngroup()
    old = old.assign(layer=layer, series=name, **dict.fromkeys(LIMITS, np.nan))
    marks = pd.concat([old, data.marks], ignore_index=True)
    return replace(data, marks=marks, colours=data.colours | {name: _GREY})
