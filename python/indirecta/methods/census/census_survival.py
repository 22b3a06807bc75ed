"""Adult life expectancy from two censuses, with no data on deaths."""

from functools import partial

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, PROBABILITY, UNBOUNDED, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.head_counts import EVERY_GROUP, observed_counts, read_people
from indirecta.help import public_function
from indirecta.inputs.omitted_ages import omitted, without_omitted
from indirecta.inputs.parameters import parameter
from indirecta.inputs.population_sexes import (
    differing_sexes,
    or_both,
    population_sexes,
    sex_header,
    sex_setting,
)
from indirecta.inputs.types import Ages, By, Columns, Data, Date, Parameter
from indirecta.labels.sexes import SEXES
from indirecta.methods.census import intercensal_tables as tables
from indirecta.methods.census import two_censuses
from indirecta.methods.census.expectancy_levels import ExpectancyLevels
from indirecta.models.families import chosen_family
from indirecta.options import choose
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    CLOSED_AT_EDGE,
    COHORT_GREW,
    NEEDS_AGE_GROUP,
    NO_EXPECTANCY_HERE,
    NO_EXPECTANCY_LEVEL,
    NOT_FITTED,
)
from indirecta.results.result import Result

_CITATIONS = {
    "feeney": "Feeney's method, in United Nations (2002)",
    "preston_bennett": "Preston and Bennett (1983)",
}
_FORMS = np.array(["growth", "cohorts"], dtype=object)
# e(10) to e(30), whose levels Manual X averages.
_LEVEL_AGES = np.arange(10, 35, 5)
_HEADLINE = {"ex": POSITIVE, "mean_level": UNBOUNDED, "e0": POSITIVE, "q15_60": PROBABILITY}
_FLAGGED_COUNT = "The mean includes any flagged points at its ages."
_NOTE = (
    "Migration and a change in coverage are read as mortality. The standard errors treat each "
    "census as a sample, and allow for neither."
)


@public_function
def census_survival(
    data: Data,
    *,
    second: Data | None = None,
    method: str = "feeney",
    years: Parameter = None,
    form: str | None = None,
    open_age: float | None = None,
    open_expectancy: Parameter = None,
    coverage_ratio: Parameter = None,
    sex: str | None = None,
    family: str = "west",
    edition: int = 1966,
    date: Date = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Estimate adult life expectancy from the age distributions of two censuses.

    Those who are missing from a cohort at the second census are taken to have died. So the
    method assumes no migration, true ages, and censuses that are equally complete.

    Parameters
    ----------
    data
        A data frame or a path, with `population_1` and `population_2` for each five-year `age`
        group from 0-4 up to an open one. With `second`, the `population` of the first census.
    second
        The `population` of the second census by `age`, if it is in a table of its own.
    method
        "feeney", which leaves out the open group, or "preston_bennett", which uses it.
    years
        The years between the censuses: a number or the name of a column. By default a column
        `years`, or else the time between the dates of two tables.
    form
        For "feeney": follow "cohorts", which needs about 5 or 10 years, or use each group's
        "growth". By default cohorts when `years` is within 0.01 of 5 or 10.
    open_age
        The age at which the life table closes, from 45. By default the start of the last closed
        group for "feeney", and that of the open group, up to 85, for "preston_bennett".
    open_expectancy
        For "feeney": life expectancy at `open_age`, as a number or the name of a column. By
        default a column `open_expectancy`, or else that of the matching model life table.
    coverage_ratio
        The first census's coverage over the second's: a number, the name of a column or a result
        of `generalized_growth_balance()`. By default a column `coverage_ratio`, or 1.
    sex
        "female", "male" or "both", for the model life tables. By default a column `sex`, whose
        rows are added together unless `by` names it.
    date
        The second census's date, as a decimal year, a date, an ISO string or the name of a column.
        By default a column `date`, if there is one. With `second`, each table's column `date` is
        that of its own census.
    omit_ages
        Age groups to leave out, by their lower bounds or as labels such as "15-19". The levels at
        their first ages do not count towards `mean_level`. Their counts stay in the life table,
        which needs every group.

    Returns
    -------
    Result
        `table` has `age`, the two counts, `survival` (the group's ratio, over 10 years for cohorts
        ten years apart and otherwise 5), `lx` (1 at age 10), life expectancy `ex`, its model
        `level` and `flag`. `parameters` has the `mean_level` at ages 10 to 30, with its `e0` and
        `q15_60`; `open_age`; `form` and `open_expectancy`, or `rho`; and the middle of the
        interval as `years_before` and `date`. `ex`, `mean_level`, `e0` and `q15_60` come with
        `X_se`, `X_lower` and `X_upper`.

    References
    ----------
    Feeney's method, in United Nations (2002); Preston and Bennett (1983); United Nations (1983),
    Manual X, chapter IX.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.census_survival(ind.load_example("panama_1960_1970"), method="preston_bennett")
    """
    method = choose("method", method, _CITATIONS)
    if method != "feeney" and (form is not None or open_expectancy is not None):
        raise InputError('form and open_expectancy apply only to the method "feeney".')
    populations, columns = read_people(data, by, errors, columns, two_censuses.COUNTS)
    sex = None if sex is None else choose("sex", sex, SEXES)
    if sex is not None and sex_header(populations) in populations.by:
        raise InputError("sex is given, but the populations have their own in by. Leave it out.")
    counts = two_censuses.read_censuses(populations, second, sex, columns)
    sexes = or_both(populations, population_sexes(populations, sex, mixed_is_both=True))
    families = {
        SEXES[code]: chosen_family(family, SEXES[code], edition) for code in np.unique(sexes)
    }
    levels = ExpectancyLevels(families)
    interval, end = two_censuses.interval_and_end(populations, second, years, date)
    coverage = np.nan_to_num(
        parameter(populations, "coverage_ratio", coverage_ratio, 0.2, 5), nan=1
    )
    given = {"years": interval, "coverage_ratio": coverage, "sexes": sexes}
    if method == "feeney":
        closing = parameter(populations, "open_expectancy", open_expectancy, 0.1, 60)
        limit = levels.last_age if np.isnan(closing).all() else EVERY_GROUP[-1]
        opens = two_censuses.last_closed_ages(populations, counts, open_age, limit)
        given |= {
            "closing": closing,
            "span": two_censuses.cohort_spans(populations, interval, form),
        }
        youngest, oldest = 5, opens
    else:
        opens = two_censuses.open_group_ages(populations, counts, open_age)
        counts = [count.pooled(opens // 5) for count in counts]
        youngest, oldest = 10, np.minimum(opens - 5, 50)
    ages = EVERY_GROUP[opens.max() >= EVERY_GROUP]
    first, later = (count.at(ages // 5) for count in counts)
    reported = (ages >= youngest) & (ages <= oldest)
    averaged = without_omitted(populations, omit_ages, ages, np.isin(ages, _LEVEL_AGES))
    found = estimate(
        observed_counts(first=first, second=later),
        partial(_model, levels=levels, averaged=averaged),
        given | {"open_age": opens, "reported": reported},
        _HEADLINE,
        confidence=confidence,
        design_effect=design_effect,
    )
    ex = found.table["ex"]
    found.flag(NEEDS_AGE_GROUP, reported & ~np.isfinite(ex))
    found.flag(COHORT_GREW, found.table["survival"] > 1)
    found.flag(NO_EXPECTANCY_LEVEL, np.isfinite(ex) & np.isnan(found.table["level"]))
    found.flag(NO_EXPECTANCY_HERE, ~reported)
    found.flag(NOT_FITTED, omitted(populations, omit_ages, ages))
    found.table = {
        "age": ages,
        "population_1": first.people,
        "population_2": later.people,
    } | found.table
    if "span" in given:
        found.parameters["form"] = _FORMS[np.sign(given["span"])]
    found.parameters |= {"open_age": opens, "years": interval, "coverage_ratio": coverage}
    found.parameters |= {"years_before": interval / 2, **differing_sexes(populations, sexes)}
    found.parameters["date"] = end - interval / 2
    return build_result(
        populations,
        found,
        function="census_survival",
        title="Life expectancy from census survival",
        citation=_CITATIONS[method],
        estimate="ex",
        chart=_chart(found.table["level"], ages[averaged]),
        settings={"method": method, "family": next(iter(families.values())).name}
        | {"sex": sex_setting(sexes), "confidence": confidence},
        rows=ages <= opens,
        notes=[_NOTE],
        parameters_rest_on=averaged,
    )


def _chart(level: Array, averaged: Array) -> Chart:
    """The level shows faults, since it should not change with age. Off the tables there is none."""
    if np.isnan(level).all():
        return Chart((Layer("joined", "age", "ex"),), "Exact age")
    mean = f"Mean at ages {', '.join(f'{age:g}' for age in averaged)}"
    each = Layer("joined", "age", "level", "Level of life expectancy at each age")
    line = Layer("line", "age", "mean_level", mean, "parameters")
    return Chart((each, line), "Exact age", remark=_FLAGGED_COUNT)


def _model(
    first: Array,
    second: Array,
    coverage_ratio: Array,
    years: Array,
    open_age: Array,
    sexes: Array,
    reported: Array,
    *,
    levels: ExpectancyLevels,
    averaged: Array,
    **feeney: Array,
) -> Estimates:
    first, second = (np.where(n > 0, n, np.nan) for n in (first / coverage_ratio, second))
    if feeney:
        found = _feeney(first, second, years, open_age, sexes, levels, **feeney)
    else:
        found = tables.preston_bennett(first, second, years, open_age)
    table = found.table
    table["lx"] = table["lx"] / table["lx"][..., 2:3]
    table["ex"] = np.where(reported, table["ex"], np.nan)
    table["level"] = levels.levels(table["ex"], sexes)
    level = table["level"][..., averaged].mean(axis=-1, keepdims=True)
    indices = {name: levels.index(name, level, sexes) for name in ("e0", "q15_60")}
    found.parameters = {"mean_level": level, **indices, **found.parameters}
    return found


def _feeney(
    first: Array,
    second: Array,
    years: Array,
    open_age: Array,
    sexes: Array,
    levels: ExpectancyLevels,
    closing: Array,
    span: Array,
) -> Estimates:
    second = np.where(5 * np.arange(second.shape[-1]) <= open_age, second, np.nan)
    both = np.full((2, *second.shape), np.nan)
    for own in np.unique(span).tolist():
        kernel = partial(tables.by_cohorts, span=own) if own else tables.by_growth
        both = np.where(span == own, kernel(first, second, years), both)
    middles, ratios = both
    lx = tables.survivors(middles)
    modelled, beyond = levels.open_expectancy(lx, open_age, sexes)
    expectancy = np.where(np.isnan(closing), modelled, closing)
    return Estimates(
        {"survival": ratios, "lx": lx, "ex": tables.expectancies(lx, open_age, expectancy)},
        {"open_expectancy": expectancy},
        {CLOSED_AT_EDGE: beyond & np.isnan(closing)},
    )
