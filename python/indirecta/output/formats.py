"""A Result, a frame or a number in each format that it can be saved in."""

import os
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from indirecta.options import choose
from indirecta.output.atomic import replacing
from indirecta.output.csv_format import to_csv
from indirecta.output.frame_text import frame_as_text
from indirecta.output.json_format import to_json
from indirecta.output.worksheet import as_text
from indirecta.output.xlsx_format import Sheet, to_xlsx
from indirecta.results.result import Result

FORMATS = ("table", "csv", "json", "xlsx", "html")


def format_of(path: str | os.PathLike[str]) -> str:
    """The format that a file's ending asks for."""
    ending = Path(path).suffix.lower()[1:]
    return "table" if ending == "txt" else choose("file ending", ending, ["txt", *FORMATS[1:]])


def write_workbook(
    sheets: Mapping[str, Sheet], path: str | os.PathLike[str], labels: Collection[str] = ()
) -> None:
    """Save named frames as the formatted sheets of one xlsx file. `labels` are the by columns."""
    content = to_xlsx(sheets, labels)
    with replacing(path) as temporary:
        temporary.write_bytes(content)


def write_text(text: str, path: str | os.PathLike[str], format: str) -> None:
    # Without the byte-order mark, Excel garbles accents.
    encoding = "utf-8-sig" if format == "csv" and not text.isascii() else "utf-8"
    with replacing(path) as temporary:
        temporary.write_bytes(text.encode(encoding))


def parts_of(result: Result) -> dict[str, pd.DataFrame]:
    return {"table": result.table, "parameters": result.parameters, **result.details}


def text_of(value: Any, format: str) -> str:
    """As "json", "csv" or "table". Only a frame has a CSV form."""
    if format == "json":
        return to_json(value)
    if isinstance(value, Result):
        return as_text(value, most_rows=None) + "\n"
    if not isinstance(value, pd.DataFrame):
        return f"{value}\n"
    return to_csv(value) if format == "csv" else frame_as_text(value) + "\n"
