"""Two surveys of the same populations: their dates, their errors, and the cohort between them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimate import Observed
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.made_tables import with_account
from indirecta.inputs.parameters import survey_date
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Question
from indirecta.inputs.survey import Survey, read_survey
from indirecta.labels.numeric import numbers
from indirecta.options import number
from indirecta.results.chart import Chart
from indirecta.results.flags import Flag
from indirecta.results.replicates import replicate_frame

INTERVALS = (5, 10, 15)
# How far the surveys' dates may be from a whole interval, in years.
_LEEWAY = 0.5
_INTERVAL_ADVICE = (
    "A hypothetical cohort needs surveys 5, 10 or 15 years apart, the earlier one first, so that "
    "their age groups line up. Otherwise estimate from each survey apart; for orphanhood there "
    "are also two_survey_orphanhood and backdate."
)
ONE_SURVEY_COUNTED = "Standard errors need counts in both surveys."

Stacks = dict[str, Array]


@dataclass(frozen=True)
class SurveyPair:
    """Two surveys on one grid of populations and ages, with their dates or NaN."""

    earlier: Survey
    later: Survey
    start: Array
    end: Array

    def joint_populations(self) -> Populations:
        """The populations, with what was rejected or noted in either survey so far."""
        first, joint = self.earlier.populations, self.later.populations
        joint.rejected |= first.rejected
        joint.notes[:] = dict.fromkeys(first.notes + joint.notes)
        joint.warnings[:] = dict.fromkeys(joint.warnings + first.warnings)
        return joint

    def intervals(self, years: float | None, leeway: float | None = None) -> tuple[Array, Array]:
        """A cohort's interval in whole age groups, and exactly.

        With `leeway`, the dates or `years` itself may be that far from a whole interval.
        """
        apart = self.end - self.start
        if years is not None and np.abs(number("years", years) - np.array(INTERVALS)).min() > (
            leeway or 0
        ):
            raise InputError(f"years is {years:g}. {_INTERVAL_ADVICE}", argument="years")
        if years is None and np.isnan(apart).all():
            raise InputError(
                "years is missing. Give the interval, or a column date in both surveys.",
                argument="years",
            )
        apart = apart if years is None else np.where(np.isnan(apart), years, apart)
        whole = 5 * np.round((apart if years is None else np.full(apart.shape, years)) / 5)
        self.later.populations.reject(
            ((np.abs(apart - whole) > (leeway or _LEEWAY) + 1e-9) | ~np.isin(whole, INTERVALS))[
                :, 0
            ],
            lambda i: (
                f"The dates put the second survey {apart[i, 0]:.2f} years after the first"
                f"{'' if years is None else f', but years is {years:g}'}. {_INTERVAL_ADVICE}"
            ),
            argument="years",
        )
        return whole, apart.round(9)

    def end_date(self, interval: Array) -> Array:
        return np.where(np.isnan(self.end), self.start + interval, self.end)

    def stacked_measures(self) -> tuple[Stacks, Stacks]:
        """Each survey's measures as (copies, populations, ages): the data, then its replicates.

        The surveys are independent, so each stands still while the other moves.
        """
        first, second = _replicated(self.earlier), _replicated(self.later)
        m, n = (len(next(iter(stacks.values()))) - 1 for stacks in (first, second))
        if (m == 0) != (n == 0):
            self.later.populations.notes.append(ONE_SURVEY_COUNTED)
            m = n = 0
        return (
            {name: v[[*range(m + 1), *[0] * n]] for name, v in first.items()},
            {name: v[[*[0] * (m + 1), *range(1, n + 1)]] for name, v in second.items()},
        )


def read_pair(
    first: Any, second: Any, question: Question, ages: ArrayLike, date: Any, **reading: Any
) -> SurveyPair:
    """Read both. `date` is the later one's, or a column of both; `reading` is `read_survey`'s."""
    surveys = []
    for which, data in (("first", first), ("second", second)):
        try:
            survey = read_survey(data, question, ages, **reading)
        except InputError as error:
            raise error.reworded(f"In the {which} survey: {error}") from error
        if mark(survey.populations, "interval_years").any():
            raise InputError(
                f"The {which} survey is a cohort already. Give the surveys themselves."
            )
        surveys.append(survey)
    earlier, later = surveys
    _require_same_populations(earlier.populations, later.populations)
    later.populations.given_as = "second"
    later.populations.other_tables["first"] = earlier.populations
    is_column = isinstance(date, str) and date in earlier.populations.headers
    start = survey_date(earlier.populations, date if is_column else None)
    return SurveyPair(earlier, later, start, survey_date(later.populations, date))


def _require_same_populations(first: Populations, second: Populations) -> None:
    labels = [pd.DataFrame(p.labels()).astype(object).astype(str) for p in (first, second)]
    if labels[0].equals(labels[1]):
        return
    names = [{p.name(i) for i in range(p.size)} for p in (first, second)]
    if alone := sorted(names[0] ^ names[1]):
        raise InputError(
            f"Only one of the surveys has {alone[0] or 'no by columns'}. Give both the same "
            "populations, with the same labels."
        )
    raise InputError("The by columns sort differently in the two surveys. Make them plain text.")


def _replicated(survey: Survey) -> Stacks:
    """The measures, then the survey's own replicates, or else each moved by its standard error."""
    observed = Observed.in_survey(survey)
    measures = observed.measures
    own = [len(values) for values in observed.replicates.values() if values.ndim == 3]
    copies = max(own, default=sum(s.size.shape[-1] for s in observed.samples.values()))
    stacks = {name: np.repeat(values[None], 1 + copies, 0) for name, values in measures.items()}
    for name, values in observed.replicates.items():
        stacks[name][1:] = values
    first = 1
    for name, (size, binomial) in observed.samples.items():
        ages = np.arange(size.shape[-1])
        value = measures[name][:, ages]
        with np.errstate(all="ignore"):
            se = np.sqrt(value * (1 - binomial * value) / size)
        stacks[name][first + ages, :, ages] += se.T
        first += len(ages)
    return stacks


def chained_sums(first: Array, second: Array, years: Array) -> tuple[Array, Array]:
    """What a cohort accumulates at the rates between two surveys, and each group's increment.

    C(i) = C2(i) for the first s groups, and then C(i - s) + C2(i) - C1(i - s), for surveys
    `years` = 5 s apart. Zlotnik and Hill (1981); United Nations (1983), Manual X, chapter III.
    """
    cohort, increments = np.full(second.shape, np.nan), np.full(second.shape, np.nan)
    for apart in np.intersect1d(years, INTERVALS):
        step, added = int(apart) // 5, second.copy()
        added[..., step:] -= first[..., :-step]
        increments = np.where(years == apart, added, increments)
        for start in range(step):
            added[..., start::step] = np.cumsum(added[..., start::step], axis=-1)
        cohort = np.where(years == apart, added, cohort)
    return cohort, increments


def cohort_frame(
    populations: Populations, found: Estimates, stacks: Mapping[str, Array], rows: Array
) -> pd.DataFrame:
    """A frame for an estimator: `found` with its flags and notes, and the replicate columns.

    `stacks` hold the table's measures, each followed by its replicates; the last is the main one.
    """
    result = build_result(
        populations,
        found,
        function="",
        title="",
        citation="",
        estimate=list(stacks)[-1],
        chart=Chart(()),
        rows=rows,
    )
    table = result.table
    unknown = [name for name in ("date", "mean_age") if name in table and table[name].isna().all()]
    parts = [table.drop(columns=[name for name in unknown if name not in populations.by])]
    for name, stack in stacks.items():
        if len(stack) > 1:
            blank = table[name].isna().to_numpy()
            parts.append(replicate_frame(name, np.where(blank, np.nan, stack[1:, rows])))
    frame = pd.concat(parts, axis=1)
    return with_account(frame, result)


def mark(populations: Populations, name: str) -> Array:
    """Each population's `years_back` or `interval_years`; a plain survey has 0."""
    if name not in populations.headers:
        return np.zeros((populations.size, 1))
    years, unreadable = numbers(populations.cells(name))
    years = np.nan_to_num(years)
    own = years[populations.first_row]
    populations.reject_rows(
        unreadable | (years < 0),
        lambda row: (
            f"Column {name!r} holds {populations.cell(name, row)}. Give years, or no value."
        ),
    )
    populations.reject_rows(
        years != own[populations.of_row],
        lambda _: f"Column {name!r} has several values. Tell the series apart with by.",
    )
    return own[:, None]


def carried_flags(survey: Survey, flags: Iterable[Flag]) -> dict[Flag, Array]:
    """Those of `flags` that the data's rows bring with them. Their warning has been given."""
    populations = survey.populations
    if "flag" not in populations.headers:
        return {}
    codes, texts = pd.factorize(populations.frame["flag"])
    raised = {}
    for flag in flags:
        has_it = np.array([*(flag.code in str(text).split(";") for text in texts), False])
        if has_it.any():
            raised[replace(flag, warns=False)] = survey.grid.fill(has_it[codes]) > 0
    return raised
