"""Masquelier and Timaeus's method for two inquiries, under HIV and its treatment."""

from functools import cache

import numpy as np

from indirecta.arrays import Array
from indirecta.methods.adult.parents.hiv_series import Epidemic
from indirecta.store import stored_table

# The authors average the rows of respondents aged 5-34.
ROWS_AVERAGED = 6
Columns = dict[str, Array]


@cache
def _selection() -> Columns:
    table = stored_table("masquelier_timaeus_selection")
    return {str(name): cells.to_numpy() for name, cells in table.items()}


@cache
def survival_rows(era: str) -> Columns:
    table = stored_table("masquelier_timaeus_survival")
    return {str(name): cells.to_numpy() for name, cells in table[table["era"] == era].items()}


def selection(epidemic: Epidemic, date: Array, ages: Array) -> tuple[Array, Array]:
    """S*(x) / S(x) for the groups from 0-4, and the prevalence at birth that is left uncorrected.

    The ratio is min(1, a + b HIV(t - x - 2.5) (1 - PMTCT(t - x - 2.5)) + c ART(t)) up to age 34,
    and then 1. Masquelier and Timaeus (2024).
    """
    c, born = _selection(), date - ages - 2.5
    rows, at_birth = len(c["age"]), epidemic.at("hiv", born)
    passed_on = (at_birth * (1 - epidemic.at("pmtct", born)))[:, :rows]
    factor = np.ones(at_birth.shape)
    factor[:, :rows] = np.minimum(
        1, c["const"] + c["hiv_at_birth"] * passed_on + c["art"] * epidemic.at("art", date)
    )
    return factor, at_birth * (ages > c["age"][-1])


def untreated_terms(epidemic: Epidemic, start: Array, end: Array) -> dict[str, Array]:
    """U = HIV (1 - ART) at the middle date, its change over the interval, and ART at the middle."""

    def untreated(date: Array) -> Array:
        return epidemic.at("hiv", date) * (1 - epidemic.at("art", date))

    middle = (start + end) / 2
    return {
        "untreated": untreated(middle),
        "untreated_change": untreated(end) - untreated(start),
        "art": epidemic.at("art", middle),
    }


def survival(
    cohort: Array, mean_age: Array, untreated: Array, untreated_change: Array, art: Array
) -> Array:
    """l(25 + n) / l(25) = a + b M + c H(n - 5) + d U + e (change in U), for n = 10 to 45.

    One set of coefficients holds before treatment, and another once there is any.
    Masquelier and Timaeus (2024).
    """
    before, after = (
        c["const"]
        + c["mean_age"] * mean_age
        + c["s_younger"] * cohort
        + c["untreated"] * untreated
        + c["untreated_change"] * untreated_change
        for c in map(survival_rows, ("before_art", "art"))
    )
    return np.where(art > 0, after, before)
