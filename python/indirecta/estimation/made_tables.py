"""What a table that a method makes for another method carries with it."""

import pandas as pd

from indirecta.labels.attrs import ACCOUNT, INPUTS, NOTES
from indirecta.results.result import Result

_MADE = "A new table was made from this, and any further lines are about the new one."


def with_account(frame: pd.DataFrame, result: Result) -> pd.DataFrame:
    """The frame, with the notes of the work that made it and the account of that work's input."""
    frame.attrs[NOTES] = list(dict.fromkeys(result.notes))
    frame.attrs[ACCOUNT] = [*result.account, _MADE]
    frame.attrs[INPUTS] = list(result.inputs)
    return frame
