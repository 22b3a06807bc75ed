"""The sex of each population, from an argument, a column or a Result."""

from dataclasses import replace
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.inputs.columns import find_columns
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.labels.sexes import BOTH, FEMALE, MALE, SEXES, UNKNOWN, sex_labels
from indirecta.models.life_table_columns import MALE_BIRTHS_PER_FEMALE
from indirecta.options import choose
from indirecta.results.result import Result

RESPONDENT_SEX = "respondent_sex"
_FROM_KIN = ("orphanhood", "widowhood", "sibling_survival")


def is_by_respondent_sex(result: Any) -> bool:
    """Whether a Result's column sex is that of those who answered, and not of those who died."""
    return isinstance(result, Result) and result.function in _FROM_KIN and "sex" in result.by


def with_respondent_sex(result: Result) -> Result:
    """Rename that column, so that sex means whose mortality it is."""
    if not is_by_respondent_sex(result):
        return result
    names = {"sex": RESPONDENT_SEX}
    return replace(
        result,
        table=result.table.rename(columns=names),
        parameters=result.parameters.rename(columns=names),
        by=[names.get(column, column) for column in result.by],
    )


def sex_of_rows(populations: Populations, header: Any) -> Array:
    """The code of each row's sex."""
    labels = sex_labels(populations.frame, header)
    populations.looked_at.append(header)
    codes = np.select([labels == sex for sex in SEXES], [FEMALE, MALE, BOTH], UNKNOWN)
    populations.reject_rows(
        codes == UNKNOWN,
        lambda row: (
            f"Column {header!r} holds {populations.cell(header, row)}. Write female, male or both."
        ),
    )
    return codes


def sex_header(populations: Populations) -> Any:
    """The header of the column sex, or None."""
    return find_columns(populations.headers, ["sex"], None)[0].get("sex")


def population_sexes(
    populations: Populations, sex: Any, mixed_is_both: bool = False
) -> Array | None:
    """Codes of shape (populations, 1), from the argument or else a column sex; None if neither."""
    if sex is not None:
        return np.full((populations.size, 1), SEXES.index(choose("sex", sex, SEXES)))
    header = sex_header(populations)
    return None if header is None else sexes_in_column(populations, header, mixed_is_both)


def sexes_in_column(populations: Populations, header: Any, mixed_is_both: bool = False) -> Array:
    of_row = sex_of_rows(populations, header)
    codes = of_row[populations.first_row]
    mixed = of_row != codes[populations.of_row]
    if mixed_is_both:
        codes[populations.of_row[mixed]] = BOTH
    else:
        populations.reject_rows(
            mixed, lambda _: f"Column {header!r} holds more than one sex. Add it to by."
        )
    return np.where(codes == UNKNOWN, BOTH, codes)[:, None]


def or_both(populations: Populations, sexes: Array | None) -> Array:
    """Where the sex is not known, the rules for both apply."""
    return np.full((populations.size, 1), BOTH) if sexes is None else sexes


def sex_setting(sexes: Array | None) -> str | None:
    """The sex that all populations share, if it is known and they do."""
    return (
        None if sexes is None or np.count_nonzero(sexes - sexes.flat[0]) else SEXES[sexes.flat[0]]
    )


def differing_sexes(populations: Populations, sexes: Array | None) -> dict[str, Array]:
    """The parameter sex, where neither the settings nor the by columns show it."""
    if sexes is None or sex_setting(sexes) or "sex" in populations.by:
        return {}
    return {"sex": np.array(SEXES, dtype=object)[sexes]}


def sex_ratio_at_birth(populations: Populations, value: Any) -> Array:
    """The parameter sex_ratio: male births for each female one."""
    usual = f"It is usually {MALE_BIRTHS_PER_FEMALE}."
    return parameter(populations, "sex_ratio", value, 0.8, 1.5, needed=usual)
