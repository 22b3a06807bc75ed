"""R's own binary form of a value, which `serialize` writes and `unserialize` reads.

R then builds a whole result in one step, with no loop of its own over the columns. Only what we
need of version 2 is here; "Serialization Formats" in the manual R Internals describes it. Each
item is a word of type and flags, a length, the cells, and then any attributes.
"""

import os
import struct
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from itertools import chain
from typing import Any

import numpy as np

from indirecta.arrays import Array

# An item as pieces of bytes, which are joined only once, at the end.
Item = list[Any]

_SYMBOL, _PAIR, _STRING, _LOGICAL, _INTEGER, _DOUBLE = 1, 2, 9, 10, 13, 14
_CHARACTER, _LIST, _RAW, _NULL = 16, 19, 24, 254
_IS_OBJECT, _HAS_ATTRIBUTES, _HAS_TAG, _IS_UTF8 = 1 << 8, 1 << 9, 1 << 10, 1 << 15
_WORD, _TWO_WORDS = struct.Struct("=i"), struct.Struct("=ii")
# Native byte order, the format's version, and the R that wrote it and that can read it (2.3.0).
_START = b"B\n" + struct.pack("=iii", 2, 0x20300, 0x20300)
_NA_STRING = _TWO_WORDS.pack(_STRING, -1)
_NA_DOUBLE = np.array(0x7FF8_0000_0000_07A2, dtype=np.uint64).view(float)
_UTF8 = ("utf-8", "surrogateescape")
NA_INTEGER = -(2**31)
NULL: Item = [_WORD.pack(_NULL)]


def serialized(item: Item) -> bytearray:
    return bytearray().join([_START, *map(_finished, item)])


def write(item: Item, path: str) -> None:
    """Writing over a file's old bytes takes half the time of a new file. R stops at the end."""
    with open(path, "r+b" if os.path.exists(path) else "wb") as file:
        file.write(_START)
        file.writelines(map(_finished, item))


def _finished(piece: Any) -> Any:
    """Every NaN becomes NA. Looking just before a piece is copied fetches it from memory once."""
    if type(piece) is bytes or piece.dtype.kind != "f":
        return piece
    missing = np.isnan(piece)
    return np.where(missing, _NA_DOUBLE, piece) if np.count_nonzero(missing) else piece


def doubles(values: Array) -> Item:
    return [_TWO_WORDS.pack(_DOUBLE, len(values)), np.ascontiguousarray(values, float)]


def integers(values: Any, logical: bool = False) -> Item:
    kind = _LOGICAL if logical else _INTEGER
    return [_TWO_WORDS.pack(kind, len(values)), np.ascontiguousarray(values, np.int32)]


def strings(texts: Sequence[str | None]) -> Item:
    return [_TWO_WORDS.pack(_CHARACTER, len(texts)), b"".join(map(_string, texts))]


@lru_cache(maxsize=1024)
def words(*texts: str) -> Item:
    """As `strings`, for names and others that recur from call to call."""
    return strings(texts)


def raw_strings(texts: Sequence[str]) -> tuple[Item, bool]:
    """Strings that each end in a zero byte, the quick way for thousands, and whether in ASCII."""
    whole = "".join(texts)
    if "\0" in whole:
        texts = [text.replace("\0", "") for text in texts]
    encoded = ("\0".join(texts) + "\0").encode(*_UTF8)
    return [_TWO_WORDS.pack(_RAW, len(encoded)), encoded], whole.isascii()


def listed(items: Sequence[Item]) -> Item:
    return [_TWO_WORDS.pack(_LIST, len(items)), *chain.from_iterable(items)]


def with_attributes(
    item: Item, attributes: Mapping[str, Item], classes: Sequence[str] = ()
) -> Item:
    """For a vector or list that has none yet."""
    if classes:
        attributes = {**attributes, "class": words(*classes)}
    if not attributes:
        return item
    kind, length = _TWO_WORDS.unpack(item[0])
    pieces = [_TWO_WORDS.pack(kind | _HAS_ATTRIBUTES | _IS_OBJECT * bool(classes), length)]
    pieces += item[1:]
    for name, value in attributes.items():
        pieces += [_tag(name), *value]
    return pieces + NULL


@cache
def _tag(name: str) -> bytes:
    return _TWO_WORDS.pack(_PAIR | _HAS_TAG, _SYMBOL) + _string(name)


def _string(text: str | None) -> bytes:
    if text is None:
        return _NA_STRING
    # R's strings cannot hold a zero byte.
    encoded = text.replace("\0", "").encode(*_UTF8)
    return _TWO_WORDS.pack(_STRING | _IS_UTF8, len(encoded)) + encoded


def unserialized(stream: bytes | bytearray) -> Any:
    """Nested lists of vectors without attributes, as plain-columns.R makes them.

    Text becomes a tuple of strings, as does a raw vector, in which each ends in a zero byte.
    Logical and integer vectors become masked arrays if they have an NA.
    """
    return _read(stream, len(_START))[0]


def _read(stream: bytes | bytearray, at: int) -> tuple[Any, int]:
    if _WORD.unpack_from(stream, at)[0] == _NULL:
        return None, at + 4
    flags, length = _TWO_WORDS.unpack_from(stream, at)
    kind, at = flags & (0xFF | _HAS_ATTRIBUTES), at + 8
    if kind == _CHARACTER:
        return _read_strings(stream, at, length)
    if kind == _RAW:
        return tuple(stream[at : at + length - 1].decode().split("\0")), at + length
    if kind == _DOUBLE:
        values = np.frombuffer(stream, float, length, at)
        # R's NA is a signalling NaN, which NumPy would warn about.
        return np.where(np.isnan(values), np.nan, values), at + 8 * length
    if kind in (_INTEGER, _LOGICAL):
        cells = np.frombuffer(stream, np.int32, length, at)
        whole, missing = cells.astype(bool if kind == _LOGICAL else np.int64), cells == NA_INTEGER
        if np.count_nonzero(missing):
            whole = np.ma.array(whole, mask=missing)
        return whole, at + 4 * length
    if kind != _LIST:
        raise ValueError(f"R sent an item that is not plain: its flags are {flags:#x}.")
    items = []
    for _ in range(length):
        item, at = _read(stream, at)
        items.append(item)
    return items, at


def _read_strings(stream: bytes | bytearray, at: int, length: int) -> tuple[tuple[str, ...], int]:
    texts = []
    for _ in range(length):
        size, at = _TWO_WORDS.unpack_from(stream, at)[1], at + 8
        # A missing name or label reads as it does in a raw vector.
        texts.append("NA" if size < 0 else stream[at : at + size].decode())
        at += max(size, 0)
    return tuple(texts), at
