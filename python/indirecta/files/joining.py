"""Make one table of several that each hold a part of a question."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from indirecta.errors import InputError, listed, warn
from indirecta.files.rows import age_column, names_populations
from indirecta.labels.ages import age_label, parse_ages
from indirecta.labels.attrs import ACCOUNT, INPUTS, NOTES, labelled
from indirecta.labels.classes import division_of
from indirecta.labels.headers import kind_of, plain_name, split_kin
from indirecta.labels.numeric import numbers
from indirecta.labels.readings import meaning_of

# A table of survivors may count only the mothers, and only those who answered.
_OF_WOMEN = ("women", "not_stated", "childless")


def joined_tables(tables: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """Tables with the same columns go one below another; others are matched by age and area."""
    if len(tables) == 1:
        return next(iter(tables.values()))
    parts = {name: _named_by_title(name, frame) for name, frame in tables.items()}
    notes: list[str] = []
    if len({tuple(plain_name(str(h)) for h in frame) for frame in parts.values()}) == 1:
        whole = _stacked(parts, notes)
    else:
        (_, whole), *others = sorted(parts.items(), key=lambda part: -_women(part[1]))
        for name, other in others:
            whole = _matched(whole, other, name, notes)
        notes.insert(0, f"The tables {listed(tables)} were matched by age.")
    whole.attrs = {
        key: [text for frame in tables.values() for text in frame.attrs.get(key, ())] + added
        for key, added in ((NOTES, notes), (ACCOUNT, notes), (INPUTS, []))
    }
    return whole


def _named_by_title(name: str, frame: pd.DataFrame) -> pd.DataFrame:
    """On a sheet called Deaths, `Male` and `Female` are deaths."""
    frame = pd.DataFrame({header: labelled(frame, header) for header in frame})
    figures = [
        str(h) for h in frame.select_dtypes("number") if kind_of(str(h)) not in ("age", "label")
    ]
    bare = all(division_of(h) or plain_name(h) in ("total", "value") for h in figures)
    if kind_of(name) != "count" or not bare:
        return frame
    return frame.rename(
        columns={h: name if plain_name(h) == "value" else f"{name} {h}" for h in figures}
    )


def _age_header(frame: pd.DataFrame) -> Any:
    headers = [str(header) for header in frame]
    age = age_column(headers, [cells.iloc[:200].tolist() for _, cells in frame.items()])
    if age is None:
        raise InputError(f"Tables are joined by age, and one has only {listed(headers)}.")
    return frame.columns[age]


def _labels(frame: pd.DataFrame) -> list[Any]:
    age = list(frame).index(_age_header(frame))
    return [
        header
        for i, header in enumerate(frame)
        if i != age
        and names_populations(str(header), i < age or frame[header].dtype.kind == "O")
        and not str(header).startswith("column_")
    ]


def _stacked(parts: Mapping[str, pd.DataFrame], notes: list[str]) -> pd.DataFrame:
    first = next(iter(parts.values()))
    whole = pd.concat(
        [f.set_axis(first.columns, axis=1) for f in parts.values()], ignore_index=True
    )
    notes.append(
        f"The tables {listed(parts)} have the same columns, and were put one below another."
    )
    keys = [*_labels(first), _age_header(first)]
    if whole.duplicated(keys).sum() > sum(
        f.set_axis(first.columns, axis=1).duplicated(keys).sum() for f in parts.values()
    ):
        name = "table" if "area" in map(plain_name, map(str, whole)) else "area"
        whole.insert(0, name, np.repeat(list(parts), [len(frame) for frame in parts.values()]))
        notes.append(f"Their names became column {name!r}.")
    return whole


def _header_of(frame: pd.DataFrame, name: str) -> Any:
    return next((header for header in frame if meaning_of(str(header)) == name), None)


def _women(frame: pd.DataFrame) -> float:
    header = _header_of(frame, "women")
    return 0 if header is None else float(np.nansum(numbers(frame[header])[0]))


def _meaning(header: Any) -> Any:
    name = meaning_of(str(header))
    return (split_kin(str(header))[0], name) if name else plain_name(str(header))


def _matched(whole: pd.DataFrame, other: pd.DataFrame, name: str, notes: list[str]) -> pd.DataFrame:
    age = _age_header(whole)
    ours = {_meaning(header): header for header in whole}
    shared = {h: ours[_meaning(h)] for h in other if _meaning(h) in ours}
    shared = {
        h: own
        for h, own in shared.items()
        if (own != age and list(shared.values()).count(own) == 1) or h == own
    }
    other = other.rename(columns=shared | {_age_header(other): age})
    keys = [*(header for header in _labels(whole) if header in other), age]
    whole, other = _with_same_ages(whole, other, age)
    if any(frame.duplicated(keys).any() for frame in (whole, other)):
        raise InputError(
            f"Table {name!r} cannot be matched with the other, since {listed(keys)} do not tell "
            "the rows apart. Give both tables the same columns of areas, and a row for each age."
        )
    as_text = {key: str for key in keys if whole[key].dtype.kind != other[key].dtype.kind}
    twice = [header for header in other if header in whole and header not in keys]
    suffix = f" (in {name})"
    both = whole.astype(as_text).merge(
        other.astype(as_text), "outer", keys, suffixes=("", suffix), indicator=True
    )
    matched = both.pop("_merge") == "both"
    if not matched.any():
        raise InputError(
            f"No row of table {name!r} has the same {listed(keys)} as one of the other."
        )
    if not matched.all():
        notes.append(
            f"{(~matched).sum()} rows stand in only one of the tables, and are incomplete."
        )
    for header in twice:
        _settle(both, matched, header, f"{header}{suffix}", other, notes)
    return both


def _with_same_ages(whole: pd.DataFrame, other: pd.DataFrame, age: Any) -> list[pd.DataFrame]:
    """15, 15-19 and "15 a 19" are one group, if either table gives its width."""
    parsed = [parse_ages(frame[age]) for frame in (whole, other)]
    known = {lo: w for lower, width in parsed for lo, w in zip(lower, width, strict=True) if w > 0}

    def label(cell: Any, lower: float, width: float) -> str:
        width = known.get(lower, 1) if np.isnan(width) else width
        return str(cell) if np.isnan(lower) else age_label(lower, width)

    return [
        frame.assign(**{age: [*map(label, frame[age], *own)]})
        for frame, own in zip((whole, other), parsed, strict=True)
    ]


def _settle(
    both: pd.DataFrame,
    matched: pd.Series,
    header: Any,
    second: str,
    other: pd.DataFrame,
    notes: list[str],
) -> None:
    """Keep one of the two columns that have the same name."""
    theirs, meaning = both.pop(second), meaning_of(str(header))
    differs = matched & theirs.notna() & both[header].notna() & (both[header] != theirs)
    if not differs.any():
        both[header] = both[header].fillna(theirs)
        return
    is_part = (
        theirs.dtype.kind in "if"
        and both[header].dtype.kind in "if"
        and not (theirs > both[header]).any()
    )
    fates = {name: _header_of(other, name) for name in ("children_surviving", "children_dead")}
    given = [own for own in fates.values() if own is not None]
    if meaning == "children_born" and is_part and len(given) == 1:
        lacking = next(name for name, own in fates.items() if own is None)
        both[lacking] = theirs - both[given[0]]
        notes.append(
            f"{second!r} is less than {header!r}, and was taken for children of known fate."
        )
    elif meaning in _OF_WOMEN and (is_part or meaning != "women"):
        notes.append(
            f"The tables differ in {header!r}. That of the table with more women was used, and "
            f"{second!r} was not."
        )
        warn(notes[-1])
    else:
        raise InputError(
            f"Both tables have a column {header!r}, and they differ. Rename or drop one, or pick "
            "each table's block with cells."
        )
