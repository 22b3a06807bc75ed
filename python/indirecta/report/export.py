"""Save a result or an analysis, and open a saved one."""

import os
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import in_language
from indirecta.errors import InputError
from indirecta.inputs.frames import as_frame
from indirecta.inputs.types import Data
from indirecta.labels.languages import LANGUAGES
from indirecta.options import choose
from indirecta.output.atomic import refuse_overwriting
from indirecta.output.formats import (
    FORMATS,
    format_of,
    parts_of,
    sheets_of,
    text_of,
    write_text,
    write_workbook,
)
from indirecta.output.json_format import from_json
from indirecta.results.result import Result


def part_of(result: Result | Analysis, part: str) -> pd.DataFrame:
    parts = _sheets(result, None) if isinstance(result, Analysis) else parts_of(result)
    return parts[choose("part", part, parts)]


def rendered(value: Any, format: str, part: str | None = None) -> str:
    """A result, an analysis, a frame or a number as the text of a file."""
    if format == "xlsx":
        raise InputError("A workbook cannot go to the screen. Name a file with --output.")
    if format == "html":
        if part or not isinstance(value, Analysis):
            raise InputError("HTML is for the whole report of analyze. Choose another format.")
        from indirecta.report.page import as_html

        return as_html(value)
    if isinstance(value, Result | Analysis) and (part or format == "csv"):
        value = part_of(value, part or "table")
    return text_of(value, format)


def write_result(
    result: Data,
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    part: str | None = None,
    language: str | None = None,
) -> None:
    """Save a result, an analysis or a data frame.

    If the write fails, a file that was already there is left whole.

    Parameters
    ----------
    result
        A result, an analysis or a data frame.
    path
        The file to write.
    format
        "csv" (one table), "json" (the whole result, which `read_result()` opens), "xlsx" (a
        formatted sheet for each table, and one of notes), "table" (the printed worksheet) or, for
        an analysis, "html" (the report). By default the file's ending decides.
    part
        Write only this table: "table", "parameters" or one of the result's `details`. For an
        analysis, the name of any sheet of its workbook.
    language
        For an analysis, "en" or "es" in place of the language that it was made in.

    Returns
    -------
    nothing
        The file is written.
    """
    format = format_of(path) if format is None else choose("format", format, FORMATS)
    value = result if isinstance(result, Result | Analysis | float) else as_frame(result)
    if isinstance(value, Analysis):
        refuse_overwriting(path, value.inputs)
        value = _in_language(value, language)
    elif language is not None:
        raise InputError("language applies to an analysis. Leave it out.")
    if part is not None and not isinstance(value, Result | Analysis):
        raise InputError("part applies to a result, not to a single table. Leave it out.")
    if format == "xlsx":
        labels = value.by if isinstance(value, Result | Analysis) else ()
        write_workbook(_sheets(value, part), path, labels)
    else:
        write_text(rendered(value, format, part), path, format)


def _in_language(analysis: Analysis, language: str | None) -> Analysis:
    return in_language(analysis, choose("language", language or analysis.language, LANGUAGES))


def _sheets(value: Any, part: str | None) -> dict[str, pd.DataFrame]:
    if part:
        return {part: part_of(value, part)}
    if isinstance(value, Analysis):
        from indirecta.report.sheets import analysis_tables

        return analysis_tables(value)
    return sheets_of(value)


def read_result(path: str | os.PathLike[str]) -> Result | Analysis:
    """Open a result or an analysis that was saved as JSON.

    Parameters
    ----------
    path
        A file from `write_result()`, or from a command with `--format json`.

    Returns
    -------
    Result
        The result as it was saved, or the analysis.
    """
    try:
        return _rebuilt(from_json(Path(path).expanduser().read_text(encoding="utf-8-sig")))
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"Could not read {os.fspath(path)}: {error.strerror}.") from error
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"{os.fspath(path)} is not a result saved as JSON.") from error


def _rebuilt(record: dict[str, Any]) -> Result | Analysis:
    if "results" not in record:
        return Result.from_dict(record)
    results = {name: Result.from_dict(result) for name, result in record["results"].items()}
    return Analysis.from_dict(record | {"results": results})
