"""The sheet of a workbook that says what each column of its data holds."""

import re
from collections.abc import Collection, Iterable

from indirecta.labels.languages import SCALES, Words
from indirecta.output.xlsx_pages import Block, Page

_ERROR = re.compile(r"(.+?)_(total_se|total_lower|total_upper|total|se|lower|upper|direct|whole)")


def key_page(words: Words, title: str, rows: list[list[str]]) -> Page:
    keys = ("template.sheet", "book.column", "template.meaning", "key.unit")
    block = Block(words("book.about_key"), [words(key) for key in keys], rows)
    return Page(title, [34, 30, 62, 44], [block])


def column_rows(
    words: Words, tab: str, columns: Iterable[object], function: str, by: Collection[str]
) -> list[list[str]]:
    return [
        [tab, name, *((words("key.labels"), "") if name in by else _meaning(words, name, function))]
        for name in map(str, columns)
    ]


def measure_rows(words: Words, tabs: str, measures: Iterable[str]) -> list[list[str]]:
    """For tables that name their figures in a column `measure`."""
    return [
        [
            tabs,
            f"measure = {measure}",
            words.first(f"measure.{measure}", f"key.{measure}", f"column.{measure}"),
            _unit(words, measure),
        ]
        for measure in dict.fromkeys(measures)
    ]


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
