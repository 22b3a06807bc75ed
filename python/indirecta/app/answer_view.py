"""What the page shows of a result, an analysis or a table that a method has made."""

from typing import Any

import pandas as pd

from indirecta.analysis.result import Analysis
from indirecta.app import pictures
from indirecta.app.messages import said
from indirecta.app.workspace import Workspace
from indirecta.labels.attrs import NOTES
from indirecta.output.age_names import age_column, age_names
from indirecta.output.worksheet import decimals, shown_columns
from indirecta.report.figures import figure_data, plot_names
from indirecta.report.findings import findings
from indirecta.report.key_figures import tiles
from indirecta.report.step_tables import flag_codes, flag_meaning, header, notes
from indirecta.results.replicates import is_replicate
from indirecta.results.result import Result

_MOST_ROWS, _MOST_TILES = 100, 6


def answer(space: Workspace, value: Any) -> dict[str, Any]:
    if isinstance(value, Analysis):
        return _analysis(space, value)
    if isinstance(value, Result):
        return _result(space, value)
    # The replicates of a clustered sample are hundreds of columns.
    shown = value[[column for column in value if not is_replicate(str(column))]]
    return {
        "tables": [_table(space, "made_table", shown, "", [])],
        "notes": [said(space.texts, note) for note in value.attrs.get(NOTES, ())],
        "is_frame": True,
    }


def _result(space: Workspace, result: Result) -> dict[str, Any]:
    words, areas = space.texts.report, pictures.areas(result)
    frames = {"table": result.table, "parameters": result.parameters, **result.details}
    for column, label in areas.get(space.shown.get("area", ""), {}).items():
        frames = {n: f[f[column].isin([label])] if column in f else f for n, f in frames.items()}
    data, own = pictures.shown_plot(space, result), notes(words, result)
    columns = pictures.plotted_columns(result)
    lists = {
        "y": [("", space.texts("usual")), *((c, _named(space, c)) for c in columns)],
        "area": [("", space.texts("all_areas")), *((name, name) for name in areas)],
    }
    return {
        "title": _title(space, result),
        "citation": words.citation(result.citation),
        "tiles": _tiles(space, result, frames["parameters"]),
        "images": pictures.images(space, data, space.kept),
        "caption": data.caption,
        "y_label": data.y_label,
        "lists": {name: options for name, options in lists.items() if options[1:]},
        "can_keep": True,
        "tables": [
            _table(space, name, _with_age_names(result, frame), result.estimate, result.by)
            for name, frame in frames.items()
            if frame.size
        ],
        "flags": [(code, flag_meaning(words, code, result)) for code in flag_codes(result)],
        "notes": [*own.said, *(said(space.texts, note) for note in own.english)],
        "account": [said(space.texts, line) for line in result.account],
    }


def _title(space: Workspace, result: Result) -> str:
    """A title that has no translation gives way to the method's name."""
    words = space.texts.report
    named = words.first(f"method.{result.function}") * (words.language != "en")
    return words.title(result.title, named)


def _named(space: Workspace, column: str) -> str:
    label = header(space.texts.report, column)
    return label if label == column else f"{label} ({column})"


def _tiles(space: Workspace, result: Result, rows: pd.DataFrame) -> list[dict[str, str]]:
    """The main figure, where a method has one for the whole population."""
    words, name = space.texts.report, result.estimate
    if name not in rows or len(rows) > _MOST_TILES:
        return []
    places, made = decimals(name, rows[name]), []
    level = words.level(result.settings.get("confidence", 0.95))
    for row in rows.dropna(subset=name).to_dict("records"):
        ends = [
            words.number(row.get(f"{name}_{e}", float("nan")), places) for e in ("lower", "upper")
        ]
        labels = [str(row[column]) for column in result.by if column in row]
        date = row.get("date")
        labels += [words.number(date, 1)] if isinstance(date, float) and date > 0 else []
        made.append(
            {
                "label": ", ".join([header(words, name), *labels]),
                "value": words.number(row[name], places),
                "unit": space.texts("interval", level=level, low=ends[0], high=ends[1]) * all(ends),
                "when": f" {row.get('flag', '')}",
            }
        )
    return made


def _with_age_names(result: Result, frame: pd.DataFrame) -> pd.DataFrame:
    names = age_names(result, frame)
    return frame.assign(**{str(age_column(frame)): names}) if names else frame


def _table(
    space: Workspace, name: str, frame: pd.DataFrame, estimate: str, by: list[str]
) -> dict[str, Any]:
    words, shown = space.texts.report, frame.iloc[:_MOST_ROWS]
    columns = []
    for column in shown_columns(shown, estimate, all_errors=name == "parameters"):
        values = shown[column]
        is_number = values.dtype.kind == "f" and column not in by
        if values.isna().all() and column != estimate:
            continue
        places = decimals(column, values) if is_number else 0
        cells = [
            "" if pd.isna(cell) else words.number(cell, places) if is_number else str(cell)
            for cell in values
        ]
        label = column if column in by else header(words, column)
        kind = "main" if column == estimate else "number" * (values.dtype.kind in "if")
        columns.append({"name": column, "label": label, "cells": cells, "kind": kind})
    is_usual = name in ("table", "parameters", "made_table")
    return {
        "caption": space.texts(name) if is_usual else words.first(f"part.{name}", default=name),
        "is_open": is_usual,
        "columns": columns,
        "rows": len(shown),
        "more": len(frame) - len(shown),
    }


def _analysis(space: Workspace, analysis: Analysis) -> dict[str, Any]:
    words, names = space.texts.report, plot_names(analysis)
    name = space.shown.get("plot")
    data = figure_data(analysis, name if name in names else names[0], None) if names else None
    return {
        "title": analysis.title,
        "basis": _basis(space, analysis),
        "tiles": [] if analysis.by else tiles(words, analysis),
        "images": pictures.images(space, data) if data else [],
        "caption": data.caption if data else "",
        "y_label": data.y_label if data else "",
        "lists": {"plot": [(own, words(f"plot.{own}")) for own in names]} if names else {},
        "findings": findings(analysis),
        "skipped": list(analysis.skipped["text"].unique()),
    }


def _basis(space: Workspace, analysis: Analysis) -> str:
    """Where the leading figures come from, since the plots are of the published methods."""
    sources = [space.texts.report(f"source.{own}") for own in analysis.headline["source"].unique()]
    return space.texts("basis", sources="; ".join(sources))
