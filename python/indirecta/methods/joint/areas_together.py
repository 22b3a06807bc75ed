"""Fit the areas of one population around the fit to their sum."""

from copy import copy

import numpy as np

from indirecta.arrays import Array
from indirecta.methods.joint.between_areas import (
    around,
    at_stated_mean_ages,
    pooled,
    spread_of,
    widest_spread,
)
from indirecta.methods.joint.joint_doubts import cell_counts, largest_distance
from indirecta.methods.joint.joint_fit import JointFit, JointModel

# So many areas tell how far all of them differ.
_MOST_SAMPLED = 300
# In standard deviations between areas. A capital can lie further out, with answers that fit well.
_FURTHEST_ALIKE = 3


def fit_together(
    model: JointModel, parts: Array, totals: Array, years_back: Array, progress: bool
) -> JointFit:
    """`parts` marks the areas that make up the whole, and `totals` those that are the whole.

    An area whose answers or rates lie too far from the rest is fitted again, as freely as a
    country. A total is fitted alone, so that it has the figures of the whole population.
    """
    sample = np.sort(np.random.default_rng(0).permutation(np.flatnonzero(parts))[:_MOST_SAMPLED])
    sampled = [survey.of_areas(sample) for survey in model.surveys]
    near, free = copy(model), copy(model)
    with np.errstate(all="ignore"):
        summed = [pooled(survey, parts) for survey in model.surveys]
        wholes = model.fit_stages(summed, 1)
        for name, (whole, forward) in zip(("fertility", "mortality"), wholes, strict=True):
            if (stage := getattr(model, name)).blocks:
                stage = at_stated_mean_ages(stage, whole, stage.cells(summed))
                jacobian = forward(whole.theta, np.arange(1))[1][0]
                spread = spread_of(stage, whole, jacobian, stage.cells(sampled))
                setattr(near, name, around(stage, whole, jacobian, spread))
                setattr(free, name, around(stage, whole, jacobian, widest_spread(stage)))
    fit = near.fit(np.arange(len(parts)), years_back, progress)
    far = fit.distance > largest_distance(cell_counts(model.surveys, len(parts)))
    far |= fit.departure > _FURTHEST_ALIKE
    for other, areas in ((free, (far | ~fit.converged).any(axis=1) & ~totals), (model, totals)):
        if areas.any():
            for name, values in vars(
                other.fit(np.flatnonzero(areas), years_back, progress)
            ).items():
                getattr(fit, name)[areas] = values
    # Areas can agree with each other in answers that no usual history gives.
    for place, (whole, _) in enumerate(wholes):
        fit.converged[:, place] &= whole.converged
        if whole.distance[0] > largest_distance(cell_counts(summed, 1))[0, place]:
            fit.distance[:, place] = np.maximum(fit.distance[:, place], whole.distance)
    return fit
