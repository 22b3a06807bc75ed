"""Read what is to be analysed: survey files, workbooks, or tables given directly."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.analysis.choices import read_choices, require_known
from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.analysis.question_tables import located, read_table, standardised
from indirecta.analysis.record_surveys import RECORD_FILES, with_records_as_surveys
from indirecta.analysis.record_tables import Records, count_records, record_files
from indirecta.errors import InputError, about, warn
from indirecta.files.source import content_of, format_of
from indirecta.inputs.columns import find_columns
from indirecta.labels.attrs import GROUPS, INPUTS
from indirecta.labels.dates import date_doubts, decimal_date
from indirecta.options import as_list

FORMAT_VERSION = 1
_FILE_KEYS = ("format_version", "title", "by", "boundaries", "choices", "survey")
_SURVEY_KEYS = ("name", "date", "source", "choices", "records", *QUESTIONS)


@dataclass(frozen=True)
class SurveyData:
    """One survey: a table for each question asked, and the user's choices."""

    name: str
    date: float
    source: str
    tables: dict[str, pd.DataFrame]
    choices: dict[str, Any]
    records: Records = field(default_factory=Records)


@dataclass
class Plan:
    title: str = ""
    by: list[str] = field(default_factory=list)
    surveys: list[SurveyData] = field(default_factory=list)
    # The files that were read, so that no output is written over one.
    files: list[Path] = field(default_factory=list)
    boundaries: Any = None


def read_plan(
    given: Any,
    *,
    language: str,
    date: Any = None,
    by: Any = None,
    choices: Any = None,
    errors: str | None = None,
    preset: Any = None,
) -> Plan:
    """The arguments outrank a survey's own entries, which outrank those of its file."""
    plan, overrides = Plan(), read_choices(choices)
    sources = list(given) if isinstance(given, list | tuple) else [given]
    if preset is not None:
        sources = with_records_as_surveys(sources, preset)
    files = [_opened(source, plan) for source in sources]
    entries = [(entry, whole, folder) for whole, folder in files for entry in whole["survey"]]
    if not entries:
        raise InputError("There is no survey to analyse.")
    if date is not None and len(entries) > 1:
        raise InputError("date applies to one survey. Give each of several its own date.")
    plan.by = _by(by, [whole for whole, _ in files])
    named = (located(whole["boundaries"], at) for whole, at in files if "boundaries" in whole)
    plan.boundaries = next(named, None)
    titles = (_in_language(whole.get("title"), language) for whole, _ in files)
    plan.title = "; ".join(dict.fromkeys(filter(None, titles)))
    for place, (entry, whole, folder) in enumerate(entries, 1):
        name = _in_language(entry.get("name"), language)
        with about(f"Survey {name or place}", survey=place):
            require_known(entry, _SURVEY_KEYS, "key")
            stated = entry.get("date") if date is None else date
            records = count_records(entry.get("records", []), folder, plan.by, errors, stated)
            tables = _tables(entry, folder, plan, records.tables)
            when = _date(stated, tables, records)
            own = read_choices(whole.get("choices")) | read_choices(entry.get("choices"))
        name = name or str(int(when))
        if name in [survey.name for survey in plan.surveys]:
            raise InputError(f"Two surveys are called {name!r}. Give each its own name.")
        source = _in_language(entry.get("source"), language)
        plan.surveys.append(SurveyData(name, when, source, tables, own | overrides, records))
    plan.surveys.sort(key=lambda survey: survey.date)
    return plan


def _opened(source: Any, plan: Plan) -> tuple[dict[str, Any], Path]:
    """A survey file's content, and the folder that its paths start from."""
    if isinstance(source, Mapping):
        if "survey" in source or "format_version" in source:
            return _checked(source), Path()
        return {"survey": [source]}, Path()
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            "A survey is a TOML file, a workbook, or its tables by question, such as children and "
            f"mother; not one {type(source).__name__}, whose question is not known. If each row "
            "is a person, give preset."
        )
    path = Path(os.path.expanduser(source))
    plan.files.append(path)
    with about(f"Could not read {os.fspath(source)}"):
        return _checked(_content(path)), path.parent


def _content(path: Path) -> dict[str, Any]:
    import tomli

    if path.suffix.lower() in RECORD_FILES:
        raise InputError(
            "If each row is a person, give preset: dhs, mics6 or ipums. Other records, and a "
            "table, go in a survey file; template writes one to start from."
        )
    content = content_of(path)
    if format_of(content, path) == "workbook":
        from indirecta.analysis.survey_workbook import read_workbook

        return read_workbook(path)
    try:
        return tomli.loads(content.decode("utf-8-sig"))
    except (tomli.TOMLDecodeError, UnicodeDecodeError, RecursionError) as error:
        if path.suffix.lower() != ".toml":
            raise InputError(
                "It is not a survey, which is a workbook or a TOML file with a table for each "
                "question. Give a single table to its own method, such as orphanhood or "
                "child_mortality, or paste it into the workbook that template writes."
            ) from None
        raise InputError(
            f"It is neither a workbook nor TOML in UTF-8 ({error}). A table goes in a survey file, "
            "under its question; template writes one to start from."
        ) from None


def _checked(whole: Mapping[str, Any]) -> dict[str, Any]:
    version = whole.get("format_version")
    if version is None:
        raise InputError(f"format_version is missing. Add format_version = {FORMAT_VERSION}.")
    if isinstance(version, bool) or version != FORMAT_VERSION:
        raise InputError(
            f"It has format version {version!r}, and this release reads version "
            f"{FORMAT_VERSION}. Update indirecta."
        )
    require_known(whole, _FILE_KEYS, "key")
    surveys = whole.get("survey", [])
    surveys = [surveys] if isinstance(surveys, Mapping) else surveys
    if not isinstance(surveys, list) or not all(isinstance(s, Mapping) for s in surveys):
        raise InputError("survey must be a section, headed [[survey]], for each survey.")
    return {**whole, "survey": surveys}


def _by(given: Any, files: list[dict[str, Any]]) -> list[str]:
    named = {
        tuple(map(str, as_list(whole.get("by") if given is None else given))) for whole in files
    }
    if len(named) > 1:
        raise InputError("The surveys have different by columns. Give them all the same.")
    return list(dict.fromkeys(named.pop()))


def _in_language(text: Any, language: str) -> str:
    """A name or title is one text, or one for each language."""
    if isinstance(text, Mapping):
        text = text.get(language, next(iter(text.values()), None))
    return "" if text is None else f"{text:g}" if isinstance(text, float) else str(text)


def _tables(
    entry: Mapping[str, Any], folder: Path, plan: Plan, counted: dict[str, pd.DataFrame]
) -> dict[str, pd.DataFrame]:
    records = entry.get("records", [])
    for source in (*(entry[key] for key in QUESTIONS if key in entry), *record_files(records)):
        path = located(source.get("path") if isinstance(source, Mapping) else source, folder)
        plan.files += [path] if isinstance(path, Path) else []
    tables = {}
    for question in (q for q in QUESTIONS if entry.get(q) is not None or q in counted):
        with about(f"table {question}", step=question):
            if question in counted and question in entry:
                raise InputError("It is given both as a table and among the records.")
            frame = (
                counted[question] if question in counted else read_table(entry[question], folder)
            )
            if set(frame.attrs.get(GROUPS, ())) - {*plan.by, "sex"}:
                raise InputError("It is a grouped data frame. Name its groups in by.")
            plan.files += map(Path, frame.attrs.get(INPUTS, ()))
            tables[question] = standardised(frame, question, plan.by)
    if not tables:
        raise InputError(f"It has no table with figures. Give any of: {', '.join(QUESTIONS)}.")
    return tables


def _date(given: Any, tables: Mapping[str, pd.DataFrame], records: Records) -> float:
    interviews = records.date
    if given is not None:
        for doubt in date_doubts(given):
            warn(doubt)
        if interviews and abs(decimal_date(given) - interviews) > 1:
            warn(
                f"The survey's date is {decimal_date(given):.1f}, but its interviews were in "
                f"{interviews:.1f}. The direct estimates are dated by the interviews."
            )
        return decimal_date(given)
    dates = {
        decimal_date(cell)
        for frame in tables.values()
        for header in find_columns(frame.columns, ["date"], None)[0].values()
        for cell in frame[header].dropna().unique()
    }
    if interviews and not dates:
        return interviews
    if len(dates) != 1:
        foreign = not dates and any(file.in_other_calendar for file in records.files)
        raise InputError(
            ("The tables hold several dates." if dates else "date is missing.")
            + " The records have their own calendar, so give the middle of the fieldwork in ours."
            * foreign
            + ' Give each survey one date, as in date="1983-10-16" or date=1983.79.',
            argument="date",
        )
    return dates.pop()
