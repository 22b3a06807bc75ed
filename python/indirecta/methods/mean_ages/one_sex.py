"""Take one sex's rows from a table, or its mean age from a Result, that may hold both."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.inputs.columns import find_columns
from indirecta.inputs.parameters import parameter
from indirecta.inputs.populations import Populations
from indirecta.labels.attrs import labelled
from indirecta.labels.sexes import sex_labels
from indirecta.results.result import Result


def mean_age_parameter(
    populations: Populations,
    name: str,
    value: Any,
    low: float,
    high: float,
    *,
    needed: str,
    function: str,
    settings: Mapping[str, str],
) -> Array:
    """As `parameter`, but a Result must come from `function` and not contradict `settings`.

    A Result for both sexes gives the rows of `settings["sex"]`.
    """
    if isinstance(value, Result):
        if value.function != function:
            raise InputError(f"{name} takes a result of {function}, not of {value.function}.")
        for setting, wanted in settings.items():
            if value.settings.get(setting, wanted) != wanted:
                raise InputError(
                    f'{name} needs a result of {function} with {setting} "{wanted}", not '
                    f'"{value.settings[setting]}".'
                )
        if "sex" in settings and "sex" in value.by:
            value = one_sex(value, settings["sex"], name)
        flags = value.parameters["flag"].dropna().unique()
        if codes := sorted({code for text in flags for code in text.split(";") if code}):
            populations.notes.append(f"{name} is from a result flagged {', '.join(codes)}.")
    return parameter(populations, name, value, low, high, needed=needed)


def one_sex(result: Result, sex: str, purpose: str) -> Result:
    """A Result by sex, with its parameters cut down to one sex."""
    return replace(
        result,
        parameters=rows_of_sex(result.parameters, "sex", sex, purpose),
        by=[column for column in result.by if column != "sex"],
    )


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
