"""The direct estimates and those between two surveys, as sentences to set beside the others."""

from collections.abc import Iterator

import pandas as pd

from indirecta.analysis.other_figures import latest_figure
from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import records
from indirecta.labels.languages import Words
from indirecta.labels.sexes import TWO_SEXES
from indirecta.report.area_findings import around
from indirecta.results.result import Result

# Under each topic, the steps and their figures.
_FIGURES = {
    "direct": {
        "direct_fertility": [("tfr", "female")],
        "direct_children": [("q0_5", "both"), ("q0_1", "both")],
        "direct_sister": [("q15_50", "female")],
        "direct_brother": [("q15_50", "male")],
    },
    "between": {
        "between_fertility": [("tfr", "female")],
        "between_gompertz": [("tfr", "female")],
        "between_children": [("q0_5", "both")],
        "between_mother": [("q15_60", "female")],
        "between_father": [("q15_60", "male")],
        "census_survival": [("q15_60", sex) for sex in TWO_SEXES],
        "between_deaths": [("completeness", sex) for sex in TWO_SEXES],
    },
}
# These give an estimate for each age group, all of one date.
_BY_AGE = ("between_children", "between_mother", "between_father")


def compared_sentences(words: Words, analysis: Analysis) -> dict[str, str]:
    """By topic. Each step speaks for the last survey that has it."""
    names = dict(zip(analysis.steps["step"], analysis.steps["name"], strict=True))
    said = {}
    for topic, steps in _FIGURES.items():
        sentences = [
            sentence
            for step, figures in steps.items()
            for measure, sex in figures * (step in names)
            for sentence in _sentence(words, analysis, names[step], step, measure, sex)
        ]
        if sentences:
            said[topic] = " ".join([words(f"compared.{topic}"), *sentences])
    return said


def _sentence(
    words: Words, analysis: Analysis, name: str, step: str, measure: str, sex: str
) -> Iterator[str]:
    result, rougher = analysis.results[name], measure == "tfr"
    if step in _BY_AGE:
        rows = _of_age_groups(result, measure)
    else:
        rows = latest_figure(result, analysis.by, measure, sex).dropna(subset="estimate")
    if rows.empty:
        return
    row, date = records(rows)[0], rows["date"].dropna().median()
    value = words.span(measure, rows["estimate"].min(), rows["estimate"].max(), rougher)
    aside = [words(f"compared.{step}")] if step.startswith(("between", "census")) else []
    if len(rows) > 1:
        aside.append(words("compared.ages" if step in _BY_AGE else "compared.areas"))
    elif step not in _BY_AGE and (ends := words.span(measure, row["lower"], row["upper"], rougher)):
        aside.append(words("finding.sampling", range=ends, level=words.level(analysis.confidence)))
    aside += [words("compared.flagged")] * bool((rows["flag"] != "").any())
    yield words(
        "compared.figure",
        label=words.label({"measure": measure, "sex": sex}),
        value=value,
        unit=words(f"unit.{measure}"),
        when=around(words, date),
        aside=f" ({words.semicolon.join(aside)})" if aside else "",
    )


def _of_age_groups(result: Result, measure: str) -> pd.DataFrame:
    """The groups that carry no flag, unless all do."""
    rows = result.table.dropna(subset=measure)
    rows = rows[rows["flag"] == ""] if (rows["flag"] == "").any() else rows
    return rows.assign(estimate=rows[measure])
