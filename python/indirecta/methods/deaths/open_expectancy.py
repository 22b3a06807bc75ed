"""Life expectancy at the open age: the user's, or from Bennett and Horiuchi's table."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array, interpolate, outside
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flags import Flag, beyond_table
from indirecta.inputs.columns import plain_name
from indirecta.inputs.frames import labelled
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.methods.deaths.registration import Registration
from indirecta.store import stored_table

SEXES = ("female", "male")
OPEN_AGES = np.arange(65, 100, 5)
# Sex, level and open age of the cells that the table store lists as corrected.
DERIVED_CELLS = (("female", 13, 90), ("female", 16, 70), ("female", 17, 85))

DERIVED_CELL = Flag(
    "derived_cell",
    "open_expectancy rests on a cell generated from West life tables, because the transcribed "
    "one was wrong",
)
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
    """e(A) from deaths in proportion to the life table's; `is_column` marks A in OPEN_AGES."""
    young, middle = (
        table_deaths[..., (ages >= start) & (ages < end)].sum(axis=-1, keepdims=True)
        for start, end in ((10, 40), (40, 60))
    )
    ratio = young / middle

    def read(sex: str) -> tuple[Array, ...]:
        ratios, *tables = _table(sex)
        cells = (interpolate(ratio, ratios, table, extrapolate=extrapolate) for table in tables)
        picked = ((values * is_column).sum(axis=-1, keepdims=True) for values in cells)
        return (*picked, outside(ratio, ratios))

    expectancy, derived, beyond = (
        np.where(is_male, male, female) for female, male in zip(*map(read, SEXES), strict=True)
    )
    return Estimates(
        parameters={
            "death_ratio": ratio,
            "open_expectancy": np.where(expectancy > 0, expectancy, np.nan),
        },
        flags={beyond_table(extrapolate): beyond, DERIVED_CELL: derived > 0},
    )


def expectancy_arguments(registration: Registration, given: Any, sex: Any) -> dict[str, Array]:
    """Either `open_expectancy`, or what `tabulated_expectancy` needs of each population."""
    populations, open_age = registration.populations, registration.open_age
    if given is not None or _header(populations, "open_expectancy") is not None:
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
    return {"is_male": _is_male(populations, sex), "is_column": is_column}


def stated_sex(sex: Any) -> str | None:
    """The sex that an argument spells; None if it names a column or is not given."""
    word = plain_name(str(sex))
    return word if word in SEXES else None


def _header(populations: Populations, name: str) -> Any:
    return next((h for h in populations.headers if plain_name(str(h)) == name), None)


def _is_male(populations: Populations, sex: Any) -> Array:
    """From "female" or "male", or from a column that holds those words."""
    stated = stated_sex(sex)
    header = _header(populations, "sex") if stated or sex is None else sex
    if not stated and header not in populations.headers:
        raise InputError(
            'Give sex as "female", "male" or the name of a column, so that life expectancy at '
            "the open age can be estimated; or give open_expectancy, as for both sexes together."
        )
    if header is None:
        return np.full((populations.size, 1), stated == "male")
    codes, distinct = pd.factorize(labelled(populations.frame, header))
    words = np.array([*(plain_name(str(label)) for label in distinct), ""])[codes]
    readable = np.isin(words, SEXES)
    own = np.full(populations.size, stated) if stated else words[populations.first_row]
    populations.reject_rows(
        ~readable & (not stated),
        lambda row: (
            f'Column {header!r} holds {populations.cell(header, row)}, not "female" or "male". '
            "Recode it, or give sex or open_expectancy."
        ),
    )
    populations.reject_rows(
        readable & (words != own[populations.of_row]),
        lambda row: (
            f"Column {header!r} holds {populations.cell(header, row)} in a population taken as "
            f"{own[populations.of_row[row]]}. Leave out sex, and tell the sexes apart with by."
        ),
    )
    return (own == "male")[:, None]
