"""What the user asked of a widowhood variant, and the pieces that variants share."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.inputs.columns import find_columns
from indirecta.inputs.frames import as_frame
from indirecta.inputs.populations import Populations
from indirecta.inputs.survey import Survey, read_survey
from indirecta.methods.adult.coefficients.provenance import Coefficients
from indirecta.methods.adult.kin import KIN_SURVIVAL, SEX_OF
from indirecta.methods.adult.survival import groups_used
from indirecta.methods.adult.time_location import brass_1982, brass_bamgboye
from indirecta.methods.mean_ages.one_sex import mean_age_parameter, rows_of_sex, sex_column

SPOUSE_SEX = {spouse: SEX_OF[spouse] for spouse in ("husband", "wife")}
RESPONDENT_SEX = {"husband": "female", "wife": "male"}
TIMINGS = {"brass_bamgboye": brass_bamgboye, "brass_1982": brass_1982}
_PEOPLE = {"female": "women", "male": "men"}
# Each mean age: the function that finds it, whose it is, and what to call it.
_MEAN_AGES = {
    "smam": ("singulate_mean_age", RESPONDENT_SEX, "singulate mean age at marriage"),
    "spouse_smam": ("singulate_mean_age", SPOUSE_SEX, "singulate mean age at marriage"),
    "spouse_mean_age": (
        "mean_age_at_marriage",
        SPOUSE_SEX,
        "mean age at first marriage, weighted by the population",
    ),
}


def read_spouses(data: Any, spouse: str, ages: Array, reading: dict[str, Any]) -> Survey:
    """Read the answers of the sex that has this kind of spouse."""
    whole = frame = as_frame(data)
    sex = RESPONDENT_SEX[spouse]
    header, columns = sex_column(whole, reading["columns"])
    if header is not None:
        frame = rows_of_sex(whole, header, sex, f'spouse "{spouse}"')
    reading = reading | {"columns": columns}
    survey = read_survey(frame, KIN_SURVIVAL, ages, subject=spouse, **reading)
    if len(frame) < len(whole):
        survey.populations.notes.append(f"Only the answers of {_PEOPLE[sex]} were used.")
    found = find_columns(frame.columns, ["single", "never_in_union"], None)[0]
    if found and "respondents" in survey.counts and not {"alive", "dead"} <= set(survey.counts):
        raise InputError(
            f"The data has a column {next(iter(found.values()))!r}, so "
            f"{survey.headers['respondents']!r} may include people who never had a spouse. "
            "Give both alive and dead, or drop that column if they are already left out."
        )
    return survey


@dataclass(frozen=True)
class Request:
    data: Any
    reading: dict[str, Any]
    spouse: str
    mean_ages: Mapping[str, Any]
    timing: str
    base_age: float | None
    extrapolate: bool
    coefficients: Coefficients

    @property
    def whose(self) -> str:
        return f"{_PEOPLE[SPOUSE_SEX[self.spouse]].capitalize()}'s"

    def read(self, n: Array, two_groups: bool) -> Survey:
        return read_spouses(self.data, self.spouse, groups_used(n, two_groups), self.reading)

    def mean_age(self, populations: Populations, name: str) -> Array:
        function, sexes, meaning = _MEAN_AGES[name]
        sex = sexes[self.spouse]
        return mean_age_parameter(
            populations,
            name,
            self.mean_ages[name],
            10,
            50,
            needed=f"Give the {_PEOPLE[sex]}'s {meaning} (see {function}).",
            function=function,
            settings={"sex": sex},
        )

    def years_before(self, surviving: Array, years_married: Array, spouse_age: Array) -> Array:
        """The time location; none for respondents who are below the mean age at marriage."""
        exposure = np.where(years_married > 0, years_married, np.nan)
        return TIMINGS[self.timing](surviving, exposure, spouse_age)
