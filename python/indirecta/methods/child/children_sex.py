"""The children's sex in each population, and common indices from that sex's model tables."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.indices import CHILD, IndexScale
from indirecta.inputs.population_sexes import sex_header, sexes_in_column
from indirecta.inputs.populations import Populations
from indirecta.labels.headers import plain_name
from indirecta.labels.sexes import FEMALE, SEXES, sex_labels

_HEADER_WORDS = {"sex", "sexo", "sexe", "gender"}


def children_sex(populations: Populations, sex: Any) -> Array:
    """Each population's place in SEXES, shaped (populations, 1)."""
    if sex is None and (header := sex_header(populations)) is not None:
        codes = sexes_in_column(populations, header)
        taken = f"Column {header!r} was taken for the children's sex."
        if (codes == FEMALE).all():
            populations.warnings.append(f'{taken} If it is the mothers\', give sex="both".')
        else:
            populations.notes.append(taken)
        return codes
    name = "both" if sex is None else plain_name(str(sex))
    if name not in SEXES:
        if isinstance(sex, str) and sex in populations.headers:
            return sexes_in_column(populations, sex)
        raise InputError(
            f"Unknown sex {sex!r}. Use one of {', '.join(SEXES)}, or the name of a column. The "
            f"data has: {listed(populations.headers)}."
        )
    header = sex_header(populations)
    # A column of females may describe the mothers, but one of males cannot.
    if name == "female" and header is not None and header not in populations.by:
        populations.reject_rows(
            sex_labels(populations.frame, header) == "male",
            lambda _: (
                f'Column {header!r} says male, but sex is "female". The argument picks no rows: '
                f"keep the girls' rows, or leave it out and add {header!r} to by."
            ),
        )
    for header in populations.by:
        if not _tells_sexes_apart(populations, header):
            continue
        if sex is None:
            raise InputError(
                f"The by column {header!r} seems to hold a sex. If it is the children's, give "
                f'sex="{header}", so that each gets its own model life tables; if not, sex="both".'
            )
        populations.warnings.append(
            f'Every {header!r} was given the model life tables for sex="{name}". If that column '
            f'is the children\'s sex, give sex="{header}".'
        )
    return np.full((populations.size, 1), SEXES.index(name))


def _tells_sexes_apart(populations: Populations, header: Any) -> bool:
    labels = pd.Series(populations.labels()[header]).unique()
    if _HEADER_WORDS.intersection(plain_name(str(header)).split("_")):
        return len(labels) > 1
    if len(labels) > len(SEXES):
        return False
    return {"female", "male"} <= set(sex_labels(populations.frame, header))


@dataclass(frozen=True)
class ScalesBySex:
    """The conversion to common indices for each sex that the data has."""

    scales: dict[int, IndexScale]

    @property
    def settings(self) -> dict[str, Any]:
        return next(iter(self.scales.values())).settings

    def __call__(self, q: Array, to_age: Array, sex: Array) -> Estimates:
        birth, survival = np.zeros(1), 1 - q
        (_, first), *others = self.scales.items()
        found = first(survival, birth, to_age, CHILD)
        for code, scale in others:
            own, applies = scale(survival, birth, to_age, CHILD), sex == code
            found = Estimates(
                {k: np.where(applies, own.table[k], v) for k, v in found.table.items()},
                flags={k: np.where(applies, own.flags[k], v) for k, v in found.flags.items()},
            )
        return found
