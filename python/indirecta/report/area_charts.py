"""Rankings and maps of the areas, as the shapes that the page draws."""

import re
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from indirecta.analysis.sentences import records
from indirecta.arrays import Array
from indirecta.labels.languages import SCALES, Words
from indirecta.report.area_figures import natural
from indirecta.report.area_findings import around

SIDES = {"higher": "#b84f00", "unclear": "#7b8794", "lower": "#0072b2"}
# ColorBrewer's YlGnBu, which stays in order in grey and for colour-blind readers.
_SHADES = ("#ffffcc", "#a1dab4", "#41b6c4", "#2c7fb8", "#253494")
_NO_DATA = "#d9d9d9"
MOST_RANKED, _AT_EACH_END, _LONGEST_NAME = 40, 8, 24
_WIDEST_NAME, _RIGHT, _ROW = 160, 385, 16
# Beyond this many, shapes of one colour are drawn as one, which keeps the page quick.
_MOST_SHAPES = 2000


def title(words: Words, rows: pd.DataFrame) -> str:
    first = records(rows.iloc[:1])[0]
    when = around(words, rows["date"].dropna().median())
    return f"{words.label(first)} ({words('unit.' + first['measure'])}){when}"


def both_ends(rows: pd.DataFrame) -> tuple[pd.DataFrame, int]:
    """Areas and their places from the highest down; of very many, those at each end."""
    hidden = len(rows) - 2 * _AT_EACH_END if len(rows) > MOST_RANKED else 0
    shown = rows.iloc[::-1].drop(rows.index[_AT_EACH_END : _AT_EACH_END + hidden])
    places = np.arange(len(shown))
    return shown.assign(place=places + (places >= _AT_EACH_END) * bool(hidden)), hidden


def ranking(words: Words, rows: pd.DataFrame, confidence: float) -> dict[str, Any]:
    shown, hidden = both_ends(rows)
    labels = [_shortened(name) for name in shown["area"]]
    gap = words("areas.between", count=words.number(hidden)) if hidden else ""
    left = min(max(map(_width, [*labels, gap])), _WIDEST_NAME)
    measure, whole = rows["measure"].iloc[0], rows["whole"].iloc[0]
    scale = SCALES[measure][0]
    values = scale * np.append(shown[["estimate", "lower", "upper"]].to_numpy(float), whole)
    values = values[np.isfinite(values)]
    ticks = np.asarray(
        MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(values.min() - 1e-3, values.max() + 1e-3)
    )

    def x(value: float) -> float:
        return round(float(np.interp(scale * value, ticks[[0, -1]], [left + 12, _RIGHT])), 1)

    marks = [
        {
            "name": row["area"],
            "label": label,
            "size": round(12 * min(left / _width(label), 1), 1),
            "y": _ROW * (row["place"] + 1),
            "x": x(row["estimate"]),
            "ends": (x(row["lower"]), x(row["upper"])) if np.isfinite(row["lower"]) else None,
            "value": words.measure(measure, row["estimate"]),
            "colour": SIDES[row["versus"]],
        }
        for label, row in zip(labels, records(shown), strict=True)
    ]
    has_whole, has_limits = bool(np.isfinite(whole)), bool(shown["lower"].notna().any())
    legend = [(words(f"areas.{side}"), SIDES[side], "point") for side in SIDES] * has_whole
    line = words("areas.line", value=words.measure(measure, whole))
    return {
        "title": title(words, rows),
        "left": left,
        "marks": marks,
        "bottom": marks[-1]["y"] + 10,
        "gap": gap,
        "gap_y": _ROW * (_AT_EACH_END + 1),
        "ticks": [(x(t / scale), words.digits(f"{round(t, 9):g}")) for t in ticks.tolist()],
        "whole": x(whole) if has_whole else None,
        "legend": [(line, "#1c2733", "line")] * has_whole + legend * has_limits,
        "caption": words("plot.intervals", level=words.level(confidence)) * has_limits,
    }


def _width(name: str) -> int:
    """At most what a name takes up in a font of size 12."""
    return 4 + sum(
        12 if ord(c) > 0x2E7F else 9 if c.isupper() or c in "mw&<>=+" else 7 for c in name
    )


def _shortened(name: str) -> str:
    """The end of a name, which is the district's own when its province comes first."""
    name = name if len(name) <= _LONGEST_NAME else name.rpartition(", ")[2]
    return name if len(name) <= _LONGEST_NAME else f"{name[:14]}…{name[-9:]}"


def rings_of(outline: str) -> list[Array]:
    """The corners of each ring of an outline."""
    steps = (re.findall(r"-?\d+", ring) for ring in outline.split("z")[:-1])
    return [np.array(ring, dtype=int).reshape(-1, 2).cumsum(axis=0) for ring in steps]


def map_frame(shapes: pd.DataFrame) -> tuple[int, int]:
    """The width and height that the outlines take up."""
    width, height = np.concatenate(rings_of("".join(shapes["outline"]))).max(axis=0)
    return int(width), int(height)


def shading(
    words: Words, rows: pd.DataFrame, shapes: pd.DataFrame
) -> tuple[pd.Series, pd.Series, list[tuple[str, str, str]]]:
    """Each shape's colour, whether it may equal the whole, and the legend.

    A shade has about a fifth of the areas.
    """
    measure = rows["measure"].iloc[0]
    scale, decimals = SCALES[measure]
    # Classes are of the figures as they are printed, so the legend and the table agree.
    values = (scale * rows["estimate"]).round(decimals) / scale
    starts = np.unique(values.quantile(np.arange(5) / 5, interpolation="higher"))
    classes = np.searchsorted(starts, values, side="right") - 1
    shades = [_SHADES[i] for i in np.linspace(0, 4, len(starts)).round().astype(int)]
    own = rows.assign(colour=[shades[i] for i in classes]).set_index("area")
    colours = shapes["area"].map(own["colour"]).fillna(_NO_DATA)
    unclear = shapes["area"].isin(own.index[(own["versus"] == "unclear") & own["whole"].notna()])
    legend = [
        (words.span(measure, values[classes == i].min(), values[classes == i].max()), shade, "box")
        for i, shade in enumerate(shades)
    ]
    legend += [(words("areas.unclear"), "#ffffff", "hatch")] * bool(unclear.any())
    legend += [(words("areas.no_data"), _NO_DATA, "box")] * bool((colours == _NO_DATA).any())
    return colours, unclear, legend


def area_map(words: Words, rows: pd.DataFrame, shapes: pd.DataFrame) -> dict[str, Any]:
    colours, unclear, legend = shading(words, rows, shapes)
    if len(shapes) > _MOST_SHAPES:
        merged = shapes["outline"].groupby(colours).agg("".join)
        paths = [(outline, colour, "", "") for colour, outline in merged.items()]
    else:
        texts = {r["area"]: words.measure(r["measure"], r["estimate"]) for r in records(rows)}
        paths = [
            (
                s["outline"],
                colour,
                s["area"],
                f"{s['area'] or s['name']}{words.colon}{texts.get(s['area'], '–')}",
            )
            for s, colour in zip(records(shapes), colours, strict=True)
        ]
    hatched = "".join(shapes["outline"][unclear])
    return {"title": title(words, rows), "paths": paths, "hatched": hatched, "legend": legend}


def unmatched(areas: list[str], shapes: pd.DataFrame) -> dict[str, list[str]]:
    """Every area without a boundary, and every boundary without an area."""
    matched = set(shapes["area"])
    return {
        "no_boundary": [name for name in areas if name not in matched],
        "no_area": sorted(
            {name or "–" for name in shapes["name"][shapes["area"] == ""]}, key=natural
        ),
    }
