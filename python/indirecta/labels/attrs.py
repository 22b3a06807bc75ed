"""All that travels with a frame in `DataFrame.attrs`. No other key may be used.

A reader or a tabulation must give users a plain frame, yet an estimator needs to know a little
of where that frame came from. pandas drops `attrs` in many operations, such as a merge, so a
frame without them must still give the right numbers, or an error.

In R, each key but the last two is an attribute of the frame or its columns: see inputs/r_columns.
"""

import pandas as pd

# A list of sentences on what was done to make the frame. They join the notes of a Result.
NOTES = "indirecta_notes"
# A list of sentences on where the table stood in its file, and on what each of its parts is. With
# the columns that an estimator used, they are the account of a Result.
ACCOUNT = "indirecta_account"
# The paths of the files that the frame was read from, so that no output is written over one.
INPUTS = "indirecta_inputs"
# For each coded column of a Stata, SPSS or R table, a mapping from its codes to their labels.
VALUE_LABELS = "indirecta_value_labels"
# The columns that dplyr had grouped by. They stand for `by` when that is not given.
GROUPS = "indirecta_groups"
# True on a long table from R. The text of its result may stay as codes: see inputs/coded_text.py.
TAKES_CODES = "indirecta_takes_codes"


def add_notes(frame: pd.DataFrame, source: pd.DataFrame, *notes: str) -> pd.DataFrame:
    """Give a reshaped frame what its source carried, and say what was done to it."""
    frame.attrs = dict(source.attrs)
    for key in (NOTES, ACCOUNT):
        frame.attrs[key] = [*source.attrs.get(key, ()), *notes]
    return frame


def labelled(frame: pd.DataFrame, column: str) -> pd.Series:
    """A column with its codes replaced by their labels, if every code in it has one."""
    values = frame[column]
    labels = frame.attrs.get(VALUE_LABELS, {}).get(column)
    if not labels or not values.dropna().isin(list(labels)).all():
        return values
    names = [labels[code] for code in sorted(labels)]
    if len(set(names)) < len(names):
        return values
    return pd.Series(pd.Categorical(values.map(labels), categories=names), index=values.index)
