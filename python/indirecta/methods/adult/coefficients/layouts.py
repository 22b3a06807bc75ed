"""How each kin method's table of coefficients is laid out."""

from dataclasses import dataclass
from functools import cache

import pandas as pd

from indirecta.methods.adult.kin import SEX_OF
from indirecta.store import stored_table


@dataclass(frozen=True)
class Layout:
    """One row for each `part`, n and `index`. `table` is the stored one, and may name the kin."""

    table: str
    values: tuple[str, ...]
    index: str | None = None
    part: str | None = None
    n: str = "n"

    @property
    def keys(self) -> list[str]:
        return [name for name in (self.part, self.n, self.index) if name]

    @property
    def columns(self) -> list[str]:
        return [*self.keys, *self.values]


_AGES_AND_WEIGHT = ("base_age", "end_age", "weight")
LAYOUTS = {
    "manual_x": Layout("manual_x_orphanhood", ("a", "b", "c")),
    "brass_hill": Layout("brass_hill_{kin}_weights", ("weight",), "mean_age", "base_age"),
    "timaeus": Layout(
        "timaeus_orphanhood", ("base_age", "const", "mean_age", "s_younger", "s_older")
    ),
    "first_born": Layout("hill_first_born_weights", _AGES_AND_WEIGHT, "mean_age_first_birth"),
    "eldest": Layout("hill_eldest_weights", _AGES_AND_WEIGHT, "mean_age_first_birth", "equation"),
    "henry": Layout("henry_beta", ("beta",), n="child_age"),
    "luy": Layout("luy_orphanhood", ("weight", "t_log_alive", "t_const"), "mean_age", n="age"),
    "hill": Layout(
        "hill_widowhood_weights",
        ("end_age", "reference_smam", "weight"),
        "spouse_mean_age",
        "base_age",
    ),
    "hill_trussell": Layout(
        "hill_trussell_widowhood", ("base_age", "const", "smam_female", "smam_male", "not_widowed")
    ),
}


def rows_for(table: pd.DataFrame, kin: str) -> pd.DataFrame:
    """The rows that no column gives to another parent or spouse."""
    sex = SEX_OF[kin]
    other_sex = "male" if sex == "female" else "female"
    wanted = {"parent": kin, "spouse": kin, "sex": sex, "respondent_sex": other_sex}
    for column, value in wanted.items():
        if column in table:
            table = table[table[column].isna() | table[column].isin([value])]
    return table


@cache
def stored_rows(method: str, kin: str) -> pd.DataFrame:
    """The published coefficients, shared: callers must not change them."""
    suffix = "_wives" * ((method, kin) == ("hill_trussell", "wife"))
    return rows_for(stored_table(LAYOUTS[method].table.format(kin=kin) + suffix), kin)
