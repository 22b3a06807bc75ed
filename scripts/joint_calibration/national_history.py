"""A country's mortality, fertility and population on a quarter-year grid.

The rates are read from a file laid out as docs/evidence/whole-surveys.md describes. Nothing here
shares a formula with the joint model, which it tests.
"""

from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.interpolate import PchipInterpolator

from indirecta.arrays import Array

SEXES = ("female", "male")
QUARTERS = 4
DATES = 1900.5 + np.arange(120 * QUARTERS + 1) / QUARTERS
AGES = np.arange(130 * QUARTERS + 1) / QUARTERS
BOUNDS = np.array([0, 1, *range(5, 101, 5), 130])
_SHARE_OF_TEENAGE_BIRTHS_UNDER_15 = 0.015


def _monotone(known: Array, values: Array, wanted: Array, axis: int) -> Array:
    return PchipInterpolator(known, values, axis)(np.clip(wanted, known[0], known[-1]))


def _cumulated(by_group: Array) -> Array:
    return np.pad(by_group.cumsum(axis=1), ((0, 0), (1, 0)))


def read_grid(grid: Array, date: Array, age: Array) -> Array:
    """A (DATES, AGES) table at the nearest quarter."""
    row = np.rint((np.asarray(date) - DATES[0]) * QUARTERS).astype(int)
    column = np.rint(np.asarray(age) * QUARTERS).astype(int)
    return grid[np.clip(row, 0, len(DATES) - 1), np.clip(column, 0, len(AGES) - 1)]


class NationalHistory:
    """Rates are constant before the middle of the first period and after that of the last."""

    def __init__(self, rows: pd.DataFrame) -> None:
        self.rows = rows
        self.code, self.region, self.group = rows.iloc[0][["code", "region", "group"]]

    def _in_time(self, measure: str, dates: Array, log: bool = False) -> Array:
        """(dates, ages). A rate is for five years from July, and a population for that day."""
        table = self.rows[self.rows["measure"] == measure].sort_values("age")
        table = table.filter(regex=r"^\d{4}$").dropna(axis=1)
        known = table.columns.astype(int) + (0.5 if measure.startswith("pop") else 3)
        values = table.to_numpy(float).T
        found = _monotone(known.to_numpy(), np.log(values) if log else values, dates, 0)
        return np.exp(found) if log else found

    def group_hazards(self, sex: str, dates: Array) -> Array:
        """The hazard summed over each abridged group. Under 5, deaths come early in the group."""
        m = self._in_time(f"mx_{sex}", dates, log=True)
        hazards = m * np.diff(BOUNDS)
        lived_by_dying = np.minimum(0.05 + 2.75 * m[:, 0], 0.34), 1.45
        for group, lived in enumerate(lived_by_dying):
            width = BOUNDS[group + 1] - BOUNDS[group]
            hazards[:, group] = np.log(
                (1 + (width - lived) * m[:, group]) / (1 - lived * m[:, group])
            )
        return hazards

    def period_hazard(self, sex: str, dates: Array) -> Array:
        """-ln l(x) at AGES. It goes as age^0.3 under 1, and linearly in ln age from 1 to 5."""
        at_bounds = _cumulated(self.group_hazards(sex, dates))
        infancy, childhood = at_bounds[:, 1:2], np.diff(at_bounds[:, 1:3])
        young = AGES[AGES < 5]
        early = infancy * np.minimum(young, 1) ** 0.3
        early += childhood * np.log(np.maximum(young, 1)) / np.log(5)
        return np.hstack([early, _monotone(BOUNDS, at_bounds, AGES[AGES >= 5], 1)])

    @cached_property
    def survivors(self) -> dict[str, Array]:
        """(DATES, AGES): the share still alive of the cohort that has this age at this date."""
        found = {}
        for sex in SEXES:
            in_quarter = np.diff(self.period_hazard(sex, DATES - 0.5 / QUARTERS))
            met = np.zeros((len(DATES), len(AGES)))
            earlier = np.maximum(np.arange(len(DATES)) - 1, 0)
            for age in range(1, len(AGES)):
                met[:, age] = met[earlier, age - 1] + in_quarter[:, age - 1]
            found[sex] = np.exp(-met)
        return found

    @cached_property
    def fertility(self) -> Array:
        """(DATES, AGES): births a woman a year."""
        parity = _cumulated(5 * self._in_time("asfr", DATES))
        at_15 = _SHARE_OF_TEENAGE_BIRTHS_UNDER_15 * parity[:, 1]
        points = np.column_stack([0 * at_15, 0 * at_15, at_15, parity[:, 1:], parity[:, -1]])
        curve = PchipInterpolator([0, 12, *range(15, 51, 5), 130], points, 1)
        return np.maximum(curve.derivative()(AGES), 0)

    @cached_property
    def people(self) -> dict[str, Array]:
        """(DATES, AGES): people for each year of age."""
        found = {}
        for sex in SEXES:
            under = _cumulated(self._in_time(f"pop_{sex}", DATES))
            curve = PchipInterpolator(5 * np.arange(under.shape[1]), under, 1, extrapolate=False)
            found[sex] = np.fmax(curve.derivative()(AGES), 0)
        return found

    @cached_property
    def _sex_ratio(self) -> Array:
        return self._in_time("sex_ratio", DATES)[:, 0]

    def share_of_births(self, sex: str, dates: Array) -> Array:
        ratio = np.interp(dates, DATES, self._sex_ratio)
        return (ratio if sex == "male" else 1) / (1 + ratio)

    def truth(self, dates: Array) -> dict[tuple[str, str], Array]:
        """The indices at each date, by measure and sex."""
        found = {("tfr", "female"): 5 * self._in_time("asfr", dates).sum(axis=1)}
        for sex in SEXES:
            lx = np.exp(-self.period_hazard(sex, dates))
            for start, end in ((0, 1), (0, 5), (15, 60)):
                found[f"q{start}_{end}", sex] = 1 - lx[:, end * QUARTERS] / lx[:, start * QUARTERS]
            found["e0", sex] = (lx.sum(axis=1) - 0.5) / QUARTERS
        for measure in ("q0_1", "q0_5"):
            parts = [self.share_of_births(sex, dates) * found[measure, sex] for sex in SEXES]
            found[measure, "both"] = parts[0] + parts[1]
        return found


def read_histories(path: Path) -> list[NationalHistory]:
    return [NationalHistory(rows) for _, rows in pd.read_csv(path).groupby("code")]
