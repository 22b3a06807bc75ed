"""Trends through the dated estimates of all the surveys."""

from dataclasses import replace

from indirecta.analysis.question_layouts import ADULT_SOURCES
from indirecta.analysis.run import Run
from indirecta.methods.trend.trend import fit_trend
from indirecta.models.life_table_columns import ADULT_INDICES, CHILD_INDICES
from indirecta.options import choose
from indirecta.results.result import Result

# Each area's trend is a regression of its own, unlike the other steps.
MOST_AREAS = 200
_SOURCES = {"child": ("children", "children_dated"), **ADULT_SOURCES}


def source_name(survey: str, step: str) -> str:
    return f"{survey}: {step}"


def fit_trends(runs: list[Run], account: Run) -> None:
    """Put the trends in the account of what belongs to no one survey."""
    if not account.choice("trend.fit", account.areas.size <= MOST_AREAS):
        account.skip(
            "trend", "not_wanted" if "trend.fit" in account.survey.choices else "many_areas"
        )
        return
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


def _dated(run: Run, result: Result) -> Result:
    """A result without the areas that have no dated estimate, such as the faulty ones."""
    result = run.areas.only(result, run.areas.holds(result.table[result.table["date"].notna()]))
    return replace(result, table=result.table.dropna(subset="date"), replicates=None)
