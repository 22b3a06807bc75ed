"""Mortality for every district, borrowing from its region and from the whole."""

from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.estimate import normal_quantile
from indirecta.help import public_function
from indirecta.inputs.omitted_ages import without_omitted
from indirecta.inputs.parameters import survey_date
from indirecta.inputs.types import Ages, By, Columns, Data, Date, Parameter, StandardLike
from indirecta.labels.sexes import SEXES
from indirecta.methods.adult.parents.orphanhood_request import parents_mean_age
from indirecta.methods.child.children_sex import children_sex
from indirecta.methods.small_areas.area_counts import RELATIVES, AreaCounts, read_areas
from indirecta.methods.small_areas.area_result import area_result
from indirecta.methods.small_areas.whole_level import whole_level
from indirecta.options import choose, chosen_ages, number
from indirecta.results.result import Result

_PARENTS = ("mother", "father")


@public_function
def small_areas(
    data: Data,
    *,
    question: str = "children",
    by: By = None,
    within: By = None,
    date: Date = None,
    mean_age: Parameter = None,
    sex: str | None = None,
    fit_ages: Ages = None,
    family: str = "west",
    edition: int = 1966,
    standard: StandardLike = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    extrapolate: bool = False,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Estimate mortality for many small areas, shrinking each towards its region.

    An area with few deaths says little by itself. Its estimate is drawn towards its region's,
    and the region's towards the whole's, by as much as their counts are uncertain. An area with
    no death counts like any other. The area's own, direct estimate stands beside the shrunk one.

    Parameters
    ----------
    data
        A data frame or a path, with the counts that `child_mortality()`, `orphanhood()` or
        `sibling_survival()` takes, for each area of one census or survey. Rows that are a total
        of other areas are left out.
    question
        Whose survival was asked: "children", "mother", "father", "sister" or "brother".
    by
        The columns that name the areas.
    within
        The column that names each area's region. Without it, areas are drawn towards the whole.
    mean_age
        For "mother" and "father": the parents' mean age at the birth of their children, weighted
        by births. It is a number, the name of a column or a result of `mean_age_at_birth()`, and
        may differ between areas. By default a column `mean_age`.
    sex
        For "children": their sex, "both" (the default), "female" or "male".
    fit_ages
        The lower bounds of the age groups to pool. By default women aged 20-34 for children,
        people aged 15-39 for parents, and people aged 20-49 for siblings.

    Returns
    -------
    Result
        `table` has one row for each area: its `deaths` among the `people` reported on; `shift`,
        its log odds of death less the whole's; `own_weight`, the share of that shift which comes
        from its own answers; `years_before` and `date`; the index X, which is `q0_5` for children
        and `q15_60` for adults; `shift_direct` and `X_direct`, from its own answers alone; its
        `rank`, from the lowest mortality; and `flag`. `shift` and X come with `_se`, `_lower` and
        `_upper`, and those of X include the whole's sampling error. `X_total_lower` and
        `X_total_upper` allow for the method's own error too. `parameters` has `X_whole`, and the
        spreads of the true shifts, `area_sd` and `region_sd`. `details` has `whole`, `regions`
        and the whole's `age_groups`.

    References
    ----------
    The model is our own, after Fay and Herriot (1979). The whole's level is by Trussell (1975)
    for children, Manual X for mothers, Brass and Hill (1973) for fathers, and Timaeus, Zaba and
    Ali (2001) for siblings.

    Examples
    --------
    >>> import indirecta as ind
    >>> e0 = [60 + area / 4 for area in range(8)]
    >>> areas = ind.simulate_survey("children", areas=8, size=2000, e0=e0, seed=1)
    >>> ind.small_areas(areas, question="children", by="area")
    """
    question = choose("question", question, RELATIVES)
    for name, value, owners in (("mean_age", mean_age, _PARENTS), ("sex", sex, ("children",))):
        if value is not None and question not in owners:
            raise InputError(f'{name} applies to {" and ".join(owners)}, not to "{question}".')
    normal_quantile(confidence)
    number("design_effect", design_effect, 0.01, 1000)
    counts = read_areas(data, question, by, within, columns=columns, errors=errors)
    populations, relatives = counts.survey.populations, RELATIVES[question]
    ages = relatives.usual_ages if fit_ages is None else fit_ages
    pooled = np.isin(counts.survey.ages, chosen_ages("fit_ages", ages, relatives.possible_ages))
    pooled = without_omitted(populations, omit_ages, counts.survey.ages, pooled)
    options: dict[str, Any] = {"family": family, "edition": edition, "standard": standard}
    options |= {"confidence": confidence, "design_effect": design_effect}
    options |= {"extrapolate": extrapolate}
    if question == "children":
        options["sex"] = _one_sex(children_sex(populations, sex))
    dates = survey_date(populations, date)
    mean_ages = np.full((populations.size, 1), np.nan)
    if question in _PARENTS:
        mean_ages = parents_mean_age(populations, mean_age, question)
    counts = counts.without(populations.rejected)
    _require_one_survey(counts, pooled, dates)
    whole_date, whole_age = (_mean_over_areas(counts, values) for values in (dates, mean_ages))
    options["date"] = None if np.isnan(whole_date) else whole_date
    whole = whole_level(counts, question, pooled, whole_age, options)
    return area_result(counts, question, pooled, whole, dates, mean_ages - whole_age, options)


def _one_sex(sexes: Array) -> str:
    if np.ptp(sexes) > 0:
        raise InputError(
            "The areas are of several sexes, which must not be drawn towards each other. Give "
            "one sex at a time, or both together."
        )
    return str(SEXES[sexes.flat[0]])


def _require_one_survey(counts: AreaCounts, pooled: Array, dates: Array) -> None:
    if not (counts.sampled * counts.share_dead)[:, pooled].any():
        raise InputError(
            "No area reports a death in the age groups that are pooled. Check the counts, or "
            "choose other groups with fit_ages."
        )
    if (span := np.fmax.reduce(dates) - np.fmin.reduce(dates)) > 2:
        raise InputError(
            f"The areas' dates lie {span[0]:.1f} years apart. Give one census or survey at a time."
        )


def _mean_over_areas(counts: AreaCounts, values: Array) -> float:
    people = counts.weighted.sum(axis=1)
    known = values[people > 0, 0]
    return float(known[0] + np.average(known - known[0], weights=people[people > 0]))
