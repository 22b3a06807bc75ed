"""Label age groups by the ages that answered, so that 15-17 never passes for 15-19."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from indirecta.arrays import Array
from indirecta.errors import InputError
from indirecta.labels.ages import age_label, parse_age


def refuse_coded_ages(header: Any, value_labels: Mapping[Any, str]) -> None:
    for code, label in value_labels.items():
        lower, width = parse_age(str(label).replace(" to ", "-"))
        if 1 < width < np.inf and lower != code:
            raise InputError(
                f"Column {header!r} holds codes of age groups: {code} is {label!r}. Map age to "
                "the column of ages in completed years."
            )


def label_ages(
    cells: pd.DataFrame,
    asked: Array,
    rows: pd.DataFrame,
    open_age: int,
    split_infants: bool,
    ever_married: bool,
) -> tuple[Array, list[str]]:
    """The label of each of `rows`, and notes. `asked` marks the cells that show who was asked."""
    lower = rows["lower"].to_numpy()
    last = np.where(split_infants & (lower < 5), 4 * lower, lower + 4).astype(float)
    last[lower == open_age] = np.inf
    first, notes = lower.astype(float), []
    seen = cells[asked]
    closed = seen[seen["lower"] < open_age].groupby("lower")
    if closed.ngroups > 2 and (closed["youngest"].min() == closed["oldest"].max()).all():
        if split_infants and 1 not in lower:
            last[lower == 0] = 4
        notes.append(
            "The records have one age in each group, which was taken to stand for the whole "
            "group. If the last group is open, give its lower bound as open_age."
        )
    elif len(seen):
        skipped = cells[(cells["outcome"] == "not_asked") & ~asked]
        youngest = _limits(seen, skipped, rows, "youngest")
        oldest = _limits(seen, skipped, rows, "oldest")
        starts, ends = (lower < youngest) & (youngest <= last), (lower <= oldest) & (oldest < last)
        # The ever married are few at these ages, so the youngest marks no limit of the survey.
        if (by_chance := starts & ever_married & np.isin(lower, (15, 20))).any():
            notes.append(
                f"The youngest ever-married respondent is {youngest[by_chance].min():g}. The "
                "age group was kept whole, on the view that nobody younger in it had married."
            )
        first = np.where(starts & ~by_chance, youngest, first)
        last = np.where(ends & np.isfinite(last), oldest, last)
        first[np.isinf(last)] = open_age
    spans, of_row = np.unique(first * 1000 + np.minimum(last, 999), return_inverse=True)
    labels = [
        age_label(low, np.inf if high == 999 else high - low + 1)
        for low, high in zip(*np.divmod(spans, 1000), strict=True)
    ]
    of_part = (last - first < 4) & ~(split_infants & (lower == 0))
    of_part &= ~(split_infants & (first == 1) & (last == 4))
    if parts := [labels[span] for span in np.unique(of_row[of_part])]:
        notes.append(
            f"The answers cover only part of a five-year group at ages {', '.join(parts)}, "
            "which the estimators will not use."
        )
    return np.array(labels, dtype=object)[of_row], notes


def _limits(seen: pd.DataFrame, skipped: pd.DataFrame, rows: pd.DataFrame, end: str) -> Array:
    """The age at which each row's population stops answering, at one end.

    A small area may lack an age by chance. So its own limit counts only where others of the
    same group were not asked, and otherwise the limit is that of all the records.
    """
    sign = 1 if end == "oldest" else -1

    def extremes(cells: pd.DataFrame, key: Any) -> pd.Series:
        return (sign * np.floor(cells[end])).groupby([cells[name] for name in key]).max()

    own = extremes(seen, ["population"])
    answered = own.reindex(rows["population"]).to_numpy()
    place = pd.MultiIndex.from_frame(rows[["population", "lower"]])
    beyond = extremes(skipped, ["population", "lower"]).reindex(place).to_numpy()
    return sign * np.where(beyond > answered, answered, own.max())
