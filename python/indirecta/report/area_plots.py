"""The page's rankings and maps as plots to stand alone. Matplotlib and ggplot2 only draw them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.result import Analysis
from indirecta.errors import InputError
from indirecta.inputs.columns import require_column
from indirecta.labels.languages import SCALES, Words
from indirecta.output.plot_data import rows_where
from indirecta.report import area_charts
from indirecta.report.area_figures import Compared

KINDS = ("ranking", "map")
_HATCH_STEP = 36


@dataclass(frozen=True)
class AreaPlot:
    """`colours` has those of the `series` in `marks`, and `line` names the `lines`.

    A ranking's marks have name, x, y, lower and upper, and its line is the whole population. A
    map's have area, shape, ring, x and y, and its lines hatch the areas that may equal the whole.
    A line runs from x and y to to_x and to_y.
    """

    kind: str
    title: str
    caption: str
    marks: pd.DataFrame
    colours: dict[str, str]
    lines: pd.DataFrame
    line: str


def area_figures(analysis: Analysis) -> dict[str, tuple[str, pd.DataFrame]]:
    """Each plot's kind and rows, by a name such as map_q0_5. A kind alone is its first figure."""
    found: dict[str, tuple[str, pd.DataFrame]] = {}
    ranked = Compared(analysis).ranked if analysis.by else []
    for kind in KINDS[: 1 + (analysis.boundaries is not None)]:
        for rows in ranked:
            measure, sex = rows[["measure", "sex"]].iloc[0]
            by_sex = Words("en").first(f"measure.{measure}_{sex}")
            found.setdefault(kind, (kind, rows))
            found[f"{kind}_{measure}" + f"_{sex}" * bool(by_sex)] = kind, rows
    return found


def area_plot(
    analysis: Analysis, kind: str, rows: pd.DataFrame, where: Mapping[str, Any] | None
) -> AreaPlot:
    words, shapes, labels = Words(analysis.language), analysis.boundaries, analysis.table
    for column, wanted in (where or {}).items():
        require_column(analysis.by, column, "where names")
        labels = rows_where(labels, column, wanted)
        rows = rows[rows["area"].isin(names := Compared(analysis).named(labels)["area"])]
        shapes = None if shapes is None else shapes[shapes["area"].isin(names)]
        if rows.empty or (kind == "map" and shapes is not None and shapes.empty):
            raise InputError(f"No area on the {kind} has {column} = {wanted!r}.")
    title = f"{analysis.title}. {area_charts.title(words, rows)}"
    if kind == "map" and shapes is not None:
        return _map(words, title, rows, shapes, [] if where else Compared(analysis).names)
    return _ranking(words, title, rows, analysis.confidence)


def _ranking(words: Words, title: str, rows: pd.DataFrame, confidence: float) -> AreaPlot:
    shown, hidden = area_charts.both_ends(rows)
    measure, whole = rows["measure"].iloc[0], rows["whole"].iloc[0]
    scale, has_limits = SCALES[measure][0], bool(shown["lower"].notna().any())
    compares = has_limits and bool(np.isfinite(whole))
    sides = {s: words(f"areas.{s}" if compares else "page.estimate") for s in area_charts.SIDES}
    marks = pd.DataFrame(
        {
            "name": shown["area"],
            "x": scale * shown["estimate"],
            "y": -shown["place"],
            "lower": scale * shown["lower"],
            "upper": scale * shown["upper"],
            "series": shown["versus"].map(sides),
        }
    )
    caption = [words("plot.intervals", level=words.level(confidence))] * has_limits
    caption += [words("areas.left_between", count=words.number(hidden))] * bool(hidden)
    line = [scale * whole, marks["y"].min() - 1, scale * whole, 1]
    return AreaPlot(
        "ranking",
        title,
        " ".join(caption),
        marks.reset_index(drop=True),
        {sides[s]: c for s, c in area_charts.SIDES.items() if (shown["versus"] == s).any()},
        pd.DataFrame([line], columns=["x", "y", "to_x", "to_y"], dtype=float).dropna(),
        words("areas.line", value=words.measure(measure, whole)),
    )


def _map(
    words: Words, title: str, rows: pd.DataFrame, shapes: pd.DataFrame, areas: list[str]
) -> AreaPlot:
    shades, is_unclear, legend = area_charts.shading(words, rows, shapes)
    rings = [
        (shape, corners)
        for shape, outline in enumerate(shapes["outline"])
        for corners in area_charts.rings_of(outline)
    ]
    sizes = [len(corners) for _, corners in rings]
    shape = np.repeat([shape for shape, _ in rings], sizes)
    x, y = np.concatenate([corners for _, corners in rings]).astype(float).T
    names = {colour: name for name, colour, kind in legend if kind == "box"}
    marks = pd.DataFrame(
        {
            "area": shapes["area"].to_numpy()[shape],
            "shape": shape,
            "ring": np.repeat(np.arange(len(rings)), sizes),
            "x": x,
            "y": -y,
            "series": shades.map(names).to_numpy()[shape],
        }
    )
    lost = area_charts.unmatched(areas, shapes)["no_boundary"]
    some = words.semicolon.join([*lost[:8], *["…"] * (len(lost) > 8)])
    return AreaPlot(
        "map",
        title,
        f"{words('areas.no_boundary', count=words.number(len(lost)))} {some}" * bool(lost),
        marks,
        {name: colour for colour, name in names.items()},
        _hatching(marks[is_unclear.to_numpy()[shape]]),
        words("areas.unclear"),
    )


def _hatching(corners: pd.DataFrame) -> pd.DataFrame:
    """Diagonals cut to the shapes: each is inside between one crossing of an edge and the next."""
    rings = corners.groupby("ring")[["x", "y"]]
    start = corners[["x", "y"]].to_numpy()
    end = rings.shift(-1).fillna(rings.transform("first")).to_numpy()
    # Corners are whole numbers, so no diagonal passes through one.
    a, b = ((point[:, 0] - point[:, 1] + 0.5) / _HATCH_STEP for point in (start, end))
    first = np.ceil(np.minimum(a, b))
    counts = (np.ceil(np.maximum(a, b)) - first).astype(int)
    edge = np.repeat(np.arange(len(a)), counts)
    diagonal = first[edge] + np.arange(len(edge)) - (counts.cumsum() - counts)[edge]
    share = (diagonal - a[edge]) / (b - a)[edge]
    crossings = start[edge] + share[:, None] * (end - start)[edge]
    order = np.lexsort((crossings[:, 0], diagonal, corners["shape"].to_numpy()[edge]))
    return pd.DataFrame(crossings[order].reshape(-1, 4), columns=["x", "y", "to_x", "to_y"])
