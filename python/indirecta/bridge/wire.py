"""Arguments from R and values for it, in R's own binary form, which any reticulate carries intact.

r-wrapper/R/wire.R is the other half.
"""

import dataclasses
import inspect
import os
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.result import Analysis
from indirecta.estimation.quick_frame import quick_frame
from indirecta.inputs import r_format as r
from indirecta.inputs.r_columns import (
    column_for_r,
    column_from_r,
    data_frame,
    frame_for_r,
    frame_from_r,
)
from indirecta.options import as_list
from indirecta.public import argument_kinds
from indirecta.results.chart import Layer
from indirecta.results.result import FORMAT_VERSION, Result

# The classes that cross as records, by their R class.
RECORDS: dict[str, Any] = {"indirecta_result": Result, "indirecta_analysis": Analysis}
_LONG_TEXT = 1000
_NESTED = (dict, list, tuple, pd.DataFrame, Result, Analysis, Layer)


def decode_arguments(function: Callable[..., Any], node: list[Any]) -> dict[str, Any]:
    """Thousands of areas' names stay as R's codes, where no other table must be matched to them."""
    given = dict(zip(node[1], node[2], strict=True))
    nested = {name: item[0] for name, item in given.items() if _is_nested(item)}
    if nested != {"data": ("frame",)} or not estimates_from_one_table(function):
        return {name: decode(item) for name, item in given.items()}
    frame = given.pop("data")[2]
    arguments = {name: decode(item) for name, item in given.items()}
    by, groups = arguments.get("by"), frame[2]
    return {"data": frame_from_r(frame, quick_frame, [*as_list(by), *groups]), **arguments}


def _is_nested(node: Any) -> bool:
    return isinstance(node, list) and node[0] != ("vector",)


@cache
def estimates_from_one_table(function: Callable[..., Any]) -> bool:
    """Person records and whole surveys are taken apart, and their columns made anew."""
    signature = inspect.signature(function)
    return (
        signature.return_annotation is Result
        and argument_kinds(function).get("data") == "data"
        and "clusters" not in signature.parameters
    )


def decode(node: Any) -> Any:
    """A node is its kind, its names and its content, or else one bare value."""
    if node is None:
        return None
    if not isinstance(node, list):
        return node[0] if isinstance(node, tuple) else node.item()
    (kind,), names, content = node
    if kind == "frame":
        return frame_from_r(content, quick_frame)
    items = _cells(column_from_r(content)) if kind == "vector" else [*map(decode, content)]
    if not names:
        return items[0] if kind == "vector" and len(items) == 1 else items
    named = dict(zip(names, items, strict=True))
    return RECORDS[kind].from_dict(named) if kind in RECORDS else named


def _cells(column: Any) -> list[Any]:
    is_date = column.dtype.kind == "M"
    cells = (pd.Series(column) if is_date else column).tolist()
    return [float("nan") if pd.isna(cell) else cell for cell in cells]


def encode(value: Any) -> r.Item:
    if value is None:
        return r.NULL
    if isinstance(value, str):
        return r.words(value) if len(value) < _LONG_TEXT else r.strings([value])
    if isinstance(value, bool):
        return r.integers([value], logical=True)
    if isinstance(value, int | float):
        return column_for_r(np.array([value]))
    if isinstance(value, pd.DataFrame):
        return frame_for_r(value)
    if isinstance(value, Result):
        return _result(value)
    if isinstance(value, Layer):
        return _layer(value)
    if isinstance(value, Analysis):
        return _named(_encoded(value.to_dict()), "indirecta_analysis")
    if isinstance(value, os.PathLike):
        return r.strings([os.fspath(value)])
    if isinstance(value, dict) or dataclasses.is_dataclass(value):
        return _named(_encoded(value if isinstance(value, dict) else vars(value)))
    items = list(value) if isinstance(value, list | tuple | np.ndarray) else [value]
    if all(isinstance(item, str) for item in items):
        return r.strings(items)
    if any(isinstance(item, _NESTED) for item in items):
        return r.listed([*map(encode, items)])
    return column_for_r(np.array(items, dtype=object))


@lru_cache(maxsize=256)
def _layer(layer: Layer) -> r.Item:
    return _named(_encoded(vars(layer)))


def _encoded(values: dict[Any, Any]) -> dict[str, r.Item]:
    return {str(name): encode(value) for name, value in values.items()}


def _named(items: dict[str, r.Item], *classes: str) -> r.Item:
    names = {"names": r.words(*items)} if items else {}
    return r.with_attributes(r.listed([*items.values()]), names, classes)


def _result(result: Result) -> r.Item:
    """As `to_dict` has it, with no copy of the chart or the replicates."""
    items = _encoded({"format_version": FORMAT_VERSION, **vars(result), "replicates": None})
    if (stack := result.replicates) is not None:
        names = [result.estimate, *(f"{result.estimate}_r{k}" for k in range(1, len(stack)))]
        items["replicates"] = data_frame(names, [*map(r.doubles, stack)], stack.shape[1])
    return _named(items, "indirecta_result")
