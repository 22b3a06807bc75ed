"""Tell the sexes apart in a table that holds both."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from indirecta.errors import InputError
from indirecta.inputs.columns import find_columns, listed
from indirecta.inputs.frames import labelled
from indirecta.inputs.sex_labels import sex_labels

SEXES = ("female", "male")


def sex_column(frame: pd.DataFrame, columns: Any) -> tuple[Any, Any]:
    """The header of the column `sex`, if there is one, and the rest of the user's `columns`."""
    mapped = {}
    if isinstance(columns, Mapping) and "sex" in columns:
        columns = dict(columns)
        mapped["sex"] = columns.pop("sex")
    return find_columns(frame.columns, ["sex"], mapped)[0].get("sex"), columns


def rows_of_sex(frame: pd.DataFrame, header: Any, sex: str, purpose: str) -> pd.DataFrame:
    """The rows of one sex. A table with just one numeric code is taken on trust."""
    sexes = sex_labels(frame, header)
    if (sexes == sex).any():
        return frame[sexes == sex]
    labels = labelled(frame, header).drop_duplicates().tolist()
    if len(labels) == 1 and not sexes[0] and not isinstance(labels[0], str):
        return frame
    raise InputError(
        f"{purpose} needs {sex} respondents, but column {header!r} holds only {listed(labels)}. "
        'Give rows for that sex, and label the sexes "female" and "male".'
    )
