"""Carry sampling error through a model.

The model runs once on a stack: the data first, then copies that differ from it. Each copy is
either a replicate, or the data with independent measures nudged (the delta method). The model's
estimates come back as (copies, estimates, populations): NumPy is fastest along a long last axis.
"""

from collections.abc import Mapping
from typing import NamedTuple, Protocol

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.shared_nudges import SharedNudges
from indirecta.inputs.question import Sample

_NUDGE = 1e-6


class Spread(NamedTuple):
    """The error of some estimates, and for the main ones each source's share of it."""

    se: Array
    below: Array
    above: Array
    deviations: Array


class Design(Protocol):
    stack: dict[str, Array]

    def spread(self, values: Array, main: slice) -> Spread:
        """From the estimates in each copy. Only the `main` ones get their deviations."""


def _root_sum_of_squares(terms: Array) -> Array:
    if len(terms) == 1:
        return np.abs(terms[0])
    return np.sqrt(np.einsum("kep,kep->ep", terms, terms))


class Independent:
    """Binomial or Poisson error in each measure at each age.

    The limits combine each measure's score (Wilson) interval, so they stay sound when there
    are few deaths or none.

    se^2 = sum(g^2 v), with g the derivative by a measure p, n = size / design_effect, and
    v = p (1 - p) / n, or p / n if Poisson: the textbook delta method. Each limit lies
    sqrt(sum((g d)^2)) away, with d from p to its score limit on that side: our own combination.
    """

    def __init__(
        self,
        measures: Mapping[str, Array],
        samples: Mapping[str, Sample],
        z: float,
        design_effect: float,
        shared: SharedNudges | None = None,
    ) -> None:
        widths = [sample.size.shape[-1] for sample in samples.values()]
        # Each is (measures, populations).
        value = np.concatenate(
            [measures[name].T[:w] for name, w in zip(samples, widths, strict=True)]
        ).copy()
        n = np.concatenate([sample.size.T for sample in samples.values()]).copy() / design_effect
        binomial = np.array([sample.binomial for sample in samples.values()]).repeat(widths)[
            :, None
        ]
        # Nudge a proportion inwards, so that it stays one.
        nudge = np.where(binomial & (value > 0.5), -_NUDGE, _NUDGE * np.maximum(value, 1))
        nudged = np.eye(1 + len(value), len(value), -1) if shared is None else shared.nudged
        self.stack = {
            name: values[None].repeat(len(nudged), 0) for name, values in measures.items()
        }
        first = 0
        for name, width in zip(samples, widths, strict=True):
            copies, ages = np.nonzero(nudged[:, first : first + width])
            self.stack[name][copies, :, ages] += nudge[first + ages]
            first += width
        variance = np.maximum(value * (1 - binomial * value), 0) / n
        pull = z * z / (2 * n)
        shrink = 1 + 2 * binomial * pull
        shift = (value + pull) / shrink - value
        half = np.sqrt(z * z * variance + pull * pull) / shrink
        scales = np.where(np.isnan(value), 0, np.array([np.sqrt(variance), half, shift]) / nudge)
        self._all_known = np.isfinite(scales).all()
        self._scales, self._shared = scales, shared

    def spread(self, values: Array, main: slice) -> Spread:
        shared = self._shared
        if shared is None:
            changes, scales = values[1:] - values[0], self._scales[:, :, None]
        else:
            changes, scales = shared.changes(values), self._scales.take(shared.measure, axis=1)
        terms = np.multiply(changes, scales, out=None if shared is None else scales)
        if not self._all_known:
            # An unknown sample size must spoil only the estimates that use its measure.
            terms[:, changes == 0] = 0
        deviations, half, shift = terms[0], np.abs(terms[1], out=terms[1]), terms[2]
        below, above = _root_sum_of_squares(half - shift), _root_sum_of_squares(half + shift)
        se, deviations = _root_sum_of_squares(deviations), deviations[:, main]
        if shared is not None:
            by_set, deviations = deviations, np.zeros((self._scales.shape[1], *se[main].shape))
            deviations[shared.measure[:, main], np.arange(by_set.shape[1])] = by_set
        return Spread(se, below, above, deviations)


class Replicated:
    """Error from replicates of the measures, such as a jackknife's.

    `linear` shrinks them to nudges, for estimates whose replicates fall off a table.

    se^2 = design_effect sum((replicate - estimate)^2), with limits z se away: the textbook
    replicate variance, for replicates that are already scaled.
    """

    def __init__(
        self,
        measures: Mapping[str, Array],
        replicates: Mapping[str, Array],
        z: float,
        design_effect: float,
        linear: bool = False,
    ) -> None:
        step = _NUDGE**0.5 if linear else 1
        copies = max(len(values) for values in replicates.values() if values.ndim == 3)
        self.stack = {}
        for name, values in measures.items():
            moved = np.broadcast_to(replicates[name], (copies, *values.shape))
            moved = values + step * (moved - values) if linear else moved
            self.stack[name] = np.concatenate([values[None], moved])
        self._scale, self._z = np.sqrt(design_effect) / step, z

    def spread(self, values: Array, main: slice) -> Spread:
        deviations = (values[1:] - values[0]) * self._scale
        se = _root_sum_of_squares(deviations)
        return Spread(se, self._z * se, self._z * se, deviations[:, main])
