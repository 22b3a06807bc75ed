"""A stable population by single age, built on a fine grid with no formula of the estimators."""

import numpy as np
import pandas as pd

import indirecta as ind

STEP = 0.05
FINE = np.arange(0, 110, STEP) + STEP / 2


def survivors(e0, sex="female"):
    """West l(x) at the fine ages, and the table that it comes from."""
    table = ind.model_life_table(e0=e0, sex=sex, edition=1983)
    ages, lx = table.table["age"].to_numpy(float), table.table["lx"].to_numpy()
    # Infants die early in the year, and children early in the four years after it.
    early = [lx[0] - 0.6 * (lx[0] - lx[1]), *(lx[1] - np.array([0.5, 0.75]) * (lx[1] - lx[2]))]
    ages, lx = np.insert(ages, [1, 2, 2], [0.1, 2, 3]), np.insert(lx, [1, 2, 2], early)
    return np.exp(np.interp(FINE, ages, np.log(lx / lx[0]), right=-np.inf)), table


def schedule(tfr):
    """Fertility rates at the fine ages."""
    shape = np.where((FINE > 15) & (FINE < 48), (FINE - 15) * (48 - FINE) ** 2, 0)
    return tfr * shape / (shape.sum() * STEP)


def summed(density, width):
    return density.reshape(-1, round(width / STEP)).sum(axis=1) * STEP


def stable_people(e0, tfr, births=1e5):
    """Both sexes by single age, with the same mortality and equal births; and the life table."""
    lx, table = survivors(e0)
    rates = np.linspace(-0.04, 0.05, 901)
    renewal = np.exp(-rates[:, None] * FINE) @ (lx * schedule(tfr) / 2) * STEP
    r = np.interp(0, -np.log(renewal), rates)
    people = summed(births * np.exp(-r * FINE) * lx, 1)
    one = pd.DataFrame({"age": np.arange(len(people)), "population": people})
    return pd.concat([one.assign(sex="female"), one.assign(sex="male")], ignore_index=True), table
