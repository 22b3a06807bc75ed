"""The joint model as a step of an analysis, which belongs to no one survey."""

import contextvars
import warnings
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.areas import Block
from indirecta.analysis.joint import classical_points, hiv_warnings
from indirecta.analysis.joint_reading import read_answers
from indirecta.analysis.run import Run
from indirecta.arrays import Array
from indirecta.errors import IndirectaWarning, InputError
from indirecta.methods.joint.joint_result import JointAnswers, joint_result
from indirecta.results.flags import ANSWERS_DISAGREE, NOT_CONVERGED, YEARS_UNSEEN
from indirecta.results.result import Result

# With more areas than these, only the headline's year is kept, and the model is fitted just once.
MOST_AREAS_BY_YEAR, MOST_AREAS_FITTED_TWICE = 12, 2000


def fit_joint(runs: list[Run], account: Run, roles: Array | None) -> pd.DataFrame | None:
    """Put the model's result in the account, and return its figures for answers taken as true."""
    if account.choice("headline", "joint") == "chain":
        if account.survey.choices.get("joint.hiv"):
            # It still flags the chain's adult figures, so it counts as used.
            account.choice("joint.hiv")
        return None
    areas = account.areas.size
    options = {"hiv": account.choice("joint.hiv", False), "progress": True}
    options["confidence"] = account.choice("confidence")
    if roles is not None and account.choice("joint.together", True):
        options["roles"] = roles
    reporting = account.choice("joint.reporting", "adoption")
    try:
        # The chain has already stopped at, or reported, whatever is impossible in the tables.
        answers = read_answers([replace(run, errors="flag") for run in runs])
    except InputError:
        account.skip("joint", "needs_joint_answers")
        return None
    _drop_what_the_chain_says(answers, runs)
    account.warnings.extend(hiv_warnings(runs, account))
    by_year = areas <= MOST_AREAS_BY_YEAR
    account.results["joint"] = _fitted(
        answers,
        reporting=reporting,
        years_back=None if by_year else [YEARS_UNSEEN],
        classical=classical_points(runs) if by_year else None,
        **options,
    )
    if reporting == "none":
        return None
    if not account.choice("joint.uncorrected", areas <= MOST_AREAS_FITTED_TWICE):
        return None
    return _fitted(answers, reporting="none", years_back=[YEARS_UNSEEN], **options).table


def _fitted(answers: JointAnswers, **options: Any) -> Result:
    """Its flags reach the reader through the headline and the checks, so it gives no warning."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", IndirectaWarning)
        return contextvars.Context().run(joint_result, answers, **options)


def _drop_what_the_chain_says(answers: JointAnswers, runs: list[Run]) -> None:
    said = {note for run in runs for result in run.results.values() for note in result.notes}
    whole = answers.populations
    whole.notes[:] = [
        note for note in (*whole.warnings, *whole.notes) if not note.endswith(tuple(said))
    ]
    whole.warnings.clear()


def joint_checks(account: Run) -> list[Block]:
    """Only a poor fit is reported: a good one does not show that the answers are right."""
    if "joint" not in account.results:
        return []
    codes = f"{ANSWERS_DISAGREE.code}|{NOT_CONVERGED.code}"
    poor = pd.Series(account.parameter("joint", "flag")).str.contains(codes).to_numpy(bool)
    row = {"check": "joint", "subject": "joint", "status": "high"}
    return [(row | {"value": account.parameter("joint", "misfit"), "reference": np.nan}, poor)]
