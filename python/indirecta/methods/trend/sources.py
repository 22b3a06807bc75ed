"""Gather dated estimates from Results and frames into one frame."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from indirecta.errors import InputError
from indirecta.inputs.columns import require_column
from indirecta.inputs.frames import as_frame
from indirecta.inputs.options import choose
from indirecta.lifetables.columns import ADULT_INDICES, CHILD_INDICES
from indirecta.output.result import Result

INDICES = (*CHILD_INDICES, *ADULT_INDICES)
_USUAL_INDICES = ("q15_60", "q0_5", "q0_1")


def named_inputs(results: Any) -> list[tuple[str, Result | pd.DataFrame]]:
    """Each input with the user's name for it, if any."""
    if isinstance(results, Mapping) and "date" not in results:
        pairs = [(str(name), item) for name, item in results.items()]
    else:
        several = isinstance(results, list | tuple)
        pairs = [("", item) for item in (results if several else [results])]
    if not pairs:
        raise InputError("There are no results to fit a trend to.")
    return [(name, item if isinstance(item, Result) else as_frame(item)) for name, item in pairs]


def _table(item: Result | pd.DataFrame) -> pd.DataFrame:
    return item.table if isinstance(item, Result) else item


def common_index(inputs: list[tuple[str, Result | pd.DataFrame]], index: Any) -> str:
    """The user's index, or the usual one that all the inputs have."""
    tables = [_table(item) for _, item in inputs]
    if index is not None:
        index = choose("index", index, INDICES)
        for table in tables:
            require_column(table.columns, index, "index names")
        return index
    for name in dict.fromkeys((*_USUAL_INDICES, *INDICES)):
        if all(name in table.columns for table in tables):
            return name
    raise InputError(
        "The results have no index in common. Fit adult and child mortality apart; a frame needs "
        f"date and one of: {', '.join(INDICES)}."
    )


def gathered(
    inputs: list[tuple[str, Result | pd.DataFrame]], index: str, by: list[str], pooled: bool
) -> pd.DataFrame:
    """One row for each estimate, with its `source` and `survey`; `sex` is added if it is known."""
    frames = []
    for place, (name, item) in enumerate(inputs):
        table = _table(item)
        for column in ("date", *by):
            if column != "sex" or not isinstance(item, Result):
                require_column(table.columns, column, "A trend needs the column")
        wanted = [
            "age",
            "date",
            "flag",
            "sex",
            *by,
            *(index + s for s in ("", "_se", "_lower", "_upper")),
        ]
        frame = table[
            [column for column in dict.fromkeys(wanted) if column in table.columns]
        ].copy()
        if isinstance(item, Result):
            frame["source"], frame["survey_id"] = _origin_in_result(item, name, by, pooled)
            if "sex" not in frame and "sex" in item.settings:
                frame["sex"] = item.settings["sex"]
        else:
            labels = next((table[c] for c in ("source", "survey") if c in table.columns), None)
            frame["source"] = (
                (name or f"table {place + 1}") if labels is None else labels.astype(str)
            )
            frame["survey_id"] = (
                table["survey"].astype(str) if "survey" in table else frame["source"]
            )
        frames.append(frame)
    _number_namesakes(frames)
    return pd.concat(frames, ignore_index=True)


def _origin_in_result(result: Result, name: str, by: list[str], pooled: bool) -> tuple[Any, Any]:
    """Populations that `by` does not keep apart are sources, if they are different surveys."""
    parameters = result.parameters
    if "date" not in parameters or parameters["date"].isna().all():
        raise InputError(
            f"The result of {result.function} has no dates. Give it the survey's date."
        )
    merged = [column for column in result.by if column not in (*by, "sex")]
    kept = [column for column in result.by if column not in merged]
    if merged and not pooled and parameters.duplicated([*kept, "date"]).any():
        raise InputError(
            f"The result has several populations at one date, by {' and '.join(merged)}. Name in "
            "by the columns that need a trend each, or set pool to fit one trend through them all."
        )
    rows = (
        result.table[result.by].merge(parameters, how="left")
        if result.by
        else parameters.iloc[[0] * len(result.table)]
    )
    surveys = [f"{date:.1f}" for date in rows.get("survey_date", rows["date"])]
    method = (
        name
        or " ".join(dict.fromkeys([result.function, result.settings.get("method", "")])).strip()
    )
    if merged:
        labels = [", ".join(map(str, row)) for row in rows[merged].to_numpy(object)]
        return [f"{name} {label}".strip() for label in labels], surveys
    return [method if name else f"{method.replace('_', ' ')}, {s[:-2]}" for s in surveys], surveys


def _number_namesakes(frames: list[pd.DataFrame]) -> None:
    seen: dict[str, int] = {}
    for frame in frames:
        names = {}
        for name in frame["source"].unique():
            seen[name] = seen.get(name, 0) + 1
            names[name] = name if seen[name] == 1 else f"{name} ({seen[name]})"
        frame["source"] = frame["source"].map(names)


def flag_meanings(inputs: list[tuple[str, Result | pd.DataFrame]]) -> dict[str, str]:
    """What the inputs' notes say that their flags mean."""
    notes = [note for _, item in inputs if isinstance(item, Result) for note in item.notes]
    return {code: meaning.rstrip(".") for code, _, meaning in (n.partition(": ") for n in notes)}
