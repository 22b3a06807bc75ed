"""Read the tables of surveys as the counts that the joint model takes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from indirecta.analysis.areas import area_names
from indirecta.analysis.joint_kin_ages import ReadTable, fathers_ages, first_known, spouses_ages
from indirecta.analysis.question_layouts import SIBLINGS, SPOUSES
from indirecta.analysis.run import Run
from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.estimation.estimate import Observed
from indirecta.inputs.omitted_ages import omission_note
from indirecta.inputs.populations import Populations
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
_OF_WOMEN = {"births": _ANY_FERTILITY, "children": CHILDREN}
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
        self.omitted: dict[str, list[int]] = {}
        self.mothers_mean_age = np.full(run.areas.size, np.nan)

    def counts(self) -> SurveyCounts:
        run = self.run
        for table in (table for table in ("births", *KIN) if table in run.tables):
            self.omitted[table] = run.omitted(table)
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

    def _read(self, name: str) -> None:
        if self.run.survey.choices.get(f"{name}.method") in _OF_FIRST_CHILDREN:
            self._say(self.whole.warnings, name, "Left out, as only first children answered.")
            return
        table = ReadTable(self.run, name, self._survey(name))
        measures = table.survey.measures()
        if name == "children":
            self._add(name, table, "proportion_dead")
        elif name != "births":
            self._add(name, table, "proportion_alive", self._has_ages(table))
        elif "rate" in measures:
            self._add(name, table, "rate")
        elif "births" in table.survey.counts:
            self._add_mean_age(self.run.parameter("mother_age", "mean_age"))
        if "parity" in measures:
            self._add("parity", table, "parity")
        self._account_for(table)

    def _survey(self, name: str) -> Survey:
        frame, ages = self.run.tables[name], KIN[name].ages if name in KIN else _WOMEN
        reading: dict[str, Any] = {"by": self.run.areas.by, "errors": self.run.area_errors}
        if name in SPOUSES:
            return read_spouses(frame, name, ages, reading | {"columns": None})
        if name in _OF_WOMEN:
            return read_survey(frame, _OF_WOMEN[name], ages, **reading)
        question = SIBLING_SURVIVAL if name in SIBLINGS else KIN_SURVIVAL
        return read_survey(frame, question, ages, subject=name, **reading)

    def _account_for(self, table: ReadTable) -> None:
        survey, populations = table.survey, table.survey.populations
        self.whole.rejected |= table.where(populations.rejected)
        notes = list(populations.notes)
        if len(survey.grid.rows) < len(populations.frame):
            notes.append(
                f"Only respondents aged {survey.ages[0]} to {survey.ages[-1] + 4} were used."
            )
        if omitted := self.omitted[table.name]:
            notes.append(omission_note(omitted))
        if survey.measures() and not survey.samples():
            notes.append(
                f"There are no counts, so each age group was taken as {ASSUMED_SIZE:,} "
                "respondents. Give the real numbers in a column sample_size."
            )
        for text in notes:
            self._say(self.whole.notes, table.name, text)
        for text in populations.warnings:
            self._say(self.whole.warnings, table.name, text)

    def _add(self, question: str, table: ReadTable, measure: str, kept: Any = True) -> None:
        """Parities from the table of children outrank those from the table of births."""
        survey, used = table.survey, slice(-len(QUESTION_AGES[question]), None)

        def answer(values: Array) -> Array:
            if measure == "rate":
                # Births at 10-14 join those at 15-19.
                values = values + np.fmax(values[..., :1], 0) * (survey.ages == 15)
            return table.in_areas(1 - values if measure == "proportion_alive" else values)[
                ..., used
            ]

        measures, samples = survey.measures(), survey.samples()
        size = ASSUMED_SIZE * np.ones(survey.grid.complete.shape)
        size = size * measures["parity"] if measure == "proportion_dead" else size
        size = first_known(samples[measure].size, size) if measure in samples else size
        stack = Observed.in_survey(survey).replicates.get(measure, size)
        size = np.where(np.isin(survey.ages, self.omitted[table.name]), 0, size)
        cells = counted(
            question,
            answer(measures[measure]),
            table.in_areas(size)[:, used] * np.c_[kept],
            self.run.choice("design_effect"),
            answer(stack) if stack.ndim == 3 else None,
        )
        if question in self.cells:
            has, pairs = cells.size.any(axis=1), zip(cells, self.cells[question], strict=True)
            cells = Cells(*(np.where(has, new.T, old.T).T for new, old in pairs))
        self.cells[question] = cells

    def _add_mean_age(self, mean_age: Array) -> None:
        self.mothers_mean_age = first_known(mean_age, self.mothers_mean_age)
        self.cells["mean_age"] = stated_mean_age(self.mothers_mean_age)

    def _has_ages(self, table: ReadTable) -> Array | bool:
        """Find the relatives' ages. Where they are needed and unknown, the table is left out."""
        if table.name == "mother":
            self._add_mean_age(table.stated("mean_age"))
        if table.name not in _NEEDS:
            return True
        if table.name == "father":
            ages = fathers_ages(table, self.age_gap, self.mothers_mean_age)
            known = np.isfinite([*ages.values()]).any(axis=0)
        else:
            ages = spouses_ages(table)
            known = np.isfinite([*ages.values()]).all(axis=0)
        self.figures |= {(table.name, name): values for name, values in ages.items()}
        if (lacking := table.where(~table.survey.populations.rejected) & ~known).any():
            labels, by = self.run.areas.labels, self.run.areas.by
            where = f" in {listed(area_names(labels[lacking], by), 8)}" if by else ""
            text = f"Left out{where} for want of {_NEEDS[table.name]}."
            self._say(self.whole.warnings, table.name, text)
        return np.asarray(known)
