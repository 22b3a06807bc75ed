"""The stretches of time before each interview over which a history is counted.

A date is a century month code, 12 (year - 1900) + month. A window is the months from `start` up
to but not including `stop`, and never holds the month of the interview.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.options import as_list, number

# Ages of childhood in months, and five-year groups of mothers and of siblings.
SEGMENTS = np.array([0, 1, 3, 6, 12, 24, 36, 48, 60])
MOTHERS_AGES = np.arange(15, 50, 5)
SIBLINGS_AGES = np.arange(15, 60, 5)
# For own children: their ages, how much older a mother may be, and the women who were once 15-49.
OWN_CHILDREN_AGES = np.arange(15)
AGE_GAPS = np.arange(10, 55)
WOMEN_NEEDED = np.arange(15, 65)
# The last year is low enough that a year cannot pass for a century month code.
FIRST_YEAR, LAST_YEAR = 1800, 2049
_MOST_WINDOWS = 40


def century_month(year: Any, month: Any) -> Any:
    return (year - 1900) * 12 + month


def middle_of(month: Array) -> Array:
    """A century month code as a decimal year."""
    return 1900 + (month - 0.5) / 12


@dataclass(frozen=True)
class Window:
    """`start` and `stop` are century months if `in_calendar`, or else months from the interview."""

    label: str
    start: int
    stop: int
    in_calendar: bool = False


def read_windows(months_back: Any, calendar_years: Any, usual: list[int]) -> list[Window]:
    if calendar_years is None:
        return _before_interview(usual if months_back is None else months_back)
    if months_back is not None:
        raise InputError("Give months_back or calendar_years, not both.")
    years = _whole_numbers("calendar_years", calendar_years, FIRST_YEAR, LAST_YEAR)
    if len(years) not in (1, 2) or years[0] > years[-1]:
        raise InputError("calendar_years must be the first year and the last, such as 2010, 2014.")
    label = "-".join(map(str, dict.fromkeys(years)))
    return [Window(label, century_month(years[0], 1), century_month(years[-1] + 1, 1), True)]


def _before_interview(months_back: Any) -> list[Window]:
    bounds = _whole_numbers("months_back", months_back, 0, 600)
    bounds = [0, *bounds] if len(bounds) == 1 else bounds
    if not bounds or (np.diff(bounds) <= 0).any():
        raise InputError(
            "months_back must list the bounds of the windows in rising order, such as 0, 60, 120."
        )
    if len(bounds) > _MOST_WINDOWS + 1:
        raise InputError(f"months_back may make at most {_MOST_WINDOWS} windows.")
    unit, name = (1, "months") if any(bound % 12 for bound in bounds) else (12, "years")
    windows = []
    for near, far in pairwise(bounds):
        span = "-".join(map(str, dict.fromkeys([near // unit, far // unit - 1])))
        windows.append(Window(f"{span} {name} back", -far, -near))
    return windows


def _whole_numbers(name: str, values: Any, low: int, high: int) -> list[int]:
    numbers = [number(name, value, low, high) for value in as_list(values)]
    if any(value % 1 for value in numbers):
        raise InputError(f"{name} must hold whole numbers.")
    return [int(value) for value in numbers]
