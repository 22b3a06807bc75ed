"""The report's plots, as plot data in its language."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from indirecta.analysis.lead_figures import JOINT
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import records, source_label
from indirecta.errors import InputError
from indirecta.labels.languages import Words
from indirecta.methods.joint.joint_details import PLOTTED
from indirecta.options import choose
from indirecta.output.plot_data import COLOURS, LIMITS, PlotData, plot_data
from indirecta.report.area_plots import AreaPlot, area_figures, area_plot
from indirecta.results.chart import Chart, Layer
from indirecta.results.result import Result

TRENDS = ("child_trend", "female_trend", "male_trend")
_YEARLY = ("yearly_fertility", "own_children")
# The series of each of the COLOURS.
_COLOURED = (
    "female children mother father",
    "male first_birth eldest_mother eldest_father",
    "husband wife",
    "sister brother",
    "direct_children direct_sister direct_brother",
)
# Each plot, and the steps that it draws.
_STEPS = {
    **{name: (name,) for name in TRENDS},
    "fertility": ("fertility",),
    "pf": ("fertility",),
    "yearly_fertility": _YEARLY,
    "age_heaping": ("age_heaping",),
    "life_tables": ("female_table", "male_table"),
    "stable": ("stable",),
    "deaths": ("deaths",),
    JOINT: (JOINT,),
}


def plot_names(analysis: Analysis) -> list[str]:
    done = set(analysis.steps["step"])
    # With many areas the joint model is kept for one year only, which makes no line.
    if JOINT in done and analysis.results[JOINT].table["date"].nunique() == 1:
        done.remove(JOINT)
    return [name for name, steps in _STEPS.items() if done.intersection(steps)]


def analysis_plot_data(
    analysis: Analysis, name: str | None = None, where: Mapping[str, Any] | None = None
) -> PlotData | AreaPlot:
    """A plot to stand alone, and so with the analysis's title."""
    of_areas = area_figures(analysis)
    if not (names := [*plot_names(analysis), *of_areas]):
        raise InputError("This analysis has none of the report's plots. Plot one of its results.")
    if str(name).startswith("map") and analysis.boundaries is None:
        raise InputError("A map needs areas and their outlines. Give analyze by and boundaries.")
    name = names[0] if name is None else choose("plot", name, names)
    if name in of_areas:
        return area_plot(analysis, *of_areas[name], where)
    data = figure_data(analysis, name, where)
    return replace(data, title=f"{analysis.title}. {data.title}")


def figure_data(analysis: Analysis, name: str, where: Mapping[str, Any] | None) -> PlotData:
    """A trend draws all the surveys, and any other plot the last survey that allows it."""
    words = Words(analysis.language)
    steps = analysis.steps[analysis.steps["step"].isin(_STEPS[name])]
    survey = steps["survey"].iloc[-1]
    results = {
        r["step"]: analysis.results[r["name"]] for r in records(steps) if r["survey"] == survey
    }
    result, scale = _LAYOUTS.get(name, _trend)(words, analysis, results)
    data = plot_data(result, where=where)
    marks = data.marks.assign(**{c: scale * data.marks[c] for c in ("y", *LIMITS)})
    index = result.settings.get("index") if name in TRENDS else None
    title = words(f"plot.{name}") + f" ({survey})" * (len(analysis.surveys) > 1 and bool(survey))
    level = words.level(analysis.confidence)
    caption = [words("plot.intervals", level=level)] * bool(marks["lower"].notna().any())
    caption += [words("plot.total")] * bool(marks["total_lower"].notna().any())
    hollow = (marks["flagged"] & (marks["kind"] != "line")).any()
    caption += [words.first(f"plot.{name}.hollow", "plot.hollow")] * bool(hollow)
    drawn = max(marks["panel"].nunique(), len(data.colours))
    if analysis.by and not where and (drawn < len(result.parameters) or not data.colours):
        caption.append(words("plot.some_areas"))
    return replace(
        data,
        marks=marks,
        colours=own_colours(words, _by_date(analysis, data.colours)),
        title=title,
        caption=" ".join(caption),
        x_label=words.first(f"plot.{name}.x", "plot.date"),
        y_label=words(f"plot.{index}" if index else f"plot.{name}.y"),
    )


def _by_date(analysis: Analysis, colours: dict[str, str]) -> dict[str, str]:
    """Surveys take their colours in order of date, whatever they are called in a language."""
    surveys = list(analysis.surveys["survey"])
    in_order = iter(name for name in surveys if name in colours)
    return {next(in_order) if name in surveys else name: c for name, c in colours.items()}


def own_colours(words: Words, colours: dict[str, str]) -> dict[str, str]:
    """A sex or a source has one colour, in every plot and language."""
    own = {
        words.first(f"{section}.{name}"): COLOURS[place]
        for place, names in enumerate(_COLOURED)
        for name in names.split()
        for section in ("value", "source", "step")
    }
    fixed = {name: own[name] for name in colours if name and name in own}
    if len(set(fixed.values())) < len(fixed):
        return colours
    spare = (colour for colour in COLOURS if colour not in fixed.values())
    return {
        name: fixed.get(name) or (next(spare) if colour in COLOURS else colour)
        for name, colour in colours.items()
    }


def _trend(words: Words, analysis: Analysis, results: dict[str, Result]) -> tuple[Result, float]:
    (trend,) = results.values()
    sources = trend.table["source"].unique()
    labels = {source: source_label(words, source, len(analysis.surveys) > 1) for source in sources}
    surveys = {source: source.rpartition(": ")[0] for source in sources}
    one_each = len(analysis.surveys) > 1 and len(set(surveys.values())) == len(sources)
    labels = surveys if one_each or len(sources) >= len(COLOURS) else labels
    table = trend.table.assign(source=trend.table["source"].map(labels), flag=~trend.table["used"])
    points, line = trend.chart.layers
    if one_each:
        table, points = table.sort_values("date", kind="stable"), replace(points, kind="joined")
    chart = Chart((points, replace(line, label=words("plot.trend"))))
    return replace(trend, table=table, chart=chart), 1000


def _fertility(
    words: Words, analysis: Analysis, results: dict[str, Result]
) -> tuple[Result, float]:
    result = results["fertility"]
    # Last year's births took place half a year before the mothers' ages were asked.
    earlier = 0.5 * (result.settings["births_by"] == "age_at_survey")
    middle = result.table["age"] + 2.5
    table = result.table.assign(middle=middle, at_birth=middle - earlier, flag="")
    layers: tuple[Layer, ...] = (
        Layer("joined", "middle", "adjusted_rate", words("plot.adjusted")),
        Layer("joined", "at_birth", "rate", words("plot.reported")),
    )
    steps = analysis.steps.set_index(["survey", "step"])["name"]
    survey = steps.xs("fertility", level="step").index[-1]
    if (name := steps.get((survey, "direct_fertility"))) is None:
        return replace(result, table=table, chart=Chart(layers)), 1000
    rates = analysis.results[name].table.sort_values("date")
    rates = rates.drop_duplicates([*analysis.by, "age"], keep="last").sort_values("age")
    details = {"direct": rates.assign(middle=rates["age"] + 2.5, flag="")}
    direct = Layer("joined", "middle", "rate", words("plot.direct"), source="direct")
    return replace(result, table=table, details=details, chart=Chart((*layers, direct))), 1000


def _yearly(words: Words, _: Analysis, results: dict[str, Result]) -> tuple[Result, float]:
    tables = [r.table.assign(source=words(f"source.{s}"), flag="") for s, r in results.items()]
    chart = Chart((Layer("joined", "date", "tfr", group="source"),))
    return replace(next(iter(results.values())), table=pd.concat(tables), chart=chart), 1


def _heaping(words: Words, _: Analysis, results: dict[str, Result]) -> tuple[Result, float]:
    result = results["age_heaping"]
    chart = Chart((Layer("line", "age", "population"),))
    return replace(result, table=result.table.assign(flag=""), chart=chart), 1


def _pf(words: Words, _: Analysis, results: dict[str, Result]) -> tuple[Result, float]:
    result = results["fertility"]
    table = result.table.assign(
        middle=result.table["age"] + 2.5, one=1.0, flag=result.table["age"] < 20
    )
    layers = (
        Layer("joined", "middle", "pf", words("plot.ratio")),
        Layer("line", "middle", "one", words("plot.agreement")),
    )
    return replace(result, table=table, chart=Chart(layers)), 1


def _life_tables(words: Words, _: Analysis, results: dict[str, Result]) -> tuple[Result, float]:
    labelled = [(words(f"value.{r.settings['sex']}"), r) for r in results.values()]
    table = pd.concat([r.table.assign(sex=label) for label, r in labelled])
    ratios = pd.concat([r.details["ratios"].assign(sex=label) for label, r in labelled])
    layers = (
        Layer("line", "age", "lx", group="sex"),
        Layer("points", "to_age", "l_end", source="ratios", group="sex"),
    )
    return replace(
        labelled[0][1], table=table, details={"ratios": ratios}, chart=Chart(layers)
    ), 100


def _stable(words: Words, _: Analysis, results: dict[str, Result]) -> tuple[Result, float]:
    result = results["stable"]
    table = result.table.assign(middle=result.table["age"] + result.table["width"] / 2, flag="")
    layers = [
        Layer("line", "middle", "stable_density", words("plot.stable.model")),
        Layer("points", "middle", "observed_density", words("plot.stable.observed")),
    ]
    chart = Chart(tuple(layer for layer in layers if layer.y in table))
    return replace(result, table=table, chart=chart), 100


def _deaths(words: Words, analysis: Analysis, results: dict[str, Result]) -> tuple[Result, float]:
    result = results["deaths"]
    table = result.table.dropna(subset="entry_rate")
    table = table[~table["flag"].str.contains("open_group")]
    table = table.assign(
        sex=[words(f"value.{sex}") for sex in table["sex"]],
        recorded=1000 * table["death_rate_above"],
        flag=table["point"] != "fitted",
    )
    layers = (
        Layer("points", "recorded", "entry_rate", group="sex"),
        Layer("line", "recorded", "fitted", group="sex"),
    )
    parameters = result.parameters.drop_duplicates(analysis.by or None)
    return replace(
        result, table=table, parameters=parameters, by=analysis.by, chart=Chart(layers)
    ), 1000


def _joint(words: Words, _: Analysis, results: dict[str, Result]) -> tuple[Result, float]:
    result = results[JOINT]
    people = {label: words(f"plot.joint.{sex}") for (_, sex), label in PLOTTED.items()}
    details = {}
    for layer in result.chart.layers:
        frame = result.details[layer.source]
        details[layer.source] = frame.assign(people=frame["people"].map(people))
        if "question" in frame:
            names = {name: words(f"step.{name}") for name in frame["question"].unique()}
            details[layer.source]["question"] = frame["question"].map(names)
    band, *points = result.chart.layers
    chart = Chart((replace(band, label=words("source.joint")), *points))
    return replace(result, details=details, chart=chart), 1000


def panels(data: PlotData) -> list[PlotData]:
    """Each panel as a plot of its own, titled by its name."""
    return [
        replace(
            data,
            marks=marks,
            title=str(name),
            colours={key: c for key, c in data.colours.items() if key in set(marks["series"])},
        )
        for name, marks in data.marks.groupby("panel", sort=False)
    ]


_LAYOUTS = {
    JOINT: _joint,
    "fertility": _fertility,
    "pf": _pf,
    "yearly_fertility": _yearly,
    "age_heaping": _heaping,
    "life_tables": _life_tables,
    "stable": _stable,
    "deaths": _deaths,
}
