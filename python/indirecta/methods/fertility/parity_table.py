"""Read women by age and exact number of children, with the parities down the rows or across."""

from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError, listed
from indirecta.estimation.matched_tables import MatchedTable, matched_tables
from indirecta.files.rows import is_total
from indirecta.inputs.frames import as_frame
from indirecta.inputs.parity_classes import class_in
from indirecta.inputs.populations import Populations
from indirecta.inputs.printed_frames import with_finest_ages
from indirecta.inputs.question import Question
from indirecta.inputs.row_ages import AGE_COLUMNS
from indirecta.inputs.survey import Survey
from indirecta.labels.attrs import labelled
from indirecta.labels.headers import usual_name
from indirecta.labels.numeric import numbers
from indirecta.options import as_list
from indirecta.results.replicates import is_replicate

_AGES = np.arange(15, 100, 5)
_COLUMNS = ("parity", "children_born", "women", "births", "not_stated")
_UNKNOWN = -1
# A higher number is a code for no answer, such as 99.
_HIGHEST = 40


@dataclass(frozen=True)
class ParityTable:
    """Counts are (populations, ages, parities), with the higher parities pooled into `top`."""

    survey: Survey
    women: Array
    # The real women behind weighted counts.
    sampled: Array
    births: Array | None
    not_stated: Array
    top: Array
    # The replicates of the women and of the births, if the table has any.
    replicates: tuple[Array, Array | None] | None


def _parity_of(label: Any) -> tuple[float, bool]:
    """The number of children, and whether the class is open; NaN if the label is not one."""
    if pd.isna(label) or usual_name(str(label)) == "not_stated":
        return _UNKNOWN, False
    # Without this, the 5 of 0.5 would pass for a class.
    if isinstance(label, Real) and (float(label) < 0 or float(label) % 1):
        return np.nan, False
    found = class_in(str(label))
    if found is None or found[0] != "children_born" or found[1] == "total":
        return np.nan, False
    least, most = (_UNKNOWN, _UNKNOWN) if found[1] == "not_stated" else found[1]
    if least < most < np.inf:
        raise InputError(f"The class {label!r} holds several parities. Give each number apart.")
    return _UNKNOWN if least > _HIGHEST else least, most == np.inf


def read_parity_table(data: Any, *, by: Any, columns: Any, errors: str) -> ParityTable:
    """Women above the most children that their age allows are counted as not stated."""
    populations = Populations(with_finest_ages(as_frame(data), as_list(by)), by, errors)
    table = matched_tables(populations, {}, _COLUMNS, columns)[0]
    down = table.found.get("parity", table.found.get("children_born"))
    is_down = down is not None and "women" in table.found
    wide, headers, top = _across(table, down) if is_down else _already_across(table)
    names = {key: f"{key[0]}_{key[1]}".replace("-", "no") for key in headers}
    question = Question(forms=(tuple(names.values()),), measure=dict)
    survey = wide.read("The women", question, _AGES, {names[k]: h for k, h in headers.items()})
    groups = max(7, np.flatnonzero(survey.grid.complete.any(axis=0)).max(initial=0) + 1)
    grid = replace(survey.grid, ages=_AGES[:groups], complete=survey.grid.complete[:, :groups])
    parities = np.arange(max(top.max(), 1) + 1)
    classes = np.array([_UNKNOWN, *range(max(parity for _, parity in names) + 1)])
    # fertestr's limit: a birth every 18 months from age 12.
    stated = (classes >= 0) & (classes <= 2 / 3 * (grid.ages[:, None] + 5) - 8)
    into = (np.minimum(classes, top)[..., None] == parities).astype(float)

    def cells(column: str, counts: dict[str, Array]) -> Array:
        absent = 0 * survey.counts[names["women", 0]]
        each = [counts[names[column, c]] if (column, c) in names else absent for c in classes]
        return np.stack(np.broadcast_arrays(*each), axis=-1)[..., :groups, :]

    def by_parity(column: str, counts: dict[str, Array]) -> Array | None:
        return np.where(stated, cells(column, counts), 0) @ into if (column, 0) in names else None

    every = cells("women", survey.counts)
    if (every[..., 1:] * ~stated[:, 1:] > 0).any():
        populations.notes.append(
            "Women with more than one birth for every 18 months from age 12 were counted as not "
            "stated."
        )
    women = np.where(stated, every, 0) @ into
    births, sampled = (by_parity(name, survey.counts) for name in ("births", "sample_size"))
    moved = survey.counts | survey.replicates
    found = ParityTable(
        replace(survey, grid=grid),
        women,
        women if sampled is None else sampled,
        births,
        np.nansum(np.where(stated, 0, every), axis=-1),
        top,
        (np.where(stated, cells("women", moved), 0) @ into, by_parity("births", moved))
        if survey.replicates
        else None,
    )
    _check_births(found)
    return found


def _check_births(table: ParityTable) -> None:
    if (births := table.births) is None:
        return
    table.survey.populations.reject(
        births > table.women * np.minimum(np.arange(births.shape[-1]), 3),
        lambda i, group, parity: (
            f"At age {_AGES[group]}-{_AGES[group] + 4}, the {table.women[i, group, parity]:.10g} "
            f"women of parity {parity} cannot have had {births[i, group, parity]:.10g} births. "
            "Class last year's births by the mother's parity now, which includes them."
        ),
    )


Layout = tuple[MatchedTable, dict[tuple[str, int], Any], Array]


def _already_across(table: MatchedTable) -> Layout:
    """The table, the header of each count and parity, and each population's top parity."""
    ours, headers, opens = table.ours, {}, []
    for header in (h for h in ours.headers if h not in ours.by and not is_replicate(h)):
        parity, is_open = _parity_of(header)
        if not np.isnan(parity):
            if ("women", int(parity)) in headers:
                raise InputError(f"Column {header!r} repeats a parity. Keep one column for each.")
            headers["women", int(parity)] = header
            opens += [int(parity)] * is_open
    stated = sorted(parity for _, parity in headers if parity >= 0)
    if len(stated) < 2 or stated != list(range(len(stated))):
        raise InputError(
            "Give the columns age, parity and women, or a column of women for every number of "
            f"children from 0. The data has: {listed(ours.headers)}.",
            lacks_columns=True,
        )
    if unused := [table.found[n] for n in ("women", "births", "sample_size") if n in table.found]:
        ours.notes.append(f"With parities across, these columns are not used: {listed(unused)}.")
    known = {*headers.values(), *table.found.values(), *ours.by}
    for header in (h for h in ours.headers if h not in known and not is_replicate(h)):
        is_whole = is_total(str(header)) or class_in(str(header))
        if not is_whole and table.frame[header].dtype.kind in "if":
            ours.warnings.append(
                f"Column {header!r} was not used. If it is a class of women, name it as in 10+."
            )
    found = {name: header for name, header in table.found.items() if name in AGE_COLUMNS}
    return replace(table, found=found), headers, np.full((ours.size, 1), min([stated[-1], *opens]))


def _across(table: MatchedTable, down: Any) -> Layout:
    """As `_already_across`, for parities down the rows. A row that is absent counts nobody."""
    ours, frame = table.ours, table.frame
    codes, labels = pd.factorize(labelled(frame, down))
    parity, is_open = np.array([*map(_parity_of, [*labels.tolist(), None])], dtype=float)[codes].T
    ours.reject_rows(
        np.isnan(parity),
        lambda row: (
            f"Column {down!r} holds {ours.cell(down, row)}, which is not a number of children. "
            "Write 0, 1, 2, a last class such as 10+, or not stated, and leave out totals."
        ),
    )
    parity = np.nan_to_num(parity, nan=_UNKNOWN).astype(int)
    ages = {name: header for name, header in table.found.items() if name in AGE_COLUMNS}
    age_codes = pd.factorize(frame[next(iter(ages.values()))])[0] + 1 if ages else 0 * parity
    keys = ours.of_row * (age_codes.max() + 1) + age_codes
    _, first, row = np.unique(keys, return_index=True, return_inverse=True)
    classes = max(parity.max(), 1) + 2
    cell = row * classes + parity + 1
    ours.reject_rows(
        (np.bincount(cell)[cell] > 1) & (parity >= 0),
        lambda at: (
            f"Parity {parity[at]} is repeated in an age group. Keep one row for each, or name the "
            "columns that tell populations apart in by."
        ),
    )
    if not np.bincount(ours.of_row, parity == 0, ours.size).all():
        ours.warnings.append(
            "A population has no row for parity 0, so all its women were taken to be mothers. Add "
            "the childless, or reached and the first ratio are too high."
        )
    across = {}
    headers: dict[tuple[str, int], Any] = {}
    for name in (name for name in ("women", "births", "sample_size") if name in table.found):
        header = table.found[name]
        copies = [h for h in ours.headers if is_replicate(h) and h.startswith(f"{header}_r")]
        for column in (header, *copies):
            values = _counts(table, column, blank_is_zero=(name == "births") & (parity <= 0))
            sums = np.bincount(cell, values, len(first) * classes).reshape(-1, classes)
            for place in range(classes):
                headers[name, place - 1] = own = f"{header}, parity {place - 1}"
                across[own + str(column).removeprefix(str(header))] = sums[:, place]
    labels_of = frame[list(dict.fromkeys([*ours.by, *ages.values()]))].iloc[first]
    wide = pd.concat([labels_of, pd.DataFrame(across, index=labels_of.index)], axis=1)
    wide.attrs = frame.attrs
    top = np.ones(ours.size, dtype=int)
    np.maximum.at(top, ours.of_row, parity)
    np.minimum.at(top, ours.of_row[is_open > 0], parity[is_open > 0])
    return MatchedTable(ours, wide, ages, Populations.single()), headers, top[:, None]


def _counts(table: MatchedTable, header: Any, blank_is_zero: Array) -> Array:
    ours = table.ours
    values, unreadable = numbers(ours.cells(header))
    ours.reject_rows(
        unreadable | (values < 0) & (not is_replicate(header)),
        lambda row: f"Column {header!r} holds {ours.cell(header, row)}, which is not a count.",
    )
    return np.where(blank_is_zero & np.isnan(values), 0, values)
