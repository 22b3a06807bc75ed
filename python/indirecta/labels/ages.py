"""Read the ages that label a table's rows."""

import datetime
import re
import unicodedata
from functools import lru_cache
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.labels.headers import plain_name
from indirecta.labels.marks import unmarked

OLDEST = 130
_UNREADABLE = (np.nan, np.nan)

# These match a label after `plain_name`, with its signs spelled out and without its unit.
_UNIT = re.compile(
    r"(?<![a-z])(?:years?|yrs?|anos?|ans?|old|of_age|aged?|de_edad|de_idade)(?![a-z])"
)
_RANGE = re.compile(r"(?:de |from |entre )?(\d+) ?(?:dash|to|a|al|ate|y|et|e) ?(\d+)")
_UNDER = re.compile(
    r"(?:under|less than|menos de|menor(?:es)?(?: de| a)?|moins d[e]?) ?(\d+|un|um|one)"
)
_MORE = r"(?:plus|over|above|older|more|up|mas|mais|mayores)"
_OPEN = re.compile(rf"(?:de )?(\d+) ?(?:(?:and|or|y|o|et|ou|e|dash) )?{_MORE}|at least (\d+)")
# A dash that leads nowhere.
OPEN_DASH = re.compile(r"(\d+)\s*[-–—]")
_OVER = re.compile(rf"(?:{_MORE}|mayor)(?: than| de)? (\d+)")
_UP_TO = re.compile(
    r"(?:up to|hasta|ate|jusqu a) (\d+)|(\d+) (?:and|or|y|o|et|ou|e) (?:under|less|menos|moins)"
)
_SIGNS = {">=": "at least", "≥": "at least", "<=": "up to", "≤": "up to", "⩽": "up to"}
_SIGNS |= {"<": "under", ">": "over", "+": "plus"}
_INTERVAL = re.compile(r"([\[(])\s*(-?\d+)(?:\.0)?\s*[,;-]\s*(\d+|\+?inf)(?:\.0)?\s*([\])\[])")

# The groups that a spreadsheet takes for dates, and the months that they come out as.
_DATE_LIKE = {(0, 4), (1, 4), (5, 9), (10, 14), (5, 14), (10, 19)}
_MONTHS = {"jan": 1, "ene": 1, "apr": 4, "abr": 4, "avr": 4, "may": 5, "mai": 5}
_MONTHS |= {"sep": 9, "set": 9, "oct": 10, "out": 10}
_SERIAL_ORIGIN = datetime.date(1899, 12, 30)


@lru_cache(maxsize=4096, typed=True)
def parse_age(label: Any) -> tuple[float, float]:
    """The lower bound and width of an age label.

    A bare number has an unknown (NaN) width and an open group an infinite one. Both are NaN
    for a label that is not an age.
    """
    if isinstance(label, Real) and not isinstance(label, bool) and 0 <= float(label) <= OLDEST:
        return (float(label), np.nan) if float(label).is_integer() else _UNREADABLE
    # A footnote mark would otherwise become a digit.
    text = unmarked(group_behind_date(label) or str(label)).rstrip("¹²³⁴⁵⁶⁷⁸⁹")
    text = unicodedata.normalize("NFKC", text)
    text = text.strip().lstrip("'").casefold()
    lower, end = _bounds(text) if len(text) < 60 else _UNREADABLE
    # 75-999 is how some programs write 75+.
    end = np.inf if end in (200, 999, 1000) else end
    is_age = 0 <= lower <= OLDEST and not end <= lower and not OLDEST + 1 < end < np.inf
    return (lower, end - lower) if is_age else _UNREADABLE


def _bounds(text: str) -> tuple[float, float]:
    """The first age of a group, and the first age after it."""
    if match := re.fullmatch(r"(\d+)(?:[.,]0{1,2}|\.0{4,})?", text):
        return int(match[1]), np.nan
    if match := _INTERVAL.fullmatch(text):
        return int(match[2]) + (match[1] == "("), float(match[3]) + (match[4] == "]")
    if match := OPEN_DASH.fullmatch(text):
        return int(match[1]), np.inf
    if re.search(r"\d[.,]\d", text):
        return _UNREADABLE
    text = re.sub(r"[-‐-―−_]+", " dash ", text)
    for sign, word in _SIGNS.items():
        text = text.replace(sign, f" {word} ")
    said = " ".join(_UNIT.sub("", plain_name(text)).replace("_", " ").split())
    if said.isdecimal():
        return int(said), np.nan
    if match := _RANGE.fullmatch(said):
        return int(match[1]), int(match[2]) + 1
    if match := _UNDER.fullmatch(said):
        return 0, int(match[1]) if match[1].isdecimal() else 1
    if match := _UP_TO.fullmatch(said):
        return 0, int(match[1] or match[2]) + 1
    if match := _OPEN.fullmatch(said):
        return int(match[1] or match[2]), np.inf
    if match := _OVER.fullmatch(said):
        # "Over 59" and "over 60" are both written for 60+.
        return int(match[1]) + (int(match[1]) % 5 != 0), np.inf
    return _UNREADABLE


def group_behind_date(label: Any) -> str | None:
    """The age group that a spreadsheet has turned into this date, such as 5-9 for 05-Sep."""
    text = str(label).strip().casefold()
    if re.fullmatch(r"[34]\d{4}(\.0)?", text):
        text = str(_SERIAL_ORIGIN + datetime.timedelta(int(text[:5])))
    parts = re.findall(r"\d+|[a-z]+", re.sub(r"[ t]00:00.*", "", text[:40]))
    named = [_MONTHS.get(part[:3], -1) for part in parts if part.isalpha()]
    if len(named) > 1 or -1 in named or not 2 - len(named) < len(parts) <= 3:
        return None
    numbers = [int(p) if p.isdecimal() else named[0] for p in parts]
    if len(numbers) == 2:
        pairs = [(numbers[0] % 100, numbers[1] % 100)]
    else:
        year = numbers.pop(0 if numbers[0] > 31 else 2)
        # Oct-14 is stored as the first day of October 2014.
        pairs = [(numbers[0], numbers[1]), *[(max(numbers), year % 100)] * (1 in numbers)]
        # 0-4 is stored as 1 April 2000, which is not 1-4.
        pairs = pairs[::-1] if year % 100 == 0 else pairs
    groups = [(min(pair), max(pair)) for pair in pairs]
    return next((f"{low}-{high}" for low, high in groups if (low, high) in _DATE_LIKE), None)


def parse_ages(labels: Any) -> tuple[Array, Array]:
    """Lower bounds and widths for a column of age labels."""
    if len(labels) < 100:
        parsed = np.array([parse_age(label) for label in np.asarray(labels).tolist()], dtype=float)
        return parsed[:, 0], parsed[:, 1]
    is_coded = isinstance(labels, pd.Categorical)
    codes, distinct = (labels.codes, labels.categories) if is_coded else pd.factorize(labels)
    parsed = np.array([*map(parse_age, distinct.tolist()), _UNREADABLE], dtype=float)
    codes = codes.astype(np.intp, copy=False)
    return parsed[codes, 0], parsed[codes, 1]


def age_label(lower: float, width: float = 5) -> str:
    """How a message names an age group."""
    if np.isinf(width):
        return f"{lower:g}+"
    return f"{lower:g}-{lower + width - 1:g}" if width > 1 else f"{lower:g}"
