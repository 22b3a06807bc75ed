"""Read a table of parents' deaths by the respondents' age group and the year of death."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.inputs.columns import find_columns
from indirecta.inputs.misreadings import refuse_other_kin
from indirecta.inputs.parameters import survey_date
from indirecta.inputs.populations import Populations
from indirecta.inputs.row_ages import AGE_COLUMNS
from indirecta.inputs.survey import Survey, read_survey
from indirecta.labels.ages import OLDEST
from indirecta.labels.numeric import numbers
from indirecta.methods.adult.kin import KIN_SURVIVAL
from indirecta.results.replicates import is_replicate, read_replicates

YEAR_COLUMNS = ("death_year", "death_year_from", "death_year_to")
_REPEATED = ("alive", "respondents", "not_stated", "sample_size")


@dataclass(frozen=True)
class DeathYears:
    """The groups' totals, and the rows of deaths that belong to them.

    A row's deaths fall from `start` to `end`. Both are NaN if the year is unknown, and `start`
    is minus infinity for a span such as "1972 or earlier".
    """

    survey: Survey
    date: Array
    # The place of each row in the flattened (populations, ages).
    cells: Array
    start: Array
    end: Array
    # The deaths and then their replicates, (1 + replicates, rows).
    dead: Array
    # The other columns that have one value for each population.
    carried: dict[str, Any]

    def by_group(self, values: Array) -> Array:
        """Sum (..., rows) into (..., populations, ages)."""
        shape = self.survey.grid.complete.shape
        flat = values.reshape(int(np.prod(values.shape[:-1])), -1)
        sums = [np.bincount(self.cells, own, shape[0] * shape[1]) for own in flat]
        return np.reshape(sums, (*values.shape[:-1], *shape))


def has_death_years(frame: pd.DataFrame, columns: Any, parent: str) -> bool:
    mapped = isinstance(columns, dict) and any(name in columns for name in YEAR_COLUMNS)
    return mapped or bool(find_columns(frame.columns, YEAR_COLUMNS, None, parent)[0])


def read_death_years(
    frame: pd.DataFrame, date: Any, parent: str, by: Any, columns: Any, errors: str
) -> DeathYears:
    populations = Populations(frame, by, errors)
    wanted = (*AGE_COLUMNS, *YEAR_COLUMNS, "dead", *_REPEATED)
    refuse_other_kin(populations, parent)
    found, notes = find_columns(populations.headers, wanted, columns, parent)
    populations.notes += notes
    _require_columns(found, populations.headers)
    dates = survey_date(populations, date)
    if np.isnan(dates).all() and not populations.rejected.all():
        raise InputError(
            "date is missing. Years of death need the survey's date, such as 1983.79.",
            argument="date",
        )
    ages = [found[name] for name in AGE_COLUMNS if name in found]
    keys = [populations.of_row, *(pd.factorize(frame[header])[0] for header in ages)]
    _, first_row, group = np.unique(_combined(keys), return_index=True, return_inverse=True)
    rows = _Rows(populations, ages[0])
    start, end = _spans(rows, found, dates[populations.of_row, 0], group)
    _require_repeats(rows, found, first_row[group])
    deaths = rows.read(found["dead"], 0, np.inf, "a count. Write 0 for no deaths")
    replicates = read_replicates(frame, {"dead": found["dead"]}, populations.headers)
    dead = np.vstack([deaths, *replicates.values()])

    names = [found["dead"], *(f"{found['dead']}_r{k}" for k in range(1, len(dead)))]
    sums = pd.DataFrame({n: np.bincount(group, d) for n, d in zip(names, dead, strict=True)})
    rest = frame.iloc[first_row].drop(columns=names).reset_index(drop=True)
    totals = pd.concat([rest, sums], axis=1)
    totals.attrs = dict(frame.attrs)
    mapped = {name: header for name, header in found.items() if name not in YEAR_COLUMNS}
    survey = read_survey(totals, KIN_SURVIVAL, by=populations.by, columns=mapped, errors=errors)
    survey.populations.rejected |= populations.rejected
    survey.populations.notes[:] = dict.fromkeys(populations.notes + survey.populations.notes)

    cell_of_group = np.full(len(first_row), -1)
    cell_of_group[survey.grid.rows] = survey.grid.cells
    cells = cell_of_group[group]
    kept = cells >= 0
    carried = _constant_columns(populations, [*found.values(), "proportion_alive"])
    return DeathYears(survey, dates, cells[kept], start[kept], end[kept], dead[:, kept], carried)


@dataclass(frozen=True)
class _Rows:
    """Checks on single rows, which name the row's age group."""

    populations: Populations
    age: Any

    def refuse(self, impossible: Array, header: Any, reason: str) -> None:
        cell = self.populations.cell
        self.populations.reject_rows(
            impossible,
            lambda row: (
                f"At age {cell(self.age, row)}, column {header!r} holds {cell(header, row)}, "
                f"{reason}."
            ),
        )

    def read(self, header: Any, low: Any, high: Any, expected: str) -> Array:
        values, unreadable = numbers(self.populations.cells(header))
        impossible = unreadable | (values < low) | (values > high)
        self.refuse(impossible, header, f"which is not {expected}")
        return np.where(impossible, np.nan, values)


def _combined(keys: list[Array]) -> Array:
    """One whole number for each combination of the keys."""
    combined = np.zeros(len(keys[0]), dtype=np.int64)
    for key in keys:
        codes, distinct = pd.factorize(key, use_na_sentinel=False)
        combined = pd.factorize(combined * len(distinct) + codes)[0]
    return combined


def _require_columns(found: dict[str, Any], headers: list[Any]) -> None:
    has_span = "death_year_from" in found and "death_year_to" in found
    present = {
        "age": any(name in found for name in AGE_COLUMNS[:3]),
        "death_year": has_span or "death_year" in found,
        "dead": "dead" in found,
        "alive": "alive" in found,
    }
    if missing := [name for name, there in present.items() if not there]:
        raise InputError(
            f"A column is missing: {' and '.join(missing)}. Give a row for each age and death_year "
            "(or death_year_from and death_year_to), with its dead and the age group's alive. The "
            f"data has: {listed(headers)}. Rename your columns, or map them with columns.",
            lacks_columns=True,
        )


def _spans(rows: _Rows, found: dict[str, Any], date: Array, group: Array) -> tuple[Array, Array]:
    """When each row's deaths fell. The survey's year ends at the survey, and takes in the next."""
    this_year = np.floor(date)
    expected = "a year up to the survey's. Write four digits, and leave an unknown year empty"
    years = dict.fromkeys(YEAR_COLUMNS, np.full(len(date), np.nan))
    for name in YEAR_COLUMNS:
        if name in found:
            years[name] = rows.read(found[name], this_year - OLDEST, this_year + 1, expected)
            rows.refuse(years[name] % 1 > 0, found[name], "which is not a whole year")
    single, *bounds = years.values()
    first, last = (np.where(np.isnan(single), bound, single) for bound in bounds)
    named = found.get("death_year_from", found.get("death_year"))
    rows.refuse(first > last, named, "which is later than the end of its span")
    rows.refuse(
        pd.Index(_combined([group, first, last])).duplicated(),
        named,
        "as another row does. Keep one row for each age group and year, or name the columns that "
        "tell populations apart in by. If each row is a person, count them with tabulate_records",
    )
    unknown = np.isnan(first) & np.isnan(last)
    start = np.where(np.isnan(first), -np.inf, np.minimum(first, this_year))
    end = np.fmin(last + 1, date)
    return np.where(unknown, np.nan, start), np.where(unknown, np.nan, end)


def _require_repeats(rows: _Rows, found: dict[str, Any], first_of_group: Array) -> None:
    for header in (found[name] for name in _REPEATED if name in found):
        codes = pd.factorize(rows.populations.frame[header])[0]
        rows.refuse(
            codes != codes[first_of_group],
            header,
            "unlike the group's first row. Repeat the age group's count on each of its rows, or "
            "name the columns that tell populations apart in by",
        )


def _constant_columns(populations: Populations, used: list[Any]) -> dict[str, Any]:
    constant = {}
    for header in populations.headers:
        if header in (*used, *populations.by) or is_replicate(header):
            continue
        grouped = populations.frame[header].groupby(populations.of_row)
        # Cells that cannot be compared, such as lists, are left behind.
        with suppress(TypeError):
            if (grouped.nunique() <= 1).all():
                constant[header] = grouped.first().array
    return constant
