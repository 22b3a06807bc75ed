"""What the user asked of a child mortality variant, and the pieces that variants share."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.estimates import Estimates
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.inputs.survey import Survey, read_survey
from indirecta.methods.child.children import CHILDREN
from indirecta.models.families import FAMILIES
from indirecta.results.chart import Chart
from indirecta.results.flags import CHILDREN_OF_YOUNG_MOTHERS, NOT_A_PROBABILITY, Flag
from indirecta.results.result import Result

MEAN_AGES = (15, 45)


@dataclass(frozen=True)
class Variant:
    """One way from proportions dead to probabilities of dying.

    `model(parity, proportion_dead, **parameters)` gives, for each of the survey's age groups,
    its worksheet columns, `q` and, if it has dates, `years_before`.
    """

    title: str
    citation: str
    to_age: Array
    model: Callable[..., Estimates]
    parameters: Mapping[str, Array] = field(default_factory=dict)
    # What is settled before the model runs.
    known: Estimates = field(default_factory=Estimates)
    # Younger groups give only their parity.
    first_age: int = 15
    # How many groups' parities the model takes, from the youngest: their error reaches q.
    parities_used: int = 3
    # Further arguments of the model, (populations, ages); they are not reported.
    by_age: Mapping[str, Array] = field(default_factory=dict)
    # What is said of mothers aged 15-19, if the groups are ages.
    young_mothers: Flag | None = CHILDREN_OF_YOUNG_MOTHERS
    # The question whose measured total error is this variant's, if any.
    question: str | None = None
    error_is_measured: Array | bool = True
    # In place of the usual plot.
    chart: Chart | None = None


@dataclass(frozen=True)
class Request:
    data: Any
    reading: dict[str, Any]
    method: str
    family: str
    mean_age: Any
    extrapolate: bool
    country: Any = None

    def read(self, ages: Array) -> Survey:
        return read_survey(self.data, CHILDREN, ages, **self.reading)

    def mean_ages(self, populations: Populations, needed: str = "") -> Array:
        given = self.mean_age
        if isinstance(given, Result):
            self._check_source(given)
        return parameter(populations, "mean_age", given, *MEAN_AGES, needed=needed)

    def _check_source(self, given: Result) -> None:
        """Mean ages of different kinds lie years apart, so one must not pass for another."""
        kind = (given.settings.get("parent", "mother"), given.settings.get("order", "all"))
        of_births = given.function == "mean_age_at_birth" and kind == ("mother", "all")
        of_rates = given.function == "pf_ratio" and given.estimate == "adjusted_rate"
        takes_births = self.method == "palloni_heligman"
        if not (of_rates or (of_births and takes_births)):
            raise InputError(
                f'For the method "{self.method}", mean_age is the mothers\' mean age in the '
                f"fertility rates of all births, which this result of {given.function} is not. "
                f"Give a number, or a result of pf_ratio{' or mean_age_at_birth' * takes_births}."
            )

    def refuse_mean_age(self) -> None:
        if self.mean_age is not None:
            raise InputError(f'The method "{self.method}" does not use mean_age. Leave it out.')


def warn_of_other_family(populations: Populations, family: str) -> None:
    """A column `family` does not choose the tables, though its user may well think so."""
    for written in populations.frame["family"].unique() if "family" in populations.headers else ():
        if (other := str(written).strip().lower()) in FAMILIES and other != family:
            populations.warnings.append(
                f'Column \'family\' says "{other}", but the family "{family}" was used. Give '
                f'family="{other}" for those rows, or drop the column.'
            )
            return


def probability(values: Array, name: str = "q") -> Estimates:
    """The column, blank and flagged where it is no probability."""
    impossible = (values < 0) | (values > 1)
    # Adding zero turns -0.0 into 0.0.
    return Estimates(
        {name: np.where(impossible, np.nan, values + 0.0)}, flags={NOT_A_PROBABILITY: impossible}
    )


def parity_ratios(parity: Array) -> Array:
    """Each group's parity over the next one's; NaN where the next has no children."""
    older = parity[..., 1:]
    return parity[..., :-1] / np.where(older > 0, older, np.nan)
