"""Read a file once for all its counts, and bring their cells back to pandas."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import narwhals as nw
import pandas as pd
import polars as pl

from indirecta.errors import InputError
from indirecta.progress import progress_bar
from indirecta.records.cells import distinct_codes, range_and_code_advice, reading
from indirecta.records.coding import show_code
from indirecta.records.engines import collected
from indirecta.records.history_query import Count, Frame
from indirecta.records.variables import DATE_PARTS

MOST_SUMS = 50_000_000
# How many sums, over all the rows that are worked on at once, Polars is given.
_SUMS_AT_ONCE = 10_000_000


class Reader:
    """`labels` maps our name for each column of labels to its header."""

    def __init__(self, counts: Sequence[Count], labels: Mapping[str, Any]) -> None:
        self.counts, self.file, self.labels = counts, counts[0].file, list(labels)
        headers, present = dict(labels), self.file.source.headers
        for count in counts:
            headers |= count.headers
        for header in headers.values():
            if present.count(header) > 1:
                raise InputError(f"The data has two columns named {header!r}. Rename or drop one.")
        self.positions = {name: present.index(header) for name, header in headers.items()}

    def parts(self) -> Iterator[Frame]:
        shown = self.file.options.progress
        with reading(self.file.data), progress_bar("Reading records", shown) as report:
            for part, done in self.file.source.parts(self.positions, self.labels):
                yield nw.from_native(part)
                report(done)

    def cells(self) -> list[pd.DataFrame]:
        """For each count, one row for each combination of the labels and a rule."""
        held: list[list[Frame]] = [[] for _ in self.counts]
        with reading(self.file.data):
            for part in self.parts():
                for count, own in zip(self.counts, held, strict=True):
                    for cells in _in_pieces(count, count.rows(part, self.labels), self.labels):
                        own[:] = [_merged([*own, cells], [*self.labels, "rule"])]
            if not held[0]:
                raise InputError("The data has no rows.")
            return self.restored([within_limit(own[0]) for own in held], self.labels)

    def restored(self, frames: list[pd.DataFrame], names: list[str]) -> list[pd.DataFrame]:
        """With the labels as the data has them. Their type is settled over all the frames."""
        if frames[0].empty:
            raise InputError("The data has no rows.")
        for name in names:
            together = pd.concat([f[name] for f in frames if len(f)], ignore_index=True)
            labels = pd.Series(self.file.source.restore(self.positions[name], together)).array
            start = 0
            for frame in frames:
                frame[name] = labels[start : (start := start + len(frame))]
        return frames

    def undeclared(self, count: Count, rule: int, records: int) -> str:
        """Which codes a rule could not place, from the first part of the data that has any."""
        for part in self.parts():
            if len(found := collected(count.codes_taken_by(part, rule))):
                break
        codes = distinct_codes(found)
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


def _in_pieces(count: Count, rows: Frame, labels: list[str]) -> Iterator[Frame]:
    """Polars would hold every sum of every row of a part at once."""
    native = rows.to_native()
    if not isinstance(native, pl.LazyFrame):
        yield count.cells(rows, labels)
        return
    people = native.collect(engine="streaming")
    step = _SUMS_AT_ONCE // (1 + sum(map(len, count.sums.totals.values())))
    for start in range(0, max(len(people), 1), step):
        yield count.cells(nw.from_native(people.slice(start, step).lazy()), labels)


def _merged(frames: list[Frame], keys: list[str]) -> Frame:
    if not isinstance(frames[0].to_native(), pl.LazyFrame):
        return frames[0]
    together = pl.concat([frame.to_native() for frame in frames], how="vertical_relaxed")
    cells = together.group_by(keys).sum().collect()
    _refuse_too_many(*cells.shape)
    return nw.from_native(cells.lazy())


def within_limit(cells: Frame) -> pd.DataFrame:
    frame = collected(cells.head(MOST_SUMS // len(cells.collect_schema()) + 1))
    _refuse_too_many(*frame.shape)
    return frame


def _refuse_too_many(cells: int, sums: int) -> None:
    if cells * sums > MOST_SUMS:
        raise InputError(
            f"The populations, clusters, windows and ages make more than {MOST_SUMS:,} sums. Check "
            "that by and clusters do not name a person's identifier, or take fewer at a time."
        )
