"""Feeney's infant mortality under a linear trend: the mean age, and the working formulas."""

from collections.abc import Callable
from functools import cache

import numpy as np

from indirecta.arrays import Array, join, outside
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.survey import Survey
from indirecta.methods.child.feeney_exact import meeting_point
from indirecta.methods.child.variants import Request, Variant, parity_ratios, probability
from indirecta.models.fertility_polynomial import ONSET_TO_MEAN
from indirecta.results.flags import (
    NO_MEAN_AGE,
    OUTSIDE_FITTED_RANGE,
    RATIO_DROPPED,
    UNUSUAL_MEAN_AGE,
    Flag,
)
from indirecta.store import stored_table

_USUAL_ONSETS = np.array([10, 20])
AGES = np.arange(15, 50, 5)
# The ages between the groups of each ratio; the last ratio is only a reserve.
_RATIO_AGES = AGES[1:5]
# The paper gives no range. Within these the formulas stay close to the exact method.
_PROPORTIONS_DEAD, _MEAN_AGES = np.array([0.05, 0.25]), np.array([25, 31])


@cache
def _columns(table: str) -> dict[str, Array]:
    return {str(name): values.to_numpy() for name, values in stored_table(table).items()}


def mean_age_by_ratio(parity: Array) -> Array:
    """The mean age that each ratio gives, at 20, 25, 30 and 35; NaN for those that are not used.

    M = x + the displacement of the band that holds 1000 P(x - 5) / P(x), rounded to a whole number.
    Feeney (1977), Estimación de tasas de mortalidad infantil, CELADE.
    """
    bands = _columns("feeney_parity_ratio")
    starts, last = bands["ratio_per_1000_from"], bands["ratio_per_1000_to"][-1]
    # Halves round up, whatever rounding error the scale of the counts leaves in them.
    per_1000 = np.floor(1000 * parity_ratios(parity[..., :5]) + 0.5 + 1e-9)
    band = np.searchsorted(starts, per_1000, side="right") - 1
    usable = (per_1000 >= starts[0]) & (per_1000 <= last)
    usable[..., -1] &= ~usable[..., :-1].all(axis=-1)
    return np.where(usable, _RATIO_AGES + bands["displacement"][band], np.nan)


def working_formulas(proportion_dead: Array, mean_age: Array) -> tuple[Array, Array]:
    """Infant mortality, as a proportion, and years before the census, for ages 20 to 49.

    1000 q = (a + b M) Q + c; years = d + e M + f Q, for a proportion dead Q and a mean age M.
    Feeney (1977), Estimación de tasas de mortalidad infantil, CELADE, Esquema 2.
    """
    c = _columns("feeney_coefficients")
    per_1000 = (c["imr_q"] + c["imr_mq"] * mean_age) * proportion_dead + c["imr_constant"]
    years = c["years_constant"] + c["years_m"] * mean_age + c["years_q"] * proportion_dead
    return per_1000 / 1000, years


def _mean_ages(request: Request, survey: Survey) -> tuple[Array, Estimates]:
    """The user's mean age; failing that, Feeney's and how it came about."""
    given = request.mean_ages(survey.populations)
    if request.mean_age is not None or not np.isnan(given).all():
        return given, Estimates()
    by_ratio = mean_age_by_ratio(survey.measures()["parity"])
    used = ~np.isnan(by_ratio)
    count = used.sum(axis=1, keepdims=True)
    mean_age = np.nansum(by_ratio, axis=1, keepdims=True) / np.where(count > 0, count, np.nan)
    dropped = ~used[:, :-1].all(axis=1, keepdims=True)
    return mean_age, Estimates(
        {"mean_age_from_ratio": join(np.nan, by_ratio, [np.nan, np.nan])},
        flags={RATIO_DROPPED: dropped & (count > 0), NO_MEAN_AGE: count == 0},
    )


def _prepare(
    request: Request,
    title: str,
    citation: str,
    kernel: Callable[[Array, Array], tuple[Array, Array]],
    doubts: Callable[[Array, Array], dict[Flag, Array]],
) -> tuple[Survey, Variant]:
    survey = request.read(AGES)
    mean_ages, known = _mean_ages(request, survey)

    def model(parity: Array, proportion_dead: Array, mean_age: Array) -> Estimates:
        q, years = (join(np.nan, values) for values in kernel(proportion_dead[..., 1:], mean_age))
        dated = Estimates({"years_before": years}, flags=doubts(proportion_dead, mean_age))
        return probability(q) | dated

    return survey, Variant(
        f"Infant mortality: {title}",
        citation,
        np.ones(len(AGES), dtype=int),
        model,
        {"mean_age": mean_ages},
        known,
        first_age=AGES[1],
        parities_used=0,
    )


def working(request: Request) -> tuple[Survey, Variant]:
    def doubts(proportion_dead: Array, mean_age: Array) -> dict[Flag, Array]:
        beyond = outside(proportion_dead, _PROPORTIONS_DEAD) | outside(mean_age, _MEAN_AGES)
        return {OUTSIDE_FITTED_RANGE: beyond}

    return _prepare(request, "Feeney's working formulas", "Feeney (1977)", working_formulas, doubts)


def exact(request: Request) -> tuple[Survey, Variant]:
    return _prepare(
        request,
        "Feeney's exact method",
        "Feeney (1977), with Brass's general standard and fertility polynomial",
        lambda proportion_dead, mean_age: meeting_point(proportion_dead, mean_age, AGES[1:]),
        lambda _, mean_age: {UNUSUAL_MEAN_AGE: outside(mean_age - ONSET_TO_MEAN, _USUAL_ONSETS)},
    )
