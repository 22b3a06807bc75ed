"""Series of proportions alive that were made from surveys: back-dated ones and cohorts.

Their frames have `date`, which is `years_back` before the survey that they came from, and for a
cohort the `interval_years` that end at `date`. Their errors are replicates of `proportion_alive`,
and `sample` names the respondents behind them. Plain surveys may be stacked in the same frame.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.estimation.assemble import build_result
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.made_tables import with_account
from indirecta.estimation.two_surveys import carried_flags, mark
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Counts, Question
from indirecta.inputs.survey import Survey
from indirecta.methods.adult.kin import KIN_SURVIVAL, answered
from indirecta.results.chart import Chart
from indirecta.results.flags import DEATH_BEFORE_BIRTH, UNLISTED_DEATHS, YEARS_UNKNOWN, Flag
from indirecta.results.replicates import replicate_frame

# The flags of a frame that pass on to whatever is estimated from it.
_DOUBTS = (UNLISTED_DEATHS, YEARS_UNKNOWN, DEATH_BEFORE_BIRTH)
MARKS = ("years_back", "interval_years")
# Noise can push a cohort's proportion above 1, but not as far as a percentage.
_HIGHEST_IN_A_COHORT = 1.5


@dataclass(frozen=True)
class Series:
    """Arrays are (populations, ages), or (populations, 1) for what holds at all ages."""

    # The columns of its frame, with `proportion_alive`.
    columns: dict[str, Array]
    # Replicates less the estimate, (replicates, populations, ages); NaN where errors are unknown.
    deviations: Array
    # Which ages become rows.
    rows: Array
    flags: dict[Flag, Array]


def holds_series(frame: pd.DataFrame) -> bool:
    return any(name in frame.columns for name in MARKS)


def sample_names(populations: Populations) -> Array:
    """Each population's `sample`, or None; (populations, 1)."""
    if "sample" not in populations.headers or "sample" in populations.by:
        return np.full((populations.size, 1), None)
    names = populations.frame["sample"].to_numpy(object, na_value=None)
    return names[populations.first_row, None]


def of_parent(populations: Populations, parent: str) -> dict[str, Array]:
    """The column that keeps a series of one parent from being read as the other's."""
    return {"parent": np.full(populations.size, parent, dtype=object)}


def series_question() -> Question:
    """The usual question, but a cohort's proportion may exceed 1."""
    return replace(KIN_SURVIVAL, proportions=(), averages=("proportion_alive",), check=_check)


def _check(survey: Survey) -> None:
    KIN_SURVIVAL.check(survey)
    if "proportion_alive" not in survey.counts:
        return
    alive = survey.counts["proportion_alive"]
    is_cohort = mark(survey.populations, "interval_years") > 0
    survey.reject(
        alive > np.where(is_cohort, _HIGHEST_IN_A_COHORT, 1),
        lambda cell: (
            f"column {survey.headers['proportion_alive']!r} holds {alive[cell]:g}, but a "
            "proportion is at most 1. If these are percentages, divide by 100."
        ),
    )


def _in_any_form(counts: Counts) -> tuple[Array, Array]:
    """The proportion alive and those who know, from whichever columns each population fills."""
    alive = known = np.array(np.nan)
    for form in (
        *KIN_SURVIVAL.forms[:-1],
        ("proportion_alive", "respondents"),
        ("proportion_alive",),
    ):
        if all(name in counts for name in form):
            own = {name: counts[name] for name in (*form, "not_stated") if name in counts}
            with np.errstate(all="ignore"):
                measured = KIN_SURVIVAL.measure(own)["proportion_alive"]
            size, unsettled = answered(own), np.isnan(alive) & ~np.isnan(measured)
            known = np.where(unsettled, np.nan if size is None else size, known)
            alive = np.where(unsettled, measured, alive)
    if "respondents" in counts and "proportion_alive" in counts:
        alive = np.where(counts["respondents"] == 0, np.nan, alive)
    return alive, known


def replicated(survey: Survey) -> Array:
    """Which populations came with replicates, (populations, 1)."""
    filled = [np.isfinite(values).any(axis=(0, 2)) for values in survey.replicates.values()]
    return np.any([np.zeros(survey.populations.size, dtype=bool), *filled], axis=0)[:, None]


def doubts(survey: Survey) -> dict[Flag, Array]:
    """The flags that the data's rows bring with them. Their warning has been given."""
    return carried_flags(survey, _DOUBTS)


def inherited(flags: Mapping[Flag, Array]) -> dict[Flag, Array]:
    """Those of a series' flags that pass on."""
    codes = [flag.code for flag in _DOUBTS]
    return {flag: mask for flag, mask in flags.items() if flag.code in codes}


def as_series(survey: Survey) -> Series:
    """Proportions and their errors: a population's own replicates, or else binomial ones."""
    alive, known = _in_any_form(survey.counts)
    size = survey.counts.get("sample_size", known)
    size = np.where(np.isnan(size), known, size)
    columns = {"respondents": known, "sample_size": size, "proportion_alive": alive}
    has_own = replicated(survey)
    # A cohort's errors are not those of its counts.
    binomial = ~has_own & (mark(survey.populations, "interval_years") == 0) & (size > 0)
    ages = len(survey.ages)
    given = max((len(values) for values in survey.replicates.values()), default=0)
    deviations = np.zeros((max(given, ages * binomial.any()), *alive.shape))
    if given:
        # Stacking frames leaves blank the replicates that only some of them have.
        filled = {
            name: np.where(np.isnan(values).all(-1, keepdims=True), survey.counts[name], values)
            for name, values in survey.replicates.items()
        }
        deviations[:given] = _in_any_form(survey.counts | filled)[0] - alive
    if binomial.any():
        with np.errstate(all="ignore"):
            se = np.where(binomial, np.sqrt(alive * (1 - alive) / size), 0)
        deviations[np.arange(ages), :, np.arange(ages)] -= se.T
    deviations[:, ~has_own & ~binomial] = np.nan
    return Series(columns, deviations, survey.spans(survey.ages), doubts(survey))


def in_one_form(survey: Survey) -> Survey:
    """A stack of series and plain surveys, as proportions with replicates."""
    series = as_series(survey)
    counts = {k: v for k, v in survey.counts.items() if k not in KIN_SURVIVAL.columns}
    counts["proportion_alive"] = alive = series.columns["proportion_alive"]
    if not np.isfinite(series.deviations).any():
        counts.pop("sample_size", None)
        return replace(survey, counts=counts, replicates={})
    replicates = {"proportion_alive": alive + series.deviations}
    return replace(survey, counts=counts | series.columns, replicates=replicates)


def padded(deviations: Array, replicates: int) -> Array:
    """So many replicates; the added ones equal the estimate, if its error is known."""
    nothing = deviations[:1] * 0 if len(deviations) else np.full(deviations.shape[1:], np.nan)
    added = np.broadcast_to(nothing, (replicates - len(deviations), *deviations.shape[1:]))
    return np.concatenate([deviations, added])


def series_frame(
    populations: Populations, series: list[Series], carried: Mapping[str, Any] | None = None
) -> pd.DataFrame:
    """Series one after another within each population, with flags, notes and the one warning.

    `carried` are further columns with one value for each population.
    """

    def side_by_side(parts: list[Any]) -> Array:
        full = [np.broadcast_to(part, s.rows.shape) for part, s in zip(parts, series, strict=True)]
        return np.concatenate(full, axis=1)

    names = dict.fromkeys(name for own in series for name in own.columns)
    table = {name: side_by_side([s.columns.get(name, np.nan) for s in series]) for name in names}
    if np.array_equal(table["sample_size"], table["respondents"], equal_nan=True):
        del table["sample_size"]
    for name in {"respondents", "date", "mean_age", "sample"} & table.keys():
        if pd.isna(table[name]).all():
            del table[name]
    flags = {
        flag: side_by_side([s.flags.get(flag, False) for s in series])
        for flag in dict.fromkeys(flag for own in series for flag in own.flags)
    }
    rows = side_by_side([s.rows for s in series])
    result = build_result(
        populations,
        Estimates(table, flags=flags),
        function="",
        title="",
        citation="",
        estimate="proportion_alive",
        chart=Chart(()),
        rows=rows,
    )
    frame = result.table
    for name, values in (carried or {}).items():
        if name not in frame.columns:
            frame.insert(frame.shape[1] - 1, name, values.take(np.nonzero(rows)[0]))
    most = max(len(s.deviations) for s in series)
    deviations = np.concatenate([padded(s.deviations, most) for s in series], axis=-1)[:, rows]
    if np.isfinite(deviations).any():
        replicates = frame["proportion_alive"].to_numpy() + deviations
        frame = pd.concat([frame, replicate_frame("proportion_alive", replicates)], axis=1)
    return with_account(frame, result)


def dated_labels(pattern: str, undated: str, *dates: Array) -> Array:
    """A name for each population's series, (populations, 1)."""
    distinct, of_population = np.unique(
        np.nan_to_num(np.hstack(dates)), axis=0, return_inverse=True
    )
    names = [pattern.format(*own) if own.all() else undated for own in distinct]
    return np.array(names, dtype=object)[of_population.reshape(-1, 1)]
