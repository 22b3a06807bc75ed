"""A data frame that still looks like the printed table, as `read.csv` leaves it."""

import re
from collections.abc import Sequence
from typing import Any

import pandas as pd

from indirecta.files.rows import age_column
from indirecta.files.totals import may_have_totals, without_totals
from indirecta.labels.ages import parse_ages
from indirecta.labels.attrs import GROUPS, add_notes, labelled
from indirecta.labels.headers import kind_of, plain_name

# R writes X0, X10. and X15.19 for the headers 0, 10+ and 15-19.
_MADE_BY_R = re.compile(r"X(\d\d?)(\..*)?")


def with_plain_headers(frame: pd.DataFrame) -> pd.DataFrame:
    """Headers on several levels are joined, and numbers that R made into names are restored."""
    if isinstance(frame.columns, pd.MultiIndex):
        # pandas calls an empty header cell Unnamed.
        names = [
            " ".join(str(w) for w in header if w != "" and not str(w).startswith("Unnamed:"))
            for header in frame.columns
        ]
        note = "The levels of the header were joined."
    # X1, X2 and X3 alone are R's names for columns that had none.
    elif ("X0" in frame and "X1" in frame) or "X20.24" in frame:
        names = [_before_r(header) for header in frame.columns]
        note = "R's names for the columns, such as X0 and X20.24, were read as 0 and 20-24."
    else:
        return frame
    is_unique = len(set(names)) == len(names)
    return add_notes(frame.set_axis(names, axis=1), frame, note) if is_unique else frame


def _before_r(header: Any) -> Any:
    match = _MADE_BY_R.fullmatch(str(header))
    if not match:
        return header
    rest = match[2] or ""
    return match[1] + ("+" if rest == "." else re.sub(r"^\.+(?=\d)", "-", rest).replace(".", " "))


def with_finest_ages(frame: pd.DataFrame, by: Sequence[Any], age: Any = None) -> pd.DataFrame:
    """Totals and overlapping ages are checked and left out, as they are in a file."""
    headers = list(frame.columns)
    if not all(isinstance(header, str) for header in headers):
        return frame
    if age is None:
        place = age_column(headers, [])
        if place is None:
            place = age_column(headers, [frame[h].iloc[:200].tolist() for h in headers[:9]])
        if place is None:
            return frame
        age = headers[place]
    if not may_have_totals(*parse_ages(labelled(frame, age))):
        return frame
    named = {plain_name(str(name)) for name in (*by, *frame.attrs.get(GROUPS, ()))}
    # Areas whose age groups differ must not pass for one area's subtotals.
    labels = [
        header
        for header in headers
        if header not in (age, "flag")
        and kind_of(header) != "age"
        and (plain_name(header) in named or _holds_names(frame[header]))
    ]
    rows = range(1, len(frame) + 1)
    kept, notes = without_totals(frame.reset_index(drop=True), age, rows, True, labels)
    return frame if len(kept) == len(frame) else add_notes(kept, frame, *notes)


def _holds_names(cells: pd.Series) -> bool:
    if cells.dtype.kind != "O" or kind_of(str(cells.name)) in ("count", "measure"):
        return False
    return 2 * cells.astype(str).nunique() <= len(cells)
