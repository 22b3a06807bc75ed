"""Tell the rows of a table by age apart: age groups, totals and unknown ages."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from indirecta.labels import words
from indirecta.labels.ages import parse_age
from indirecta.labels.headers import is_loose, kind_of, phrase, phrases, plain_name

_NOTE = re.compile(r"(?:sources?|fuentes?|fontes?|not[ae]s?)\b|[*#`]|\(\w\)|\w/ ", re.IGNORECASE)


def is_age(cell: Any) -> bool:
    return not np.isnan(parse_age(cell)[0])


@lru_cache(maxsize=4096)
def is_total(cell: Any) -> bool:
    said = phrase(str(cell))
    starts_so = said[:1] in (("total",), ("totales",), ("totals",), ("totaux",), ("subtotal",))
    return (
        starts_so
        # Excel's subtotals in English.
        or said[-1:] == ("total",)
        or said[:2] in (("sub", "total"), ("sous", "total"))
        or said in phrases(words.TOTALS)
    )


@lru_cache(maxsize=4096)
def is_unknown_age(cell: Any) -> bool:
    said = tuple(word for word in phrase(str(cell)) if word not in ("age", "edad", "idade"))
    return said in phrases(words.UNKNOWN)


def is_group(cell: Any) -> bool:
    """Whether a cell is a five-year group, which nothing but an age looks like."""
    return isinstance(cell, str) and parse_age(cell)[1] == 5


def holds_groups(cells: Sequence[Any]) -> bool:
    first = [cell for cell in cells[:200] if cell != ""]
    groups = [cell for cell in first if is_group(cell)]
    return len(set(groups)) > 1 and 3 * sum(map(is_age, first)) > len(first) < 8 * len(groups)


def holds_ages(cells: Sequence[Any]) -> bool:
    """Whether cells are age groups, or their lower bounds: 15, 20, 25."""
    ages = [parse_age(cell)[0] for cell in cells[:5]]
    return holds_groups(cells) or (
        len(ages) > 3 and ages[-2] % 5 == 0 and ages[-1] - ages[-2] == 5 == ages[-2] - ages[-3]
    )


def age_column(headers: Sequence[str], columns: Sequence[Sequence[Any]]) -> int | None:
    """The column of the rows' ages: by its header, or else because it holds age groups."""
    named = [i for i, header in enumerate(headers) if kind_of(header) == "age"]
    if named:
        return min(named, key=lambda i: (is_loose(headers[i]), plain_name(headers[i]) != "age"))
    found = next((i for i, cells in enumerate(columns) if holds_groups(cells)), None)
    if found is None and columns and headers[0] == "x" and all(map(is_age, columns[0][:3])):
        return 0
    return 0 if found is None and columns and not headers[0] and holds_ages(columns[0]) else found


def names_populations(header: str, before_ages: bool) -> bool:
    """Whether a column tells populations apart, going by its header and its place."""
    kind = kind_of(header)
    return kind == "label" or (kind == "unknown" and before_ages and header != "flag")


def is_marked_as_note(row: Sequence[Any]) -> bool:
    return _NOTE.match(str(next(cell for cell in row if cell != ""))) is not None
