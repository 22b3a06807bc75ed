"""A made-up population of mothers by time since their first birth, whose mortality is known."""

import numpy as np
import pandas as pd

import indirecta as ind


def west(level):
    """Ages and survivors of both sexes. Infants' deaths crowd into the first months."""
    table = ind.model_life_table(level=level, sex="both").table
    lx = table["lx"].to_numpy() / table["lx"].iloc[0]
    months = np.linspace(0, 1, 25)[:-1]
    return np.r_[months, table["age"][1:]], np.r_[1 - (1 - lx[1]) * months**0.3, lx[1:]]


def by_first_birth(level=15, mothers=2000):
    """Later births come at 0.33 a year from a year after the first, and taper off."""
    step = 1 / 24
    since = np.arange(step / 2, 25, step)
    later_births = np.where(since > 1, 0.33 * (1 - since / 28), 0) * step
    ages, lx = west(level)
    dying = 1 - np.interp(since, ages, lx)
    born = 1 + np.cumsum(later_births)
    dead = dying + np.convolve(later_births, dying)[: len(since)]
    return pd.DataFrame(
        {
            "years_since_first_birth": np.arange(0, 25, 5),
            "women": mothers,
            "children_born": mothers * born.reshape(5, -1).mean(axis=1),
            "children_dead": mothers * dead.reshape(5, -1).mean(axis=1),
        }
    )
