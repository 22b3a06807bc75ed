"""A survey as a workbook: a sheet of settings, and a sheet for each question."""

import os
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.analysis.choices import NAMES, require_known
from indirecta.analysis.office_workbook import read_office_workbook
from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.analysis.survey_file import FORMAT_VERSION
from indirecta.errors import InputError
from indirecta.files.numbers import read_number
from indirecta.files.read import table_from_cells
from indirecta.files.workbook import Cells, Workbook
from indirecta.labels.headers import kind_of, plain_name
from indirecta.labels.languages import LANGUAGES, Words

SETTINGS = ("format_version", "title", "name", "date", "source", "by")


def read_workbook(path: str | os.PathLike[str]) -> dict[str, Any]:
    """The mapping that a survey file with the same content would give."""
    book = Workbook.open(path)
    known = {
        plain_name(title): key
        for language in LANGUAGES
        for key, title in Words(language).section("sheet").items()
    }
    shown = [name for name in book.names if not name.startswith("_")]
    if others := [name for name in shown if plain_name(name) not in known]:
        if all(known.get(plain_name(name)) != "survey" for name in book.all_names):
            return {"format_version": FORMAT_VERSION, "survey": [read_office_workbook(path, shown)]}
        near = get_close_matches(plain_name(others[0]), known, 1)
        raise InputError(
            f"Unknown sheet {others[0]!r}.{f' Did you mean {near[0]}?' if near else ''} Give it "
            "the name that its question has in the template, or start its name with _ to keep it."
        )
    sheets: dict[str, str] = {}
    for name in shown:
        if sheets.setdefault(key := known[plain_name(name)], name) != name:
            raise InputError(f"Sheets {sheets[key]!r} and {name!r} are the same question.")
    for name in book.all_names:
        # A question's sheet counts though it is hidden.
        if not name.startswith("_") and plain_name(name) in known:
            sheets.setdefault(known[plain_name(name)], name)
    if "survey" not in sheets:
        raise InputError("The workbook has no sheet survey. Start from the one of template.")
    settings = _settings(book.cells(sheets["survey"]))
    survey: dict[str, Any] = {
        key: settings.pop(key) for key in ("name", "date", "source") if key in settings
    }
    for question in QUESTIONS:
        try:
            name = sheets.get(question, "")
            source = f"{Path(path).name!r}, {'hidden ' * (name not in book.names)}sheet {name!r}"
            table = _filled(_in_our_names(book.cells(name), question), source) if name else None
        except InputError as error:
            raise InputError(f"Sheet {sheets[question]!r}: {error}") from error
        survey |= {} if table is None else {question: table}
    whole = {key: settings.pop(key) for key in SETTINGS if key in settings}
    if "by" not in whole and (areas := _area_column(survey)):
        whole["by"] = [areas]
    return whole | {"choices": settings, "survey": [survey]}


def header_in(words: Words, column: str) -> str:
    """The template's header for a column of ours."""
    stem, _, born = column.partition("parity_")
    return words("heading.parity", born=born) if born and not stem else words(f"heading.{column}")


def _keys(section: str) -> dict[str, str]:
    """A section's keys, by what any language calls them."""
    return {
        plain_name(text): key
        for language in LANGUAGES
        for key, text in Words(language).section(section).items()
    }


def _in_our_names(cells: Cells, question: str) -> Cells:
    """With the template's headers, in any language, turned back into the columns' names."""
    if not cells:
        return cells
    ours = {
        header_in(words, column): column
        for words in map(Words, LANGUAGES)
        for column in QUESTIONS[question].columns
        if column not in cells[0]
    }
    return [[ours.get(str(header), header) for header in cells[0]], *cells[1:]]


def _area_column(survey: dict[str, Any]) -> str | None:
    """The template's column of areas, once it names more than one."""
    headers = [Words(language)("heading.area") for language in LANGUAGES]
    tables = [survey[question] for question in QUESTIONS if question in survey]
    return next((h for h in headers for t in tables if h in t and t[h].nunique() > 1), None)


def _settings(cells: Cells) -> dict[str, Any]:
    settings = {}
    names, picks = _keys("setting"), _keys("pick")
    for key, value, *_ in ([*row, "", ""] for row in cells[1:]):
        key = names.get(plain_name(str(key)), str(key).strip())
        if value == "":
            continue
        if key in settings:
            raise InputError(f"The sheet survey gives {key} twice.")
        require_known([key], [*SETTINGS, *NAMES] if "." not in key else [key], "setting")
        setting, _, picked = picks.get(plain_name(str(value)), "").partition(".")
        value = picked if setting == key else value
        is_list = key == "by" or key.endswith(("ages", "keep_flags", "months_back"))
        settings[key] = _listed(value, key) if is_list else _as_number(value, key)
    return settings


def _as_number(value: Any, key: str) -> Any:
    """A number that is stored as text, with either decimal mark. Names stay text."""
    if not isinstance(value, str) or key in ("title", "name", "source"):
        return value
    readings = (read_number(value.strip(), mark) for mark in ".,")
    return next((number for number in readings if number is not None), value)


def _listed(value: Any, key: str) -> list[Any]:
    items = [item.strip() for item in str(value).replace(";", ",").split(",")]
    return [int(item) if item.isdecimal() and key != "by" else item for item in items]


def _filled(cells: Cells, source: str) -> pd.DataFrame | None:
    """The sheet's table without the rows and columns that were left blank, if any is left."""
    if not cells:
        return None
    groups = {layout.grouped_by for layout in QUESTIONS.values()}
    kinds = ["age" if header in groups else kind_of(str(header)) for header in cells[0]]
    # Under a header on several rows, the ages start further down.
    if "age" in kinds and all(row[kinds.index("age")] != "" for row in cells[1:2]):
        answers = [i for i, kind in enumerate(kinds) if kind not in ("age", "label")]
        rows = [row for row in cells[1:] if any(row[i] != "" for i in answers)]
        if not rows:
            return None
        used = [i for i in range(len(kinds)) if any(row[i] != "" for row in cells[1:])]
        cells = [[row[i] for i in used] for row in cells]
    frame = table_from_cells(cells, source=source)
    counts = [header for header in frame if kind_of(str(header)) in ("count", "measure")]
    return frame.dropna(subset=counts, how="all") if counts else frame
