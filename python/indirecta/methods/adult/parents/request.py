"""What the user asked of an orphanhood variant, and the pieces that variants share."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.estimation.flags import Flag
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.inputs.survey import Survey, read_survey
from indirecta.methods.adult.kin import KIN_SURVIVAL
from indirecta.methods.adult.survival import groups_used
from indirecta.methods.adult.time_location import TIMINGS

ADOPTION = Flag(
    "adoption",
    "respondents are under 15, and adopted orphans often report a living parent, so mortality "
    "may be too low",
)
# Fathers are exposed from conception.
GESTATION = 0.75
_ADVICE = {
    "mother": "Give the mothers' mean age at the birth of their children, weighted by births "
    "(see mean_age_at_birth). Brass and Hill allow 26 when nothing is known.",
    "father": "Give the fathers' mean age at the birth of their children: the mothers' mean age "
    "plus the gap between the sexes in age at marriage.",
}


@dataclass(frozen=True)
class Request:
    data: Any
    reading: dict[str, Any]
    parent: str
    mean_age: Any
    timing: str
    base_age: float | None
    extrapolate: bool

    @property
    def whose(self) -> str:
        return "Women's" if self.parent == "mother" else "Men's"

    def read(self, n: Array, two_groups: bool) -> Survey:
        ages = groups_used(n, two_groups)
        return read_survey(self.data, KIN_SURVIVAL, ages, subject=self.parent, **self.reading)

    def mean_ages(self, populations: Populations) -> Array:
        return parameter(
            populations, "mean_age", self.mean_age, 14, 60, needed=_ADVICE[self.parent]
        )

    def years_before(self, surviving: Array, child_age: Array, mean_age: Array) -> Array:
        """The time location of reports by children of the given exact age."""
        before_birth = GESTATION * (self.parent == "father")
        return TIMINGS[self.timing](surviving, child_age + before_birth, mean_age - before_birth)


def adoption_flag(n: Array) -> dict[Flag, Array]:
    return {ADOPTION: np.asarray(n) < 20}
