"""Decide which of the data's columns is which."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from indirecta.errors import InputError


@lru_cache(maxsize=4096)
def plain_name(header: str) -> str:
    """A header without case, accents, punctuation or stray spaces."""
    unaccented = "".join(
        letter
        for letter in unicodedata.normalize("NFKD", header)
        if not unicodedata.combining(letter)
    )
    return re.sub(r"[\W_]+", "_", unaccented.casefold()).strip("_")


def find_columns(
    headers: Iterable[Any],
    wanted: Iterable[str],
    columns: Mapping[str, str] | None,
    subject: str = "",
) -> tuple[dict[str, Any], list[str]]:
    """Map each wanted name that the data has to its header, with notes on what was taken.

    `subject` says whom the question is about, so that `mother_alive` serves as `alive`.
    """
    present, names = list(headers), list(wanted)
    found = _as_mapped(present, names, columns)
    free = [header for header in present if header not in found.values()]
    notes = []
    for name in names:
        if name in found:
            continue
        for spelling in (f"{subject}_{name}", name) if subject else (name,):
            matches = [header for header in free if plain_name(str(header)) == spelling]
            matches = [spelling] if spelling in matches else matches
            if len(matches) > 1:
                raise InputError(
                    f"Columns {listed(matches)} could each be {name}. Choose one with columns."
                )
            if matches:
                found[name] = matches[0]
                if matches[0] != name:
                    notes.append(f"Column {matches[0]!r} was taken for {name}.")
                break
    return found, notes


def _as_mapped(present: list[Any], wanted: list[str], columns: Any) -> dict[str, Any]:
    if columns is None:
        return {}
    if not isinstance(columns, Mapping):
        raise InputError("columns must map our names to yours, such as alive to madre_viva.")
    for name, header in columns.items():
        if name not in wanted:
            raise InputError(
                f"columns maps {name!r}, which is not used here. Our name comes first and yours "
                f"second; ours are: {', '.join(wanted)}."
            )
        require_column(present, header, f"columns maps {name} to")
    return dict(columns)


def require_column(headers: Iterable[Any], header: Any, asked_by: str) -> None:
    """Refuse a column name that the data lacks."""
    present = list(headers)
    if header not in present:
        raise InputError(
            f"{asked_by} {header!r}, but the data has no such column. It has: {listed(present)}."
        )


def listed(names: Iterable[Any], most: int = 20) -> str:
    """Names for a message, cut short when there are many."""
    quoted = [repr(name) for name in names]
    return ", ".join(quoted[:most]) + (", ..." if len(quoted) > most else "")
