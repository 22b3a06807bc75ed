"""Frames, and records that hold frames, as JSON and back."""

import dataclasses
import datetime
import json
from typing import Any

import numpy as np
import pandas as pd


def to_json(value: Any) -> str:
    """A frame is a list of rows; a result also says, under `types`, how to rebuild its frames."""
    return json.dumps(_plain(value), ensure_ascii=False, allow_nan=False) + "\n"


def from_json(text: str) -> dict[str, Any]:
    """A saved record, with its frames rebuilt."""
    return _with_frames(json.loads(text))


def _with_frames(record: dict[str, Any]) -> dict[str, Any]:
    for path, types in record.get("types", {}).items():
        part, _, detail = path.partition("/")
        holder, key = (record[part], detail) if detail else (record, part)
        holder[key] = pd.DataFrame(
            {
                name: _column([row[name] for row in holder[key]], kind)
                for name, kind in types.items()
            }
        )
    for inner in record.get("results", {}).values():
        _with_frames(inner)
    if "whole" in record:
        _with_frames(record["whole"])
    return record


def _frames(record: dict[str, Any]) -> dict[str, pd.DataFrame]:
    frames = {name: part for name, part in record.items() if isinstance(part, pd.DataFrame)}
    return frames | {f"details/{name}": part for name, part in record.get("details", {}).items()}


def _types(frame: pd.DataFrame) -> dict[str, Any]:
    names = {"f": "number", "i": "integer", "u": "integer", "b": "boolean", "M": "date"}
    return {
        name: dtype.categories.tolist()
        if isinstance(dtype, pd.CategoricalDtype)
        else names.get(dtype.kind, "text")
        for name, dtype in frame.dtypes.items()
    }


def _column(cells: list[Any], kind: Any) -> Any:
    """`kind` is a type's name, or the list of a factor's levels."""
    if isinstance(kind, list):
        return pd.Categorical(cells, categories=kind)
    if kind == "date":
        return pd.to_datetime(cells)
    if None in cells and kind in ("integer", "boolean"):
        return pd.array(cells, dtype="Int64" if kind == "integer" else "boolean")
    if not cells and kind == "text":
        return pd.Series(cells, dtype=str)
    return pd.Series(cells, dtype={"number": float, "integer": "int64", "boolean": bool}.get(kind))


def _plain(value: Any) -> Any:
    if dataclasses.is_dataclass(value) and hasattr(value, "to_dict"):
        value = {name: part for name, part in value.to_dict().items() if name != "inputs"}
        value["types"] = {path: _types(frame) for path, frame in _frames(value).items()}
    if isinstance(value, pd.DataFrame):
        names = [str(name) for name in value.columns]
        columns = [[_plain(cell) for cell in value[name].tolist()] for name in value.columns]
        return [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return value if np.isfinite(value) else None
    if isinstance(value, np.generic):
        return _plain(value.item())
    if value is None or value is pd.NA or value is pd.NaT:
        return None
    if isinstance(value, datetime.date):
        return value.isoformat()
    return value if isinstance(value, str | int) else str(value)
