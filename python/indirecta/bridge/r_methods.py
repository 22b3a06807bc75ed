"""What R's `print`, `plot`, `predict` and `vcov` need from the core."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.polynomial import Polynomial

from indirecta.analysis.result import Analysis
from indirecta.arrays import Array, inverse_logit, logit
from indirecta.inputs.populations import Populations, places_in
from indirecta.options import as_list
from indirecta.output.annotations import annotated_plot_data
from indirecta.output.plot_data import PlotData
from indirecta.output.worksheet import as_text
from indirecta.report.area_plots import AreaPlot
from indirecta.report.figures import analysis_plot_data
from indirecta.results.result import Result


def result_text(result: Result, rows: float | None, width: float) -> list[str]:
    return as_text(result, None if rows is None else int(rows), int(width)).splitlines()


def result_plot(
    result: Result, y: str | None, x: str | None, where: Mapping[str, Any] | None
) -> PlotData:
    data = annotated_plot_data(result, y, x, where)
    if result.chart.across_populations:
        return _with_rows(data, result, y, x, where)
    return _with_by(data, result.parameters[result.by])


def analysis_plot(
    analysis: Analysis, name: str | None, where: Mapping[str, Any] | None
) -> PlotData | AreaPlot:
    data = analysis_plot_data(analysis, name, where)
    return data if isinstance(data, AreaPlot) else _with_by(data, analysis.table[analysis.by])


def analysis_headline(analysis: Analysis) -> pd.DataFrame:
    return analysis.headline


def _with_by(data: PlotData, labels: pd.DataFrame) -> PlotData:
    """Give the marks and the texts beside them their `by` columns, for facets."""
    labels = labels.drop_duplicates().reset_index(drop=True)
    texts = None if data.texts is None else _labelled(data.texts, labels)
    return replace(data, marks=_labelled(data.marks, labels), texts=texts)


def _labelled(marks: pd.DataFrame, labels: pd.DataFrame) -> pd.DataFrame:
    """A panel or a series names its population."""
    places = {", ".join(map(str, row)): i for i, row in enumerate(labels.to_numpy(object))}
    of_mark = marks["panel"].map(places).fillna(marks["series"].map(places))
    if "name" in marks:
        of_mark = of_mark.fillna(marks["name"].map(places))
    # A population with several panels has each one's own name after its labels.
    of_mark = of_mark.fillna(marks["panel"].map(lambda n: places.get(n.rpartition(", ")[0], -1)))
    added = {
        column: labels[column].array.take(of_mark.to_numpy(int), allow_fill=True)
        for column in labels.columns
        if column not in marks
    }
    return marks.assign(**added)


def _with_rows(
    data: PlotData, result: Result, y: str | None, x: str | None, where: Mapping[str, Any] | None
) -> PlotData:
    """The same where each population is one point, which its place tells from the others."""
    place, by = ["layer", "x", "y"], [name for name in result.by if name not in data.marks]
    sources = []
    for i, layer in enumerate(result.chart.layers):
        rows = result.table if layer.source == "table" else result.details[layer.source]
        for column, wanted in (where or {}).items():
            rows = rows[rows[column].isin(as_list(wanted))]
        axes = {"x": rows.get(x or layer.x, np.nan), "y": rows.get(y or layer.y, np.nan)}
        sources.append(rows.filter(by).assign(layer=i, **axes).astype({"x": float, "y": float}))
    marks, rows = (
        frame.assign(_tie=frame.groupby(place, dropna=False).cumcount())
        for frame in (data.marks, pd.concat(sources, ignore_index=True))
    )
    marks = marks.merge(rows, how="left", on=[*place, "_tie"])
    return replace(data, marks=marks.drop(columns="_tie"))


def trend_at(result: Result, dates: pd.DataFrame) -> pd.DataFrame:
    """A trend and its band at other dates, read off the curve that the result holds.

    In logits the line is straight, and its variance and the square of the band's half-width are
    quadratic in the date, so the stored points give all three exactly.
    """
    read = np.full((4, len(dates)), np.nan)
    own = _population_of(dates, result)
    for population, (line, variance, squared_reach) in _trend_curves(result, set(own)).items():
        at = dates["date"].to_numpy(float)[own == population]
        q, reach = inverse_logit(line(at)), np.sqrt(squared_reach(at).clip(0))
        se = 2 * q * (1 - q) * np.sqrt(variance(at).clip(0))
        limits = inverse_logit([line(at) + reach, line(at) - reach])
        read[:, own == population] = [q, se, *limits]
    return pd.DataFrame(read.T, columns=["estimate", "std.error", "conf.low", "conf.high"])


def coefficient_covariances(result: Result) -> list[float]:
    """For each population, the covariance of a trend's level and slope, or of alpha and beta."""
    covariances = np.full(len(result.parameters), np.nan)
    if "trend" in result.details:
        level, date = (result.parameters[c].to_numpy() for c in (result.settings["index"], "date"))
        # var(a + b x) has the derivative 2 cov(a + b x, b); a logit is half the log odds.
        for i, (_, variance, _) in _trend_curves(result, set(range(len(level)))).items():
            covariances[i] = 2 * variance.deriv()(date[i]) * level[i] * (1 - level[i])
    elif result.estimate == "lx" and result.replicates is not None:
        of_row = _population_of(result.table, result)
        for i, (alpha, beta) in enumerate(result.parameters[["alpha", "beta"]].to_numpy()):
            covariances[i] = _logit_covariance(result.replicates[:, of_row == i], alpha, beta)
    return covariances.tolist()


def _logit_covariance(lx: Array, alpha: float, beta: float) -> float:
    """A replicate's logits move by d(alpha) + d(beta) Ys, with Ys = (logit - alpha) / beta."""
    adult = (lx > 0.05).all(axis=0) & (lx < 1).all(axis=0)
    if adult.sum() < 2:
        return np.nan
    logits = logit(lx[:, adult])
    slopes, levels = np.polyfit((logits[0] - alpha) / beta, (logits[1:] - logits[0]).T, 1)
    return float(slopes @ levels)


def _trend_curves(result: Result, wanted: set[int]) -> dict[int, tuple[Polynomial, ...]]:
    curve, index = result.details["trend"], result.settings["index"]
    curves = {}
    for population, rows in curve.groupby(_population_of(curve, result)) if len(curve) else ():
        if population in wanted:
            q, date = rows[index].to_numpy(), rows["date"].to_numpy()
            se = rows[f"{index}_se"].to_numpy() / (2 * q * (1 - q))
            reach = logit(rows[f"{index}_lower"]) - logit(q)
            fits = ((logit(q), 1), (se**2, 2), (reach**2, 2))
            curves[population] = tuple(Polynomial.fit(date, y, degree) for y, degree in fits)
    return curves


def _population_of(rows: pd.DataFrame, result: Result) -> Array:
    populations = Populations(rows, result.by)
    return places_in(result.parameters, result.by, populations)[populations.of_row]
