"""Several tables as the surveys of an analysis, and the survey file that says the same."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.analysis.question_layouts import QUESTIONS, kin_of
from indirecta.analysis.survey_file import FORMAT_VERSION
from indirecta.app.calls import Call, Runner, Typed
from indirecta.app.scripts import plain_columns
from indirecta.app.sources import Source
from indirecta.errors import InputError
from indirecta.inputs.columns import find_columns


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

    def content(self, members: list[tuple[Source, pd.DataFrame]]) -> dict[str, Any]:
        """What a survey file holds."""
        surveys = []
        for place, inquiry in enumerate(self.inquiries):
            own = {s.question: _entry(s, frame) for s, frame in members if s.survey == place}
            surveys += [_given(vars(inquiry)) | own] if own else []
        whole = {"title": self.title, "by": self.by, "choices": self.choices, "survey": surveys}
        return {"format_version": FORMAT_VERSION, **_given(whole)}


def _given(pairs: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in pairs.items() if value not in (None, "", [], {})}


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
