"""The methods that take two surveys. Their results belong to the later one."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.fertility import omitted_women, with_parities
from indirecta.analysis.question_tables import age_spans
from indirecta.analysis.run import Run, omitted_in_either
from indirecta.analysis.two_censuses_steps import between_censuses
from indirecta.arrays import Array
from indirecta.inputs.columns import find_columns
from indirecta.methods.adult.parents.two_survey_orphanhood import two_survey_orphanhood
from indirecta.methods.child.child_mortality import child_mortality
from indirecta.methods.fertility.gompertz import relational_gompertz
from indirecta.methods.fertility.pf_ratio import pf_ratio
from indirecta.methods.hypothetical_cohort import hypothetical_cohort
from indirecta.models import coale_demeny
from indirecta.results.result import Result

# Cohorts are followed over these years, give or take as much as each method allows.
_INTERVALS = np.array([5, 10, 15])
_LEEWAY = {"children": 0.5, "fertility": 2}
# Over fewer years than these, the change between two surveys is mostly their errors.
_SHORTEST, _LONGEST = 3, 20


def between_surveys(runs: list[Run]) -> None:
    """Each survey is paired with the latest earlier one that suits the method."""
    for place, run in enumerate(runs[1:], 1):
        if not run.choice("between", True):
            continue
        earlier = runs[:place][::-1]
        _children(run, earlier)
        _fertility(run, earlier)
        for parent in ("mother", "father"):
            _parents(run, [r for r in earlier if parent in r.results], parent)
        counted = [r for r in (run, *earlier) if {"population", "deaths"} & set(r.tables)]
        if (
            counted[:1]
            and counted[0] is run
            and (first := _partner(run, "census_survival", counted[1:]))
        ):
            between_censuses(first, run)


def _partner(run: Run, step: str, earlier: list[Run], leeway: float | None = None) -> Run | None:
    for first in earlier:
        years = run.survey.date - first.survey.date
        fits = leeway is None or np.abs(years - _INTERVALS).min() <= leeway
        if fits and _SHORTEST <= years <= _LONGEST:
            return first
    if earlier:
        run.skip(step, "needs_interval" if leeway is None else "needs_cohort_interval")
    return None


def _pair(runs: tuple[Run, Run], tables: list[pd.DataFrame], kept: Any = True) -> list[Any]:
    """The two tables with their dates, for the areas that both have."""
    areas = runs[0].areas
    kept = kept & areas.holds(tables[0]) & areas.holds(tables[1])
    return [
        _with_column(table[kept[areas.place(table)]], "date", run.survey.date)
        for run, table in zip(runs, tables, strict=True)
    ]


def _with_column(table: pd.DataFrame, name: str, values: Any) -> pd.DataFrame:
    own = find_columns(table.columns, [name], None)[0].values()
    return table.drop(columns=list(own)).assign(**{name: values})


def _of_cohort(estimator: Callable[..., Result], question: str) -> Callable[..., Result]:
    """The estimator, taking two tables in place of their hypothetical cohort."""

    @wraps(estimator)
    def on_pair(pair: list[pd.DataFrame], **arguments: Any) -> Result:
        reading = {name: arguments[name] for name in ("by", "errors")}
        return estimator(hypothetical_cohort(*pair, question=question, **reading), **arguments)

    return on_pair


def _children(run: Run, earlier: list[Run]) -> None:
    step, earlier = "between_children", [r for r in earlier if "children" in r.results]
    if "children" not in run.results or not (
        first := _partner(run, step, earlier, _LEEWAY["children"])
    ):
        return
    tables, method = [r.tables["children"] for r in (first, run)], "trussell"
    if run.choice("family") not in coale_demeny.FAMILIES:
        ages, method = run.parameter("children", "mean_age"), "palloni_heligman"
        tables = [_with_column(t, "mean_age", ages[run.areas.place(t)]) for t in tables]
    estimator = _of_cohort(child_mortality, "children")
    pair, omit = _pair((first, run), tables), omitted_in_either((first, run), "children")
    run.to_compare(step, estimator, pair, method=method, sex="both", omit_ages=omit)


def _fertility(run: Run, earlier: list[Run]) -> None:
    """P/F and Gompertz where both surveys have births, and else the increments of parity."""
    earlier = [r for r in earlier if _parities(r) is not None]
    if _parities(run) is None or not (
        first := _partner(run, "between_gompertz", earlier, _LEEWAY["fertility"])
    ):
        return
    tables: list[Any] = [_parities(r) for r in (first, run)]
    omit = sorted({*omitted_women(first), *omitted_women(run)}) or None
    if "fertility" in first.results and "fertility" in run.results:
        pair = _pair((first, run), tables)
        run.to_compare("between_fertility", _of_cohort(pf_ratio, "fertility"), pair, omit_ages=omit)
    else:
        births = [find_columns(t.columns, ["births", "rate"], None)[0].values() for t in tables]
        pair = _pair(
            (first, run), [t.drop(columns=[*b]) for t, b in zip(tables, births, strict=True)]
        )
    run.to_compare(
        "between_gompertz", _of_cohort(relational_gompertz, "fertility"), pair, omit_ages=omit
    )


def _parities(run: Run) -> pd.DataFrame | None:
    if "fertility" in run.results:
        return with_parities(Run(run.survey, run.areas, "flag"))
    return run.tables["children"] if "children" in run.results else None


def _parents(run: Run, earlier: list[Run], parent: str) -> None:
    step = f"between_{parent}"
    if parent not in run.results or not (first := _partner(run, step, earlier)):
        return
    runs = (first, run)
    ages = [_mean_age(r, parent) for r in runs]
    tables = [
        _with_column(r.tables[parent], "mean_age", age[r.areas.place(r.tables[parent])])
        for r, age in zip(runs, ages, strict=True)
    ]
    starts = [age_spans(table)[0] for table in tables]
    usual = "preston_chen" if all(np.nanmin(start) == 0 for start in starts) else "adulthood"
    method = run.choice(f"{step}.method", usual)
    if method == "adulthood" and min(np.nanmax(start) for start in starts) < 25:
        run.skip(step, "needs_adult_respondents")
        return
    earliest, second = _pair(runs, tables, np.isfinite(ages[0] + ages[1]))
    run.to_compare(
        step,
        two_survey_orphanhood,
        earliest,
        second=second,
        parent=parent,
        method=method,
        omit_ages=omitted_in_either(runs, parent),
    )


def _mean_age(run: Run, parent: str) -> Array:
    """The methods that let it vary by age group keep it in their table."""
    table, areas = run.results[parent].table, run.areas
    if "mean_age" not in table:
        return run.parameter(parent, "mean_age")
    means = table["mean_age"].groupby(areas.place(table)).mean()
    return means.reindex(range(areas.size)).to_numpy(float)
