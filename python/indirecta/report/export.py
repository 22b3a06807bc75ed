"""Save a result or an analysis, and open a saved one."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.analysis.result import Analysis
from indirecta.analysis.sentences import in_language
from indirecta.errors import InputError
from indirecta.inputs.frames import as_frame
from indirecta.inputs.types import Data
from indirecta.labels.attrs import INPUTS
from indirecta.labels.languages import LANGUAGES
from indirecta.options import choose
from indirecta.output.atomic import refuse_overwriting
from indirecta.output.formats import (
    FORMATS,
    format_of,
    parts_of,
    text_of,
    write_text,
    write_workbook,
)
from indirecta.output.json_format import from_json
from indirecta.output.xlsx_format import Sheet
from indirecta.results.result import Result


def part_of(result: Result | Analysis, part: str) -> pd.DataFrame:
    if isinstance(result, Analysis):
        from indirecta.report.sheets import analysis_tables

        parts = analysis_tables(result)
    else:
        parts = parts_of(result)
    return parts[choose("part", part, parts)]


def rendered(value: Any, format: str, part: str | None = None, language: str | None = None) -> str:
    """A result, an analysis, a frame or a number as the text of a file."""
    if format == "xlsx":
        raise InputError("A workbook cannot go to the screen. Name a file with --output.")
    _require_page(format, language)
    if format == "html":
        if part or not isinstance(value, Result | Analysis):
            raise InputError("HTML is for a whole result or analysis. Choose another format.")
        if isinstance(value, Result):
            from indirecta.report.result_page import result_html

            return result_html(value, choose("language", language or "en", LANGUAGES))
        from indirecta.report.page import as_html

        return as_html(value)
    if isinstance(value, Result | Analysis) and (part or format == "csv"):
        value = part_of(value, part or "table")
    return text_of(value, format)


def _require_page(format: str, language: str | None) -> None:
    if language is not None and format != "html":
        raise InputError(
            "language applies to an analysis, or to a result's page or workbook. Leave it out, or "
            "write HTML or xlsx."
        )


def write_result(
    result: Data,
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    part: str | None = None,
    language: str | None = None,
) -> None:
    """Save a result, an analysis or a data frame.

    A file that the result was read from is never written over. If the write fails, a file that was
    already there is left whole.

    Parameters
    ----------
    result
        A result, an analysis or a data frame.
    path
        The file to write.
    format
        "csv" (one table), "json" (the whole result, which `read_result()` opens), "xlsx" (a
        sheet for each table, a summary and a key), "table" (the printed worksheet) or
        "html" (a result's page, or an analysis's report). By default the file's ending decides.
    part
        Write only this table: "table", "parameters" or one of the result's `details`. For an
        analysis, the name of any sheet of data in its workbook.
    language
        For an analysis, "en", "es" or "fr" in place of the language that it was made in. For
        a result, the language of its page or workbook.

    Returns
    -------
    nothing
        The file is written.

    Examples
    --------
    >>> import indirecta as ind
    >>> mothers = ind.orphanhood(ind.load_example("honduras_1983"))
    >>> ind.write_result(mothers, "mothers.xlsx")
    """
    format = format_of(path) if format is None else choose("format", format, FORMATS)
    value = result if isinstance(result, Result | Analysis | float) else as_frame(result)
    refuse_overwriting(path, _inputs_of(value))
    if isinstance(value, Analysis):
        value, language = _in_language(value, language), None
    if not (format == "xlsx" and isinstance(value, Result) and part is None):
        _require_page(format, language)
    if part is not None and not isinstance(value, Result | Analysis):
        raise InputError("part applies to a result, not to a single table. Leave it out.")
    if format == "xlsx":
        labels = value.by if isinstance(value, Result | Analysis) else ()
        write_workbook(_sheets(value, part, language), path, labels)
    else:
        write_text(rendered(value, format, part, language), path, format)


def _inputs_of(value: Any) -> list[Any]:
    if isinstance(value, Analysis):
        return [*value.inputs, *(path for one in value.results.values() for path in one.inputs)]
    return list(
        value.inputs if isinstance(value, Result) else getattr(value, "attrs", {}).get(INPUTS, ())
    )


def _in_language(analysis: Analysis, language: str | None) -> Analysis:
    return in_language(analysis, choose("language", language or analysis.language, LANGUAGES))


def _sheets(value: Any, part: str | None, language: str | None) -> Mapping[str, Sheet]:
    if part:
        return {part: part_of(value, part)}
    if isinstance(value, Analysis):
        from indirecta.report.analysis_book import analysis_book

        return analysis_book(value)
    if isinstance(value, Result):
        from indirecta.report.result_book import result_book

        return result_book(value, choose("language", language or "en", LANGUAGES))
    return {"table": value if isinstance(value, pd.DataFrame) else pd.DataFrame({"value": [value]})}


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

    Examples
    --------
    >>> import indirecta as ind
    >>> ind.write_result(ind.model_life_table(level=13), "west.json")
    >>> ind.read_result("west.json")
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path must be the name of a file, not {type(path).__name__}.")
    try:
        value = _rebuilt(from_json(Path(os.path.expanduser(path)).read_text(encoding="utf-8-sig")))
        # What cannot be printed has lost a part, or has one of the wrong kind.
        repr(value)
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"Could not read {os.fspath(path)}: {error.strerror}.") from error
    except (
        ValueError,
        LookupError,
        TypeError,
        AttributeError,
        RecursionError,
        OverflowError,
    ) as error:
        raise InputError(
            f"{os.fspath(path)} is not a result saved as JSON, or has been changed since."
        ) from error
    return value


def _result(record: dict[str, Any]) -> Result:
    result = Result.from_dict(record)
    texts = [result.function, result.title, result.citation, result.estimate]
    frames = [result.table, result.parameters, *result.details.values()]
    if not all(isinstance(text, str) for text in (*texts, *result.notes, *result.account)):
        raise TypeError("a text is missing")
    if not all(isinstance(frame, pd.DataFrame) for frame in frames):
        raise TypeError("a table is missing")
    return result


def _rebuilt(record: dict[str, Any]) -> Result | Analysis:
    if "results" not in record:
        return _result(record)
    results = {name: _result(result) for name, result in record["results"].items()}
    whole = {"whole": _rebuilt(record["whole"])} if "whole" in record else {}
    return Analysis.from_dict(record | {"results": results} | whole)
