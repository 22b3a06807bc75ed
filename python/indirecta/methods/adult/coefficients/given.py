"""Read and check the table that the user gives as `coefficients`."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from indirecta.errors import InputError, listed
from indirecta.inputs.frames import as_frame
from indirecta.labels.numeric import numbers
from indirecta.methods.adult.coefficients import provenance
from indirecta.methods.adult.coefficients.layouts import LAYOUTS, Layout, rows_for, stored_rows
from indirecta.methods.adult.coefficients.provenance import Coefficients

_OPTIONAL_NUMBERS = (
    *("end_age", "last_age", "residual_error", "mean_age_from", "mean_age_to"),
    *("smam_from", "smam_to", "survival_20", "survival_30", "survival_40"),
    "lightest_q15_60",
)
_YOUNGEST_N, _OLDEST_N = 10, 80


def read_coefficients(given: Any, method: str, kin: str) -> Coefficients:
    """The given table's rows for this parent or spouse, or the published ones if none is given."""
    if given is None:
        return _published(method, kin)
    layout, stored = LAYOUTS[method], stored_rows(method, kin)
    try:
        table = as_frame(given)
    except InputError as error:
        raise InputError(f"coefficients: {error}") from error.__cause__
    provenance.require_known_format(table)
    rows = rows_for(_of_method(table, method), kin)
    if rows.empty:
        raise InputError(
            f'coefficients has no rows for "{kin}": it is for another parent or spouse. Change '
            "that argument, or give the right table."
        )
    rows = _with_numbers(rows, layout)
    if method != "henry":
        _require_same_equations(rows, stored, method, kin)
        _require_every_cell(rows, layout)
        rows = rows.sort_values(layout.keys)
    if provenance.is_derived(rows):
        return Coefficients(method, rows, provenance.DERIVED, provenance.provenance_of(rows))
    standing = provenance.PUBLISHED if _among(rows, stored, layout) else provenance.OWN
    return Coefficients(method, rows, standing)


@cache
def _published(method: str, kin: str) -> Coefficients:
    return Coefficients(method, stored_rows(method, kin), provenance.PUBLISHED, is_given=False)


def _of_method(table: pd.DataFrame, method: str) -> pd.DataFrame:
    if "method" in table:
        own = table["method"].isna() | table["method"].isin([method])
        if not own.any():
            raise InputError(
                f'coefficients is for the method "{table["method"].iloc[0]}", not "{method}". '
                "Change method, or give the right table."
            )
        table = table[own]
    if missing := [name for name in LAYOUTS[method].columns if name not in table]:
        suits = [f'"{name}"' for name, other in LAYOUTS.items() if set(other.columns) <= set(table)]
        raise InputError(
            f'coefficients is no table for the method "{method}": it lacks {listed(missing)}. '
            + (
                f"It has the columns of {' or '.join(suits)}."
                if suits
                else "Give a table from derive_coefficients, or that method's from get_table."
            )
        )
    return table


def _with_numbers(rows: pd.DataFrame, layout: Layout) -> pd.DataFrame:
    """Only a weight may be blank. Whole ages stay whole, as they are in the store."""
    needed = [name for name in layout.columns if name != "equation"]
    optional = [name for name in _OPTIONAL_NUMBERS if name in rows and name not in needed]
    unused = [name for name in optional if rows[name].isna().all()]
    read = {}
    for name in (name for name in (*needed, *optional) if name not in unused):
        values, faulty = numbers(rows[name])
        faulty = faulty | np.isnan(values) & (name != "weight")
        if faulty.any():
            raise InputError(
                f"In coefficients, column {name!r} needs a number in the row for {layout.n} "
                f"{rows[layout.n].to_numpy()[faulty][0]}."
            )
        is_whole = name in (layout.n, "base_age", "end_age") and (values % 1 == 0).all()
        read[name] = np.clip(values, -1e9, 1e9).astype(np.int64) if is_whole else values
    n = read[layout.n]
    if (wrong := (n % 5 != 0) | (n < _YOUNGEST_N) | (n > _OLDEST_N)).any():
        raise InputError(
            f"In coefficients, {layout.n} is {n[wrong][0]:g}. It must be a multiple of 5 from "
            f"{_YOUNGEST_N} to {_OLDEST_N}."
        )
    return rows.drop(columns=unused).assign(**read)


def _require_same_equations(
    rows: pd.DataFrame, stored: pd.DataFrame, method: str, kin: str
) -> None:
    """Base ages tell apart the tables that have the same columns."""
    if "base_age" not in stored:
        return
    bases = stored["base_age"].unique()
    if (wrong := ~rows["base_age"].isin(bases)).any():
        raise InputError(
            f"coefficients has base_age {rows['base_age'][wrong].iloc[0]:g}, but the method "
            f'"{method}" for "{kin}" starts at {" or ".join(f"{base:g}" for base in bases)}. The '
            "table is for another method, parent or spouse."
        )
    for name in ("equation", "n") if method == "eldest" else ():
        if set(rows[name]) != set(stored[name]):
            raise InputError(
                f'For "eldest", coefficients must keep every {name} of the stored table and add '
                "none, because the stored adjustments go with them."
            )


def _require_every_cell(rows: pd.DataFrame, layout: Layout) -> None:
    if (repeated := rows.duplicated(layout.keys).to_numpy()).any():
        cell = ", ".join(f"{name} {rows[name].to_numpy()[repeated][0]}" for name in layout.keys)
        raise InputError(f"coefficients has two rows for {cell}. Give one table.")
    every_n = np.arange(rows[layout.n].min(), rows[layout.n].max() + 5, 5)
    for part in [own for _, own in rows.groupby(layout.part)] if layout.part else [rows]:
        columns = part[layout.index].nunique() if layout.index else 1
        if layout.index and columns < 2:
            raise InputError(f"coefficients needs two or more values of {layout.index}.")
        counts = part[layout.n].value_counts().reindex(every_n, fill_value=0).to_numpy()
        if (counts < columns).any():
            raise InputError(
                f"coefficients lacks a row for {layout.n} {every_n[counts < columns][0]}. Give "
                f"every {layout.n} from the first to the last"
                + f", at every {layout.index}" * (columns > 1)
                + "."
            )


def _among(rows: pd.DataFrame, stored: pd.DataFrame, layout: Layout) -> bool:
    """Whether every row is one of the published ones."""
    names = [*layout.columns, *(name for name in ("end_age", "e0") if name in rows)]
    if not set(names) <= set(stored):
        return False
    ours, theirs = (set(t[names].fillna(np.inf).itertuples(index=False)) for t in (rows, stored))
    return ours <= theirs
