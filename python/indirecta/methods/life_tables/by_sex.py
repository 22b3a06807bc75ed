"""Life tables and populations by sex, lined up with the populations of another table."""

from copy import copy
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array, join
from indirecta.errors import InputError, about
from indirecta.estimation.several_inputs import matching, shared_by, source_frame
from indirecta.inputs.columns import find_columns
from indirecta.inputs.population_sexes import sex_header, sex_of_rows
from indirecta.inputs.populations import Populations
from indirecta.inputs.row_ages import AGE_COLUMNS
from indirecta.inputs.tidy import Need, having
from indirecta.labels.attrs import NOTES
from indirecta.labels.sexes import BOTH, SEXES
from indirecta.methods.life_tables.age_rows import AgeRows
from indirecta.methods.life_tables.direct import life_table
from indirecta.results.replicates import read_replicates
from indirecta.results.result import Result

POPULATION_COLUMNS = (*AGE_COLUMNS, "population", "sex")


@dataclass(frozen=True)
class Survivorship:
    """Life tables of (populations, ages), with radix 1 and zeros after the open group `last`."""

    lx: Array
    ax: Array
    last: Array
    replicates: Array | None
    doubtful: Array


@dataclass(frozen=True)
class Source:
    """One sex's rows of a table, and where each of our populations stands in it."""

    name: str
    rows: AgeRows
    ours: Populations

    def places(self) -> Array:
        """Call this once the rows have been read, so that their faults reach our populations."""
        return matching(self.ours, self.rows.populations, self.name)

    def splits_infants(self) -> bool:
        return not self.lumps_infants().any()

    def lumps_infants(self) -> Array:
        """Which of the table's own populations have no group for infants alone."""
        ages, own = self.rows.ages, self.rows.populations
        lumped = ages.usable & (ages.lower == 0) & (ages.width > 1)
        return np.bincount(own.of_row, lumped, own.size) > 0

    def where_infants_are_apart(self) -> "Source":
        """The same source, blank for the populations that lump them."""
        rows = copy(self.rows)
        apart = ~self.lumps_infants()[rows.populations.of_row]
        rows.ages = replace(rows.ages, usable=rows.ages.usable & apart)
        return replace(self, rows=rows)


def _grouped_like(ours: Populations, frame: pd.DataFrame) -> Populations:
    other = Populations(frame, shared_by(ours, frame), ours.errors)
    other.notes = []
    return other


def _source(ours: Populations, name: str, frame: pd.DataFrame, found: dict[str, Any]) -> Source:
    with about(name):
        return Source(name, AgeRows(_grouped_like(ours, frame), found), ours)


def _rows_of_sex(
    ours: Populations, name: str, frame: pd.DataFrame, header: Any, sex: str
) -> pd.DataFrame:
    other = _grouped_like(ours, frame)
    with about(name):
        rows = frame[sex_of_rows(other, header) == SEXES.index(sex)]
    if rows.empty:
        raise InputError(f"{name}: Column {header!r} has no {sex} rows.")
    matching(ours, other, name)
    return rows


def refuse_sex_in_by(populations: Populations) -> None:
    if any(column in populations.by for column in (sex_header(populations), "sex")):
        raise InputError("Leave sex out of by: this method brings the two sexes together.")


def life_table_source(ours: Populations, sex: str, table: Any) -> Source:
    """The life table given for one sex. One without person-years is completed first."""
    name = f"The {sex} life table"
    with about(name):
        frame = source_frame(table)
    # A result has an account of its own.
    account = Populations.single() if isinstance(table, Result) else ours.account_for(sex, frame)
    if header := find_columns(frame.columns, ["sex"], None)[0].get("sex"):
        frame = _rows_of_sex(ours, name, frame, header, sex)
        account.looked_at.append(header)
    elif isinstance(table, Result) and table.settings.get("sex", sex) != sex:
        if table.settings["sex"] != SEXES[BOTH]:
            raise InputError(f"{sex} was given a life table for {table.settings['sex']}s.")
        ours.notes.append(f"{name} was made for both sexes.")
    if not {"lx", "Lx"} <= set(frame.columns):
        with about(name):
            table = life_table(frame, sex=sex, by=shared_by(ours, frame), errors=ours.errors)
        frame = table.with_replicates()
        account.completed = table.account
    if isinstance(table, Result) and table.function == "life_table":
        # In a real population the open group dies at its observed rate, not at 1 / ex.
        frame = frame.assign(Lx=frame["Lx"].mask(frame["width"].isna(), frame["lx"] / frame["mx"]))
    found = find_columns(frame.columns, AGE_COLUMNS, None)[0] | {"lx": "lx", "Lx": "Lx"}
    account.take(found)
    return _source(ours, name, frame, found)


def population_sources(ours: Populations, data: Any, columns: Any) -> dict[str, Source]:
    """The people of each sex, by age."""
    frame = source_frame(data)
    frame, columns = having(frame, Need([("sex", "population")], shared_by(ours, frame), columns))
    found, notes = find_columns(frame.columns, (*POPULATION_COLUMNS, "sample_size"), columns)
    ours.notes += [note for note in frame.attrs.get(NOTES, ()) if note not in ours.notes] + notes
    ours.account_for("population", frame).take(found)
    if missing := [name for name in ("sex", "population") if name not in found]:
        raise InputError(
            f"The population has no column {missing[0]}. Give a row for each sex and age, with "
            "the columns sex, age and population."
        )
    return {
        sex: _source(
            ours,
            f"The {sex} population",
            _rows_of_sex(ours, "The population", frame, found["sex"], sex),
            found,
        )
        for sex in SEXES[:BOTH]
    }


def survivorship(source: Source, ages: Array) -> Survivorship:
    """A life table on the given groups; narrower ones are added up."""
    with about(source.name):
        table = _survivorship(source.rows, ages)
    at = source.places()
    moved = None if table.replicates is None else table.replicates[:, at]
    return Survivorship(table.lx[at], table.ax[at], table.last[at], moved, table.doubtful[at])


def _survivorship(rows: AgeRows, ages: Array) -> Survivorship:
    other = rows.populations
    groups = rows.grouped(ages)
    starts = np.isin(rows.ages.lower, ages)
    cells = rows.column("lx")
    lx, years = groups.sums(np.where(starts, cells, 0)), groups.sums(rows.column("Lx"))
    rows.refuse_rising("lx", lx, ages)
    other.reject(groups.first[:, 0] > 0, lambda _: "The table must start at age 0.")
    after, radix = np.arange(len(ages)) > groups.last, lx[:, :1]
    lx, years = (np.where(after, 0, values / radix) for values in (lx, years))
    following, widths = join(lx[:, 1:], 0), np.append(np.diff(ages), 0)
    # Printed tables are rounded, so allow a little on either side.
    other.reject(
        (years < 0.99 * widths * following - 0.001)
        | (years > 1.01 * widths * lx + 0.001) & (following > 0),
        lambda _, age: f"Lx at age {ages[age]} does not go with lx. Use the same radix for both.",
    )
    ax = np.where(lx == following, widths / 2, (years - widths * following) / (lx - following))
    stack = read_replicates(other.frame, {"lx": "lx"}, other.headers).get("lx")
    if stack is not None:
        stack = np.where(after, 0, groups.sums(np.where(starts, stack, 0)) / radix)
    return Survivorship(lx, ax, groups.last, stack, _flagged(other)[:, None])


def _flagged(populations: Populations) -> Array:
    if "flag" not in populations.headers:
        return np.zeros(populations.size, dtype=bool)
    flags = populations.frame["flag"]
    raised = (flags.notna() & (flags != "")).to_numpy(float)
    return np.bincount(populations.of_row, raised, populations.size) > 0


def people(source: Source, ages: Array) -> tuple[Array, Array, Array]:
    """The population in each group, the real sample behind it, and the place of the open group."""
    rows = source.rows
    real = "sample_size" if "sample_size" in rows.found else "population"
    with about(source.name):
        groups = rows.grouped(ages)
        after = np.arange(len(ages)) > groups.last
        counts, sample = (
            np.where(after, 0, groups.sums(rows.column(name))) for name in ("population", real)
        )
        other = rows.populations
        other.reject(
            np.bincount(other.of_row, np.isinf(rows.ages.width), other.size) == 0,
            lambda _: "Give people of every age, and write the last group as an open one (75+).",
        )
    at = source.places()
    return counts[at], sample[at], groups.last[at]


def error_note(replicates: dict[str, Array | None], labels: dict[str, str]) -> list[str]:
    """Say which inputs' errors the standard errors carry."""
    carried = [label for name, label in labels.items() if replicates.get(name) is not None]
    exact = [label for label in labels.values() if label not in carried]
    if not carried:
        return []
    text = f"The standard errors carry the sampling error of {' and '.join(carried)}"
    text += ", taken as independent" * (len(carried) > 1)
    return [text + f", but not that of {' or '.join(exact)}" * bool(exact) + "."]
