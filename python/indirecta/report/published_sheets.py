"""The sheets of an analysis that are ready to publish, with the page's labels and units."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.lead_figures import JOINT, latest
from indirecta.analysis.question_layouts import ADULT_SOURCES, SEXES
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import records
from indirecta.labels.ages import age_label
from indirecta.labels.languages import SCALES, Words
from indirecta.output.xlsx_pages import Block, Number, Page, Plot
from indirecta.report.step_tables import Footnotes
from indirecta.results.result import Result

RADIX = 100_000
# Each column of a life table: what it is multiplied by, and its decimals.
_LIFE_COLUMNS = {
    **dict.fromkeys(["mx", "qx"], (1, 5)),
    **dict.fromkeys(["lx", "dx", "Lx", "Tx"], (RADIX, 0)),
    "ex": (1, 1),
}
_LIMITS = ("lower", "upper", "total_lower", "total_upper")
_DATED = (
    ("q0_5", "both", ("children", "first_birth")),
    *(("q15_60", sex, steps) for sex, steps in ADULT_SOURCES.items()),
)


def published_pages(words: Words, analysis: Analysis) -> dict[str, Page]:
    """By their keys in the catalogue. A page with nothing to show is left out."""
    title = analysis.title or words("book.untitled")
    widths = [*[18] * len(analysis.by), 40, 24, 13, 13, 13, 13, 13, 9, 40, 9]
    figures = {"summary": analysis.headline, "estimates": analysis.table}
    pages = {
        name: Page(title, widths, [_figures(words, analysis, name, rows)] if len(rows) else [])
        for name, rows in figures.items()
    }
    pages["charts"] = Page(title, [40, 9, 22], list(_charts(words, analysis)), apart=True)
    pages["life_tables"] = Page(
        title, [10, *[17] * 7, 9], list(_life_tables(words, analysis)), apart=True
    )
    return {name: page for name, page in pages.items() if page.blocks}


def _scaled(measure: str, value: float) -> Number:
    scale, decimals = SCALES[measure]
    return Number(scale * value, decimals)


def _year(date: float) -> Number:
    return Number(date, 1, grouped=False)


def _source(words: Words, analysis: Analysis, step: str, survey: str) -> str:
    name = words.first(f"step.{step}", f"source.{step}", default=step)
    return f"{name} ({survey})" if survey and len(analysis.surveys) > 1 else name


def _lettered(words: Words, footnotes: Footnotes) -> list[str]:
    return [f"{letter}{words.colon}{meaning}" for meaning, letter in footnotes.letters.items()]


def _figures(words: Words, analysis: Analysis, name: str, table: pd.DataFrame) -> Block:
    footnotes, level = Footnotes(words), words.level(analysis.confidence)
    rows = [
        [
            *(str(row[label]) for label in analysis.by),
            words.label(row),
            words.first(f"unit.{row['measure']}"),
            *(_scaled(row["measure"], row[column]) for column in ("estimate", *_LIMITS)),
            _year(row["date"]),
            _source(words, analysis, row["source"], row["survey"]),
            footnotes.marks(row["flag"], None),
        ]
        for row in records(table)
    ]
    headers = [words(f"key.{column}") for column in ("measure", "unit", "estimate")]
    headers += [words(f"book.{column}", level=level) for column in _LIMITS]
    headers += [words(f"column.{column}") for column in ("date", "source", "flag")]
    notes = [words("book.intervals"), *_lettered(words, footnotes)]
    return Block(words(f"book.about_{name}"), [*analysis.by, *headers], rows, notes)


def _steps(analysis: Analysis, steps: tuple[str, ...]) -> Iterator[tuple[str, str, Result]]:
    for row in records(analysis.steps):
        if row["step"] in steps:
            yield row["step"], row["survey"], analysis.results[row["name"]]


def _charts(words: Words, analysis: Analysis) -> list[Block]:
    """One population's estimates over time; otherwise, the leading figures as bars."""
    dated = [] if analysis.by else list(_dated_charts(words, analysis))
    return dated or list(_bar_charts(words, analysis))


def _chart(words: Words, figure: dict[Any, Any], kind: str, rows: list[list[Any]]) -> Block:
    unit = words.first(f"unit.{figure['measure']}")
    headers = ["", words("column.date"), unit]
    notes = [words("book.unflagged" if kind == "scatter" else "book.see_summary")]
    return Block(words.label(figure), headers, rows, notes, Plot(kind, unit))


def _dated_charts(words: Words, analysis: Analysis) -> Iterator[Block]:
    for measure, sex, steps in _DATED:
        rows = [
            [_source(words, analysis, step, survey), _year(date), _scaled(measure, value)]
            for step, survey, result in _steps(analysis, steps)
            if {"date", measure} <= set(result.table)
            for date, value in result.table.loc[result.table["flag"] == "", ["date", measure]]
            .dropna()
            .to_numpy()
        ]
        if rows:
            yield _chart(words, {"measure": measure, "sex": sex}, "scatter", rows)


def _bar_charts(words: Words, analysis: Analysis) -> Iterator[Block]:
    leading = analysis.headline if len(analysis.headline) else latest(analysis.table)
    for _, own in leading.dropna(subset="estimate").groupby(["measure", "sex"], sort=False):
        ranked = records(own.sort_values("estimate", ascending=False, kind="stable"))
        rows = [
            [
                ", ".join(str(row[label]) for label in analysis.by) or words.label(row),
                _year(row["date"]),
                _scaled(row["measure"], row["estimate"]),
            ]
            for row in ranked
        ]
        yield _chart(words, ranked[0], "column", rows)


def _life_tables(words: Words, analysis: Analysis) -> Iterator[Block]:
    """The table behind each life expectancy of the summary, and then behind the other ones."""
    by = analysis.by
    of_joint = analysis.headline[analysis.headline["source"] == JOINT]
    expectancies = [*records(of_joint), *records(analysis.table)]
    tables: dict[tuple[Any, ...], tuple[pd.DataFrame, Result]] = {}
    for step, survey, result in _steps(analysis, (JOINT, *(f"{sex}_table" for sex in SEXES))):
        frame = result.table
        if step == JOINT:
            if not len(of_joint):
                continue
            frame = result.details["life_tables"]
            frame = frame[np.isclose(frame["date"], of_joint["date"].iloc[0], rtol=0)]
        else:
            frame = frame.assign(sex=step.removesuffix("_table"))
        for labels, own in frame.groupby([*by, "sex"], sort=False, observed=True):
            tables[(step, survey, *map(str, labels))] = own, result
    for row in expectancies:
        key = (row["source"], row["survey"], *(str(row[label]) for label in (*by, "sex")))
        if row["measure"] == "e0" and key in tables and np.isfinite(row["estimate"]):
            yield _life_table(words, analysis, row, *tables[key])


def _life_table(
    words: Words, analysis: Analysis, e0: dict[Any, Any], frame: pd.DataFrame, result: Result
) -> Block:
    footnotes, rows = Footnotes(words), []
    for row in records(frame):
        row["dx"] = row["lx"] * row["qx"]
        ages = age_label(row["age"], np.inf if np.isnan(row["width"]) else row["width"])
        values = [Number(scale * row[c], places) for c, (scale, places) in _LIFE_COLUMNS.items()]
        flags = [*row["flag"].split(";"), *(e0["flag"].split(";") if row["age"] == 0 else [])]
        marks = footnotes.marks(";".join(dict.fromkeys(flags)), result)
        rows.append([ages.replace("-", "–"), *values, marks])
    caption = [
        words("book.life_table"),
        *(str(e0[label]) for label in analysis.by),
        words(f"value.{e0['sex']}"),
        words.number(e0["date"], 1),
        _source(words, analysis, e0["source"], e0["survey"]),
    ]
    headers = [words("column.age"), *(words(f"book.{name}") for name in _LIFE_COLUMNS)]
    notes = [words("book.radix", radix=words.number(RADIX))]
    if span := words.span("e0", e0["lower"], e0["upper"]):
        notes.append(words("book.e0", level=words.level(analysis.confidence), span=span))
    notes += [
        *_lettered(words, footnotes),
        f"{words('column.source')}{words.colon}{words.citation(result.citation)}",
    ]
    return Block(" · ".join(filter(None, caption)), [*headers, words("column.flag")], rows, notes)
