"""Rankings and maps of the areas, as the shapes that the page draws."""

import re
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from indirecta.analysis.sentences import records
from indirecta.labels.languages import SCALES, Words
from indirecta.report.area_figures import Compared, natural
from indirecta.report.area_findings import around

SIDES = {"higher": "#b84f00", "unclear": "#7b8794", "lower": "#0072b2"}
# ColorBrewer's YlGnBu, which stays in order in grey and for colour-blind readers.
_SHADES = ("#ffffcc", "#a1dab4", "#41b6c4", "#2c7fb8", "#253494")
_NO_DATA = "#d9d9d9"
_MOST_RANKED, _AT_EACH_END, _LONGEST_NAME = 40, 8, 24
_LEFT, _RIGHT, _ROW = 168, 385, 16
# Beyond this many, shapes of one colour are drawn as one, which keeps the page quick.
_MOST_SHAPES = 2000


def _title(words: Words, rows: pd.DataFrame) -> str:
    first = records(rows.iloc[:1])[0]
    when = around(words, rows["date"].dropna().median())
    return f"{words.label(first)} ({words('unit.' + first['measure'])}){when}"


def ranking(words: Words, rows: pd.DataFrame, confidence: float) -> dict[str, Any]:
    """Areas by name from the highest down; of very many, those at each end."""
    rows, title = rows.iloc[::-1], _title(words, rows)
    hidden = len(rows) - 2 * _AT_EACH_END if len(rows) > _MOST_RANKED else 0
    shown = rows.drop(rows.index[_AT_EACH_END : _AT_EACH_END + hidden])
    measure, whole = rows["measure"].iloc[0], rows["whole"].iloc[0]
    scale = SCALES[measure][0]
    values = scale * np.append(shown[["estimate", "lower", "upper"]].to_numpy(float), whole)
    values = values[np.isfinite(values)]
    ticks = np.asarray(
        MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(values.min() - 1e-3, values.max() + 1e-3)
    )

    def x(value: float) -> float:
        return round(float(np.interp(scale * value, ticks[[0, -1]], [_LEFT, _RIGHT])), 1)

    marks = [
        {
            "name": row["area"],
            "label": _shortened(row["area"]),
            "y": _ROW * (place + 1 + (hidden > 0 and place >= _AT_EACH_END)),
            "x": x(row["estimate"]),
            "ends": (x(row["lower"]), x(row["upper"])) if np.isfinite(row["lower"]) else None,
            "value": words.measure(measure, row["estimate"]),
            "colour": SIDES[row["versus"]],
        }
        for place, row in enumerate(records(shown))
    ]
    has_whole, has_limits = bool(np.isfinite(whole)), bool(shown["lower"].notna().any())
    legend = [(words(f"areas.{side}"), SIDES[side], "point") for side in SIDES] * has_whole
    line = words("areas.line", value=words.measure(measure, whole))
    return {
        "title": title,
        "marks": marks,
        "bottom": marks[-1]["y"] + 10,
        "gap": words("areas.between", count=words.number(hidden)) if hidden else "",
        "gap_y": _ROW * (_AT_EACH_END + 1),
        "ticks": [(x(t / scale), words.digits(f"{round(t, 9):g}")) for t in ticks.tolist()],
        "whole": x(whole) if has_whole else None,
        "legend": [(line, "#1c2733", "line")] * has_whole + legend * has_limits,
        "caption": words("plot.intervals", level=words.level(confidence)) * has_limits,
    }


def _shortened(name: str) -> str:
    """The end of a name, which is the district's own when its province comes first."""
    name = name if len(name) <= _LONGEST_NAME else name.rpartition(", ")[2]
    return name if len(name) <= _LONGEST_NAME else f"{name[:14]}…{name[-9:]}"


def map_frame(shapes: pd.DataFrame) -> tuple[int, int]:
    """The width and height that the outlines take up."""
    furthest = np.zeros(2, dtype=int)
    for ring in "".join(shapes["outline"]).split("z")[:-1]:
        steps = np.array(re.findall(r"-?\d+", ring), dtype=int).reshape(-1, 2)
        furthest = np.maximum(furthest, steps.cumsum(axis=0).max(axis=0))
    return int(furthest[0]), int(furthest[1])


def area_map(words: Words, rows: pd.DataFrame, shapes: pd.DataFrame) -> dict[str, Any]:
    """Each shade has about a fifth of the areas. Those that may equal the whole are hatched."""
    measure = rows["measure"].iloc[0]
    scale, decimals = SCALES[measure]
    # Classes are of the figures as they are printed, so the legend and the table agree.
    values = (scale * rows["estimate"]).round(decimals) / scale
    starts = np.unique(values.quantile(np.arange(5) / 5, interpolation="higher"))
    classes = np.searchsorted(starts, values, side="right") - 1
    shades = [_SHADES[i] for i in np.linspace(0, 4, len(starts)).round().astype(int)]
    own = rows.assign(colour=[shades[i] for i in classes]).set_index("area")
    colours = shapes["area"].map(own["colour"]).fillna(_NO_DATA)
    if len(shapes) > _MOST_SHAPES:
        merged = shapes["outline"].groupby(colours).agg("".join)
        paths = [(outline, colour, "", "") for colour, outline in merged.items()]
    else:
        texts = {name: words.measure(measure, value) for name, value in own["estimate"].items()}
        paths = [
            (
                s["outline"],
                colour,
                s["area"],
                f"{s['area'] or s['name']}{words.colon}{texts.get(s['area'], '–')}",
            )
            for s, colour in zip(records(shapes), colours, strict=True)
        ]
    unclear = own.index[(own["versus"] == "unclear") & own["whole"].notna()]
    hatched = "".join(shapes["outline"][shapes["area"].isin(unclear)])
    legend = [
        (words.span(measure, values[classes == i].min(), values[classes == i].max()), shade, "box")
        for i, shade in enumerate(shades)
    ]
    legend += [(words("areas.unclear"), "#ffffff", "hatch")] * bool(hatched)
    legend += [(words("areas.no_data"), _NO_DATA, "box")] * bool((colours == _NO_DATA).any())
    return {"title": _title(words, rows), "paths": paths, "hatched": hatched, "legend": legend}


def unmatched(compared: Compared, shapes: pd.DataFrame) -> dict[str, list[str]]:
    """Every area without a boundary, and every boundary without an area."""
    matched = set(shapes["area"])
    return {
        "no_boundary": [name for name in compared.names if name not in matched],
        "no_area": sorted(
            {name or "–" for name in shapes["name"][shapes["area"] == ""]}, key=natural
        ),
    }
