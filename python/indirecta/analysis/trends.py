"""Trends through the dated estimates of all the surveys."""

from dataclasses import replace

from indirecta.analysis.question_layouts import ADULT_SOURCES, SIBLINGS
from indirecta.analysis.run import Run
from indirecta.methods.trend.trend import fit_trend
from indirecta.models.life_table_columns import ADULT_INDICES, CHILD_INDICES
from indirecta.options import choose
from indirecta.results.result import Result

# Each area's trend is a regression of its own, unlike the other steps.
MOST_AREAS = 200
_SOURCES = {
    "child": ("children", "children_dated", "first_birth", "direct_children"),
    "female": (*ADULT_SOURCES["female"], "direct_sister"),
    "male": (*ADULT_SOURCES["male"], "direct_brother"),
}


def source_name(survey: str, step: str) -> str:
    return f"{survey}: {step}"


def fit_trends(runs: list[Run], account: Run) -> None:
    """Put the trends in the account of what belongs to no one survey."""
    if not account.choice("trend.fit", account.areas.size <= MOST_AREAS):
        account.skip(
            "trend", "not_wanted" if "trend.fit" in account.survey.choices else "many_areas"
        )
        return
    # Sibling histories say little about ages past 50.
    has_direct = any(f"direct_{sibling}" in run.results for run in runs for sibling in SIBLINGS)
    adult_index = "q15_50" if has_direct else "q15_60"
    for subject, steps in _SOURCES.items():
        sources = {
            source_name(run.survey.name, step): _dated(run, run.results[step])
            for run in runs
            for step in steps
            if step in run.results
            and run.results[step].table["date"].notna().any()
            # The same children, classed in two ways, count once.
            and not (step == "first_birth" and "children" in run.results)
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
                name, account.choice(name, "q0_5" if kind == "child" else adult_index), indices
            ),
            robust=account.choice("trend.robust", False),
            keep_flags=account.choice("trend.keep_flags", ["few_deaths"]),
        )


def _dated(run: Run, result: Result) -> Result:
    """A result without the areas that have no dated estimate, such as the faulty ones."""
    result = run.areas.only(result, run.areas.holds(result.table[result.table["date"].notna()]))
    # A trend tells surveys apart by their dates, and an area's interviews have a date of their own.
    column = "survey_date" if "survey_date" in result.parameters else "date"
    parameters = result.parameters.assign(**{column: run.survey.date})
    table = result.table.dropna(subset="date")
    return replace(result, table=table, parameters=parameters, replicates=None)
