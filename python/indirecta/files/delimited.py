"""Split CSV and TSV text into cells."""

import csv
import io
import re
from collections import Counter

from indirecta.errors import InputError
from indirecta.files.aligned import aligned_cells, is_aligned
from indirecta.files.limits import require_few_cells
from indirecta.files.messages import with_option
from indirecta.files.numbers import is_number
from indirecta.labels.classes import is_year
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
    """The rows of delimited or aligned text, each as long as it was written."""
    found = detect_delimiter(text) if delimiter is None else _named(delimiter)
    if declared := _DECLARATION.match(text):
        text = text[declared.end() :]
    elif delimiter is None and is_aligned(text[:100_000].splitlines()[:_SAMPLE_LINES], found):
        require_few_cells(text.count("\n"), 1)
        if (aligned := aligned_cells(text.splitlines())) is not None:
            return aligned
        text, found = "\n".join(map(str.strip, text.splitlines())), " "
    count = max(text.count("\n"), text.count("\r"), 1)
    require_few_cells(count, text.count(found) // count + 1)
    lines = list(io.StringIO(text.replace("\0", ""), newline=""))
    rows: list[list[str]] = []
    done = 0
    while done < len(lines):
        start = done
        reader = csv.reader(lines[start:], delimiter=found, skipinitialspace=True, strict=True)
        try:
            for row in reader:
                rows.append(row)
                done = start + reader.line_num
        except csv.Error as error:
            rows.append([_as_prose(lines[done], found, len(rows) + 1, error)])
            done += 1
    return rows


def _as_prose(line: str, delimiter: str, number: int, error: csv.Error) -> str:
    """A title or note may have quotation marks of its own. A row with figures may not."""
    cells = [cell.strip('" \r\n') for cell in line.split(delimiter)]
    if any(is_number(cell) and not is_year(cell) for cell in cells) or len(line) > 10_000:
        raise InputError(
            f"Row {number} cannot be split into cells ({error}). Look for a stray quotation mark, "
            f"or name the separator, if it is not {delimiter!r}: "
            f"{with_option('delimiter', 'MARK')}.",
            argument="delimiter",
        ) from error
    return line.strip().rstrip(delimiter)


def _named(delimiter: str) -> str:
    mark = (_DELIMITERS | {"\\t": "\t", "space": " "}).get(str(delimiter).lower(), delimiter)
    if not isinstance(mark, str) or len(mark) != 1 or mark in '"\r\n':
        raise InputError(f'delimiter must be one character or "tab", not {delimiter!r}.')
    return mark
