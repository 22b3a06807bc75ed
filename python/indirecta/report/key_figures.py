"""The headline figures as the page shows them: for one population."""

from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.lead_figures import JOINT
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import Row, records
from indirecta.labels.languages import Words, year_of
from indirecta.report.area_figures import key_figures, leading
from indirecta.report.area_findings import around
from indirecta.report.step_tables import Footnotes
from indirecta.results.result import Result

RANGES = {"sampling": "", "total": "total_", "family": "family_", "mean_age": "mean_age_"}
_MOST_TILES = 6


def _sources(analysis: Analysis) -> dict[tuple[str, str], Result]:
    return {(r["survey"], r["step"]): analysis.results[r["name"]] for r in records(analysis.steps)}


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
    year = f" ({year_of(row['chain_date'])})" if published and row["chain_date"] > 0 else ""
    return {
        "interval": words.span(measure, row["lower"], row["upper"]),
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
        "date": year_of(row["date"]),
        "estimate": words.measure(row["measure"], row["estimate"]),
        "marks": notes.marks(row["flag"], source),
    }


def figure_rows(words: Words, analysis: Analysis, notes: Footnotes) -> list[dict[str, Any]]:
    """Several surveys share one table, where each figure's surveys follow one another."""
    sources, table = _sources(analysis), analysis.table
    series = table.groupby(["measure", "sex"], sort=False).ngroup()
    return [
        {
            **_described(words, row, notes, sources[row["survey"], row["source"]]),
            "survey": row["survey"] * (len(analysis.surveys) > 1),
            "ranges": {
                name: words.span(row["measure"], row[f"{p}lower"], row[f"{p}upper"])
                for name, p in RANGES.items()
            },
            **_bars(row),
        }
        for row in records(table.iloc[np.argsort(series.to_numpy(), kind="stable")])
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
