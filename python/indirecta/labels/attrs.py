"""All that travels with a frame in `DataFrame.attrs`. No other key may be used.

A reader or a tabulation must give users a plain frame, yet an estimator needs to know a little
of where that frame came from. pandas drops `attrs` in many operations, such as a merge, so a
frame without them must still give the right numbers, or an error.

In R, each key but GROUPS is an attribute of the frame or its columns; see inputs/r_columns.py.
"""

import pandas as pd

# A list of sentences on what was done to make the frame. They join the notes of a Result.
NOTES = "indirecta_notes"
# For each coded column of a Stata, SPSS or R table, a mapping from its codes to their labels.
VALUE_LABELS = "indirecta_value_labels"
# The columns that dplyr had grouped by. They stand for `by` when that is not given.
GROUPS = "indirecta_groups"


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
