"""The sheets of an analysis that are ready to publish, with the page's labels and units."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.lead_figures import JOINT, latest
from indirecta.analysis.question_layouts import ADULT_SOURCES
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import Row, records
from indirecta.analysis.shrunk_areas import SHRUNK
from indirecta.labels.languages import SCALES, Words
from indirecta.labels.sexes import TWO_SEXES
from indirecta.output.xlsx_pages import Block, Number, Page, Plot
from indirecta.report.area_figures import Compared
from indirecta.report.life_table_sheet import lettered, life_table_block, life_tables_page
from indirecta.report.step_tables import Footnotes
from indirecta.report.whole_first import whole_first
from indirecta.results.result import Result

_LIMITS = ("lower", "upper", "total_lower", "total_upper")
# A chart of more areas than this shows only the highest and the lowest.
_MOST_BARS = 30
_DATED = (
    ("q0_5", "both", ("children", "first_birth")),
    *(("q15_60", sex, steps) for sex, steps in ADULT_SOURCES.items()),
)


def published_pages(words: Words, analysis: Analysis) -> dict[str, Page]:
    """By their keys in the catalogue. A page with nothing to show is left out."""
    title = analysis.title or words("book.untitled")
    widths = [*[22] * len(analysis.by), 40, 24, 13, 13, 13, 13, 13, 9, 40, 9]
    figures = {
        "summary": whole_first(words, analysis, "headline"),
        "estimates": whole_first(words, analysis, "table"),
    }
    pages = {
        name: Page(title, widths, [_figures(words, analysis, name, rows)] if len(rows) else [])
        for name, rows in figures.items()
    }
    pages["charts"] = Page(title, [40, 9, 22], list(_charts(words, analysis)), apart=True)
    blocks = [*_life_tables(words, analysis)]
    if analysis.whole:
        blocks[:0] = _life_tables(words, analysis.whole, words("areas.whole"))
    pages["life_tables"] = life_tables_page(title, blocks)
    return {name: page for name, page in pages.items() if page.blocks}


def _scaled(measure: str, value: float) -> Number:
    scale, decimals = SCALES[measure]
    return Number(scale * value, decimals)


def _year(date: float) -> Number:
    return Number(date, 1, grouped=False)


def _source(words: Words, analysis: Analysis, step: str, survey: str) -> str:
    name = words.first(f"step.{step}", f"source.{step}", default=step)
    return f"{name} ({survey})" if survey and len(analysis.surveys) > 1 else name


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
    notes = [words("book.intervals"), *lettered(footnotes)]
    if analysis.whole and table["source"].isin(SHRUNK).any():
        notes.insert(1, words("book.two_wholes"))
    return Block(words(f"book.about_{name}"), [*analysis.by, *headers], rows, notes)


def _steps(analysis: Analysis, steps: tuple[str, ...]) -> Iterator[tuple[str, str, Result]]:
    for row in records(analysis.steps):
        if row["step"] in steps:
            yield row["step"], row["survey"], analysis.results[row["name"]]


def _charts(words: Words, analysis: Analysis) -> list[Block]:
    """The whole population's estimates over time, and then the areas against it."""
    if not analysis.by:
        return list(_dated_charts(words, analysis)) or list(_lone_bars(words, analysis))
    whole = _dated_charts(words, analysis.whole) if analysis.whole else ()
    named = [replace(one, caption=f"{one.caption} · {words('areas.whole')}") for one in whole]
    return [*named, *(_ranking(words, rows) for rows in Compared(analysis).ranked)]


def _chart(
    words: Words, figure: Row, plot: Plot, rows: list[list[Any]], names: str, *notes: str
) -> Block:
    unit = words.first(f"unit.{figure['measure']}")
    headers = [words(names), words("column.date"), unit]
    return Block(words.label(figure), headers, rows, notes, plot._replace(y_label=unit))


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
            figure, note = {"measure": measure, "sex": sex}, words("book.unflagged")
            yield _chart(words, figure, Plot("scatter"), rows, "column.source", note)


def _bar(name: str, measure: str, date: float, value: float) -> list[Any]:
    return [name, _year(date), _scaled(measure, value)]


def _lone_bars(words: Words, analysis: Analysis) -> Iterator[Block]:
    leading = analysis.headline if len(analysis.headline) else latest(analysis.table)
    for row in records(leading.dropna(subset="estimate")):
        bars = [_bar(words.label(row), row["measure"], row["date"], row["estimate"])]
        yield _chart(words, row, Plot("column"), bars, "key.measure", words("book.see_summary"))


def _ranking(words: Words, ranked: pd.DataFrame) -> Block:
    """From the highest area down, after the same method's figure for the whole."""
    rows, which = records(ranked)[::-1], ""
    if len(rows) > _MOST_BARS:
        each = _MOST_BARS // 2
        which = words.colon + words("book.extremes", count=each, total=words.number(len(rows)))
        rows = rows[:each] + rows[-each:]
    first, measure = rows[0], rows[0]["measure"]
    whole = [_bar(words("areas.whole"), measure, first["whole_date"], first["whole"])]
    whole *= bool(np.isfinite(first["whole"]))
    bars = [*whole, *(_bar(row["area"], measure, row["date"], row["estimate"]) for row in rows)]
    plot = Plot("column", set_apart=len(whole))
    chart = _chart(words, first, plot, bars, "areas.area", words("book.see_summary"))
    return replace(chart, caption=chart.caption + which)


def _life_tables(words: Words, analysis: Analysis, whose: str = "") -> Iterator[Block]:
    """The table behind each life expectancy of the summary, and then behind the other ones."""
    by = analysis.by
    of_joint = analysis.headline[analysis.headline["source"] == JOINT]
    parts = [part[part["measure"] == "e0"] for part in (of_joint, analysis.table)]
    if by:
        compared = Compared(analysis)
        parts = [compared.in_order(part) for part in parts]
        # The whole's own tables stand for a total's.
        totals = [name for name, role in compared.roles.items() if role == "whole"]
        if analysis.whole:
            parts = [part[~compared.named(part)["area"].isin(totals)] for part in parts]
    tables: dict[tuple[Any, ...], tuple[pd.DataFrame, Result]] = {}
    for step, survey, result in _steps(analysis, (JOINT, *(f"{sex}_table" for sex in TWO_SEXES))):
        frame = result.table
        if step == JOINT:
            if not len(of_joint):
                continue
            frame = result.details["life_tables"]
            frame = frame[np.isclose(frame["date"], of_joint["date"].iloc[0], rtol=0)]
        else:
            frame = frame.assign(sex=step.removesuffix("_table"))
        for group, own in frame.groupby([*by, "sex"], sort=False, observed=True):
            tables[(step, survey, *map(str, group))] = own, result
    for e0 in (row for part in parts for row in records(part.dropna(subset="estimate"))):
        labels = [str(e0[label]) for label in by]
        if (found := tables.get((e0["source"], e0["survey"], *labels, e0["sex"]))) is None:
            continue
        names = [whose, *labels, words(f"value.{e0['sex']}"), words.number(e0["date"], 1)]
        names.append(_source(words, analysis, e0["source"], e0["survey"]))
        span = words.span("e0", e0["lower"], e0["upper"])
        notes = [words("book.e0", level=words.level(analysis.confidence), span=span)] * bool(span)
        yield life_table_block(words, names, *found, notes=notes, e0_flags=e0["flag"])
