"""Several tables as the surveys of an analysis, and the survey file that says the same."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.analysis.choices import GENERAL
from indirecta.analysis.question_layouts import QUESTIONS, kin_of
from indirecta.analysis.question_tables import as_text
from indirecta.analysis.survey_file import FORMAT_VERSION
from indirecta.app import microdata
from indirecta.app.calls import Call, Runner, Typed
from indirecta.app.carrying import Setting, settings_of
from indirecta.app.scripts import plain_columns
from indirecta.app.sources import RECORDS, Source
from indirecta.errors import InputError
from indirecta.inputs.columns import find_columns
from indirecta.options import as_list

Members = list[tuple[Source, pd.DataFrame]]


@dataclass
class Inquiry:
    """One census or survey."""

    name: str = ""
    date: Any = None
    source: str = ""
    choices: dict[str, Any] = field(default_factory=dict)


@dataclass
class Together:
    title: str = ""
    inquiries: list[Inquiry] = field(default_factory=lambda: [Inquiry()])
    choices: dict[str, Any] = field(default_factory=dict)
    function: str = ""
    arguments: dict[str, dict[str, Any]] = field(default_factory=dict)
    by: list[str] = field(default_factory=list)
    # The value that the last analysis took for each choice.
    taken: dict[str, str] = field(default_factory=dict)
    boundaries: Path | None = None
    takes_settings: bool = True

    def settings(self, tables: Members) -> list[Setting]:
        """What was set on the tab Method. What is set here outranks it, and rivals cancel out."""
        found = [setting for table in tables for setting in settings_of(*table)]
        offered = [setting for setting in found if setting.is_taken]
        for one in (setting for setting in offered if setting.choice != "where"):
            inquiry = self.inquiries[one.survey]
            given = self.choices | inquiry.choices | _given({"date": inquiry.date})
            if given.get(one.choice, one.taken) != one.taken:
                one.fate = "outranked"
            elif one.choice not in given and any(
                (other.choice == one.choice and other.taken != one.taken)
                and (one.choice in GENERAL or other.survey == one.survey)
                for other in offered
            ):
                one.fate = "disputed"
        return found if self.takes_settings else []

    def content(self, members: Members, settings: list[Setting]) -> dict[str, Any]:
        """What a survey file holds."""
        taken = [setting for setting in settings if setting.is_taken]
        surveys = []
        for place, inquiry in enumerate(self.inquiries):
            here = [setting for setting in taken if setting.survey == place]
            date = next((s.taken for s in here if s.choice == "date"), inquiry.date)
            choices = {s.choice: s.taken for s in here if "." in s.choice} | inquiry.choices
            tables: dict[str, Any] = {}
            for source, frame in (member for member in members if member[0].survey == place):
                if source.records is not None:
                    tables.setdefault(RECORDS, []).append(_records_entry(source, frame))
                    continue
                rows: Any = next(
                    (s.taken for s in here if s.choice == "where" and s.source is source), {}
                )
                tables[source.question] = _entry(source, frame, rows)
            own = _given(vars(inquiry) | {"date": date, "choices": choices})
            surveys += [own | tables] if tables else []
        choices = {s.choice: s.taken for s in taken if s.choice in GENERAL} | self.choices
        whole: dict[str, Any] = {"title": self.title, "by": self.by, "choices": choices}
        whole |= {"boundaries": self.boundaries if self.by else None, "survey": surveys}
        return {"format_version": FORMAT_VERSION, **_given(whole)}


def _given(pairs: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in pairs.items() if value not in (None, "", [], {})}


def _records_entry(source: Source, frame: pd.DataFrame) -> dict[str, Any]:
    data, options = source.data(frame), source.record_options(frame)
    if not options.get("preset") and not microdata.named_questions(options):
        options["questions"] = microdata.questions(frame, options)
    return {"path" if isinstance(data, Path) else "data": data, **options}


def _entry(source: Source, frame: pd.DataFrame, rows: dict[str, list[str]]) -> dict[str, Any]:
    if source.is_pasted:
        origin: dict[str, Any] = {"data": Typed(frame, repr(source.origin))}
    elif isinstance(source.origin, Call) and source.origin.function == "load_example":
        origin = {"example": source.origin.arguments["name"]}
    else:
        origin = source.reading or {"data": source.origin}
    where = dict(source.where)
    for column, labels in rows.items():
        picked = as_text(pd.Series(as_list(where.get(column, labels)), dtype=object))
        where[column] = [label for label in labels if label in set(picked)]
    return origin | _given({"where": where, "columns": source.columns(frame)})


def survey_file(runner: Runner, content: dict[str, Any]) -> str:
    import tomli_w

    def plain(value: Any) -> Any:
        if isinstance(value, Call | Typed):
            return plain_columns(runner.outcome(value).value)
        if isinstance(value, dict):
            return {key: plain(item) for key, item in value.items()}
        if isinstance(value, list):
            return [plain(item) for item in value]
        return value.name if isinstance(value, Path) else value

    return tomli_w.dumps(plain(content))


def likely_question(frame: pd.DataFrame, mapped: dict[str, str]) -> str:
    """The question whose columns the table has, if one stands out."""
    scores = {}
    for question, layout in QUESTIONS.items():
        wanted = [layout.grouped_by, *layout.counts, *["sex"] * layout.by_sex]
        own = {name: header for name, header in mapped.items() if name in wanted}
        try:
            found = find_columns(frame.columns, wanted, own, kin_of(question))[0]
        except InputError:
            continue
        if kin_of(question) == question and layout.grouped_by in found:
            scores[question] = len(found.keys() - {"not_stated"})
    best = [question for question, score in scores.items() if score == max(scores.values()) > 2]
    return best[0] if len(best) == 1 else ""
