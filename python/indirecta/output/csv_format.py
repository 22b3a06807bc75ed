"""Frames as CSV that a spreadsheet will not run."""

import re
from typing import Any

import pandas as pd

_FORMULA = re.compile(r"(?![+-]?[\d.]*\Z)\s*[=+\-@]")


def _as_text(cell: Any) -> Any:
    """A leading apostrophe is how spreadsheets mark text."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def to_csv(frame: pd.DataFrame) -> str:
    guarded = frame.copy()
    for name, dtype in frame.dtypes.items():
        if dtype.kind not in "fiubM":
            guarded[name] = pd.Series([*map(_as_text, frame[name])], frame.index, dtype=object)
    return guarded.rename(columns=_as_text).to_csv(index=False, lineterminator="\n")
