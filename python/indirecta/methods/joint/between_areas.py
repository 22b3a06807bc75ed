"""The prior of an area that is part of a population: the whole's fit, and how far areas stray.

Fitted alone, a small area leans on other countries' histories more than the whole does, so all
the areas can land on one side of their own sum.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from indirecta.arrays import Array
from indirecta.methods.joint.joint_stage import Stage
from indirecta.methods.joint.posterior import Cells, Normal, Posterior, working_response
from indirecta.methods.joint.priors import FREE_LEVEL
from indirecta.methods.joint.survey_counts import QUESTION_AGES, SurveyCounts
from indirecta.methods.joint.time_paths import FERTILITY_PATHS, KNOTS, MORTALITY_PATHS

# Judgements, which count as much as two areas: the share of the differences between countries
# that areas usually show, and the variance of their log child mortality or fertility.
_USUAL_SHARE, _USUAL_VARIANCE, _WEIGHT_OF_USUAL = 0.1, 0.1, 2
# A judgement, made with simulated areas in view: those whose levels have this share of the variance
# between countries differ as freely as countries do in all else.
_AS_UNLIKE_AS_COUNTRIES = 0.5
_PASSES = 20


class Spread(NamedTuple):
    """How the areas differ from the whole: see `spread_of`."""

    share: float
    paths: Array
    # The areas' mean departure is (paths J' pull) in the paths, and (share R pull) in the errors.
    pull: Array


def pooled(survey: SurveyCounts, parts: Array) -> SurveyCounts:
    """The answers of some areas, added up. A question that none of them has comes from the rest."""
    cells, people = {}, {}
    for question, own in survey.cells.items():
        size = own.size * parts[:, None] if own.size[parts].any() else own.size
        total, people[question] = size.sum(axis=0), size.sum(axis=1)
        value = (np.nan_to_num(own.value) * size).sum(axis=0) / total
        design = np.average(own.design, axis=0, weights=people[question])
        # A mean age is no count, and is no surer for being stated in many areas.
        total = total / np.count_nonzero(size) if question == "mean_age" else total
        cells[question] = Cells(value[None], total[None], design[None])
    figures = {}
    for (question, name), values in survey.figures.items():
        weights = people.get(question, 0) * np.isfinite(values)
        figures[question, name] = np.array([np.nan_to_num(values) @ weights / weights.sum()])
    return replace(survey, cells=cells, figures=figures)


def at_stated_mean_ages(stage: Stage, whole: Posterior, cells: Cells) -> Stage:
    """What the whole's fit leaves of its mean age counts once, and not again in every area."""
    sizes = [len(QUESTION_AGES[question]) for _, question in stage.blocks]
    stated = np.repeat([question == "mean_age" for _, question in stage.blocks], sizes)
    left = np.where(stated, np.log(cells.value[0]) - _fitted_links(stage, whole), 0)
    mean, covariance = stage.errors["all"]
    return replace(stage, errors=stage.errors | {"all": Normal(mean + left, covariance)})


def _fitted_links(stage: Stage, whole: Posterior) -> Array:
    errors = stage.errors["all"]
    return whole.links[0] + errors.mean + whole.alpha[0] @ errors.covariance


def _kinds_of_difference(stage: Stage) -> tuple[Array, Array]:
    """The covariances of the paths that `spread_of` scales, and their usual scales."""
    names = np.tile(MORTALITY_PATHS if stage.binomial else FERTILITY_PATHS, len(KNOTS))
    level, prior = names == names[0], stage.prior.covariance
    kinds = [(prior, _USUAL_SHARE), (np.outer(level, level), _USUAL_VARIANCE)]
    for sex in ("_female", "_male") if stage.binomial else ():
        adults = np.char.endswith(names, sex)
        kinds.append((prior * np.outer(adults, adults), _USUAL_SHARE))
    covariances, usual = zip(*kinds, strict=True)
    return np.array(covariances), np.array(usual)


def spread_of(stage: Stage, whole: Posterior, jacobian: Array, cells: Cells) -> Spread:
    """Estimate how far areas stray from the whole, with the model made linear at the whole's fit.

    With the prior's covariance P and the errors' R, an area's paths depart by N(m, sum(t D)) and
    its errors by N(e, t[0] R). The first D is P; the others are the level of child mortality or of
    fertility, and each sex's adult mortality. With G = J D J' (plus R for the first), an area's
    working residual r has the covariance W^-1 = sum(t G) + V. Repeat, with a = W (r - its mean):
        t = (t^2 sum(a' G a) + v t0) / (t sum(trace(W G)) + v)
    where the usual scale t0 has the weight v. Our own use of empirical Bayes.
    """
    kinds, usual = _kinds_of_difference(stage)
    errors, scales = stage.errors["all"], usual
    in_cells = jacobian @ kinds @ jacobian.T
    in_cells[0] += errors.covariance
    centre = _fitted_links(stage, whole)
    asked, unit = cells.size > 0, np.eye(len(centre))
    both = asked[:, :, None] & asked[:, None, :]
    size, value = np.where(asked, cells.size, 1), np.where(asked, cells.value, 0.5)
    eta = np.tile(centre, (len(size), 1))
    for _ in range(_PASSES):
        z, sd = working_response(eta, value, size, stage.binomial)
        sampling = sd[:, :, None] * cells.design * sd[:, None, :]
        between = np.tensordot(scales, in_cells, 1)
        weights = both * np.linalg.inv(np.where(both, between + sampling, unit))
        total = weights.sum(axis=0)
        pull = np.linalg.solve(unit + total @ between, np.einsum("aij,aj->i", weights, z - centre))
        alpha = np.einsum("aij,aj->ai", weights, z - centre - between @ pull)
        eta += np.clip(centre + (pull + alpha) @ between - eta, -1, 1)
        seen, expected = ((in_cells * m).sum(axis=(1, 2)) for m in (alpha.T @ alpha, total))
        used, scales = scales, scales**2 * seen + _WEIGHT_OF_USUAL * usual
        scales = scales / (used * expected + _WEIGHT_OF_USUAL)
    return Spread(float(used[0]), np.tensordot(used, kinds, 1), pull)


def widest_spread(stage: Stage) -> Spread:
    """That between countries, for an area that is unlike the others."""
    return Spread(1, stage.prior.covariance, np.zeros(len(stage.errors["all"].mean)))


def _with_unseen(stage: Stage, spread: Spread) -> Array:
    """The spread T of the paths, with the differences that answers hardly show.

    Areas that differ in level also differ in trend and age pattern, but one survey says so little
    of these that `spread_of` takes them as alike. With v for the variance of the areas' level, use
        (1 - w) T + w Q,   w = min(1, v / half the variance between countries)
    where Q is the prior's covariance, with the variance of its level changed to v. Our own rule.
    """
    level, prior = stage.best_known[0], stage.prior.covariance
    of_areas, of_prior = spread.paths[level, level], prior[level, level]
    weight = min(of_areas / (_AS_UNLIKE_AS_COUNTRIES * (of_prior - FREE_LEVEL * stage.binomial)), 1)
    with_level = prior[level] / of_prior
    like_countries = prior + (of_areas - of_prior) * np.outer(with_level, with_level)
    return (1 - weight) * spread.paths + weight * like_countries


def around(stage: Stage, whole: Posterior, jacobian: Array, spread: Spread) -> Stage:
    """The stage for an area, whose paths and errors are centred on those found in the whole.

    What is not an area's own of the model's error it shares with the whole, so a large area's
    intervals are about as wide as if it were fitted alone.
    """
    share, own_share = spread.share, min(spread.share, 1)
    found = whole.alpha[0] + share * spread.pull
    errors = {
        name: Normal(mean + found @ covariance, share * covariance)
        for name, (mean, covariance) in stage.errors.items()
    }
    centre = whole.theta[0] + spread.paths @ jacobian.T @ spread.pull
    return replace(
        stage,
        prior=Normal(centre, _with_unseen(stage, spread)),
        errors=errors | {"method": stage.errors["method"]},
        own_share=own_share,
        common=(1 - own_share) * whole.covariance[0],
    )
