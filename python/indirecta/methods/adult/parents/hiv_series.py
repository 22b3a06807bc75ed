"""Yearly series of women's HIV prevalence, of treatment and of prevention at birth."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.estimation.several_inputs import matching, shared_by
from indirecta.inputs.columns import find_columns
from indirecta.inputs.frames import as_frame
from indirecta.inputs.populations import Populations
from indirecta.labels.dates import EARLIEST, LATEST
from indirecta.labels.numeric import numbers

_SERIES = ("hiv", "art", "pmtct")
# A series of mid-year values serves until its next one is due.
_YEARS_HELD = 1
# Populations lie this far apart on one axis of time, so that one interpolation reads them all.
_SPACING = 10_000


@dataclass(frozen=True)
class Epidemic:
    """`first`, `last` and `offset` are (populations, 1); the rest run along the shared axis."""

    times: Array
    values: dict[str, Array]
    offset: Array
    first: Array
    last: Array

    def at(self, name: str, dates: Array) -> Array:
        """Linear between the years, and 0 before the first."""
        times = self.offset + np.clip(dates, self.first, self.last)
        return np.where(dates < self.first, 0, np.interp(times, self.times, self.values[name]))


def read_epidemic(series: Any, populations: Populations, end: Array) -> Epidemic:
    """The series for each population; a table without its `by` columns serves them all."""
    if series is None:
        raise InputError(
            'hiv_series is missing. The method "hiv" needs a table with year, hiv, art and pmtct.',
            argument="hiv_series",
        )
    try:
        frame = as_frame(series)
        own = Populations(frame, shared_by(populations, frame), populations.errors)
        years, values = _checked_columns(own)
    except InputError as error:
        raise InputError(f"In hiv_series: {error}", argument="hiv_series") from error
    place = matching(populations, own, "hiv_series")
    populations.other_tables["hiv_series"] = own
    years = np.where(own.rejected[own.of_row], 0, years)
    times = own.of_row * _SPACING + years
    order = np.argsort(times)
    starts = np.searchsorted(own.of_row[order], np.arange(own.size + 1))
    first, last = (years[order][rows][place, None] for rows in (starts[:-1], starts[1:] - 1))
    populations.reject(
        (end > last + _YEARS_HELD)[:, 0] & ~populations.rejected,
        lambda i: (
            f"hiv_series ends in {last[i, 0]:g}, but the second survey is of {end[i, 0]:.1f}. "
            "Add the later years."
        ),
    )
    if (end > last).any():
        populations.notes.append("The last values of hiv_series were held until the survey.")
    if not (years % 1).any():
        populations.notes.append(
            "The years of hiv_series were taken as 1 January. For mid-year values, add 0.5."
        )
    in_order = {name: np.nan_to_num(cells[order]) for name, cells in values.items()}
    return Epidemic(times[order], in_order, place[:, None] * _SPACING, first, last)


def _checked_columns(own: Populations) -> tuple[Array, dict[str, Array]]:
    found, _ = find_columns(own.headers, ("year", *_SERIES), None)
    if missing := [name for name in ("year", *_SERIES) if name not in found]:
        raise InputError(
            f"A column is missing: {listed(missing)}. It needs year, hiv, art and pmtct; the last "
            f"two are 0 where there was no treatment. It has: {listed(own.headers)}."
        )

    own.take(found)

    def column(name: str, low: float, high: float, advice: str) -> Array:
        cells = numbers(own.cells(found[name]))[0]
        own.reject_rows(
            ~((cells >= low) & (cells <= high)),
            lambda row: f"Column {found[name]!r} holds {own.cell(found[name], row)}. {advice}",
        )
        return cells

    years = column("year", EARLIEST, LATEST, "Give a decimal year, such as 2005.5.")
    advice = "Give a proportion from 0 to 1 for every year; divide percentages by 100."
    values = {name: column(name, 0, 1, advice) for name in _SERIES}
    order = np.lexsort((years, own.of_row))
    repeated = np.zeros(len(years), dtype=bool)
    repeated[order[1:]] = (np.diff(own.of_row[order]) == 0) & (np.diff(years[order]) == 0)
    own.reject_rows(
        repeated,
        lambda row: (
            f"The year {years[row]:g} is repeated. Give one series for each population, with the "
            "surveys' by columns."
        ),
    )
    return years, values
