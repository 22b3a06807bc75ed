"""Read the tables of surveys as the counts that the joint model takes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.areas import area_names
from indirecta.analysis.question_layouts import SIBLINGS, SPOUSES, sex_of
from indirecta.analysis.run import Run
from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.estimation.estimate import Observed
from indirecta.inputs.columns import find_columns
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Question
from indirecta.inputs.survey import Survey, read_survey
from indirecta.methods.adult.kin import KIN_SURVIVAL
from indirecta.methods.adult.siblings import SIBLING_SURVIVAL
from indirecta.methods.adult.spouses.widowhood_request import read_spouses
from indirecta.methods.child.children import CHILDREN
from indirecta.methods.fertility.parities_and_births import PARITIES_AND_RATES
from indirecta.methods.joint.joint_result import JointAnswers
from indirecta.methods.joint.life_lines import KIN
from indirecta.methods.joint.posterior import Cells
from indirecta.methods.joint.survey_counts import (
    FERTILITY_AGES,
    QUESTION_AGES,
    SurveyCounts,
    counted,
    stated_mean_age,
)

# Respondents in each age group of a table that has only proportions.
ASSUMED_SIZE = 1000
_WOMEN = np.arange(10, 50, 5)
# Any one of the columns on fertility will do.
_ANY_FERTILITY = replace(
    PARITIES_AND_RATES,
    forms=(("women", "births"), ("rate",), ("women", "children_born"), ("parity",), ("births",)),
)
_RANGES = {"age_gap": (-10, 25), "mean_age": (15, 60), "smam": (10, 50)}
# How far the mean age of the newly wed lies below the singulate mean: growth 0.03 by variance 20.
_NEWLY_WED_YOUNGER = 0.6
_NEEDS = {
    "father": "the fathers' ages. Give age_gap, a column age_gap or mean_age, or marital_status",
    **dict.fromkeys(
        SPOUSES, "the ages at marriage. Give marital_status, or smam and spouse_mean_age"
    ),
}
# Methods whose tables hold only some of the children, which the model would take for all.
_OF_FIRST_CHILDREN = ("first_born", "eldest")
_NO_MOTHERS_AGE = (
    "This survey does not tell the mothers' ages, on which the estimate depends much. Give "
    "mean_age, or a table of births or children."
)
_FAULTS = ("failed", "impossible")


def read_answers(runs: Sequence[Run], age_gap: Any = None) -> JointAnswers:
    """From runs in which `mean_ages` has run. An area with impossible input is rejected."""
    areas = runs[0].areas
    whole = Populations(areas.labels, areas.by)
    surveys = [_Reader(run, whole, age_gap, len(runs) > 1).counts() for run in runs]
    # A survey that says nothing must not set the date from which the paths are counted.
    surveys = [survey for survey in surveys if survey.cells]
    if not any(set(survey.cells) - {"mean_age"} for survey in surveys):
        needs = f"The joint model needs answers to any of: births, {', '.join(KIN)}."
        raise InputError(" ".join([needs, *whole.warnings, *whole.notes]))
    return JointAnswers(whole, surveys)


class _Reader:
    """Reads one survey, and tells the `whole` what was assumed, left out or impossible."""

    def __init__(self, run: Run, whole: Populations, age_gap: Any, named: bool) -> None:
        self.run, self.whole, self.age_gap = run, whole, age_gap
        self.prefix = f"{run.survey.name}, " * named
        self.cells: dict[str, Cells] = {}
        self.figures: dict[tuple[str, str], Array] = {}
        self.blank = np.full(run.areas.size, np.nan)

    def counts(self) -> SurveyCounts:
        run = self.run
        for table in (table for table in ("births", *KIN) if table in run.tables):
            try:
                with run.about(table):
                    self._read(table)
            except InputError as error:
                if run.errors != "flag":
                    raise
                self.whole.warnings.append(f"A table was left out. {error}")
        self._account_for_marriages()
        if unused := [t for t in run.tables if t not in ("births", "marital_status", *KIN)]:
            self._say(self.whole.notes, ", ".join(unused), "The joint model does not use these.")
        if "mother" in self.cells and not any(
            self.cells[question].size.any() for question in self.cells.keys() & FERTILITY_AGES
        ):
            self._say(self.whole.notes, "mother", _NO_MOTHERS_AGE)
        cells = {question: own for question, own in self.cells.items() if own.size.any()}
        at_birth = run.choice("births_by") == "age_at_birth"
        return SurveyCounts(run.survey.name, run.survey.date, cells, self.figures, at_birth)

    def _account_for_marriages(self) -> None:
        """The steps that found the ages at marriage did not stop at a fault."""
        run = self.run
        if not {"father", *SPOUSES} & set(run.tables):
            return
        for row in run.skipped:
            if row["step"] in ("smam", "marriage_age") and row["reason"] in _FAULTS:
                if run.errors == "raise" or (run.errors is None and not row["count"]):
                    with run.about("marital_status"):
                        raise InputError(row["detail"])
                self._say(self.whole.warnings, "marital_status", row["detail"])

    def _say(self, where: list[str], table: str, text: str) -> None:
        if (line := f"{self.prefix}{table}: {text}") not in where:
            where.append(line)

    def _read(self, table: str) -> None:
        if self.run.survey.choices.get(f"{table}.method") in _OF_FIRST_CHILDREN:
            self._say(self.whole.warnings, table, "Left out, as only first children answered.")
            return
        if table == "births":
            self._read_births()
            return
        if table == "children":
            survey = self._survey(table, CHILDREN, KIN[table].ages)
            self._add("children", survey, "proportion_dead")
            self._add("parity", survey, "parity")
        else:
            survey = self._survey(
                table, SIBLING_SURVIVAL if table in SIBLINGS else KIN_SURVIVAL, KIN[table].ages
            )
            self._add(table, survey, "proportion_alive", self._has_ages(table, survey.populations))
        self._account_for(table, survey)

    def _read_births(self) -> None:
        survey = self._survey("births", _ANY_FERTILITY, _WOMEN)
        measures = survey.measures()
        if "rate" in measures:
            self._add("births", survey, "rate")
        elif "births" in survey.counts:
            self._add_mean_age(self.run.parameter("mother_age", "mean_age"))
        if "parity" in measures:
            self._add("parity", survey, "parity")
        self._account_for("births", survey)

    def _survey(self, table: str, question: Question, ages: Array) -> Survey:
        reading: dict[str, Any] = {
            "by": self.run.areas.by,
            "columns": None,
            "errors": self.run.area_errors,
        }
        if table in SPOUSES:
            return read_spouses(self.run.tables[table], table, ages, reading)
        subject = table if table in ("mother", "father", *SIBLINGS) else ""
        return read_survey(self.run.tables[table], question, ages, subject=subject, **reading)

    def _account_for(self, table: str, survey: Survey) -> None:
        populations, areas = survey.populations, self.run.areas
        for where, texts in (
            (self.whole.notes, populations.notes),
            (self.whole.warnings, populations.warnings),
        ):
            for text in texts:
                self._say(where, table, text)
        self.whole.rejected |= areas.grid(populations, populations.rejected[:, None])[:, 0] == 1
        if len(survey.grid.rows) < len(populations.frame):
            span = f"{survey.ages[0]} to {survey.ages[-1] + 4}"
            self._say(self.whole.notes, table, f"Only respondents aged {span} were used.")
        if not survey.samples():
            assumed = (
                f"There are no counts, so each age group was taken as {ASSUMED_SIZE:,} "
                "respondents. Give the real numbers in a column sample_size."
            )
            self._say(self.whole.notes, table, assumed)

    def _add(self, question: str, survey: Survey, measure: str, kept: Array | bool = True) -> None:
        """Parities from the table of children outrank those from the table of births."""
        groups = len(QUESTION_AGES[question])

        def in_areas(values: Array) -> Array:
            return self.run.areas.grid(survey.populations, values[:, -groups:])

        def answer(values: Array) -> Array:
            if measure == "rate":
                # Births at 10-14 join those at 15-19.
                values = values + np.fmax(values[:, :1], 0) * (survey.ages == 15)
            return in_areas(1 - values if measure == "proportion_alive" else values)

        measures, samples = survey.measures(), survey.samples()
        value = answer(measures[measure])
        each = (
            measures["parity"]
            if measure == "proportion_dead"
            else np.ones(survey.grid.complete.shape)
        )
        size = in_areas(samples[measure].size if samples else ASSUMED_SIZE * each)
        stack = Observed.in_survey(survey).replicates.get(measure, value)
        replicates = np.array([*map(answer, stack)]) if stack.ndim == 3 else None
        size = np.where(np.isnan(size), ASSUMED_SIZE * in_areas(each), size) * np.c_[kept]
        cells = counted(question, value, size, self.run.choice("design_effect"), replicates)
        if question in self.cells:
            has = cells.size.any(axis=1)
            pairs = zip(cells, self.cells[question], strict=True)
            cells = Cells(*(np.where(has, new.T, old.T).T for new, old in pairs))
        self.cells[question] = cells

    def _add_mean_age(self, mean_age: Array) -> None:
        if "mean_age" in self.cells:
            mean_age = _first_known(mean_age, self.cells["mean_age"].value[:, 0])
        self.cells["mean_age"] = stated_mean_age(mean_age)

    def _stated(self, table: str, populations: Populations, name: str, given: Any = None) -> Array:
        """The user's choice, or else a column of the table; blank if there is neither."""
        given = self.run.survey.choices.get(f"{table}.{name}") if given is None else given
        if given is None and not find_columns(populations.headers, [name], None)[0]:
            return self.blank
        limits = _RANGES["smam" if table in SPOUSES else name]
        return self.run.areas.grid(populations, parameter(populations, name, given, *limits))[:, 0]

    def _has_ages(self, table: str, populations: Populations) -> Array:
        """Find the relatives' ages. Where they are needed and unknown, the table is left out."""
        run, known = self.run, np.ones(self.run.areas.size, bool)
        at_marriage = {
            sex: run.parameter("marriage_age", "mean_age", sex) for sex in ("male", "female")
        }
        if table == "mother":
            self._add_mean_age(self._stated(table, populations, "mean_age"))
        elif table == "father":
            fathers = self._stated(table, populations, "mean_age")
            stated = self.cells["mean_age"].value[:, 0] if "mean_age" in self.cells else self.blank
            mothers = _first_known(stated, run.parameter("mother_age", "mean_age"))
            by_marriage = np.where(np.isnan(fathers), np.subtract(*at_marriage.values()), np.nan)
            gap = self._stated(table, populations, "age_gap", self.age_gap)
            gap = _first_known(gap, fathers - mothers, by_marriage)
            self.figures |= {(table, "age_gap"): gap, (table, "mean_age"): fathers}
            known = np.isfinite(_first_known(gap, fathers))
        elif table in SPOUSES:
            own = "female" if table == "husband" else "male"
            smam = _first_known(
                self._stated(table, populations, "smam"), run.parameter("smam", "smam", own)
            )
            mean_age = _first_known(
                self._stated(table, populations, "spouse_mean_age"),
                self._stated(table, populations, "spouse_smam") - _NEWLY_WED_YOUNGER,
                at_marriage[sex_of(table)],
            )
            self.figures |= {(table, "smam"): smam, (table, "spouse_mean_age"): mean_age}
            known = np.isfinite(smam + mean_age)
        usable = run.areas.grid(populations, populations.rejected[:, None])[:, 0] == 0
        if (lacking := usable & ~known).any():
            where = f" in {_named(run.areas.labels[lacking], run.areas.by)}" * bool(run.areas.by)
            self._say(self.whole.warnings, table, f"Left out{where} for want of {_NEEDS[table]}.")
        return known


def _named(labels: pd.DataFrame, by: list[str]) -> str:
    return listed(area_names(labels, by), 8)


def _first_known(*candidates: Array) -> Array:
    found = candidates[0]
    for other in candidates[1:]:
        found = np.where(np.isnan(found), other, found)
    return found
