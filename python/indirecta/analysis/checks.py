"""Checks on the data, and on whether its sources agree.

The limits are rules of thumb, widened where chance alone would pass them. Each check gives, for
every area that has what it needs, a status ("ok", "low" or "high"), the value judged and what it
was held against.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from indirecta.analysis.areas import Block
from indirecta.analysis.averages import averaged
from indirecta.analysis.census_checks import census_checks
from indirecta.analysis.compared_checks import compared_checks
from indirecta.analysis.death_rate_check import death_rates
from indirecta.analysis.fertility import CHILDBEARING_AGES, children_parities
from indirecta.analysis.life_tables import adult_source
from indirecta.analysis.question_layouts import ADULT_SOURCES, BESIDE_THE_CHAIN, QUESTIONS, kin_of
from indirecta.analysis.question_tables import age_spans
from indirecta.analysis.run import Found, Run
from indirecta.analysis.verdicts import AGREEMENT, Check, agreement, judged, widened
from indirecta.arrays import Array
from indirecta.estimation.estimate import normal_quantile
from indirecta.inputs.columns import find_columns
from indirecta.inputs.question import Question
from indirecta.labels.numeric import numbers
from indirecta.labels.sexes import TWO_SEXES
from indirecta.methods.adult.parents.orphanhood import orphanhood

_POPULATION = Question((("population",),), dict, keeps_open_group=True)
_WOMEN = Question((("women",),), dict)
# Ages from and to, and the usual number of males for each female.
_SEX_RATIOS = {"all": (0, 200, 0.92, 1.08), "0_4": (0, 5, 0.98, 1.10), "20_39": (20, 40, 0.9, 1.1)}
_PARITY_FALL = 0.1
# In standard errors; over 2, since the worst of six steps is taken.
_PARITY_CHANCE = 2.5
_MUCH_NOT_STATED = 0.02
_ADOPTION = 0.75
_PF_SLOPE = 0.1
_PF_LEVEL = (0.9, 1.2)
_DISSIMILARITY = 0.05
_LIFE_EXPECTANCY_GAP = (0, 10)


def survey_checks(run: Run) -> list[Block]:
    with np.errstate(all="ignore"):
        finders = (census_checks, _sex_ratios, _parities, _not_stated, _adoption, _pf_pattern)
        checks = [check for find in (*finders, _sources, compared_checks) for check in find(run)]
    for step, faulty in run.faulty.items():
        row = {"check": "input", "subject": step, "status": np.where(faulty, "impossible", "")}
        checks.insert(0, row | {"value": np.nan, "reference": np.nan})
    return [(check, check["status"] != "") for check in checks]


def _sex_ratios(run: Run) -> Iterator[Check]:
    survey = run.read("population", _POPULATION) if "population" in run.tables else None
    if survey is None:
        return
    run.note_rejected("population", survey.populations)
    female, male = (
        run.areas.grid(survey.populations, survey.counts["population"], s) for s in TWO_SEXES
    )
    ends = run.areas.grid(survey.populations, survey.grid.is_open, "female") == 1
    for subject, (first, end, low, high) in _SEX_RATIOS.items():
        within = (survey.ages >= first) & (survey.ages < end)
        women, men = (np.nansum(people[:, within], axis=1) for people in (female, male))
        whole = (subject == "all") | ~ends[:, survey.ages < end].any(axis=1)
        ratio = np.where(whole & (men > 0), men / women, np.nan)
        chance = 2 * ratio * np.sqrt(1 / men + 1 / women)
        yield judged(
            "sex_ratio",
            subject,
            ratio,
            np.minimum(low, (low + high) / 2 - chance),
            np.maximum(high, (low + high) / 2 + chance),
        )


def _by_age(run: Run, step: str, column: str, ages: Any) -> Array:
    """A column of a step's table, as (areas, ages)."""
    table = run.results[step].table
    return np.column_stack([run.areas.spread(table[table["age"] == age], column) for age in ages])


def _mean_over(run: Run, step: str, column: str, ages: Any) -> tuple[Array, Array]:
    """The mean of some age groups, and its standard error if they are independent."""
    mean = _by_age(run, step, column, ages).mean(axis=1)
    return mean, np.linalg.norm(_by_age(run, step, f"{column}_se", ages), axis=1) / len(ages)


def _women(run: Run, question: str) -> Array:
    """The real number of women in each of (areas, ages 15-19 to 45-49), if the table has it."""
    has_women = run.header(question, "women") is not None
    if not has_women or (survey := run.read(question, _WOMEN, CHILDBEARING_AGES)) is None:
        return np.full((run.areas.size, len(CHILDBEARING_AGES)), np.nan)
    counts = survey.counts
    return run.areas.grid(survey.populations, counts.get("sample_size", counts["women"]))


def _parities(run: Run) -> Iterator[Check]:
    step = next((step for step in ("children", "fertility") if step in run.results), None)
    if step is None:
        return
    if step == "children":
        parity = children_parities(run)
    else:
        parity = _by_age(run, step, "parity", CHILDBEARING_AGES)
    # Poisson, as in the estimators. Without numbers of women, the means are taken to be exact.
    women = _women(run, "children" if step == "children" else "births")
    variance = run.choice("design_effect") * parity / women
    rises = np.diff(parity, axis=1)
    lowest = -np.fmax(_PARITY_FALL, _PARITY_CHANCE * np.sqrt(variance[:, 1:] + variance[:, :-1]))
    doubted = rises < lowest
    shown = (doubted | ~doubted.any(axis=1, keepdims=True)) & ~np.isnan(rises)
    worst = np.arange(len(rises)), np.where(shown, rises, np.inf).argmin(axis=1)
    at = 1.0 * CHILDBEARING_AGES[1:][worst[1]]
    yield judged("parity", "children", rises[worst], lowest[worst], np.inf, at)


def _at_ages_used(run: Run, question: str) -> Any:
    """A question's table without the ages that its estimator passes over."""
    frame, layout = run.tables[question], QUESTIONS[question]
    frame = frame[~np.isin(age_spans(frame)[0] // 5 * 5, run.omitted(question))]
    if question == "last_birth":
        return frame
    used = run.results[question].table.get("age") if question in run.results else None
    first = layout.first_age if used is None else used.min()
    lower = age_spans(frame)[0]
    return frame[~((lower < first) | (lower >= layout.last_age + 5))]


def _not_stated(run: Run) -> Iterator[Check]:
    for question in (name for name in run.tables if name not in BESIDE_THE_CHAIN):
        frame = _at_ages_used(run, question)
        names = ["not_stated", "alive", "dead", "women", "respondents"]
        found = find_columns(frame.columns, names, None, kin_of(question))[0]
        totals = {
            name: np.bincount(
                run.areas.place(frame), np.nan_to_num(numbers(frame[header])[0]), run.areas.size
            )
            for name, header in found.items()
        }
        asked = totals.get("respondents", totals.get("women"))
        if {"alive", "dead", "not_stated"} <= set(totals):
            asked = totals["alive"] + totals["dead"] + totals["not_stated"]
        if "not_stated" in totals and asked is not None:
            share = np.where(run.faulty.get(question, False), np.nan, totals["not_stated"] / asked)
            yield judged("not_stated", question, share, 0, _MUCH_NOT_STATED)


def _adoption(run: Run) -> Iterator[Check]:
    """Brass and Hill's weights reach the youngest respondents, whichever method was chosen."""
    for parent in ("mother", "father"):
        if parent not in run.results:
            continue
        trial = Run(run.survey, run.areas, "flag")
        found = {"mean_age": Found(run.parameter(parent, "mean_age"), "")}
        trial.on_table(
            "trial",
            orphanhood,
            run.tables[parent],
            found,
            parent=parent,
            method="brass_hill",
            omit_ages=run.omitted(parent) or None,
        )
        if "trial" in trial.results:
            (young, young_se), (older, older_se) = (
                _mean_over(trial, "trial", "q15_60", ages) for ages in ([5, 10], [25, 30, 35])
            )
            limits = widened((_ADOPTION * older, np.inf), older, np.hypot(young_se, older_se))
            yield judged("adoption", parent, young, *limits, older)


def _pf_pattern(run: Run) -> Iterator[Check]:
    if "fertility" not in run.results:
        return
    (young, young_se), (older, older_se) = (
        _mean_over(run, "fertility", "pf", ages) for ages in ([20, 25], [35, 40])
    )
    slopes = (young - _PF_SLOPE, young + _PF_SLOPE)
    limits = widened(slopes, young, np.hypot(young_se, older_se))
    yield judged("pf_pattern", "fertility", older, *limits, young)
    # Neighbouring ratios share most of their cumulated fertility, so their errors do not cancel.
    se = _by_age(run, "fertility", "pf_se", [20, 25]).mean(axis=1)
    yield judged("pf_level", "fertility", young, *widened(_PF_LEVEL, 1, se))
    for step in ("first_births", "gompertz"):
        se = np.hypot(run.parameter(step, "tfr_se"), run.parameter("fertility", "tfr_se"))
        value, ours = run.parameter(step, "tfr"), run.parameter("fertility", "tfr")
        yield agreement("tfr", step, value, ours, se)


def _sources(run: Run) -> Iterator[Check]:
    for sex, questions in ADULT_SOURCES.items():
        source = adult_source(run, sex)
        for other in (q for q in questions if source and q != source and q in run.results):
            ours, theirs = (averaged(run, step, "q15_60") for step in (source or "", other))
            se = np.hypot(ours["se"], theirs["se"])
            yield agreement("adult", other, theirs["estimate"], ours["estimate"], se)
    if "last_birth" in run.results and (ours := averaged(run, "children", "q0_1")):
        value, lower, upper = (
            run.parameter("last_birth", f"q0_1{end}") for end in ("", "_lower", "_upper")
        )
        # With few deaths or none the standard error is too small, but the interval is sound.
        reach = np.where(value < ours["estimate"], upper - value, value - lower)
        se = np.hypot(ours["se"], reach / normal_quantile(run.choice("confidence")))
        yield agreement("infant", "last_birth", value, ours["estimate"], se)
    if "reverse_survival" in run.results:
        young = run.results["reverse_survival"].table.query("age == 0 and width == 5")
        value, se = (run.areas.spread(young, column, "both") for column in ("cbr", "cbr_se"))
        se = np.hypot(np.nan_to_num(se), np.nan_to_num(run.parameter("stable", "cbr_se")))
        yield agreement("birth_rate", "reverse_survival", value, run.parameter("stable", "cbr"), se)
    if rates := death_rates(run):
        implied, recorded, corrected, se = rates
        # Deaths that go unrecorded explain an implied rate up to the corrected one.
        low = recorded - np.maximum(AGREEMENT * recorded, 2 * se)
        high = corrected + np.maximum(AGREEMENT * corrected, 2 * se)
        yield judged("death_rate", "deaths", implied, low, high, recorded)
    highest = np.fmax(_DISSIMILARITY, _chance_dissimilarity(run))
    yield judged("stable", "stable", run.parameter("stable", "dissimilarity"), 0, highest)
    gap = run.parameter("female_table", "e0") - run.parameter("male_table", "e0")
    se = np.hypot(run.parameter("female_table", "e0_se"), run.parameter("male_table", "e0_se"))
    limits = widened(_LIFE_EXPECTANCY_GAP, np.mean(_LIFE_EXPECTANCY_GAP), se)
    yield judged("sex_gap", "female_table", gap, *limits)


def _chance_dissimilarity(run: Run) -> Array:
    """About the most that chance gives, in the people counted and in the stable shares.

    A share p of N people is off by 0.8 sqrt(p / N) on average, with a standard deviation of
    0.6 sqrt(p / N). The stable shares all move together, with the growth rate.
    """
    has_both = "stable" in run.results and "population" in run.tables
    if not has_both or (survey := run.read("population", _POPULATION)) is None:
        return np.zeros(run.areas.size)
    counts = survey.counts.get("sample_size", survey.counts["population"])
    people = sum(np.nansum(run.areas.grid(survey.populations, counts, s), 1) for s in TWO_SEXES)
    table = run.results["stable"].table

    def summed(values: Any) -> Array:
        values = np.broadcast_to(np.nan_to_num(values), len(table))
        return np.bincount(run.areas.place(table), values, run.areas.size)

    counted = (0.8 * summed(np.sqrt(table["stable_share"])) + 2 * 0.6) / np.sqrt(people)
    return np.hypot(counted, 2 * summed(table.get("stable_share_se", 0))) / 2
