"""Write on a Result's plot: its answer, and the age group or area of each point."""

import math
import re
import textwrap
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.labels.languages import Words
from indirecta.output.age_names import AGE_COLUMNS
from indirecta.output.answer import Figure, figures
from indirecta.output.plot_data import PALEST, PlotData, plot_data, rows_where
from indirecta.results.result import Result

_MOST_TICKS = 50
_MOST_TEXTS = 45
_MOST_BARS_AVOIDED = 24
_LONGEST_NAME = 24
# In inches: a panel alone and among others, a letter, the step between rings of places, and a
# point's radius.
_PANELS = np.array([[4.6, 3.0], [2.1, 2.0]])
_LETTER = np.array([0.064, 0.115])
_STEP = 0.13
_WIDEST_PANEL, _LEGEND_LETTER = 5.1, 0.065
_DOT = 0.035
_DIRECTIONS = np.array(
    [(0, 1), (0, -1), (-1, 0), (1, 0), (-0.7, 0.7), (0.7, -0.7), (0.7, 0.7), (-0.7, -0.7)]
)
_RINGS = 7
_SHORT_LABELS = {
    "Completeness of recorded deaths": "Completeness",
    "Share of women whose parity is truly unknown": "Truly unknown",
}
_LONGEST_LINE = 78
_MOST_FLAGS_TOLD = 2
# These are true of an axis of numbers, and not of one that names the groups.
_STARTS = (
    "Age group (lower bound)",
    "Age (start of the group)",
    "Start of the age group",
    "Exact age",
)
NAMED_SERIES = ("coale_demeny", "brass")
_WITHOUT_TOTAL = "The method's own error is too wide to draw here: see the answer's table."


def annotated_plot_data(
    result: Result,
    y: str | None = None,
    x: str | None = None,
    where: Mapping[str, Any] | None = None,
) -> PlotData:
    data = plot_data(result, y=y, x=x, where=where)
    if not data.colours or data.marks.empty:
        return data
    data = _with_answer(_readable_scale(_in_words(data, result)), result, where)
    return with_ages_named(data, result, x)


def with_ages_named(data: PlotData, result: Result, x: str | None = None) -> PlotData:
    """At each point, or on the axis if that is one of ages."""
    points = data.marks[data.marks["kind"].isin(["points", "joined"]) & (data.marks["name"] != "")]
    if points.empty or not data.colours:
        return data
    along = x or result.chart.layers[points["layer"].iloc[0]].x
    if along in (*AGE_COLUMNS, "rank"):
        ticks = _ticks(points)
        is_named = ticks is not None and data.x_label in _STARTS
        return replace(data, ticks=ticks, x_label="Age group" if is_named else data.x_label)
    return replace(data, texts=_texts(data, points)) if along != "parity" else data


def _in_words(data: PlotData, result: Result) -> PlotData:
    """Columns and series that have only their codes take the names that pages give them."""
    words = Words("en")
    x_label, y_label = (
        words.first(f"column.{result.function}.{label}", f"column.{label}", default=label)
        for label in (data.x_label, data.y_label)
    )
    data = replace(data, x_label=x_label, y_label=y_label)
    if not any(layer.group == "method" for layer in result.chart.layers):
        return data
    names = {name: words(f"value.{name}") for name in NAMED_SERIES}
    return replace(
        data,
        marks=data.marks.assign(series=data.marks["series"].replace(names)),
        colours={names.get(name, name): colour for name, colour in data.colours.items()},
    )


def _readable_scale(data: PlotData) -> PlotData:
    """Several series are there to be compared, so total errors that flatten them are left off."""
    marks = data.marks
    points = marks[marks["kind"].isin(["points", "joined"])]
    if (marks["total_lower"].notna() & (marks["kind"] == "line")).any() or points.empty:
        return data
    heights = marks[["y", "lower", "upper"]].to_numpy(float)
    flattened = points["total_upper"].max() - points["total_lower"].min() > 2 * (
        np.nanmax(heights) - np.nanmin(heights)
    )
    if not flattened or points.groupby("panel")["series"].nunique().max() < 2:
        return data
    caption = data.caption.replace(PALEST, _WITHOUT_TOTAL)
    if marks["lower"].isna().all():
        caption = re.sub(r"Intervals are \S+ ", "", caption)
    return replace(
        data,
        marks=marks.assign(total_lower=np.nan, total_upper=np.nan),
        caption=caption,
        remark=f"{data.remark} {_WITHOUT_TOTAL}".strip(),
    )


def _subtitle(result: Result, found: list[Figure], flags: str) -> str:
    """The date is said once, and a long line is cut into even ones."""
    lines = []
    for one in found:
        said, when = one.sentence(dated=False), one.when()
        when *= one is found[0] or when != found[0].when()
        # A sentence that must be cut anyway takes its date along.
        apart = len(said) <= _LONGEST_LINE < len(said + when)
        lines += [f"{said},", when.removeprefix(", ")] if apart else [said + when]
    codes = [*filter(None, flags.split(";"))]
    meanings = dict(note.split(": ", 1) for note in reversed(result.notes) if ": " in note)
    told = [meanings.get(code, code.replace("_", " ")).partition(";")[0] for code in codes]
    lines += [f"Flagged: {meaning.rstrip('.')}" for meaning in told[:_MOST_FLAGS_TOLD]]
    lines += ["See the notes for further flags"] * (len(told) > _MOST_FLAGS_TOLD)
    return "\n".join(map(_evenly, lines))


def _evenly(line: str) -> str:
    even = len(line) // math.ceil(len(line) / _LONGEST_LINE) + 10
    return textwrap.fill(line, min(even, _LONGEST_LINE), break_on_hyphens=False)


def _with_answer(data: PlotData, result: Result, where: Mapping[str, Any] | None) -> PlotData:
    """Under the title if one population is drawn, and otherwise over each one's panel."""
    parameters = result.parameters
    for column, wanted in (where or {}).items():
        parameters = rows_where(parameters, column, wanted)
    panels = set(data.marks["panel"]) - {""}
    if result.chart.across_populations or len(parameters) > max(1, len(panels), len(data.colours)):
        return data
    found = figures(replace(result, parameters=parameters), 100)
    found = [one for one in found if set(one.keys) <= set(result.by)]
    found = [one for one in found if len(one.cells["estimate"]) == len(parameters)]
    if len(parameters) == 1 and len(panels) <= 1:
        flags = parameters["flag"].fillna("").iloc[0]
        return replace(data, subtitle=_subtitle(result, found[:2], flags))
    if not found or not result.by:
        return data
    main = found[0]
    names = map(", ".join, zip(*(main.cells[key] for key in main.keys), strict=True))
    answers = dict(zip(names, main.cells["estimate"], strict=True))
    if panels:
        label = _SHORT_LABELS.get(main.label, main.label)
        notes = {name: f"{label}: {value or 'none'}" for name, value in answers.items()}
        return replace(data, panel_notes={name: notes[name] for name in panels if name in notes})
    said = "; ".join(f"{name} {value or 'none'}" for name, value in answers.items())
    return replace(data, subtitle=f"{main.label}: {said}")


def _ticks(points: pd.DataFrame) -> pd.DataFrame | None:
    ticks = points[["x", "name"]].drop_duplicates().sort_values("x")
    if len(ticks) > _MOST_TICKS or ticks["x"].duplicated().any():
        return None
    # Under 1 would run into 1-4.
    crowded = np.diff(ticks["x"], append=np.inf) < np.ptp(ticks["x"].to_numpy()) / 60
    names = [
        n if len(n) <= _LONGEST_NAME else f"{n[: _LONGEST_NAME - 3]}..." for n in ticks["name"]
    ]
    return pd.DataFrame({"x": ticks["x"].to_numpy(), "label": names})[~crowded]


def _texts(data: PlotData, points: pd.DataFrame) -> pd.DataFrame | None:
    """Place each name as near to its point as it can stand clear of the others."""
    if data.log_y:
        return None
    marks = data.marks
    heights = marks[["y", "lower", "upper", "total_lower", "total_upper"]].to_numpy(float)
    spans = np.array([np.ptp(marks["x"].to_numpy()), np.nanmax(heights) - np.nanmin(heights)])
    spans = np.where(spans > 0, spans, np.maximum(0.1 * marks[["x", "y"]].abs().max(), 1e-6))
    inches = _PANELS[int(marks["panel"].nunique() > 1)]
    # A legend takes its width from the panel.
    legend = _LEGEND_LETTER * min(max(map(len, data.colours)), _LONGEST_NAME)
    per_inch = spans / np.minimum(inches, [_WIDEST_PANEL - legend, np.inf])
    placed = []
    for panel, own in points.groupby("panel", sort=False):
        own = _worth_naming(own, per_inch)
        if len(own) > _MOST_TEXTS:
            own = own[own["series"] == own["series"].iloc[0]].iloc[:_MOST_TEXTS]
        obstacles = _obstacles(marks[marks["panel"] == panel], per_inch)
        places = _places(own, obstacles, per_inch)
        if own["series"].nunique() > 1 and _is_crowded(places):
            # Each series names only its two ends, since the ages between run in order.
            own = own[~(own["series"].duplicated() & own["series"].duplicated(keep="last"))]
            places = _places(own, obstacles, per_inch)
        placed.append(
            places.assign(panel=panel, series=own["series"].array, text=own["name"].array)
        )
    return pd.concat(placed, ignore_index=True).dropna(subset="x")


def _worth_naming(points: pd.DataFrame, per_inch: Array) -> pd.DataFrame:
    """Of several series, a heap of points has no names, and a name that they share stands once."""
    series = points.groupby("series")[["x", "y"]]
    extent = ((series.transform("max") - series.transform("min")) / per_inch).max(axis=1)
    is_heap = (extent < 2 * _STEP) & (points.groupby("series")["x"].transform("size") > 2)
    kept = points if is_heap.all() else points[~is_heap]
    return kept.drop_duplicates(["x", "name"], keep="last")


def _is_crowded(places: pd.DataFrame) -> bool:
    """Whether most names found no room beside their points."""
    return bool((places["x"].isna() | places["from_x"].notna()).mean() > 0.5)


def _obstacles(marks: pd.DataFrame, per_inch: Array) -> Array:
    """Points, lines and intervals as boxes: x, y, half-width and half-height, in inches."""
    boxes = [np.c_[marks[["x", "y"]].to_numpy() / per_inch, np.full((len(marks), 2), _DOT)]]
    for _, line in marks[marks["kind"].isin(["line", "joined"])].groupby(["layer", "series"]):
        ends = line[["x", "y"]].to_numpy() / per_inch
        dots = np.linspace(ends[:-1], ends[1:], 12).reshape(-1, 2)
        boxes.append(np.c_[dots, np.full((len(dots), 2), 0.005)])
    points = marks[marks["kind"] != "line"]
    for lower, upper in (("lower", "upper"), ("total_lower", "total_upper")):
        x, low, high = points[["x", lower, upper]].dropna().to_numpy(float).T
        bars = np.c_[x, (low + high) / 2, 0 * x, (high - low) / 2]
        boxes += [bars / np.tile(per_inch, 2)] * (len(bars) <= _MOST_BARS_AVOIDED)
    return np.concatenate(boxes)


def _places(points: pd.DataFrame, taken: Array, per_inch: Array) -> pd.DataFrame:
    rows = []
    away = np.repeat(np.arange(_RINGS) * _STEP + 0.06, len(_DIRECTIONS))[:, None]
    towards = np.tile(_DIRECTIONS, (_RINGS, 1))
    dots = points[["x", "y"]].to_numpy() / per_inch
    for point, name in zip(dots, points["name"], strict=True):
        half = _LETTER * [len(name) + 0.6, 1] / 2
        ends = point + towards * away
        centres = ends + np.sign(towards) * half
        gaps = np.abs(centres[:, None] - taken[:, :2]) - half - taken[:, 2:]
        clear = (gaps.max(axis=-1) > 0.005).all(axis=-1)
        # A line that leads over another point would seem to name that one.
        others = (dots - point)[np.abs(dots - point).max(axis=1) > _DOT]
        along = np.clip(towards @ others.T, 0, away)
        misses = np.linalg.norm(along[..., None] * towards[:, None] - others, axis=-1) > _DOT
        best = int((clear * (1 + misses.all(axis=1))).argmax())
        if not clear.any():
            rows.append(np.full(6, np.nan))
            continue
        taken = np.vstack([taken, [*centres[best], *half]])
        lead = [*point, *ends[best]] if best >= len(_DIRECTIONS) else [np.nan] * 4
        rows.append(np.r_[centres[best], lead] * np.tile(per_inch, 3))
    return pd.DataFrame(rows, columns=["x", "y", "from_x", "from_y", "to_x", "to_y"])
