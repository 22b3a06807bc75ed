"""Read two censuses' estimates of infant mortality, and pair them in each population."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.estimation.estimate import Observed
from indirecta.estimation.several_inputs import (
    independent_replicates,
    independent_sources,
    source_frame,
)
from indirecta.inputs.frames import texts_of
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Question
from indirecta.inputs.survey import Survey, read_survey
from indirecta.labels.attrs import GROUPS
from indirecta.methods.child.feeney import AGES
from indirecta.options import as_list
from indirecta.results.result import Result

MOTHERS = AGES[1:]
_FEWEST_YEARS_APART = 1
_ESTIMATES = Question(
    forms=(("q", "date"),),
    optional=("q_se", "q_lower", "q_upper", "years_before", "to_age"),
    averages=("date",),
    proportions=("q",),
    may_be_negative=("years_before",),
    measure=lambda counts: {"q": counts["q"]},
)


@dataclass(frozen=True)
class Censuses:
    """Arrays are (populations, 12): the earlier census's six groups, then the later one's."""

    populations: Populations
    columns: dict[str, Array]
    labels: Array
    flagged: Array
    # The measures q_1 and q_2, whose errors are independent of each other.
    observed: Observed


def read_censuses(data: Any, census: str, by: Any, columns: Any, errors: str) -> Censuses:
    sources = list(data) if isinstance(data, list | tuple) else [data]
    frame = _one_frame(sources, census)
    if by is None:
        by = sources[0].by if isinstance(sources[0], Result) else frame.attrs.get(GROUPS)
    by = [column for column in as_list(by) if column != census]
    survey = read_survey(
        frame, _ESTIMATES, MOTHERS, by=[*by, census], columns=columns, errors=errors
    )
    _check_estimates(survey)
    populations, each = Populations(frame, by, errors), survey.populations
    populations.notes = each.notes
    pairs = _pairs(populations, survey, census)

    def paired(values: Array) -> Array:
        return values[pairs].reshape(populations.size, -1)

    flags = texts_of(frame, "flag") != ""
    counts = {
        name: np.where(populations.rejected[:, None], np.nan, paired(values))
        for name, values in survey.counts.items()
    }
    replicates = _replicates(survey)
    return Censuses(
        populations,
        counts,
        np.asarray(each.labels()[census])[pairs].repeat(len(MOTHERS), axis=1),
        paired(survey.grid.fill(flags.astype(float)) > 0),
        independent_sources(
            {f"q_{i + 1}": q for i, q in enumerate(np.split(counts["q"], 2, axis=1))},
            {
                f"q_{i + 1}": None if replicates is None else replicates[:, pairs[:, i]]
                for i in (0, 1)
            },
        ),
    )


def _one_frame(sources: list[Any], census: str) -> pd.DataFrame:
    if len(sources) not in (1, 2):
        raise InputError("Give one result that holds both censuses, or one for each of the two.")
    frames = [source_frame(source) for source in sources]
    if len(frames) == 1:
        if census not in frames[0].columns:
            raise InputError(
                f"There is no column {census!r} to tell the two censuses apart. Name yours with "
                f"census, or give two results. The data has: {listed(frames[0].columns)}.",
                lacks_columns=True,
            )
        return frames[0]
    if all(isinstance(source, Result) for source in sources):
        for name in ("method", "sex"):
            first, second = (source.settings.get(name) for source in sources)
            if first != second:
                raise InputError(
                    f"The two results differ in {name} ({first} and {second}), which would pass "
                    "for a change in mortality. Make both the same way."
                )
    if not all(census in frame.columns for frame in frames):
        frames = [frame.assign(**{census: f"result {i}"}) for i, frame in enumerate(frames, 1)]
    return pd.concat(frames, ignore_index=True)


def _check_estimates(survey: Survey) -> None:
    counts = survey.counts
    if "to_age" in counts:
        survey.reject(
            counts["to_age"] > 1,
            lambda _: (
                "q is not infant mortality. Give a result of child_mortality by the method "
                '"feeney" or "feeney_exact"; for the other methods, see fit_trend.'
            ),
        )
    survey.populations.reject(
        np.logical_and(np.isnan(counts["date"]).all(axis=1), (counts["q"] > 0).any(axis=1)),
        lambda _: "The estimates have no dates. Give each census's date to child_mortality.",
    )


def _pairs(populations: Populations, survey: Survey, census: str) -> Array:
    """For each population, the places in the survey of its earlier census and its later one."""
    each, dates = survey.populations, survey.counts["date"]
    owner = populations.of_row[each.first_row]
    populations.rejected[owner[each.rejected]] = True
    count = np.bincount(owner, minlength=populations.size)
    populations.reject(
        count != 2,
        lambda i: (
            f"Column {census!r} must tell exactly two censuses apart, not {count[i]}. Keep the "
            "rows of two, or see fit_trend."
        ),
    )
    # The survey's populations are sorted by the same labels, so each pair lies together.
    last = np.cumsum(count) - 1
    pairs = np.column_stack([last - (count > 1), last])
    held = dates + survey.counts.get("years_before", 0)
    gaps = held[pairs[:, 1]] - held[pairs[:, 0]]
    known = ~np.isnan(gaps)
    gap = np.nansum(gaps, axis=1) / np.where(known.any(axis=1), known.sum(axis=1), np.nan)
    populations.reject(
        np.abs(gap) < _FEWEST_YEARS_APART,
        lambda i: (
            f"The censuses are {abs(gap[i]):.1f} years apart, too close to measure a decline. "
            "Check their dates."
        ),
    )
    return np.where(gap[:, None] < 0, pairs[:, ::-1], pairs)


def _replicates(survey: Survey) -> Array | None:
    """Replicates of q: its own, or else made from its standard errors."""
    q, errors = survey.counts["q"], survey.counts.get("q_se")
    if "q" not in survey.replicates:
        return None if errors is None else independent_replicates(q, errors)
    stack = survey.replicates["q"]
    # A census that has fewer replicates than the other stands still in the rest.
    lacking = np.isnan(stack).all(axis=0)
    stack = np.where(np.isnan(stack) & ~lacking, q, stack)
    if errors is None or not (lacking & ~np.isnan(errors)).any():
        return stack
    made = independent_replicates(q, np.where(lacking, errors, 0))
    return np.concatenate([np.where(lacking, q, stack), made])
