"""Save results, and open saved ones."""

import os
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.analysis.result import Analysis
from indirecta.errors import InputError
from indirecta.inputs.frames import as_frame
from indirecta.inputs.options import choose
from indirecta.inputs.types import Data
from indirecta.output.atomic import replacing
from indirecta.output.csv_format import to_csv
from indirecta.output.json_format import from_json, to_json
from indirecta.output.result import Result
from indirecta.output.worksheet import as_text
from indirecta.output.xlsx_format import result_sheets, to_xlsx

FORMATS = ("table", "csv", "json", "xlsx", "html")


def format_of(path: str | os.PathLike[str]) -> str:
    """The format that a file's ending asks for."""
    ending = Path(path).suffix.lower()[1:]
    return "table" if ending == "txt" else choose("file ending", ending, ["txt", *FORMATS[1:]])


def part_of(result: Result | Analysis, part: str) -> pd.DataFrame:
    if isinstance(result, Analysis):
        parts = _sheets(result, None)
    else:
        parts = {"table": result.table, "parameters": result.parameters, **result.details}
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
    if format == "json":
        return to_json(value)
    if isinstance(value, Result):
        return as_text(value, most_rows=None) + "\n"
    if not isinstance(value, pd.DataFrame):
        return f"{value}\n"
    return to_csv(value) if format == "csv" else value.to_string(index=False, na_rep="") + "\n"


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
        return
    text = rendered(value, format, part)
    # Without the byte-order mark, Excel garbles accents.
    encoding = "utf-8-sig" if format == "csv" and not text.isascii() else "utf-8"
    with replacing(path) as temporary:
        temporary.write_bytes(text.encode(encoding))


def refuse_overwriting(target: str | os.PathLike[str], inputs: Iterable[Any]) -> None:
    files = [path for path in inputs if isinstance(path, str | Path) and os.path.isfile(path)]
    own = Path(target).expanduser()
    if own.is_file() and any(own.samefile(path) for path in files):
        raise InputError(f"{target} is an input and would be overwritten. Choose another name.")


def _in_language(analysis: Analysis, language: str | None) -> Analysis:
    from indirecta.report.sentences import in_language
    from indirecta.report.words import LANGUAGES

    return in_language(analysis, choose("language", language or analysis.language, LANGUAGES))


def _sheets(value: Any, part: str | None) -> dict[str, pd.DataFrame]:
    if part:
        return {part: part_of(value, part)}
    if isinstance(value, Analysis):
        from indirecta.report.sheets import analysis_tables

        return analysis_tables(value)
    if isinstance(value, Result):
        return result_sheets(value)
    return {"table": value if isinstance(value, pd.DataFrame) else pd.DataFrame({"value": [value]})}


def write_workbook(
    sheets: Mapping[str, pd.DataFrame], path: str | os.PathLike[str], labels: Collection[str] = ()
) -> None:
    """Save named frames as the formatted sheets of one xlsx file. `labels` are the by columns."""
    content = to_xlsx(sheets, labels)
    with replacing(path) as temporary:
        temporary.write_bytes(content)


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
        return from_json(Path(path).expanduser().read_text(encoding="utf-8-sig"))
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"Could not read {os.fspath(path)}: {error.strerror}.") from error
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"{os.fspath(path)} is not a result saved as JSON.") from error
