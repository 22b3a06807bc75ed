"""The chain's figures against those of the methods that run beside it, at the same dates."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from indirecta.analysis.averages import averaged
from indirecta.analysis.life_tables import adult_source
from indirecta.analysis.question_layouts import SIBLINGS, sex_of
from indirecta.analysis.run import Run
from indirecta.analysis.verdicts import Check, agreement, judged
from indirecta.arrays import Array
from indirecta.labels.sexes import TWO_SEXES

# An estimate stands for this many years on either side of its date.
_REACH = 2.5
_COVERAGE = (0.95, 1.05)
_RECENT_YEARS = 5


def compared_checks(run: Run) -> Iterator[Check]:
    yield from _mortality(run, "child", "direct_children", "children", "q0_5")
    yield from _mortality(run, "child", "first_birth", "children", "q0_5")
    for sibling in SIBLINGS:
        if (step := f"direct_{sibling}") in run.results:
            source = adult_source(run, sex_of(sibling)) or ""
            yield from _mortality(run, "direct_adult", step, source, "q15_50")
    yield from _fertility(run)
    for sex in TWO_SEXES:
        ratio = run.parameter("between_deaths", "coverage_ratio", sex)
        yield judged("coverage", sex, ratio, *_COVERAGE)
        # Both are taken relative to the later census.
        balance = run.parameter("between_deaths", "completeness", sex) * np.fmax(ratio, 1)
        hybrid = run.parameter("extinct_generations", "completeness", sex)
        yield agreement("completeness", sex, hybrid, balance)


def _mortality(run: Run, check: str, step: str, source: str, index: str) -> Iterator[Check]:
    if step in run.results and (ours := averaged(run, source, index)):
        result = run.results[step]
        rows = result.table if index in result.table else result.parameters
        value, se = _at_date(run, rows, index, ours["date"])
        yield agreement(check, step, value, ours["estimate"], np.hypot(se, ours["se"]))


def _at_date(run: Run, rows: pd.DataFrame, index: str, date: Array) -> tuple[Array, Array]:
    """A series and its standard error, on the line between the estimates on each side of a date."""
    rows = rows.dropna(subset=["date", index])
    rows = rows.assign(gap=rows["date"] - date[run.areas.place(rows)]).sort_values("gap")
    # Of an area's rows the last, and so the nearest, is the one that stays.
    sides = [rows[rows["gap"] <= 0], rows[rows["gap"] >= 0].iloc[::-1]]
    before, after = (
        np.stack([run.areas.spread(side, name) for name in ("gap", index, f"{index}_se")])
        for side in sides
    )
    before, after = (
        np.where(np.isnan(own[0]) & (np.abs(other[0]) <= _REACH), other, own)
        for own, other in ((before, after), (after, before))
    )
    share = np.where(after[0] > before[0], before[0] / (before[0] - after[0]), 0)
    _, value, se = before + share * (after - before)
    return value, se


def _fertility(run: Run) -> Iterator[Check]:
    ours, our_se = (run.parameter("fertility", name) for name in ("tfr", "tfr_se"))
    if "direct_fertility" in run.results:
        latest = run.results["direct_fertility"].parameters.sort_values("date")
        value, se = (run.areas.spread(latest, name) for name in ("tfr", "tfr_se"))
        yield agreement("tfr", "direct_fertility", value, ours, np.hypot(se, our_se))
    for step in ("yearly_fertility", "own_children"):
        if step in run.results:
            years = run.results[step].table.query(f"age < {_RECENT_YEARS}")
            total = np.bincount(run.areas.place(years), years["tfr"], run.areas.size)
            value = np.where(run.areas.holds(years), total / _RECENT_YEARS, np.nan)
            yield agreement("tfr", step, value, ours, our_se)
