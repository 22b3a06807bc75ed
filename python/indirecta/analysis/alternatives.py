"""The choices that can move a figure furthest: another source on adults, and other ages to fit."""

from dataclasses import replace

import numpy as np

from indirecta.analysis import life_tables
from indirecta.analysis.areas import Block
from indirecta.analysis.question_layouts import ADULT_SOURCES
from indirecta.analysis.run import Run, without_errors
from indirecta.arrays import Array
from indirecta.labels.sexes import TWO_SEXES
from indirecta.methods.deaths.growth_balance import growth_balance


def alternatives(base: Run) -> list[Block]:
    """Rows of the sensitivity."""
    return [row for sex in TWO_SEXES for row in _other_sources(base, sex)] + _other_ages(base)


def _row(names: tuple[str, str, str], setting: object, values: Array, base: Array) -> Block:
    row = dict(zip(("measure", "sex", "varied"), names, strict=True))
    own = {"setting": setting, "estimate": values, "change": values - base}
    return row | own, np.isfinite(values - base)


def _other_sources(base: Run, sex: str) -> list[Block]:
    """Life expectancy from each question on this sex's adults that was not adopted."""
    step, rows = f"{sex}_table", []
    if step not in base.results:
        return []
    adopted = life_tables.adult_source(base, sex)
    # The ages that were chosen to fit belong to the adopted source.
    choices = {k: v for k, v in base.survey.choices.items() if k != f"{step}.fit_ages"}
    for source in (s for s in ADULT_SOURCES[sex] if s in base.results and s != adopted):
        survey = replace(base.survey, choices=choices | {f"{step}.source": source})
        needed = (name for name in ("children", source) if name in base.results)
        results = {name: without_errors(base.results[name]) for name in needed}
        run = Run(survey, base.areas, "flag", results=results)
        life_tables.life_tables(run, [sex])
        figures = run.parameter(step, "e0"), base.parameter(step, "e0")
        rows.append(_row(("e0", sex, "source"), source, *figures))
    return rows


def _other_ages(base: Run) -> list[Block]:
    """The lowest and the highest completeness over the ranges of ages that a rule would try."""
    if "deaths" not in base.results:
        return []
    run, by = Run(base.survey, base.areas, "flag"), [*base.areas.by, "sex"]
    found = run.attempt("deaths", growth_balance, run.tables["deaths"], by=by, fit_ages="rmse")
    if found is None:
        return []
    tried = found.details["candidates"].dropna(subset="completeness").sort_values("completeness")
    rows = []
    for sex in TWO_SEXES:
        adopted = base.parameter("deaths", "completeness", sex)
        for end in ("first", "last"):
            ends = tried.drop_duplicates(by, keep=end)
            values, first, last = (
                base.areas.spread(ends, name, sex)
                for name in ("completeness", "fit_from", "fit_to")
            )
            ages = np.array([f"{a:g}-{b:g}" for a, b in zip(first, last, strict=True)], object)
            rows.append(_row(("completeness", sex, "fit_ages"), ages, values, adopted))
    return rows
