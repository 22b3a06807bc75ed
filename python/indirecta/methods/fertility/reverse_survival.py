"""Births and the birth rate, from the children counted and their chance of surviving."""

from collections.abc import Callable

import numpy as np

from indirecta.arrays import Array, join
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.several_inputs import (
    independent_replicates,
    independent_sources,
    source_populations,
)
from indirecta.help import public_function
from indirecta.inputs.frames import as_frame
from indirecta.inputs.omitted_ages import omitted_children
from indirecta.inputs.parameters import given_growth_rate, parameter, survey_date
from indirecta.inputs.population_sexes import sex_ratio_at_birth
from indirecta.inputs.tidy import Need, having
from indirecta.inputs.types import Ages, By, Columns, Data, Date, Parameter
from indirecta.labels.sexes import SEXES
from indirecta.methods.life_tables import by_sex
from indirecta.models.age_intervals import years_lived
from indirecta.models.life_table_columns import MALE_BIRTHS_PER_FEMALE
from indirecta.options import as_list, number
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    FLAGGED_LIFE_TABLE,
    MISSING_AGE_GROUP,
    MOSTLY_CHILDREN,
    NO_LIFE_TABLE,
)
from indirecta.results.result import Result

# The first age and the width of each group of children.
_COHORTS = ((0, 1), (0, 5), (5, 5))
_WITH_INFANTS, _WITHOUT_INFANTS = np.array([0, 1, 5, 10]), np.array([0, 5, 10])
_INPUTS = {
    "people": "the counts",
    "female": "the female life table",
    "male": "the male life table",
}


def mean_size(r: Array, age: int, width: int, lag: float) -> Array:
    """What grows at rate r, over the years in which the children were born, as a share of now.

    The latest of those years stands `lag` years before the survey.
    The mean of exp(-r (j + lag)) over the children's single ages j. Hill (1976), Cuadro 4.
    """
    return np.exp(-r * (np.arange(age, age + width) + lag)).mean(axis=-1, keepdims=True)


@public_function
def reverse_survival(
    data: Data,
    *,
    female: Data,
    male: Data,
    growth_rate: Parameter = None,
    declared_births: Parameter = None,
    sex_ratio: Parameter = MALE_BIRTHS_PER_FEMALE,
    date: Date = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
    omit_ages: Ages = None,
) -> Result:
    """Estimate births and the crude birth rate by surviving children back to their birth.

    The children aged under 1, 0-4 and 5-9, divided by the life table's person-years at those
    ages, give the births in an average year. The method assumes that children are counted as
    fully as everyone else, at their true ages, and that there is no migration.

    Parameters
    ----------
    data
        The whole population: a data frame or a path with `sex`, `age` and `population`, ending
        in an open group. Everyone over 10 may be one group, "10+".
    female
        The female life table from birth: a result, or a table with `age`, `lx` and `Lx`, or
        anything that `life_table` takes. It is matched on the `by` columns that it has, and if
        it has a column `sex` only the female rows are used.
    male
        The male life table, likewise.
    growth_rate
        The population's yearly growth rate, such as 0.03: a number, the name of a column, or a
        result of `stable_population` or `growth_balance`. By default a column `growth_rate`.
    declared_births
        The births of both sexes reported for the last year, to compare with.
    sex_ratio
        Boys born for each girl.
    omit_ages
        The groups of children to leave out: "0-4" or "5-9", or their lower bounds.
        They give no estimate, but still count in the whole population.

    Returns
    -------
    Result
        `table` has a row for each `sex` and for both, and each group of children (`age`,
        `width`): `children`, `person_years`, `births` a year, `mean_population`, the crude birth
        rate `cbr` (per person; in one sex's row, the rate that its children alone imply),
        `years_before`, `date` and `flag`. With `declared_births` it has those births carried back
        to the same years, and the `proportion_omitted` from the count of children. `births` and
        `cbr` come with `X_se`, `X_lower` and `X_upper`.

    References
    ----------
    Hill (1976), Cuadro 4.

    Examples
    --------
    >>> import indirecta as ind
    >>> female = ind.model_life_table(sex="female", e0=53)
    >>> male = ind.model_life_table(sex="male", e0=49)
    >>> people = ind.load_example("honduras_1972_population")
    >>> ind.reverse_survival(people, by="residence", female=female, male=male, growth_rate=0.033)
    """
    if not isinstance(data, Result):
        data, columns = having(as_frame(data), Need([("sex", "population")], as_list(by), columns))
    populations = source_populations(data, by, errors)
    by_sex.refuse_sex_in_by(populations)
    with np.errstate(all="ignore"):
        counted = by_sex.population_sources(populations, populations.frame, columns)
        sources = {
            sex: by_sex.life_table_source(populations, sex, table)
            for sex, table in (("female", female), ("male", male))
        }
        every = (*counted.values(), *sources.values())
        lumped = np.any([one.lumps_infants()[one.places()] for one in every], axis=0)[:, None]
        split = not lumped.all()
        ages = _WITH_INFANTS if split else _WITHOUT_INFANTS
        tables = {sex: _life_table(source, lumped) for sex, source in sources.items()}
        counts, samples, lasts = zip(*(_people(s, lumped) for s in counted.values()), strict=True)
        people, sample = join(*counts), join(*samples)
        # Poisson error in every group, the total included, gives a share its binomial error.
        spread = people * np.sqrt(number("design_effect", design_effect, 0.01, 1000) / sample)
    reported = {
        "growth_rate": given_growth_rate(populations, growth_rate),
        "declared_births": parameter(populations, "declared_births", declared_births, 1e-9),
        "sex_ratio": sex_ratio_at_birth(populations, sex_ratio),
    }
    cohorts = _COHORTS if split else _COHORTS[1:]
    age, width = np.tile(np.array(cohorts).T, len(SEXES))
    open_age = ages[np.min([*lasts, *(table.last for table in tables.values())], axis=0)]
    populations.reject(
        open_age[:, 0] < ages[-1],
        lambda i: (
            f"An open group starts at age {open_age[i, 0]}. Give the whole population and the "
            "life tables, with ages 0-4 and 5-9 as groups of their own."
        ),
    )
    moved = {sex: table.replicates for sex, table in tables.items()}
    moved["people"] = independent_replicates(people, np.where(people == 0, 0, spread))
    found = estimate(
        independent_sources({"people": people} | {sex: t.lx for sex, t in tables.items()}, moved),
        _model(ages, cohorts),
        reported | {f"ax_{sex}": table.ax for sex, table in tables.items()},
        {"cbr": POSITIVE, "births": POSITIVE},
        confidence=confidence,
    )
    if np.isnan(reported["declared_births"]).all():
        del reported["declared_births"], found.table["declared_births"]
        del found.table["proportion_omitted"]
    surveyed, years_before = survey_date(populations, date), age + width / 2
    labels = {"sex": np.repeat(np.array(SEXES, dtype=object), len(cohorts))}
    found.table = labels | {"age": age, "width": width} | found.table
    found.table |= {"years_before": years_before, "date": surveyed - years_before}
    found.parameters = {"population": people.sum(axis=1, keepdims=True), **reported}
    found.parameters["date"] = surveyed
    found.flag(MISSING_AGE_GROUP, np.isnan(found.parameters["population"]))
    older = sum(one[:, -1:] for one in counts)
    found.flag(MOSTLY_CHILDREN, older < found.parameters["population"] / 2)
    found.flag(NO_LIFE_TABLE, np.isnan(found.table["person_years"]))
    for table in tables.values():
        found.flag(FLAGGED_LIFE_TABLE, table.doubtful)
    x = "years_before" if np.isnan(surveyed).all() else "date"
    return build_result(
        populations,
        found,
        function="reverse_survival",
        title="Births by reverse survival",
        citation="Hill (1976)",
        estimate="cbr",
        chart=Chart((Layer("joined", x, "cbr", group="sex"),), y_label="Crude birth rate"),
        settings={"confidence": confidence},
        rows=(~lumped | (width > 1)) & ~omitted_children(populations, omit_ages, age),
        notes=by_sex.error_note(moved, _INPUTS),
    )


def _life_table(source: by_sex.Source, lumped: Array) -> by_sex.Survivorship:
    """Where only some populations lump infants, all their deaths under 5 are put at ages 1-4."""
    if lumped.all() or not lumped.any():
        return by_sex.survivorship(source, _WITHOUT_INFANTS if lumped.any() else _WITH_INFANTS)
    coarse = by_sex.survivorship(source, _WITHOUT_INFANTS)
    fine = by_sex.survivorship(source.where_infants_are_apart(), _WITH_INFANTS)
    moved = fine.replicates
    if moved is not None and coarse.replicates is not None:
        moved = np.where(lumped, join(1, coarse.replicates), moved)
    return by_sex.Survivorship(
        np.where(lumped, join(1, coarse.lx), fine.lx),
        np.where(lumped, join(0, coarse.ax - [1, 0, 0]), fine.ax),
        np.where(lumped, coarse.last + (coarse.last > 0), fine.last),
        moved,
        coarse.doubtful,
    )


def _people(source: by_sex.Source, lumped: Array) -> tuple[Array, Array, Array]:
    """Likewise, their children under 5 are put at ages 1-4."""
    if lumped.all() or not lumped.any():
        return by_sex.people(source, _WITHOUT_INFANTS if lumped.any() else _WITH_INFANTS)
    counts, sample, last = by_sex.people(source, _WITHOUT_INFANTS)
    fine = by_sex.people(source.where_infants_are_apart(), _WITH_INFANTS)
    return (
        np.where(lumped, join(0, counts), fine[0]),
        np.where(lumped, join(0, sample), fine[1]),
        np.where(lumped, last + (last > 0), fine[2]),
    )


def _model(ages: Array, cohorts: tuple[tuple[int, int], ...]) -> Callable[..., Estimates]:
    """births = children / nLx; cbr = births / (the sex's share of births * mean population).

    proportion_omitted = 1 - births / declared births. Hill (1976), Cuadro 4.
    """

    def by_cohort(values: Array) -> Array:
        spans = [(ages >= age) & (ages < age + width) for age, width in cohorts]
        return join(*(values[..., span].sum(axis=-1, keepdims=True) for span in spans))

    def sizes(r: Array, lag: float) -> Array:
        return join(*(mean_size(r, age, width, lag) for age, width in cohorts * len(SEXES)))

    def with_both(female: Array, male: Array) -> Array:
        return join(female, male, female + male)

    def model(
        people: Array, growth_rate: Array, declared_births: Array, sex_ratio: Array, **given: Array
    ) -> Estimates:
        girls, boys = (by_cohort(counts) for counts in np.split(people, 2, axis=-1))
        female, male = (
            by_cohort(years_lived(ages, given[sex], given[f"ax_{sex}"])) for sex in SEXES[:2]
        )
        births = with_both(girls / female, boys / male)
        girls_share = np.ones(len(cohorts)) / (1 + sex_ratio)
        share = with_both(girls_share, 1 - girls_share)
        mean_population = people.sum(axis=-1, keepdims=True) * sizes(growth_rate, 0.5)
        declared = declared_births * share * sizes(growth_rate, 0)
        return Estimates(
            {
                "children": with_both(girls, boys),
                "person_years": join(female, male, girls_share * female + (1 - girls_share) * male),
                "births": births,
                "mean_population": mean_population,
                "cbr": births / share / mean_population,
                "declared_births": declared,
                "proportion_omitted": 1 - births / declared,
            }
        )

    return model
