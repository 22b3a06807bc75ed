"""Lay a Result out as the marks of its plot; Matplotlib and ggplot2 only draw them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.errors import InputError
from indirecta.inputs.columns import require_column
from indirecta.options import as_list
from indirecta.output.age_names import AT_EXACT_AGES, age_column, age_names
from indirecta.results.chart import AXIS_LABELS, Chart, Layer
from indirecta.results.result import Result

# Okabe and Ito's colours, which colour-blind readers can tell apart, and two more.
COLOURS = [
    "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00",
    "#56B4E9", "#000000", "#882255", "#999933",
]  # fmt: skip
MOST_PANELS = 12
_MOST_NAMED = 5000
# The value that a ratio has when nothing is amiss, by its column or its function and column.
_EVEN_AT = {"pf": 1, "stable_population.ratio": 1, "female_ratio": 100, "male_ratio": 100}
_EVEN_AT |= {"age_sex_accuracy.sex_ratio": 100}
PALEST = "The palest allow for the method's own error."
LIMITS = ("lower", "upper", "total_lower", "total_upper")


@dataclass(frozen=True)
class PlotData:
    """`marks` has layer, kind, panel, series, x, y, flagged and the `LIMITS`.

    `colours` maps each series to its colour; it is empty when they are too many to name. Flagged
    marks are drawn hollow. `texts` has panel, series, text, its place x and y, and `from_x` and
    `from_y` where a line leads from its point. `ticks` has x and label, in place of numbers.
    `remark` is the part of the caption that the marks themselves do not tell.
    """

    marks: pd.DataFrame
    colours: dict[str, str]
    title: str
    caption: str
    x_label: str
    y_label: str
    log_y: bool
    subtitle: str = ""
    panel_notes: dict[str, str] = field(default_factory=dict)
    texts: pd.DataFrame | None = None
    ticks: pd.DataFrame | None = None
    reverse_x: bool = False
    remark: str = ""


def plot_data(
    result: Result,
    y: str | None = None,
    x: str | None = None,
    where: Mapping[str, Any] | None = None,
) -> PlotData:
    chart = _chosen_chart(result, y, x)
    # One kind of series leaves colour free to tell populations apart.
    panelled = any(layer.label or layer.group or layer.panel for layer in chart.layers)
    marks = pd.concat(
        [
            _marks(result, layer, panelled, where).assign(layer=i)
            for i, layer in enumerate(chart.layers)
        ],
        ignore_index=True,
    )
    drawable = (
        np.isfinite(marks["x"]) & np.isfinite(marks["y"]) & ((marks["y"] > 0) | (not chart.log_y))
    )
    marks = _with_level_lines(marks, drawable, chart)
    caption = [chart.remark] * bool(chart.remark)
    panels = marks["panel"].unique()
    if len(panels) > MOST_PANELS:
        marks = marks[marks["panel"].isin(panels[:MOST_PANELS])]
        what = "panels" if chart.layers[0].panel else "populations"
        caption.append(f"The first {MOST_PANELS} of {len(panels):,} {what}; choose with where.")
    series = _series_in_order(marks, chart)
    colours = dict(zip(series, COLOURS, strict=False)) if len(series) <= len(COLOURS) else {}
    if colours and any(layer.group for layer in chart.layers):
        # A line through several groups belongs to none of them.
        overall = [
            layer.label for layer in chart.layers if layer.kind == "line" and not layer.group
        ]
        colours |= {name: "#444444" for name in overall if name in colours}
    if not colours:
        marks = marks.assign(**dict.fromkeys(LIMITS, np.nan))
    if chart.reference is not None and colours and len(marks):
        marks = pd.concat([marks, _reference_line(marks, chart)], ignore_index=True)
        colours[chart.reference_label or " "] = "#777777"
    points = marks["kind"].isin(["points", "joined"])
    if marks.empty:
        caption.append("There are no estimates to draw: see the notes.")
    elif not colours:
        caption.append(f"{len(series):,} series; choose some with where.")
    elif (marks["flagged"] & points).any():
        fitted = any(layer.used for layer in chart.layers)
        said = "were not fitted" if fitted else "are flagged: see the notes"
        caption.append(f"Hollow points {said}.")
    if marks[list(LIMITS)].notna().any(axis=None):
        caption.append(f"Intervals are {100 * result.settings.get('confidence', 0.95):g}%.")
    if marks["total_lower"].notna().any():
        caption.append(PALEST)
    first = chart.layers[0]
    return PlotData(
        marks.reset_index(drop=True),
        colours,
        result.title,
        " ".join(caption),
        chart.x_label or AXIS_LABELS.get(first.x, first.x),
        chart.y_label or AXIS_LABELS.get(first.y, first.y),
        chart.log_y,
        # Time runs from left to right, with or without a date.
        reverse_x=first.x == "years_before",
        remark=chart.remark,
    )


def _with_level_lines(marks: pd.DataFrame, drawable: Any, chart: Chart) -> pd.DataFrame:
    """The marks that can be drawn, and each parameter as a line across the first layer's."""
    levels = [i for i, layer in enumerate(chart.layers) if i and layer.source == "parameters"]
    if not levels:
        return marks[drawable]
    lines = marks[marks["layer"].isin(levels) & np.isfinite(marks["y"])].assign(flagged=False)
    along = marks[drawable & (marks["layer"] == 0)].groupby("panel")["x"]
    ends = [lines.assign(x=lines["panel"].map(end)) for end in (along.min(), along.max())]
    return pd.concat([marks[drawable], *ends], ignore_index=True).dropna(subset="x")


def _reference_line(marks: pd.DataFrame, chart: Chart) -> pd.DataFrame:
    ends = marks.groupby("panel", sort=False).head(1)
    return pd.concat(ends.assign(x=x) for x in (marks["x"].min(), marks["x"].max())).assign(
        kind="reference",
        series=chart.reference_label or " ",
        y=float(chart.reference or 0),
        **dict.fromkeys(LIMITS, np.nan),
        flagged=False,
        name="",
        layer=len(chart.layers),
    )


def _series_in_order(marks: pd.DataFrame, chart: Chart) -> list[str]:
    """A layer's groups are sorted, so that each keeps its colour from plot to plot."""
    series: list[str] = []
    for place, layer in enumerate(chart.layers):
        names = marks["series"][marks["layer"] == place].unique().tolist()
        # Both sexes together come last, so that women and men keep their colours too.
        series += sorted(names, key=lambda name: (name == "both", name)) if layer.group else names
    return list(dict.fromkeys(series))


def _chosen_chart(result: Result, y: str | None, x: str | None) -> Chart:
    chart, first = result.chart, result.chart.layers[0]
    y, x = y or first.y, x or first.x
    if (x, y) == (first.x, first.y):
        return chart
    tables = {"table": result.table, **result.details}
    source = next((name for name, table in tables.items() if x in table and y in table), "table")
    for axis, column in (("x", x), ("y", y)):
        require_column(tables[source].columns, column, f"{axis} names")
        if tables[source][column].dtype.kind not in "if":
            raise InputError(f"Column {column!r} does not hold numbers, so it cannot be plotted.")
    panel = first.panel * (first.panel in tables[source])
    layer = replace(first, x=x, y=y, label="", source=source, panel=panel, unless="")
    even = _EVEN_AT.get(f"{result.function}.{y}", _EVEN_AT.get(y))
    return Chart(
        (layer if layer.group in tables[source] else replace(layer, group=""),),
        chart.x_label * (x == first.x),
        chart.y_label * (y == first.y),
        across_populations=chart.across_populations,
        reference=chart.reference if y == first.y else even,
        reference_label=chart.reference_label,
    )


def layer_rows(result: Result, layer: Layer) -> pd.DataFrame:
    frame = {"table": result.table, "parameters": result.parameters, **result.details}[layer.source]
    if not layer.unless:
        return frame
    return frame[~frame["flag"].astype(str).str.contains(layer.unless, regex=False, na=False)]


def _marks(
    result: Result, layer: Layer, panelled: bool, where: Mapping[str, Any] | None
) -> pd.DataFrame:
    frame = layer_rows(result, layer)
    for column, wanted in (where or {}).items():
        require_column(result.by, column, "where names")
        if column in frame:
            frame = rows_where(frame, column, wanted)
        if frame.empty and layer == result.chart.layers[0]:
            raise InputError(f"No population has {column} = {wanted!r}.")

    def numbers(column: str) -> Any:
        return frame[column].to_numpy(float, na_value=np.nan) if column in frame else np.nan

    by = [column for column in result.by if column in frame]
    across = result.chart.across_populations
    names = joined_labels(frame, [*by * (not across), *filter(None, [layer.panel])])
    series = [str(label) for label in frame[layer.group]] if layer.group else layer.label
    return pd.DataFrame(
        {
            "kind": layer.kind,
            "panel": names if panelled else "",
            "series": series if panelled else names,
            "x": numbers(layer.x),
            "y": numbers(layer.y),
            **{n: numbers(f"{layer.y}_{n}" * (layer.kind != "crosses")) for n in LIMITS},
            "flagged": _set_aside(result, layer, frame, by),
            "name": joined_labels(frame, by) if across else _ages(result, layer, frame),
        }
    )


def rows_where(frame: pd.DataFrame, column: str, wanted: Any) -> pd.DataFrame:
    """A label may be given as text, as it is on the command line."""
    labels = as_list(wanted)
    return frame[frame[column].isin(labels) | frame[column].astype(str).isin([*map(str, labels)])]


def joined_labels(frame: pd.DataFrame, columns: list[str]) -> list[str]:
    return [", ".join(map(str, labels)) for labels in frame[columns].to_numpy(object)]


def _ages(result: Result, layer: Layer, frame: pd.DataFrame) -> list[str] | str:
    if layer.y in AT_EXACT_AGES.get(result.function, ()):
        return ""
    names = age_names(result, frame) if len(frame) <= _MOST_NAMED else None
    if names and layer.x == "death_rate_above":
        return [f"{age:g}+" for age in frame[str(age_column(frame))]]
    return names or ""


def _set_aside(result: Result, layer: Layer, frame: pd.DataFrame, by: list[str]) -> Any:
    """The points that were not fitted, or else those with a flag that is not the whole fit's."""
    if layer.used == "flag" and "flag" in frame:
        return frame["flag"].fillna("").astype(bool).to_numpy()
    if layer.used in frame:
        return ~frame[layer.used].isin([True, "fitted"]).to_numpy()
    if "flag" not in frame or frame["flag"].dtype == bool:
        return frame["flag"].to_numpy() if "flag" in frame else False
    raised = frame["flag"].fillna("").astype(str).str.get_dummies(";").astype(bool)
    raised = raised.drop(columns="", errors="ignore")
    if raised.empty or result.chart.across_populations:
        return raised.any(axis=1).to_numpy()
    population = np.array(joined_labels(frame, by))
    on_all = raised.groupby(population).transform("all")
    general = {
        code for flags in result.parameters["flag"].dropna().unique() for code in flags.split(";")
    }
    return (raised & ~(on_all & raised.columns.isin(general))).any(axis=1).to_numpy()
