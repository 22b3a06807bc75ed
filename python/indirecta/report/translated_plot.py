"""A result's plot in a page's language, for the method's own page and for the app."""

from dataclasses import replace

import pandas as pd

from indirecta.labels.languages import Words
from indirecta.labels.sexes import SEXES
from indirecta.output.annotations import NAMED_SERIES
from indirecta.output.plot_data import LIMITS, PlotData
from indirecta.report.step_tables import header, label_text
from indirecta.results.result import Result


def translated_plot(
    words: Words, result: Result, data: PlotData, too_many: str, y: str | None = None
) -> PlotData:
    """`y` is the column drawn, if not the usual one, and `too_many` tells of areas left out."""
    first, names = result.chart.layers[0], _series_names(words, result, data)
    people = {sex: words(f"value.{sex}") for sex in SEXES}
    people |= {Words("en")(f"plot.joint.{sex}"): words(f"plot.joint.{sex}") for sex in SEXES}
    panels = {
        panel: ", ".join(people.get(part, part) for part in str(panel).split(", "))
        for panel in data.marks["panel"].unique()
    }

    def renamed(frame: pd.DataFrame) -> pd.DataFrame:
        series = [names.get(name, name) for name in frame["series"]]
        return frame.assign(series=series, panel=frame["panel"].map(panels))

    return replace(
        data,
        marks=renamed(data.marks),
        texts=None if data.texts is None else renamed(data.texts),
        colours={names.get(name, name): colour for name, colour in data.colours.items()},
        # A page's axis has numbers, so it takes the chart's own label.
        x_label=_said(words, result, result.chart.x_label or data.x_label, first.x),
        y_label=_said(words, result, data.y_label, y or first.y),
        caption=_caption(words, result, data, too_many),
        subtitle="",
        panel_notes={},
        ticks=None,
    )


def _said(words: Words, result: Result, english: str, column: str) -> str:
    """A label that is only a code, or that the catalogue lacks, gives way to its column's."""
    return (english != column and words.note(english)) or header(words, column, result.function)


def _series_names(words: Words, result: Result, data: PlotData) -> dict[str, str]:
    chart, names = result.chart, {sex: words(f"value.{sex}") for sex in SEXES}
    for name in NAMED_SERIES if any(layer.group == "method" for layer in chart.layers) else ():
        names |= dict.fromkeys([name, Words("en")(f"value.{name}")], words(f"value.{name}"))
    names |= words.section("source") if result.function == "joint_model" else {}
    if result.function == "fit_trend":
        names |= {name: label_text(words, "source", name) for name in data.colours}
    names |= {x.label: _said(words, result, x.label, x.y) for x in chart.layers if x.label}
    if chart.reference_label:
        names[chart.reference_label] = words.note(chart.reference_label) or words("alone.reference")
    return names


def _caption(words: Words, result: Result, data: PlotData, too_many: str) -> str:
    marks, level = data.marks, words.level(result.settings.get("confidence", 0.95))
    is_fitted = any(layer.used for layer in result.chart.layers)
    said = [
        words.message(data.remark) if data.remark else "",
        words("plot.hollow" if is_fitted else "alone.hollow") * ("Hollow" in data.caption),
        words("plot.intervals", level=level) * bool(marks[list(LIMITS)].notna().any(axis=None)),
        words("plot.total") * bool(marks["total_lower"].notna().any()),
        too_many * ("with where" in data.caption),
        words("alone.nothing_drawn") * marks.empty,
    ]
    return " ".join(filter(None, said))
