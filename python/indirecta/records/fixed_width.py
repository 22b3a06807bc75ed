"""Fixed-width text, cut up as its codebook says, a block at a time."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd
import polars as pl

from indirecta.errors import InputError, warn
from indirecta.labels.attrs import VALUE_LABELS
from indirecta.records.codebooks import Codebook, Item
from indirecta.records.text_files import TextBlocks, text_labels

_TEXT, _TYPE = pl.col("text"), pl.col("type")
_MOST_DIGITS = 18


def _cut(item: Item) -> pl.Expr:
    return _TEXT.str.slice(item.start, item.width).str.strip_chars()


class FixedWidthFile:
    def __init__(self, path: Path, codebook: Codebook, encoding: str | None) -> None:
        self.path, self.codebook = path, codebook
        self.text = TextBlocks(path, encoding or codebook.encoding)
        self.headers = [item.name for item in codebook.items]
        self.attrs = self.text.attrs
        self.attrs[VALUE_LABELS] = {i.name: i.labels for i in codebook.items if i.labels}

    def parts(self, positions: Mapping[str, int], labels: list[str]) -> Iterator[tuple[Any, float]]:
        items = {name: self.codebook.items[position] for name, position in positions.items()}
        person = self._record_of_persons(items)
        others = {i.records[0] for i in items.values() if i.records and person not in i.records}
        for lines, done in self._lines(whole_households=bool(others)):
            for kind in sorted(others):
                self._require_one(lines, kind, items)
            cells = {name: self._for_person(item, person) for name, item in items.items()}
            part = lines.select(**cells, _kept=_TYPE.eq(person)).filter("_kept").drop("_kept")
            numbers = (_numbers(part[name], i) for name, i in items.items() if name not in labels)
            yield part.with_columns(numbers).lazy(), done

    def restore(self, position: int, labels: pd.Series) -> Any:
        item = self.codebook.items[position]
        if item.is_number and item.width <= _MOST_DIGITS:
            codes, texts = pd.factorize(labels)
            if all(text.isdecimal() or not text for text in texts):
                numbers = pd.array([*(int(t) if t else None for t in texts), None], dtype="Int64")
                return numbers[codes] if numbers[codes].isna().any() else numbers[codes].astype(int)
        return text_labels(labels)

    def _record_of_persons(self, items: Mapping[str, Item]) -> str:
        """The type of record that holds the age, or else most of what is read."""
        if self.codebook.record_type is None:
            return ""
        if "age" in items and len(items["age"].records) == 1:
            return items["age"].records[0]
        kinds = Counter(kind for item in items.values() for kind in item.records)
        return max(
            kinds, key=lambda kind: (kind in self.codebook.repeated, kinds[kind]), default=""
        )

    def _for_person(self, item: Item, person: str) -> pl.Expr:
        if not item.records or person in item.records:
            return _cut(item)
        return pl.when(_TYPE.eq(item.records[0])).then(_cut(item)).max().over("household")

    def _require_one(self, lines: pl.DataFrame, kind: str, items: Mapping[str, Item]) -> None:
        twice = lines.filter(_TYPE.eq(kind))["household"].is_duplicated().any()
        if twice or kind in self.codebook.repeated:
            name = next(item.name for item in items.values() if item.records[:1] == (kind,))
            raise InputError(
                f"In {self.path}, {name} is on a record of its own, which a household may have "
                "several of, so it is not known whose it is. Export the records with one row for "
                "each person, as CSV, Stata or SPSS."
            )

    def _lines(self, whole_households: bool) -> Iterator[tuple[pl.DataFrame, float]]:
        book, first, held = self.codebook, 1, None
        kind = pl.lit("") if book.record_type is None else _cut(book.record_type)
        for block, done in self.text.blocks():
            text = block.replace(b"\r\n", b"\n").replace(b"\r", b"\n").decode()
            text = text.removeprefix("\ufeff").removesuffix("\n")
            lines = pl.Series("text", [text]).str.split("\n")[0].rename("text").to_frame()
            lines = lines.with_row_index("line", first)
            first += len(lines)
            lines = lines.with_columns(_TEXT.str.strip_chars_end("\x1a")).with_columns(type=kind)
            deleted = _TEXT.str.starts_with("~") & book.is_cspro
            lines = lines.filter((_TEXT.str.strip_chars() != "") & ~deleted)
            self._check(lines)
            if whole_households and len(lines):
                # The last household may go on in the next block.
                lines = lines if held is None else pl.concat([held.drop("household"), lines])
                lines = lines.with_columns(household=self._household())
                is_last = lines["household"] == lines["household"][-1]
                held, lines = lines.filter(is_last), lines.filter(~is_last)
            if len(lines):
                yield lines, done
        if held is not None:
            yield held, 1.0

    def _household(self) -> pl.Expr:
        if self.codebook.identifiers:
            return pl.struct(_cut(i).alias(i.name) for i in self.codebook.identifiers).rle_id()
        return _TYPE.eq(self.codebook.first_record).cum_sum()

    @cached_property
    def _lengths(self) -> dict[str, int]:
        items = self.codebook.items
        return {
            kind: max(i.start + i.width for i in items if not i.records or kind in i.records)
            for kind in {kind for item in items for kind in item.records} or {""}
        }

    def _check(self, lines: pl.DataFrame) -> None:
        """Lines that do not fit show a file that was cut short, or the codebook of another."""
        length = _TYPE.replace_strict(self._lengths, default=None, return_dtype=pl.Int64)
        is_long = _TEXT.str.strip_chars_end().str.len_chars() > length
        faults = {"is of a type of record that the codebook does not have": length.is_null()}
        if not self.codebook.is_cspro:
            faults["is shorter than the codebook says"] = _TEXT.str.len_chars() < length
            faults["is longer than the codebook says"] = is_long
        elif len(lines.filter(is_long)):
            warn(f"Some lines of {self.path} go on beyond the dictionary's items. Is it theirs?")
        for fault, fits in faults.items():
            if len(found := lines.filter(fits)):
                raise InputError(
                    f"Could not read {self.path}: line {found['line'][0]:,} {fault}. Check that "
                    "the two files belong together, and that the data is whole."
                )


def _numbers(cells: pl.Series, item: Item) -> pl.Series:
    """With the decimals that are implied. A cell that is no number stays text, to be reported."""
    cells = cells.replace("", None)
    if not item.is_number:
        return cells
    numbers = cells.cast(pl.Float64, strict=False)
    if item.decimals:
        written = cells.str.replace(",", ".", literal=True)
        numbers = written.cast(pl.Float64, strict=False)
        has_point = written.str.contains(".", literal=True).fill_null(False)
        numbers = numbers.zip_with(has_point, numbers / 10**item.decimals)
    if numbers.null_count() == cells.null_count():
        return numbers
    return numbers.cast(pl.String).fill_null(cells)
