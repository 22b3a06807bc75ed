"""Indices of the preference for final digits. `people` has the single `ages` on its last axis."""

import numpy as np

from indirecta.arrays import Array

DIGITS = np.arange(10)
BACHI_AGES = (23, 77)


def _shares(people: Array, parts: Array, wholes: Array) -> Array:
    """Weighted sums over weighted totals; the weights are (ages, sums)."""
    return (people @ parts) / (people @ wholes)


def whipple(people: Array, ages: Array, first: int, last: int) -> Array:
    """500 (people at ages that end in 0 or 5) / (all people), over ages `first` to `last`.

    Whipple's index, as the R package DemoTools computes it, times 100.
    """
    within = ((ages >= first) & (ages <= last)).astype(float)[:, None]
    return 500 * _shares(people, within * (ages % 5 == 0)[:, None], within)


def myers_percentages(people: Array, ages: Array, first: Array, last: Array) -> Array:
    """Each final digit's percentage of the blended population.

    Age x has the weight min(x - first + 1, last - x, 10). Myers's method, as DemoTools computes it.
    """
    weights = np.clip(np.minimum(ages - first + 1, last - ages), 0, 10)
    blended = (people * weights) @ (ages[:, None] % 10 == DIGITS).astype(float)
    return 100 * blended / blended.sum(axis=-1, keepdims=True)


def bachi_percentages(people: Array, ages: Array) -> Array:
    """Each digit d's mean percentage among ages a to a + 49 and a + 1 to a + 50.

    a = 23 + (d - 3) mod 5. Bachi's method, as DemoTools computes it.
    """
    start = BACHI_AGES[0] + (DIGITS - 3) % 5
    starts, age = np.append(start, start + 1), ages[:, None]
    within = ((age >= starts) & (age < starts + 50)).astype(float)
    shares = _shares(people, within * (age % 10 == np.tile(DIGITS, 2)), within)
    return 50 * (shares[..., :10] + shares[..., 10:])


def preference_index(percentages: Array) -> Array:
    """sum(|percentage - 10|) / 2: the least percentage of people who would have to change digit."""
    return np.abs(percentages - 10).sum(axis=-1, keepdims=True) / 2


def index_by_chance(sample: Array) -> Array:
    """The mean of that index in a sample without any preference.

    Each share has the standard error sqrt(0.09 / n), and misses by sqrt(2 / pi) of it on average.
    Our own derivation.
    """
    return 500 * np.sqrt(2 / np.pi * 0.09 / sample)


def ratio_to_neighbours(people: Array) -> Array:
    """100 N(x) / mean of N(x - 2) to N(x + 2); blank at the two ends. Textbook arithmetic."""
    ratios = np.full(people.shape, np.nan)
    around = np.lib.stride_tricks.sliding_window_view(people, 5, axis=-1).mean(axis=-1)
    ratios[..., 2:-2] = 100 * people[..., 2:-2] / around
    return ratios
