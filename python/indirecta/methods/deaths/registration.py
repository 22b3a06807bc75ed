"""Read deaths and populations by age, with their open group, and choose the ages to fit."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.estimate import Observed
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Question, Sample
from indirecta.inputs.survey import Survey, read_survey
from indirecta.labels.ages import OLDEST, age_label
from indirecta.options import chosen_ages, number, switch

# Adults, short of the ages that are most often exaggerated.
DEFAULT_FIT_AGES = (15, 60)
# Also keeps a pair such as 15, 60 from being taken for the ends of a range.
FEWEST_POINTS = 3
_YEARS = (0.01, 100)

ONE_CENSUS = Question(forms=(("population", "deaths"),), measure=dict, keeps_open_group=True)
TWO_CENSUSES = Question(
    forms=(("population_1", "population_2", "deaths"),),
    optional=("net_migrants",),
    may_be_negative=("net_migrants",),
    measure=dict,
    keeps_open_group=True,
)


def person_years(years: Array, **counts: Array) -> Array:
    """The exposure of each group while the deaths were recorded.

    t N for one census, and t sqrt(N1 N2) for two, over t years. Textbook arithmetic.
    """
    if "population" in counts:
        return years * counts["population"]
    return years * np.sqrt(counts["population_1"] * counts["population_2"])


def group_below(values: Array) -> Array:
    """Each group's younger neighbour."""
    below = np.empty(values.shape)
    below[..., 0], below[..., 1:] = np.nan, values[..., :-1]
    return below


@dataclass(frozen=True)
class Registration:
    """A survey whose counts are 0 above each population's open group, so that they cumulate."""

    survey: Survey
    # Each is (populations, 1).
    years: Array
    open_age: Array

    @property
    def populations(self) -> Populations:
        return self.survey.populations

    @cached_property
    def counts(self) -> dict[str, Array]:
        """The question's columns that the data has."""
        counts = self.survey.counts
        return {name: counts[name] for name in self.survey.question.columns if name in counts}

    @cached_property
    def sampled_share(self) -> Array:
        """Real deaths for each weighted one."""
        counts = self.survey.counts
        if "sample_size" not in counts:
            return np.ones(counts["deaths"].shape)
        people = counts["population" if "population" in counts else "population_2"]
        return np.divide(counts["sample_size"], people, out=np.ones(people.shape), where=people > 0)

    def observed(self) -> tuple[Observed, dict[str, Array]]:
        """The counts that have sampling error, and those that are taken as exact."""
        counts = dict(self.counts)
        if self.survey.replicates:
            return Observed(counts, replicates=counts | self.survey.replicates), {}
        poisson = {"deaths": Sample(self.sampled_share, binomial=False)}
        return Observed({"deaths": counts.pop("deaths")}, poisson), counts

    def possible_ages(self, needs_group_below: bool) -> Array:
        """Which of (populations, ages) can be fitted."""
        return (self.survey.ages >= self._first_point(needs_group_below)) & (
            self.survey.ages < self.open_age
        )

    def _first_point(self, needs_group_below: bool) -> Array:
        youngest = self.survey.ages[self.survey.grid.complete.argmax(axis=1)]
        return youngest[:, None] + 5 * needs_group_below

    def ages_to_fit(self, value: Any, *, needs_group_below: bool, name: str = "fit_ages") -> Array:
        """Which of (populations, ages) to fit; never the open group."""
        ages, populations = self.survey.ages, self.populations
        first, possible = (
            self._first_point(needs_group_below),
            self.possible_ages(needs_group_below),
        )
        if value is None:
            youngest, oldest = DEFAULT_FIT_AGES
            use = possible & (ages >= youngest) & (ages <= oldest)
            populations.reject(
                (use.sum(axis=1) < FEWEST_POINTS) & ~populations.rejected,
                lambda _: (
                    f"Fewer than {FEWEST_POINTS} age groups from {youngest} to {oldest} can be "
                    f"fitted. Give more groups, or list others in {name}."
                ),
                argument=name,
            )
            populations.notes.append(
                f"{name} was not given, so the groups from {youngest} to {oldest} were used. The "
                "choice can move the result a lot: make it from the plot."
            )
            return use
        # A rejected population has no ages to go by.
        every_age = range(0, OLDEST, 5) if populations.rejected.any() else ages.tolist()
        listed = np.array(chosen_ages(name, value, every_age, FEWEST_POINTS))
        populations.reject(
            (listed >= self.open_age) & ~populations.rejected[:, None],
            lambda i, j: (
                f"{name} lists {listed[j]}, but the open group, {self.open_age[i, 0]}+, cannot "
                "be fitted. List only ages below it."
            ),
        )
        populations.reject(
            (listed < first) & ~populations.rejected[:, None],
            lambda i, j: (
                f"{name} lists {listed[j]}, but the age groups in the data allow no point below "
                f"{first[i, 0]}. List only ages from there on."
            ),
        )
        return possible & (ages == listed[:, None]).any(axis=0)


def read_registration(
    data: Any,
    question: Question,
    years: Any,
    open_age: Any = None,
    yearly_deaths: Any = False,
    **reading: Any,
) -> Registration:
    """`years` is the period that the deaths cover; `open_age` pools the oldest groups."""
    survey = read_survey(data, question, **reading)
    populations = survey.populations
    opens = _open_ages(survey, open_age)
    if question is ONE_CENSUS:
        period = parameter(populations, "years", years, *_YEARS)
        period = np.where(np.isnan(period), 1, period)
    else:
        needed = "Give the years between the censuses, over which the deaths are totalled."
        period = parameter(populations, "years", years, *_YEARS, needed=needed)
    if switch("yearly_deaths", yearly_deaths):
        for arrays in (survey.counts, survey.replicates):
            arrays.update({"deaths": arrays["deaths"] * period} if "deaths" in arrays else {})
        populations.notes.append(
            "The yearly deaths were multiplied by the years between the censuses. The standard "
            "errors hold if they are an average over all those years."
        )

    is_open = survey.grid.is_open
    if open_age is not None or not is_open[:, -1].all():
        given = survey.ages <= survey.ages[is_open.argmax(axis=1)][:, None]
        for arrays in (survey.counts, survey.replicates):
            for name, values in arrays.items():
                arrays[name] = _pooled(np.where(given, values, 0), survey.ages, opens)
    registration = Registration(survey, period, opens)
    _check_deaths(registration)
    return registration


def _open_ages(survey: Survey, wanted: Any) -> Array:
    populations, ages, grid = survey.populations, survey.ages, survey.grid
    populations.reject(
        ~grid.is_open.any(axis=1) & ~populations.rejected,
        lambda i: (
            f"The oldest group is {age_label(ages[grid.complete[i]].max(initial=0))}, but this "
            "method needs everyone up to the end of life. Add the open group, labelled as in 75+."
        ),
    )
    given = np.where(populations.rejected, ages[-1], ages[grid.is_open.argmax(axis=1)])
    if wanted is None:
        if len(distinct := set(given[~populations.rejected].tolist())) > 1:
            populations.notes.append(
                f"The open group starts at different ages, from {min(distinct)} to "
                f"{max(distinct)}. Check in open_age that no population has lost its last rows."
            )
        return given[:, None]
    age = number("open_age", wanted, 20, OLDEST)
    if age % 5:
        raise InputError(f"open_age must be a multiple of 5, not {age:g}.")
    populations.reject(
        (given < age) & ~populations.rejected,
        lambda i: f"open_age is {age:g}, but the data ends with {given[i]}+. Give a lower one.",
    )
    return np.full((populations.size, 1), int(age))


def _pooled(values: Array, ages: Array, open_age: Array) -> Array:
    total = np.where(ages >= open_age, values, 0).sum(axis=-1, keepdims=True)
    return np.where(ages < open_age, values, np.where(ages == open_age, total, 0))


def _check_deaths(registration: Registration) -> None:
    survey, deaths = registration.survey, registration.survey.counts["deaths"]
    exposure = person_years(registration.years, **registration.counts)
    known = np.isfinite(deaths + exposure)
    died, lived = (values.sum(axis=1, where=known) for values in (deaths, exposure))
    # An empty population is flagged like any other that lacks the groups to fit.
    survey.populations.reject(
        (died > lived) & (lived > 0),
        lambda i: (
            f"Column {survey.headers['deaths']!r} adds up to {died[i]:.10g}, more than the "
            f"{lived[i]:.10g} person-years lived. Check the columns' order, their units, and "
            "that years is the period that the deaths cover."
        ),
    )
    if "sample_size" not in survey.counts and not survey.replicates and (deaths % 1 > 0).any():
        survey.populations.notes.append(
            "The deaths are not whole numbers. Their Poisson errors hold for counts: give a "
            "total and its years instead of an average, and sample_size with weighted counts."
        )
