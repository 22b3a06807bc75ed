"""Weights that are exact in one model population, laid out as the printed tables are."""

from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.derivation.assumptions import Assumptions
from indirecta.methods.adult.coefficients.given import read_coefficients
from indirecta.methods.adult.coefficients.layouts import stored_rows
from indirecta.methods.adult.parents.brass_hill import END_SHIFT
from indirecta.methods.adult.parents.orphanhood_request import GESTATION
from indirecta.methods.adult.spouses.hill import equations_of
from indirecta.methods.adult.spouses.widowhood_request import RESPONDENT_SEX
from indirecta.methods.adult.survival import groups_used
from indirecta.options import as_list, number

# Two proportions that differ by less than this settle no weight.
_SMALLEST_FALL = 1e-9


def solve_weights(proportion_alive: Array, survival: Array) -> Array:
    """The W for which W P(n - 5) + (1 - W) P(n) is the true survival; NaN if there is none.

    W(n) = (survival - P(n)) / (P(n - 5) - P(n)).
    Brass and Hill (1973), Estimating adult mortality from orphanhood: their equation, solved for W.
    """
    younger, older = proportion_alive[..., :-1], proportion_alive[..., 1:]
    return (survival - older) / np.where(younger - older > _SMALLEST_FALL, younger - older, np.nan)


def brass_hill(assumed: Assumptions) -> pd.DataFrame:
    parent, printed = assumed.kin, stored_rows("brass_hill", assumed.kin)
    mean_ages, n = assumed.mean_ages(printed["mean_age"].unique()), np.unique(printed["n"])
    # The fathers' second equation takes over where its printed table starts.
    starts = printed.groupby("base_age")["mean_age"].min()
    bounds = np.clip([-np.inf, *starts.iloc[1:], np.inf], mean_ages[0], mean_ages[-1])
    mean_ages = np.union1d(mean_ages, bounds)
    return pd.concat(
        _equation(
            assumed,
            {"base_age": base, "end_age": base + n + END_SHIFT[parent], "n": n},
            "mean_age",
            mean_ages[(mean_ages >= low) & (mean_ages <= high)],
            -GESTATION * (parent == "father"),
        )
        for base, low, high in zip(starts.index, bounds, bounds[1:], strict=False)
        if high > low
    )


def first_born(assumed: Assumptions) -> pd.DataFrame:
    printed, index = stored_rows("first_born", assumed.kin), "mean_age_first_birth"
    ages = printed.drop_duplicates("n")
    return _equation(
        assumed,
        {name: ages[name].to_numpy() for name in ("base_age", "end_age", "n")},
        index,
        assumed.mean_ages(printed[index].unique()),
        -GESTATION * (assumed.kin == "father"),
    )


def hill(assumed: Assumptions) -> pd.DataFrame:
    """Both equations at Hill's own SMAMs, or the one that covers the user's."""
    equations = equations_of(read_coefficients(None, "hill", assumed.kin), assumed.kin)
    smams = {equation: equation.reference_smam for equation in equations}
    for given in as_list(assumed.given.get("smam")):
        smam = number("smam", given, equations[0].smams[0], equations[-1].smams[-1])
        smams = {[e for e in equations if smam >= e.smams[0]][-1]: smam}
    return pd.concat(
        _equation(
            assumed,
            {
                "respondent_sex": RESPONDENT_SEX[assumed.kin],
                "base_age": equation.base_age,
                "end_age": equation.end_ages,
                "reference_smam": smam,
                "n": equation.weights.n,
            },
            "spouse_mean_age",
            assumed.mean_ages(equation.weights.index),
            smam,
        )
        for equation, smam in smams.items()
    )


def _equation(
    assumed: Assumptions, by_n: dict[str, Any], index: str, mean_ages: Array, start: float
) -> pd.DataFrame:
    """A row for each n and mean age. The kin are exposed from the respondents' age `start`."""
    (population,) = assumed.populations()
    groups = groups_used(by_n["n"], two_groups=True)
    if assumed.integration == "bands":
        alive = population.by_bands(mean_ages, groups, start, assumed.kin)
    else:
        alive = population.proportion_alive(population.kin(mean_ages), groups, start)
    weights = solve_weights(alive, population.survival(by_n["base_age"], by_n["end_age"]))
    rows = pd.DataFrame(by_n).merge(pd.DataFrame({index: mean_ages}), how="cross")
    rows = rows.assign(weight=weights.T.ravel())
    return rows.assign(mean_age_from=mean_ages[0], mean_age_to=mean_ages[-1])
