"""Several tables as the surveys of an analysis, and the survey file that says the same."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.analysis.choices import GENERAL, OMISSIONS
from indirecta.analysis.question_layouts import QUESTIONS, kin_of
from indirecta.analysis.survey_file import FORMAT_VERSION
from indirecta.app import microdata
from indirecta.app.calls import Call, Runner, Typed
from indirecta.app.carrying import Setting, settings_of
from indirecta.app.scripts import plain_columns
from indirecta.app.sources import RECORDS, Source
from indirecta.errors import InputError
from indirecta.inputs.columns import find_columns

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
        for one in offered:
            inquiry = self.inquiries[one.survey]
            given = self.choices | inquiry.choices | _given({"date": inquiry.date})
            if given.get(one.choice, one.taken) != one.taken:
                one.fate = "outranked"
            elif one.choice not in (*given, *OMISSIONS) and any(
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
            choices: dict[str, Any] = {}
            for one in (setting for setting in here if "." in setting.choice):
                # The groups that were unticked under several methods are all left out.
                earlier = choices.get(one.choice, []) if one.choice in OMISSIONS else []
                choices[one.choice] = (
                    list(dict.fromkeys(earlier + one.taken)) if earlier else one.taken
                )
            choices |= inquiry.choices
            tables: dict[str, Any] = {}
            for source, frame in (member for member in members if member[0].survey == place):
                if source.records is not None:
                    tables.setdefault(RECORDS, []).append(_records_entry(source, frame))
                    continue
                tables[source.question] = _entry(source, frame)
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


def _entry(source: Source, frame: pd.DataFrame) -> dict[str, Any]:
    if source.is_pasted:
        origin: dict[str, Any] = {"data": Typed(frame, repr(source.origin))}
    elif isinstance(source.origin, Call) and source.origin.function == "load_example":
        origin = {"example": source.origin.arguments["name"]}
    else:
        origin = source.reading or {"data": source.origin}
    return origin | _given({"where": source.where, "columns": source.columns(frame)})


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
