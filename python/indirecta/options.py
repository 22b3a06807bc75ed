"""Checks on the arguments that choose between named alternatives."""

import re
from collections.abc import Iterable
from numbers import Real
from typing import Any

import numpy as np

from indirecta.errors import InputError


def choose(name: str, value: Any, choices: Iterable[str]) -> str:
    """Return the choice that `value` spells, whatever its case, dashes or spaces."""
    known = list(choices)
    spelled = "_".join(str(value).lower().replace("-", " ").split())
    if spelled not in known:
        raise InputError(
            f"Unknown {name} {value!r}. Use one of: {', '.join(known)}.",
            argument=name,
            allowed=tuple(known),
        )
    return spelled


def number(name: str, value: Any, low: float = -np.inf, high: float = np.inf) -> float:
    """Return one finite number from `low` to `high`."""
    refuse_decimal_comma(name, value)
    if isinstance(value, bool) or not isinstance(value, Real) or not np.isfinite(float(value)):
        raise InputError(f"{name} must be one number, not {value!r}.", argument=name)
    if not low <= float(value) <= high:
        raise InputError(
            f"{name} must be from {low:g} to {high:g}, not {float(value):g}.", argument=name
        )
    return float(value)


def refuse_decimal_comma(name: str, value: Any) -> None:
    if isinstance(value, str) and (match := re.fullmatch(r"\s*([-+]?\d+),(\d+)\s*", value)):
        whole = f", or {match[1]}{match[2]} if the comma marks thousands" * (len(match[2]) == 3)
        raise InputError(
            f"{name} is {value!r}, but a number takes a decimal point and no comma. Write "
            f"{match[1]}.{match[2]}{whole}.",
            argument=name,
        )


def switch(name: str, value: Any) -> bool:
    """Return a true-or-false argument; the text "false" must not pass for true."""
    if not isinstance(value, bool | np.bool_):
        raise InputError(f"{name} must be true or false, not {value!r}.", argument=name)
    return bool(value)


def as_list(value: Any) -> list[Any]:
    """A list from none, one or several values: R cannot tell one from a vector of one."""
    if value is None:
        return []
    return [value] if isinstance(value, str) or not isinstance(value, Iterable) else list(value)


def chosen_ages(name: str, value: Any, available: Iterable[float], fewest: int = 1) -> list[int]:
    """Return the listed lower bounds, sorted; each must be one of `available`."""
    allowed = [int(age) for age in available]
    ages = sorted({number(name, age) for age in as_list(value)})
    unknown = [f"{age:g}" for age in ages if age not in allowed]
    if unknown:
        raise InputError(
            f"{name} lists {', '.join(unknown)}, which cannot be used here. List the lower "
            f"bounds of the groups, from: {', '.join(map(str, allowed))}.",
            argument=name,
            allowed=tuple(allowed),
        )
    if len(ages) < fewest:
        raise InputError(f"{name} must list at least {fewest} age groups.", argument=name)
    return [int(age) for age in ages]
