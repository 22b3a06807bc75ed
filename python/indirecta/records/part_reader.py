"""Read records a part at a time, and add up the cells that each part gives."""

import csv
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import narwhals as nw
import pandas as pd
import polars as pl

from indirecta.errors import InputError
from indirecta.progress import progress_bar
from indirecta.records.coding import Code, as_code
from indirecta.records.engines import Source, collected
from indirecta.records.presets import BLANK

Frame: TypeAlias = nw.LazyFrame[Any]
_VALUES_BEFORE_MERGING = 5_000_000


@contextmanager
def reading(data: Any) -> Iterator[None]:
    """Turn the faults of a damaged file, or of a column of the wrong type, into InputErrors."""
    try:
        yield
    except (OSError, EOFError, UnicodeError, csv.Error, pl.exceptions.PolarsError) as error:
        name = data if isinstance(data, str) or hasattr(data, "__fspath__") else "the records"
        raise InputError(f"Could not read {name}: {str(error).splitlines()[0]}") from error


@dataclass(frozen=True)
class Limit:
    """`most_cells` takes the number of columns, and `message` refuses any more."""

    most_cells: Callable[[int], int]
    message: str

    def check(self, cells: int, columns: int) -> None:
        if cells > self.most_cells(columns):
            raise InputError(self.message)

    def fetch(self, cells: Frame) -> pd.DataFrame:
        frame = collected(cells.head(self.most_cells(len(cells.collect_schema())) + 1))
        self.check(*frame.shape)
        return frame


@dataclass(frozen=True)
class Tally:
    """`cells` gives a part's cells, in one piece or several. `merged` adds up those of one key."""

    cells: Callable[[Frame], Iterable[Frame]]
    merged: Callable[[Frame], Frame]
    keys: Sequence[str]
    limit: Limit
    # Polars streams a part, unless its rows are in memory already.
    engine: Literal["streaming", "auto"] = "streaming"


class PartReader:
    """`headers` maps our name for each column to its header. `labels` name the populations."""

    def __init__(
        self, source: Source, headers: Mapping[str, Any], labels: Iterable[str], progress: bool
    ) -> None:
        self.source, self.labels, self.progress = source, list(labels), progress
        for header in headers.values():
            if source.headers.count(header) > 1:
                raise InputError(f"The data has two columns named {header!r}. Rename or drop one.")
        self.positions = {name: source.headers.index(header) for name, header in headers.items()}

    def parts(self) -> Iterator[Frame]:
        with progress_bar("Reading records", self.progress) as report:
            for part, done in self.source.parts(self.positions, self.labels):
                yield nw.from_native(part)
                report(done)

    def summed(self, tallies: Sequence[Tally]) -> list[pd.DataFrame]:
        """Each tally's cells, from one pass over the records."""
        held: list[list[Any]] = [[] for _ in tallies]
        for part in self.parts():
            for tally, own in zip(tallies, held, strict=True):
                for cells in tally.cells(part):
                    _hold(tally, own, cells)
        if not held[0]:
            raise InputError("The data has no rows.")
        return [_total(tally, own) for tally, own in zip(tallies, held, strict=True)]

    def restored(self, frames: list[pd.DataFrame], names: list[str]) -> list[pd.DataFrame]:
        """With the labels as the data has them. Their type is settled over all the frames."""
        if frames[0].empty:
            raise InputError("The data has no rows.")
        for name in names:
            together = pd.concat([f[name] for f in frames if len(f)], ignore_index=True)
            labels = pd.Series(self.source.restore(self.positions[name], together)).array
            start = 0
            for frame in frames:
                frame[name] = labels[start : (start := start + len(frame))]
        return frames

    def first_codes(self, taken: Callable[[Frame], Frame]) -> list[Code]:
        """The distinct codes that are `taken` from the first part that has any."""
        for part in self.parts():
            if len(found := collected(taken(part))):
                break
        cells = found["code"].tolist()
        codes = (BLANK if pd.isna(cell) or cell in (".", "NA") else as_code(cell) for cell in cells)
        return list(dict.fromkeys(codes))


def _hold(tally: Tally, held: list[Any], cells: Frame) -> None:
    native = cells.to_native()
    if not isinstance(native, pl.LazyFrame):
        # Another engine has all the records as one part, and runs the query when it is fetched.
        held.append(cells)
        return
    held.append(native.collect(engine=tally.engine))
    if sum(piece.height * piece.width for piece in held[1:]) > _VALUES_BEFORE_MERGING:
        held[:] = [_merged(tally, held).to_native().collect()]
    tally.limit.check(*held[-1].shape)


def _merged(tally: Tally, held: list[pl.DataFrame]) -> Frame:
    cells = nw.from_native(pl.concat(held, how="vertical_relaxed").lazy())
    return tally.merged(cells) if len(held) > 1 else cells


def _total(tally: Tally, held: list[Any]) -> pd.DataFrame:
    if not isinstance(held[0], pl.DataFrame):
        return tally.limit.fetch(held[0])
    # In a fixed order, so that later sums round alike in every run.
    return tally.limit.fetch(_merged(tally, held).sort(tally.keys))
