"""Values as a JSON tree plus blocks of doubles, which any reticulate carries intact.

r-wrapper/R/wire.R is the other half.
"""

import dataclasses
import os
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.result import Analysis
from indirecta.inputs.r_columns import (
    Plain,
    column_from_plain,
    column_to_plain,
    frame_from_plain,
    frame_to_plain,
)
from indirecta.labels.attrs import NOTES
from indirecta.results.result import Result

# The classes that cross as records, by their R class.
RECORDS: dict[str, Any] = {"indirecta_result": Result, "indirecta_analysis": Analysis}


def decode(node: dict[str, Any], blocks: list[bytes]) -> Any:
    def plain(column: dict[str, Any]) -> Plain:
        return column | {"values": np.frombuffer(blocks[column["block"]], dtype="<f8")}

    kind = node["kind"]
    if kind == "null":
        return None
    if kind == "frame":
        columns = [plain(column) for column in node["items"]]
        return frame_from_plain(node["names"], columns, node["groups"], node["notes"])
    if kind == "vector":
        cells = column_from_plain(plain(node)).tolist()
        items = [float("nan") if pd.isna(cell) else cell for cell in cells]
    else:
        items = [decode(item, blocks) for item in node["items"]]
    if not node["names"]:
        return items[0] if kind == "vector" and len(items) == 1 else items
    named = dict(zip(node["names"], items, strict=True))
    return RECORDS[kind].from_dict(named) if kind in RECORDS else named


def encode(value: Any, blocks: list[bytearray]) -> dict[str, Any]:
    def stored(column: Plain) -> dict[str, Any]:
        blocks.append(bytearray(column.pop("values").astype("<f8").tobytes()))
        return column | {"block": len(blocks) - 1}

    if value is None:
        return {"kind": "null"}
    if isinstance(value, pd.DataFrame):
        return {
            "kind": "frame",
            "names": [*map(str, value.columns)],
            "items": [stored(column) for column in frame_to_plain(value)],
            "notes": list(value.attrs.get(NOTES, ())),
        }
    kind = next((name for name, record in RECORDS.items() if isinstance(value, record)), "list")
    if kind != "list":
        value = value.to_dict()
    elif dataclasses.is_dataclass(value):
        value = vars(value)
    if isinstance(value, dict):
        items = [encode(item, blocks) for item in value.values()]
        return {"kind": kind, "names": [*map(str, value)], "items": items}
    items = list(value) if isinstance(value, list | tuple) else [value]
    if any(isinstance(item, dict | list | tuple | pd.DataFrame | Result) for item in items):
        return {"kind": "list", "names": [], "items": [encode(item, blocks) for item in items]}
    cells = [os.fspath(item) if isinstance(item, os.PathLike) else item for item in items]
    return {"kind": "vector", **stored(column_to_plain(pd.Series(cells, dtype=object)))}
