"""Choose the ages to fit by a named rule: the run of groups whose points fit best."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.omitted_ages import without_omitted
from indirecta.methods.deaths.registration import FEWEST_POINTS, Registration
from indirecta.options import as_list, choose

LINE_RULES = ("rmse", "r2")
LEVEL_RULES = ("rmse",)
_YOUNGEST, _OLDEST, _SHORTEST = 15, 75, 8
# The first and last age of each candidate, in the order that settles ties: longer, then younger.
RUNS = np.array(
    [
        (first, first + span)
        for span in range(_OLDEST - _YOUNGEST, 5 * _SHORTEST - 10, -5)
        for first in range(_YOUNGEST, _OLDEST - span + 1, 5)
    ]
)
_TIE = 1e-12

# From the estimates of every run, the runs and the rule, to how badly each run fits.
Misfit = Callable[[Estimates, Array, str], Array]


@dataclass(frozen=True)
class AgeSearch:
    """`runs` marks each candidate's ages, (runs, 1, ages); `allowed` is (runs, populations, 1)."""

    rule: str
    runs: Array
    allowed: Array

    def best(self, misfit: Array, completeness: Array) -> Array:
        """The ages of the run with the least misfit, (populations, ages).

        Where no run gives an estimate it is the longest, whose flags then say why.
        """
        score = np.where(self.allowed & np.isfinite(misfit + completeness), misfit, np.inf)
        tied = self.allowed & (score <= score.min(axis=0) + _TIE)
        return self.runs[tied.argmax(axis=0)[:, 0], 0] & self.allowed.any(axis=0)


def rule_named(value: Any) -> str | None:
    """The text that was given in place of ages, if any."""
    given = as_list(value)
    return given[0] if len(given) == 1 and isinstance(given[0], str) else None


def ages_or_rule(
    registration: Registration,
    value: Any,
    rules: Sequence[str],
    omit_ages: Any,
    *,
    needs_group_below: bool,
    name: str = "fit_ages",
) -> Array | AgeSearch:
    """The ages that the user lists, or the candidates for the rule that they name.

    The candidates are all runs of 8 or more groups from 15 to 75, as in the R package DDM 1.3.
    """
    ages, populations = registration.survey.ages, registration.populations
    kept = partial(without_omitted, populations, omit_ages, ages, fewest=FEWEST_POINTS)
    if (rule := rule_named(value)) is None:
        return kept(registration.ages_to_fit(value, needs_group_below=needs_group_below, name=name))
    try:
        rule = choose(name, rule, rules)
    except InputError as error:
        raise error.reworded(f"{error} Or list the lower bound of every group to fit.") from None
    runs = (ages >= RUNS[:, :1, None]) & (ages <= RUNS[:, 1:, None])
    possible = registration.possible_ages(needs_group_below)
    groups = (RUNS[:, 1:, None] - RUNS[:, :1, None]) // 5 + 1
    allowed = (runs & possible).sum(axis=-1, keepdims=True) == groups
    populations.reject(
        ~allowed.any(axis=0)[:, 0] & ~populations.rejected,
        lambda _: (
            f"A rule needs {_SHORTEST} groups from {_YOUNGEST} to {_OLDEST} below the open one. "
            f"List the ages in {name} instead."
        ),
    )
    return AgeSearch(rule, kept(runs), allowed)


def _mean(values: Array, runs: Array) -> Array:
    return np.where(runs, values, 0).sum(axis=-1, keepdims=True) / runs.sum(axis=-1, keepdims=True)


def line_misfit(found: Estimates, runs: Array, rule: str, *, y: str) -> Array:
    """sqrt(mean((y - a - b x)^2)) for "rmse"; 1 - correlation(x, y)^2 for "r2". As in DDM 1.3."""
    xs, ys = found.table["death_rate_above"], found.table[y]
    if rule == "rmse":
        line = found.parameters["intercept"] + found.parameters["slope"] * xs
        return np.sqrt(_mean((ys - line) ** 2, runs))
    dx, dy = xs - _mean(xs, runs), ys - _mean(ys, runs)
    return 1 - _mean(dx * dy, runs) ** 2 / (_mean(dx**2, runs) * _mean(dy**2, runs))


def level_misfit(found: Estimates, runs: Array, rule: str) -> Array:
    """sqrt(mean((ratio - mean ratio)^2)): the ratios' standard deviation. As in DDM 1.3."""
    ratio = found.table["ratio"]
    return np.sqrt(_mean((ratio - _mean(ratio, runs)) ** 2, runs))


def bounds(ages: Array, use: Array, prefix: str) -> dict[str, Array]:
    """The first and the last age in use, as parameters."""
    return {
        f"{prefix}_from": np.where(use, ages, np.inf).min(axis=1, keepdims=True),
        f"{prefix}_to": np.where(use, ages, -np.inf).max(axis=1, keepdims=True),
    }
