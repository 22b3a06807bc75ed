"""Life expectancy at the open age: the user's, or from Bennett and Horiuchi's table."""

from functools import cache
from typing import Any

import numpy as np

from indirecta.arrays import Array, interpolate, outside
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.columns import find_columns
from indirecta.inputs.parameters import parameter
from indirecta.inputs.population_sexes import population_sexes, sex_header
from indirecta.inputs.populations import Populations
from indirecta.labels.sexes import BOTH, MALE, sex_labels
from indirecta.methods.deaths.registration import Registration
from indirecta.results.flags import DERIVED_OPEN_EXPECTANCY, EXTRAPOLATED, NEAREST_OPEN_EXPECTANCY
from indirecta.store import stored_table

OPEN_AGES = np.arange(65, 100, 5)
# Sex, level and open age of the cells that the table store lists as corrected.
DERIVED_CELLS = (("female", 13, 90), ("female", 16, 70), ("female", 17, 85))

TABLE_NOTE = (
    "open_expectancy comes from a transcription of Bennett and Horiuchi's West table, by the "
    "death_ratio of ages 10-39 to 40-59. Give your own if the ratio is off the table, or if the "
    "age pattern is unlike West's, as with AIDS."
)


@cache
def _table(sex: str) -> tuple[Array, Array, Array]:
    """Rising ratios; and, with a column for each open age, expectancies and which are derived."""
    table = stored_table("bennett_horiuchi_open_age")
    rows = table[table["sex"] == sex].sort_values("ratio")
    derived = [[(sex, lv, age) in DERIVED_CELLS for age in OPEN_AGES] for lv in rows["level"]]
    expectancies = rows[[f"e{age}" for age in OPEN_AGES]].to_numpy()
    return rows["ratio"].to_numpy(), expectancies, np.array(derived, dtype=float)


def tabulated_expectancy(
    table_deaths: Array, ages: Array, is_male: Array, is_column: Array, extrapolate: bool
) -> Estimates:
    """e(A) from deaths in proportion to the life table's; `is_column` marks A in OPEN_AGES.

    Linear in their West table at deaths(10-39) / deaths(40-59): Bennett and Horiuchi (1984).
    """
    young, middle = (
        table_deaths[..., (ages >= start) & (ages < end)].sum(axis=-1, keepdims=True)
        for start, end in ((10, 40), (40, 60))
    )
    ratio = young / middle

    def read(sex: str) -> tuple[Array, ...]:
        ratios, *tables = _table(sex)
        # Without deaths at 40-59 there is no ratio, and so no nearest row either.
        at = ratio if extrapolate else np.clip(ratio, ratios[0], ratios[-1]) + 0 * ratio
        cells = (interpolate(at, ratios, table, extrapolate=extrapolate) for table in tables)
        picked = ((values * is_column).sum(axis=-1, keepdims=True) for values in cells)
        return (*picked, outside(ratio, ratios))

    pairs = zip(read("male"), read("female"), strict=True)
    expectancy, derived, beyond = (np.where(is_male, *pair) for pair in pairs)
    return Estimates(
        parameters={
            "death_ratio": ratio,
            "open_expectancy": np.where(expectancy > 0, expectancy, np.nan),
        },
        flags={
            EXTRAPOLATED if extrapolate else NEAREST_OPEN_EXPECTANCY: beyond,
            DERIVED_OPEN_EXPECTANCY: derived > 0,
        },
    )


def expectancy_arguments(registration: Registration, given: Any, sex: Any) -> dict[str, Array]:
    """Either `open_expectancy`, or what `tabulated_expectancy` needs of each population."""
    populations, open_age = registration.populations, registration.open_age
    if given is not None or find_columns(populations.headers, ["open_expectancy"], None)[0]:
        if sex is not None:
            raise InputError("sex serves only to estimate open_expectancy. Give one or the other.")
        return {"open_expectancy": parameter(populations, "open_expectancy", given, 0.1, 60)}
    is_column = open_age == OPEN_AGES
    populations.reject(
        ~is_column.any(axis=1) & ~populations.rejected,
        lambda i: (
            f"The table of life expectancies is for open ages 65 to 95, not {open_age[i, 0]}. "
            f"Give open_expectancy{', or a lower open_age' * bool(open_age[i, 0] > 95)}."
        ),
    )
    from_ten = registration.survey.grid.complete[:, registration.survey.ages <= 10].any(axis=1)
    populations.reject(
        ~from_ten & ~populations.rejected,
        lambda _: "The table of life expectancies needs ages 10 and over. Give open_expectancy.",
    )
    return {"is_male": _is_male(populations, sex), "is_column": is_column}


def _is_male(populations: Populations, sex: Any) -> Array:
    remedy = 'Give sex as "female" or "male", or give open_expectancy.'
    header = sex_header(populations)
    if sex is not None and header in populations.by:
        raise InputError("sex is given, but the populations have their own in by. Leave it out.")
    sexes = population_sexes(populations, sex)
    if sexes is None:
        raise InputError(
            f"Life expectancy at the open age is needed. {remedy}", argument="open_expectancy"
        )
    populations.reject(
        (sexes[:, 0] == BOTH) & ~populations.rejected,
        lambda _: f"The table of life expectancies is not for both sexes together. {remedy}",
    )
    if sex is not None and header is not None:
        other = "female" if sexes[0, 0] == MALE else "male"
        populations.reject_rows(
            sex_labels(populations.frame, header) == other,
            lambda _: f"Column {header!r} says {other}, but sex is {sex!r}. Leave sex out.",
        )
    return sexes == MALE
