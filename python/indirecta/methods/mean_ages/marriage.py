"""Hill's mean age at first marriage, weighted by the population's age distribution."""

import numpy as np

from indirecta.arrays import EDGE, Array, join
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.help import public_function
from indirecta.inputs.survey import Survey
from indirecta.inputs.types import By, Columns, Data
from indirecta.methods.mean_ages.births import weighted_mean_age
from indirecta.methods.mean_ages.marital_status import (
    everyone,
    first_age,
    married_early,
    read_marital_status,
)
from indirecta.options import choose
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    LARGEST_EXCESS_YEARS,
    LARGEST_LATER_RISE,
    NEEDS_EVERY_GROUP,
    SHORT_AGE_RANGE,
    STOPS_EARLY,
    YOUNG_UNDERWEIGHTED,
    Flag,
)
from indirecta.results.result import Result

_OLDEST_GROUP = 55
# The first interval's width. It ends at the first group's midpoint.
_FIRST_WIDTH = {"hill": 2.5, "equal_intervals": 5.0}


def interval_populations(population: Array) -> Array:
    """The people between the midpoints of neighbouring groups, and below the first midpoint.

    A group's younger half is h(x) = n(x) / 2 + (n(x - 5) - n(x + 5)) / 16;
    an interval holds h(x) + n(x - 5) - h(x - 5), and the first only h(x).
    Hill (1976), CELADE A/129, Annex 4, only outlines this: the split is our own, chosen because
    it gives his urban and rural means.

    `population` has one more group at each end. A missing neighbour lies on the straight line
    through the other two groups.
    """
    below, own, above = population[..., :-2], population[..., 1:-1], population[..., 2:]
    fall = np.where(
        np.isnan(below),
        2 * (own - above),
        np.where(np.isnan(above), 2 * (below - own), below - above),
    )
    younger_half = own / 2 + fall / 16
    return younger_half + join(0, (own - younger_half)[..., :-1])


def rises(ever_married: Array) -> Array:
    """The rise in the proportion ever married across each interval.

    E(x) - E(x - 5), with E = 0 before the first group. After Hill (1976), CELADE A/129, Annex 4;
    not dividing by the interval's width is our own reading.
    """
    return np.diff(ever_married, axis=-1, prepend=0)


@public_function
def mean_age_at_marriage(
    data: Data,
    *,
    method: str = "hill",
    sex: str | None = None,
    start_age: float = 15,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
) -> Result:
    """Find the mean age of those marrying for the first time, weighted by the population.

    The result can be given as `spouse_mean_age` to `widowhood()`, which takes from it the sex
    that it needs, or as `age_gap` to `mean_age_at_birth()`.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group from 15-19 to 55-59: `single`
        (never in any union) or `proportion_single`, with `respondents`, `women` or `population`
        (less `not_stated`). The age distribution comes from `population` if it is there. Rows
        for 10-14 and 60-64, with `single` left empty, refine it at the ends.
    method
        "hill" reproduces Hill's figures, but gives marriages before 17.5 half their weight.
        "equal_intervals", this package's own variant, gives them their full weight, and is
        more accurate where many marry that young.
    sex
        "female" or "male", to use only those rows of a column `sex`. By default each sex in
        that column has its own mean.
    start_age
        The age before which nobody marries: 15, or 10 to use the group 10-14 too.

    Returns
    -------
    Result
        `parameters` has `mean_age` with `mean_age_se`, `mean_age_lower` and `mean_age_upper`,
        and `flag`. `table` has `age`, `ever_married`, and for the interval that ends at the
        group's midpoint its `age_at_marriage`, `population`, `marriages` and their `share`.

    References
    ----------
    Hill (1976), Annexes 3 and 4.

    Examples
    --------
    >>> import indirecta as ind
    >>> status = ind.load_example("honduras_1972_marital_status")
    >>> ind.mean_age_at_marriage(status, by="residence")
    """
    method = choose("method", method, _FIRST_WIDTH)
    start = first_age(start_age)
    ages = np.arange(start, _OLDEST_GROUP + 5, 5)
    with_neighbours = np.arange(start - 5, _OLDEST_GROUP + 10, 5)
    survey, sex = read_marital_status(
        data, with_neighbours, sex=sex, by=by, columns=columns, errors=errors
    )
    population = interval_populations(_age_distribution(survey))
    single = survey.measures()["proportion_single"][:, 1:-1]
    counted, flags = _intervals_counted(1 - single, population, ages)
    scale, centres = _intervals(ages, _FIRST_WIDTH[method])
    equal_scale, equal_centres = _intervals(ages, _FIRST_WIDTH["equal_intervals"])

    def model(proportion_single: Array, population: Array, counted: Array) -> Estimates:
        ever_married = 1 - proportion_single[..., 1:-1]
        by_rise = np.where(counted, population * rises(ever_married), 0)
        marriages = by_rise * scale
        mean_age = weighted_mean_age(marriages, centres)
        excess = mean_age - weighted_mean_age(by_rise * equal_scale, equal_centres)
        return Estimates(
            {
                "age": ages,
                "ever_married": ever_married,
                "age_at_marriage": centres,
                "population": population * scale,
                "marriages": marriages,
                "share": marriages / marriages.sum(axis=-1, keepdims=True),
            },
            {"mean_age": mean_age},
            {YOUNG_UNDERWEIGHTED: excess > LARGEST_EXCESS_YEARS},
        )

    found = estimate(
        survey,
        model,
        {"population": population, "counted": counted},
        {"mean_age": POSITIVE},
        confidence=confidence,
        design_effect=design_effect,
    )
    return build_result(
        survey.populations,
        found | Estimates(flags=flags | married_early(single)),
        function="mean_age_at_marriage",
        title="Mean age at first marriage, weighted by the population",
        citation="Hill (1976)",
        estimate="mean_age",
        chart=Chart(
            (Layer("joined", "age_at_marriage", "share"),),
            x_label="Age at first marriage",
            y_label="Share of first marriages",
        ),
        settings={"method": method, "sex": sex, "start_age": start, "confidence": confidence},
        rows=survey.spans(ages),
    )


def _intervals(ages: Array, first_width: float) -> tuple[Array, Array]:
    """What each interval's population is multiplied by, and its central age."""
    scale = np.where(ages == ages[0], first_width / 2.5, 1)
    return scale, np.append(ages[0] + 2.5 - first_width / 2, ages[1:])


def _age_distribution(survey: Survey) -> Array:
    name = "population" if "population" in survey.counts else everyone(survey.counts)
    if name is None:
        raise InputError(
            "A column is missing: population. This mean is weighted by the number of people in "
            "each age group, so proportions alone do not give it. Add population or respondents."
        )
    # An empty group beside the ages of marriage is one that was not asked.
    return np.where(survey.counts[name] > 0, survey.counts[name], np.nan)


def _intervals_counted(
    ever_married: Array, population: Array, ages: Array
) -> tuple[Array, dict[Flag, Array]]:
    """Count up to the first fall in the proportion ever married, or the end of the data.

    The groups up to 40-44 are counted even if missing, which blanks the mean.
    """
    rise = rises(ever_married)
    missing = np.isnan(rise * population)
    fallen = np.logical_or.accumulate(rise < -EDGE, axis=-1)
    counted = ~fallen & ~np.logical_or.accumulate(missing & (ages > 40), axis=-1)
    incomplete = (counted & missing).any(axis=-1, keepdims=True)
    reached = np.fmax.reduce(np.where(counted, ever_married, 0), axis=-1, keepdims=True)
    highest = np.fmax.reduce(ever_married, axis=-1, keepdims=True)
    return counted, {
        NEEDS_EVERY_GROUP: incomplete,
        SHORT_AGE_RANGE: (missing & ~fallen)[:, ages == 45] & ~incomplete,
        STOPS_EARLY: fallen[:, -1:] & (highest > reached + LARGEST_LATER_RISE),
    }
