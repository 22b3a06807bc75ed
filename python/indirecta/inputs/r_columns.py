"""Columns and frames from and for R.

From R, a column is a bare vector of numbers, truths or a few strings, or else a list of its type,
its values, its levels and the codes that those label: see r-wrapper/R/plain-columns.R. Other text
and factors come as places from 1 among their levels, and dates as days since 1970. A long column
of text or a long factor goes back as places too, which `restored` in that file spells out.
"""

from collections.abc import Callable, Collection, Sequence
from functools import lru_cache
from operator import lt
from typing import Any

import numpy as np
import pandas as pd

from indirecta.inputs import r_format as r
from indirecta.inputs.coded_text import categories_of, coded_text, is_coded_text
from indirecta.labels.attrs import ACCOUNT, GROUPS, INPUTS, NOTES, TAKES_CODES, VALUE_LABELS

_TEXTS = (NOTES, ACCOUNT, INPUTS)
_FEW_ROWS = 200
_LABELLED = ("haven_labelled", "vctrs_vctr", "double")


def frame_from_r(
    plain: list[Any],
    build: Callable[[dict[str, Any]], pd.DataFrame] = pd.DataFrame,
    by: Collection[Any] = (),
) -> pd.DataFrame:
    """A long table of populations that differ `by` some columns keeps text as codes.

    That holds for its age groups, and for those of the columns that have many labels.
    """
    names, columns, groups, *texts = plain
    is_long = bool(by and columns) and _length(columns[0]) > _FEW_ROWS
    coded = [n for n, c in zip(names, columns, strict=True) if n in by and _has_many_labels(c)]
    coded += ["age"] * is_long
    arrays = [column_from_r(c, name in coded) for name, c in zip(names, columns, strict=True)]
    if 0 < len(set(names)) == len(names):
        frame = build(dict(zip(names, arrays, strict=True)))
    else:
        frame = pd.DataFrame(dict(enumerate(arrays))).set_axis(list(names), axis=1)
    labels = {
        name: dict(zip(column[3].tolist(), column[2], strict=True))
        for name, column in zip(names, columns, strict=True)
        if isinstance(column, list) and len(column[3])
    }
    attributes = {VALUE_LABELS: labels, GROUPS: list(groups), TAKES_CODES: is_long}
    attributes |= {key: list(text) for key, text in zip(_TEXTS, texts, strict=True)}
    frame.attrs.update({key: value for key, value in attributes.items() if value})
    return frame


def _length(column: Any) -> int:
    return _length(column[1]) if isinstance(column, list) else len(column)


def _has_many_labels(column: Any) -> bool:
    return isinstance(column, list) and column[0] == ("text",) and len(column[2]) > _FEW_ROWS


def column_from_r(column: Any, coded: bool = False) -> Any:
    if isinstance(column, np.ma.MaskedArray):
        nullable = pd.arrays.BooleanArray if column.dtype == bool else pd.arrays.IntegerArray
        return nullable(column.data, column.mask)
    if isinstance(column, tuple):
        return np.array(column, dtype=object)
    if not isinstance(column, list):
        return column
    (kind,), values, levels, _ = column
    if kind == "labelled":
        return column_from_r(values)
    if kind == "date":
        missing = ~np.isfinite(values)
        days = np.where(missing, 0, values).astype("int64").astype("datetime64[D]")
        return np.where(missing, np.datetime64("NaT"), days).astype("datetime64[s]")
    if kind != "text":
        make = _remembered_factor if max(len(values), len(levels)) <= _FEW_ROWS else _factor
        return make(values.tobytes(), levels, kind == "ordered").copy()
    if coded:
        return _coded_text(values, levels)
    texts = np.array([None, *levels], dtype=object)
    return texts[values] if len(values) <= _FEW_ROWS else pd.Series(texts).array.take(values)


def _factor(places: bytes, levels: tuple[str, ...], ordered: bool) -> Any:
    codes = np.frombuffer(places, np.int64) - 1
    if len(set(levels)) < len(levels):
        codes, levels = _recoded(codes, levels, order=levels)
    return pd.Categorical.from_codes(codes, dtype=categories_of(levels, ordered))


# A user's loop over populations brings the same age groups each time.
_remembered_factor = lru_cache(maxsize=64)(_factor)


def _coded_text(places: Any, levels: tuple[str, ...]) -> Any:
    """Sorted categories put the populations in the order that text would."""
    codes = places - 1
    if not all(map(lt, levels, levels[1:])):
        codes, levels = _recoded(codes, levels, order=sorted(levels))
    return coded_text(levels, codes)


def _recoded(codes: Any, levels: Sequence[str], order: Sequence[str]) -> tuple[Any, Any]:
    """Codes and levels with each text once. In the C locale, R keeps its two encodings apart."""
    distinct = {text: code for code, text in enumerate(dict.fromkeys(order))}
    return np.array([*map(distinct.get, levels), -1])[codes], tuple(distinct)


def frame_for_r(frame: pd.DataFrame) -> r.Item:
    labels, names = frame.attrs.get(VALUE_LABELS, {}), _cells(frame.columns)
    # Building a Series for each column would outweigh a small estimate.
    cells = getattr(frame, "_get_column_array", lambda place: frame.iloc[:, place].array)
    columns = [column_for_r(cells(place), labels.get(name)) for place, name in enumerate(names)]
    return data_frame([*map(str, names)], columns, len(frame), frame.attrs)


def data_frame(names: list[str], columns: list[r.Item], rows: int, attrs: Any = None) -> r.Item:
    numbered = r.integers([r.NA_INTEGER, -rows] if rows else [])
    attributes = {"names": r.words(*names), "row.names": numbered}
    attributes |= {key: r.strings(attrs[key]) for key in _TEXTS if attrs and attrs.get(key)}
    return r.with_attributes(r.listed(columns), attributes, ["data.frame"])


def column_for_r(values: Any, labels: dict[Any, str] | None = None) -> r.Item:
    """From a NumPy array or a pandas one."""
    if isinstance(values, np.ndarray) and values.dtype.kind == "f" and not labels:
        return r.doubles(values)
    if values.dtype == object:
        values = pd.Series(values).infer_objects().array
    if isinstance(values.dtype, pd.StringDtype) and len(values) <= _FEW_ROWS:
        return r.strings([cell if isinstance(cell, str) else None for cell in _cells(values)])
    kind = values.dtype.kind
    if kind in "fiub":
        return _labelled(values, labels) if labels else _numbers(values)
    if kind == "M":
        days = pd.Series(values).dt.tz_localize(None).to_numpy().astype("datetime64[D]")
        numbers = np.where(np.isnat(days), np.nan, days.astype(float))
        return r.with_attributes(r.doubles(numbers), {}, ["Date"])
    if isinstance(values.dtype, pd.CategoricalDtype):
        texts = values.categories.tolist()
        if is_coded_text(values):
            return _text(values.codes, texts)
        classes = ["ordered"] * values.ordered + ["factor"]
        if len(texts) > _FEW_ROWS:
            return _text(values.codes, [*map(str, texts)], classes)
        levels = {"levels": r.strings([*map(str, texts)])}
        return r.with_attributes(_places(values.codes), levels, classes)
    of_row, distinct = pd.factorize(values)
    return _text(of_row, [*map(str, np.asarray(distinct, dtype=object).tolist())])


def _cells(values: Any) -> list[Any]:
    """Of an array or an index. Arrow lists a few strings many times faster than pandas does."""
    if getattr(values.dtype, "storage", None) == "pyarrow":
        return getattr(values, "array", values).__arrow_array__().to_pylist()
    return values.tolist()


def _text(codes: Any, texts: list[str], factor_classes: Sequence[str] = ()) -> r.Item:
    raw, is_ascii = r.raw_strings(texts)
    spelled = {
        "texts": raw,
        "count": r.integers([len(texts)]),
        "ascii": r.integers([is_ascii], logical=True),
    }
    return r.with_attributes(_places(codes), spelled, ["indirecta_text", *factor_classes])


def _places(codes: Any) -> r.Item:
    places = np.add(codes, 1, dtype=np.int32, casting="unsafe")
    places[places == 0] = r.NA_INTEGER
    return r.integers(places)


def _floats(values: Any) -> Any:
    if isinstance(values, np.ndarray):
        return values.astype(float, copy=False)
    return values.to_numpy(float, na_value=np.nan)


def _numbers(values: Any) -> r.Item:
    kind = values.dtype.kind
    if kind in "ib" and isinstance(values, np.ndarray):
        short = values.astype(np.int32)
        fits = not np.count_nonzero((short != values) | (short == r.NA_INTEGER))
        return r.integers(short, logical=kind == "b") if fits else r.doubles(values)
    numbers = _floats(values)
    if kind == "f" or np.count_nonzero(np.abs(numbers) >= -r.NA_INTEGER):
        return r.doubles(numbers)
    return r.integers(np.where(np.isnan(numbers), r.NA_INTEGER, numbers), logical=kind == "b")


def _labelled(values: Any, labels: dict[Any, str]) -> r.Item:
    codes = r.doubles(np.array([*map(float, labels)]))
    named = r.with_attributes(codes, {"names": r.strings([*labels.values()])})
    return r.with_attributes(r.doubles(_floats(values)), {"labels": named}, _LABELLED)
