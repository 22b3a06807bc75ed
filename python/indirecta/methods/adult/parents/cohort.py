"""The hypothetical cohort of two surveys: orphanhood under the mortality between them."""

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.two_surveys import INTERVALS
from indirecta.inputs.populations import Populations
from indirecta.labels.ages import age_label
from indirecta.methods.adult.parents.series import Series, dated_labels, inherited
from indirecta.results.flags import BROKEN_CHAIN, COHORT_ABOVE_ONE


def chained(first: Array, second: Array, step: int) -> Array:
    """H(x) = P2(x) below the interval T, and then H(x - T) P2(x) / P1(x - T); `step` is T / 5.

    United Nations (1983), Manual X; CELADE, Adult female mortality trends.
    """
    first, second = np.broadcast_arrays(first, second)
    cohort = second.copy()
    cohort[..., step:] /= first[..., :-step]
    for start in range(step):
        cohort[..., start::step] = np.cumprod(cohort[..., start::step], axis=-1)
    return np.where(np.isinf(cohort), np.nan, cohort)


def cohort_of(first: Series, second: Series, years: Array, interval: Array) -> Series:
    """From two series with matching replicates, `years` apart in whole age groups.

    `interval` is the exact time between them.
    """

    def chain(earlier: Array, later: Array) -> Array:
        cohort = np.full(later.shape, np.nan)
        with np.errstate(all="ignore"):
            for apart in np.intersect1d(years, INTERVALS):
                cohort = np.where(years == apart, chained(earlier, later, int(apart) // 5), cohort)
        return cohort

    earlier, later = first.columns["proportion_alive"], second.columns["proportion_alive"]
    alive = chain(earlier, later)
    replicates = chain(earlier + first.deviations, later + second.deviations)
    date = second.columns["date"]
    columns = second.columns | {
        "series": dated_labels("cohort {:.1f}-{:.1f}", "cohort", date - interval, date),
        "proportion_alive": alive,
        "interval_years": interval,
    }
    columns.pop("mean_death_date", None)
    # Old groups that the first survey does not reach are no fault.
    last = np.where(np.isnan(earlier), -np.inf, first.columns["age"]).max(axis=1, keepdims=True)
    rows = second.rows & ~(columns["age"] > np.fmax(last, 0) + years)
    flags = {COHORT_ABOVE_ONE: alive > 1, BROKEN_CHAIN: np.isnan(alive)}
    for source, lag in ((first, 1), (second, 0)):
        for flag, mask in inherited(source.flags).items():
            # Each group enters the chain for the older ones.
            onwards = np.cumsum(mask, axis=1) - lag * mask > 0
            flags[flag] = flags.get(flag, False) | onwards
    return Series(columns, replicates - alive, rows, flags)


def require_young_groups(populations: Populations, alive: Array, which: str) -> None:
    populations.reject(
        np.isnan(alive[:, 0]),
        lambda _: (
            f"Age group {age_label(0)} is missing in {which}. A hypothetical cohort is built up "
            "from birth, so it needs every group from there on."
        ),
    )
