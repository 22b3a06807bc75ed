"""Text, handed to Polars a block at a time: memory stays flat and progress is known."""

import bz2
import codecs
import csv
import gzip
import io
import re
from collections.abc import Iterator, Mapping
from itertools import islice
from pathlib import Path
from typing import IO, Any

import numpy as np
import pandas as pd
import polars as pl

from indirecta.errors import InputError
from indirecta.files.delimited import detect_delimiter
from indirecta.files.encoding import WESTERN, detect_encoding
from indirecta.labels.attrs import NOTES
from indirecta.records.row_lengths import first_uneven_row

_BLOCK = 30 * 2**20
_SAMPLE = 2**20
_UNPACK: dict[str, Any] = {".gz": gzip.open, ".bz2": bz2.open}
_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,14}")


def _unpacked(path: Path, file: IO[bytes]) -> Any:
    return _UNPACK.get(path.suffix.lower(), lambda plain: plain)(file)


def start_of(path: Path) -> bytes:
    with path.open("rb") as file:
        return _unpacked(path, file).read(_SAMPLE)


def text_labels(labels: pd.Series) -> Any:
    """Labels become numbers only if no leading zero is lost."""
    codes, distinct = pd.factorize(labels)
    texts = [text.strip() for text in distinct]
    # Among numeric codes, these are R's and Stata's blanks. Among names, NA is Namibia.
    coded = ["" if text in ("NA", ".") else text for text in texts]
    if "".join(coded).isdecimal():
        texts = coded
    if not all(map(_PLAIN_INTEGER.fullmatch, texts)):
        return np.array([*(text or None for text in texts), None], dtype=object)[codes]
    numbers = pd.array([*map(int, texts), None], dtype="Int64")[codes]
    return numbers if codes.min() < 0 else numbers.to_numpy("int64")


class TextBlocks:
    """A text file in any encoding, as blocks of whole lines in UTF-8."""

    def __init__(self, path: Path, encoding: str | None) -> None:
        self.path, self.is_settled = path, encoding is not None
        self.attrs: dict[Any, Any] = {}
        start = start_of(path)
        try:
            self.encoding = codecs.lookup(encoding or self._detected(start)).name
        except (LookupError, TypeError) as error:
            raise InputError(f"Unknown encoding {encoding!r}. Give one such as cp850.") from error
        # In the others, a byte that looks like a line end or a quotation mark is one.
        self.is_wide = self.encoding.startswith(("utf-16", "utf-32"))
        self.start = start.decode(self.encoding, "ignore").removeprefix("\ufeff")

    def blocks(self, header: bytes = b"") -> Iterator[tuple[bytes, float]]:
        """With a `header`, which replaces the file's own, no block ends inside quotation marks."""
        size = self.path.stat().st_size
        with self.path.open("rb") as file:
            stream = _unpacked(self.path, file)
            if self.is_wide:
                stream = io.TextIOWrapper(stream, self.encoding, newline="")
            if header:
                stream.readline()
            while pieces := self._whole_records(stream, has_quotes=bool(header)):
                pieces = [piece.encode() for piece in pieces] if self.is_wide else pieces
                block = self._as_utf8(b"".join([header, *pieces]))
                del pieces
                yield block, file.tell() / size

    def _whole_records(self, stream: Any, has_quotes: bool) -> list[Any]:
        """A block, and what follows it to the end of a line that is outside quotes."""
        quote = '"' if self.is_wide else b'"'
        pieces = [stream.read(_BLOCK), stream.readline()]
        quotes = sum(piece.count(quote) for piece in pieces if quote in piece)
        while has_quotes and quotes % 2:
            pieces.append(line := stream.readline())
            quotes += line.count(quote)
            if not line or len(pieces) > 1000:
                raise InputError(f"Could not read {self.path}: a quotation mark is never closed.")
        return pieces if pieces[0] else []

    def _detected(self, content: bytes) -> str:
        if (encoding := detect_encoding(content, reader="")) == WESTERN:
            self.attrs[NOTES] = ["The file was read as Windows-1252 text."]
        return encoding

    def _as_utf8(self, block: bytes) -> bytes:
        if self.is_wide or block.isascii():
            return block
        if self.encoding == "utf-8" and not self.is_settled:
            # The start of the file may have had no accent to tell by.
            first = int(np.argmax(np.frombuffer(block, np.uint8) > 127))
            self.encoding = self._detected(block[max(0, first - 100) : first + _SAMPLE])
            self.is_settled = True
        return block.decode(self.encoding).encode()


class TextFile:
    """Delimited text with a header on its first line."""

    def __init__(self, path: Path, encoding: str | None) -> None:
        self.path, self.text = path, TextBlocks(path, encoding)
        self.attrs = self.text.attrs
        line = self.text.start.partition("\n")[0].rstrip("\r")
        if "\r" in line and "\0" not in line:
            raise InputError(f"{path} has the line ends of old Macs. Save it again as CSV UTF-8.")
        if not line.strip() or re.search(r"\0|^[HP]?[0-9 .-]{6,}$", line):
            raise InputError(
                f"Could not read {path}. Person records need a header on the first line of a CSV "
                "or TSV file (plain, gz or bz2), or a Parquet, Stata or SPSS file. A fixed-width "
                "file needs its IPUMS codebook (.xml) or CSPro dictionary (.dcf), as codebook."
            )
        self.separator = detect_delimiter(self.text.start)
        self.headers = [name.strip() for name in next(csv.reader([line], delimiter=self.separator))]
        if sum(map(bool, self.headers)) < 2 and self.separator in self.text.start:
            raise InputError(
                f"Could not read {path}: its first line, {line[:60]!r}, is not a header. Remove "
                "the lines above the names of the columns."
            )
        # A header may end in a separator that the rows lack.
        self.last = max((p for p, name in enumerate(self.headers) if name), default=0)

    def parts(self, positions: Mapping[str, int], labels: list[str]) -> Iterator[tuple[Any, float]]:
        readings = self._readings(positions, labels)
        for number, (block, done) in enumerate(self._blocks()):
            while True:
                try:
                    part = self._read(block, positions, readings[0])
                    break
                except pl.exceptions.ComputeError:
                    if len(readings := readings[1:]) == 0:
                        self._require_even_rows(block, number)
                        raise
            if part.drop_in_place("_doubtful").any():
                self._require_even_rows(block, number)
            if self.separator in ";\t" and not readings[0]:
                numbers = pl.col([name for name in positions if name not in labels])
                part = part.with_columns(numbers.str.replace(r"^(\s*\d*),(\d+\s*)$", "${1}.${2}"))
            if "weight" in positions:
                self._refuse_thousands(part["weight"], self.headers[positions["weight"]])
            yield part.lazy(), done

    def restore(self, position: int, labels: pd.Series) -> Any:
        return text_labels(labels)

    def _refuse_thousands(self, weights: pl.Series, header: str) -> None:
        """1.250 beside 980 is a thousands mark, and would weigh 1,000 times too little."""
        values = weights.head(20_000).cast(pl.Float64, strict=False).drop_nulls().to_numpy()
        values = values[np.isfinite(values) & (values > 0)]
        small, large = values[values < 10], values[values >= 100]
        if (
            len(large) > len(values) / 100
            and (small % 1 > 0).sum() > len(values) / 100
            and small.min() >= 1
            and large.max() < 1000
            and np.array_equal(small, small.round(3))
            and not ((values >= 10) & (values < 50)).any()
        ):
            raise InputError(
                f"Column {header!r} has weights such as {small.max():.3f} beside {large.max():g}, "
                "and none between, so it seems to have thousands marks. Save the file without "
                "them. If the weights are right, read the file yourself and give the data frame."
            )

    def _readings(self, positions: Mapping[str, int], labels: list[str]) -> list[dict[int, Any]]:
        """The types to try for the columns of numbers, quickest first. The others are text."""
        # Labels stay text, which keeps their leading zeros.
        numeric = set(positions.values()) - {positions[name] for name in labels}
        doubles = dict.fromkeys(numeric, pl.Float64)
        weight = positions.get("weight")
        return [doubles | dict.fromkeys(numeric - {weight}, pl.Int32), doubles, {}]

    def _read(self, block: bytes, positions: Mapping[str, int], types: dict[int, Any]) -> Any:
        spare = len(self.headers)
        records = pl.scan_csv(
            block,
            separator=self.separator,
            schema={f"c{p}": types.get(p, pl.String) for p in range(spare + 1)},
            null_values={f"c{p}": "NA" for p in types} if b"N" in block else None,
        )
        ours = {name: pl.col(f"c{position}") for name, position in positions.items()}
        # Polars fills a short row with blanks, so only a blank last cell can hide one.
        doubtful = pl.col(f"c{self.last}").is_null() | (pl.col(f"c{spare}").str.len_bytes() > 0)
        return records.select(**ours, _doubtful=doubtful).collect(engine="streaming")

    def _blocks(self) -> Iterator[tuple[bytes, float]]:
        """Whole records under our own header, whose spare column shows up long rows."""
        names = (f"c{position}" for position in range(len(self.headers) + 1))
        return self.text.blocks(self.separator.join(names).encode() + b"\n")

    def _require_even_rows(self, block: bytes, number: int) -> None:
        """`number` is how many blocks came before."""
        fault = first_uneven_row(block, self.separator, self.last + 1, len(self.headers))
        if fault is None:
            return
        line, cells = fault
        line += sum(earlier.count(b"\n") - 1 for earlier, _ in islice(self._blocks(), number))
        remedy = (
            "It is not known which cell is missing: write a separator for each empty one."
            if cells < len(self.headers)
            else f"Put quotation marks around text that holds {self.separator!r}."
        )
        raise InputError(
            f"Could not read {self.path}: line {line:,} has "
            f"{'fewer' if cells < len(self.headers) else 'more'} cells than the header ({cells} "
            f"for {len(self.headers)}). {remedy}"
        )
