"""Add a question's table up over its areas."""

import re
from collections.abc import Hashable
from typing import NamedTuple

import numpy as np
import pandas as pd

from indirecta.analysis.question_layouts import QUESTIONS, kin_of
from indirecta.arrays import Array
from indirecta.inputs.columns import find_columns
from indirecta.inputs.row_ages import AGE_COLUMNS
from indirecta.labels.attrs import GROUPS
from indirecta.labels.numeric import numbers
from indirecta.labels.words import COUNTS
from indirecta.methods.small_areas.area_totals import AreaCells

_KEYS = (*AGE_COLUMNS, "years_since_first_birth", "sex", "death_year")
_OPTIONAL = ("childless", "first_births", "sample_size")


class Counted(NamedTuple):
    """A table, its counts as numbers, and for each row its area and its age group."""

    frame: pd.DataFrame
    question: str
    keys: list[Hashable]
    names: dict[Hashable, str]
    counts: pd.DataFrame
    place: Array
    group: Array


def counted(frame: pd.DataFrame, question: str, by: list[str], place: Array) -> Counted | None:
    """None if the table has proportions in place of the counts that could be added."""
    frame, layout = frame.drop(columns=by).reset_index(drop=True), QUESTIONS[question]
    keys = list(find_columns(frame.columns, _KEYS, None)[0].values())
    found = find_columns(frame.columns, layout.counts, None, kin_of(question))[0]
    others = [name for name in COUNTS.split(", ") if name not in found]
    rest = [header for header in frame if header not in (*keys, *found.values())]
    found |= find_columns(rest, others, None, kin_of(question))[0]
    needed = 1 if question == "population" else 2
    if len(set(found) - {"not_stated", *_OPTIONAL}) < needed:
        return None
    names = {header: name for name, header in found.items()}
    for header in rest:
        if (match := re.fullmatch(r"(.+)_r\d+", str(header))) and match[1] in names:
            names[header] = names[match[1]]
    counts = pd.DataFrame({header: numbers(frame[header])[0] for header in names})
    group = np.zeros(len(frame), dtype=np.intp)
    if keys:
        group = frame.groupby(keys, sort=False, dropna=False, observed=True).ngroup().to_numpy()
    return Counted(frame, question, keys, names, counts, place, group)


def sizes(table: Counted, areas: int) -> Array:
    """The sum of each area's counts, to weigh and compare areas by."""
    return np.bincount(table.place, table.counts.sum(axis=1).to_numpy(), areas)


def area_cells(table: Counted, areas: int) -> AreaCells:
    """The counts, without their replicates, as a row for each area."""
    first = {name: header for header, name in reversed(table.names.items())}
    counts = table.counts[list(first.values())].fillna(0).to_numpy(float)
    cells = np.zeros((areas, table.group.max() + 1, counts.shape[1]))
    np.add.at(cells, (table.place, table.group), counts)
    return AreaCells(cells.reshape(areas, -1), pd.unique(table.place))


def summed(table: Counted, parts: Array) -> tuple[pd.DataFrame, Array]:
    """The sum of some areas, and the areas with rows that blank counts keep out of it."""
    frame, counts, place, group = table.frame, table.counts, table.place, table.group
    kept = parts[place]
    needed = [h for h, name in table.names.items() if name not in ("not_stated", *_OPTIONAL)]
    others_have = (counts[needed].notna() & kept[:, None]).groupby(group).transform("any")
    # Women whose children are blank would lower the parities of the rest.
    blank = kept & (counts[needed].isna() & others_have).any(axis=1).to_numpy()
    partial = np.bincount(place[blank], minlength=len(parts)) > 0
    # A table by sex is read across its ages, so its areas count whole or not at all.
    kept = kept & ~(partial[place] if QUESTIONS[table.question].by_sex else blank)
    total = counts[kept].groupby(group[kept]).sum(min_count=1)
    gaps = counts[kept].isna().groupby(group[kept]).any()
    whole = frame[kept].groupby(group[kept]).head(1)
    order = group[whole.index]
    columns = {header: whole[header].array for header in table.keys}
    weights = sizes(table, len(parts))[place[kept]]
    for header in (header for header in frame if header not in table.keys):
        if header not in table.names:
            columns |= _shared_value(frame[header][kept], place[kept], weights)
        elif table.names[header] not in _OPTIONAL:
            columns[header] = total[header].loc[order].array
        else:
            columns[header] = total[header].mask(gaps[header]).loc[order].array
    added = pd.DataFrame(columns)
    added.attrs = {key: value for key, value in frame.attrs.items() if key != GROUPS}
    return added, partial


def _shared_value(values: pd.Series, place: Array, weights: Array) -> dict[Hashable, object]:
    """A figure that each area has once, such as a mean age, is averaged by the areas' sizes."""
    known = values.dropna()
    if known.nunique() == 1:
        return {values.name: known.iloc[0]}
    figures = numbers(values)[0]
    used = np.isfinite(figures) & (weights > 0)
    if not used.any() or values.groupby(place).nunique().max() > 1:
        return {}
    return {values.name: np.average(figures[used], weights=weights[used])}
