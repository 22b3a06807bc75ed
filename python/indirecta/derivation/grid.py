"""The axes of the grid of model populations, as the user gives them."""

from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.options import as_list, number


def values_of(name: str, given: Any, low: float, high: float, fewest: int = 1) -> Array:
    """One number or several, sorted and each once."""
    values = np.unique([number(name, value, low, high) for value in as_list(given)])
    if len(values) < fewest:
        raise InputError(f"{name} must list {fewest} or more different values for this method.")
    return values


def listed(values: Array) -> str:
    """Values for the provenance; an even run is given by its ends and its step."""
    steps = np.diff(values)
    if len(values) > 3 and np.allclose(steps, steps[0], rtol=0, atol=1e-12):
        return f"{values[0]:.10g} to {values[-1]:.10g} by {steps[0]:.10g}"
    *others, last = (f"{value:.10g}" for value in values)
    return f"{', '.join(others)} and {last}" if others else last
