"""Tell the rows of a table by age apart: age groups, totals and unknown ages."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from indirecta.labels import words
from indirecta.labels.ages import parse_age
from indirecta.labels.headers import kind_of, phrase, phrases, plain_name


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


def age_column(headers: Sequence[str], columns: Sequence[Sequence[Any]]) -> int | None:
    """The column of the rows' ages: by its header, or else because it holds age groups."""
    named = [i for i, header in enumerate(headers) if kind_of(header) == "age"]
    if named:
        return min(named, key=lambda i: plain_name(headers[i]) != "age")
    for position, cells in enumerate(columns):
        first = [cell for cell in cells[:40] if cell != ""]
        groups = sum(isinstance(cell, str) and parse_age(cell)[1] == 5 for cell in first)
        if groups > 1 and 3 * groups > len(first):
            return position
    return None


def names_populations(header: str, before_ages: bool) -> bool:
    """Whether a column tells populations apart, going by its header and its place."""
    kind = kind_of(header)
    return kind == "label" or (kind == "unknown" and before_ages and header != "flag")
