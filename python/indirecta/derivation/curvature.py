"""Henry's beta for each of a set of life tables."""

import pandas as pd

from indirecta.derivation.assumptions import Assumptions
from indirecta.methods.adult.kin import SEX_OF
from indirecta.methods.adult.parents import henry_beta


def henry(assumed: Assumptions) -> pd.DataFrame:
    """The three points of each parabola go with its beta, so the table needs no life table."""
    n, ages, frames = henry_beta.CHILD_AGES, henry_beta.PARABOLA_AGES, []
    for table in assumed.mortality.tables:
        points = [table(age + n) / table(age) for age in ages]
        columns = {
            "family": table.standard.name,
            "sex": SEX_OF[assumed.kin],
            "child_age": n,
            "e0": table.e0,
            "beta": henry_beta.beta_of(*points),
            **dict(zip(henry_beta.POINTS, points, strict=True)),
        }
        frames.append(pd.DataFrame(columns))
    return pd.concat(frames).assign(mean_age_from=float(ages[0]), mean_age_to=float(ages[-1]))
