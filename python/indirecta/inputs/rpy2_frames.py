"""R data frames in and out of Python, through rpy2.

Columns are made plain by the R package's own code: rpy2's converter turns a character NA into a
sentinel, and knows nothing of labels.
"""

from functools import cache
from typing import Any

import pandas as pd

from indirecta.errors import InputError
from indirecta.inputs.r_columns import frame_for_r, frame_from_r
from indirecta.inputs.r_format import serialized, unserialized
from indirecta.resources import resource


@cache
def _r() -> tuple[Any, Any]:
    """rpy2's low-level interface, which no active converter touches, and our R functions."""
    try:
        from rpy2 import rinterface
    except ModuleNotFoundError as error:
        raise ImportError(
            "R data frames need rpy2: install indirecta with its extra [r]."
        ) from error
    except ImportError as error:
        raise ImportError(
            f"rpy2 could not load this R: {error}. With R older than 4.5, install rpy2 3.5: "
            'pip install "rpy2<3.6".'
        ) from error
    # rpy2 3.6 has only initr. That of 3.5 warns of each variable that R has set.
    getattr(rinterface, "initr_simple", rinterface.initr)()
    helpers = rinterface.baseenv["new.env"](parent=rinterface.baseenv)
    rinterface.baseenv["sys.source"](str(resource("r-wrapper/R/plain-columns.R")), envir=helpers)
    return rinterface, helpers


def from_r(table: Any) -> pd.DataFrame:
    rinterface, helpers = _r()
    if not rinterface.baseenv["is.data.frame"](table)[0]:
        raise InputError("data must be an R data frame, not another kind of R object.")
    try:
        stream = helpers["frame_as_integers"](table)
    except rinterface.embedded.RRuntimeError as error:
        raise InputError(str(error).strip()) from error
    return frame_from_r(unserialized(bytes(stream.memoryview())))


def to_r(frame: pd.DataFrame) -> Any:
    rinterface, helpers = _r()
    from rpy2 import robjects

    stream = rinterface.ByteSexpVector.from_memoryview(memoryview(serialized(frame_for_r(frame))))
    with robjects.default_converter.context():
        return robjects.DataFrame(helpers["restored"](stream))
