"""The workbook of an analysis: its contents, the sheets to publish, a key, and then the data."""

import re

import pandas as pd

from indirecta.analysis.result import Analysis
from indirecta.labels.languages import SCALES, Words
from indirecta.output.xlsx_format import Sheet, sheet_names
from indirecta.output.xlsx_pages import Block, Link, Page
from indirecta.report.published_sheets import published_pages
from indirecta.report.sheets import analysis_tables

_ERROR = re.compile(r"(.+?)_(total_se|total_lower|total_upper|total|se|lower|upper)")


def analysis_book(analysis: Analysis) -> dict[str, Sheet]:
    words = Words(analysis.language)
    tables = analysis_tables(analysis, for_reading=True)
    pages = published_pages(words, analysis)
    own = {key: words(f"book.{key}") for key in ("contents", *pages, "key")}
    names = sheet_names([*own.values(), *tables])
    tabs = dict(zip(tables, names[len(own) :], strict=True))
    title = analysis.title or words("book.untitled")
    headers = [words("template.sheet"), words("book.holds")]
    to_read = [[Link(own[key]), words(f"book.about_{key}")] for key in (*pages, "key")]
    data = [[Link(tabs[name]), _holds(words, name)] for name in tables]
    contents = [
        Block(words("book.to_read"), headers, to_read, [f"indirecta {analysis.version}"]),
        Block(words("book.data"), headers, data),
    ]
    return {
        own["contents"]: Page(title, [32, 90], contents),
        **{own[key]: page for key, page in pages.items()},
        own["key"]: Page(title, [30, 30, 62, 44], [_key(words, analysis, tables, tabs)]),
        **tables,
    }


def _holds(words: Words, name: str) -> str:
    step, _, part = name.partition(".")
    subject = words.first(f"book.holds_{step}", f"step.{step}", default=step)
    detail = words.first(f"part.{part}", f"book.part_{part}", default=part)
    return f"{subject}{words.colon}{detail[0].lower()}{detail[1:]}" if part else subject


def _key(
    words: Words, analysis: Analysis, tables: dict[str, pd.DataFrame], tabs: dict[str, str]
) -> Block:
    steps = zip(analysis.steps["step"], analysis.steps["name"], strict=True)
    functions = {step: analysis.results[name].function for step, name in steps}
    rows = []
    for name, frame in tables.items():
        function = functions.get(name.partition(".")[0], name)
        for column in map(str, frame):
            is_area = column in analysis.by
            said = (words("key.area"), "") if is_area else _meaning(words, column, function)
            rows.append([tabs[name], column, *said])
    rows += [
        ["table, headline", f"measure = {measure}", _measure(words, measure), _unit(words, measure)]
        for measure in dict.fromkeys([*analysis.table["measure"], *analysis.headline["measure"]])
    ]
    headers = ("template.sheet", "book.column", "template.meaning", "key.unit")
    return Block(words("book.about_key"), [words(key) for key in headers], rows)


def _measure(words: Words, measure: str) -> str:
    return words.first(f"measure.{measure}", f"key.{measure}", f"column.{measure}")


def _meaning(words: Words, column: str, function: str) -> tuple[str, str]:
    """What a column holds, and its unit if it has one that the report changes."""
    own = words.first(f"key.{function}.{column}", f"column.{function}.{column}")
    general = words.first(f"key.{column}", f"measure.{column}", f"column.{column}")
    if not (own or general) and (error := _ERROR.fullmatch(column)):
        estimate, unit = _meaning(words, error[1], function)
        return f"{estimate}{words.colon}{words(f'key.{error[2]}').lower()}", unit
    text = own or general or words.first(f"choice.{column}", default=column)
    return text, "" if own else _unit(words, column)


def _unit(words: Words, measure: str) -> str:
    if not (unit := words.first(f"unit.{measure}")) or measure not in SCALES:
        return ""
    scale = SCALES[measure][0]
    return unit if scale == 1 else words("book.scaled", scale=words.number(scale), unit=unit)
