"""Tell the sexes apart in a table that holds both."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.inputs.columns import find_columns, listed, plain_name
from indirecta.inputs.frames import labelled

SEXES = ("female", "male")
_WORDS = {
    "female": "f female females woman women mujer mujeres femenino feminino feminin femme femmes "
    "mulher mulheres",
    "male": "h male males man men hombre hombres masculino masculin homme hommes homem homens",
}
_SEX_OF_WORD = {word: sex for sex, words in _WORDS.items() for word in words.split()}


def sex_column(frame: pd.DataFrame, columns: Any) -> tuple[Any, Any]:
    """The header of the column `sex`, if there is one, and the rest of the user's `columns`."""
    mapped = {}
    if isinstance(columns, Mapping) and "sex" in columns:
        columns = dict(columns)
        mapped["sex"] = columns.pop("sex")
    return find_columns(frame.columns, ["sex"], mapped)[0].get("sex"), columns


def sex_of_rows(frame: pd.DataFrame, header: Any) -> Array:
    """Each row's sex, "female" or "male", or "" where its label does not tell."""
    codes, labels = pd.factorize(labelled(frame, header))
    words = [plain_name(str(label)) for label in labels]
    # M is male beside F, but mujer beside H.
    m = "male" if "f" in words else "female" if "h" in words else ""
    return np.array([*(m if w == "m" else _SEX_OF_WORD.get(w, "") for w in words), ""])[codes]


def rows_of_sex(frame: pd.DataFrame, header: Any, sex: str, purpose: str) -> pd.DataFrame:
    """The rows of one sex. A table with just one numeric code is taken on trust."""
    sexes = sex_of_rows(frame, header)
    if (sexes == sex).any():
        return frame[sexes == sex]
    labels = labelled(frame, header).drop_duplicates().tolist()
    if len(labels) == 1 and not sexes[0] and not isinstance(labels[0], str):
        return frame
    raise InputError(
        f"{purpose} needs {sex} respondents, but column {header!r} holds only {listed(labels)}. "
        'Give rows for that sex, and label the sexes "female" and "male".'
    )
