"""Decide which of the data's columns is which."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from indirecta.errors import InputError
from indirecta.inputs.headers import LAST_RESORT, fit
from indirecta.inputs.headers import plain_name as plain_name


def find_columns(
    headers: Iterable[Any],
    wanted: Iterable[str],
    columns: Mapping[str, str] | None,
    subject: str = "",
) -> tuple[dict[str, Any], list[str]]:
    """Map each wanted name that the data has to its header, with notes on what was taken.

    `subject` says whom the question is about, so that `Madre viva` serves as `alive` for
    mothers and for nobody else.
    """
    present, names = list(headers), list(wanted)
    mapped = _as_mapped(present, names, columns)
    taken = list(mapped.values())
    recognised = _recognised(
        tuple(header for header in present if isinstance(header, str) and header not in taken),
        tuple(name for name in names if name not in mapped),
        subject,
    )
    notes = [f"Column {h!r} was taken for {name}." for name, h in recognised if h != name]
    return mapped | dict(recognised), notes


@lru_cache(maxsize=256)
def _recognised(
    headers: tuple[str, ...], names: tuple[str, ...], subject: str
) -> tuple[tuple[str, str], ...]:
    found: dict[str, str] = {}
    for name in names:
        fits = {
            header: rank
            for header in headers
            # A header that spells one of our names is never a synonym of another.
            if header not in found.values()
            and (plain_name(header) == name or plain_name(header) not in names)
            and (rank := fit(header, name, subject)) is not None
        }
        best = min(fits.values(), default=None)
        matches = [header for header, rank in fits.items() if rank == best]
        matches = [name] if name in matches else matches
        if len(matches) == 1:
            found[name] = matches[0]
        elif matches and best != LAST_RESORT:
            raise InputError(
                f"Columns {listed(matches)} could each be {name}. Choose one with columns."
            )
    return tuple(found.items())


def _as_mapped(present: list[Any], wanted: list[str], columns: Any) -> dict[str, Any]:
    if columns is None:
        return {}
    if not isinstance(columns, Mapping):
        raise InputError("columns must map our names to yours, such as alive to madre_viva.")
    for name in columns:
        if name not in wanted:
            raise InputError(
                f"columns maps {name!r}, which is not used here. Our name comes first and yours "
                f"second; ours are: {', '.join(wanted)}."
            )
    return {
        name: header_for(present, header, f"columns maps {name} to")
        for name, header in columns.items()
    }


def header_for(headers: list[Any], typed: Any, asked_by: str) -> Any:
    """The header that the user means, though case, accents or spaces differ."""
    if typed in headers:
        return typed
    alike = [header for header in headers if plain_name(str(header)) == plain_name(str(typed))]
    if len(alike) != 1:
        require_column(headers, typed, asked_by)
    return alike[0]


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
