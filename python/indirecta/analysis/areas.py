"""The areas that any table has, and figures lined up with them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.analysis.question_tables import as_text
from indirecta.analysis.survey_file import Plan
from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.inputs.populations import Populations
from indirecta.results.result import Result

# Columns, each one value or an array of areas, and the areas that get a row.
Block = tuple[Mapping[str, Any], Array]
# The columns of an analysis's own tables.
_RESERVED = (
    "survey measure sex source date estimate se lower upper family_lower family_upper "
    "mean_age_lower mean_age_upper flag varied setting change check subject status value "
    "reference age text total_lower total_upper chain_estimate chain_date uncorrected "
    "relative_lower relative_upper"
)


class Areas:
    """Without `by` there is one area, with no labels. Arrays have one value for each area."""

    def __init__(self, plan: Plan) -> None:
        self.by = plan.by
        for column in self.by:
            if column in _RESERVED.split():
                raise InputError(
                    f"by cannot name {column!r}: it tells areas apart, while surveys and sexes "
                    "are the analysis's own. If the column does hold areas, rename it."
                )
            _make_alike(plan, column)
        self.labels = pd.DataFrame(index=[0])
        if self.by:
            frames = [frame[self.by] for survey in plan.surveys for frame in survey.tables.values()]
            self.labels = pd.concat(frames).drop_duplicates().sort_values(self.by)
            self.labels = self.labels.reset_index(drop=True)
            self.labels.attrs = {}
        self.size = len(self.labels)
        self._columns = {column: self.labels[column].array for column in self.by}
        self._index = pd.MultiIndex.from_frame(self.labels) if self.by else None
        # Each frame is kept with its places, so that no other can take its id.
        self._places: dict[int, tuple[pd.DataFrame, Array]] = {}

    def place(self, frame: pd.DataFrame) -> Array:
        """The area of each row."""
        if self._index is None:
            return np.zeros(len(frame), dtype=np.intp)
        if id(frame) not in self._places:
            labels = pd.MultiIndex.from_frame(frame[self.by])
            self._places[id(frame)] = frame, self._index.get_indexer(labels)
        return self._places[id(frame)][1]

    def holds(self, frame: pd.DataFrame) -> Array:
        return np.bincount(self.place(frame), minlength=self.size) > 0

    def spread(self, frame: pd.DataFrame, column: str, sex: str | None = None) -> Array:
        """A column with a row for each of some areas, and blanks for the rest."""
        rows = slice(None) if sex is None else frame["sex"].to_numpy(object) == sex
        is_text = column == "flag"
        values = np.full(
            self.size, "no_estimate" if is_text else np.nan, object if is_text else float
        )
        if column in frame:
            values[self.place(frame)[rows]] = frame[column].to_numpy(values.dtype)[rows]
        return values

    def grid(self, populations: Populations, values: Array, sex: str | None = None) -> Array:
        """An array of (a table's populations, ages), as one of (areas, ages)."""
        labels = pd.DataFrame(populations.labels(), index=range(populations.size))
        rows = slice(None) if sex is None else (labels["sex"] == sex).to_numpy(bool)
        grid = np.full((self.size, values.shape[1]), np.nan)
        grid[self.place(labels)[rows]] = values[rows]
        return grid

    def frame(self, blocks: Sequence[Block]) -> pd.DataFrame:
        """Blocks of rows, one under the other, with the areas' labels in front."""
        places = [np.flatnonzero(kept) for _, kept in blocks]
        frame = {
            name: labels.take(np.concatenate(places)) for name, labels in self._columns.items()
        }
        for name in blocks[0][0]:
            parts = [np.broadcast_to(columns[name], self.size)[kept] for columns, kept in blocks]
            frame[name] = np.concatenate(parts)
        return pd.DataFrame(frame)

    def only(self, result: Result, kept: Array) -> Result:
        """A result without the areas that a later step cannot use."""
        rows = kept[self.place(result.table)]
        if rows.all():
            return result
        return replace(
            result,
            table=result.table[rows].reset_index(drop=True),
            parameters=result.parameters[kept[self.place(result.parameters)]],
            replicates=None if result.replicates is None else result.replicates[:, rows],
        )


def area_names(frame: pd.DataFrame, by: list[str]) -> list[str]:
    return [", ".join(map(str, labels)).rstrip(", ") for labels in frame[by].to_numpy(object)]


def _make_alike(plan: Plan, column: str) -> None:
    """Whole-number codes stay numbers; any other labels become text in every table."""
    tables = [(survey.tables, question) for survey in plan.surveys for question in survey.tables]
    columns = [holder[question][column] for holder, question in tables]
    whole = all(c.dtype.kind in "iuf" and c.notna().all() and (c % 1 == 0).all() for c in columns)
    for (holder, question), labels in zip(tables, columns, strict=True):
        alike = labels.astype("int64") if whole else as_text(labels)
        holder[question] = holder[question].assign(**{column: alike.to_numpy()})
