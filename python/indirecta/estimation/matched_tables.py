"""Tables that are read into the populations of a method's first table."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import about
from indirecta.estimation.several_inputs import matching, shared_by, source_frame
from indirecta.inputs.columns import find_columns
from indirecta.inputs.populations import Populations
from indirecta.inputs.question import Question
from indirecta.inputs.row_ages import AGE_COLUMNS
from indirecta.inputs.survey import Survey, read_survey
from indirecta.labels.headers import plain_name


@dataclass(frozen=True)
class MatchedTable:
    """A table by age. It is matched on the `by` columns that it has; with none, it serves all."""

    ours: Populations
    frame: pd.DataFrame
    # Our names for the columns that it has, with their headers.
    found: dict[str, Any]
    # Where the columns that were used are recorded.
    account: Populations

    def read(
        self,
        name: str,
        question: Question,
        ages: Array,
        headers: Mapping[str, Any],
        rows: Array | None = None,
    ) -> Survey:
        """Read the question's columns under `headers`; `name` says in messages what they hold."""
        ours = self.ours
        shared = {
            key: self.found[key] for key in (*AGE_COLUMNS, "sample_size") if key in self.found
        }
        by, columns = shared_by(ours, self.frame), {**shared, **headers}
        self.account.take(columns)
        prefixes = tuple(f"{header}_r" for header in headers.values())
        replicates = [h for h in self.frame.columns if str(h).startswith(prefixes)]
        frame = self.frame[list(dict.fromkeys([*by, *columns.values(), *replicates]))]
        frame = frame if rows is None else frame[rows]
        with about(name):
            survey = read_survey(frame, question, ages, by=by, columns=columns, errors=ours.errors)
        other = survey.populations
        other.notes = [n for n in other.notes if n not in ours.notes and " was taken for " not in n]
        ours.warnings += [f"{name}: {warning}" for warning in other.warnings]
        at = matching(ours, other, name)
        grid = replace(
            survey.grid, complete=survey.grid.complete[at], is_open=survey.grid.is_open[at]
        )
        return Survey(
            ours,
            question,
            survey.headers,
            grid,
            {key: values[at] for key, values in survey.counts.items()},
            {key: values[:, at] for key, values in survey.replicates.items()},
        )

    def filled(self, header: Any) -> Array | None:
        """The rows with something under `header`, where other columns have rows of their own."""
        given = np.asarray(self.frame[header].notna())
        return None if given.all() or not given.any() else given


def matched_tables(
    ours: Populations, others: Mapping[str, Any], names: Sequence[str], columns: Any
) -> list[MatchedTable]:
    """Our own table and then the others, by argument; one that is None is our own again.

    `columns` maps each of `names` in whichever tables have that header.
    """
    given = {id(table): source_frame(table) for table in others.values() if table is not None}
    frames = [ours.frame, *(given.get(id(table), ours.frame) for table in others.values())]
    wanted = (*AGE_COLUMNS, "sample_size", *names)
    if columns is not None:
        headers = dict.fromkeys(header for frame in frames for header in frame.columns)
        find_columns(headers, wanted, columns)

    def matched(argument: str, frame: pd.DataFrame) -> MatchedTable:
        spelled = {plain_name(str(header)) for header in frame.columns}
        own = {name: h for name, h in (columns or {}).items() if plain_name(str(h)) in spelled}
        found, notes = find_columns(frame.columns, wanted, own)
        ours.notes += [note for note in notes if note not in ours.notes]
        return MatchedTable(ours, frame, found, ours.account_for(argument, frame))

    return [matched(*pair) for pair in zip(("data", *others), frames, strict=True)]
