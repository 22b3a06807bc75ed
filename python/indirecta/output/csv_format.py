"""Frames as CSV that a spreadsheet will not run, and that `read_data` gives back unchanged."""

import re
from typing import Any

import numpy as np
import pandas as pd

from indirecta.labels.formula_guard import as_text_cell
from indirecta.labels.headers import kind_of

_LIKE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")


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
            guarded[name] = pd.Series([*map(as_text_cell, frame[name])], frame.index, dtype=object)
        elif dtype.kind == "f" and _looks_like_thousands(name, frame[name]):
            # 1.5860 cannot be taken for 1586.
            guarded[name] = frame[name].map("{:.4f}".format, na_action="ignore")
    guarded = guarded.rename(columns=as_text_cell)
    text = guarded.to_csv(index=False, lineterminator="\n")
    # A label's carriage return is quoted only if the lines end in one.
    return guarded.to_csv(index=False, lineterminator="\r\n") if "\r" in text else text
