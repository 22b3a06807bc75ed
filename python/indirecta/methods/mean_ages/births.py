"""The parents' mean age at the birth of their children."""

from dataclasses import replace
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, Observed, estimate, normal_quantile
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Counts, Question, Sample
from indirecta.inputs.survey import Survey, read_survey
from indirecta.inputs.types import By, Columns, Data, Parameter
from indirecta.methods.mean_ages.one_sex import one_sex
from indirecta.options import choose
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    FEW_BIRTHS_IN_MEAN,
    FEWEST_BIRTHS,
    NEEDS_EVERY_GROUP,
    SHORT_AGE_RANGE,
)
from indirecta.results.result import Result

AGES = np.arange(10, 55, 5)
_REQUIRED = (AGES >= 15) & (AGES <= 40)
# A mother of a child born last year is on average half a year older at the survey.
_YEARS_SINCE_BIRTH = {"age_at_survey": 0.5, "age_at_birth": 0.0}


def weighted_mean_age(events: Array, ages: Array) -> Array:
    """M = sum(events * ages) / sum(events), for numbers of births or marriages and not rates.

    Brass and Hill (1973); Hill (1976), CELADE A/129, Annexes 3 and 4.
    """
    return (events * ages).sum(axis=-1, keepdims=True) / events.sum(axis=-1, keepdims=True)


def _check(survey: Survey) -> None:
    survey.reject_excess(["first_births"], "births", "First births are part of all births.")
    if "sample_size" in survey.counts and "women" not in survey.counts:
        raise InputError(
            "The column sample_size is the real number of women, so it needs their weighted "
            "number beside it. Add a column women."
        )


def _all_births(counts: Counts) -> dict[str, Array]:
    return {"births": counts["births"] if "births" in counts else counts["rate"] * counts["women"]}


_QUESTIONS = {
    "all": Question(
        forms=(("births",), ("rate", "women")),
        averages=("rate",),
        closes_open_ages=(45, 50),
        measure=_all_births,
        check=_check,
    ),
    "first": Question(
        forms=(("first_births",),),
        optional=("births", "women"),
        closes_open_ages=(45, 50),
        measure=lambda counts: {"births": counts["first_births"]},
        check=_check,
    ),
}


@public_function
def mean_age_at_birth(
    data: Data,
    *,
    order: str = "all",
    births_by: str = "age_at_survey",
    parent: str = "mother",
    age_gap: Parameter = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
) -> Result:
    """Find the parents' mean age at the birth of their children.

    The mean is weighted by numbers of births, as the orphanhood methods need; the mean of a
    schedule of fertility rates is higher in a growing population. The result can be given as
    `mean_age` to `orphanhood()`.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group of mothers: `births` in one
        year (or `rate` with `women`), or `first_births`. Groups from 10-14 to 50-54 count, and
        15-19 to 40-44 must be there. 45+ is read as 45-49.
    order
        "all" births, or "first" births only.
    births_by
        "age_at_survey" for last year's births by the mother's present age, or "age_at_birth"
        for registered births.
    parent
        "mother", or "father" to add `age_gap` to the mothers' mean age.
    age_gap
        For fathers, the men's mean age at first marriage less the women's: a number, the name
        of a column, or a result of `mean_age_at_marriage()` or `singulate_mean_age()` for both
        sexes.

    Returns
    -------
    Result
        `parameters` has `mean_age` with `mean_age_se`, `mean_age_lower` and `mean_age_upper`,
        the total of `births`, and `flag`; for fathers also `mothers_mean_age` and `age_gap`.
        `table` has `age`, the mothers' `age_at_birth`, `births` and their `share`.

    References
    ----------
    Brass and Hill (1973); Hill (1976), Annex 3.

    Examples
    --------
    >>> import indirecta as ind
    >>> births = ind.load_example("honduras_1972_fertility")
    >>> ind.mean_age_at_birth(births, by="residence")
    """
    order = choose("order", order, _QUESTIONS)
    births_by = choose("births_by", births_by, _YEARS_SINCE_BIRTH)
    parent = choose("parent", parent, ["mother", "father"])
    if parent == "mother" and age_gap is not None:
        raise InputError('age_gap applies to fathers. Give parent "father", or leave it out.')
    survey = read_survey(data, _QUESTIONS[order], AGES, by=by, columns=columns, errors=errors)
    gap = _age_gap(survey.populations, age_gap) if parent == "father" else None
    ages = AGES + 2.5 - _YEARS_SINCE_BIRTH[births_by]

    def model(births: Array) -> Estimates:
        counted = np.where(np.isnan(births) & ~_REQUIRED, 0, births)
        total = counted.sum(axis=-1, keepdims=True)
        return Estimates(
            {"age": AGES, "age_at_birth": ages, "births": births, "share": births / total},
            {"mean_age": weighted_mean_age(counted, ages), "births": total},
            {
                NEEDS_EVERY_GROUP: np.isnan(total),
                SHORT_AGE_RANGE: np.isnan(births[..., AGES == 45]) & ~np.isnan(total),
            },
        )

    headline = {"mean_age": POSITIVE}
    observed = _observed(survey)
    found = estimate(
        observed, model, {}, headline, confidence=confidence, design_effect=design_effect
    )
    real = np.nansum(observed.measures["births"] * _real_share(survey), axis=-1, keepdims=True)
    found.flag(
        FEW_BIRTHS_IN_MEAN, (real.round(6) < FEWEST_BIRTHS) & ~np.isnan(found.parameters["births"])
    )
    if gap is not None:
        found.parameters = _of_fathers(found.parameters, *gap, normal_quantile(confidence))
    return build_result(
        survey.populations,
        found,
        function="mean_age_at_birth",
        title=f"Mean age of {parent}s at {'first ' * (order == 'first')}birth",
        citation="Brass and Hill (1973); Hill (1976)",
        estimate="mean_age",
        chart=Chart(
            (Layer("joined", "age_at_birth", "share"),),
            x_label="Age of the mother at the birth",
            y_label="Share of births",
        ),
        settings={
            "parent": parent,
            "order": order,
            "births_by": births_by,
            "confidence": confidence,
        },
        rows=survey.spans(AGES),
    )


def _observed(survey: Survey) -> Observed:
    """Births are Poisson counts; a weighted one stands for fewer or more real births."""
    observed, counts = Observed.in_survey(survey), survey.counts
    if observed.replicates or not {"births", "first_births"} & set(counts):
        return observed
    if "sample_size" not in counts and (observed.measures["births"] % 1 > 0).any():
        survey.populations.notes.append(
            "The births are not whole numbers. If they are weighted, the standard error holds "
            "only when the columns women and sample_size give the weighted and real numbers of "
            "women."
        )
    return replace(observed, samples={"births": Sample(_real_share(survey), binomial=False)})


def _real_share(survey: Survey) -> Array:
    """The real births behind each weighted one."""
    counts, share = survey.counts, np.ones(survey.grid.complete.shape)
    if "sample_size" in counts:
        np.divide(counts["sample_size"], counts["women"], share, where=counts["women"] > 0)
    return share


def _age_gap(populations: Populations, age_gap: Any) -> tuple[Array, Array]:
    """The gap and its variance; a gap given as a number is taken as exact."""
    if not isinstance(age_gap, Result):
        advice = (
            "Give the men's mean age at first marriage less the women's, or a result of "
            "mean_age_at_marriage for both sexes."
        )
        gap = parameter(populations, "age_gap", age_gap, -10, 25, needed=advice)
        return gap, np.zeros_like(gap)
    if (
        age_gap.function not in ("mean_age_at_marriage", "singulate_mean_age")
        or "sex" not in age_gap.by
        or age_gap.parameters["sex"].nunique() < 2
    ):
        raise InputError(
            "age_gap takes a result of mean_age_at_marriage or singulate_mean_age for both "
            "sexes. Make it from a table with a column sex, and leave the argument sex out."
        )
    sexes = [one_sex(age_gap, sex, "age_gap") for sex in ("male", "female")]

    def of_each_sex(column: str) -> list[Array]:
        named = (
            replace(r, parameters=r.parameters.rename(columns={column: "age_gap"})) for r in sexes
        )
        return [parameter(populations, "age_gap", result) for result in named]

    men, women = of_each_sex(age_gap.estimate)
    se = f"{age_gap.estimate}_se"
    errors = of_each_sex(se) if se in age_gap.parameters else []
    return men - women, sum((error**2 for error in errors), np.zeros_like(men))


def _of_fathers(
    mothers: dict[str, Array], gap: Array, gap_variance: Array, z: float
) -> dict[str, Array]:
    """The fathers' mean age = the mothers' + gap. Hill (1976), CELADE A/129, Annex 3.

    The errors are our own: se = sqrt(the mothers' se² + gap_variance), and the bounds likewise.
    """
    mean_age = mothers["mean_age"] + gap
    fathers = {"mean_age": mean_age, "mothers_mean_age": mothers["mean_age"], "age_gap": gap}
    fathers["births"] = mothers["births"]
    if "mean_age_se" in mothers:
        fathers["mean_age_se"] = np.sqrt(mothers["mean_age_se"] ** 2 + gap_variance)
        for name, side in (("mean_age_lower", -1), ("mean_age_upper", 1)):
            reach = np.sqrt((mothers[name] - mothers["mean_age"]) ** 2 + z * z * gap_variance)
            fathers[name] = mean_age + side * reach
    return fathers
