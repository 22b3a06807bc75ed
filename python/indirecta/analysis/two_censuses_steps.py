"""Adult mortality, and the completeness of deaths, from the age distributions of two censuses."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from indirecta.analysis.run import Run, omitted_in_either
from indirecta.arrays import Array
from indirecta.inputs.question import Question
from indirecta.labels.ages import age_label
from indirecta.labels.sexes import TWO_SEXES
from indirecta.methods.census.census_survival import census_survival
from indirecta.methods.deaths.extinct_generations import extinct_generations
from indirecta.methods.deaths.generalized_growth_balance import generalized_growth_balance

_AGES = np.arange(0, 125, 5)
_COUNTS = {"population": ("population",), "deaths": ("population", "deaths")}
# Totals below this, or growing at a yearly rate outside these, are more likely those of samples.
_FEWEST_IN_CENSUS, _GROWTH = 100_000, (-0.02, 0.06)
# Deaths that cover the interval to within this many years are those between the censuses.
_SAME_YEARS = 0.5


class _Counts(NamedTuple):
    """Arrays of (sexes, areas, ages), and the age at which every population's table is open."""

    values: dict[str, Array]
    open_age: int


def between_censuses(first: Run, run: Run) -> None:
    years = run.survey.date - first.survey.date
    people = [
        _read(r, "population" if "population" in r.tables else "deaths") for r in (first, run)
    ]
    if people[0] is None or people[1] is None:
        return
    open_age = min(people[0].open_age, people[1].open_age)
    earlier, later = (_pooled(own.values["population"], open_age) for own in people if own)
    if not run.choice("censuses", _are_censuses((first, run), earlier, later, years)):
        run.skip("census_survival", "needs_censuses")
        return
    arguments: dict[str, Any] = {"by": [*run.areas.by, "sex"], "years": years}
    table = _table(run, population_1=earlier, population_2=later)
    counted = {"population" if "population" in r.tables else "deaths" for r in (first, run)}
    arguments["omit_ages"] = omitted_in_either((first, run), *counted)
    run.to_compare("census_survival", census_survival, table, date=run.survey.date, **arguments)
    deaths = [
        (r, own) for r in (first, run) if "deaths" in r.results and (own := _read(r, "deaths"))
    ]
    if not deaths:
        return
    open_age = min(open_age, *(own.open_age for _, own in deaths))
    earlier, later = _pooled(earlier, open_age), _pooled(later, open_age)
    died, arguments["yearly_deaths"] = _deaths(run, deaths, np.sqrt(earlier * later), years)
    table = _table(run, population_1=earlier, population_2=later, deaths=died)
    arguments["omit_ages"] = omitted_in_either((first, run), "population", "deaths")
    run.to_compare("between_deaths", generalized_growth_balance, table, **arguments)
    arguments |= {"adjust_coverage": True, "reference_census": "second"}
    run.to_compare("extinct_generations", extinct_generations, table, **arguments)


def _read(run: Run, question: str) -> _Counts | None:
    """The chain has already stopped at, or reported, whatever is impossible in the table."""
    names = _COUNTS[question]
    read = Run(run.survey, run.areas, "flag").read
    survey = read(question, Question((names,), dict, keeps_open_group=True), _AGES)
    if survey is None:
        return None
    known = np.isfinite(survey.counts["population"])
    values = {
        name: np.stack(
            [run.areas.grid(survey.populations, survey.counts[name], s) for s in TWO_SEXES]
        )
        for name in names
    }
    last = np.where(known, _AGES, 0).max(axis=1)[known.any(axis=1)]
    return _Counts(values, int(last.min())) if len(last) else None


def _pooled(counts: Array, open_age: int) -> Array:
    group = open_age // 5
    oldest = np.nansum(counts[..., group:], axis=-1) + 0 * counts[..., group]
    return np.concatenate([counts[..., :group], oldest[..., None]], axis=-1)


def _are_censuses(runs: tuple[Run, Run], earlier: Array, later: Array, years: float) -> bool:
    both = np.isfinite(earlier + later)
    first, second = earlier[both].sum(), later[both].sum()
    is_sample = any(file.is_sample for run in runs for file in run.survey.records.files)
    if is_sample or min(first, second) < _FEWEST_IN_CENSUS:
        return False
    return bool(_GROWTH[0] <= np.log(second / first) / years <= _GROWTH[1])


def _deaths(
    run: Run, tables: list[tuple[Run, _Counts]], mid: Array, years: float
) -> tuple[Array, bool]:
    """The deaths between the censuses, and whether they are those of one average year.

    Unless the later table covers the interval, that year's deaths are the mean of the censuses'
    death rates, times the geometric mean `mid` of their populations.
    """
    open_age, rates = 5 * (mid.shape[-1] - 1), []
    for own, counts in tables:
        covered = np.stack([own.parameter("deaths", "years", sex) for sex in TWO_SEXES])[..., None]
        died, people = (_pooled(counts.values[name], open_age) for name in ("deaths", "population"))
        if own is run and np.fmax.reduce(np.abs(covered - years), axis=None) <= _SAME_YEARS:
            return died * years / covered, False
        with np.errstate(all="ignore"):
            rates.append(died / people / covered)
    return np.mean(rates, axis=0) * mid, True


def _table(run: Run, **columns: Array) -> pd.DataFrame:
    """A row for each area, sex and age group that has all the counts."""
    known = np.isfinite(sum(columns.values()))
    last = known.shape[-1] - 1
    blocks = [
        (
            {"sex": sex, "age": age_label(5 * group, np.inf if group == last else 5)}
            | {name: counts[place, :, group] for name, counts in columns.items()},
            known[place, :, group],
        )
        for place, sex in enumerate(TWO_SEXES)
        for group in range(last + 1)
    ]
    return run.areas.frame(blocks)
