"""The shape of the schedule of births or of marriages, and the papers' curves for it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from indirecta.arrays import Array
from indirecta.models import fertility_polynomial

_STEPS = 120


@dataclass(frozen=True, eq=False)
class Schedule:
    """`cumulated(u)` rises from 0 to 1 as u, the share of the span gone by, does the same."""

    span: float
    cumulated: Callable[[Array], Array]
    provenance: dict[str, str]

    def slices(self, spread: float = 1, width: float | None = None) -> tuple[Array, Array]:
        """The middle of each slice in years from the onset, and its share of the events."""
        span = self.span * spread
        edges = np.linspace(0, span, _STEPS + 1) if width is None else _bands(span, width)
        return (edges[1:] + edges[:-1]) / 2, np.diff(self.cumulated(np.minimum(edges / span, 1)))

    def reached(self, ages: Array, mean_age: Array, spread: float) -> Array:
        """The share of the events that come before each age, if the schedule has this mean."""
        since, share = self.slices(spread)
        onset = mean_age - since @ share
        return self.cumulated(np.clip((ages - onset) / (self.span * spread), 0, 1))


def _bands(span: float, width: float) -> Array:
    return width * np.arange(np.ceil(span / width - 1e-9) + 1)


def _curve(span: float, rise: float, fall: float, name: str) -> Schedule:
    """Events in proportion to u^rise (span - u)^fall at u years from the onset.

    Their cumulated share is the regularised incomplete beta function I(rise + 1, fall + 1).
    Brass and Hill (1973) for births; Hill (1976), Annex 3 for first births and 4 for marriages.
    """

    def cumulated(share: Array) -> Array:
        from scipy.special import betainc

        return np.asarray(betainc(rise + 1, fall + 1, share))

    return Schedule(span, cumulated, {"schedule": name})


ALL_BIRTHS = {
    "mother": Schedule(
        fertility_polynomial.SPAN,
        lambda share: fertility_polynomial.cumulated_fertility(
            share * fertility_polynomial.SPAN, 0
        ),
        {"schedule": "births as u (33 - u)^2"},
    ),
    "father": _curve(60, 1, 3, "births as u (60 - u)^3"),
}
FIRST_BIRTHS = {
    "mother": _curve(17.5, 1 / 2, 2, "first births as u^(1/2) (17.5 - u)^2"),
    "father": _curve(25, 1 / 2, 2, "first births as u^(1/2) (25 - u)^2"),
}
FIRST_MARRIAGES = {
    "husband": _curve(30, 1 / 2, 3, "first marriages as u^(1/2) (30 - u)^3"),
    "wife": _curve(30, 1 / 3, 4, "first marriages as u^(1/3) (30 - u)^4"),
}
