"""R data frames in and out of Python, through rpy2.

Columns are made plain by the R package's own code: rpy2's converter turns a character NA into a
sentinel, and knows nothing of labels.
"""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from indirecta.errors import InputError
from indirecta.inputs.r_columns import frame_from_plain, frame_to_plain
from indirecta.resources import resource


@cache
def _r() -> tuple[Any, Any]:
    """rpy2's low-level interface, which no active converter touches, and our R functions."""
    try:
        from rpy2 import rinterface
    except ImportError as error:
        raise ImportError(
            "R data frames need rpy2: install indirecta with its extra [r]."
        ) from error
    rinterface.initr_simple()
    helpers = rinterface.baseenv["new.env"](parent=rinterface.baseenv)
    rinterface.baseenv["sys.source"](str(resource("r-wrapper/R/plain-columns.R")), envir=helpers)
    return rinterface, helpers


def from_r(table: Any) -> pd.DataFrame:
    rinterface, helpers = _r()
    if not rinterface.baseenv["is.data.frame"](table)[0]:
        raise InputError("data must be an R data frame, not another kind of R object.")
    try:
        names, columns, groups, notes = helpers["plain_frame"](table)
    except rinterface.embedded.RRuntimeError as error:
        raise InputError(str(error).strip()) from error
    plain = [
        {"type": kind[0], "values": np.array(values), "levels": list(levels), "codes": list(codes)}
        for kind, values, levels, codes in columns
    ]
    return frame_from_plain(list(names), plain, list(groups), list(notes))


def to_r(frame: pd.DataFrame) -> Any:
    rinterface, helpers = _r()
    from rpy2 import robjects

    text, doubles = rinterface.StrSexpVector, rinterface.FloatSexpVector
    columns = [
        helpers["restore_column"](
            column["type"],
            doubles(column["values"].tolist()),
            text(column["levels"]),
            doubles(column["codes"]),
        )
        for column in frame_to_plain(frame)
    ]
    names = text([*map(str, frame.columns)])
    with robjects.default_converter.context():
        return robjects.DataFrame(
            helpers["restore_frame"](names, rinterface.ListSexpVector(columns))
        )
