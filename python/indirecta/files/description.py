"""Say where a table stood in its file, and what each of its columns was taken to hold."""

import pandas as pd

from indirecta.files.messages import rows_named
from indirecta.files.table import Table, column_letters
from indirecta.labels.classes import division_of, split_class
from indirecta.labels.headers import kind_of, split_kin
from indirecta.labels.marks import is_per_some
from indirecta.labels.readings import meaning_of
from indirecta.results.replicates import is_replicate

# An estimator's own account of the columns takes the place of the sentences that start so.
OF_A_COLUMN = "The column "
_MOST_COLUMNS = 60


def whereabouts(source: str, table: Table) -> str:
    rows = rows_named(table.header_rows)
    return f"Read from {source}, cells {table.block}, with the header in {rows}."


def column_meanings(frame: pd.DataFrame, table: Table | None, age: int | None) -> list[str]:
    places = table.places if table else [None] * frame.shape[1]
    lines = [
        f"{OF_A_COLUMN}{header!r}"
        + ("" if place is None else f" ({column_letters(place)})")
        + f" holds {'age' if i == age else _meaning(str(header), cells)}."
        for i, ((header, cells), place) in enumerate(zip(frame.items(), places, strict=True))
        if i < _MOST_COLUMNS
    ]
    more = frame.shape[1] - _MOST_COLUMNS
    return lines + [f"{OF_A_COLUMN}list ends here, and there are {more} more."] * (more > 0)


def _meaning(header: str, cells: pd.Series) -> str:
    name, kin = meaning_of(header), split_kin(header)[0]
    if name:
        return name + f", of the {' or '.join(kin)}" * bool(kin)
    if cells.dtype.kind not in "if" or kind_of(header) == "label":
        return "labels"
    if is_replicate(header):
        return "a replicate"
    if header.startswith("column_"):
        return "numbers under no name"
    if split_class(header):
        return "the figures of a numbered class, such as women with that many children"
    if kind_of(header) == "measure" or is_per_some(header):
        return "a rate, a proportion or an average"
    if divisions := [kind for word in header.split() if (kind := division_of(word))]:
        return f"the figures of one {' and '.join(dict.fromkeys(divisions))}"
    return "numbers under a name that is not a usual one"
