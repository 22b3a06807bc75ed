"""The chain's first steps: fertility, and the mean ages that the mortality methods need."""

import numpy as np
import pandas as pd

from indirecta.analysis.question_layouts import SPOUSES
from indirecta.analysis.run import Found, Run
from indirecta.arrays import Array
from indirecta.labels.ages import parse_ages
from indirecta.labels.attrs import NOTES
from indirecta.methods.child.children import CHILDREN
from indirecta.methods.fertility.completed import completed_fertility
from indirecta.methods.fertility.gompertz import relational_gompertz
from indirecta.methods.fertility.pf_ratio import pf_ratio
from indirecta.methods.mean_ages.births import mean_age_at_birth
from indirecta.methods.mean_ages.marriage import mean_age_at_marriage
from indirecta.methods.mean_ages.singulate import singulate_mean_age

CHILDBEARING_AGES = np.arange(15, 50, 5)
BORROWED_PARITIES = "The parities come from the table of children ever born."


def fertility(run: Run) -> None:
    if "children" in run.tables and "births" not in run.tables:
        table, omit = run.tables["children"], run.omitted("children") or None
        run.attempt("completed", completed_fertility, table, optional=True, omit_ages=omit)
    births = with_parities(run)
    if births is None:
        return
    omit = omitted_women(run) or None
    # A factor that is given rests on no age group.
    from_factor = None if "fertility.factor" in run.survey.choices else omit
    added = [name for name in births if name not in run.tables["births"]]
    run.attempt("fertility", pf_ratio, births, added=added, omit_ages=from_factor)
    if run.header("births", "first_births") and run.header("births", "childless"):
        run.attempt(
            "first_births", pf_ratio, births, optional=True, method="first_births", omit_ages=omit
        )
    run.attempt("gompertz", relational_gompertz, births, optional=True, omit_ages=omit)
    run.attempt("completed", completed_fertility, births, optional=True, omit_ages=omit)


def omitted_women(run: Run) -> list[int]:
    """The groups left out of the tables that give the births and the parities."""
    has_own = "births" in run.tables and _has_parities(run)
    return sorted({*run.omitted("births"), *([] if has_own else run.omitted("children"))})


def _has_parities(run: Run) -> bool:
    return bool(run.header("births", "children_born") or run.header("births", "parity"))


def with_parities(run: Run) -> pd.DataFrame | None:
    """The table of births, with parities from that of children if it has none."""
    if "births" not in run.tables:
        run.skip("fertility", "needs_births")
        return None
    births = run.tables["births"]
    if _has_parities(run):
        return births
    if "children" not in run.tables or not (age := run.header("births", "age")):
        run.skip("fertility", "needs_parities")
        return None
    parity = children_parities(run)
    kept = run.usable(
        "fertility", run.areas.holds(births), {"parities": np.isfinite(parity).sum(1) > 0}
    )
    lower, place = parse_ages(births[age])[0], run.areas.place(births)
    group = np.minimum(np.searchsorted(CHILDBEARING_AGES, lower), len(CHILDBEARING_AGES) - 1)
    births = births.assign(
        parity=np.where(CHILDBEARING_AGES[group] == lower, parity[place, group], np.nan)
    )
    births.attrs = births.attrs | {NOTES: [*births.attrs.get(NOTES, ()), BORROWED_PARITIES]}
    return births[kept[place]] if kept.any() else None


def children_parities(run: Run) -> Array:
    """Mean parities of (areas, ages 15-19 to 45-49)."""
    survey = run.read("children", CHILDREN, CHILDBEARING_AGES)
    if survey is None:
        return np.full((run.areas.size, len(CHILDBEARING_AGES)), np.nan)
    return run.areas.grid(survey.populations, survey.measures()["parity"])


def mean_ages(run: Run) -> None:
    if "marital_status" in run.tables:
        status, by = run.tables["marital_status"], [*run.areas.by, "sex"]
        run.attempt("smam", singulate_mean_age, status, by=by)
        if {*SPOUSES, "father", "eldest_father"} & set(run.tables):
            run.attempt("marriage_age", mean_age_at_marriage, status, by=by)
    if "births" not in run.tables:
        return
    births = run.tables["births"]
    gap = run.parameter("marriage_age", "mean_age", "male")
    gap = gap - run.parameter("marriage_age", "mean_age", "female")
    weighted = run.header("births", "births") or run.header("births", "women")
    for prefix, order, has_births in (
        ("", "all", weighted),
        ("eldest_", "first", run.header("births", "first_births")),
    ):
        if has_births and (order == "all" or "eldest_mother" in run.tables):
            run.attempt(f"{prefix}mother_age", mean_age_at_birth, births, order=order)
        if has_births and f"{prefix}father" in run.tables and np.isfinite(gap).any():
            found = {"age_gap": Found(gap, "marriage_ages")}
            step = f"{prefix}father_age"
            run.on_table(step, mean_age_at_birth, births, found, order=order, parent="father")
