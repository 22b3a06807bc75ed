"""Turn a tidy frame into checked arrays of populations by age groups."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from indirecta.arrays import Array, join
from indirecta.errors import InputError, listed
from indirecta.files.limits import COUNT_RECORDS_FIRST
from indirecta.files.messages import columns_example
from indirecta.inputs.account import doubt_what_is_unused, record_columns
from indirecta.inputs.age_grid import AgeGrid, place_rows
from indirecta.inputs.columns import find_columns
from indirecta.inputs.frames import as_frame
from indirecta.inputs.misreadings import (
    form_given,
    refuse_missing_codes,
    refuse_other_kin,
    warn_of_lost_thousands,
    warn_of_percentages,
    with_shares_as_proportion,
)
from indirecta.inputs.omitted_ages import omitted
from indirecta.inputs.parity_classes import distributions
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Question, Sample
from indirecta.inputs.row_ages import AGE_COLUMNS, RowAges, read_row_ages
from indirecta.inputs.tidy import Need, tidied, what_was_done
from indirecta.labels.ages import age_label
from indirecta.labels.numeric import numbers
from indirecta.options import as_list
from indirecta.results.replicates import read_replicates

# Above any population, and low enough that no product of counts overflows.
_LARGEST = 1e15


@dataclass
class Survey:
    """One question's answers. Arrays are (populations, ages), NaN where a group is missing."""

    populations: Populations
    question: Question
    headers: dict[str, Any]
    grid: AgeGrid
    counts: dict[str, Array]
    # (replicates, populations, ages) for the counts that have them.
    replicates: dict[str, Array]
    # The lower bounds of the groups that the user left out.
    omitted: tuple[int, ...] = ()

    @property
    def ages(self) -> Array:
        return self.grid.ages

    def measures(self) -> dict[str, Array]:
        with np.errstate(all="ignore"):
            return self.question.measure(self.counts)

    def samples(self) -> dict[str, Sample]:
        """The real sample behind each measure; empty when only proportions were given."""
        samples = self.question.samples(self.counts)
        if not samples or "sample_size" not in self.counts:
            return samples
        with np.errstate(all="ignore"):
            share = self.counts["sample_size"] / next(iter(samples.values())).size
            return {name: Sample(s.size * share, s.binomial) for name, s in samples.items()}

    def spans(self, ages: ArrayLike) -> Array:
        """Which of `ages` lie between each population's first and last group: its result's rows."""
        given = self.grid.complete | self.populations.rejected[:, None] & self.grid.complete.any(0)
        given = given | ~given.any(axis=1, keepdims=True)
        first = self.ages[given.argmax(axis=1)]
        last = self.ages[::-1][given[:, ::-1].argmax(axis=1)]
        within = (np.asarray(ages) >= first[:, None]) & (np.asarray(ages) <= last[:, None])
        return within & ~np.isin(ages, self.omitted) if self.omitted else within

    def omitting(self, omit_ages: Any) -> "Survey":
        """The same, as if these groups' answers were missing. Their rows are left out too."""
        left_out = omitted(self.populations, omit_ages, self.ages)
        if not left_out.any():
            return self

        def blanked(arrays: dict[str, Array]) -> dict[str, Array]:
            names = self.question.outcomes or arrays
            return {
                name: np.where(left_out & (name in names), np.nan, values)
                for name, values in arrays.items()
            }

        return replace(
            self,
            counts=blanked(self.counts),
            replicates=blanked(self.replicates),
            omitted=tuple(self.ages[left_out].tolist()),
        )

    def reject(
        self,
        impossible: Array,
        describe: Callable[[tuple[int, int]], str],
        names: Sequence[str] = (),
    ) -> None:
        """Refuse cells of (populations, ages), in the columns `names` if those are known.

        `describe` takes a cell's index.
        """

        def with_age(population: int, group: int) -> str:
            width = self.ages[group + 1] - self.ages[group] if group + 1 < len(self.ages) else 5
            label = age_label(
                self.ages[group], np.inf if self.grid.is_open[population, group] else width
            )
            return f"At {self.question.grouped_by} {label}, {describe((population, group))}"

        headers = tuple(self.headers[name] for name in names)
        self.populations.reject(
            impossible, with_age, headers=headers, age=lambda _, group: self.ages[group]
        )

    def reject_averages(self, name: str, average: str) -> None:
        """Fractions under one at every age, among many women, were divided by the women already."""
        values, limit = self.counts[name], 1 if average == "rate" else 10
        small = np.fmax.reduce(values, axis=1, keepdims=True) < limit
        if small.any() and "women" in self.counts:
            self.reject(
                small & (values % 1 > 0) & (self.counts["women"] > 100 * limit),
                lambda cell: (
                    f"column {self.headers[name]!r} holds {values[cell]:g}, which is an average "
                    f"rather than a count. Call that column {average}."
                ),
                names=[name],
            )

    def reject_excess(self, parts: list[str], whole: str, remedy: str) -> None:
        """Refuse groups where the `parts` that the data has add up to more than `whole`."""
        given = [name for name in parts if name in self.counts]
        if not given or whole not in self.counts:
            return
        total = np.fmax([self.counts[name] for name in given], 0).sum(axis=0)
        limit = self.counts[whole]
        self.reject(
            total > limit * (1 + 1e-9),
            lambda cell: (
                f"{' + '.join(repr(self.headers[name]) for name in given)} "
                f"({total[cell]:.10g}) is more than {self.headers[whole]!r} ({limit[cell]:.10g}). "
                f"{remedy}"
            ),
            names=[*given, whole],
        )


def read_survey(
    data: Any,
    question: Question,
    ages: ArrayLike | None = None,
    *,
    by: Any = None,
    columns: Any = None,
    errors: str = "raise",
    subject: str = "",
    split_infants: bool = False,
    omit_ages: Any = None,
) -> Survey:
    """Read, check and align the answers to `question`.

    `ages` are the consecutive five-year groups that the method uses; by default, all from 0 to
    the data's oldest. `split_infants` keeps 0 and 1-4 apart, if the data does.
    """
    frame = as_frame(data)

    def read(populations: Populations, mapping: Any) -> Survey:
        survey = _read(populations, question, ages, mapping, subject, split_infants)
        return survey if omit_ages is None else survey.omitting(omit_ages)

    survey = fault = None
    try:
        populations = Populations(frame, by, errors)
        if not (question.counts_children and distributions(tuple(populations.headers))):
            survey = read(populations, columns)
            if np.count_nonzero(populations.rejected) < populations.size:
                return survey
    except InputError as error:
        fault = error
    tidy, mapping = tidied(frame, Need(question.forms, as_list(by), columns, subject))
    if tidy is frame and fault:
        raise fault
    if tidy is frame:
        return survey or read(Populations(frame, by, errors), columns)
    try:
        return read(Populations(tidy, by, errors), mapping)
    except InputError as error:
        raise error.reworded(f"{what_was_done(tidy, frame)} {error}".lstrip()) from None


def _read(
    populations: Populations,
    question: Question,
    ages: ArrayLike | None,
    columns: Any,
    subject: str,
    split_infants: bool,
) -> Survey:
    frame = populations.frame
    wanted = dict.fromkeys((question.grouped_by, *AGE_COLUMNS, *question.columns, "sample_size"))
    found, notes = find_columns(populations.headers, wanted, columns, subject)
    if question.grouped_by != "age":
        found = _with_duration_as_age(found, question.grouped_by, populations.headers)
    populations.notes += notes
    refuse_other_kin(populations, subject)
    if "proportion_alive" in question.proportions:
        found = with_shares_as_proportion(populations, found)
    headers = {name: header for name, header in found.items() if name not in AGE_COLUMNS}
    form = form_given(question, found, populations.headers, subject)
    rows = read_row_ages(populations, found, question.keeps_open_group)
    rows, closed = _with_open_groups_closed(populations, question, rows)
    cells = {
        name: _checked_column(populations, question, rows, name, h) for name, h in headers.items()
    }
    refuse_missing_codes(populations, headers, cells)
    warn_of_lost_thousands(populations, headers, cells)
    record_columns(populations, question, found, form)
    doubt_what_is_unused(populations, question, found, cells, subject, rows.lower)
    groups = _all_groups(rows, split_infants) if ages is None else np.asarray(ages)
    grid = place_rows(populations, rows, groups, question.keeps_open_group)
    populations.ages_unused = grid.unused
    _refuse_summed_averages(question, form, headers, grid)
    counts = {name: grid.fill(column) for name, column in cells.items()}
    replicates = {
        name: np.stack([grid.fill(replicate) for replicate in stack])
        for name, stack in read_replicates(frame, headers, populations.headers).items()
    }
    survey = Survey(populations, question, headers, grid, counts, replicates)
    question.check(survey)
    if closed.any():
        _refuse_all_older_people(survey, closed)
    if populations.rejected.any():
        for values in counts.values():
            values[populations.rejected] = np.nan
    _note_doubts(survey, rows)
    return survey


def _with_duration_as_age(found: dict[str, Any], duration: str, present: Any) -> dict[str, Any]:
    if duration in found:
        others = {name: h for name, h in found.items() if name not in (duration, *AGE_COLUMNS)}
        return {"age": found[duration], **others}
    if found.keys().isdisjoint(AGE_COLUMNS):
        raise InputError(
            f"The column {duration} is missing. The data has: {listed(present)}. Rename your "
            f"column of five-year groups, or map it with columns. {columns_example(duration)} "
            f"{COUNT_RECORDS_FIRST}",
            lacks_columns=True,
        )
    return found


def _with_open_groups_closed(
    populations: Populations, question: Question, rows: RowAges
) -> tuple[RowAges, Array]:
    if not question.closes_open_ages:
        return rows, np.zeros(0, dtype=bool)
    closed = np.isinf(rows.width) & np.isin(rows.lower, question.closes_open_ages)
    populations.notes += [
        f"The open group {age}+ was read as {age_label(age)}, where nearly all its births are."
        for age in np.unique(rows.lower[closed])
    ]
    return replace(rows, width=np.where(closed, 5, rows.width)) if closed.any() else rows, closed


def _refuse_all_older_people(survey: Survey, closed: Array) -> None:
    """Older people would dilute a rate, and they show as a group far larger than the one before."""
    for sample in list(survey.question.samples(survey.counts).values())[:1]:
        before = join(np.inf, sample.size[:, :-1])
        survey.reject(
            (survey.grid.fill(closed) > 0) & _is_far_larger(sample.size, before),
            lambda cell: (
                "which was written as an open group, the women seem to be those of all older "
                f"ages. Give the women aged {age_label(survey.ages[cell[1]])} and their children."
            ),
        )


def _is_far_larger(group: Array, before: Array) -> Array:
    return group > 1.5 * before + 30


def _checked_column(
    populations: Populations, question: Question, rows: RowAges, name: str, header: Any
) -> Array:
    values, unreadable = numbers(populations.cells(header))

    def refuse(impossible: Array, reason: str) -> None:
        populations.reject_rows(
            impossible,
            lambda row: (
                f"At {question.grouped_by} {rows.label(row)}, column {header!r} holds "
                f"{populations.cell(header, row)}, {reason}"
            ),
            headers=(header,),
            age=lambda row: rows.lower[row],
        )

    if name not in question.proportions and values.min() >= 0 and values.max() <= _LARGEST:
        return values
    refuse(unreadable, "which is not a number. Leave the cell empty if the value is unknown.")
    refuse(np.abs(values) > _LARGEST, "which is too large to be true.")
    if name not in question.may_be_negative:
        refuse(
            values < 0, "which is negative. Leave the cell empty if that is a missing-value code."
        )
    if name in question.proportions:
        refuse(
            values > 1, "but a proportion is at most 1. If these are percentages, divide by 100."
        )
    return values


def _all_groups(rows: RowAges, split_infants: bool) -> Array:
    groups = np.arange(0, rows.lower[rows.usable].max(initial=0) + 1, 5)
    has_infants = split_infants and (rows.lower[rows.usable] == 1).any()
    return np.insert(groups, 1, 1) if has_infants else groups


def _refuse_summed_averages(
    question: Question, form: tuple[str, ...], headers: dict[str, Any], grid: AgeGrid
) -> None:
    if not grid.has_sums:
        return
    for name in form:
        if name in (*question.averages, *question.proportions):
            raise InputError(
                f"Column {headers[name]!r} cannot be summed into five-year age groups. Give "
                "counts, or give it for five-year groups."
            )


def _note_doubts(survey: Survey, rows: RowAges) -> None:
    """Say what the counts alone cannot settle."""
    samples = survey.question.samples(survey.counts)
    if not samples:
        return
    populations, size = survey.populations, next(iter(samples.values())).size
    is_fractional = (size > np.floor(size)).any()
    if "sample_size" not in survey.counts and not survey.replicates and is_fractional:
        populations.notes.append(
            "The counts are not whole numbers. If they are weighted, the standard errors hold "
            "only when a column sample_size gives the real number of respondents."
        )
    if "sample_size" not in survey.counts and 98.5 < np.fmax.reduce(size, axis=None) < 101.5:
        warn_of_percentages(populations, size)
    last = rows.lower.max()
    if (
        survey.question.keeps_open_group
        or not max(45, survey.ages[0] + 5) <= last <= survey.ages[-1]
    ):
        return
    if last % 5 or not rows.guessed[rows.lower == last].all():
        return
    group = int(np.searchsorted(survey.ages, last))
    before, oldest = np.fmax(size[:, group - 1 : group + 1], 0).sum(axis=0)
    if _is_far_larger(oldest, before):
        populations.warnings.append(
            f"Age {last} was read as {age_label(last)}, but it is far larger than the group "
            f"before it. If it is an open group, write it as {last}+."
        )
