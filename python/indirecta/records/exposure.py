"""Events and exposure in each window, as Narwhals expressions that any engine can add up.

The rows have the columns that history_rules.py gives them, with dates in century months. Each
name stands for a list of sums, by window and then by age; those that start with "sample"
are not weighted. The rules are those of the DHS Program's Guide to DHS Statistics.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

import narwhals as nw

from indirecta.arrays import Array
from indirecta.records.windows import MOTHERS_AGES, SEGMENTS, SIBLINGS_AGES, Window

_INTERVIEW, _WEIGHT, _BORN = nw.col("interview"), nw.col("weight"), nw.col("born")
_MOTHER_BORN = nw.col("respondent_born")
_IS_TEENAGER = _INTERVIEW - _MOTHER_BORN < 20 * 12


@dataclass
class Sums:
    """`steps` make the columns that several of the `totals` use, which keeps the query short."""

    totals: dict[str, list[nw.Expr]] = field(default_factory=dict)
    steps: list[dict[str, nw.Expr]] = field(default_factory=list)

    def add(self, **totals: Iterable[nw.Expr]) -> None:
        for name, each in totals.items():
            self.totals.setdefault(name, []).extend(each)

    def kept(self, values: Iterable[nw.Expr]) -> list[nw.Expr]:
        step = {f"step{len(self.steps)}_{n}": value for n, value in enumerate(values)}
        self.steps.append(step)
        return [nw.col(name) for name in step]

    def bounds(self, window: Window) -> list[nw.Expr]:
        """The window's start and stop."""
        if not window.in_calendar:
            return self.kept([_INTERVIEW + window.start, _INTERVIEW + window.stop])
        return self.kept([nw.lit(float(window.start)), _INTERVIEW.clip(window.start, window.stop)])

    def years_lived(
        self, born: nw.Expr, ages: Array, start: nw.Expr, stop: nw.Expr
    ) -> list[nw.Expr]:
        """max(0, min(stop, born + 12 age + 60) - max(start, born + 12 age)) / 12 at each age."""
        first, last = self.kept([start - born, nw.max_horizontal(start, stop) - born])
        spans = [(12 * age, 12 * age + 60) for age in ages.tolist()]
        return self.kept((last.clip(*span) - first.clip(*span)) / 12 for span in spans)

    def by_age(self, months_old: nw.Expr, ages: Array) -> list[nw.Expr]:
        """1 in the five-year group of an age, and 0 in the others or where it is null."""
        (group,) = self.kept([(months_old / 60).floor().fill_null(-1.0) * 5])
        return self.kept(_one_if(group == age) for age in ages.tolist())


def _one_if(condition: nw.Expr) -> nw.Expr:
    return condition.cast(nw.Float64)


def _within(month: nw.Expr, start: nw.Expr, stop: nw.Expr) -> nw.Expr:
    return (month >= start) & (month < stop)


def _times(weight: nw.Expr, values: Iterable[nw.Expr]) -> list[nw.Expr]:
    return [weight * value for value in values]


def fieldwork(windows: list[Window]) -> Sums:
    """What dates the survey and each window, and the sample's effective size."""
    sums = Sums()
    sums.add(total=[_WEIGHT], squares=[_WEIGHT * _WEIGHT], interview=[_WEIGHT * _INTERVIEW])
    for start, stop in map(sums.bounds, windows):
        sums.add(
            middle=[_WEIGHT * (start + stop - 1) / 2],
            sample_under_a_year=[_one_if(stop - start < 12)],
            sample_begun=[_one_if(stop > start)],
        )
    return sums


def women_years(windows: list[Window]) -> Sums:
    """The fieldwork, and the years lived by the respondents and the never married behind them."""
    sums, factor = fieldwork(windows), nw.col("all_women_factor")
    sums.add(
        women=_times(_WEIGHT * factor, sums.by_age(_INTERVIEW - _MOTHER_BORN, MOTHERS_AGES)),
        sample_never_married=[factor - 1],
        sample_teenagers=[factor * _one_if(_IS_TEENAGER)],
    )
    for start, stop in map(sums.bounds, windows):
        years = sums.years_lived(_MOTHER_BORN, MOTHERS_AGES, start, stop)
        sums.add(women_years=_times(_WEIGHT * factor, years), sample_women_years=years)
    return sums


def births_by_age(windows: list[Window]) -> Sums:
    """A birth goes to its mother's age group in the month of the birth."""
    sums = Sums()
    sums.add(sample_teenagers_children=[_one_if(_IS_TEENAGER)])
    for start, stop in map(sums.bounds, windows):
        age = nw.when(_within(_BORN, start, stop)).then(_BORN - _MOTHER_BORN)
        births = sums.by_age(age, MOTHERS_AGES)
        sums.add(
            births=_times(_WEIGHT, births),
            sample_births=[nw.sum_horizontal(births)],
            sample_early_births=[_one_if(start >= _BORN)],
        )
    return sums


def child_deaths(windows: list[Window]) -> Sums:
    """A child counts half for entering a segment of age in the window, and half for leaving it.

    Where the window ends at the interview, the death of a child who only entered counts whole,
    since it cannot have come later.
    """
    sums, ages = Sums(), SEGMENTS.tolist()
    reached = sums.kept(_one_if((nw.col("age_at_death") >= age).fill_null(True)) for age in ages)
    died = sums.kept(entered - left for entered, left in pairwise(reached))
    for start, stop in map(sums.bounds, windows):
        *inside, latest = sums.kept(
            map(_one_if, [*(_within(_BORN + age, start, stop) for age in ages), stop == _INTERVIEW])
        )
        crossings = list(pairwise(inside))
        shares = sums.kept(
            (enters + leaves) / 2 * alive
            for (enters, leaves), alive in zip(crossings, reached, strict=False)
        )
        deaths = sums.kept(
            (share + latest * enters * (1 - leaves) / 2) * dead
            for (enters, leaves), share, dead in zip(crossings, shares, died, strict=True)
        )
        sums.add(
            at_risk=_times(_WEIGHT, shares),
            deaths=_times(_WEIGHT, deaths),
            sample_at_risk=shares,
            sample_deaths=[nw.sum_horizontal(deaths)],
            sample_early_births=[_one_if(start > _BORN + ages[-2])],
        )
    return sums


def sibling_deaths(windows: list[Window]) -> Sums:
    """Deaths and years lived by age. The month of a death is lived whole."""
    sums, died, related = Sums(), nw.col("died"), nw.col("related")
    for start, stop in map(sums.bounds, windows):
        last = nw.min_horizontal(stop, nw.coalesce(died + 1, stop))
        years = sums.years_lived(_BORN, SIBLINGS_AGES, start, last)
        deaths = sums.by_age(nw.when(_within(died, start, stop)).then(died - _BORN), SIBLINGS_AGES)
        (before_50,) = sums.kept([nw.sum_horizontal(deaths[: len(MOTHERS_AGES)])])
        sums.add(
            deaths=_times(_WEIGHT, deaths),
            related_deaths=_times(_WEIGHT * related, deaths),
            years=_times(_WEIGHT, years),
            sample_years=years,
            sample_deaths=[before_50],
            sample_related=[before_50 * related],
            sample_answered=[before_50 * nw.col("answered")],
        )
    return sums
