"""The workbook of an analysis: its contents, the sheets to publish, a key, and then the data."""

import pandas as pd

from indirecta.analysis.result import Analysis
from indirecta.labels.languages import Words
from indirecta.output.xlsx_format import Sheet, sheet_names
from indirecta.output.xlsx_pages import Block, Link, Page
from indirecta.report.column_key import column_rows, key_page, measure_rows
from indirecta.report.published_sheets import published_pages
from indirecta.report.sheets import WHOLE, analysis_tables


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
    contents = [Block(words("book.to_read"), headers, to_read, [f"indirecta {analysis.version}"])]
    data: dict[str, list[list[object]]] = {}
    for name in tables:
        caption = "book.whole_data" if name.startswith(WHOLE) else "book.data"
        data.setdefault(caption, []).append([Link(tabs[name]), _holds(words, name)])
    contents += [Block(words(caption), headers, rows) for caption, rows in data.items()]
    return {
        own["contents"]: Page(title, [36, 90], contents),
        **{own[key]: page for key, page in pages.items()},
        own["key"]: key_page(words, title, _key(words, analysis, tables, tabs)),
        **tables,
    }


def _holds(words: Words, name: str) -> str:
    step, _, part = name.removeprefix(WHOLE).partition(".")
    subject = words.first(f"book.holds_{step}", f"step.{step}", default=step)
    detail = words.first(f"part.{part}", f"book.part_{part}", default=part)
    return f"{subject}{words.colon}{detail[0].lower()}{detail[1:]}" if part else subject


def _key(
    words: Words, analysis: Analysis, tables: dict[str, pd.DataFrame], tabs: dict[str, str]
) -> list[list[str]]:
    both = [*filter(None, [analysis.whole]), analysis]
    functions = {
        step: one.results[name].function
        for one in both
        for step, name in zip(one.steps["step"], one.steps["name"], strict=True)
    }
    rows = []
    for name, frame in tables.items():
        step, _, part = name.removeprefix(WHOLE).partition(".")
        of = (functions[step], part or "table") if step in functions else ("analyze", step)
        rows += column_rows(words, tabs[name], frame, of, analysis.by)
    measures = [m for one in both for m in (*one.table["measure"], *one.headline["measure"])]
    return rows + measure_rows(words, "table, headline", measures)
