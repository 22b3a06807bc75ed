"""Files of person records: their first rows, their source, and the questions that they answer."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.analysis.question_layouts import QUESTIONS
from indirecta.errors import InputError
from indirecta.labels.attrs import ACCOUNT, NOTES
from indirecta.options import as_list
from indirecta.records.coding import Coding, read_coding
from indirecta.records.column_search import spelled_like
from indirecta.records.presets import PRESETS
from indirecta.records.variables import TOPICS
from indirecta.records.wrong_files import refuse_other_files

# The arguments that say how a file is read, whichever method it is given to.
READING = ("preset", "codes", "columns", "weights", "clusters", "strata", "encoding")
# Only the readers of records open these.
ENDINGS = (".zip", ".sas7bdat", ".gz", ".bz2")
_ROWS_READ = 200


def first_rows(path: Path, encoding: str | None, codebook: Path | None) -> pd.DataFrame:
    import narwhals as nw

    from indirecta.records.engines import collected, open_source
    from indirecta.records.part_reader import reading

    with reading(path):
        source = open_source(path, encoding, codebook)
        places = {f"column_{place}": place for place in range(len(source.headers))}
        part = next(source.parts(places, list(places)), None)
        if part is None or (rows := collected(nw.from_native(part[0]).head(_ROWS_READ))).empty:
            raise InputError(f"Could not read {path}: it has no records.")
    cells = {str(source.headers[i]): source.restore(i, rows[name]) for name, i in places.items()}
    frame = pd.DataFrame(cells)
    frame.attrs[ACCOUNT] = source.attrs.get(NOTES, [])
    return frame


def described(path: Path) -> tuple[Path, Path | None]:
    """The data and its codebook, if `path` is either of the two files of fixed-width records."""
    from indirecta.records.codebooks import codebook_beside, data_beside, is_codebook, read_codebook

    with path.open("rb") as file:
        if is_codebook(path, file.read(4096)):
            return data_beside(path, read_codebook(path, None)), path
    return path, codebook_beside(path)


def likely_preset(frame: pd.DataFrame | None) -> str | None:
    """The source whose own column of weights the records have."""
    headers = [] if frame is None else list(frame)
    for name, files in PRESETS.items():
        if any(spelled_like(weight, headers) for file in files for weight in file.names("weight")):
            return name
    return None


def named_questions(options: Mapping[str, Any]) -> list[str]:
    return [*as_list(options.get("questions")), *(key for key in options if key in QUESTIONS)]


def questions(frame: pd.DataFrame, options: Mapping[str, Any]) -> list[str]:
    """Those whose columns the records have."""
    return list(_codings(frame, options))


def variables(frame: pd.DataFrame, options: Mapping[str, Any]) -> dict[str, str]:
    """What each column that those questions read is taken for."""
    return {
        header: name
        for coding in _codings(frame, options).values()
        for name in coding.headers
        for header in coding.columns_of(name)
    }


def _codings(frame: pd.DataFrame, options: Mapping[str, Any]) -> dict[str, Coding]:
    preset, columns, weights = (options.get(key) for key in ("preset", "columns", "weights"))
    known = [q for own in PRESETS.get(str(preset), ()) for q in own.questions] or TOPICS
    found, headers = {}, list(frame)
    for question in (question for question in QUESTIONS if question in known):
        try:
            # Any date will do for telling whether the columns are there.
            coding = read_coding(question, preset, columns, None, weights, headers, "2000-01")
            refuse_other_files(coding.preset, headers)
        except InputError:
            continue
        found[question] = coding
    return found
