"""The sheet of a workbook that says what each column of its data holds."""

from collections.abc import Collection, Iterable

from indirecta.labels.column_meanings import explained
from indirecta.labels.languages import SCALES, Words
from indirecta.output.xlsx_pages import Block, Page


def key_page(words: Words, title: str, rows: list[list[str]]) -> Page:
    keys = ("template.sheet", "book.column", "template.meaning", "key.unit")
    block = Block(words("book.about_key"), [words(key) for key in keys], rows)
    return Page(title, [34, 30, 62, 44], [block])


def column_rows(
    words: Words, tab: str, columns: Iterable[object], of: tuple[str, str], by: Collection[str]
) -> list[list[str]]:
    """`of` is the function that made the columns, and the name of its table."""
    labels = (words("key.labels"), "")
    return [
        [tab, name, *(labels if name in by else explained(words.language, name, *of))]
        for name in map(str, columns)
    ]


def measure_rows(words: Words, tabs: str, measures: Iterable[str]) -> list[list[str]]:
    """For tables that name their figures in a column `measure`."""
    return [
        [
            tabs,
            f"measure = {measure}",
            explained(words.language, measure)[0],
            _unit(words, measure),
        ]
        for measure in dict.fromkeys(measures)
    ]


def _unit(words: Words, measure: str) -> str:
    if not (unit := words.first(f"unit.{measure}")) or measure not in SCALES:
        return ""
    scale = SCALES[measure][0]
    return unit if scale == 1 else words("book.scaled", scale=words.number(scale), unit=unit)
