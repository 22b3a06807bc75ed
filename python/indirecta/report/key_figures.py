"""The headline figures as the page shows them: for one population, or compared between areas."""

import re
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from indirecta.analysis.areas import area_names
from indirecta.analysis.lead_figures import JOINT
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import Row, records
from indirecta.labels.headers import plain_name
from indirecta.labels.languages import Words
from indirecta.report.findings import around, leading, other_assumptions, widest
from indirecta.report.step_tables import Footnotes
from indirecta.results.result import Result

RANGES = {"sampling": "", "total": "total_", "family": "family_", "mean_age": "mean_age_"}
# In order of preference, for the tiles and for the columns of a comparison.
KEY_MEASURES = ("tfr", "q0_5", "e0", "r", "q15_60", "q0_1", "completeness")
_MOST_TILES, _MOST_COLUMNS = 6, 7


class Cell(NamedTuple):
    key: str
    estimate: str
    sampling: str = ""
    assumptions: str = ""
    marks: str = ""


def _sources(analysis: Analysis) -> dict[tuple[str, str], Result]:
    return {(r["survey"], r["step"]): analysis.results[r["name"]] for r in records(analysis.steps)}


def key_figures(rows: pd.DataFrame, most: int = _MOST_COLUMNS) -> list[pd.DataFrame]:
    """The rows of each of the figures that matter most."""
    return [
        part
        for measure in KEY_MEASURES
        for _, part in rows[rows["measure"] == measure].groupby("sex")
    ][:most]


def tiles(words: Words, analysis: Analysis) -> list[dict[str, str]]:
    rows = leading(analysis).dropna(subset="estimate")
    has_e0 = rows["sex"].isin(rows["sex"][rows["measure"] == "e0"])
    rows = rows[~((rows["measure"] == "q15_60") & has_e0)]
    shown = [records(part)[0] for part in key_figures(rows, _MOST_TILES)]
    shown.sort(key=lambda row: ("tfr", "q0_1", "q0_5", row["measure"]).index(row["measure"]))
    return [
        {
            "label": words.label(row),
            "value": words.measure(row["measure"], row["estimate"], row["measure"] in ("tfr", "r")),
            "unit": words(f"unit.{row['measure']}"),
            "when": around(words, row["date"]),
        }
        for row in shown
    ]


def joint_rows(analysis: Analysis) -> pd.DataFrame:
    return analysis.headline[analysis.headline["source"] == JOINT]


def headline_cells(words: Words, row: Row) -> dict[str, str]:
    """A joint figure's interval and the figures to compare it with, by their headings."""
    measure, published = row["measure"], words.measure(row["measure"], row["chain_estimate"])
    year = f" ({int(row['chain_date'])})" if published and row["chain_date"] > 0 else ""
    return {
        "total": words.span(measure, row["lower"], row["upper"]),
        "uncorrected": words.measure(measure, row["uncorrected"]),
        "published": published + year,
    }


def headline_rows(words: Words, analysis: Analysis, notes: Footnotes) -> list[dict[str, Any]]:
    return [
        _described(words, row, notes, analysis.results[JOINT])
        | {"ranges": headline_cells(words, row)}
        for row in records(joint_rows(analysis))
    ]


def _described(words: Words, row: Row, notes: Footnotes, source: Result) -> dict[str, Any]:
    return {
        "label": words.label(row),
        "unit": words(f"unit.{row['measure']}"),
        "source": words(f"source.{row['source']}"),
        "date": words.number(row["date"], 1),
        "estimate": words.measure(row["measure"], row["estimate"]),
        "marks": notes.marks(row["flag"], source),
    }


def figure_rows(
    words: Words, analysis: Analysis, survey: str, notes: Footnotes
) -> list[dict[str, Any]]:
    sources = _sources(analysis)
    return [
        {
            **_described(words, row, notes, sources[survey, row["source"]]),
            "ranges": {
                name: words.span(row["measure"], row[f"{p}lower"], row[f"{p}upper"])
                for name, p in RANGES.items()
            },
            **_bars(row),
        }
        for row in records(analysis.table[analysis.table["survey"] == survey])
    ]


def _bars(row: Row) -> dict[str, Any]:
    """Each range as the start and width of a bar, on a scale of 100 centred on the estimate."""
    ends = {
        name: (row[f"{p}lower"] - row["estimate"], row[f"{p}upper"] - row["estimate"])
        for name, p in RANGES.items()
        if np.isfinite(row[f"{p}lower"] + row[f"{p}upper"])
    }
    reach = max((abs(end) for pair in ends.values() for end in pair), default=0) or 1
    return {
        "bars": [
            (
                name,
                list(RANGES).index(name),
                round(50 + 46 * low / reach, 1),
                round(max(46 * (high - low) / reach, 1), 1),
            )
            for name, (low, high) in ends.items()
        ]
    }


def comparison(words: Words, analysis: Analysis, survey: str, notes: Footnotes) -> dict[str, Any]:
    """A row for each area, with the key figures and the number of checks that raise a doubt.

    With no survey's name, they are the figures that the findings lead with, and all the checks.
    """
    table, checks = analysis.table, analysis.checks[analysis.checks["status"] != "ok"]
    figures = key_figures(table[table["survey"] == survey] if survey else leading(analysis))
    checks, sources = checks[checks["survey"] == survey] if survey else checks, _sources(analysis)
    doubts = pd.Series(area_names(checks, analysis.by), dtype=object).value_counts()
    faulty = set(area_names(checks[checks["check"] == "input"], analysis.by))
    columns = [
        {
            name: _cell(words, row, notes, sources[row["survey"], row["source"]])
            for name, row in zip(area_names(part, analysis.by), records(part), strict=True)
        }
        for part in figures
    ]
    names = dict.fromkeys(name for column in columns for name in column)
    lines = [(name, [column.get(name, Cell("", "–")) for column in columns]) for name in names]
    firsts = [
        records(part.iloc[:1])[0] | {"date": part["date"].dropna().median()} for part in figures
    ]
    return {
        "headers": [
            (words.label(row), words(f"unit.{row['measure']}") + around(words, row["date"]))
            for row in firsts
        ],
        "rows": [
            {"name": name, "cells": cells, "doubts": doubts.get(name, 0), "faulty": name in faulty}
            for name, cells in sorted(lines, key=lambda line: _natural(line[0]))
        ],
    }


def _natural(name: str) -> list[Any]:
    """Area 2 comes before area 10, and accents do not count."""
    parts = re.split(r"(\d{1,15})", plain_name(name))
    return [int(part) if place % 2 else part for place, part in enumerate(parts)]


def _cell(words: Words, row: Row, notes: Footnotes, source: Result) -> Cell:
    measure, marks = row["measure"], notes.marks(row["flag"], source)
    if np.isnan(row["estimate"]):
        return Cell("", "–", marks=marks)
    is_joint = row["source"] == JOINT
    return Cell(
        f"{row['estimate']:.6g}",
        words.measure(measure, row["estimate"]),
        words.span(measure, *widest(row)),
        words.measure(measure, row["chain_estimate"])
        if is_joint
        else words.span(measure, *other_assumptions(row)),
        marks,
    )
