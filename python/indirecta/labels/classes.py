"""The labels that divide a table's people: sexes, residence, years and numbers of children."""

import re
from functools import lru_cache
from typing import Any

import numpy as np

from indirecta.labels import words
from indirecta.labels.headers import phrase, phrases, plain_name, word_set
from indirecta.labels.marks import unmarked
from indirecta.labels.sexes import sex_named

# The column that states the mean number of children in the open class.
OPEN_PARITY = "open_parity"

_CHILDREN = r"(?: (?:child|children|hij[oa]s?|enfants?|filh[oa]s?)(?: as| s)?)?"
_MORE = r"(?:plus|more|over|above|up|higher|greater|mas|mais)"
_ABOVE = re.compile(r"\b(?:more than|greater than|over|above|mas de|plus de|mais de) (\d\d?)\b")
_AT_LEAST = re.compile(r"\b(?:at least|al menos|au moins|pelo menos) (\d\d?)\b")
_CLASS = re.compile(
    rf"(?:^| )(\d\d?)(?: (?:to|a) (\d\d?))?{_CHILDREN}((?: (?:and|or|y|o|et|ou|e))? {_MORE})?"
    rf"{_CHILDREN}$"
)


def is_year(cell: Any) -> bool:
    return re.fullmatch(r"(1[6-9]|2[01])\d\d", str(cell)) is not None


@lru_cache(maxsize=4096)
def division_of(label: str) -> str:
    """Whether a label is a "sex", a "residence" or a "year"; empty for any other."""
    said = [word for word in phrase(unmarked(label)) if word not in word_set(words.WITH_DIVISION)]
    if sex_named(" ".join(said)):
        return "sex"
    if len(said) == 1 and said[0] in word_set(words.RESIDENCE):
        return "residence"
    return "year" if len(said) == 1 and is_year(said[0]) else ""


@lru_cache(maxsize=4096)
def split_class(header: str) -> tuple[str, float, float] | None:
    """The words before a closing number of children, and its least and most: 3+ is 3 to inf."""
    text = re.sub(r"(?<=\d)\.0$", "", unmarked(header)).replace("+", " plus ")
    text = re.sub(r"≥|>=", " at least ", text).replace(">", " more than ")
    text = re.sub(r"(?<=\d)\s*[-–]\s*(?=\d)", " to ", re.sub(r"(?<=\d)\s*[-–]$", " plus", text))
    text = plain_name(re.sub(r"(?<=[a-zA-Z])(?=\d)", " ", text)).replace("_", " ")
    text = _ABOVE.sub(lambda m: f"{int(m[1]) + 1} plus", _AT_LEAST.sub(r"\1 plus", text))
    if match := _CLASS.search(text):
        least = int(match[1])
        return text[: match.start()], least, np.inf if match[3] else int(match[2] or least)
    said = text.split()
    for start in range(len(said)):
        rest = " ".join(said[start:])
        if phrase(rest) in phrases(words.NO_CHILDREN):
            return " ".join(said[:start]), 0, 0
    return None
