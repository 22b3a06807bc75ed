"""Arguments from R and values for it, in R's own binary form, which any reticulate carries intact.

r-wrapper/R/wire.R is the other half.
"""

import dataclasses
import inspect
import os
from collections.abc import Callable
from functools import cache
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
from indirecta.results.result import Result

# The classes that cross as records, by their R class.
RECORDS: dict[str, Any] = {"indirecta_result": Result, "indirecta_analysis": Analysis}
_NESTED = (dict, list, tuple, pd.DataFrame, Result, Analysis)


def decode_arguments(function: Callable[..., Any], node: list[Any]) -> dict[str, Any]:
    """Thousands of areas' names stay as R's codes, where no other table must be matched to them."""
    given = dict(zip(node[1], node[2], strict=True))
    nested = {name: item[0] for name, item in given.items() if item and item[0] != ("vector",)}
    if nested != {"data": ("frame",)} or not estimates_from_one_table(function):
        return {name: decode(item) for name, item in given.items()}
    frame = given.pop("data")[2]
    arguments = {name: decode(item) for name, item in given.items()}
    by, groups = arguments.get("by"), frame[2]
    return {"data": frame_from_r(frame, quick_frame, [*as_list(by), *groups]), **arguments}


@cache
def estimates_from_one_table(function: Callable[..., Any]) -> bool:
    """Person records and whole surveys are taken apart, and their columns made anew."""
    signature = inspect.signature(function)
    return (
        signature.return_annotation is Result
        and argument_kinds(function).get("data") == "data"
        and "clusters" not in signature.parameters
    )


def decode(node: list[Any] | None) -> Any:
    if node is None:
        return None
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
    if isinstance(value, str | os.PathLike):
        return r.strings([os.fspath(value)])
    if isinstance(value, int | float):
        return column_for_r(np.array([value]))
    if isinstance(value, pd.DataFrame):
        return frame_for_r(value)
    if isinstance(value, Result):
        return _result(value)
    if isinstance(value, Analysis):
        return _named(_encoded(value.to_dict()), "indirecta_analysis")
    if isinstance(value, dict) or dataclasses.is_dataclass(value):
        return _named(_encoded(value if isinstance(value, dict) else vars(value)))
    items = list(value) if isinstance(value, list | tuple | np.ndarray) else [value]
    if all(isinstance(item, str) for item in items):
        return r.strings(items)
    if any(isinstance(item, _NESTED) for item in items):
        return r.listed([*map(encode, items)])
    return column_for_r(np.array(items, dtype=object))


def _encoded(values: dict[Any, Any]) -> dict[str, r.Item]:
    return {str(name): encode(value) for name, value in values.items()}


def _named(items: dict[str, r.Item], *classes: str) -> r.Item:
    names = {"names": r.strings([*items])} if items else {}
    return r.with_attributes(r.listed([*items.values()]), names, classes)


def _result(result: Result) -> r.Item:
    """As `to_dict` has it, but the replicates go straight from their array."""
    items = _encoded(dataclasses.replace(result, replicates=None).to_dict())
    if (stack := result.replicates) is not None:
        names = [result.estimate, *(f"{result.estimate}_r{k}" for k in range(1, len(stack)))]
        items["replicates"] = data_frame(names, [*map(r.doubles, stack)], stack.shape[1])
    return _named(items, "indirecta_result")
