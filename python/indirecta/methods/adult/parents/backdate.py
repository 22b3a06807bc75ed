"""From one survey with years of death, the proportions that earlier surveys would have found."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import EDGE, Array
from indirecta.errors import InputError
from indirecta.estimation.two_surveys import INTERVALS
from indirecta.help import also_named, public_function
from indirecta.inputs.frames import as_frame
from indirecta.inputs.types import By, Columns, Data, Date
from indirecta.methods.adult.parents.backdating import backdated
from indirecta.methods.adult.parents.cohort import cohort_of, require_young_groups
from indirecta.methods.adult.parents.death_years import DeathYears, read_death_years
from indirecta.methods.adult.parents.series import Series, dated_labels, of_parent, series_frame
from indirecta.options import as_list, choose, number, switch
from indirecta.results.flags import (
    DEATH_BEFORE_BIRTH,
    MISSING_AGE_GROUP,
    UNDATED_DEATHS,
    UNLISTED_DEATHS,
    YEARS_UNKNOWN,
)

_MOST_UNKNOWN = 0.2
_FURTHEST_BACK = 30


@also_named(years_back=("years", "a list of lags, as in `joint_model()`"))
@public_function
def backdate(
    data: Data,
    *,
    date: Date = None,
    years: float | Sequence[float] | None = None,
    cohorts: bool = False,
    parent: str = "mother",
    by: By = None,
    columns: Columns = None,
    errors: str = "raise",
) -> pd.DataFrame:
    """Find the proportions with a living parent 5 and 10 years before a survey.

    A parent who has died since then was still alive, and the respondent was that much younger.
    Deaths of unknown year are spread over the known years of the same age group. Give the frame
    to `orphanhood`, with `series` in `by`.

    Parameters
    ----------
    data
        A data frame or a path, with one row for each `age` group and `death_year` (empty if
        unknown; or a span, `death_year_from` and `death_year_to`): `dead`, the deaths in that
        year, and `alive`, the group's count, repeated on each of its rows. `sample_size`,
        `respondents` and `not_stated` may be repeated likewise. Respondents who are not accounted
        for count as deaths before the first listed year.
    years
        How far back to go: one or more multiples of 5. By default 0, 5 and 10.
    cohorts
        Add the hypothetical cohort of each two series that are 5, 10 or 15 years apart.
    parent
        "mother" or "father": whose columns to take, such as `mother_alive`.

    Returns
    -------
    data frame
        One row for each `series` and `age` group at that time: `respondents`,
        `proportion_alive`, `mean_death_date`, its `date`, `years_back`, `parent`, a cohort's
        `interval_years`, the columns that are constant in a population, such as `mean_age`, and
        `flag`. The replicates `proportion_alive_r1`, ... carry the errors, and `sample` tells
        which series share respondents: keep them.

    References
    ----------
    CELADE, Adult female mortality trends on the basis of questions on maternal orphanhood
    included in censuses and surveys, section V.

    Examples
    --------
    >>> import indirecta as ind
    >>> deaths = ind.simulate_survey("mother_death_year", seed=1)
    >>> ind.orphanhood(ind.backdate(deaths), by="series")
    """
    years_back = _years_back([0, 5, 10] if years is None else years)
    pairs = [pair for pair in combinations(years_back, 2) if pair[1] - pair[0] in INTERVALS]
    if switch("cohorts", cohorts) and not pairs:
        raise InputError("cohorts needs two of the years to be 5, 10 or 15 apart, such as 0 and 5.")
    parent = choose("parent", parent, ["mother", "father"])
    deaths = read_death_years(as_frame(data), date, parent, by, columns, errors)
    populations = deaths.survey.populations
    with np.errstate(all="ignore"):
        series = _backdated_series(deaths, years_back)
    stack = list(series.values())
    for later, earlier in pairs if cohorts else ():
        require_young_groups(populations, series[later].columns["proportion_alive"], "the data")
        apart = np.full((populations.size, 1), float(earlier - later))
        stack.append(cohort_of(series[earlier], series[later], apart, apart))
    if not any(own.rows.any() for own in stack):
        raise InputError(f"No respondents were born {years_back[0]} years ago. Go less far back.")
    return series_frame(populations, stack, deaths.carried | of_parent(populations, parent))


def _years_back(years: Any) -> list[int]:
    listed = sorted({number("years", own, 0, _FURTHEST_BACK) for own in as_list(years)})
    if not listed or any(own % 5 for own in listed):
        raise InputError(
            f"years must be multiples of 5, so that the age groups line up, not {years!r}."
        )
    return [int(own) for own in listed]


def _backdated_series(deaths: DeathYears, years_back: list[int]) -> dict[int, Series]:
    survey = deaths.survey
    # A father may die before the birth, and years are whole.
    conceived = deaths.date - survey.ages - 6
    unlisted, listed_from = _unlisted_deaths(deaths, conceived)
    found = backdated(deaths, unlisted, listed_from, years_back[-1] // 5 + 1)
    dead = survey.counts["dead"] + unlisted[0]
    known = survey.counts["alive"] + dead
    too_early = deaths.end <= conceived.reshape(-1)[deaths.cells]
    flags = {
        MISSING_AGE_GROUP: ~(known > 0),
        UNLISTED_DEATHS: unlisted[0] > 0,
        YEARS_UNKNOWN: deaths.by_group(deaths.dead[0] * np.isnan(deaths.end))
        > _MOST_UNKNOWN * dead,
        DEATH_BEFORE_BIRTH: deaths.by_group(deaths.dead[0] * too_early) > 0,
    }
    size, sample = survey.counts.get("sample_size", known), _sample_names(deaths)

    def series(years: int) -> Series:
        step = years // 5

        def younger(values: Array, blank: Any = np.nan) -> Array:
            moved = np.full(values.shape, blank)
            moved[..., : max(values.shape[-1] - step, 0)] = values[..., step:]
            return moved

        alive, date = found.proportion_alive[step], (deaths.date - years).round(9)
        columns = {
            "series": dated_labels("at {:.1f}", "", date),
            "age": survey.ages,
            "respondents": younger(known),
            "sample_size": younger(size),
            "proportion_alive": younger(alive),
            "mean_death_date": younger(found.mean_death_date[step]),
            "date": date,
            "years_back": np.array([float(years)]),
            "sample": sample,
        }
        raised = flags | {UNDATED_DEATHS: np.isnan(alive) & (known > 0)}
        return Series(
            columns,
            younger(found.deviations[step]),
            younger(survey.spans(survey.ages), False),
            {flag: younger(mask, False) for flag, mask in raised.items()},
        )

    return {years: series(years) for years in years_back}


def _unlisted_deaths(deaths: DeathYears, conceived: Array) -> tuple[Array, Array]:
    """The respondents who are in no row, with replicates, and when the listed years start."""
    survey, counts = deaths.survey, deaths.survey.counts
    listed_from = np.full(survey.populations.size, np.nan)
    np.fmin.at(listed_from, deaths.cells // len(survey.ages), deaths.start)
    listed_from = np.fmin(listed_from[:, None], deaths.date)
    shape = (len(deaths.dead), *conceived.shape)
    if "respondents" not in counts:
        return np.zeros(shape), listed_from

    def rest(own: dict[str, Array]) -> Array:
        answered = own["alive"] + own["dead"] + np.nan_to_num(own.get("not_stated", 0))
        return own["respondents"] - answered

    unlisted = np.empty(shape)
    unlisted[0], unlisted[1:] = rest(counts), rest(counts | survey.replicates)
    unlisted = np.where(unlisted[0] > EDGE**0.5 * counts["respondents"], unlisted, 0)
    survey.reject(
        (unlisted[0] > 0) & (listed_from <= conceived),
        lambda cell: (
            f"{survey.headers['respondents']!r} exceeds the answers by {unlisted[0][cell]:.6g}. "
            "Give those who do not know as not_stated, and deaths of unknown year in a row with "
            "no year; or drop that column."
        ),
    )
    return unlisted, listed_from


def _sample_names(deaths: DeathYears) -> Array:
    """A name for each population's respondents, which any call on the same counts finds again."""
    survey = deaths.survey
    names = np.full(survey.populations.size, len(deaths.dead), dtype=np.uint64)
    for place, name in enumerate(("alive", "dead")):
        # Single precision forgives the last digits that a file may lose.
        counts = survey.counts[name].astype(np.float32).view(np.uint32).astype(np.uint64)
        cells = counts << np.uint64(16) | (2 * survey.ages + place).astype(np.uint64)
        hashes = pd.util.hash_array(cells.reshape(-1)).reshape(cells.shape)
        names += np.where(survey.grid.complete, hashes, np.uint64(0)).sum(axis=1)
    return np.array([f"s{name >> 16:012x}" for name in names.tolist()], dtype=object)[:, None]
