"""Adult mortality from the proportions of adult brothers or sisters who are alive."""

from dataclasses import dataclass, fields, replace
from functools import cache

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.indices import index_scale
from indirecta.help import public_function
from indirecta.inputs.parameters import survey_date
from indirecta.inputs.survey import Survey, read_survey
from indirecta.inputs.types import Ages, By, Columns, Data, Date, StandardLike
from indirecta.methods.adult.kin import KIN_SURVIVAL
from indirecta.methods.adult.survival import Variant, groups_used, kin_survival_result
from indirecta.options import choose
from indirecta.results.result import Result
from indirecta.store import stored_table

_SEX = {"sister": "female", "brother": "male"}


@dataclass(frozen=True, eq=False)
class SiblingRegression:
    """The coefficients for each n, named as in the stored table."""

    n: Array
    base_age: Array
    const: Array
    alive: Array
    t_const: Array
    t_minus_log_alive: Array

    @classmethod
    def from_rows(cls, rows: pd.DataFrame) -> "SiblingRegression":
        rows = rows.sort_values("n")
        return cls(*(rows[column.name].to_numpy() for column in fields(cls)))

    def __call__(self, proportion_alive: Array) -> Estimates:
        """l(n) / l(base_age) and its time lag, from the respondents aged n - 5 to n - 1.

        l(n) / l(base_age) = const + alive P; years before = t_const - t_minus_log_alive ln(P).
        Timaeus, Zaba and Ali (2001); Moultrie and others (2013), Tools for Demographic Estimation.
        """
        years = self.t_const - self.t_minus_log_alive * np.log(proportion_alive)
        return Estimates(
            {
                "from_age": self.base_age,
                "to_age": self.n,
                "survival": self.const + self.alive * proportion_alive,
                "years_before": np.where(np.isinf(years), np.nan, years),
            }
        )


@cache
def stored_regression() -> SiblingRegression:
    return SiblingRegression.from_rows(stored_table("timaeus_siblings"))


def _check(survey: Survey) -> None:
    # Each respondent reports several siblings, so they may well outnumber the respondents.
    if {"alive", "dead"} <= set(survey.counts):
        return
    if "respondents" in survey.counts:
        survey.populations.notes.append(
            f"Column {survey.headers['respondents']!r} was taken for the number of siblings who "
            "reached age 15, not of people asked."
        )
    KIN_SURVIVAL.check(survey)


SIBLING_SURVIVAL = replace(KIN_SURVIVAL, check=_check)


@public_function
def sibling_survival(
    data: Data,
    *,
    sibling: str = "sister",
    date: Date = None,
    family: str = "west",
    edition: int = 1966,
    standard: StandardLike = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    extrapolate: bool = False,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Estimate adult mortality from the survival of brothers or sisters.

    Each age group of respondents from 20-24 to 45-49 gives the probability of surviving from
    age 15, and the date at which that held. Only siblings who reached age 15 count, and
    respondents do not count themselves.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group of respondents, and counts of
        their siblings who reached 15: `alive` with `dead`, or with the total as `respondents`
        (less `not_stated`); or `proportion_alive`. Standard errors need counts.
    sibling
        "sister" or "brother". It chooses the sex of the model life tables.
    design_effect
        Multiplies the sampling variances, to allow for a clustered sample and for siblings
        who share their risks or are reported more than once.

    Returns
    -------
    Result
        `table` has `age` (the respondents' group), `n` (its upper bound), `proportion_alive`,
        `survival` from `from_age` to `to_age`, `years_before`, `date`, the model `level`, `e25`,
        the probabilities of dying `q15_50`, `q15_60` and `q30_60`, and `flag`. From counts, each
        estimate X comes with `X_se`, `X_lower` and `X_upper`. `q15_60_total_lower` and
        `q15_60_total_upper` allow for the method's own error too.

    References
    ----------
    Timaeus, Zaba and Ali (2001); Moultrie and others (2013), Tools for Demographic Estimation.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.sibling_survival(ind.load_example("bangladesh_2003_brothers"), sibling="brother")
    """
    sibling = choose("sibling", sibling, _SEX)
    sex = _SEX[sibling]
    scale = index_scale(
        family=family, sex=sex, edition=edition, standard=standard, extrapolate=extrapolate
    )
    regression = stored_regression()
    ages = groups_used(regression.n, two_groups=False)
    survey = read_survey(
        data, SIBLING_SURVIVAL, ages, subject=sibling, by=by, columns=columns, errors=errors
    ).omitting(omit_ages)
    whose = "Women's" if sex == "female" else "Men's"
    variant = Variant(
        f"{whose} mortality from the survival of {sibling}s",
        "Timaeus, Zaba and Ali (2001)",
        regression.n,
        two_groups=False,
        model=regression,
        question=sibling,
    )
    return kin_survival_result(
        survey,
        variant,
        survey_date(survey.populations, date),
        scale,
        function="sibling_survival",
        settings={"sibling": sibling, "sex": sex},
        confidence=confidence,
        design_effect=design_effect,
    )
