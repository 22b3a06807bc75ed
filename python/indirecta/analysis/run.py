"""The account of one survey's analysis: what ran, what was chosen, and what was skipped."""

import contextvars
import inspect
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from indirecta.analysis.areas import Areas, area_names
from indirecta.analysis.choices import BY_STEP, GENERAL, is_for_all_surveys
from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.analysis.question_tables import age_spans
from indirecta.analysis.step_errors import in_survey_terms
from indirecta.analysis.survey_file import SurveyData
from indirecta.arrays import Array
from indirecta.errors import Fault, IndirectaWarning, InputError, about
from indirecta.inputs.columns import find_columns
from indirecta.inputs.omitted_ages import omitted_bounds
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Question
from indirecta.inputs.survey import Survey, read_survey
from indirecta.options import as_list
from indirecta.results.flags import INVALID_INPUT
from indirecta.results.result import Result

_MOST_AREAS_NAMED = 8


class Found(NamedTuple):
    """A figure for each area that an earlier step gave, and what is lacking where it is blank."""

    values: Array
    needs: str
    origin: str = "computed"


@dataclass
class Run:
    survey: SurveyData
    areas: Areas
    errors: str | None
    # For the sensitivity: another family, and years added to every mean age.
    family: str | None = None
    shift: float = 0
    results: dict[str, Result] = field(default_factory=dict)
    chosen: dict[str, tuple[str, str]] = field(default_factory=dict)
    skipped: list[dict[str, Any]] = field(default_factory=list)
    faulty: dict[str, Array] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        return self.survey.tables

    def choice(self, name: str, default: Any = None) -> Any:
        """The user's choice or else the default, noted for the report."""
        given = name in self.survey.choices
        value = self.survey.choices[name] if given else GENERAL.get(name, default)
        if value is not None:
            self.chosen[name] = (as_typed(value), "given" if given else "default")
        return self.family if name == "family" and self.family else value

    @contextmanager
    def about(self, step: str) -> Iterator[None]:
        name = self.survey.name
        with about(f"Survey {name}, {step}", survey=name, step=step), in_survey_terms():
            yield

    def present(self) -> Array:
        """The areas that this survey has."""
        return np.any([self.areas.holds(frame) for frame in self.tables.values()], axis=0)

    def header(self, question: str, name: str) -> str | None:
        return find_columns(self.tables[question].columns, [name], None)[0].get(name)

    def omitted(self, question: str) -> list[int]:
        """The lower bounds of the age groups that the user left out of a question's table."""
        if question not in self.tables or not as_list(ages := self.choice(f"{question}.omit_ages")):
            return []
        lower = age_spans(self.tables[question])[0]
        with self.about(question):
            return omitted_bounds(ages, np.unique(lower[np.isfinite(lower)] // 5 * 5))

    def parameter(self, step: str, column: str, sex: str | None = None) -> Array:
        """A fitted figure for each area; blank if the step did not run."""
        if step not in self.results:
            return np.full(self.areas.size, np.nan)
        return self.areas.spread(self.results[step].parameters, column, sex)

    def skip(self, step: str, reason: str, where: Array | None = None, detail: str = "") -> None:
        """`where` marks the areas concerned, unless all are."""
        names = [] if where is None else area_names(self.areas.labels[where], self.areas.by)
        listed = "; ".join(names[:_MOST_AREAS_NAMED]) + "; …" * (len(names) > _MOST_AREAS_NAMED)
        count = len(names) if self.areas.by else 0
        self.skipped.append(
            {"step": step, "reason": reason, "count": count, "areas": listed, "detail": detail}
        )

    def usable(self, step: str, among: Array, needs: Mapping[str, Array]) -> Array:
        """The areas that have all that a step needs. The others are noted as skipped."""
        kept = among.copy()
        for need, present in needs.items():
            if (lacking := kept & ~present).any():
                self.skip(step, f"needs_{need}", None if (lacking == among).all() else lacking)
            kept &= present
        return kept

    def on_table(
        self,
        step: str,
        function: Callable[..., Result],
        frame: pd.DataFrame,
        found: Mapping[str, Found] | None = None,
        **arguments: Any,
    ) -> Result | None:
        """Run an estimator on a question's table, with figures from the steps before."""
        found = {name: self._settled(step, name, frame, f) for name, f in (found or {}).items()}
        # A step that is skipped this time must not keep the result of the run that it varies.
        self.results.pop(step, None)
        needs = {f.needs: np.isfinite(f.values) for f in found.values()}
        kept = self.usable(step, self.areas.holds(frame), needs)
        if not kept.any():
            return None
        place, added = self.areas.place(frame), [name for name in found if name not in frame]
        for name, figure in found.items():
            is_mean_age = name.endswith("mean_age") or name == "spouse_smam"
            frame = frame.assign(**{name: figure.values[place] + self.shift * is_mean_age})
            arguments[name] = name
            if name in BY_STEP.get(step, ()):
                self.chosen[f"{step}.{name}"] = (span(figure.values[kept]), figure.origin)
        return self.attempt(step, function, frame[kept[place]], added=added, **arguments)

    def _settled(self, step: str, name: str, frame: pd.DataFrame, found: Found) -> Found:
        """The user's choice outranks a column of the table, which outranks the chain's figure."""
        given = self.survey.choices.get(f"{step}.{name}")
        if given is None and not find_columns(frame.columns, [name], None)[0]:
            return found
        values = self.given_figure(step, name, frame, given)
        return Found(values, found.needs, "table" if given is None else "given")

    def given_figure(self, step: str, name: str, frame: pd.DataFrame, given: Any) -> Array:
        """A number, or a column of the table, for each area."""
        with self.about(step):
            populations = Populations(frame, self.areas.by, self.area_errors)
            values = parameter(populations, name, given)
        self.note_rejected(step, populations)
        return self.areas.grid(populations, values)[:, 0]

    def read(self, name: str, question: Question, ages: Array | None = None) -> Survey | None:
        """A table as checked arrays, for what no estimator gives."""
        by = [*self.areas.by, *["sex"] * QUESTIONS[name].by_sex]
        try:
            with self.about(name):
                return read_survey(
                    self.tables[name], question, ages, by=by, errors=self.area_errors
                )
        except InputError as error:
            if self.errors != "flag":
                raise
            self.skip(name, "failed", detail=str(error))
            return None

    def note_ages(self, step: str, fitted: pd.Series) -> None:
        """The ages that an estimator chose to fit."""
        if len(fitted):
            self.choice(f"{step}.fit_ages", sorted(fitted.unique().tolist()))

    def note_rejected(self, step: str, populations: Populations) -> None:
        if populations.rejected.any():
            labels = pd.DataFrame(populations.labels(), index=range(populations.size))
            faulty = self.areas.holds(labels[populations.rejected])
            self._note_faults(step, faulty, populations.notes)

    @property
    def area_errors(self) -> str:
        return self.errors or ("flag" if self.areas.by else "raise")

    def attempt(
        self,
        step: str,
        function: Callable[..., Result],
        data: Any,
        *,
        optional: bool = False,
        quiet: bool = False,
        own: tuple[str, ...] = (),
        added: Sequence[str] = (),
        **arguments: Any,
    ) -> Result | None:
        """Call an estimator with the user's choices for the step.

        An `optional` step only adds to others that read the same table, so its failure is a skip,
        which gives no warning if it is also `quiet`.
        `own` are the step's choices that the caller has dealt with, and `added` are the columns
        that it put in the user's table.
        """
        taken = inspect.signature(function).parameters
        names = [n for n in BY_STEP.get(step, ()) if n not in (*own, "ages") and n in taken]
        given = {
            n: self.survey.choices[k] for n in names if (k := f"{step}.{n}") in self.survey.choices
        }
        shared = [name for name in GENERAL if name in taken and name not in own]
        arguments = (
            {name: self.choice(name) for name in shared}
            | {"by": self.areas.by, "errors": self.area_errors}
            | ({"omit_ages": self.omitted(step) or None} if "omit_ages" in taken else {})
            | given
            | arguments
        )
        try:
            with warnings.catch_warnings(record=True) as caught, in_survey_terms(added):
                warnings.simplefilter("always", IndirectaWarning)
                # In a context of its own, a step's warning is not held back for the caller's.
                result = contextvars.Context().run(function, data, **arguments)
        except InputError as error:
            if self.errors != "flag" and (given or not optional):
                with self.about(step):
                    raise
            self.skip(step, "unsuited" if quiet else "failed", detail=str(error))
            return None
        if self.family or self.shift:
            self.results[step] = without_errors(result)
            return result
        self.results[step] = result
        if not optional or step.startswith("direct"):
            ours = [str(w.message) for w in caught if w.category is IndirectaWarning]
            self.warnings += [f"{step}: {message}" for message in ours]
        if not optional:
            rejected = result.parameters["flag"].str.contains(INVALID_INPUT.code).to_numpy(bool)
            if rejected.any():
                self._note_faults(step, self.areas.holds(result.parameters[rejected]), result.notes)
        self._note_choices(step, result, {n: arguments.get(n, taken[n].default) for n in names})
        return result

    def to_compare(
        self, step: str, function: Callable[..., Result], data: Any, **arguments: Any
    ) -> Result | None:
        """Try a method that nobody asked for, and that the data need not suit."""
        return self.attempt(step, function, data, optional=True, quiet=True, **arguments)

    def _note_faults(self, step: str, faulty: Array, notes: list[str]) -> None:
        self.faulty[step] = self.faulty.get(step, False) | faulty
        said: list[str] = [note for note in notes if isinstance(note, Fault)]
        # A fault that was passed on from another table's notes has lost its kind.
        said = said or [note for note in notes if "In " in note or not self.areas.by]
        self.skip(step, "impossible", faulty, " ".join(said))

    def _note_choices(self, step: str, result: Result, arguments: Mapping[str, Any]) -> None:
        """What an estimator settled for itself is in its settings or its parameters."""
        for name, value in arguments.items():
            key = f"{step}.{name}"
            if key in self.chosen:
                continue
            value = result.settings.get(name) if value is None else value
            if value is not None:
                origin = "given" if key in self.survey.choices else "default"
                self.chosen[key] = (as_typed(value), origin)
            elif name in result.parameters and result.parameters[name].notna().any():
                self.chosen[key] = (span(result.parameters[name].to_numpy(float)), "computed")


def omitted_in_either(runs: tuple[Run, Run], *questions: str) -> list[int] | None:
    """`omit_ages` for a method that takes these questions' tables from two surveys."""
    return sorted({age for run in runs for name in questions for age in run.omitted(name)}) or None


def without_errors(result: Result) -> Result:
    """The sensitivity needs only the estimates, and later steps are much quicker with no errors."""

    def bare(frame: pd.DataFrame) -> pd.DataFrame:
        return frame[[name for name in frame if name in result.by or not name.endswith("_se")]]

    return replace(
        result, table=bare(result.table), parameters=bare(result.parameters), replicates=None
    )


def span(values: Array) -> str:
    """One figure, or the lowest and highest of the areas'."""
    known = values[np.isfinite(values)]
    ends = [known.min(), known.max()] if len(known) else []
    return " … ".join(dict.fromkeys(f"{end:.4g}" for end in ends))


def as_typed(value: Any) -> str:
    """A choice as it would be typed."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, pd.DataFrame | Result):
        return "…"
    return ", ".join(f"{x:.10g}" if isinstance(x, float) else str(x) for x in as_list(value))


def shared_account(runs: list[Run]) -> Run:
    """The account of the steps that take all the surveys together."""
    choices: dict[str, Any] = {}
    for name, value in (item for run in runs for item in run.survey.choices.items()):
        shared = is_for_all_surveys(name) or name == "confidence"
        if shared and choices.setdefault(name, value) != value:
            raise InputError(f"The surveys differ in {name}, which must be the same for all.")
    return Run(SurveyData("", np.nan, "", {}, choices), runs[0].areas, runs[0].errors)
