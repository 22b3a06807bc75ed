"""Bring several inputs together: match their populations, and combine their sampling errors."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.estimation.estimate import Observed
from indirecta.inputs.frames import as_frame
from indirecta.inputs.populations import Populations, places_in
from indirecta.results.result import Result


def source_frame(source: Any) -> pd.DataFrame:
    """A Result's table with its replicates, or any other table as a frame."""
    return as_frame(source.with_replicates() if isinstance(source, Result) else source)


def source_populations(data: Any, by: Any, errors: str) -> Populations:
    """The populations of a table or a Result, which by default keeps its own."""
    own = data.by if by is None and isinstance(data, Result) else by
    return Populations(source_frame(data), own, errors)


def shared_by(populations: Populations, frame: pd.DataFrame) -> list[str]:
    """The `by` columns that another table has too. With none, it serves every population."""
    return [column for column in populations.by if column in frame.columns]


def matching(populations: Populations, other: Populations, name: str) -> Array:
    """For each population, its place among those of `other`, which is grouped by `shared_by`.

    A population that has no match, or whose match was rejected, is rejected.
    """
    places = places_in(pd.DataFrame(other.labels()), other.by, populations)
    populations.reject(
        places < 0,
        lambda _: f"{name} has no rows for it. Give both tables the same {' and '.join(other.by)}.",
    )
    populations.reject(other.rejected[places], lambda _: f"{name} is faulty.")
    notes = [type(note)(f"{name}: {note}") for note in other.notes]
    populations.notes += [note for note in notes if note not in populations.notes]
    return places


def independent_replicates(values: Array, errors: Array) -> Array:
    """One replicate for each place on the last axis, moved by its own standard error."""
    moves = np.eye(values.shape[-1], dtype=bool)[:, None, :]
    return values + np.where(moves, errors, 0)


def independent_sources(
    measures: Mapping[str, Array], replicates: Mapping[str, Array | None]
) -> Observed:
    """Measures whose errors are independent of each other: each takes its turn to move."""
    given = {name: stack for name, stack in replicates.items() if stack is not None}
    if not given:
        return Observed(measures)
    copies, start = sum(map(len, given.values())), 0
    stacks = dict(measures)
    for name, stack in given.items():
        stacks[name] = np.repeat(measures[name][None], copies, axis=0)
        stacks[name][start : start + len(stack)] = stack
        start += len(stack)
    return Observed(measures, replicates=stacks)
