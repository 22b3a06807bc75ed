"""The one form in which a column crosses to or from R: its type, doubles, and any labels.

Text and factors cross as codes from 1 with their levels, dates as days since 1970, and every
missing value as NaN. r-wrapper/R/plain-columns.R is the other half.
"""

from typing import Any

import numpy as np
import pandas as pd

from indirecta.labels.attrs import GROUPS, NOTES, VALUE_LABELS

Plain = dict[str, Any]
_LARGEST_R_INTEGER = 2**31 - 1


def frame_from_plain(
    names: list[str], columns: list[Plain], groups: list[str], notes: list[str]
) -> pd.DataFrame:
    frame = pd.DataFrame(dict(enumerate(map(column_from_plain, columns))))
    frame.columns = pd.Index(names)
    labels = {
        name: dict(zip(column["codes"], column["levels"], strict=True))
        for name, column in zip(names, columns, strict=True)
        if len(column["codes"])
    }
    attributes = {VALUE_LABELS: labels, GROUPS: groups, NOTES: notes}
    frame.attrs.update({key: value for key, value in attributes.items() if value})
    return frame


def column_from_plain(column: Plain) -> pd.Series:
    kind, values = column["type"], np.asarray(column["values"], dtype=float)
    missing = np.isnan(values)
    if kind in ("text", "factor", "ordered"):
        codes = np.where(missing, 0, values).astype(np.intp) - 1
        if kind == "text":
            return pd.Series(np.array([*column["levels"], None], dtype=object)[codes])
        return pd.Series(pd.Categorical.from_codes(codes, column["levels"], kind == "ordered"))
    if kind == "date":
        days = np.where(missing, 0, values).astype("int64").astype("datetime64[D]")
        return pd.Series(np.where(missing, np.datetime64("NaT"), days).astype("datetime64[s]"))
    whole, nullable = {"integer": ("int64", "Int64"), "logical": (bool, "boolean")}.get(
        kind, (float, float)
    )
    # R's NA is a signalling NaN, which NumPy would warn about.
    return pd.Series(np.where(missing, np.nan, values)).astype(nullable if missing.any() else whole)


def column_to_plain(values: pd.Series, labels: dict[Any, str] | None = None) -> Plain:
    plain: Plain = {"levels": [], "codes": []}
    if values.dtype == object:
        values = values.infer_objects()
    kind = values.dtype.kind
    if kind in "fiub":
        numbers = values.to_numpy(float, na_value=np.nan)
        fits = kind != "f" and not (np.abs(numbers) > _LARGEST_R_INTEGER).any()
        plain |= {"type": "logical" if kind == "b" else "integer" if fits else "double"}
        if labels:
            plain |= {"levels": list(labels.values()), "codes": [float(code) for code in labels]}
        return plain | {"values": numbers}
    if kind == "M":
        days = values.dt.tz_localize(None).to_numpy().astype("datetime64[D]")
        return plain | {
            "type": "date",
            "values": np.where(np.isnat(days), np.nan, days.astype(float)),
        }
    if isinstance(values.dtype, pd.CategoricalDtype):
        codes, levels = values.cat.codes.to_numpy(), values.cat.categories
        plain["type"] = "ordered" if values.cat.ordered else "factor"
    else:
        codes, levels = pd.factorize(values)
        plain["type"] = "text"
    return plain | {
        "values": np.where(codes < 0, np.nan, codes + 1.0),
        "levels": [*map(str, levels)],
    }


def frame_to_plain(frame: pd.DataFrame) -> list[Plain]:
    labels = frame.attrs.get(VALUE_LABELS, {})
    return [column_to_plain(values, labels.get(name)) for name, values in frame.items()]
