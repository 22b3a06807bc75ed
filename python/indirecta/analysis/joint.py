"""From a survey to the joint model's figures."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from indirecta.analysis import fertility, mortality
from indirecta.analysis.areas import Areas
from indirecta.analysis.choices import read_choices
from indirecta.analysis.joint_reading import read_answers
from indirecta.analysis.run import Run, shared_account
from indirecta.analysis.survey_file import Plan, SurveyData, read_plan
from indirecta.analysis.whole_population import whole_population
from indirecta.errors import InputError
from indirecta.help import public_function
from indirecta.inputs.types import Ages, By, Date, Several
from indirecta.methods.joint.joint_details import PLOTTED, plotted_series
from indirecta.methods.joint.joint_result import joint_result
from indirecta.methods.joint.life_lines import KIN
from indirecta.options import as_list, choose, switch
from indirecta.results.result import Result

_HIV_IGNORED = (
    "The joint model does not use the corrections for HIV, and its adult mortality is too low in "
    "a large epidemic. Set the choice joint.hiv to true for one, and otherwise to false."
)

_DEFAULTS = {"joint.reporting": "adoption", "joint.hiv": False}


@public_function
def joint_model(
    data: Several,
    *,
    date: Date = None,
    by: By = None,
    reporting: str = "adoption",
    hiv: bool = False,
    age_gap: float | str | None = None,
    terms: Mapping[str, Any] | None = None,
    years_back: Sequence[float] | None = None,
    choices: Mapping[str, Any] | None = None,
    confidence: float | None = None,
    design_effect: float | None = None,
    errors: str | None = None,
    progress: bool = True,
    together: bool | None = None,
    omit_ages: Ages = None,
) -> Result:
    """Fit one surface of mortality and fertility to all the answers of one or several surveys.

    It gives yearly child and adult mortality, life tables and total fertility, with intervals
    that allow for sampling, the model's own error and misreporting. This is our own model, not a
    published method. For adults on real answers it is no more accurate than the classical
    methods once their usual shortfall is removed: its gain is that correction, and intervals that
    hold. The default therefore raises adult mortality above what the answers show.

    Parameters
    ----------
    data
        What `analyze()` takes: a workbook, a survey file, the tables named by question, or a list
        of several surveys. It uses any of `children`, `births`, `mother`, `father`, `sister`,
        `brother`, `husband` and `wife`, as counts or as proportions, and takes the ages at
        marriage from `marital_status`.
    date
        The survey's date, as a decimal year, a date or an ISO string, in place of the file's.
    by
        The columns that tell areas apart, in place of the file's.
    reporting
        "adoption" corrects for the orphans that young respondents were found not to report, and
        widens the intervals for other misreporting. "unsigned" only widens them. "typical"
        corrects for every usual error. "none" takes the answers as true. The default gives way
        to the choice `joint.reporting`, with a warning.
    hiv
        Use the histories of countries with a large HIV epidemic, in the same calendar years, as
        the prior. Every adult figure is then flagged. The default gives way to the choice
        `joint.hiv`, with a warning.
    age_gap
        The fathers' mean age at a birth less the mothers': a number, or a column of the fathers'
        table. By default it is a column `age_gap`, or comes from the fathers' `mean_age`, or from
        the ages at marriage.
    terms
        Your own means and standard deviations for the errors of reporting, as logs of the ratio
        of reported to true mortality, as in `adoption.mother.mean` = -0.2 or `level.sd` = 0.1.
        The table "joint_reporting_terms" lists them. A mean that you give is always applied.
    years_back
        The years before the last survey to give figures for, from 0 to 55. By default every year
        back to 25 years before the first survey.
    choices
        Choices as in `analyze()`. The model uses `joint.reporting`, `joint.hiv`, `births_by`,
        each table's `omit_ages` and the relatives' mean ages, such as `mother.mean_age`; the rest
        change only the classical estimates in the plot.
    confidence
        The coverage of the intervals. By default the file's, or 0.95.
    design_effect
        Multiplies the sampling variances, to allow for a clustered sample. By default the file's,
        or 1. The replicates of a table from `tabulate_records()` are used without it.
    errors
        By default impossible input stops the fit, unless it is confined to some areas, which are
        then blanked. "raise" stops in that case too; "flag" also leaves out a table that is
        wholly unusable, with a warning.
    progress
        Show a progress bar on a terminal when there are many areas.
    together
        Fit the areas as parts of one population, so that a small one leans on the whole and not
        on other countries. It suits the areas of one country, small ones above all. By
        default it is off, unless the choice `joint.together` says otherwise.
    omit_ages
        The respondents' age groups to leave out of every table of answers, by their lower bounds
        or as labels such as "15-19". For one table, use a choice such as `children.omit_ages`.

    Returns
    -------
    Result
        `table` has a row for each `date`, `measure` (`q0_1`, `q0_5`, `q15_60`, `e0`, `tfr`) and
        `sex`, with `estimate`, `se`, `lower`, `upper` and `flag`. Areas fitted together also have
        `relative_lower` and `relative_upper`, which leave out the errors that they all share, for
        comparing them with the whole. `parameters` has the `cells` fitted, their `misfit` and the
        `passes` taken. `details` has `life_tables`, the observed and fitted `answers`, the
        reporting `terms`, and for plots `by_date`, `bands` and the `classical` estimates.

    References
    ----------
    Wilmoth and others (2012), Population Studies 66(1), for the age pattern of mortality; United
    Nations (2019), World Population Prospects, for the priors.

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.joint_model(ind.load_example("honduras_1972"), years_back=[5, 10])
    """
    errors = None if errors is None else choose("errors", errors, ["raise", "flag"])
    given: dict[str, Any] = {"confidence": confidence, "design_effect": design_effect}
    given["joint.together"] = together
    asked = {"joint.reporting": reporting, "joint.hiv": switch("hiv", hiv)}
    given |= {name: value for name, value in asked.items() if value != _DEFAULTS[name]}
    choices = read_choices(choices) | read_choices(given)
    plan = read_plan(data, language="en", date=date, by=by, choices=choices, errors=errors)
    if age_gap is not None and not any("father" in survey.tables for survey in plan.surveys):
        raise InputError("age_gap applies to a table father, and there is none. Leave it out.")
    if as_list(omit_ages):
        plan = replace(plan, surveys=[_omitting(survey, omit_ages) for survey in plan.surveys])
    runs = with_mean_ages(plan, errors)
    account = shared_account(runs)
    answers = read_answers(runs, age_gap)
    answers.populations.warnings.extend(hiv_warnings(runs, account))
    used = {name: account.choice(name, value) for name, value in asked.items()}
    answers.populations.warnings.extend(
        f"The survey's choice {name} was followed. To change it, give it in choices."
        for name in used
        if used[name] != asked[name]
    )
    roles = None
    if plan.by and account.choice("joint.together", False):
        whole = whole_population(plan, runs)
        roles = whole.roles
        answers.populations.warnings.extend(whole.warnings)
    return joint_result(
        answers,
        reporting=used["joint.reporting"],
        hiv=used["joint.hiv"],
        terms=terms,
        years_back=years_back,
        confidence=account.choice("confidence"),
        progress=progress,
        roles=roles,
        classical=classical_points([_with_classical_steps(run) for run in runs]),
    )


def _omitting(survey: SurveyData, omit_ages: Any) -> SurveyData:
    """With these groups left out of every table of answers, besides those that it leaves out."""
    names = [f"{table}.omit_ages" for table in ("births", *KIN) if table in survey.tables]
    added = {name: [*as_list(survey.choices.get(name)), *as_list(omit_ages)] for name in names}
    return replace(survey, choices=survey.choices | added)


def hiv_warnings(runs: Sequence[Run], account: Run) -> list[str]:
    """A user who corrects the published methods for HIV would take the model for corrected too."""
    corrects = any(".hiv_" in name for run in runs for name in run.survey.choices)
    return [_HIV_IGNORED] * (corrects and "joint.hiv" not in account.survey.choices)


def with_mean_ages(plan: Plan, errors: str | None) -> list[Run]:
    """A run for each survey, taken as far as `read_answers` needs."""
    areas = Areas(plan)
    runs = [Run(survey, areas, "flag") for survey in plan.surveys]
    for run in runs:
        # The model needs no mean age from the births, so a table too short for one is no fault.
        fertility.mean_ages(run)
        run.errors = errors
    return runs


def _with_classical_steps(run: Run) -> Run:
    run = replace(run, errors="flag")
    mortality.children(run)
    mortality.adults(run)
    return run


def classical_points(runs: Sequence[Run]) -> pd.DataFrame | None:
    """The published methods' dated estimates, where they can be made."""
    frames = []
    for run in runs:
        for question in KIN:
            result = run.results.get(f"{question}_dated", run.results.get(question))
            series = plotted_series(question)
            if result is None or not {"date", series[0]} <= set(result.table):
                continue
            ends = ("", "_lower", "_upper")
            names = {series[0] + end: f"probability{end}" for end in ends}
            table = result.table.reindex(columns=[*result.by, "age", "date", *names, "flag"])
            labels = {"survey": run.survey.name, "question": question, "people": PLOTTED[series]}
            for place, (name, label) in enumerate(labels.items(), len(result.by)):
                # A by column of this name is refused later, with the reason.
                table.insert(place, name, label, allow_duplicates=True)
            frames.append(table.rename(columns=names).dropna(subset=["date", "probability"]))
    return pd.concat(frames, ignore_index=True) if frames else None
