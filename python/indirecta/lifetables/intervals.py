"""Age groups of a life table: pooling the oldest, and the years lived in each."""

import numpy as np

from indirecta.arrays import Array, sum_above


def pooled(values: Array, last: Array | int) -> Array:
    """Add the groups from place `last` upwards into an open one, and leave zeros after it."""
    place = np.arange(values.shape[-1])
    return np.where(place < last, values, np.where(place == last, sum_above(values), 0))
