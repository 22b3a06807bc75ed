"""Decide which of the data's columns is which."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from indirecta.errors import InputError, listed
from indirecta.labels import words
from indirecta.labels.headers import (
    LAST_RESORT,
    NAMES_THE_KIN,
    fit,
    is_loose,
    kind_of,
    phrase,
    phrases,
    plain_name,
    split_kin,
    usual_name,
)
from indirecta.labels.marks import scale_in
from indirecta.labels.readings import YEARS_LIVED, nearest_header, restated
from indirecta.options import refuse_decimal_comma

_ANSWERS = ("alive", "dead", "not_stated")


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
    if columns is not None:
        return _found(list(headers), list(wanted), columns, subject)
    found, notes = _remembered(tuple(headers), tuple(wanted), subject)
    return dict(found), list(notes)


@lru_cache(maxsize=512)
def _remembered(
    headers: tuple[Any, ...], wanted: tuple[str, ...], subject: str
) -> tuple[dict[str, Any], list[str]]:
    """A user's loop over populations brings the same headers each time."""
    return _found(list(headers), list(wanted), None, subject)


def _found(
    present: list[Any], names: list[str], columns: Any, subject: str
) -> tuple[dict[str, Any], list[str]]:
    mapped = _as_mapped(present, names, columns)
    taken = list(mapped.values())
    recognised = _recognised(
        tuple(header for header in present if isinstance(header, str) and header not in taken),
        tuple(name for name in names if name not in mapped),
        subject,
    )
    # all_women is a column of our own tables, which the user did not name.
    renamed = [(name, h) for name, h in recognised if h not in (name, "all_women")]
    notes = [f"Column {h!r} was taken for {name}." for name, h in renamed]
    found = mapped | dict(recognised)
    if "lx" in names and found.keys() <= {"age", "age_group", "age_from", "age_to"}:
        for header in present:
            if restated(str(header), ()) == YEARS_LIVED:
                raise InputError(f"Column {header!r} holds person-years. Give the survivors, lx.")
    if "not_stated" in names and "not_stated" not in found and {"alive", "dead"} - set(found):
        notes += _on_non_response(present, found, mapped, subject)
    return found, notes


def _on_non_response(
    present: list[Any], found: dict[str, Any], mapped: dict[str, Any], subject: str
) -> list[str]:
    """People who did not answer would pass for orphans, or for childless."""
    total = found.get("respondents", found.get("women"))
    unused = [h for h in present if isinstance(h, str) and h not in found.values()]
    doubtful = [h for h in unused if _says_unknown(h) and split_kin(h)[0] in ((), (subject,))]
    of_kin = "respondents" not in mapped and bool({"alive", "dead"} & set(found))
    is_everybody = of_kin and fit(str(total), "respondents", subject) == LAST_RESORT
    if doubtful and total and (is_everybody or (of_kin and usual_name(doubtful[0]))):
        raise InputError(
            f"Column {doubtful[0]!r} may count people in {total!r} who did not answer. If so, map "
            f"not_stated to it with columns; if not, map respondents to {total!r}."
        )
    if doubtful and total is not None:
        return [
            f"Column {doubtful[0]!r} was not used. If it counts people in {total!r} who did not "
            "answer this question, map not_stated to it with columns."
        ]
    return [f"Everybody in {total!r} was taken to have answered."] * is_everybody


@lru_cache(maxsize=4096)
def _says_unknown(header: str) -> bool:
    said = f" {' '.join(phrase(header))} "
    is_said = any(f" {' '.join(unknown)} " in said for unknown in phrases(words.UNKNOWN))
    # A replicate of another question's column ends in its number.
    return is_said and not re.search(r"_r\d+$", header)


def _of_other_kin(readings: dict[str, str], subject: str) -> set[str]:
    """Answers that name nobody, in a table that has other answers under the subject's name."""
    answers = {h: text for h, text in readings.items() if usual_name(text) in _ANSWERS}
    bare = {h for h, text in answers.items() if not split_kin(text)[0]}
    own = {
        name
        for name in _ANSWERS
        for text in answers.values()
        if fit(text, name, subject) == NAMES_THE_KIN
    }
    others = any(subject not in split_kin(answers[h])[0] for h in answers.keys() - bare)
    twice = any(usual_name(answers[header]) in own for header in bare)
    return bare - {"not_stated"} if own and (others or twice) else set()


@lru_cache(maxsize=256)
def _recognised(
    headers: tuple[str, ...], names: tuple[str, ...], subject: str
) -> tuple[tuple[str, str], ...]:
    found: dict[str, str] = {}
    readings = {header: restated(header, headers) for header in headers}
    foreign = _of_other_kin(readings, subject)
    for name in names:
        fits = {
            header: (rank, text != header, is_loose(header))
            for header, text in readings.items()
            # A header that spells one of our names is never a synonym of another.
            if header not in (*found.values(), *foreign)
            and (plain_name(header) == name or plain_name(header) not in names)
            and (rank := fit(text, name, subject)) is not None
        }
        best = min(fits.values(), default=(LAST_RESORT, False, False))
        matches = [header for header, rank in fits.items() if rank == best]
        matches = [name] if name in matches else matches
        if len(matches) == 1:
            found[name] = matches[0]
        elif matches and best[0] != LAST_RESORT:
            raise InputError(
                f"Columns {listed(matches)} could each be {name}. Choose one with columns.",
                headers=tuple(matches),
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
                f"second; ours are: {', '.join(wanted)}.",
                unused_name=name,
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
    """Refuse a column name that the data lacks. `asked_by` opens with the argument's name."""
    present = list(headers)
    if header not in present:
        refuse_decimal_comma(asked_by.removesuffix(" names"), header)
        near = nearest_header(str(header), present)
        raise InputError(
            f"{asked_by} {header!r}, but the data has no such column. It has: {listed(present)}."
            + f" The nearest is {near!r}." * (near is not None),
            argument=asked_by.partition(" ")[0],
        )


def suggestions(missing: Iterable[str], unused: list[Any], subject: str = "") -> str:
    """For an error: the header that comes nearest to each missing column, and how to use it."""
    said = ""
    unused = [h for h in unused if not split_kin(str(h))[0] or subject in split_kin(str(h))[0]]
    for name in missing:
        near = nearest_header(name, unused)
        is_average = kind_of(str(near)) == "measure" and kind_of(name) == "count"
        if near is not None and (unit := scale_in(str(near)) or "not a count" * is_average):
            said += f" Column {near!r} is in another unit ({unit}), so it cannot serve as {name}."
        elif near is not None:
            said += f" The nearest header to {name} is {near!r}; if that is it, map {name} to it."
    return said
