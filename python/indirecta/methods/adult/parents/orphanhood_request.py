"""What the user asked of an orphanhood variant, and the pieces that variants share."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.inputs.age_grid import NoAgeGroups
from indirecta.inputs.parameters_by_age import column_by_age, column_for, require_by_age
from indirecta.inputs.populations import Populations
from indirecta.inputs.survey import Survey, read_survey
from indirecta.methods.adult.coefficients.provenance import Coefficients
from indirecta.methods.adult.kin import KIN_SURVIVAL
from indirecta.methods.adult.parents.series import holds_series, in_one_form, series_question
from indirecta.methods.adult.survival import groups_used
from indirecta.methods.adult.time_location import TIMINGS
from indirecta.methods.mean_ages.one_sex import mean_age_parameter
from indirecta.models.families import Family
from indirecta.options import number
from indirecta.results.flags import ADOPTION, Flag

# Fathers are exposed from conception.
GESTATION = 0.75
MEAN_AGES = (14, 60)
_ADVICE = {
    "mother": "Give the mothers' mean age at the birth of their children, weighted by births "
    "(see mean_age_at_birth). Brass and Hill allow 26 when nothing is known.",
    "father": "Give the fathers' mean age at the birth of their children: the mothers' mean age "
    "plus the gap between the sexes in age at marriage.",
}
_FIRST_BIRTH_ADVICE = {
    "mother": "Give the mothers' mean age at their first birth, weighted by first births (see "
    "mean_age_at_birth).",
    "father": "Give the fathers' mean age at their first child's birth: the mothers' mean age at "
    "first birth plus the gap between the sexes in age at marriage.",
}
_ONLY_CHILDREN = (
    'If only children were asked, as in DHS and MICS, use method "timaeus", which has rows for '
    "ages 5-9 and 10-14."
)
BORROWED_DATES = (
    "The method's source gives no dates. These come from the time location that was made for "
    "Brass and Hill's weights."
)


@dataclass(frozen=True)
class Request:
    data: pd.DataFrame
    reading: dict[str, Any]
    parent: str
    mean_age: Any
    timing: str
    extrapolate: bool
    # The arguments that only some methods take, as given.
    options: dict[str, Any]
    family: Family
    coefficients: Coefficients

    @property
    def whose(self) -> str:
        return "Women's" if self.parent == "mother" else "Men's"

    def read(
        self, n: Array, two_groups: bool, further_groups: int = 0, by_age: tuple[str, ...] = ()
    ) -> Survey:
        """The answers, and the columns `by_age` that hold a figure for each age group."""
        stacked = holds_series(self.data)
        question = series_question() if stacked else KIN_SURVIVAL
        by_age += ("mean_death_date",) * (self.timing not in TIMINGS)
        if by_age:
            optional = (*question.optional, *by_age)
            question = replace(question, optional=optional, may_be_negative=by_age)
        ages = groups_used(n, two_groups, further_groups)
        try:
            survey = read_survey(self.data, question, ages, subject=self.parent, **self.reading)
        except NoAgeGroups as error:
            raise InputError(f"{error} {_ONLY_CHILDREN}" if ages[0] > 5 else error) from None
        for name in by_age:
            if name in survey.headers and survey.grid.has_sums:
                raise InputError(
                    f"Column {survey.headers[name]!r} cannot be summed into five-year age groups. "
                    "Give the data in five-year groups."
                )
        return in_one_form(survey) if stacked else survey

    def mean_ages(self, populations: Populations, first_births: bool = False) -> Array:
        return parents_mean_age(populations, self.mean_age, self.parent, first_births)

    def mean_ages_by_group(self, survey: Survey, groups: int | None = None) -> Array:
        """For the first so many age groups, from a column that may differ between them."""
        alive = survey.measures()["proportion_alive"]
        header = column_for(survey.populations, "mean_age", self.mean_age)
        if header is None:
            return np.broadcast_to(self.mean_ages(survey.populations), alive.shape)[:, :groups]
        values = column_by_age(survey, header, *MEAN_AGES, once=True)[:, :groups]
        require_by_age(survey, "mean_age", values, ~np.isnan(alive[:, :groups]))
        return values

    def years_before(self, surviving: Array, child_age: Array, mean_age: Array) -> Array:
        """The time location of reports by children of the given exact age, if by a formula."""
        if self.timing not in TIMINGS:
            return np.full(len(child_age), np.nan)
        before_birth = GESTATION * (self.parent == "father")
        return TIMINGS[self.timing](surviving, child_age + before_birth, mean_age - before_birth)

    def years_before_two_groups(
        self, proportion_alive: Array, respondents: Array, n: Array, mean_age: Array
    ) -> Array:
        """The time location of reports by children aged n - 5 to n + 4."""
        weights = np.nan_to_num(respondents, nan=1)
        return self.years_before(ten_year_proportion(proportion_alive, weights), n, mean_age)

    @property
    def borrowed_dates(self) -> list[str]:
        """The note for a method whose source does not date its estimates."""
        return [BORROWED_DATES] if self.timing in TIMINGS else []


def parents_mean_age(
    populations: Populations, given: Any, parent: str, first_births: bool = False
) -> Array:
    return mean_age_parameter(
        populations,
        "mean_age",
        given,
        *MEAN_AGES,
        needed=(_FIRST_BIRTH_ADVICE if first_births else _ADVICE)[parent],
        function="mean_age_at_birth",
        settings={"parent": parent, "order": "first" if first_births else "all"},
    )


def standard_under_hiv(standard: Any, family: Any, edition: Any) -> Any:
    """The AIDS pattern, unless the user chose a life table: the usual ones have no such deaths."""
    is_default = standard is None and isinstance(family, str) and family == "west"
    return "aids" if is_default and number("edition", edition) == 1966 else standard


def ten_year_proportion(proportion_alive: Array, respondents: Array) -> Array:
    """The proportion alive among respondents aged n - 5 to n + 4.

    S = (R(n - 5) P(n - 5) + R(n) P(n)) / (R(n - 5) + R(n)), where R counts the respondents.
    United Nations (1983), Manual X, for dating Brass and Hill's estimates.
    """
    alive = proportion_alive * respondents
    return (alive[..., :-1] + alive[..., 1:]) / (respondents[..., :-1] + respondents[..., 1:])


def adoption_flag(n: Array) -> dict[Flag, Array]:
    return {ADOPTION: np.asarray(n) < 20}
