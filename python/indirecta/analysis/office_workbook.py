"""An office's own workbook as a survey, where each sheet's headers say what it answers."""

import os
from typing import Any

import pandas as pd

from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.errors import InputError, listed, warn
from indirecta.files.read import read_data
from indirecta.inputs.columns import find_columns
from indirecta.labels.attrs import NOTES
from indirecta.labels.headers import split_kin

_ALIVE = ("age", "alive", "dead")
_CHILDREN = ("women", "children_born", "children_surviving")
# The columns that show a question. Headers cannot show that a spouse is the first, nor tell
# brothers from siblings in Spanish, so of kin only parents are here.
_SHOWN_BY = [
    ("children", ("age", *_CHILDREN)),
    ("children", ("age", "women", "children_born", "children_dead")),
    ("first_birth", ("years_since_first_birth", *_CHILDREN)),
    ("births", ("age", "women", "births")),
    ("mother", _ALIVE),
    ("father", _ALIVE),
    ("marital_status", ("sex", "age", "respondents", "single")),
    ("population", ("sex", "age", "population")),
    ("deaths", ("sex", "age", "population", "deaths")),
    ("pregnancy_deaths", QUESTIONS["pregnancy_deaths"].columns),
]
_REMEDY = (
    "Name each sheet's question in a survey file, paste the tables into the workbook that "
    "template writes, or open the file in the app."
)


def read_office_workbook(path: str | os.PathLike[str], sheets: list[str]) -> dict[str, Any]:
    """A table for each question that one of the sheets answers."""
    tables: dict[str, pd.DataFrame] = {}
    taken: dict[str, str] = {}
    unknown, unread = [], []
    for sheet in sheets:
        try:
            frame = read_data(path, sheet=sheet)
        except InputError as error:
            unread.append(f"Sheet {sheet!r} was left out, since it could not be read. {error}")
            continue
        if not (questions := _questions_of(frame)):
            unknown.append(sheet)
        for question in questions:
            if taken.setdefault(question, sheet) != sheet:
                raise InputError(
                    f"Sheets {taken[question]!r} and {sheet!r} both answer the question "
                    f"{question}. {_REMEDY}"
                )
            tables[question] = frame.copy()
    if not tables:
        said = "It is not a template, and no sheet's headers say which question it answers."
        raise InputError(" ".join([said, _REMEDY, *unread[:1]]))
    if unknown or unread:
        why = f"The headers of {listed(unknown)} do not say which question is answered."
        warn(" ".join([*[f"{why} That was left out."] * bool(unknown), *unread, _REMEDY]))
        left_out = [sheet for sheet in sheets if sheet not in taken.values()]
        for frame in tables.values():
            notes = [*frame.attrs.get(NOTES, ()), f"Sheets not used: {listed(left_out)}."]
            frame.attrs = frame.attrs | {NOTES: notes}
    return tables


def _questions_of(frame: pd.DataFrame) -> list[str]:
    """A table of deaths is not also one of population, though it has those columns."""
    shown = [(question, {*names}) for question, names in _SHOWN_BY if _has(frame, question, names)]
    return [*{q: None for q, names in shown if not any(names < more for _, more in shown)}]


def _has(frame: pd.DataFrame, question: str, names: tuple[str, ...]) -> bool:
    parent = question if names == _ALIVE else ""
    try:
        found = find_columns(frame.columns, names, None, parent)[0]
    except InputError:
        return False
    is_named = not parent or any(split_kin(str(h))[0] == (parent,) for h in found.values())
    return len(found) == len(names) and is_named
