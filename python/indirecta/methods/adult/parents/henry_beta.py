"""Henry's beta: its formula, and reading it from a table of coefficients."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from indirecta.arrays import Array, interpolate, outside, position_in
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flagging import beyond_table
from indirecta.labels.numeric import numbers
from indirecta.models.families import Family
from indirecta.results.flags import NO_BETA, OUTSIDE_FITTED_RANGE

# Beta at n needs l(40 + n), and some families end at 80.
CHILD_AGES = np.arange(15, 41, 5)
PARABOLA_AGES = np.array([20, 30, 40])
# The columns that hold l(x + n) / l(x) at those ages.
POINTS = [f"survival_{age}" for age in PARABOLA_AGES]
LARGEST_BETA = 5


def beta_of(young: Array, middle: Array, old: Array) -> Array:
    """-1000 times the x² coefficient of the parabola through the three points.

    beta = 5 (2 s(30) - s(20) - s(40)), with s(x) = l(x + n) / l(x).
    Henry (1960), as applied by Nault, Boleda and Légaré (1984), section VI.1.
    """
    return 5 * (2 * middle - young - old)


def family_points(family: Family, n: Array) -> list[Array]:
    """The three points, each by (levels, n)."""
    return [(family.survivors(x + n) / family.survivors([x])).T for x in PARABOLA_AGES]


def _on_parabola(young: Array, middle: Array, old: Array, age: Array) -> Array:
    """s(age) = s(30) + (s(40) - s(20)) y / 20 - beta y² / 1000, with y = age - 30.

    The parabola behind `beta_of`; using it to enter a table of betas is our own rule.
    """
    years = age - PARABOLA_AGES[1]
    return middle + (old - young) / 20 * years - beta_of(young, middle, old) / 1000 * years**2


@dataclass(frozen=True, eq=False)
class BetaTable:
    """For each child's age: beta, and if there are several life tables, the points of each."""

    by_age: dict[int, tuple[Array, Array | None]]

    @classmethod
    def from_rows(cls, rows: pd.DataFrame, family: Family) -> "BetaTable":
        if not rows["child_age"].isin(CHILD_AGES).all() or rows["beta"].abs().max() > LARGEST_BETA:
            raise InputError(
                f"In coefficients, child_age must be from {CHILD_AGES[0]} to {CHILD_AGES[-1]}, and "
                "beta per thousand of variance, such as 0.35."
            )
        if not rows["child_age"].is_unique and not set(POINTS) <= set(rows):
            rows = _with_points(rows, family)
        by_age: dict[int, tuple[Array, Array | None]] = {}
        for age in np.unique(rows["child_age"]):
            own = rows[rows["child_age"] == age]
            if len(own) == 1:
                by_age[age] = own["beta"].to_numpy(), None
                continue
            own = own.sort_values(POINTS[1])
            if not own[POINTS[1]].is_unique:
                raise InputError(f"coefficients has the same life table twice at child_age {age}.")
            by_age[age] = own["beta"].to_numpy(), own[POINTS].to_numpy().T
        return cls(by_age)

    def at(self, first_estimate: Array, mean_age: Array, extrapolate: bool) -> Estimates:
        """Beta in the life table whose survival from the mean age is the first estimate."""
        beta = np.full(first_estimate.shape, np.nan)
        beyond = np.zeros(first_estimate.shape, dtype=bool)
        for age, (betas, points) in self.by_age.items():
            column = np.searchsorted(CHILD_AGES, age)
            if points is None:
                beta[..., column] = betas[0]
                continue
            survival = _on_parabola(points[0], points[1], points[2], mean_age)
            place, places = (
                position_in(survival, first_estimate[..., column]),
                np.arange(len(betas)),
            )
            beta[..., column] = interpolate(place, places, betas, extrapolate=extrapolate)
            beyond[..., column] = outside(place, places)
        return Estimates(
            {"beta": beta},
            flags={
                NO_BETA: ~np.isin(CHILD_AGES, list(self.by_age)),
                beyond_table(extrapolate): beyond,
                OUTSIDE_FITTED_RANGE: outside(mean_age, PARABOLA_AGES),
            },
        )


def _with_points(rows: pd.DataFrame, family: Family) -> pd.DataFrame:
    """The printed table names its life tables by family and e0: take those of this family."""
    own = rows[rows["family"].isin([family.name])] if {"family", "e0"} <= set(rows) else rows[:0]
    e0 = numbers(own["e0"])[0] if len(own) else np.array([np.nan])
    if np.isnan(e0).any() or outside(e0, family.indices["e0"]).any():
        raise InputError(
            "coefficients has several values of beta at one child_age, and they are not rows of "
            f'the family "{family.name}" by e0. Keep one row for each child_age.'
        )
    points = family_points(family, own["child_age"].to_numpy())
    at_e0 = [interpolate(e0, family.indices["e0"], by_level) for by_level in points]
    return own.assign(**dict(zip(POINTS, at_e0, strict=True)))
