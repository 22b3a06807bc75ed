"""Run the chain on each survey, and gather what it found into an Analysis."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.alternatives import alternatives
from indirecta.analysis.areas import Areas, Block
from indirecta.analysis.by_area import area_parts, boundaries_of
from indirecta.analysis.chain import run_chains
from indirecta.analysis.checks import survey_checks
from indirecta.analysis.choices import NAMES, is_for_all_surveys
from indirecta.analysis.headlines import headline_tables
from indirecta.analysis.joint_step import fit_joint, joint_checks
from indirecta.analysis.lead_figures import headline_table
from indirecta.analysis.result import Analysis
from indirecta.analysis.run import Run, as_typed, shared_account
from indirecta.analysis.sentences import in_language, skip_text
from indirecta.analysis.shrunk_areas import with_shrunk
from indirecta.analysis.survey_file import Plan
from indirecta.analysis.trend_checks import trend_checks
from indirecta.analysis.trends import fit_trends, source_name
from indirecta.analysis.whole_population import whole_population
from indirecta.errors import InputError, held_warnings, warn
from indirecta.labels.languages import Words
from indirecta.resources import version

_SENSITIVITY = dict.fromkeys(["measure", "sex", "varied", "setting"], "str")
_SENSITIVITY |= {"estimate": "float64", "change": "float64"}
_CHECKS = {"check": str, "subject": str, "status": str, "value": float, "reference": float}
_SKIPPED = {"step": str, "reason": str, "count": "int64", "areas": str, "detail": str}
_POPULATION_ALONE = (
    "One table of population gives no fertility or mortality: add a table of answers, or a second "
    "census. To check its ages, give it to age_heaping (single years) or age_sex_accuracy."
)


def analysed(plan: Plan, language: str, errors: str | None, boundaries: Any = None) -> Analysis:
    layers = boundaries_of(plan, boundaries)
    areas = Areas(plan)
    runs = [Run(survey, areas, errors) for survey in plan.surveys]
    table, sensitivity, checks = {}, {}, {}
    for run, variants in zip(runs, run_chains(runs), strict=True):
        name = run.survey.name
        table[name], sensitivity[name] = headline_tables(run, variants)
        sensitivity[name] += alternatives(run)
        checks[name] = survey_checks(run)
    if not any(np.isfinite(row["estimate"]).any() for own in table.values() for row, _ in own):
        raise InputError(
            " ".join(["Nothing could be estimated.", *held_warnings(), *_reasons(runs)])
        )
    shared = shared_account(runs)
    fit_trends(runs, shared)
    whole = whole_population(plan, runs) if plan.by else None
    uncorrected = fit_joint(runs, shared, whole.roles if whole else None)
    checks[""] = [*trend_checks(shared), *joint_checks(shared)]
    alone = partial(analysed, language=language, errors="flag")
    parts = area_parts(whole, runs, shared, layers, alone) if whole else {}
    accounts, figures = [*runs, shared], _of_areas(table, areas, {})
    steps = [
        (source_name(run.survey.name, step) if len(runs) > 1 and run.tables else step, run, step)
        for run in accounts
        for step in run.results
    ]
    choices = _choices(accounts)
    _warn(accounts, choices)
    skipped = {run.survey.name: pd.DataFrame(run.skipped) for run in accounts}
    headline = headline_table(figures, plan.by, shared.results.get("joint"), uncorrected)
    analysis = Analysis(
        title=plan.title or _title(Words(language), [survey.name for survey in plan.surveys]),
        language=language,
        by=plan.by,
        confidence=float(shared.choice("confidence")),
        version=version(),
        table=figures,
        sensitivity=_of_areas(sensitivity, areas, _SENSITIVITY),
        checks=_of_areas(checks, areas, _CHECKS),
        choices=choices,
        skipped=_stacked(skipped, pd.DataFrame(), _SKIPPED),
        surveys=pd.DataFrame(
            [(s.name, s.date, s.source, ", ".join(s.tables)) for s in plan.surveys],
            columns=["survey", "date", "source", "questions"],
        ),
        steps=pd.DataFrame(
            [(name, run.survey.name, step) for name, run, step in steps],
            columns=["name", "survey", "step"],
        ),
        results={name: run.results[step] for name, run, step in steps},
        inputs=plan.files,
        headline=with_shrunk(headline, runs),
        **parts,
    )
    return in_language(analysis, language)


def _title(words: Words, names: list[str]) -> str:
    """A survey without a name goes by its year."""
    years = all(name.isdecimal() for name in names)
    return words("page.untitled", years=words.listed(names)) if years else "; ".join(names)


def _of_areas(blocks: dict[str, list[Block]], areas: Areas, types: dict[str, Any]) -> pd.DataFrame:
    frames = {name: areas.frame(own) for name, own in blocks.items() if own}
    return _stacked(frames, areas.labels.iloc[:0], types)


def _stacked(
    frames: dict[str, pd.DataFrame], labels: pd.DataFrame, types: dict[str, Any]
) -> pd.DataFrame:
    """The surveys' rows in one frame, which has its columns even when it has no rows."""
    parts = [frame.assign(survey=name) for name, frame in frames.items() if len(frame)]
    blank = {name: pd.Series(dtype=kind) for name, kind in {"survey": str, **types}.items()}
    whole = pd.concat(parts, ignore_index=True) if parts else labels.assign(**blank)
    return whole[["survey", *(column for column in whole if column != "survey")]]


def _choices(accounts: list[Run]) -> pd.DataFrame:
    used = {name for run in accounts for name in run.chosen}
    rows = []
    for run in accounts:
        unused = {
            n: (as_typed(v), "unused") for n, v in run.survey.choices.items() if n not in used
        }
        own = run.chosen | unused
        names = [
            name for name in NAMES if name in own and is_for_all_surveys(name) != bool(run.tables)
        ]
        rows += [(run.survey.name, name, *own[name]) for name in names]
    return pd.DataFrame(rows, columns=["survey", "choice", "value", "origin"])


def _reasons(runs: list[Run]) -> list[str]:
    if [list(run.tables) for run in runs] == [["population"]]:
        return [_POPULATION_ALONE]
    english = Words("en")
    rows = [row for run in runs for row in run.skipped]
    # Why a table that was given came to nothing says more than the tables that were not.
    given = [row for row in rows if any(row["step"] in run.tables for run in runs)]
    warnings = [warning for run in runs for warning in run.warnings]
    rows = given if given or warnings else rows
    said = [f"{skip_text(english, row)} {row['detail']}".strip() for row in rows]
    said += [
        f"The table {name} has one row, and the methods need several age groups."
        for run in runs
        for name, table in run.tables.items()
        if len(table) == 1
    ]
    return [*dict.fromkeys(said), *warnings]


def _warn(accounts: list[Run], choices: pd.DataFrame) -> None:
    """The call's one warning."""
    messages = []
    for run in accounts:
        faults = [row for row in run.skipped if row["reason"] in ("failed", "impossible")]
        own = [*(f"{row['step']}: {row['detail']}" for row in faults), *run.warnings]
        own += [skip_text(Words("en"), row) for row in run.skipped if row["reason"] == "no_rows"]
        messages += [f"{run.survey.name}, {message}".lstrip(", ") for message in own]
    if unused := list(choices["choice"][choices["origin"] == "unused"].unique()):
        messages.append(f"No step that ran uses these choices: {', '.join(unused)}.")
    if messages:
        warn(" ".join(dict.fromkeys(messages)))
