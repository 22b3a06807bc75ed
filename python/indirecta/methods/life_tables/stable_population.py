"""The stable population that given fertility and mortality would build."""

from functools import reduce

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import POSITIVE, PROBABILITY, UNBOUNDED, estimate
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.several_inputs import independent_sources, source_populations
from indirecta.help import public_function
from indirecta.inputs.population_sexes import sex_ratio_at_birth
from indirecta.inputs.types import By, Columns, Data, Parameter
from indirecta.methods.life_tables import by_sex
from indirecta.methods.life_tables.stable_fertility import (
    fertility_rates,
    flagged_fertility,
    split_columns,
)
from indirecta.models.life_table_columns import MALE_BIRTHS_PER_FEMALE, abridged_ages
from indirecta.models.stable import FERTILE_AGES, stable_model, total
from indirecta.results.chart import Chart, Layer
from indirecta.results.flags import (
    FLAGGED_FERTILITY,
    FLAGGED_LIFE_TABLE,
    MISSING_AGE_GROUP,
    NO_BIRTHS_TO_RENEW,
    NO_LIFE_TABLE,
)
from indirecta.results.result import Result

_HEADLINE = {
    "r": UNBOUNDED,
    **dict.fromkeys(["nrr", "intrinsic_birth_rate", "intrinsic_death_rate", "cbr"], POSITIVE),
    **dict.fromkeys(["cdr", "cdr_female", "cdr_male"], POSITIVE),
    "stable_share": PROBABILITY,
}
_INPUTS = {"rate": "fertility", "female": "the female life table", "male": "the male life table"}


@public_function
def stable_population(
    data: Data,
    *,
    female: Data,
    male: Data | None = None,
    population: Data | None = None,
    sex_ratio: Parameter = MALE_BIRTHS_PER_FEMALE,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    errors: str = "raise",
) -> Result:
    """Find the growth rate and age structure that fertility and mortality lead to.

    Lotka's equation gives the intrinsic growth rate r. An observed age distribution close to the
    stable one suggests that the estimates agree, and that the rates have long been steady.

    Parameters
    ----------
    data
        Fertility on true age groups: a result of `pf_ratio` or `relational_gompertz`, which
        brings its `by`, or a data frame or a path with `age` and `adjusted_rate` or `rate`, in
        births per woman a year. Ages 15 to 49 are needed; 10-14 and 50-54 count if given.
    female
        The female life table from birth: a result, or a table with `age`, `lx` and `Lx`, or
        anything that `life_table` takes. It is matched on the `by` columns that it has, and if
        it has a column `sex` only the female rows are used.
    male
        The male life table, likewise. Without it the results are for females alone.
    population
        The observed population, with `sex`, `age` and `population`, matched in the same way. It
        gives the observed age distribution and the crude rates.
    sex_ratio
        Boys born for each girl.
    columns
        Your names for the columns of `data` and `population`: ours first, as in `rate` = `tasa`.

    Returns
    -------
    Result
        `parameters` has `r`, the net and gross reproduction rates `nrr` and `grr`, `tfr`, the
        `generation` length, `intrinsic_birth_rate` and `intrinsic_death_rate`; with `male`, these
        two also end in `_female` and `_male`. With `population` it has the crude rates `cbr`,
        `cdr`, `cdr_female` and `cdr_male`, and the `dissimilarity` of the two age distributions.
        All rates are per person. `table` has `age`, `width`, `stable_share` (of which
        `stable_female` and `stable_male`), `observed_share` (likewise), their `ratio`, each share
        per year of age (`stable_density`, `observed_density`) and `flag`. If the inputs are
        results with sampling errors, the main estimates X come with `X_se`, `X_lower` and
        `X_upper`.

    References
    ----------
    Hill (1976), Cuadro 14.

    Examples
    --------
    >>> import indirecta as ind
    >>> female = ind.model_life_table(sex="female", e0=53)
    >>> male = ind.model_life_table(sex="male", e0=49)
    >>> rates = ind.pf_ratio(ind.load_example("bangladesh_1974"))
    >>> ind.stable_population(rates, female=female, male=male)
    """
    populations = source_populations(data, by, errors)
    by_sex.refuse_sex_in_by(populations)
    ours, theirs = split_columns(populations, columns, population)
    given = {"female": female} | ({} if male is None else {"male": male})
    with np.errstate(all="ignore"):
        rates, moved_rates = fertility_rates(populations, ours)
        sources = {sex: by_sex.life_table_source(populations, sex, t) for sex, t in given.items()}
        counted = {} if population is None else by_sex.population_sources(populations, *theirs)
        ages = _common_ages([*sources.values(), *counted.values()])
        tables = {sex: by_sex.survivorship(source, ages) for sex, source in sources.items()}
        people = {sex: by_sex.people(source, ages) for sex, source in counted.items()}
    last = reduce(np.minimum, [t.last for t in tables.values()] + [p[2] for p in people.values()])
    populations.reject(
        ages[last[:, 0]] < FERTILE_AGES[-1] + 5 * (rates[:, -1] > 0),
        lambda i: (
            f"An open group starts at age {ages[last[i, 0]]}, within the ages of childbearing. "
            "Give the life tables and the population in five-year groups beyond them."
        ),
    )
    ratio = sex_ratio_at_birth(populations, sex_ratio)
    arguments = {"sex_ratio": ratio, "last": last}
    for sex, table in tables.items():
        arguments |= {f"ax_{sex}": table.ax, f"last_{sex}": table.last}
    arguments |= {f"people_{sex}": counts for sex, (counts, _, _) in people.items()}
    moved = {"rate": moved_rates} | {sex: table.replicates for sex, table in tables.items()}
    found = estimate(
        independent_sources({sex: t.lx for sex, t in tables.items()} | {"rate": rates}, moved),
        lambda **given: Estimates(*stable_model(ages, list(tables))(**given)),
        arguments,
        _HEADLINE,
        confidence=confidence,
    )
    found.parameters |= {
        f"growth_rate{error}": found.parameters[f"r{error}"]
        for error in ("", "_se", "_lower", "_upper")
        if f"r{error}" in found.parameters
    }
    _add_flags(found, rates, tables, people)
    found.flag(FLAGGED_FERTILITY, flagged_fertility(populations, data))
    layers = [Layer("line", "age", "stable_density", "Stable")]
    layers += [Layer("points", "age", "observed_density", "Observed")] * bool(people)
    return build_result(
        populations,
        found,
        function="stable_population",
        title="Stable population" + " of females" * (male is None),
        citation="Lotka's equation, as in Hill (1976)",
        estimate="r",
        chart=Chart(tuple(layers), "Start of the age group", "Share of people per year of age"),
        settings={"sex": "female" if male is None else "both", "confidence": confidence},
        rows=np.arange(len(ages)) <= last,
        notes=by_sex.error_note(moved, {name: _INPUTS[name] for name in moved}),
    )


def _common_ages(sources: list[by_sex.Source]) -> Array:
    oldest = max(FERTILE_AGES[-1] + 5, *(source.rows.ages.lower.max() + 5 for source in sources))
    ages = abridged_ages(int(oldest))
    return ages if all(source.splits_infants() for source in sources) else np.delete(ages, 1)


def _add_flags(
    found: Estimates,
    rates: Array,
    tables: dict[str, by_sex.Survivorship],
    people: dict[str, tuple[Array, Array, Array]],
) -> None:
    for values in (rates, *(counts for counts, _, _ in people.values())):
        found.flag(MISSING_AGE_GROUP, np.isnan(total(values)))
    found.flag(NO_BIRTHS_TO_RENEW, total(rates) == 0)
    for table in tables.values():
        found.flag(NO_LIFE_TABLE, np.isnan(total(table.ax)))
        found.flag(FLAGGED_LIFE_TABLE, table.doubtful)
