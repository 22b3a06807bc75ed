"""Three ways from current rates to the parity that they imply in each age group, F.

Rates are (copies, populations, ages). The flags are for the first copy, which is the data.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
import pandas as pd

from indirecta.arrays import EDGE, Array, interpolate, join, outside
from indirecta.estimation.estimates import Estimates
from indirecta.estimation.flagging import beyond_table
from indirecta.methods.fertility.schedule import mean_age
from indirecta.results.flags import DERIVED_MULTIPLIER, UNRELIABLE_CELL
from indirecta.store import stored_table

# Hill's table ends at 34. A level rate acts for half the group and the half year of the shift.
_LEVEL_RATE_MULTIPLIER = 3.0


def _cumulated_to_start(rate: Array) -> Array:
    before = np.zeros(rate.shape)
    np.cumsum(rate[..., :-1], axis=-1, out=before[..., 1:])
    return 5 * before


@cache
def _manual_x_coefficients(births_by: str) -> tuple[Array, ...]:
    table = stored_table("manual_x_pf")
    rows = table[table["births_by"] == births_by]
    return tuple(rows[n].to_numpy() for n in ("own_rate", "neighbour_rate", "total_fertility"))


def manual_x(rate: Array, births_by: str) -> Estimates:
    """F(i) = 5 sum(f(j), j < i) + a(i) f(i) + b(i) f(i+1) + c(i) TFR.

    At 45-49, f(i-1) stands for f(i+1). United Nations (1983), Manual X, table 7.
    """
    own, neighbour, of_total = _manual_x_coefficients(births_by)
    before = _cumulated_to_start(rate)
    total = before[..., -1:] + 5 * rate[..., -1:]
    beside = rate[..., [1, 2, 3, 4, 5, 6, 5]]
    return Estimates({"cumulated": before + own * rate + neighbour * beside + of_total * total})


@dataclass(frozen=True)
class Multipliers:
    """Multipliers of (index, ages), and 1 where a cell is doubtful."""

    index: Array
    k: Array
    doubtful: Array

    @classmethod
    def from_rows(cls, rows: pd.DataFrame, index: str, doubtful: pd.Series) -> "Multipliers":
        cells = rows.assign(doubtful=doubtful.astype(float)).pivot(index=index, columns="age")
        columns = (cells[name].to_numpy(float) for name in ("k", "doubtful"))
        return cls(cells.index.to_numpy(float), *columns)

    def at(self, index: Array, extrapolate: bool) -> Array:
        k = interpolate(index, self.index, self.k, extrapolate=extrapolate)
        # A multiplier is years lived within a five-year group.
        return np.where(np.isinf(index), np.nan, np.clip(k, 0, 5)) if extrapolate else k

    def beyond(self, index: Array) -> Array:
        return outside(index, self.index).repeat(self.k.shape[1], axis=-1)

    def in_doubt(self, index: Array, extrapolate: bool) -> Array:
        if not self.doubtful.any():
            return np.zeros((len(index), self.k.shape[1]), dtype=bool)
        return interpolate(index, self.index, self.doubtful, extrapolate=extrapolate) > EDGE


@cache
def _brass_tables(age_shift: float) -> tuple[Multipliers, Multipliers]:
    table = stored_table("brass_pf_multipliers")
    rows = table[table["age_shift"] == age_shift]
    derived, young = rows["origin"] == "derived", rows["age"] < 30
    return (
        Multipliers.from_rows(rows[young], "f1_f2", derived[young]),
        Multipliers.from_rows(rows[~young], "mean_age", derived[~young]),
    )


def brass(rate: Array, age_shift: float, extrapolate: bool) -> Estimates:
    """Brass's multipliers: read at f1/f2 under age 30, and at the mean age from 30.

    F(i) = 5 sum(f(j), j < i) + k(i) f(i).
    Brass and others (1968), as applied in Hill (1976), Cuadros 1, 3 and 5.
    """
    young, old = _brass_tables(age_shift)
    f1_f2, mean = rate[..., :1] / rate[..., 1:2], mean_age(rate, age_shift)
    k = np.concatenate([young.at(f1_f2, extrapolate), old.at(mean, extrapolate)], axis=-1)
    beyond = np.concatenate([young.beyond(f1_f2[0]), old.beyond(mean[0])], axis=-1)
    derived = [young.in_doubt(f1_f2[0], extrapolate), old.in_doubt(mean[0], extrapolate)]
    return Estimates(
        {"multiplier": k, "cumulated": _cumulated_to_start(rate) + k * rate},
        {"f1_f2": f1_f2},
        {beyond_table(extrapolate): beyond, DERIVED_MULTIPLIER: np.concatenate(derived, axis=-1)},
    )


@cache
def _first_birth_table(under_15: str, column: str) -> Multipliers:
    table = stored_table("hill_first_birth_factors")
    rows = table[table["under_15_births"] == under_15]
    return Multipliers.from_rows(rows, column, rows["flag"].notna())


def first_births(
    rate: Array, rate_10_14: Array, women: Array, *, under_15: str, index: str, extrapolate: bool
) -> Estimates:
    """Hill's multipliers for first births.

    The first `rate` includes `rate_10_14`, and `women` are the four groups from 10 to 29.

    F(i) = 5 sum(f(j), j < i) + k(i) f(i); if "separate", F(1) gains (5 - k(1)) f(10-14).
    Hill (1976), Annex 2, Tablas 2.1 and 2.2; k = 3 from age 35 is our own.
    """
    apart = rate_10_14 * (under_15 == "separate")
    f1, f2, f3 = rate[..., :1], rate[..., 1:2], rate[..., 2:3]
    if index == "f1_f2":
        ratio = (f1 - apart) / f2
    elif index == "ten_year":
        ratio = f1 / (f2 + f3)
    else:
        w0, w1, w2, w3 = np.split(women, 4, axis=-1)
        under_20 = (rate_10_14 * w0 + (f1 - rate_10_14) * w1) / (w0 + w1)
        ratio = under_20 / ((f2 * w2 + f3 * w3) / (w2 + w3))
    table = _first_birth_table(under_15, "f1_f2" if index == "f1_f2" else "f10_19_f20_29")
    k = join(table.at(ratio, extrapolate), np.full(3, _LEVEL_RATE_MULTIPLIER))
    cumulated = _cumulated_to_start(rate) + k * rate
    cumulated[..., :1] += (5 - k[..., :1]) * apart
    return Estimates(
        {"multiplier": k, "cumulated": cumulated},
        {"index_value": ratio},
        {
            beyond_table(extrapolate): table.beyond(ratio[0]),
            UNRELIABLE_CELL: table.in_doubt(ratio[0], extrapolate),
        },
    )
