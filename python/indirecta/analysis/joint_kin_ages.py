"""The ages of parents and spouses that the joint model needs, from wherever a survey has them."""

from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.question_layouts import SPOUSES, sex_of
from indirecta.analysis.run import Run
from indirecta.arrays import Array
from indirecta.inputs.parameters import parameter
from indirecta.inputs.survey import Survey

_RANGES = {
    ("father", "age_gap"): (-10, 25),
    ("father", "mean_age"): (18, 60),
    ("mother", "mean_age"): (15, 45),
}
_MARRIAGE_AGES = (10, 50)
# How far the mean age of the newly wed lies below the singulate mean: growth 0.03 by variance 20.
_NEWLY_WED_YOUNGER = 0.6


class ReadTable:
    """A question's table that has been read, and the area of each of its populations."""

    def __init__(self, run: Run, name: str, survey: Survey) -> None:
        self.run, self.name, self.survey = run, name, survey
        labels = pd.DataFrame(survey.populations.labels(), index=range(survey.populations.size))
        self._places = run.areas.place(labels)

    def in_areas(self, values: Array, blank: Any = np.nan) -> Array:
        """From (..., populations, ages) to (..., areas, ages)."""
        spread = np.full((*values.shape[:-2], self.run.areas.size, values.shape[-1]), blank)
        spread[..., self._places, :] = values
        return spread

    def where(self, populations: Array) -> Array:
        """A mask of the table's populations, as one of the areas."""
        return self.in_areas(populations[:, None], False)[:, 0]

    def stated(self, name: str, given: Any = None) -> Array:
        """The user's choice, or else a column of the table; blank if there is neither."""
        given = self.run.survey.choices.get(f"{self.name}.{name}") if given is None else given
        limits = _MARRIAGE_AGES if self.name in SPOUSES else _RANGES[self.name, name]
        return self.in_areas(parameter(self.survey.populations, name, given, *limits))[:, 0]


def first_known(*candidates: Array) -> Array:
    found = candidates[0]
    for other in candidates[1:]:
        found = np.where(np.isnan(found), other, found)
    return found


def fathers_ages(table: ReadTable, age_gap: Any, mothers: Array) -> dict[str, Array]:
    """A stated gap outranks a stated mean age, which outranks the gap in the ages at marriage."""
    run, fathers = table.run, table.stated("mean_age")
    mothers = first_known(mothers, run.parameter("mother_age", "mean_age"))
    men, women = (run.parameter("marriage_age", "mean_age", sex) for sex in ("male", "female"))
    at_marriage = np.where(np.isnan(fathers), men - women, np.nan)
    gap = first_known(table.stated("age_gap", age_gap), fathers - mothers, at_marriage)
    return {"age_gap": gap, "mean_age": fathers}


def spouses_ages(table: ReadTable) -> dict[str, Array]:
    run, spouses = table.run, sex_of(table.name)
    respondents = "male" if spouses == "female" else "female"
    return {
        "smam": first_known(table.stated("smam"), run.parameter("smam", "smam", respondents)),
        "spouse_mean_age": first_known(
            table.stated("spouse_mean_age"),
            table.stated("spouse_smam") - _NEWLY_WED_YOUNGER,
            run.parameter("marriage_age", "mean_age", spouses),
        ),
    }
