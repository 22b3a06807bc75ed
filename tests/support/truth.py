"""Simulated answers, and the survival that an estimator should find in them."""

import numpy as np

import indirecta as ind


def true_survival(table, sex, e0):
    """Each row's ratio in the West table whose women have this life expectancy."""
    level = ind.model_life_table(e0=e0).parameters["level"][0]
    lx = ind.model_life_table(level=level, sex=sex).table
    start, end = (np.interp(table[age], lx["age"], lx["lx"]) for age in ("from_age", "to_age"))
    return end / start
