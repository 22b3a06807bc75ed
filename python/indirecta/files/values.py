"""Give each column of cells its type: numbers, dates or text."""

import datetime
import re
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from indirecta.files.numbers import OTHER_MARK, POINT, Marks, decimal_marks, is_number, read_number
from indirecta.labels.ages import OPEN_DASH, group_behind_date, parse_age
from indirecta.labels.headers import kind_of, usual_name
from indirecta.labels.marks import unmarked

DASHES = frozenset(("-", "--", "–", "—", "−", "‐", "‒"))
NO_VALUE = frozenset(("na", "n/a", "#n/a", "nan", "null", ".", "..", "...", "…", "n.d.", "s/d"))
# Where a dash is nil. For a mean age or a proportion alive, it is no value.
_NIL_MEASURES = ("rate", "parity", "proportion_dead")
_INTEGERS = re.compile(r"(?:(?:0|-?[1-9][0-9]{0,14})\n)*")
_DECIMALS = re.compile(r"(?:(?:-?(?:0|[1-9][0-9]*)\.[0-9]+(?:e[+-][0-9]+)?)?\n)*")
_PROVES_POINT = re.compile(r"^-?(?:0|[0-9]{4,})\..*|^.*\.(?![0-9]{3}$).*", re.MULTILINE)
_CODE = re.compile(r"0\d.*|\+.*|\d{16,}")


def typed_columns(
    headers: list[str], columns: Sequence[Sequence[Any]], age: int | None, decimal: str | None
) -> tuple[dict[str, Any], list[str]]:
    """The columns as arrays, and notes on how they were read. `age` is the column of ages."""
    typed: dict[str, Any] = {}
    notes: list[str] = []
    written: dict[str, Sequence[Any]] = {}
    evidence = []
    for position, (header, cells) in enumerate(zip(headers, columns, strict=True)):
        if position == age:
            typed[header] = _ages(cells, notes)
        elif plain := _plain_numbers(header, cells):
            typed[header] = plain[0]
            evidence.append(plain[1])
        elif _holds_numbers(header, distinct := dict.fromkeys(bare := _unmarked_numbers(cells))):
            written[header] = bare
            notes += _on_marks(header, cells, bare)
            evidence.append(Marks.of(header, (c for c in distinct if isinstance(c, str))))
        else:
            typed[header] = _labels(cells)
    marks, said = decimal_marks(evidence, decimal)
    for column, mark in zip(evidence, marks, strict=True):
        if column.header in written:
            typed[column.header] = _numbers(column.header, written[column.header], mark, notes)
    return {header: typed[header] for header in headers}, notes + said


def _plain_numbers(header: str, cells: Sequence[Any]) -> tuple[Any, Marks] | None:
    """A column as programs write it, without a look at each cell; None for any other."""
    try:
        text = "\n".join(cells) + "\n"
    except TypeError:
        return None
    if text.count("\n") != len(cells):
        return None
    if _INTEGERS.fullmatch(text):
        return np.array([*map(int, cells)], dtype=np.int64), Marks(header, {}, {})
    if kind_of(header) != "label" and _DECIMALS.fullmatch(text):
        proof = _PROVES_POINT.search(text)
        if proof:
            values = np.array([float(cell) if cell else np.nan for cell in cells])
            return values, Marks(header, {POINT: proof[0]}, {})
    return None


def _unmarked_numbers(cells: Sequence[Any]) -> Sequence[Any]:
    """362* is 362."""
    texts = (cell for cell in dict.fromkeys(cells) if isinstance(cell, str))
    bare = {text: unmarked(text) for text in texts if unmarked(text) != text}
    bare = {text: number for text, number in bare.items() if is_number(number)}
    return [bare.get(cell, cell) for cell in cells] if bare else cells


def _on_marks(header: str, cells: Sequence[Any], bare: Sequence[Any]) -> list[str]:
    if bare is not cells:
        pairs = dict.fromkeys(f"{c!r} as {b}" for c, b in zip(cells, bare, strict=True) if c != b)
        return [f"In column {header!r}, footnote marks were left out: {', '.join([*pairs][:9])}."]
    # In xls and ods, a raised digit shows only in that its cell is text.
    texts = [cell for cell in cells if isinstance(cell, str) and cell.isdecimal()]
    if texts and sum(not isinstance(cell, str) for cell in cells) > 3 * len(texts):
        return [
            f"In column {header!r}, {texts[0]} is stored as text among numbers. If its last digit "
            "is a raised footnote mark, delete that."
        ]
    return []


def _are_truths(cells: Iterable[Any]) -> bool:
    return all(str(cell).upper() in ("TRUE", "FALSE") for cell in cells)


def _holds_numbers(header: str, distinct: dict[Any, None]) -> bool:
    kind = kind_of(header)
    filled = [cell for cell in distinct if cell != ""]
    if any(isinstance(cell, datetime.date) for cell in filled) or _are_truths(distinct):
        return False
    if kind in ("count", "measure"):
        return True
    texts = [cell for cell in filled if isinstance(cell, str)]
    if any(_CODE.fullmatch(text) for text in texts):
        return False
    if kind == "label":
        # Codes 1.1 and 1.10 are two areas, and NA is Namibia.
        numbers = {float(text) for text in texts if re.fullmatch(r"-?[0-9]+(\.0)?", text)}
        return len(numbers) == len(texts)
    said = [cell for cell in filled if cell not in DASHES and str(cell).lower() not in NO_VALUE]
    numeric = sum(map(is_number, said))
    has_marks = any(not text.isdecimal() and is_number(text) for text in texts)
    return not filled or numeric == len(said) > 0 or (has_marks and 2 * numeric > len(said))


def _numbers(header: str, cells: Sequence[Any], decimal: str, notes: list[str]) -> Any:
    """A cell that is no number stays as text, for the estimator to name with its age and area."""
    is_nil = kind_of(header) != "measure" or usual_name(header) in _NIL_MEASURES

    def value(cell: Any) -> Any:
        if not isinstance(cell, str):
            return cell if is_number(cell) else str(cell)
        if cell in DASHES:
            return 0 if is_nil else np.nan
        if cell == "" or cell.lower() in NO_VALUE:
            return np.nan
        readings = (read_number(cell, mark) for mark in (decimal, OTHER_MARK[decimal]))
        return next((number for number in readings if number is not None), cell)

    texts = {cell: value(cell) for cell in dict.fromkeys(cells) if isinstance(cell, str)}
    if DASHES.intersection(texts):
        notes.append(f"In column {header!r}, a dash was read as {'zero' if is_nil else 'missing'}.")
    if unknown := [text for text in texts if text.lower() in NO_VALUE]:
        notes.append(f"In column {header!r}, {unknown[0]!r} was read as missing.")
    values = [texts[cell] if isinstance(cell, str) else value(cell) for cell in cells]
    types = set(map(type, values))
    if str in types:
        return pd.Series([None if item != item else str(item) for item in values])
    whole = types == {int} and max(map(abs, values)) < 2**63
    return np.array(values, dtype=np.int64 if whole else float)


def _labels(cells: Sequence[Any]) -> Any:
    filled = {cell for cell in cells if cell != ""}
    if all(isinstance(cell, datetime.date) for cell in filled):
        return pd.to_datetime([cell or None for cell in cells], errors="coerce")
    if _are_truths(cells):
        return np.array([str(cell).upper() == "TRUE" for cell in cells])
    return pd.Series([None if cell == "" else str(cell) for cell in cells])


def _ages(cells: Sequence[Any], notes: list[str]) -> Any:
    """Whole numbers if all are bare ages, and otherwise text with the dates undone."""
    labels = {cell: group_behind_date(cell) or str(cell) for cell in dict.fromkeys(cells)}
    undone = [f"{cell} as {group}" for cell, group in labels.items() if group != str(cell)]
    if undone:
        notes.append(
            f"Ages that a spreadsheet had turned into dates were read: {', '.join(undone)}."
        )
    # One label such as 85- is an open group, but 15-, 20-, 25- are lower bounds.
    dashed = {
        cell: match[1] for cell, text in labels.items() if (match := OPEN_DASH.fullmatch(text))
    }
    if len(dashed) > 2:
        labels |= dashed
    bare = {
        cell: parse_age(text)[0]
        for cell, text in labels.items()
        if is_number(text) and np.isfinite(parse_age(text)[0])
    }
    if len(bare) == len(labels):
        return np.array([bare[cell] for cell in cells], dtype=np.int64)
    if len(bare) == len(labels) - ("" in labels):
        return np.array([bare.get(cell, np.nan) for cell in cells], dtype=float)
    return pd.Series([labels[cell] or None for cell in cells])
