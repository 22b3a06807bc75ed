"""Frames as CSV that a spreadsheet will not run, and that `read_data` gives back unchanged."""

import re
from typing import Any

import numpy as np
import pandas as pd

from indirecta.inputs.headers import kind_of

# A label that starts with apostrophes gets one more, so that taking one off is always right.
_FORMULA = re.compile(r"'*(?![+-]?[\d.]*\Z)\s*[=+\-@]")
_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


def _guarded(cell: Any) -> Any:
    """A leading apostrophe is how spreadsheets mark text."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _looks_like_thousands(name: Any, values: pd.Series) -> bool:
    known = values.dropna()
    return (
        kind_of(str(name)) != "measure"
        and len(known) > 0
        and all(_LIKE_THOUSANDS.fullmatch(str(value)) for value in np.asarray(known))
    )


def to_csv(frame: pd.DataFrame) -> str:
    guarded = frame.copy()
    for name, dtype in frame.dtypes.items():
        if dtype.kind not in "fiubM":
            guarded[name] = pd.Series([*map(_guarded, frame[name])], frame.index, dtype=object)
        elif dtype.kind == "f" and _looks_like_thousands(name, frame[name]):
            # 1.5860 cannot be taken for 1586.
            guarded[name] = frame[name].map("{:.4f}".format, na_action="ignore")
    guarded = guarded.rename(columns=_guarded)
    text = guarded.to_csv(index=False, lineterminator="\n")
    # A label's carriage return is quoted only if the lines end in one.
    return guarded.to_csv(index=False, lineterminator="\r\n") if "\r" in text else text
