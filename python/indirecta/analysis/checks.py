"""Checks on the data, and on whether its sources agree.

The limits are rules of thumb. Each check gives, for every area that has what it needs, a status
("ok", "low" or "high"), the value judged and what it was held against.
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
from indirecta.analysis.verdicts import AGREEMENT, Check, agreement, judged
from indirecta.arrays import Array
from indirecta.inputs.columns import find_columns
from indirecta.inputs.question import Question
from indirecta.labels.numeric import numbers
from indirecta.labels.sexes import TWO_SEXES
from indirecta.methods.adult.parents.orphanhood import orphanhood

_POPULATION = Question((("population",),), dict, keeps_open_group=True)
# Ages from and to, and the usual number of males for each female.
_SEX_RATIOS = {"all": (0, 200, 0.92, 1.08), "0_4": (0, 5, 0.98, 1.10), "20_39": (20, 40, 0.9, 1.1)}
_PARITY_FALL = 0.1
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


def _parities(run: Run) -> Iterator[Check]:
    if "children" in run.results:
        parity = children_parities(run)
    elif "fertility" in run.results:
        parity = _by_age(run, "fertility", "parity", CHILDBEARING_AGES)
    else:
        return
    rises = np.diff(parity, axis=1)
    at = CHILDBEARING_AGES[1:][np.nan_to_num(rises, nan=np.inf).argmin(axis=1)]
    yield judged(
        "parity", "children", np.fmin.reduce(rises, axis=1), -_PARITY_FALL, np.inf, 1.0 * at
    )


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
            young, older = (
                _by_age(trial, "trial", "q15_60", ages).mean(axis=1)
                for ages in ([5, 10], [25, 30, 35])
            )
            yield judged("adoption", parent, young, _ADOPTION * older, np.inf, older)


def _pf_pattern(run: Run) -> Iterator[Check]:
    if "fertility" not in run.results:
        return
    young, older = (_by_age(run, "fertility", "pf", a).mean(axis=1) for a in ([20, 25], [35, 40]))
    yield judged("pf_pattern", "fertility", older, young - _PF_SLOPE, young + _PF_SLOPE, young)
    yield judged("pf_level", "fertility", young, *_PF_LEVEL)
    for step in ("first_births", "gompertz"):
        yield agreement("tfr", step, run.parameter(step, "tfr"), run.parameter("fertility", "tfr"))


def _sources(run: Run) -> Iterator[Check]:
    for sex, questions in ADULT_SOURCES.items():
        source = adult_source(run, sex)
        for other in (q for q in questions if source and q != source and q in run.results):
            ours, theirs = (averaged(run, step, "q15_60") for step in (source or "", other))
            se = np.hypot(ours["se"], theirs["se"])
            yield agreement("adult", other, theirs["estimate"], ours["estimate"], se)
    if "last_birth" in run.results and (ours := averaged(run, "children", "q0_1")):
        se = np.hypot(ours["se"], run.parameter("last_birth", "q0_1_se"))
        value = run.parameter("last_birth", "q0_1")
        yield agreement("infant", "last_birth", value, ours["estimate"], se)
    if "reverse_survival" in run.results:
        young = run.results["reverse_survival"].table.query("age == 0 and width == 5")
        value, se = (run.areas.spread(young, column, "both") for column in ("cbr", "cbr_se"))
        yield agreement("birth_rate", "reverse_survival", value, run.parameter("stable", "cbr"), se)
    if rates := death_rates(run):
        implied, recorded, corrected, se = rates
        # Deaths that go unrecorded explain an implied rate up to the corrected one.
        low = recorded - np.maximum(AGREEMENT * recorded, 2 * se)
        high = corrected + np.maximum(AGREEMENT * corrected, 2 * se)
        yield judged("death_rate", "deaths", implied, low, high, recorded)
    yield judged("stable", "stable", run.parameter("stable", "dissimilarity"), 0, _DISSIMILARITY)
    gap = run.parameter("female_table", "e0") - run.parameter("male_table", "e0")
    yield judged("sex_gap", "female_table", gap, *_LIFE_EXPECTANCY_GAP)


def trend_checks(account: Run) -> list[Block]:
    """With several surveys: how far the source furthest from the rest lies."""
    blocks: list[Block] = []
    for step, trend in account.results.items():
        if not step.endswith("_trend"):
            continue
        sources = trend.details["sources"].dropna(subset="percent")
        several = account.parameter(step, "surveys") > 1
        furthest = sources.iloc[np.argsort(sources["percent"].abs().to_numpy(), kind="stable")]
        place = account.areas.place(furthest)
        value, name = np.full(account.areas.size, np.nan), np.full(account.areas.size, "", object)
        # Of an area's rows the last, and so the furthest, is the one that stays.
        value[place], name[place] = furthest["percent"] / 100, furthest["source"]
        check = judged(step, "", np.where(several, value, np.nan), -AGREEMENT, AGREEMENT)
        blocks.append((check | {"subject": name}, check["status"] != ""))
    return blocks
