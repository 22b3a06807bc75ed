"""The chain's steps on child and adult mortality."""

from typing import Any

import numpy as np

from indirecta.analysis.question_layouts import PARENTS, SIBLINGS, SPOUSES, kin_of, sex_of
from indirecta.analysis.question_tables import age_spans
from indirecta.analysis.run import Found, Run
from indirecta.methods.adult.parents.orphanhood import orphanhood
from indirecta.methods.adult.siblings import sibling_survival
from indirecta.methods.adult.spouses.widowhood import widowhood
from indirecta.methods.child.child_mortality import child_mortality
from indirecta.models import coale_demeny

_UNDATED = ("brass", "sullivan")


def children(run: Run) -> None:
    if "children" not in run.tables:
        run.skip("children", "needs_children")
        return
    family = run.choice("family")
    usual = "trussell" if family in coale_demeny.FAMILIES else "palloni_heligman"
    method = run.choice("children.method", usual)
    if method == "sullivan" and run.family not in (None, "west"):
        # Sullivan's regressions exist for West alone.
        method = usual
    _children(run, "children", method)
    if method in _UNDATED and not (run.family or run.shift):
        _children(run, "children_dated", usual)


def _children(run: Run, step: str, method: str) -> None:
    found = {}
    of_rates = run.parameter("fertility", "mean_age")
    stated = "children.mean_age" in run.survey.choices or run.header("children", "mean_age")
    if method == "palloni_heligman":
        found["mean_age"] = Found(run.parameter("mother_age", "mean_age"), "mother_age")
    elif method == "brass" and (stated or np.isfinite(of_rates).any()):
        found["mean_age"] = Found(of_rates, "fertility")
    elif method.startswith("feeney") and (stated or run.shift):
        # Unless it is told, Feeney's method finds the mean age itself, as it did before the shift.
        found["mean_age"] = Found(run.parameter("children", "mean_age"), "fertility")
    arguments = {"method": method, "sex": "both", "date": run.survey.date}
    omit = run.omitted("children") or None
    run.on_table(step, child_mortality, run.tables["children"], found, omit_ages=omit, **arguments)


def first_birth(run: Run) -> None:
    """To compare with `children`. Only the Coale-Demeny families have coefficients."""
    if "first_birth" in run.tables:
        optional = run.choice("family") not in coale_demeny.FAMILIES
        arguments: dict[str, Any] = {"method": "first_birth", "sex": "both"}
        arguments["date"] = run.survey.date
        table = run.tables["first_birth"]
        run.attempt("first_birth", child_mortality, table, optional=optional, **arguments)


def adults(run: Run) -> None:
    asked = [question for question in (*PARENTS, *SPOUSES, *SIBLINGS) if question in run.tables]
    for question in asked:
        arguments: dict[str, Any] = {"date": run.survey.date}
        if question in PARENTS:
            function: Any = orphanhood
            found = _for_parents(run, question)
            arguments["parent"] = kin_of(question)
            arguments |= {"method": "eldest"} if question != kin_of(question) else {}
            if f"{question}.hiv_prevalence" in run.survey.choices:
                arguments["method"] = run.choice(f"{question}.method", "timaeus")
            elif question == "mother" and np.fmax.reduce(age_spans(run.tables[question])[1]) < 20:
                # DHS and MICS ask only about children's parents, and Manual X starts at 15-19.
                arguments["method"] = run.choice("mother.method", "timaeus")
        elif question in SPOUSES:
            function, found = widowhood, _for_spouses(run, question)
            arguments["spouse"] = question
        else:
            function, found = sibling_survival, {}
            arguments["sibling"] = question
        run.on_table(question, function, run.tables[question], found, **arguments)
    for sex in ("female", "male"):
        if sex not in map(sex_of, asked):
            run.skip(f"{sex}_adults", f"needs_{sex}_kin")


def _for_parents(run: Run, question: str) -> dict[str, Found]:
    step = f"{question}_age"
    # The estimator would take the mean age at all births for that at the first.
    of_first = run.survey.choices.get(f"{question}.method") in ("first_born", "eldest")
    mean_age = run.parameter("" if of_first else step, "mean_age")
    found = {"mean_age": Found(mean_age, f"eldest_{step}" if of_first else step)}
    if question != kin_of(question):
        found["l2"] = Found(run.parameter("children", "l2"), "l2")
    return found


def _for_spouses(run: Run, question: str) -> dict[str, Found]:
    spouses = sex_of(question)
    respondents = "male" if spouses == "female" else "female"
    found = {"smam": Found(run.parameter("smam", "smam", respondents), "smam")}
    if run.survey.choices.get(f"{question}.method") == "hill_trussell":
        found["spouse_smam"] = Found(run.parameter("smam", "smam", spouses), "marriage_ages")
    else:
        mean_age = run.parameter("marriage_age", "mean_age", spouses)
        found["spouse_mean_age"] = Found(mean_age, "marriage_ages")
    return found
