"""Numbers as they are written in any locale, and the rule for 1.586."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from indirecta.errors import InputError
from indirecta.files.messages import with_option
from indirecta.labels.headers import kind_of, plain_name, usual_name
from indirecta.results.replicates import is_replicate

POINT, COMMA = ".", ","
OTHER_MARK = {POINT: COMMA, COMMA: POINT}


@lru_cache
def _pattern(decimal: str) -> re.Pattern[str]:
    mark, group = re.escape(decimal), re.escape(OTHER_MARK[decimal])
    # The third form is India's: 12,34,567.
    whole = rf"\d+|[1-9]\d{{0,2}}(?:[ '’{group}]\d{{3}})+|[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}"
    return re.compile(rf"[+-]?(?:(?:{whole})(?:{mark}\d*)?|{mark}\d+)(?:[eE][+-]?\d+)?", re.ASCII)


def read_number(text: str, decimal: str) -> int | float | None:
    """The number that `text` is with this decimal mark, if it is one."""
    if not text.isascii():
        # Superscripts are footnote marks, and must not become digits.
        if any(unicodedata.category(letter) == "No" for letter in text):
            return None
        text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-")
    if len(text) > 60 or not _pattern(decimal).fullmatch(text):
        return float(text) if text.lower() in ("inf", "-inf") else None
    bare = re.sub(rf"[ '’{OTHER_MARK[decimal]}]", "", text).replace(COMMA, POINT)
    return int(bare) if bare.lstrip("+-").isdecimal() else float(bare)


def is_number(cell: object) -> bool:
    if isinstance(cell, str):
        return any(read_number(cell, mark) is not None for mark in OTHER_MARK)
    return isinstance(cell, int | float) and not isinstance(cell, bool)


@dataclass
class Marks:
    """What a column's text shows: a cell for each decimal mark, and for each doubtful one."""

    header: str
    proven: dict[str, str]
    doubtful: dict[str, str]

    @classmethod
    def of(cls, header: str, texts: Iterable[str]) -> "Marks":
        marks = cls(header, {}, {})
        for text in texts:
            if text.isdecimal():
                continue
            as_point, as_comma = read_number(text, POINT), read_number(text, COMMA)
            if (as_point is None) != (as_comma is None):
                marks.proven.setdefault(COMMA if as_point is None else POINT, text)
            elif as_point != as_comma:
                marks.doubtful.setdefault(COMMA if COMMA in text else POINT, text)
        return marks

    @property
    def is_count(self) -> bool:
        """A life table's survivors are counts too, if they start from 100.000."""
        has_radix = not {"100.000", "100,000"}.isdisjoint(self.doubtful.values())
        is_survivors = has_radix and plain_name(self.header) in ("lx", "l_x")
        return is_survivors or kind_of(self.header) == "count"


def decimal_marks(columns: Sequence[Marks], stated: str | None) -> tuple[list[str], list[str]]:
    """The decimal mark with which to read each column's doubtful cells, and notes.

    A column's own cells settle it, then the option, then what the columns hold.
    """
    marks = [_own_mark(column, stated) for column in columns]
    pending = [i for i, column in enumerate(columns) if column.doubtful and not marks[i]]
    shown = [(column, mark) for column, mark in zip(columns, marks, strict=True) if mark]
    in_file = {mark for _, mark in shown}
    in_counts = {mark for column, mark in shown if column.is_count}
    weighted = any(
        is_replicate(column.header) or usual_name(column.header) == "sample_size"
        for column in columns
    )
    notes = []
    # Counts come first, because they tell how to read the other columns.
    for i in sorted(pending, key=lambda i: not columns[i].is_count):
        column = columns[i]
        ((sign, text),) = column.doubtful.items()
        candidates = in_file
        if column.is_count and in_counts:
            candidates = in_counts
        elif column.is_count and not weighted:
            candidates = in_file = in_file | {OTHER_MARK[sign]}
        if len(candidates) != 1:
            raise _cannot_tell(column.header, sign, text)
        (marks[i],) = candidates
        if marks[i] != sign:
            notes.append(
                f"In column {column.header!r}, {text} was read as {text.replace(sign, '')}."
            )
    return [mark or stated or POINT for mark in marks], notes


def _own_mark(column: Marks, stated: str | None) -> str:
    """The mark that a column settles by itself or with the option; empty if it does not."""
    marks = {*column.proven, *[stated] * bool(stated)}
    if not column.doubtful:
        return next(iter(column.proven)) if len(column.proven) == 1 else ""
    if len(marks or column.doubtful) > 1:
        cells = " and ".join([*column.doubtful.values(), *column.proven.values()])
        option = f' with "{stated}" as the decimal mark' * bool(stated)
        raise InputError(
            f"Column {column.header!r} holds {cells}, which do not go together{option}. Write "
            "its numbers with one decimal mark and no thousands mark."
        )
    if marks:
        return str(marks.pop())
    return next(iter(column.doubtful)) if kind_of(column.header) == "measure" else ""


def _cannot_tell(header: str, sign: str, text: str) -> InputError:
    return InputError(
        f"Column {header!r} holds {text}, which may be {text.replace(sign, '')} or a number with "
        f"three decimals. If it is {text.replace(sign, '')}, {with_option('thousands', sign)}; if "
        f"not, {with_option('decimal', sign)}.",
        argument="decimal",
    )
