"""Split CSV and TSV text into cells."""

import csv
import io
import re
from collections import Counter

from indirecta.errors import InputError
from indirecta.files.limits import require_few_cells
from indirecta.files.messages import with_option
from indirecta.labels.headers import usual_name

# A comma comes last because it may be a decimal mark.
_DELIMITERS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ","}
_DECLARATION = re.compile(r'"?sep=(.)"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE_LINES = 60


def detect_delimiter(text: str) -> str:
    """The delimiter of a file that starts with this text.

    It is the one that brings out most known headers, and then most rows of one length.
    """
    if declared := _DECLARATION.match(text):
        return declared[1]
    lines = text[:100_000].splitlines()[:_SAMPLE_LINES]

    def merit(delimiter: str) -> tuple[int, int]:
        split = (next(csv.reader([line.replace("\0", "")], delimiter=delimiter)) for line in lines)
        rows = [row for row in split if len(row) > 1]
        known = (sum(usual_name(cell) is not None for cell in row[:30]) for row in rows)
        return max(known, default=0), max(Counter(map(len, rows)).values(), default=0)

    merits = {delimiter: merit(delimiter) for delimiter in _DELIMITERS.values()}
    best = max(merits, key=merits.__getitem__)
    return best if any(merits[best]) else ","


def split_cells(text: str, delimiter: str | None) -> list[list[str]]:
    """The rows of delimited text, each as long as it was written."""
    delimiter = detect_delimiter(text) if delimiter is None else _named(delimiter)
    if declared := _DECLARATION.match(text):
        text = text[declared.end() :]
    lines = max(text.count("\n"), text.count("\r"), 1)
    require_few_cells(lines, text.count(delimiter) // lines + 1)
    stream = io.StringIO(text.replace("\0", ""), newline="")
    rows: list[list[str]] = []
    try:
        for row in csv.reader(stream, delimiter=delimiter, skipinitialspace=True, strict=True):
            rows.append(row)
    except csv.Error as error:
        raise InputError(
            f"Row {len(rows) + 1} cannot be split into cells ({error}). Look for a stray quotation "
            f"mark, or name the separator: {with_option('delimiter', ';')}, for instance."
        ) from error
    return rows


def _named(delimiter: str) -> str:
    mark = (_DELIMITERS | {"\\t": "\t", "space": " "}).get(str(delimiter).lower(), delimiter)
    if not isinstance(mark, str) or len(mark) != 1 or mark in '"\r\n':
        raise InputError(f'delimiter must be one character or "tab", not {delimiter!r}.')
    return mark
