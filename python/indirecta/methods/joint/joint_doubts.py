"""Which of the joint model's figures deserve distrust."""

from collections.abc import Sequence

import numpy as np

from indirecta.arrays import EDGE, Array
from indirecta.methods.joint.joint_fit import JointFit, fitted_blocks
from indirecta.methods.joint.life_lines import KIN
from indirecta.methods.joint.surface_indices import SERIES
from indirecta.methods.joint.survey_counts import FERTILITY_AGES, SurveyCounts
from indirecta.results.flags import (
    ANSWERS_DISAGREE,
    FEW_DEATHS,
    FEWEST_DEATHS,
    HIV_EPIDEMIC,
    NOT_CONVERGED,
    RESTS_ON_PRIOR,
    YEARS_UNSEEN,
    Flag,
)

# How far before a survey its answers still say much.
YEARS_SEEN = 25
# The normal score that chance exceeds once in 10,000 fits.
_RARE, _RARE_CHANCE = 3.719, 1e-4


def _informants(measure: str, sex: str) -> list[list[str]]:
    """A figure needs answers to one question of each list."""
    adults = [q for q, kin in KIN.items() if q != "children" and sex in kin.sexes]
    by_measure = {
        "tfr": [["parity", "births"]],
        "q15_60": [adults],
        "e0": [["children"], adults],
    }
    # Children are counted for both sexes together.
    return by_measure.get(measure, [["children"] if sex == "both" else []])


def joint_flags(
    surveys: Sequence[SurveyCounts], fit: JointFit, dates: Array, hiv: bool
) -> dict[Flag, Array]:
    """Masks of (areas, dates by SERIES), or of (areas, 1) for a fault of the whole fit."""
    areas = len(fit.value)
    knows_ages = np.any([one.asked(FERTILITY_AGES) for one in surveys], axis=0)

    def seen(questions: list[str]) -> Array:
        found = np.zeros((areas, len(dates)), bool)
        for survey in surveys:
            back = survey.date - dates
            # Mothers' deaths say little unless something tells the mothers' ages.
            told = survey.asked(set(questions) - {"mother"})
            told |= knows_ages & survey.asked(questions)
            found |= told[:, None] & (back > YEARS_UNSEEN - EDGE) & (back < YEARS_SEEN + EDGE)
        return found

    def few_deaths(questions: list[str]) -> Array:
        cells = [s.cells[q] for s in surveys for q in questions if q in s.cells and q in KIN]
        deaths = sum((np.nansum(c.value * c.size, axis=1) for c in cells), np.zeros(areas))
        asked = sum((c.size.sum(axis=1) for c in cells), np.zeros(areas))
        return (asked > 0) & (deaths < FEWEST_DEATHS - EDGE)

    needs = [_informants(*series) for series in SERIES]
    unseen = np.stack([~np.all([*map(seen, own)], axis=0) for own in needs], axis=-1)
    few = np.stack([np.any([*map(few_deaths, own)], axis=0) for own in needs], axis=-1)
    far = fit.distance > largest_distance(cell_counts(surveys, areas))
    return {
        RESTS_ON_PRIOR: unseen.reshape(areas, -1),
        FEW_DEATHS: np.tile(few, len(dates)),
        HIV_EPIDEMIC: np.tile([hiv and m in ("q15_60", "e0") for m, _ in SERIES], len(dates)),
        NOT_CONVERGED: np.c_[~fit.converged.all(axis=1)],
        ANSWERS_DISAGREE: np.c_[far.any(axis=1) | _births_unreported(surveys, fit)],
    }


def _births_unreported(surveys: Sequence[SurveyCounts], fit: JointFit) -> Array:
    """No birth at all among so many women that m are expected, which has the chance exp(-m).

    The distance hardly shows this, since the fit lowers fertility to meet the zeros.
    """
    found, end = np.zeros(len(fit.value), bool), 0
    for survey, question in fitted_blocks(surveys)[0]:
        value, size, design = surveys[survey].cells[question]
        start, end = end, end + size.shape[1]
        if question == "births":
            women = size / np.einsum("agg->ag", design)
            expected = np.nansum(women * fit.if_true[:, start:end], axis=1)
            found |= (np.nansum(value, axis=1) == 0) & (np.exp(-expected) < _RARE_CHANCE)
    return found


def cell_counts(surveys: Sequence[SurveyCounts], areas: int) -> Array:
    """(areas, 2): the cells that fertility and mortality are fitted to."""
    counts = np.zeros((areas, 2), int)
    for stage, blocks in enumerate(fitted_blocks(surveys)):
        for survey, question in blocks:
            counts[:, stage] += (surveys[survey].cells[question].size > 0).sum(axis=1)
    return counts


def largest_distance(cells: Array) -> Array:
    """A quantile of chi-square with n degrees: n (1 - v + z sqrt(v))^3, with v = 2 / (9 n).

    The textbook cube-root approximation.
    """
    variance = 2 / (9 * np.maximum(cells, 1))
    return cells * (1 - variance + _RARE * np.sqrt(variance)) ** 3
