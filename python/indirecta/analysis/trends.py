"""Trends through the dated estimates of all the surveys."""

from dataclasses import replace
from typing import Any

import numpy as np

from indirecta.analysis.question_layouts import ADULT_SOURCES
from indirecta.analysis.run import Run
from indirecta.analysis.survey_file import SurveyData
from indirecta.errors import InputError
from indirecta.methods.trend.trend import fit_trend
from indirecta.models.life_table_columns import ADULT_INDICES, CHILD_INDICES
from indirecta.options import choose
from indirecta.results.result import Result

# Each area's trend is a regression of its own, unlike the other steps.
MOST_AREAS = 200
_SOURCES = {"child": ("children", "children_dated"), **ADULT_SOURCES}


def source_name(survey: str, step: str) -> str:
    return f"{survey}: {step}"


def fit_trends(runs: list[Run]) -> Run:
    """The account of the trends, which belong to no one survey."""
    choices: dict[str, Any] = {}
    for name, value in (item for run in runs for item in run.survey.choices.items()):
        shared = name.startswith("trend.") or name == "confidence"
        if shared and choices.setdefault(name, value) != value:
            raise InputError(f"The surveys differ in {name}, which must be the same for all.")
    account = Run(SurveyData("", np.nan, "", {}, choices), runs[0].areas, runs[0].errors)
    if not account.choice("trend.fit", account.areas.size <= MOST_AREAS):
        account.skip("trend", "not_wanted" if "trend.fit" in choices else "many_areas")
        return account
    for subject, steps in _SOURCES.items():
        sources = {
            source_name(run.survey.name, step): _dated(run, run.results[step])
            for run in runs
            for step in steps
            if step in run.results and run.results[step].table["date"].notna().any()
        }
        if not sources:
            continue
        kind, indices = ("child", CHILD_INDICES) if subject == "child" else ("adult", ADULT_INDICES)
        name = f"trend.{kind}_index"
        account.attempt(
            f"{subject}_trend",
            fit_trend,
            sources,
            optional=True,
            index=choose(
                name, account.choice(name, "q0_5" if kind == "child" else "q15_60"), indices
            ),
            robust=account.choice("trend.robust", False),
            keep_flags=account.choice("trend.keep_flags", ["few_deaths"]),
        )
    return account


def _dated(run: Run, result: Result) -> Result:
    """A result without the areas that have no dated estimate, such as the faulty ones."""
    result = run.areas.only(result, run.areas.holds(result.table[result.table["date"].notna()]))
    return replace(result, table=result.table.dropna(subset="date"), replicates=None)
