"""The sexes: their names and codes, and their labels in four languages."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.labels.attrs import labelled
from indirecta.labels.headers import plain_name

TWO_SEXES = ("female", "male")
SEXES = (*TWO_SEXES, "both")
# A sex is coded by its place in SEXES.
FEMALE, MALE, BOTH, UNKNOWN = 0, 1, 2, -1

_WORDS = {
    "female": "f female females woman women girl girls mujer mujeres ninas femenino feminino "
    "femenina feminina feminin feminine femme femmes filles mulher mulheres meninas",
    "male": "h male males man men boy boys hombre hombres masculino masculina masculin masculine "
    "homme hommes garcons homem homens varon varones",
    "both": "both both_sexes total ambos ambos_sexos ambos_os_sexos ensemble deux_sexes "
    "les_deux_sexes persons",
}
_SEX_OF_WORD = {word: sex for sex, words in _WORDS.items() for word in words.split()}


def sex_named(text: str) -> str:
    """The sex that a text names by itself, as no single letter and no "Total" does."""
    word = plain_name(text)
    return "" if len(word) < 2 or word in ("total", "ensemble") else _SEX_OF_WORD.get(word, "")


def sex_labels(frame: pd.DataFrame, header: Any) -> Array:
    """Each row's sex: "female", "male", "both", or "" where its label does not tell."""
    codes, labels = pd.factorize(labelled(frame, header))
    words = [plain_name(str(label)) for label in labels]
    # M is male beside F, but mujer beside H.
    m = "male" if "f" in words else "female" if "h" in words else ""
    return np.array([*(m if w == "m" else _SEX_OF_WORD.get(w, "") for w in words), ""])[codes]


def for_each_sex(sexes: Array, compute: Callable[[str], Array]) -> Array:
    """Give each population the value computed for its own sex."""
    first, *others = np.unique(sexes).tolist()
    values = compute(SEXES[first])
    for code in others:
        values = np.where(sexes == code, compute(SEXES[code]), values)
    return values
