"""A life table from observed survivors, rates, deaths or individual lives."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from indirecta.arrays import Array, join
from indirecta.errors import InputError, listed
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import estimate
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.several_inputs import source_populations
from indirecta.help import public_function
from indirecta.inputs.columns import find_columns, suggestions
from indirecta.inputs.frames import as_frame
from indirecta.inputs.parameters import parameter
from indirecta.inputs.population_sexes import (
    differing_sexes,
    or_both,
    population_sexes,
    sex_setting,
)
from indirecta.inputs.populations import Populations
from indirecta.inputs.row_ages import AGE_COLUMNS
from indirecta.inputs.tidy import Need, having
from indirecta.inputs.types import Ages, By, Columns, Data, Parameter
from indirecta.labels.ages import OLDEST
from indirecta.methods.life_tables.age_rows import AgeRows
from indirecta.methods.life_tables.life_table_result import (
    HEADLINE,
    SURVIVAL_CURVE,
    childhood_parameters,
)
from indirecta.methods.life_tables.lives import LIFE_COLUMNS, read_lives
from indirecta.methods.life_tables.mortality_by_age import SOURCES, Schedule, read_schedule
from indirecta.methods.life_tables.open_group import OpenGroup
from indirecta.models.age_intervals import from_rates, usual_ax, years_lived
from indirecta.models.life_table_columns import life_table_columns, summary_indices, survivors_from
from indirecta.options import as_list, number
from indirecta.results.flags import (
    LONG_OPEN_GROUP,
    MISSING_AGE_GROUP,
    NOT_CLOSED,
    OLDEST_MEAN_DEATH,
)
from indirecta.results.result import Result

_TABLE_COLUMNS = (*(name for form in SOURCES for name in form), "sample_size")


@public_function
def life_table(
    data: Data,
    *,
    sex: str | None = None,
    ages: Ages = None,
    open_expectancy: Parameter = None,
    a0: Parameter = None,
    a1: Parameter = None,
    by: By = None,
    columns: Columns = None,
    confidence: float = 0.95,
    design_effect: float = 1,
    errors: str = "raise",
    closure: str | None = None,
) -> Result:
    """Make a life table from deaths, rates, survivors or individual lives.

    The table starts at the data's first age, with a radix of 1. Tables by age spread deaths
    evenly over each group, except in early childhood and where the rate is very high. Individual
    lives give the product-limit estimate, which allows for late entry and for censoring.

    Parameters
    ----------
    data
        A data frame or a path. Either one row for each `age`, with `deaths` and `population`
        (person-years), the death rate `mx` (or `rate`), the survivors `lx` (or `survivors`) or
        `qx`, preferred in that order; the last age is an open group unless its label closes it.
        Or one row for each person, with `age_at_death`, or `exit_age` and `died` (1 or 0), and
        optionally `entry_age` and a sampling `weight`. Standard errors need deaths or persons.
    sex
        "female", "male" or "both". By default a column `sex`, and otherwise both. It sets the
        years lived by children who die.
    ages
        The lower bounds of the groups in which to count deaths or persons; the last is open. By
        default the data's own groups, or 0, 1, 5, 10 and so on for persons.
    open_expectancy
        Life expectancy at the start of the open group. By default see `closure`. Survivors that
        do not reach 0 need it for `Tx` and `ex`.
    a0
        Years lived by those who die before age 1. By default, the Coale-Demeny West rule.
    a1
        Years lived after age 1 by those who die at 1-4. By default, the same rule.
    closure
        How deaths or rates give the open group's life expectancy: by Gompertz's "law", or as 1
        over its "rate", which holds only where the old do not grow in number, as in a life table.
        By default the law for an open group that starts at 50 to 80, or to 75 from bare rates.

    Returns
    -------
    Result
        `table` has `age`, `width` (blank for the open group), `lx`, `qx`, `mx`, `Lx`, `Tx`, `ex`
        and `flag`, and any `deaths` with their `population` or `exposure`. `parameters` has
        those of `e0`, `e25`, `q0_1`, `q0_5`, `q15_50`, `q15_60` and `q30_60` that the ages allow.
        From deaths or persons, each estimate X comes with `X_se`, `X_lower` and `X_upper`.

    References
    ----------
    Nault, Boleda and Legare (1984), Cuadro 1; Kaplan and Meier (1958).

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.life_table(ind.load_example("honduras_1972_deaths"), by="sex")
    """
    if not isinstance(data, Result):
        forms = [*SOURCES, ("exit_age",), ("age_at_death",)]
        data, columns = having(as_frame(data), Need(forms, as_list(by), columns))
    populations = source_populations(data, by, errors)
    with np.errstate(all="ignore"):
        source, schedule = _read(populations, columns, None if ages is None else _bounds(ages))
    _check_childhood(schedule, a0, a1)
    measures = schedule.observed.measures
    if "ax" not in measures and schedule.ages[0] == 0 and schedule.ages[1] > 5:
        populations.warnings.append(
            "Deaths were spread evenly over the first age group, although most are of infants. "
            "Give the children under 5 apart."
        )
    sexes = population_sexes(populations, sex, mixed_is_both="ax" in measures)
    given = {"first": schedule.first, "last": schedule.last, "sexes": or_both(populations, sexes)}
    given |= childhood_parameters(populations, a0, a1)
    given["expectancy"] = parameter(populations, "open_expectancy", open_expectancy, 0.01, 100)
    if "mx" in measures:
        given["steep"] = measures["mx"][:, :-1] * np.diff(schedule.ages) > 1
    elif closure is not None:
        raise InputError(f"closure applies to deaths or rates by age, not to {source}.")
    open_group = OpenGroup.of(schedule, closure, populations, given["expectancy"])
    given |= open_group.arguments
    found = estimate(
        schedule.observed,
        _model(schedule.ages, open_group),
        given,
        HEADLINE,
        confidence=confidence,
        design_effect=design_effect,
    )
    rows = _finish(found, schedule)
    notes = open_group.account(found)
    found.parameters |= differing_sexes(populations, sexes)
    return build_result(
        populations,
        found,
        function="life_table",
        title=f"Life table from {source}",
        citation="Kaplan and Meier (1958)" if "ax" in measures else "Direct calculation",
        estimate="lx",
        chart=replace(SURVIVAL_CURVE, y_label="Proportion surviving from the first age"),
        settings={"sex": sex_setting(sexes), "confidence": confidence},
        rows=rows,
        notes=notes,
    )


def _bounds(ages: Any) -> Array:
    bounds = np.unique([number("ages", age, 0, OLDEST) for age in as_list(ages)])
    if len(bounds) < 2 or (bounds % 1).any():
        raise InputError("ages must list at least two whole ages, such as 0, 1, 5, 10.")
    return bounds.astype(int)


def _read(populations: Populations, columns: Any, ages: Array | None) -> tuple[str, Schedule]:
    wanted = (*AGE_COLUMNS, *_TABLE_COLUMNS, *LIFE_COLUMNS)
    found, notes = find_columns(populations.headers, wanted, columns)
    populations.notes += notes
    if "exit_age" in found or "age_at_death" in found:
        return "individual lives", read_lives(populations, found, ages)
    forms = [form for form in SOURCES if all(name in found for name in form)]
    if not forms:
        unused = [header for header in populations.headers if header not in found.values()]
        near = suggestions([n for n in ("deaths", "population", "mx") if n not in found], unused)
        raise InputError(
            "A column is missing. A life table needs age and one of: deaths with population, mx, "
            "lx or qx; or a row for each person with age_at_death, or with exit_age and died. The "
            f"data has: {listed(populations.headers)}.{near} Rename your columns, or map them with "
            "columns.",
            lacks_columns=True,
        )
    # A column that the user mapped is the one that they mean.
    form = max(forms, key=lambda form: form[0] in (columns or {}))
    populations.take({name: found[name] for name in (*AGE_COLUMNS, *form) if name in found})
    return SOURCES[form], read_schedule(AgeRows(populations, found), form, ages)


def _check_childhood(schedule: Schedule, a0: Any, a1: Any) -> None:
    for name, value, bounds in (("a0", a0, [0, 1]), ("a1", a1, [0, 1, 5])):
        has_groups = schedule.ages[: len(bounds)].tolist() == bounds
        if value is not None and (not has_groups or "ax" in schedule.observed.measures):
            raise InputError(f"{name} applies only to a table by age with the groups 0 and 1-4.")


def _model(ages: Array, open_group: OpenGroup) -> Callable[..., Estimates]:
    """The life table from mx or qx. Textbook arithmetic.

    l(x+n) = l(x) (1 - nqx); the open group's e(x) is `expectancy` if given, or else from the rates.
    """
    place = np.arange(len(ages))

    def model(
        first: Array,
        last: Array,
        expectancy: Array,
        mx: Any = None,
        qx: Any = None,
        ax: Any = None,
        **rules: Array,
    ) -> Estimates:
        closed = {}
        if mx is not None:
            by_law = open_group.expectancy(mx, **{n: rules.pop(n) for n in open_group.arguments})
            closed["by_law"] = ~np.isnan(by_law)
            expectancy = np.where(np.isnan(expectancy), by_law, expectancy)
            qx, ax = from_rates(ages, mx[..., :-1], **rules)
            qx, ax = join(qx, 1), np.where(place == last, 1 / mx, join(ax, np.nan))
        elif ax is None:
            ax = np.where(place == last, np.nan, join(usual_ax(ages, qx[..., :-1], **rules), 0))
        ax = np.where((place == last) & ~np.isnan(expectancy), expectancy, ax)
        qx = np.where(place < first, 0, np.where(place >= last, 1, qx))
        lx = np.where(place > last, 0, survivors_from(qx[..., :-1]))
        columns = life_table_columns(ages, lx, years_lived(ages, lx, ax))
        if closed:
            columns["mx"] = np.where((place == last) & closed["by_law"], mx, columns["mx"])
        # An index needs both its ages inside the population's own table.
        inside = (place >= first) & (place <= last)
        own = {name: np.where(inside, columns[name], np.nan) for name in ("lx", "ex")}
        return Estimates(columns, summary_indices(columns | own) | closed)

    return model


def _finish(found: Estimates, schedule: Schedule) -> Array:
    """Add the flags and the counts, and return the rows that each population has."""
    table, place = found.table, np.arange(len(schedule.ages))
    name, measure = next(iter(schedule.observed.measures.items()))
    is_open = place == schedule.last
    rows = (place >= schedule.first) & (place <= schedule.last) & (table["lx"] != 0)
    table["width"] = np.where(is_open, np.nan, table["width"])
    missing = (np.isnan(measure) & rows & ~is_open).any(axis=1, keepdims=True)
    unknown_end = (is_open & rows & ~np.isfinite(table["Lx"])).any(axis=1, keepdims=True)
    found.flags |= schedule.flags | {MISSING_AGE_GROUP: missing, NOT_CLOSED: unknown_end & ~missing}
    if name == "mx":
        too_long = is_open & (table["ex"] > np.maximum(OLDEST_MEAN_DEATH - schedule.ages, 5))
        found.flag(LONG_OPEN_GROUP, too_long.any(axis=1, keepdims=True) & ~unknown_end)
    for name in ("mx", "Lx"):
        table[name] = np.where(is_open & unknown_end, np.nan, table[name])
    found.table = {"age": table["age"], "width": table["width"], **schedule.columns, **table}
    found.parameters["first_age"] = schedule.ages[schedule.first]
    return rows
