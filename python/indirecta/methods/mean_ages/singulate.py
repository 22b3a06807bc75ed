"""Hajnal's singulate mean age at marriage."""

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, PROBABILITY, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.types import By, Columns, Data
from indirecta.methods.mean_ages.marital_status import first_age, married_early, read_marital_status
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    IMPOSSIBLE_MEAN,
    LARGEST_RISE_IN_SINGLE,
    NEEDS_EVERY_GROUP,
    SHORT_AGE_RANGE,
    SINGLE_RISES,
)
from indirecta.results.result import Result

END_AGE = 50


def singulate_mean(proportion_single: Array, never_marrying: Array, start_age: float) -> Array:
    """Years lived single by those who marry before 50, from the groups below that age.

    SMAM = (start_age + 5 sum(proportion_single) - 50 U) / (1 - U), where U is `never_marrying`.
    Hajnal (1953), as applied by Hill (1976), CELADE A/129, Annex 4.
    """
    years_single = start_age + 5 * proportion_single.sum(axis=-1, keepdims=True)
    return (years_single - END_AGE * never_marrying) / (1 - never_marrying)


@public_function
def singulate_mean_age(
    data: Data,
    *,
    sex: str | None = None,
    start_age: float = 15,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
) -> Result:
    """Find the singulate mean age at marriage from the proportions never married.

    This is the mean age at first marriage in a cohort that marries as the age groups have so
    far. The result can be given as `smam` or `spouse_smam` to `widowhood()`, which takes from it
    the sex that it needs.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group from 15-19 to 50-54: `single`
        (never in any union) with `respondents`, `women` or `population` (less `not_stated`); or
        `proportion_single`.
    sex
        "female" or "male", to use only those rows of a column `sex`. By default each sex in
        that column has its own mean.
    start_age
        The age before which nobody marries: 15, or 10 to use the group 10-14 too.

    Returns
    -------
    Result
        `parameters` has `smam` with `smam_se`, `smam_lower` and `smam_upper`, the proportion
        `never_marrying` by age 50, and `flag`. `table` has `age` and `proportion_single`.

    References
    ----------
    Hajnal (1953), as applied by Hill (1976), Annex 4.

    Examples
    --------
    >>> import indirecta as ind
    >>> status = ind.load_example("honduras_1972_marital_status")
    >>> ind.singulate_mean_age(status, by="residence")
    """
    start = first_age(start_age)
    ages = np.arange(start, END_AGE + 5, 5)
    survey, sex = read_marital_status(data, ages, sex=sex, by=by, columns=columns, errors=errors)

    def model(proportion_single: Array) -> Estimates:
        younger, oldest = proportion_single[..., :-1], proportion_single[..., -1:]
        incomplete = np.isnan(younger.sum(axis=-1, keepdims=True))
        last = younger[..., -1:]
        never_marrying = np.where(np.isnan(oldest), last, (last + oldest) / 2)
        smam = singulate_mean(younger, never_marrying, start)
        impossible = ~incomplete & ~((smam >= start) & (smam <= END_AGE))
        rise = proportion_single - np.fmin.accumulate(proportion_single, axis=-1)
        return Estimates(
            {"age": ages, "proportion_single": proportion_single},
            {"smam": np.where(impossible, np.nan, smam), "never_marrying": never_marrying},
            {
                NEEDS_EVERY_GROUP: incomplete,
                IMPOSSIBLE_MEAN: impossible,
                SHORT_AGE_RANGE: np.isnan(oldest) & ~incomplete,
                SINGLE_RISES: np.fmax.reduce(rise, axis=-1, keepdims=True) > LARGEST_RISE_IN_SINGLE,
                **married_early(proportion_single),
            },
        )

    headline = {"smam": POSITIVE, "proportion_single": PROBABILITY}
    return build_result(
        survey.populations,
        estimate(survey, model, {}, headline, confidence=confidence, design_effect=design_effect),
        function="singulate_mean_age",
        title="Singulate mean age at marriage",
        citation="Hajnal (1953)",
        estimate="smam",
        chart=Chart(
            (Layer("joined", "age", "proportion_single"),),
            x_label="Age group (lower bound)",
            y_label="Proportion never married",
        ),
        settings={"sex": sex, "start_age": start, "confidence": confidence},
        rows=survey.spans(ages),
    )
