"""Ratios of mean parities, which tell how long children have been exposed to dying."""

import numpy as np

from indirecta.arrays import Array


def parity_ratios(parity: Array) -> Array:
    """Each group's parity over the next one's; NaN where the next has no children."""
    older = parity[..., 1:]
    return parity[..., :-1] / np.where(older > 0, older, np.nan)
