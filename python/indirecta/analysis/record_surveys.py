"""Surveys made from files of person records alone, with no survey file."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from indirecta.analysis.record_contents import opened
from indirecta.errors import InputError

_SURVEY_FILES = (".toml", ".xlsx", ".xlsm", ".xls", ".ods")
RECORD_FILES = (".dta", ".sav", ".zsav", ".sas7bdat", ".parquet", ".zip", ".dat", ".dcf", ".xml")
# The files of one survey have mean dates of interview closer than this many years.
_SAME_FIELDWORK = 0.5


def with_records_as_surveys(sources: list[Any], preset: str) -> list[Any]:
    """Files of the same fieldwork, such as its women and its household members, make one survey."""
    files = [source for source in sources if not _is_survey(source)]
    if not files:
        raise InputError(
            "preset applies to files of person records. In a survey file it goes under records."
        )
    dates = [opened(file, {"preset": preset}).interviews for file in files] if files[1:] else [None]
    surveys: dict[float | None, list[Any]] = {}
    for file, date in zip(files, dates, strict=True):
        near = (d for d in surveys if d and date and abs(d - date) < _SAME_FIELDWORK)
        surveys.setdefault(next(near, date), []).append(file)
    if None in surveys and len(surveys) > 2:
        raise InputError(
            "The records are of several surveys, and a file has no dates of interview to tell "
            "which is its own. Name each survey's files in a survey file."
        )
    groups = [files] if None in surveys else list(surveys.values())
    return [*filter(_is_survey, sources), *(_survey(group, preset) for group in groups)]


def _is_survey(source: Any) -> bool:
    if isinstance(source, str | os.PathLike):
        return Path(source).suffix.lower() in _SURVEY_FILES
    return isinstance(source, Mapping)


def _survey(files: list[Any], preset: str) -> dict[str, Any]:
    keys = ["path" if isinstance(file, str | os.PathLike) else "data" for file in files]
    records = [{key: file, "preset": preset} for key, file in zip(keys, files, strict=True)]
    return {"records": records}
