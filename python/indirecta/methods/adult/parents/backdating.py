"""The proportion of parents alive at earlier dates, its errors, and the mean date of the deaths."""

from dataclasses import dataclass

import numpy as np

from indirecta.arrays import EDGE, Array
from indirecta.methods.adult.parents.death_years import DeathYears


def share_before(start: Array, end: Array, moment: Array) -> Array:
    """The share of a span's deaths that fell before a moment, if they were spread evenly.

    (moment - start) / (end - start), kept within 0 to 1; NaN inside a span with no start.
    CELADE, Adult female mortality trends, section V, splits one year so; longer spans are our own.
    """
    inside = np.clip((moment - start) / np.maximum(end - start, EDGE), 0, 1)
    return np.where(end <= moment + EDGE, 1.0, np.where(np.isinf(start), np.nan, inside))


def lower_factor(covariance: Array) -> Array:
    """L with L L' = covariance. Its first rows do not depend on the later ones.

    So series that are back-dated in separate calls still have matching replicates.
    """
    known = np.nan_to_num(covariance)
    # A series with no deaths since the last one makes the matrix singular.
    return np.linalg.cholesky(known + np.eye(known.shape[-1]) * (known * 1e-9 + 1e-40))


@dataclass(frozen=True)
class Backdated:
    """By the respondents' age at the survey: arrays of (steps, populations, ages).

    Step k is 5k years before the survey.
    """

    proportion_alive: Array
    mean_death_date: Array
    # (steps, replicates, populations, ages)
    deviations: Array


def backdated(deaths: DeathYears, unlisted: Array, listed_from: Array, steps: int) -> Backdated:
    """The proportions alive 0, 5, ... years before the survey, their errors and dates of death.

    P = 1 - d b: d is the share dead, and b the share of datable deaths that fell before then.
    CELADE, Adult female mortality trends, section V. The rules for unknown years, the mean dates
    and the multinomial errors are our own.

    `unlisted` deaths, (1 + replicates, populations, ages), fell before `listed_from`.
    """
    survey = deaths.survey
    moments = deaths.date - 5 * np.arange(steps)[:, None, None]
    of_row = moments[:, deaths.cells // len(survey.ages), 0]
    has_year = ~np.isnan(deaths.end)
    shares = np.where(has_year, share_before(deaths.start, deaths.end, of_row), 0)
    unlisted_share = np.where(moments >= listed_from - EDGE, 1, np.nan)

    def total(weights: Array, unlisted_weights: Array, copy: int = 0) -> Array:
        """A weighted count of the deaths that can be dated; what nobody reported adds nothing."""
        dead, earlier = deaths.dead[copy], unlisted[copy]
        listed = deaths.by_group(np.where(has_year & (dead != 0), dead * weights, 0))
        return listed + np.where(earlier != 0, earlier * unlisted_weights, 0)

    def proportions(copy: int, alive: Array) -> tuple[Array, Array]:
        """The share dead at the survey, and the share of those deaths before each moment."""
        dead = deaths.by_group(deaths.dead[copy]) + unlisted[copy]
        before = total(shares, unlisted_share, copy) / total(np.ones(1), np.ones(1), copy)
        before[0] = 1
        return dead / (alive + dead), np.where(dead == 0, 0, before)

    alive = survey.counts["alive"]
    share_dead, before = proportions(0, alive)
    proportion = 1 - share_dead * before
    middles = (deaths.start + np.minimum(deaths.end, of_row)) / 2
    # Dates are summed as years before the survey, which keeps their precision.
    ago = total(shares * (of_row[0] - middles), np.array(np.nan)) / total(shares, unlisted_share)
    mean_date = np.where(np.isfinite(ago), deaths.date - ago, np.nan)

    if len(deaths.dead) > 1:
        alives = survey.replicates.get("alive", [alive] * (len(deaths.dead) - 1))
        copies = [proportions(k + 1, own) for k, own in enumerate(alives)]
        replicates = np.stack([1 - dead * share for dead, share in copies], axis=1)
        return Backdated(proportion, mean_date, replicates - proportion[:, None])

    # The share dead is binomial, and independent of how the dated deaths fall among the years.
    known = alive + survey.counts["dead"] + unlisted[0]
    size = survey.counts.get("sample_size", known)
    dated = total(np.ones(1), np.ones(1))
    products = total(shares[:, None] * shares, unlisted_share[:, None] * unlisted_share) / dated
    together = before[:, None] * before
    among_years = np.nan_to_num(products - together) / np.maximum(dated * size / known, EDGE)
    covariance = together * share_dead * (1 - share_dead) / size + share_dead**2 * among_years
    covariance[:, :, survey.populations.rejected] = 0
    factor = lower_factor(np.moveaxis(covariance, (0, 1), (-2, -1)))
    deviations = _one_group_at_a_time(-factor, survey.grid.complete)
    return Backdated(proportion, mean_date, np.where(size > 0, deviations, np.nan))


def _one_group_at_a_time(factor: Array, present: Array) -> Array:
    """Age groups are independent, so each replicate moves one, by one column of its factor.

    A population's numbering depends on its own groups alone.
    """
    populations, ages, steps, _ = factor.shape
    groups = present.sum(axis=1)
    place = np.cumsum(present, axis=1) - 1
    population, age = np.nonzero(present)
    deviations = np.zeros((steps, steps * max(groups.max(), 1), populations, ages))
    for column in range(steps):
        replicate = column * groups[population] + place[population, age]
        deviations[:, replicate, population, age] = factor[population, age, :, column].T
    return deviations
