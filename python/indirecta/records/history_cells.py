"""Read a file once for all its counts, and bring their cells back to pandas."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import narwhals as nw
import pandas as pd
import polars as pl

from indirecta.records.cells import range_and_code_advice
from indirecta.records.coding import show_code
from indirecta.records.history_query import Count
from indirecta.records.part_reader import Frame, Limit, PartReader, Tally, reading
from indirecta.records.variables import DATE_PARTS

MOST_SUMS = 50_000_000
# How many sums, over all the rows that are worked on at once, Polars is given.
_SUMS_AT_ONCE = 10_000_000
LIMIT = Limit(
    lambda sums: MOST_SUMS // sums,
    f"The populations, clusters, windows and ages make more than {MOST_SUMS:,} sums. Check "
    "that by and clusters do not name a person's identifier, or take fewer at a time.",
)


class Reader(PartReader):
    """`labels` maps our name for each column of labels to its header."""

    def __init__(self, counts: Sequence[Count], labels: Mapping[str, Any]) -> None:
        self.counts, self.file, headers = counts, counts[0].file, dict(labels)
        for count in counts:
            headers |= count.headers
        super().__init__(self.file.source, headers, labels, self.file.options.progress)

    def cells(self) -> list[pd.DataFrame]:
        """For each count, one row for each combination of the labels and a rule."""
        keys = [*self.labels, "rule"]
        added = partial(_added, keys)
        tallies = [
            Tally(partial(_in_pieces, count, self.labels), added, keys, LIMIT, "auto")
            for count in self.counts
        ]
        with reading(self.file.data):
            return self.restored(self.summed(tallies), self.labels)

    def undeclared(self, count: Count, rule: int, records: int) -> str:
        """Which codes a rule could not place, from the first part of the data that has any."""
        with reading(self.file.data):
            codes = self.first_codes(lambda part: count.codes_taken_by(part, rule))
        name = count.rules[rule].variable
        remedies = []
        if name in DATE_PARTS:
            remedies.append(
                "A date must be a century month code or an ISO date. Map a year and a month as "
                f"{' and '.join(DATE_PARTS[name])}; for another calendar, give calendar_offset."
            )
        remedies += range_and_code_advice(name, codes, with_range=name not in DATE_PARTS)
        return (
            f"Column {count.header(name)} ({name}) holds undeclared values for {records:,} of the "
            f"{count.listed.noun}, such as {', '.join(map(show_code, codes))}. "
            + " ".join(remedies)
        )


def _in_pieces(count: Count, labels: list[str], part: Frame) -> Iterator[Frame]:
    """Polars would hold every sum of every row of a part at once."""
    rows = count.rows(part, labels)
    native = rows.to_native()
    if not isinstance(native, pl.LazyFrame):
        yield count.cells(rows, labels)
        return
    people = native.collect(engine="streaming")
    step = _SUMS_AT_ONCE // (1 + sum(map(len, count.sums.totals.values())))
    for start in range(0, max(len(people), 1), step):
        yield count.cells(nw.from_native(people.slice(start, step).lazy()), labels)


def _added(keys: list[str], cells: Frame) -> Frame:
    return nw.from_native(cells.to_native().group_by(keys).sum())
