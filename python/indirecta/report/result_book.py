"""The workbook of one result: its tables first, for programs, and then the sheets to read."""

from collections.abc import Iterator
from typing import Any

from indirecta.labels.languages import Words
from indirecta.output.answer import Figure, figures, whole_figure
from indirecta.output.formats import parts_of
from indirecta.output.xlsx_format import Sheet, result_sheets, sheet_names
from indirecta.output.xlsx_pages import Block, Number, Page
from indirecta.report.column_key import column_rows, key_page
from indirecta.report.life_table_sheet import (
    LIFE_COLUMNS,
    lettered,
    life_table_block,
    life_tables_page,
)
from indirecta.report.step_tables import Footnotes, header, notes
from indirecta.results.result import Result


def result_book(result: Result, language: str) -> dict[str, Sheet]:
    words, tables = Words(language), result_sheets(result)
    title = words.title(result.title, words.first(f"method.{result.function}"))
    sheets: dict[str, Sheet] = {**tables, words("book.summary"): _summary(words, result, title)}
    if blocks := list(_life_tables(words, result)):
        sheets[words("book.life_tables")] = life_tables_page(title, blocks)
    rows = [
        row
        for tab, (part, frame) in zip(sheet_names(tables), parts_of(result).items(), strict=False)
        for row in column_rows(words, tab, frame, (result.function, part), result.by)
    ]
    return sheets | {words("book.key"): key_page(words, title, rows)}


def _summary(words: Words, result: Result, title: str) -> Page:
    footnotes = Footnotes(words)
    found = [*whole_figure(result), *figures(result)]
    blocks = [_answer(words, result, figure, footnotes) for figure in found]
    said = [
        *lettered(footnotes),
        *(text for texts in notes(words, result) for text in texts),
        f"{words('column.source')}{words.colon}{words.citation(result.citation)}",
    ]
    shown = {name for figure in found for name in figure.numbers}
    # The joint model's own notes say what its intervals allow for.
    if "lower" in shown and result.function != "joint_model":
        allowed = words.first(f"book.intervals_{result.function}", "book.intervals_alone")
        said.insert(0, allowed + f" {words('book.with_total')}" * ("total_lower" in shown))
    blocks.append(Block(words("column.flag"), [], [], said))
    columns = max(6, *(len(block.headers) for block in blocks))
    return Page(title, [19] * columns, blocks, opens=True)


def _answer(words: Words, result: Result, figure: Figure, footnotes: Footnotes) -> Block:
    level = words.level(result.settings.get("confidence", 0.95))
    headers: list[str] = []
    columns: list[list[Any]] = []
    for name in figure.keys:
        cells = figure.cells[name]
        is_ours = name not in result.by
        headers.append(words.first(f"column.{name}", f"key.{name}") if is_ours else name)
        said = [words.first(f"value.{cell}") or words.note(cell) or cell for cell in cells]
        columns.append(said if is_ours else cells)
    for name, (values, places) in figure.numbers.items():
        text = words.first(f"book.{name}", "column.date" * (name == "date"), f"key.{name}")
        headers.append(text.format(level=level))
        columns.append([Number(value, places, grouped=name != "date") for value in values])
    if "flag" in figure.cells:
        headers.append(words("column.flag"))
        columns.append([footnotes.marks(flags, result) for flags in figure.cells["flag"]])
    caption = words.note(figure.label) or header(words, result.estimate, result.function)
    return Block(caption, headers, [list(row) for row in zip(*columns, strict=True)])


def _life_tables(words: Words, result: Result) -> Iterator[Block]:
    table, by = result.table, result.by
    if not {"age", "width", *LIFE_COLUMNS} - {"dx"} <= set(table):
        return
    for labels, own in table.groupby(by, sort=False, observed=True) if by else [((), table)]:
        if own["lx"].iloc[0] > 0:
            yield life_table_block(words, [*map(str, labels)], own, result, "book.radix_first")
